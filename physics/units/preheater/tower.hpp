#pragma once

#include <optional>
#include <span>
#include <vector>

#include "physics/units/preheater/cascade.hpp"
#include "physics/units/preheater/kiln_exit.hpp"

namespace kilnflow::physics::preheater {

/// The streams at the tower's ports. The last three may be null.
struct Inflow {
  const ProcessStream& feed;
  const ProcessStream& gas;
  const ProcessStream& ambient_air;
  const ProcessStream* kiln_dust = nullptr;
  const ProcessStream* fuel = nullptr;
  const ProcessStream* air = nullptr;
};

/// What leaves one cyclone.
struct StageState {
  double temperature = 0.0;  // of the gas and its dust
  double meal_temperature = 0.0;
  double pressure = 0.0;
  Composition gas{};  // kg/s
  Solids solids;      // meal and dust together
  double heat_lost = 0.0;

  [[nodiscard]] double carbon_dioxide_pressure() const { return pressure * GasMoles(gas).carbon_dioxide_share(); }
};

/// The balances of all stages as one system. The calciner and the lowest cyclone are one stage.
class Tower {
 public:
  /// Throws `UnitError` if the calciner's streams cannot serve.
  Tower(const Settings& settings, const Inflow& inflow);

  /// Finds the state with this flow of fuel, or without one at the calciner's temperature, which may then take a
  /// negative flow or more oxygen than there is. It starts from `unknowns` if they fit, and leaves the solution there.
  /// False if there is none.
  [[nodiscard]] bool solve(std::optional<double> fuel_flow, std::vector<double>& unknowns);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const Materials& materials() const { return materials_; }
  [[nodiscard]] const Firing& firing() const { return firing_; }
  [[nodiscard]] const Cascade& cascade() const { return cascade_; }
  [[nodiscard]] const Charge& feed() const { return feed_; }
  /// kg/s of ignited feed that reach the kiln.
  [[nodiscard]] double output() const { return output_; }
  [[nodiscard]] double false_air() const;

  /// These describe the last `solve`.
  [[nodiscard]] const std::vector<StageState>& stages() const { return stages_; }
  [[nodiscard]] const KilnExit& kiln() const { return kiln_; }
  [[nodiscard]] double fuel_flow() const { return fuel_flow_; }
  [[nodiscard]] double air_flow() const { return air_flow_; }
  /// The salts that pass all stages as a fume, and leave with the top stage's dust.
  [[nodiscard]] const Minerals& fume() const { return fume_; }
  /// W that the returned dust gives up on its way back to the feed.
  [[nodiscard]] double returned_dust_loss() const { return returned_dust_loss_; }

 private:
  [[nodiscard]] std::size_t count() const { return stages_.size(); }
  [[nodiscard]] std::vector<double> first_guess() const;
  [[nodiscard]] bool converge(std::vector<double>& unknowns, int most_steps);
  /// Sets the state from the unknowns: each stage's temperature, then its CO2 pressure, then the fuel and the air.
  void find_residuals(std::span<const double> unknowns, std::span<double> residuals);
  [[nodiscard]] Charge bottom_charge();
  void bind_salts(Charge& bottom);
  void spread_solids(const Solids& bottom, std::span<const double> pressures);
  void decompose(const Solids& bottom, const Decomposition& range, Mineral from, Mineral to, Mineral oxide);
  void calcine(const Solids& bottom, std::span<const double> pressures);
  void gather_gas(const Charge& bottom);
  void keep_water();
  void lose_pressure();
  [[nodiscard]] double wall_loss(std::size_t stage) const;
  void balance_heat(double from_below, std::span<double> gains);

  const Settings& settings_;
  Materials materials_;
  Charge feed_;
  KilnExit arriving_;
  Firing firing_;
  Charge ambient_air_;  // one kilogram
  Cascade cascade_;
  double feed_temperature_;
  double gas_temperature_;
  double ambient_temperature_;
  double inlet_pressure_;
  double output_;
  double flow_scale_;
  std::optional<double> given_fuel_;

  std::vector<StageState> stages_;
  KilnExit kiln_;
  double fuel_flow_ = 0.0;
  double air_flow_ = 0.0;
  Minerals fume_{};
  double returned_dust_loss_ = 0.0;
};

}  // namespace kilnflow::physics::preheater
