#pragma once

#include <span>

#include "solver/domain/region.hpp"
#include "solver/fv/workspace.hpp"
#include "solver/model/gas_state.hpp"

namespace kilnflow::solver {

/// molecular + eddy viscosity / number, where the number rises with a `physics::eddy_leak`.
struct Diffusivity {
  const Field& molecular;
  double turbulent_number;
  double leak = 0.0;
};

/// What a cell gains per unit volume, and by how much the matrix should hold the value back.
struct Source {
  double rate = 0.0;
  double damping = 0.0;
};

/// The steps that all equations for cell values share:
///   begin(sources); add_transport(...); [terms at walls]; measure(); solve().
class ScalarTransport {
 public:
  ScalarTransport(const Region& region, const FlowState& flow, const Properties& properties, Workspace& work)
      : region_(region), flow_(flow), properties_(properties), work_(work) {}

  [[nodiscard]] Equation& equation() { return work_.equations.front(); }

  [[nodiscard]] const FlowState& flow() const { return flow_; }
  [[nodiscard]] Defects& defects() { return work_.defects; }
  /// Free until the next call of `add_transport`.
  [[nodiscard]] Field& scratch() { return work_.slope; }
  /// Free until another equation's turn.
  [[nodiscard]] Field& spare(std::size_t index) { return work_.spare.at(index); }

  /// Of heat or of a species.
  [[nodiscard]] Diffusivity mixing(double turbulent_number) const;

  /// `source(at)` gives a `Source`.
  template <class Function>
  void begin(Function source) {
    Equation& terms = equation();
    const Metric volume = region_.grid.volume();
    for_each(region_.grid.cells(), [&](At at) {
      const Source cell = source(at);
      terms.residual[at] = cell.rate * volume(at);
      terms.centre[at] = cell.damping * volume(at);
    });
  }

  /// Inlets bring their value by convection alone, so that each delivers its stated flow on any mesh. Gas that enters
  /// through an outlet is like the gas next to it. `inlet_value(inlet, gas)` gives the value at one inlet face, by the
  /// inlet's place in the region and what enters there. Blocked cells are held.
  template <class InletValue>
  void add_transport(const Field& value, const Diffusivity& diffusivity, InletValue inlet_value) {
    add_interior_transport(value, diffusivity);
    for (std::size_t inlet = 0; inlet < region_.inlets.size(); ++inlet) {
      const Patch<Inlet>& patch = region_.inlets[inlet];
      for (std::size_t index = 0; index < patch.owned_count; ++index) {
        const BoundaryFace& face = patch.near[index];
        const Entering& gas = patch.entering[index];
        equation().residual[face.cell] += gas.mass_flow * (inlet_value(inlet, gas) - value[face.outside]);
      }
    }
  }

  /// For an equation that moves density: holds it back where the gas is stably layered.
  void add_buoyant_inertia();

  /// This rank's sum of the residual's size.
  [[nodiscard]] double measure();

  /// Changes the value, within its range, and completes its ghosts. `weight` is for `Defects::balance`.
  void solve(Field& value, Unknown::Range range, double relaxation, const Field* weight = nullptr);

 private:
  void add_interior_transport(const Field& value, const Diffusivity& diffusivity);

  const Region& region_;
  const FlowState& flow_;
  const Properties& properties_;
  Workspace& work_;
};

/// For `add_transport`: one value for each inlet.
[[nodiscard]] inline auto by_inlet(std::span<const double> values) {
  return [values](std::size_t inlet, const Entering&) { return values[inlet]; };
}

/// A value after a change that must keep it in range. A positive one keeps at least a third of itself.
template <Unknown::Range range>
double changed(double value, double change) {
  if constexpr (range == Unknown::Range::positive) return value + change * value / (value - 1.5 * smaller(change, 0.0));
  if constexpr (range == Unknown::Range::fraction) return smaller(larger(value + change, 0.0), 1.0);
  return value + change;
}

/// Calls `function.template operator()<range>()`, so that the choice is made outside its loop.
template <class Function>
void with_range(Unknown::Range range, Function function) {
  switch (range) {
    case Unknown::Range::any: return function.template operator()<Unknown::Range::any>();
    case Unknown::Range::positive: return function.template operator()<Unknown::Range::positive>();
    case Unknown::Range::fraction: return function.template operator()<Unknown::Range::fraction>();
  }
}

}  // namespace kilnflow::solver
