#pragma once

#include <array>
#include <memory>
#include <string>

#include "physics/units/stream.hpp"

/// Flows of gas and solids that add up. Heat is counted as a balance counts it: the sensible heat above 25 degC, and
/// the chemical heat over the oxides and the burnt gas. So no reaction needs a heat of its own.
namespace kilnflow::physics::preheater {

/// The ways by which a solid enters the tower.
enum class Origin : std::size_t { feed, gas, kiln_dust, air };
inline constexpr std::size_t origin_count = 4;

/// In kg/s.
struct Solids {
  Minerals minerals{};
  /// What they weighed on arrival, by origin. It carries what compounds do not tell: a melt, or a stated heat capacity.
  std::array<double, origin_count> arrived{};

  void add(double factor, const Solids& other);
  [[nodiscard]] Solids times(double factor) const;
};

struct Charge {
  Composition gas{};  // kg/s
  Solids solids;
  double heat = 0.0;  // W

  void add(double factor, const Charge& other);
};

/// W of these flows in kg/s.
[[nodiscard]] double heat_of_gas(const Composition& flows, double temperature);
[[nodiscard]] double heat_of_minerals(const Minerals& flows, double temperature);

/// mol/s
struct GasMoles {
  explicit GasMoles(const Composition& flows);

  /// By volume; zero if nothing flows.
  [[nodiscard]] double carbon_dioxide_share() const { return all > 0.0 ? carbon_dioxide / all : 0.0; }
  [[nodiscard]] double of_dry_gas(double part) const { return dry > 0.0 ? part / dry : 0.0; }

  double all = 0.0;
  double dry = 0.0;
  double oxygen = 0.0;
  double carbon_dioxide = 0.0;
};

/// Turns streams into charges, and charges back into streams, by the materials that have entered.
class Materials {
 public:
  /// Each origin is taken once.
  [[nodiscard]] Charge take(const ProcessStream& stream, Origin origin);

  [[nodiscard]] double heat(const Solids& solids, double temperature) const;
  [[nodiscard]] double mass(const Solids& solids) const;
  /// Without any flow it is the feed's material.
  [[nodiscard]] ProcessStream stream(const Solids& solids, double temperature, const std::string& name) const;

 private:
  std::array<std::shared_ptr<const Material>, origin_count> materials_;
};

/// Without any flow it has the composition of `otherwise`.
[[nodiscard]] ProcessStream gas_stream(const Composition& flows, double temperature, double pressure,
                                       const Composition& otherwise);

}  // namespace kilnflow::physics::preheater
