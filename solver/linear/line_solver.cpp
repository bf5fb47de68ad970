#include "solver/linear/line_solver.hpp"

namespace kilnflow::solver {
namespace {

std::vector<RadialLines::Bundle> bundles_of(const Box& box) {
  std::vector<Index> lines;
  box.slab(along_r, 0).visit([&](Index first) { lines.push_back(first); });
  return RadialLines::marching(lines);
}

}  // namespace

LineSolver::LineSolver(const mesh::Layout& layout)
    : layout_(layout),
      bundles_{bundles_of(layout.cells()), bundles_of(layout.faces(along_z))},
      radial_(bundles_[1].size(), layout.faces(along_r).count(along_r)),
      x_(layout.field()),
      upper_(layout.field()) {}

const Field& LineSolver::solve(const Stencil& matrix, const Field& right_side, const Box& box) {
  x_.fill(0.0);
  solve_axial_lines(matrix, right_side, box);
  radial_.factorise(matrix, box, bundles_[box.count(along_z) - layout_.cells().count(along_z)]);
  using enum RadialLines::Order;
  for (const RadialLines::Order order : {forward, backward, forward}) {
    layout_.exchange({&x_});
    radial_.sweep(right_side, x_, order);
  }
  return x_;
}

void LineSolver::solve_axial_lines(const Stencil& matrix, const Field& right_side, const Box& box) {
  const Index step = layout_.stride(along_z);
  const double* lower = matrix.lower[along_z];
  const double* upper = matrix.upper[along_z];
  for_each(box, [&](At at) {
    const double inverse_pivot = 1.0 / (matrix.centre[at] - lower[at] * upper_[at - step]);
    upper_[at] = upper[at] * inverse_pivot;
    x_[at] = (right_side[at] + lower[at] * x_[at - step]) * inverse_pivot;
  });
  for (int z = box.high[along_z] - 2; z >= box.low[along_z]; --z) {
    for_each(box.slab(along_z, z), [&](At at) { x_[at] += upper_[at] * x_[at + step]; });
  }
}

}  // namespace kilnflow::solver
