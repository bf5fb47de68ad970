#pragma once

#include "solver/domain/load_cover.hpp"
#include "solver/models/walls/plain_wall.hpp"

namespace kilnflow::solver {

/// The walls that one moving load passes. Each layer of the mesh is a stretch of its passage, and each face is partly
/// the load and partly the wall's own surface.
///
/// Like a kiln's bed, the load follows from the load on its walls, so it is no unknown of the iteration. Every rank
/// marches the whole load.
class LoadWall final : public WallModel {
 public:
  /// Collective. `surfaces` are the walls' own, by patch, and `cover` is that of any of its walls.
  LoadWall(Context& context, std::span<const std::unique_ptr<PlainWall>> surfaces, const LoadCover& cover);

  /// Marches the load and sets the state of its faces: once, or if `exact` until the two agree.
  void balance(bool exact) override;
  [[nodiscard]] bool lies_behind(int boundary) const override;
  [[nodiscard]] physics::WallFindings findings() const override;

 private:
  struct Face {
    std::size_t patch;
    std::size_t index;
    std::size_t cell;  // of the passage
    double area;
    double share;   // of the load in the area
    double bright;  // of the load in the emission
    double emissivity;
    WallLoad load{};
    double mutual = 0.0;  // by which the two parts exchange radiation directly, over sigma (T1^4 - T2^4)
    WallFaceState own{};  // of the wall's own surface, per m2 of that
    double resistance = 0.0;
  };

  [[nodiscard]] bool is_of(const LoadCover& cover) const { return &cover.unit->settings() == &load_; }
  /// Collective. The faces of the mesh along z that the load passes, in its order.
  [[nodiscard]] std::vector<double> find_faces(const LoadCover& cover);
  void balance_surfaces(bool exact);
  void expose_load();
  void set_faces();

  const Region& region_;
  WallStates& walls_;
  std::span<const std::unique_ptr<PlainWall>> surfaces_;
  WallLoads loads_;
  const physics::heating::MovingLoad& load_;
  std::vector<Face> faces_;
  physics::heating::Passage passage_;
  std::vector<double> sums_;
};

}  // namespace kilnflow::solver
