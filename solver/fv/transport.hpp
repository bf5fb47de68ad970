#pragma once

#include <string>
#include <string_view>

#include "solver/fv/flow_state.hpp"
#include "solver/fv/injection.hpp"
#include "solver/fv/terms.hpp"
#include "solver/fv/unknown.hpp"
#include "solver/fv/workspace.hpp"

namespace kilnflow::solver {

/// All that is to be said of a transported scalar, once.
struct Declaration {
  std::string name;    // of its unknown in checkpoints, and of its residual
  std::string output;  // of its field in the results; it has none if this is empty
  std::string units = "1";
  Unknown::Range range = Unknown::Range::any;
  double floor = 0.0;  // a size below which its changes count as absolute; see `Unknown`
  double start = 0.0;  // its value before any guess
};

/// The cell values of a scalar, and what its last solve left unbalanced.
struct Transported : Field {
  Transported(const mesh::Layout& layout, Declaration declaration)
      : Field(layout.field(declaration.start)), declared(std::move(declaration)) {}

  [[nodiscard]] Unknown unknown() {
    return {.name = declared.name, .field = this, .floor = declared.floor, .range = declared.range};
  }

  Declaration declared;
  Residual residual;
};

/// Assembles and solves the equations for cell values, one at a time, from their terms (solver/fv/terms.hpp).
class Transport {
 public:
  Transport(const Region& region, const FlowState& flow, const Injections& injections, Workspace& work)
      : region_(region), flow_(flow), injections_(injections), work_(work) {}

  /// As last assembled.
  [[nodiscard]] Equation& equation() { return work_.equations.front(); }

  /// Returns the flux with which this rank's residual is to be compared. `name` is that of the unknown.
  template <class... Terms>
  double assemble(const Field& value, std::string_view name, const Terms&... terms) {
    constexpr bool has_scale = (std::is_same_v<Terms, terms::RelativeTo> || ...);
    if constexpr (!(is_cell_loop<Terms> || ...)) add_cell_terms(value, terms...);
    double turnover = has_scale ? 0.0 : imbalance();
    const Subject subject{value, name, turnover};
    (add(subject, terms), ...);
    (take_scale(turnover, terms), ...);
    return turnover;
  }
  /// This rank's sum of the residual's size.
  [[nodiscard]] double imbalance();
  /// Changes the value by the assembled equation, within its range, and fills its ghosts. `weight` is for
  /// `Defects::balance`.
  void solve(Transported& value, double relaxation, const Field* weight = nullptr);

 private:
  struct Subject {
    const Field& value;
    std::string_view name;
    double& turnover;
  };

  template <class Term>
  static constexpr bool is_cell_loop = requires(const Term& term) {
    term.set;
  };

  template <class Term>
  static void add_to_cell(const Term& /*other*/, const Field& /*value*/, At /*at*/, Source& /*sum*/) {}
  template <class Function>
  static void add_to_cell(const terms::CellSource<Function>& term, const Field& /*value*/, At at, Source& sum) {
    const Source own{term.of(at)};
    sum.rate += own.rate;
    sum.damping += own.damping;
  }
  template <class Function>
  static void add_to_cell(const terms::CellSink<Function>& term, const Field& value, At at, Source& sum) {
    const double rate = term.of(at);
    sum.rate -= rate * value[at];
    sum.damping += rate;
  }

  template <class... Terms>
  void add_cell_terms(const Field& value, const Terms&... terms) {
    Equation& sums = equation();
    const Metric volume = region_.grid.volume();
    for_each(region_.grid.cells(), [&](At at) {
      Source cell{-0.0, -0.0};  // unlike a positive zero, the compiler may drop it from a sum
      (add_to_cell(terms, value, at, cell), ...);
      sums.residual[at] = cell.rate * volume(at);
      sums.centre[at] = cell.damping * volume(at);
    });
  }

  template <class Term>
  void add(const Subject& /*subject*/, const Term& /*of_cells_or_scale*/) {}
  template <class Function>
  void add(const Subject& /*subject*/, const terms::Direct<Function>& term) {
    term.add_to(equation());
  }
  template <class Function>
  void add(const Subject& /*subject*/, const terms::CellLoop<Function>& term) {
    term.set(equation());
  }
  void add(const Subject& subject, const terms::BuoyantInertia& term);
  template <class InletValue>
  void add(const Subject& subject, const terms::ConvectionDiffusion<InletValue>& term) {
    add_interior_transport(subject, term.diffusivity);
    for (std::size_t inlet = 0; inlet < region_.inlets.size(); ++inlet) {
      const Patch<Inlet>& patch = region_.inlets[inlet];
      for (std::size_t index = 0; index < patch.owned_count; ++index) {
        const BoundaryFace& face = patch.near[index];
        const Entering& gas = patch.entering[index];
        const double brought = term.inlet_value(inlet, gas);
        equation().residual[face.cell] += gas.mass_flow * (brought - subject.value[face.outside]);
        subject.turnover += gas.mass_flow * std::abs(brought);
      }
    }
  }
  void add_interior_transport(const Subject& subject, const Diffusivity& diffusivity);

  template <class Term>
  static void take_scale(double& /*scale*/, const Term& /*other*/) {}
  static void take_scale(double& scale, const terms::RelativeTo& term) { scale = term.scale; }

  const Region& region_;
  const FlowState& flow_;
  const Injections& injections_;
  Workspace& work_;
};

/// One iteration, as a model sees it.
struct Step {
  Transport& transport;
  double underrelaxation = 1.0;  // 1 at full speed, and more for smaller steps
  double relaxation = 1.0;       // the share of its change that a scalar takes

  /// Advances a scalar by the equation that these terms make, and records its residual.
  template <class... Terms>
  void solve(Transported& value, const Terms&... terms) const {
    value.residual.scale = transport.assemble(value, value.declared.name, terms...);
    value.residual.sum = transport.imbalance();
    transport.solve(value, relaxation);
  }
};

}  // namespace kilnflow::solver
