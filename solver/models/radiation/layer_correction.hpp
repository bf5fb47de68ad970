#pragma once

#include <array>
#include <span>
#include <vector>

#include "solver/linear/equation.hpp"
#include "solver/models/radiation/enclosure.hpp"

namespace kilnflow::solver {

/// Speeds up the exchange between gas, walls and radiation. Solved in turn, each holds the others in place, and between
/// hot refractory walls a common shift of all takes thousands of iterations. This finds a shift of the gas and one of
/// the radiation for every layer along z from their two balances, as in diffusion synthetic acceleration (Alcouffe
/// 1977). Both vanish with the changes of an iteration, so they leave the solution as it is.
class LayerCorrection {
 public:
  struct State {
    const Equation& enthalpy;           // as last solved
    const Field& before;                // the enthalpy defect before its last solve
    const Field& damping;               // W/(m3 K) that this solve took the gas to emit as it warms
    const Field& incident;              // of the whole spectrum
    const Field& diffusivity;           // of the radiation along z, m
    std::span<const double> unsettled;  // see `Medium`
  };

  LayerCorrection(const Region& region, const FlowState& flow, const GasState& properties, const Enclosure& enclosure);

  /// Shifts the enthalpy defect, and gives the `rise` of the incident radiation. Halos are left stale.
  void apply(const State& state, Field& defect, Field& rise, Field& scratch);

 private:
  /// Sums over a layer's cells or its lower faces. They are in W/K unless they say otherwise.
  enum Sum : std::size_t {
    gas_source,  // W, as is the next
    radiation_source,
    emitting,
    absorbing,  // m2, as are the next three
    diffusing,
    radiation_leak,
    to_gas_by_walls,
    to_radiation_by_walls,
    forwards,
    backwards,
    conduction,
    gas_loss,  // to all but the neighbouring layers
    radiance,  // W m
    volume,    // m3
    sum_count
  };
  using Pair = std::array<double, 2>;  // for the gas, in K, and the incident radiation, in W/m2

  [[nodiscard]] double& sum(Sum which, int layer) { return sums_[layer * sum_count + which]; }
  void read_enthalpy(const State& state, const Field& defect, Field& remainder, Field& held_by) const;
  void add_layers(const State& state, const Field& defect, const Field& remainder, const Field& held_by);
  void add_boundaries(const State& state, const Field& defect);
  void solve();

  const Region& region_;
  const FlowState& flow_;
  const GasState& properties_;
  const Enclosure& enclosure_;
  int layers_;
  std::vector<double> sums_;
  std::vector<std::array<Pair, 2>> upper_;
  std::vector<Pair> shift_;
};

}  // namespace kilnflow::solver
