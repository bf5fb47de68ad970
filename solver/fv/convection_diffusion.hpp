#pragma once

#include "solver/domain/problem.hpp"
#include "solver/linear/equation.hpp"

namespace kilnflow::solver {

/// Transport along one direction, for any control volumes: cells, or the volumes around one set of faces.
/// The arrays are indexed by the lower bound of each volume.
struct Passage {
  Direction direction;
  const mesh::Nodes& nodes;
  const Field& mass_flow;
  const Field& conductance;
  /// If given, a cell has a slope only where it and its neighbours hold gas.
  const Field* gas = nullptr;
  /// If given, a face has a slope only where it is free.
  const NarrowField* free = nullptr;
  /// If given, the difference across each bound that comes from the turning of the coordinates. The limiter acts on
  /// the rest, since the components of a uniform flow have extrema that are none of the flow's.
  const Field* expected_difference = nullptr;
};

/// Van Albada, van Leer and Roberts (1982). Unlike minmod it has no kink where the gradients are equal, so the
/// iteration does not rattle in smooth flow.
[[nodiscard]] inline double limited_slope(double below, double above) {
  return larger(below * above, 0.0) * (below + above) / (below * below + above * above + tiny);
}

/// Adds convection and diffusion of `value` to the diagonal and the residual, and sets the two neighbours.
/// The cell's own mass imbalance is left out, so values stay bounded while continuity is not yet met.
void add_convection_diffusion(Equation& equation, const Box& box, const Field& value, const Passage& passage,
                              Convection scheme, Field& scratch);

}  // namespace kilnflow::solver
