#include "physics/units/kiln/bed_findings.hpp"

#include <fmt/format.h>

#include "physics/units/table_of.hpp"

namespace kilnflow::physics::kiln {

void report_calcination(double calcination, double wanted, UnitResult& result) {
  result.figures.push_back({"calcination", "", calcination});
  if (calcination >= wanted) return;
  result.warnings.push_back(fmt::format(
      "calcination is unfinished: {:.1f} % of the CaCO3 has decomposed; fire more, or feed less", 100.0 * calcination));
}

void report_sizes(const Lumps& lumps, double left, UnitResult& result) {
  if (lumps.classes().size() < 2) return;
  const auto calcination = [&](const SizeClass& size) { return 1.0 - lumps.left_in(size, lumps.soak(left)); };
  result.tables.push_back(table_of<SizeClass>("sizes", lumps.classes(),
                                              {{"smallest", "m", &SizeClass::smallest},
                                               {"largest", "m", &SizeClass::largest},
                                               {"share", "", &SizeClass::share},
                                               {"calcination", "", calcination}},
                                              true));
}

void check_carry_over(double carried_share, double carried_diameter, double speed, const std::string& place,
                      UnitResult& result) {
  constexpr double trace = 0.01;
  if (!(carried_share > trace)) return;
  result.warnings.push_back(
      fmt::format("the gas would blow the bed out: {} its {:.3g} m/s carry grains of up to {:.2g} mm, which are {:.0f} "
                  "% of the feed, and the model keeps them in the bed; use less gas, a wider kiln or a coarser feed",
                  place, speed, 1e3 * carried_diameter, 100.0 * carried_share));
}

}  // namespace kilnflow::physics::kiln
