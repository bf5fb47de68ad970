#include "solver/linear/ring_multigrid.hpp"

#include "solver/linear/ring_loops.hpp"

namespace kilnflow::solver {
namespace {

/// The planes do not talk to each other, so each rank sees its own as if they were all. The indices stay the same.
mesh::Layout planes_of(const mesh::Layout& layout) {
  mesh::Partition partition = layout.partition();
  partition.cuts[along_theta] = {0, layout.cells().count(along_theta)};
  return {layout.meridian(), partition, -layout.storage().low[along_z]};
}

}  // namespace

RingMultigrid::RingMultigrid(const mesh::Layout& layout) : layout_(layout), planes_(planes_of(layout)) {
  if (layout.resolved().size() == 2) return;
  matrix().link[along_theta] = layout.field();
  right_side_ = layout.field();
  solution_ = layout.field();
  next_ = std::make_unique<RingMultigrid>(rings_.emplace(layout).coarse());
}

void RingMultigrid::list_work_arrays(mesh::WorkArrays& arrays) {
  planes_.list_work_arrays(arrays);
  if (!next_) return;
  arrays.insert(arrays.end(), {&right_side_, &solution_});
  next_->matrix().list_work_arrays(arrays);
  next_->list_work_arrays(arrays);
}

void RingMultigrid::prepare() {
  if (next_) {
    Conductances& fine = matrix();
    Conductances& coarse = next_->matrix();
    const auto add_up = [&](const Box& box, const Field& from, Field& to) {
      to.fill(0.0);
      for_each_pair(*rings_, box, [&](At at, Index group) { to[group] += from[at]; });
      rings_->complete_sums(to);
    };
    add_up(layout_.cells(), fine.sink, coarse.sink);
    for (const Direction normal : {along_z, along_r})
      add_up(layout_.cells().grown(normal, 0, 1), fine.link[normal], coarse.link[normal]);
    const Field& around = fine.link[along_theta];
    if (!rings_->joins_whole_rings()) {
      const double weakening = 1.0 / rings_->ratio();
      Field& link = coarse.link[along_theta];
      for (int theta = 0; theta < layout_.cells().count(along_theta); ++theta) {
        if (rings_->divides(theta) == 0.0) continue;
        for_each_pair(*rings_, layout_.cells().slab(along_theta, theta),
                      [&](At at, Index group) { link[group] = weakening * around[at]; });
      }
      rings_->coarse().exchange({&link});
    }
    next_->prepare();
    const Index step = layout_.stride(along_theta);
    for_each(layout_.cells(), [&](At at) { fine.sink[at] += around[at] + around[at + step]; });
  }
  planes_.prepare();
}

void RingMultigrid::subtract_product(Field& x, const Field* start, double sign, Field& into) {
  const Field& sink = matrix().sink;
  const Field& axial = matrix().link[along_z];
  const Field& radial = matrix().link[along_r];
  const Index step = layout_.stride(along_z);
  const auto in_plane = [&](At at) {
    return sink[at] * x[at] + axial[at] * (x[at] - x[at - step]) + axial[at + step] * (x[at] - x[at + step]) +
           radial[at] * (x[at] - x[at - 1]) + radial[at + 1] * (x[at] - x[at + 1]);
  };
  const Field& around = matrix().link[along_theta];
  const Index turn = layout_.stride(along_theta);
  const Field& from = start != nullptr ? *start : x;
  const double kept = start != nullptr ? 1.0 : 0.0;
  const auto subtract_in = [&](const Box& box) {
    if (!next_) return for_each(box, [&](At at) { into[at] = -sign * in_plane(at); });
    for_each(box, [&](At at) {
      into[at] = kept * from[at] - sign * (in_plane(at) - around[at] * x[at - turn] - around[at + turn] * x[at + turn]);
    });
  };
  const Box& cells = layout_.cells();
  const int last = cells.count(along_z) - 1;
  layout_.exchange_during(x, [&] {
    if (last > 1) subtract_in(cells.grown(along_z, -1, -1));
  });
  subtract_in(cells.slab(along_z, 0));
  if (last > 0) subtract_in(cells.slab(along_z, last));
}

void RingMultigrid::multiply(Field& x, Field& product) { subtract_product(x, nullptr, -1.0, product); }

void RingMultigrid::cycle() {
  if (!next_) return planes_.cycle();
  constexpr double damping = 0.75;  // of Jacobi's method, so that it removes the shortest waves around the ring
  Field& residual = planes_.right_side();
  std::swap(residual, right_side_);
  planes_.cycle();
  std::swap(residual, right_side_);
  const Field& change = planes_.solution();
  for_each(layout_.cells(), [&](At at) { solution_[at] = damping * change[at]; });
  subtract_product(solution_, &right_side_, 1.0, residual);
  Field& coarse_side = next_->right_side();
  coarse_side.fill(0.0);
  for_each_pair(*rings_, layout_.cells(), [&](At at, Index group) { coarse_side[group] += residual[at]; });
  rings_->complete_sums(coarse_side);
  next_->cycle();
  const Field& correction = next_->solution();
  for_each_pair(*rings_, layout_.cells(), [&](At at, Index group) { solution_[at] += correction[group]; });
  subtract_product(solution_, &right_side_, 1.0, residual);
  planes_.cycle();
  for_each(layout_.cells(), [&](At at) { solution_[at] += damping * change[at]; });
}

}  // namespace kilnflow::solver
