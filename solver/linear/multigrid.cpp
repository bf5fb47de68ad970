#include "solver/linear/multigrid.hpp"

#include <utility>

#include "mesh/timing.hpp"

namespace kilnflow::solver {

namespace {

constexpr double bytes_per_cell = 120.0;  // what the four half sweeps and the transfers of one level read and write

}  // namespace

Multigrid::Multigrid(const mesh::Layout& layout)
    : layout_(layout),
      matrix_(layout, std::array{along_z, along_r}),
      right_side_(layout.field()),
      solution_(layout.field()),
      even_(layers_of_parity(0)),
      odd_(layers_of_parity(1)) {
  mesh::Partition partition = layout.partition();
  if (!layout.is_serial() && partition.thinnest(along_z) < 4) {
    if (const auto& joined = group_.emplace(layout).joined()) next_ = std::make_unique<Multigrid>(*joined);
  } else if (partition.cells(along_z) > 1) {
    for (int& cut : partition.cuts[along_z]) cut = (cut + 1) / 2;
    next_ = std::make_unique<Multigrid>(mesh::Layout(layout.communicator(), std::move(partition), 1));
  }
}

void Multigrid::list_work_arrays(mesh::WorkArrays& arrays) {
  arrays.insert(arrays.end(), {&right_side_, &solution_});
  even_.lines.list_work_arrays(arrays);
  odd_.lines.list_work_arrays(arrays);
  if (!next_) return;
  next_->matrix_.list_work_arrays(arrays);
  next_->list_work_arrays(arrays);
}

Multigrid::Colour Multigrid::layers_of_parity(int parity) const {
  std::vector<Index> lines;
  layout_.cells().slab(along_r, 0).visit([&](At first) {
    if ((layout_.start(along_z) + first.z) % 2 == parity) lines.push_back(first);
  });
  std::vector<Bundle> bundles = abreast(lines);
  RadialLines<double> solver(bundles.size(), layout_.cells().count(along_r));
  return {std::move(bundles), std::move(solver)};
}

Stencil<double> Multigrid::stencil() const {
  Stencil<double> stencil{.centre = right_side_.data()};
  for (const Direction direction : {along_z, along_r}) {
    stencil.lower[direction] = matrix_.link[direction].data();
    stencil.upper[direction] = matrix_.link[direction].data() + layout_.stride(direction);
  }
  return stencil;
}

template <class Body>
void Multigrid::for_each_kept(const Box& coarse, Body body) const {
  const Box own = layout_.cells();
  const int first = 2 * next_->layout_.start(along_z) - layout_.start(along_z);
  for_each(coarse, [&](At at) { body(at, own.at(first + 2 * at.z, at.r, at.theta).index); });
}

void Multigrid::prepare() {
  const Index step = layout_.stride(along_z);
  const Field& axial = matrix_.link[along_z];
  const Field& radial = matrix_.link[along_r];
  if (group_) {
    for (const Direction direction : {along_z, along_r}) {
      group_->gather(matrix_.link[direction], next_ ? &next_->matrix_.link[direction] : nullptr);
    }
    group_->gather(matrix_.sink, next_ ? &next_->matrix_.sink : nullptr);
  } else {
    Field& centre = right_side_;  // needed only for the factors
    for_each(layout_.cells(), [&](At at) {
      centre[at] = matrix_.sink[at] + axial[at] + axial[at + step] + radial[at] + radial[at + 1];
    });
    even_.lines.factorise(stencil(), layout_.cells(), even_.bundles);
    odd_.lines.factorise(stencil(), layout_.cells(), odd_.bundles);
    if (next_) coarsen_matrix();
  }
  if (next_) next_->prepare();
}

void Multigrid::coarsen_matrix() {
  // A dropped layer follows its two neighbours by the ratio of its links. The work arrays are free to hold the shares.
  const Index step = layout_.stride(along_z);
  const Field& axial = matrix_.link[along_z];
  Field& radial = matrix_.link[along_r];
  Field& down = right_side_;
  Field& up = solution_;
  for_each(layout_.cells(), [&](At at) {
    const double inverse_total = 1.0 / (axial[at] + axial[at + step] + tiny);
    down[at] = axial[at] * inverse_total;
    up[at] = axial[at + step] * inverse_total;
  });
  const int layers = layout_.cells().count(along_z);
  // Beyond the domain's ends the value is zero, as in a dropped layer that is tied to the outside.
  if (layout_.ends_below(along_z)) for_each(layout_.cells().slab(along_z, -1), [&](At at) { down[at] = 1.0; });
  if (layout_.ends_above(along_z)) for_each(layout_.cells().slab(along_z, layers), [&](At at) { up[at] = 1.0; });
  layout_.extend(down, along_r);
  layout_.extend(up, along_r);
  layout_.exchange(along_z, {&down, &up, &radial, &matrix_.sink});

  Conductances& coarse = next_->matrix_;
  const Index coarse_step = next_->layout_.stride(along_z);
  const Box& kept = next_->layout_.cells();
  for_each_kept(kept, [&](At at, Index own) {
    coarse.link[along_z][at] = axial[own] * down[own - step];
    coarse.link[along_z][at + coarse_step] = axial[own + step] * up[own + step];
    coarse.sink[at] =
        matrix_.sink[own] + up[own - step] * matrix_.sink[own - step] + down[own + step] * matrix_.sink[own + step];
  });
  for_each_kept(kept.grown(along_r, 0, 1), [&](At at, Index own) {
    coarse.link[along_r][at] = radial[own] + 0.5 * (up[own - step] + up[own - step - 1]) * radial[own - step] +
                               0.5 * (down[own + step] + down[own + step - 1]) * radial[own + step];
  });
  down.fill(0.0);
  up.fill(0.0);
}

void Multigrid::relax(Colour& colour) {
  layout_.exchange(along_z, {&solution_});
  colour.lines.sweep(right_side_, solution_);
}

void Multigrid::cycle() {
  const mesh::Timed timed("multigrid cycles", bytes_per_cell * static_cast<double>(layout_.cells().size()));
  if (group_) {
    group_->gather(right_side_, next_ ? &next_->right_side_ : nullptr);
    if (next_) next_->cycle();
    return group_->scatter(next_ ? &next_->solution_ : nullptr, solution_);
  }
  even_.lines.solve_alone(right_side_, solution_);
  if (!next_) return;
  relax(odd_);
  layout_.exchange(along_z, {&solution_});

  // The odd layers now have no residual, and that of the even ones is what the odd ones have added since.
  const Index step = layout_.stride(along_z);
  const Field& axial = matrix_.link[along_z];
  const Box& kept = next_->layout_.cells();
  for_each_kept(kept, [&](At at, Index own) {
    next_->right_side_[at] = axial[own] * solution_[own - step] + axial[own + step] * solution_[own + step];
  });
  next_->cycle();
  for_each_kept(kept, [&](At at, Index own) { solution_[own] += next_->solution_[at]; });
  relax(odd_);  // this is the interpolation
  relax(even_);
}

}  // namespace kilnflow::solver
