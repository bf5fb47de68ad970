#include "solver/linear/line_solver.hpp"

#include "mesh/timing.hpp"
#include "solver/linear/flush_to_zero.hpp"
#include "solver/linear/ring_loops.hpp"

namespace kilnflow::solver {
namespace {

/// Around each ring the even lines come first, so that the sweep has no sense of rotation.
std::vector<Bundle> bundles_of(const mesh::Layout& layout, const Box& box) {
  std::vector<Index> lines;
  for (int z = box.low[along_z]; z < box.high[along_z]; ++z) {
    for (const int parity : {0, 1}) {
      for (int theta = parity; theta < box.high[along_theta]; theta += 2) lines.push_back(box.at(z, 0, theta));
    }
  }
  if (box.count(along_theta) >= std::ssize(Bundle{})) return abreast(lines);
  // A change travels no further in a sweep than its lane marches. So on a thin slab some lanes rather stay idle.
  constexpr int enough_layers = 25;
  const int layers = std::min(enough_layers, layout.partition().cells(along_z) / static_cast<int>(Bundle{}.size()));
  return marching(lines, static_cast<std::size_t>(layers) * box.count(along_theta));
}

/// A coarse layout has one ghost layer, and the last faces along z lie in it. Their upper neighbours need another.
NarrowField field_with_spare_layer(const mesh::Layout& layout) {
  return NarrowField(layout.storage().size() + layout.stride(along_z));
}

}  // namespace

struct LineSolver::Coarser {
  Coarser(const mesh::Layout& fine, int sweeps)
      : rings(fine), equation(rings.coarse()), solver(rings.coarse(), sweeps, sweeps) {}

  mesh::RingCoarsening rings;
  Equation equation;
  LineSolver solver;
};

// A coarser ring's weakened links make its solution overshoot at the edges of its groups, the more so the more levels
// there are. If its sweeps leave that standing, the cells at the axis swing ever wider.
LineSolver::LineSolver(const mesh::Layout& layout)
    : LineSolver(layout, 2, layout.partition().cells(along_theta) > 32 ? 6 : 4) {}

LineSolver::LineSolver(const mesh::Layout& layout, int sweeps, int coarser_sweeps)
    : layout_(layout),
      sweeps_(layout.resolved().size() == 2 ? 3 : sweeps),
      bundles_{bundles_of(layout, layout.cells()), bundles_of(layout, layout.faces(along_z))},
      radial_(bundles_[1].size(), layout.faces(along_r).count(along_r)),
      x_(field_with_spare_layer(layout)) {
  if (layout.resolved().size() == 2) {
    upper_ = layout.field();
    return;
  }
  shape_ = field_with_spare_layer(layout);
  coarser_ = std::make_unique<Coarser>(layout, coarser_sweeps);
}

LineSolver::~LineSolver() = default;

void LineSolver::list_work_arrays(mesh::WorkArrays& arrays) {
  radial_.list_work_arrays(arrays);
  arrays.insert(arrays.end(), {&x_, &upper_, &shape_});
  if (!coarser_) return;
  coarser_->equation.list_work_arrays(arrays);
  coarser_->solver.list_work_arrays(arrays);
}

void LineSolver::solve_axial_lines(const Equation& equation, const Box& box) {
  const Index step = layout_.stride(along_z);
  const NarrowField& lower = equation.lower[along_z];
  const NarrowField& upper = equation.upper[along_z];
  for_each(box, [&](At at) {
    const double inverse_pivot = 1.0 / (equation.centre[at] - lower[at] * upper_[at - step]);
    upper_[at] = upper[at] * inverse_pivot;
    x_[at] =
        (static_cast<float>(equation.residual[at]) + lower[at] * x_[at - step]) * static_cast<float>(inverse_pivot);
  });
  for (int z = box.high[along_z] - 1; z >= box.low[along_z]; --z) {
    for_each(box.slab(along_z, z), [&](At at) { x_[at] += static_cast<float>(upper_[at]) * x_[at + step]; });
  }
}

const NarrowField& LineSolver::solve(const Equation& equation, const Box& box, const Field* shape, int sweeps) {
  // The bytes of the start, the factors and the sweeps.
  const mesh::Timed timed("line solvers", (coarser_ ? 210.0 : 230.0) * static_cast<double>(box.size()));
  const FlushToZero flush;
  x_.fill(0.0F);
  if (coarser_) {
    start_from_coarser(equation, box, shape);
  } else {
    solve_axial_lines(equation, box);
  }
  layout_.exchange_during(x_, [&] {
    radial_.factorise(equation.stencil(), box, bundles_[box.count(along_z) - layout_.cells().count(along_z)]);
  });
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    if (sweep > 0) layout_.exchange(x_);
    radial_.sweep(equation.residual, x_, sweep % 2 == 0 ? Sweep::forward : Sweep::backward);
  }
  return x_;
}

/// Sums the equations of joined cells, for a change with the shape in `shape_`. The diagonal is left as its surplus
/// over the links, which rounding and the choice of the links around the ring then cannot upset.
void LineSolver::join_cells(const Equation& equation, const Box& box) {
  const mesh::RingCoarsening& rings = coarser_->rings;
  Equation& sum = coarser_->equation;
  sum.centre.fill(0.0);
  sum.residual.fill(0.0);
  for (const Direction direction : rings.coarse().resolved()) {
    sum.lower[direction].fill(0.0F);
    sum.upper[direction].fill(0.0F);
  }
  const Index step = layout_.stride(along_z);
  const Index turn = layout_.stride(along_theta);
  // Between coarse cells diffusion, the part that a cell's two links share, acts over a longer distance.
  const auto weakening = static_cast<float>(1.0 - 1.0 / rings.ratio());
  NarrowField& lower_around = rings.joins_whole_rings() ? x_ : sum.lower[along_theta];  // a whole ring adds only zeros
  NarrowField& upper_around = rings.joins_whole_rings() ? x_ : sum.upper[along_theta];
  for_each_pair(rings, box, [&](At at, Index group) {
    const float own = shape_[at] > 0.0F ? 1.0F : 0.0F;
    const auto drawn = [&](const NarrowField& link, Index offset) {
      return static_cast<double>(link[at]) * shape_[at + offset];
    };
    sum.residual[group] += own * equation.residual[at];
    sum.centre[group] += own * (equation.centre[at] * shape_[at] - drawn(equation.lower[along_z], -step) -
                                drawn(equation.upper[along_z], step) - drawn(equation.lower[along_r], -1) -
                                drawn(equation.upper[along_r], 1) - drawn(equation.lower[along_theta], -turn) -
                                drawn(equation.upper[along_theta], turn));
    sum.lower[along_z][group] += own * equation.lower[along_z][at] * shape_[at - step];
    sum.upper[along_z][group] += own * equation.upper[along_z][at] * shape_[at + step];
    sum.lower[along_r][group] += own * equation.lower[along_r][at] * shape_[at - 1];
    sum.upper[along_r][group] += own * equation.upper[along_r][at] * shape_[at + 1];
    const float lower = equation.lower[along_theta][at];
    const float upper = equation.upper[along_theta][at];
    const float lost = weakening * (lower < upper ? lower : upper);
    lower_around[group] += own * rings.divides(at.theta) * (lower - lost) * shape_[at - turn];
    upper_around[group] += own * rings.divides(at.theta + 1) * (upper - lost) * shape_[at + turn];
  });
  rings.complete_sums(sum.centre);
  rings.complete_sums(sum.residual);
  for (const Direction direction : {along_z, along_r}) {
    rings.complete_sums(sum.lower[direction]);
    rings.complete_sums(sum.upper[direction]);
  }
}

void LineSolver::start_from_coarser(const Equation& equation, const Box& box, const Field* shape) {
  const Field& centre = equation.centre;
  if (shape != nullptr) {
    for_all(centre.size(), [&](Index at) { shape_[at] = centre[at] < 0.5 * fixed_value ? (*shape)[at] : 0.0; });
  } else {
    for_all(centre.size(), [&](Index at) { shape_[at] = centre[at] < 0.5 * fixed_value ? 1.0 : 0.0; });
  }
  join_cells(equation, box);

  const mesh::RingCoarsening& rings = coarser_->rings;
  Equation& sum = coarser_->equation;
  Box coarse_box = rings.coarse().cells();
  for (const Direction direction : {along_z, along_r}) coarse_box.high[direction] = box.high[direction];
  for_each(coarse_box, [&](At at) { sum.centre[at] = larger(sum.centre[at], 0.0); });
  for (const Direction direction : rings.coarse().resolved()) {
    const NarrowField& lower = sum.lower[direction];
    const NarrowField& upper = sum.upper[direction];
    for_each(coarse_box, [&](At at) { sum.centre[at] += static_cast<double>(lower[at]) + upper[at]; });
  }
  for_each(coarse_box, [&](At at) { sum.centre[at] += sum.centre[at] > 1.0 / fixed_value ? 0.0 : fixed_value; });

  const NarrowField& coarse = coarser_->solver.solve(sum, coarse_box);
  for_each_pair(rings, box, [&](At at, Index group) { x_[at] = shape_[at] * coarse[group]; });
}

}  // namespace kilnflow::solver
