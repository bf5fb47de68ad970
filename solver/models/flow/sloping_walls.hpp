#pragma once

#include <vector>

#include "solver/model/context.hpp"

namespace kilnflow::solver {

/// What the momentum equations need beside the walls that cut cells. The kernels run as on a whole mesh, and these
/// lists, which are empty without such walls, mend their results. See doc/theory/sloping-walls.md.
///
/// A face is buried if no gas touches it. A velocity is beside a wall if one of its two cells has a sloping wall.
class SlopingWalls {
 public:
  explicit SlopingWalls(const Region& region);

  /// Diffusion takes the true distances, and none passes between a velocity and a buried face. It is for
  /// a conductance, and for any viscous flux that must keep its proportion to that.
  void mend_viscous(Direction component, Direction direction, Field& flux) const;
  /// Takes the net of `flux(bound)` out of the residuals beside the walls. There only the Laplacian of the stress
  /// counts: the rest vanishes at a wall, but its differences across the cut cells would not.
  template <class Flux>
  void take_back(Direction component, Direction direction, Field& residual, Flux flux) const {
    for (const At& node : beside_[component])
      residual[node] -= flux(region_.grid.cells().step(node, direction, 1)) - flux(node);
  }
  /// Returns the size of the forces. `viscosity` is the molecular one and that of the eddies, by cell.
  double add_drag(Direction component, const WallStates& walls, const double* viscosity, const Field& velocity,
                  Equation& equation) const;
  /// A cut cell resists expansion less than its size says, so the local correction of its pressure would overshoot.
  void soften(Field& correction) const;
  /// Continues the velocities along the walls' normals into the buried faces of cut cells, for convection, for the
  /// strain, and for the mean in a cell. Collective.
  void fill_buried(std::array<Field, 3>& velocity) const;

 private:
  struct Bound {
    Index at;
    double factor;  // on the conductance
  };
  /// The hold of one wall face on one velocity.
  struct Grip {
    Index node;
    std::size_t wall;
    std::size_t index;
    double area;
    double distance_ratio;  // of the velocity from the wall, over that of the wall's cell
  };
  struct Buried {
    Direction component;
    Index face;
    std::array<Index, 3> sources;  // by direction
    std::array<double, 3> weights;
  };

  [[nodiscard]] bool is_buried(Direction component, const At& face) const;
  [[nodiscard]] Standoff standoff_of(Direction component, const At& face) const;
  /// Lists the bounds of a velocity beside a wall. Returns the area of wall that stands for those to buried faces.
  double add_bounds(Direction component, const At& node);
  void add_grips(Direction component, const std::vector<double>& extra_areas);
  /// None if a neighbour is not `known` yet that it needs: the chief one, or if it is not `choosy` any.
  [[nodiscard]] std::optional<Buried> continuation(Direction component, const At& face, const Field& known,
                                                   bool choosy) const;
  void add_buried();

  const Region& region_;
  std::array<std::vector<At>, 3> beside_;                    // by component, in the order of the storage
  std::array<std::array<std::vector<Bound>, 3>, 3> bounds_;  // by component and direction
  std::array<std::vector<Grip>, 3> grips_;
  std::vector<std::vector<Buried>> buried_;  // in rounds, each of which reads what the last has filled
  std::vector<std::pair<Index, double>> softened_;
};

}  // namespace kilnflow::solver
