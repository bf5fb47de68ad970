#pragma once

#include <memory>
#include <vector>

#include "solver/linear/equation.hpp"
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
  /// For a positive quantity that spans decades, pass its values as `shape`: cells that are joined then change in
  /// proportion, where an equal change would wipe out the smallest.
  const NarrowField& solve(const Equation& equation, const Box& box, const Field* shape = nullptr) {
    return solve(equation, box, shape, sweeps_);
  }

  /// With fewer sweeps in two dimensions, for an equation in which convection or the diagonal rules.
  const NarrowField& solve_briefly(const Equation& equation, const Box& box, int sweeps) {
    return solve(equation, box, nullptr, coarser_ ? sweeps_ : sweeps);
  }

  void list_work_arrays(mesh::WorkArrays& arrays);

 private:
  struct Coarser;

  /// The counts are for three dimensions.
  LineSolver(const mesh::Layout& layout, int sweeps, int coarser_sweeps);

  const NarrowField& solve(const Equation& equation, const Box& box, const Field* shape, int sweeps);
  void solve_axial_lines(const Equation& equation, const Box& box);
  void join_cells(const Equation& equation, const Box& box);
  void start_from_coarser(const Equation& equation, const Box& box, const Field* shape);

  const mesh::Layout& layout_;
  int sweeps_;
  std::array<std::vector<Bundle>, 2> bundles_;  // for the cells, and for the faces normal to z
  RadialLines<float> radial_;
  NarrowField x_;
  Field upper_;        // of the factorised lines along z
  NarrowField shape_;  // of the change within joined cells, and zero in held ones; three dimensions only
  std::unique_ptr<Coarser> coarser_;
};

}  // namespace kilnflow::solver
