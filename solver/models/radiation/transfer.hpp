#pragma once

#include <memory>
#include <vector>

#include "solver/fv/transport.hpp"

namespace kilnflow::solver {

struct Solution;

/// Radiation on one mesh, as the enthalpy, the walls and the reports see it, whatever the model.
class RadiativeTransfer {
 public:
  /// A wall face at T gains `conductance` (`incident` - 4 sigma T^4) per unit area.
  struct Offer {
    double conductance = 0.0;
    double incident = 0.0;
  };

  RadiativeTransfer() = default;
  RadiativeTransfer(const RadiativeTransfer&) = delete;
  RadiativeTransfer& operator=(const RadiativeTransfer&) = delete;
  RadiativeTransfer(RadiativeTransfer&&) = delete;
  RadiativeTransfer& operator=(RadiativeTransfer&&) = delete;
  virtual ~RadiativeTransfer() = default;

  virtual void list_unknowns(std::vector<Unknown>& unknowns) = 0;
  /// See `Level::serialise`.
  virtual void serialise(Archive& archive) = 0;
  /// Equilibrium with the gas. This and `update` need current properties.
  virtual void guess() = 0;
  /// Derives all else from the unknowns.
  virtual void update() = 0;
  /// The walls must be balanced before, and again after. Returns this rank's residual in watts.
  virtual double iterate() = 0;

  /// Begins the equation of enthalpy with what the gas absorbs less what it emits, linearised.
  virtual void begin_enthalpy(ScalarTransport& transport) = 0;
  /// After the enthalpy's solve, from `before` to `surplus`: shifts gas and radiation together. Halos are left stale.
  /// A frozen gas stays as it is.
  virtual void correct(const Field& before, Field& surplus) = 0;

  // A face is named by its patch's place in the region and its own among the patch's owned faces.
  [[nodiscard]] virtual Offer offer(std::size_t wall, std::size_t index) const = 0;
  /// Watts out of the domain.
  [[nodiscard]] virtual double through_inlet(std::size_t inlet, std::size_t index) const = 0;
  [[nodiscard]] virtual double through_outlet(std::size_t outlet, std::size_t index) const = 0;

  /// What this rank's gas emits less what it absorbs, W.
  [[nodiscard]] virtual double net_emission() const = 0;
  /// What a cell emits, W/m3.
  [[nodiscard]] virtual double emission(const At& cell) const = 0;
  /// Over the whole spectrum, W/m2.
  [[nodiscard]] virtual double incident(const At& cell) const = 0;
  /// Collective. Tells where the model is used outside its range.
  virtual void report(Solution& solution) const = 0;
};

/// The case's model, or null. It allocates `water` and `carbon_dioxide` in the properties if it needs them.
[[nodiscard]] std::unique_ptr<RadiativeTransfer> make_radiation(const Region& region, const FlowState& flow,
                                                                Properties& properties, const WallStates& walls,
                                                                Workspace& work);

/// What the case's model needs on a mesh of this size.
[[nodiscard]] double radiation_bytes_per_cell(const Case& problem, const mesh::Triple& cells);

[[nodiscard]] inline double black_body_irradiation(double temperature) {
  return 4.0 * physics::stefan_boltzmann * square(square(temperature));
}

}  // namespace kilnflow::solver
