#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/quantity.hpp"

/// The units of measure that are known, and the ways in which people spell them.
namespace kilnflow::io::input {

/// One spelling for W/(m² K), W/m^2/K, W/m2-K and W m-2 K-1: all that follows the first slash divides.
[[nodiscard]] std::string canonical_unit(std::string_view unit);

/// SI = number * times / over + plus. Dividing keeps 60 mm the same double as 0.06 m.
struct Unit {
  const char* name;
  double times = 1.0;
  double over = 1.0;
  double plus = 0.0;
  Datum datum = Datum::unstated;
  const char* convention = "";
  std::string spelling = canonical_unit(name);
};

using Units = std::vector<Unit>;

/// Any unit of each list, in this order: as a mass over a time, which is kg/hr, lb/min and all their kin.
struct Compound {
  std::vector<Units> above;
  std::vector<Units> below;
};

struct Measure {
  Dimension dimension;
  const char* name;
  Units units;  // those that messages offer, the SI unit first
  std::vector<Compound> compounds;
};

[[nodiscard]] const std::vector<Measure>& measures();
[[nodiscard]] const Measure& measure(Dimension dimension);

/// By its canonical spelling. Letter case matters only where it tells milli from mega.
[[nodiscard]] std::optional<Unit> find_unit(const Measure& known, std::string_view spelling);
/// Why a spelling that is not found could mean two things, with the remedy; or else nothing.
[[nodiscard]] std::string ambiguity(const Measure& known, std::string_view spelling);

}  // namespace kilnflow::io::input
