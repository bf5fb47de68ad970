#pragma once

#include <cmath>

#include "solver/domain/region.hpp"

namespace kilnflow::solver {

/// Gravity's potential, J/kg.
class Potential {
 public:
  Potential(const Grid& grid, const Domain& domain)
      : grid_(grid),
        along_(grid.cells().count(along_z),
               [&](int z) { return domain.gravity * std::sin(domain.slope) * grid.axis(along_z).centres.position[z]; }),
        ones_(grid.cells().count(along_z), [](int) { return 1.0; }),
        around_(grid.cells().count(along_theta), [&](int theta) {
          const double sideways = grid.resolved().size() == 3 ? std::cos(domain.slope) : 0.0;
          return domain.gravity * sideways * std::sin(grid.axis(along_theta).centres.position[theta]);
        }) {}

  /// A function of a cell: by how much the potential falls across its lower face along `normal`, or with a `shift` of
  /// one across its upper face.
  [[nodiscard]] auto drop(Direction normal, int shift = 0) const {
    const Metric along = grid_.metric(along_z, along_).shifted(normal, shift);
    const Metric across =
        Metric(ones_.origin(), grid_.axis(along_r).centres.position.origin(), around_.origin()).shifted(normal, shift);
    return [along, across, along_below = along.shifted(normal, -1), across_below = across.shifted(normal, -1)](
               const At& at) { return (along_below(at) - along(at)) + (across_below(at) - across(at)); };
  }

 private:
  const Grid& grid_;
  mesh::Profile along_;
  mesh::Profile ones_;
  mesh::Profile around_;  // over the radius
};

}  // namespace kilnflow::solver
