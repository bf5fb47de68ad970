#pragma once

#include "solver/domain/load_cover.hpp"
#include "solver/models/walls/plain_wall.hpp"

namespace kilnflow::solver {

/// The walls that one moving load passes. Each layer of the mesh is a stretch of its passage, and each face is partly
/// the load and partly the wall's own surface.
///
/// Like a kiln's bed, the load follows from what the gas offers, so it is no unknown of the iteration. Every rank
/// marches the whole load.
class LoadWalls {
 public:
  /// Collective. `cover` is that of any of its walls.
  LoadWalls(const Region& region, WallStates& walls, WallHeat& wall_heat, const LoadCover& cover);

  [[nodiscard]] bool is_of(const LoadCover& cover) const { return &cover.unit->settings() == &load_; }
  /// Collective. Marches the load and sets the state of its faces: once, or if `exact` until the two agree.
  void balance(const RadiativeTransfer* radiation, bool exact);
  /// Collective. For the unit, which reports it.
  [[nodiscard]] physics::heating::LoadUnderFlame outcome() const;

 private:
  struct Face {
    std::size_t patch;
    std::size_t index;
    std::size_t cell;  // of the passage
    double area;
    double share;   // of the load in the area
    double bright;  // of the load in the emission
    double emissivity;
    WallOffer offer{};
    double mutual = 0.0;  // by which the two parts exchange radiation directly, over sigma (T1^4 - T2^4)
    WallFaceState own{};  // of the wall's own surface, per m2 of that
    double yielding = 0.0;
  };

  /// Collective. The faces of the mesh along z that the load passes, in its order.
  [[nodiscard]] std::vector<double> find_faces(const LoadCover& cover);
  void settle_walls(bool exact);
  void expose_load();
  void set_faces();

  const Region& region_;
  WallStates& walls_;
  WallHeat& wall_heat_;
  const physics::heating::MovingLoad& load_;
  std::vector<Face> faces_;
  physics::heating::Passage passage_;
  std::vector<double> sums_;
};

/// One for each load of the case. Collective.
[[nodiscard]] std::vector<LoadWalls> make_load_walls(const Region& region, WallStates& walls, WallHeat& wall_heat);

}  // namespace kilnflow::solver
