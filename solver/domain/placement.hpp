#pragma once

#include <vector>

#include "mesh/box.hpp"
#include "solver/domain/slant.hpp"

namespace kilnflow::solver {

/// Where a case's solids and boundaries lie. It answers for any point, so all ranks and meshes agree without talking.
class Placement {
 public:
  static constexpr int none = -1;

  /// The edge of the gas, as one face of a mesh sees it.
  struct Surface {
    int solid = none;  // else it is a side of the domain
    Side side = Side::all;
    double projection = 1.0;  // of the face on the true surface; with it the steps of a slope add up to its area
  };

  explicit Placement(const Problem& problem);

  /// The side through which a step along a direction leaves the domain.
  [[nodiscard]] static Surface domain_side(mesh::Direction direction, int step) {
    return {.side = direction == mesh::along_r ? Side::r_max : (step < 0 ? Side::z_min : Side::z_max)};
  }

  /// Outside a shell that narrows, it is `Slant::shell`, which the other functions take as a solid.
  [[nodiscard]] int solid_at(const Point& point) const;
  [[nodiscard]] bool contains(int solid, const Point& point) const;
  /// The surface of a solid that a face with this normal stands for; `gas` is the centre of the cell outside.
  [[nodiscard]] Surface surface(int solid, const Point& gas, mesh::Direction normal) const;
  /// The boundary that claims a face, by its centre.
  [[nodiscard]] int claimant(const Surface& surface, const Point& face) const;
  /// How far a point lies inside one side of a solid; negative outside.
  [[nodiscard]] double depth(int solid, Side side, const Point& point) const;

 private:
  const Problem& problem_;
  std::vector<double> bed_surfaces_;  // by solid: the distance from the axis, over the shell's radius
};

}  // namespace kilnflow::solver
