#pragma once

#include <optional>
#include <vector>

#include "mesh/grid.hpp"
#include "solver/domain/clipping.hpp"
#include "solver/domain/placement.hpp"

namespace kilnflow::solver {

/// What the solids leave of each cell of a mesh, and what bounds its gas. It answers for any cell of the whole mesh, so
/// all ranks agree without talking, and fastest if it is asked layer by layer along z.
class CellShapes {
 public:
  /// The part of a slant that lies in one cell.
  struct Slope {
    const Slant* slant;
    Shares covered;
    Point centre;
    Bounds bounds;
    int boundary;
  };
  struct Shape {
    int solid = Placement::none;  // that blocks the cell
    bool is_sliver = false;       // it is blocked because too little is left of it
    Shares gas;
    std::vector<Slope> slopes;  // the largest first

    [[nodiscard]] bool is_blocked() const { return solid != Placement::none; }
  };
  /// A face of a cell, or a part of one, at which the gas ends.
  struct Flat {
    mesh::Direction normal;
    int step;
    double share;
    bool on_solid;
    Placement::Surface surface;
    int boundary;
  };
  /// All that surrounds the gas of a cell.
  struct Rim {
    FaceShares open{};  // towards other gas
    std::vector<Flat> flats;
    std::vector<Slope> slopes;
  };

  /// The arguments must outlive it.
  CellShapes(const Problem& problem, const mesh::Faces& faces, std::span<const Slant> slants);

  /// Valid until a layer more than two away is asked for.
  [[nodiscard]] const Shape& shape(const mesh::Triple& cell);
  /// Of a cell that is not blocked. Valid until the next call.
  [[nodiscard]] const Rim& rim(const mesh::Triple& cell);
  [[nodiscard]] Point centre(const mesh::Triple& cell) const;
  [[nodiscard]] std::optional<mesh::Triple> neighbour(mesh::Triple cell, mesh::Direction direction, int step) const;
  [[nodiscard]] const Placement& placement() const { return placement_; }

 private:
  /// A solid in one layer, with the surfaces by which it cuts cells there.
  struct Occupant {
    int solid;
    std::vector<const Slant*> slants;
  };
  struct Layer {
    int index = -1;
    std::vector<Occupant> occupants;
    std::vector<std::optional<Shape>> shapes;
  };
  /// Either the whole cell, or what lies behind a slant, or nothing.
  struct Cover {
    bool is_whole = false;
    const Slant* slant = nullptr;
    double volume = 0.0;
  };

  [[nodiscard]] bool keeps_steps(const Slant& slant, const Span& layer) const;
  void lay_out(Layer& layer, int index) const;
  [[nodiscard]] Bounds bounds(const mesh::Triple& cell) const;
  [[nodiscard]] Cover cover(const Occupant& occupant, const mesh::Triple& cell) const;
  [[nodiscard]] Shape find_shape(const Layer& layer, const mesh::Triple& cell) const;
  void add_side(const mesh::Triple& cell, const Shape& own, mesh::Direction normal, int step);

  const Problem& problem_;
  const mesh::Faces& faces_;
  std::span<const Slant> slants_;
  Placement placement_;
  mesh::Triple count_{};
  Shape whole_;
  std::array<Layer, 3> layers_;
  Rim rim_;
};

}  // namespace kilnflow::solver
