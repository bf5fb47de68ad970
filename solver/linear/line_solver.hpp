#pragma once

#include <memory>
#include <vector>

#include "solver/linear/radial_lines.hpp"

namespace kilnflow::solver {

/// Approximate solution of a transport equation by line sweeps (Trubaev, Kuznetsov and Besedin 2008, eq. 3.13-3.15):
/// lines along z, which suit short wide cells, then radial lines marching with the flow and against it.
/// In three dimensions the sweeps start from the solution on a mesh with fewer cells in theta. That supplies what
/// varies slowly around the ring, which the thin cells at the axis would keep the sweeps from finding.
class LineSolver {
 public:
  explicit LineSolver(const mesh::Layout& layout);
  LineSolver(const LineSolver&) = delete;
  LineSolver& operator=(const LineSolver&) = delete;
  LineSolver(LineSolver&&) = delete;
  LineSolver& operator=(LineSolver&&) = delete;
  ~LineSolver();

  /// The solution on `box`, which is the layout's cells or one set of its faces. It is valid until the next call.
  const Field& solve(const Stencil& matrix, const Field& right_side, const Box& box);

 private:
  struct Coarser;

  void solve_axial_lines(const Stencil& matrix, const Field& right_side, const Box& box);
  void start_from_coarser(const Stencil& matrix, const Field& right_side, const Box& box);

  const mesh::Layout& layout_;
  std::array<std::vector<RadialLines::Bundle>, 2> bundles_;  // for the cells, and for the faces normal to z
  RadialLines radial_;
  Field x_;
  Field upper_;   // of the factorised lines along z
  Field lagged_;  // the right side with the other directions' neighbours; three dimensions only
  std::unique_ptr<Coarser> coarser_;
};

}  // namespace kilnflow::solver
