#pragma once

#include <memory>

#include "solver/models/combustion/mixing.hpp"
#include "solver/models/radiation/transfer.hpp"
#include "solver/models/walls/load_wall.hpp"
#include "solver/models/walls/plain_wall.hpp"

namespace kilnflow::solver {

class BedWall;

/// Total enthalpy, and the temperature and properties that follow from it.
///
/// The unknown is the surplus over the enthalpy that each gas brought in. The rest travels with the gases' shares, by
/// the very same fluxes, so no limiter or unfinished iteration can turn a heat of formation into a false temperature.
class Energy {
 public:
  struct Residuals {
    Residual enthalpy;
    Residual radiation;
  };

  /// `species` is null for a fluid of constant properties, and `bed` without one.
  Energy(const Region& region, Properties& properties, WallStates& walls, Species* species, BedWall* bed,
         ScalarTransport& transport, Workspace& work);

  [[nodiscard]] const Field& surplus() const { return surplus_; }
  [[nodiscard]] double inlet_surplus(std::size_t inlet) const { return inlet_surplus_[inlet]; }
  [[nodiscard]] const RadiativeTransfer* radiation() const { return radiation_.get(); }
  [[nodiscard]] const WallHeat& wall_heat() const { return wall_heat_; }
  [[nodiscard]] const std::vector<LoadWalls>& loads() const { return loads_; }
  /// A fluid's surplus is counted from this temperature.
  [[nodiscard]] double fluid_datum() const { return fluid_datum_; }
  [[nodiscard]] double fluid_heat_capacity() const { return properties_.heat_capacity[0]; }
  [[nodiscard]] double source() const { return total_source_; }  // this rank's, W
  /// This rank's part of a heat flow below which differences are noise: that of a hundredth of a kelvin.
  [[nodiscard]] double negligible_heat() const;

  void list_unknowns(std::vector<Unknown>& unknowns);
  void guess();
  /// See `Level::serialise`.
  void serialise(Archive& archive);
  /// See `Level::update_inlets`.
  void update_inlets();
  /// Completes the ghosts and updates the properties. Viscosity and conductivity cost most and change least.
  void update(bool transport_properties);
  /// Moves the density that the flow sees this share of the way to that of the gas law. Taken whole, the expansion at
  /// a nozzle's lip shakes the jet, which moves the flame, and the iteration never settles.
  void relax_density(double share);
  /// Multiplies the surplus of the cells that have no temperature, and finds the temperatures anew.
  void shrink_lost_surplus(double factor);
  void balance_walls(bool exact);
  Residuals iterate(double relaxation);

 private:
  void update_temperature();
  void update_absorbers();
  [[nodiscard]] physics::Mixture::Points points();
  void add_unequal_diffusion();
  void add_release();
  [[nodiscard]] double heat_scale() const;

  const Region& region_;
  Properties& properties_;
  const WallStates& walls_;
  Species* species_;
  BedWall* bed_;
  ScalarTransport& transport_;
  Workspace& work_;
  WallHeat wall_heat_;
  std::vector<LoadWalls> loads_;
  std::unique_ptr<RadiativeTransfer> radiation_;
  double fluid_datum_ = 0.0;
  std::vector<double> inlet_surplus_;
  double heat_fed_ = 0.0;  // this rank's firing rate, plus the size of its inlets' surplus
  Field surplus_;
  Field gas_density_;  // by the gas law; empty for a fluid
  Field source_;       // W/m3; empty if the case has none
  double total_source_ = 0.0;
  bool has_iterated_ = false;
};

}  // namespace kilnflow::solver
