#include "solver/linear/line_solver.hpp"

#include "solver/discretisation/equation.hpp"
#include "solver/linear/ring_loops.hpp"

namespace kilnflow::solver {
namespace {

/// Around each ring the even lines come first, so that the sweep has no sense of rotation.
std::vector<RadialLines::Bundle> bundles_of(const Box& box) {
  std::vector<Index> lines;
  for (int z = box.low[along_z]; z < box.high[along_z]; ++z) {
    for (const int parity : {0, 1}) {
      for (int theta = parity; theta < box.high[along_theta]; theta += 2) lines.push_back(box.at(z, 0, theta));
    }
  }
  return RadialLines::marching(lines);
}

}  // namespace

struct LineSolver::Coarser {
  explicit Coarser(const mesh::Layout& fine) : rings(fine), equation(rings.coarse()), solver(rings.coarse()) {}

  mesh::RingCoarsening rings;
  Equation equation;
  LineSolver solver;
};

LineSolver::LineSolver(const mesh::Layout& layout)
    : layout_(layout),
      bundles_{bundles_of(layout.cells()), bundles_of(layout.faces(along_z))},
      radial_(bundles_[1].size(), layout.faces(along_r).count(along_r)),
      x_(layout.field()),
      upper_(layout.field()) {
  if (layout.resolved().size() == 2) return;
  lagged_ = layout.field();
  coarser_ = std::make_unique<Coarser>(layout);
}

LineSolver::~LineSolver() = default;

const Field& LineSolver::solve(const Stencil& matrix, const Field& right_side, const Box& box) {
  x_.fill(0.0);
  if (coarser_) start_from_coarser(matrix, right_side, box);
  solve_axial_lines(matrix, coarser_ ? lagged_ : right_side, box);
  radial_.factorise(matrix, box, bundles_[box.count(along_z) - layout_.cells().count(along_z)]);
  const int sweeps = coarser_ ? 2 : 3;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    layout_.exchange({&x_});
    radial_.sweep(right_side, x_, sweep % 2 == 0 ? RadialLines::Order::forward : RadialLines::Order::backward);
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
  for (int z = box.high[along_z] - 1; z >= box.low[along_z]; --z) {
    for_each(box.slab(along_z, z), [&](At at) { x_[at] += upper_[at] * x_[at + step]; });
  }
}

void LineSolver::start_from_coarser(const Stencil& matrix, const Field& right_side, const Box& box) {
  const mesh::RingCoarsening& rings = coarser_->rings;
  Equation& sum = coarser_->equation;
  const double* centre = matrix.centre;
  const auto active = [&](Index at) { return centre[at] < 0.5 * held ? 1.0 : 0.0; };
  sum.centre.fill(0.0);
  sum.residual.fill(0.0);
  for (const Direction direction : rings.coarse().resolved()) {
    sum.lower[direction].fill(0.0);
    sum.upper[direction].fill(0.0);
  }
  const Index step = layout_.stride(along_z);
  const Index turn = layout_.stride(along_theta);
  // Between coarse cells diffusion, the part that a cell's two links share, acts over a longer distance.
  const double weakening = 1.0 - 1.0 / rings.ratio();
  Field& lower_around = rings.joins_whole_rings() ? lagged_ : sum.lower[along_theta];  // a whole ring adds only zeros
  Field& upper_around = rings.joins_whole_rings() ? lagged_ : sum.upper[along_theta];
  for_each_pair(rings, box, [&](At at, Index group) {
    const double own = active(at);
    sum.residual[group] += own * right_side[at];
    sum.lower[along_z][group] += own * matrix.lower[along_z][at] * active(at - step);
    sum.upper[along_z][group] += own * matrix.upper[along_z][at] * active(at + step);
    sum.lower[along_r][group] += own * matrix.lower[along_r][at] * active(at - 1);
    sum.upper[along_r][group] += own * matrix.upper[along_r][at] * active(at + 1);
    const double lower = own * matrix.lower[along_theta][at] * active(at - turn);
    const double upper = own * matrix.upper[along_theta][at] * active(at + turn);
    const double lost = weakening * smaller(lower, upper);
    const double lower_kept = rings.divides(at.theta) * (lower - lost);
    const double upper_kept = rings.divides(at.theta + 1) * (upper - lost);
    lower_around[group] += lower_kept;
    upper_around[group] += upper_kept;
    sum.centre[group] += own * centre[at] - (lower - lower_kept) - (upper - upper_kept);
  });
  for (Field* field : {&sum.centre, &sum.residual, &sum.lower[along_z], &sum.upper[along_z], &sum.lower[along_r],
                       &sum.upper[along_r]}) {
    rings.complete_sums(*field);
  }
  Box coarse_box = rings.coarse().cells();
  for (const Direction direction : {along_z, along_r}) coarse_box.high[direction] = box.high[direction];
  for_each(coarse_box, [&](At at) { sum.centre[at] += sum.centre[at] > 0.0 ? 0.0 : held; });

  const Field& coarse = coarser_->solver.solve(sum.stencil(), sum.residual, coarse_box);
  for_each_pair(rings, box, [&](At at, Index group) { x_[at] = active(at) * coarse[group]; });
  layout_.exchange({&x_});
  for_each(box, [&](At at) {
    lagged_[at] = right_side[at] + matrix.lower[along_r][at] * x_[at - 1] + matrix.upper[along_r][at] * x_[at + 1] +
                  matrix.lower[along_theta][at] * x_[at - turn] + matrix.upper[along_theta][at] * x_[at + turn];
  });
}

}  // namespace kilnflow::solver
