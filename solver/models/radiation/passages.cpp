#include "solver/models/radiation/passages.hpp"

#include <algorithm>
#include <cmath>

#include "solver/models/radiation/enclosure.hpp"

namespace kilnflow::solver {

Passages::Passages(const Region& region, int rays, int run) : grid_(region.grid), rays_(rays), run_(run) {
  for (const Patch<Slip>& patch : region.slips) {
    for (const BoundaryFace& face : patch.owned()) {
      if (!is_mirror(region, face)) continue;
      list_.push_back({face.cell, face.normal, face.outward > 0.0 ? 1 : 0, std::abs(face.vector[face.normal])});
    }
  }
  mirrors_ = list_.size();
  const Box& cells = grid_.cells();
  std::size_t most_received = 0;
  for (const Direction normal : grid_.resolved()) {
    Cut cut{normal, {list_.size()}};
    for (const int side : {0, 1}) {
      if (!(side == 0 ? grid_.ends_below(normal) : grid_.ends_above(normal))) {
        cells.slab(normal, side * (cells.count(normal) - 1)).visit([&](At cell) {
          if (region.free[normal][cells.step(cell, normal, side)] == 0.0F) return;
          list_.push_back({cell, normal, side, grid_.along(normal).area(cells.step(cell, normal, side))});
        });
      }
      cut.bounds[side + 1] = list_.size();
    }
    cuts_.push_back(cut);
    if (grid_.partition().pieces(normal) > 1) most_received = std::max(most_received, cut.bounds[2] - cut.bounds[0]);
  }
  leaving_.resize(list_.size() * rays);
  received_.resize(most_received * rays);
}

std::span<const Rays> Passages::deliver() {
  // A mirror across z or theta keeps each ray in its wedge.
  for (std::size_t mirror = 0; mirror < mirrors_; ++mirror) {
    if (list_[mirror].normal != along_r) continue;
    Rays* rays = &leaving_[mirror * rays_];
    for (int first = 0; first < rays_; first += run_) std::reverse(rays + first, rays + first + run_);
  }
  for (const auto& [normal, bounds] : cuts_) {
    const std::array<Rays*, 3> starts{leaving_.data() + bounds[0] * rays_, leaving_.data() + bounds[1] * rays_,
                                      leaving_.data() + bounds[2] * rays_};
    if (grid_.partition().pieces(normal) == 1) {
      std::swap_ranges(starts[0], starts[1], starts[1]);
      continue;
    }
    const auto length = [&](int side) { return static_cast<int>((starts[side + 1] - starts[side]) * Rays::lanes); };
    for (const int side : {0, 1}) {
      const int other = 1 - side;
      MPI_Sendrecv(starts[side], length(side), MPI_DOUBLE, grid_.neighbour(normal, 2 * side - 1), side,
                   received_.data() + (starts[other] - starts[0]), length(other), MPI_DOUBLE,
                   grid_.neighbour(normal, 2 * other - 1), side, grid_.communicator(), MPI_STATUS_IGNORE);
    }
    std::copy_n(received_.data(), starts[2] - starts[0], starts[0]);
  }
  return leaving_;
}

}  // namespace kilnflow::solver
