#pragma once

#include <vector>

#include "solver/domain/cut_cell.hpp"
#include "solver/domain/mesh_design.hpp"
#include "solver/domain/problem.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// A face on the edge of the gas: one of the mesh or a part of it, or a sloping wall within a cell. For that, `face`,
/// `normal` and `outward` are those of the cell's face that looks most like it.
struct BoundaryFace {
  At cell;  // the gas cell
  At face;
  Direction normal;
  double outward;   // +1 if the face is the cell's upper one, else -1
  double area;      // that of a wall in steps is projected on the true surface of its solid
  double distance;  // from the cell's value
  Index outside;    // the ghost or the blocked cell
  bool on_solid;    // or on a shell that is narrower than the mesh
  int solid;        // -1 on the domain's sides
  Point centre;
  Bounds bounds;
  std::array<double, 3> vector;  // its area as the cell sees it, along z, r and theta out of the gas
  const Slant* slant = nullptr;  // if it is a sloping wall

  /// Whether it is a part of r-max that looks towards the axis.
  [[nodiscard]] bool is_on_shell() const { return solid < 0 && (normal == along_r || slant != nullptr); }
};

/// What passes one face of an inlet.
struct Entering {
  double mass_flow;                // into the domain
  std::array<double, 3> velocity;  // along z, r and theta
  double k;
  double epsilon;
};

template <class Condition>
struct Patch {
  const Condition* condition;
  int boundary;       // its place in the case's list; -1 for faces that no boundary claims
  double area = 0.0;  // on all ranks
  /// The owned faces first, then those of the lower halo cells, which touch the owned momentum volumes.
  std::vector<BoundaryFace> near;
  std::size_t owned_count = 0;
  double density = 0.0;            // of an inlet's stream
  std::vector<Entering> entering;  // for each near face of an inlet
  double owned_reserve = 0.0;      // what leaves through a pressure inlet, and never nothing

  [[nodiscard]] std::span<const BoundaryFace> owned() const { return std::span(near).first(owned_count); }
  /// Through the owned faces of an inlet. That of a pressure inlet is only a measure for residuals.
  [[nodiscard]] double owned_inflow() const {
    double sum = owned_reserve;
    for (const Entering& gas : std::span(entering).first(owned_count)) sum += gas.mass_flow;
    return sum;
  }
};

/// A face's area if there is gas on both sides, else zero.
struct OpenArea {
  const float* free;
  Metric inner_area;
  std::array<Index, 3> stride;

  double operator()(const At& face) const { return free[face.index] * inner_area(face); }
  /// One where there is such an area, else zero.
  [[nodiscard]] double mask(const At& face) const { return (*this)(face) > 0.0 ? 1.0 : 0.0; }
  /// The same, read at a neighbour.
  [[nodiscard]] OpenArea shifted(Direction direction, int step) const {
    return {free + step * stride[direction], inner_area.shifted(direction, step), stride};
  }
};

class CellShapes;

/// A case laid on one mesh: the grid, its blocked and cut cells, and which of its faces belong to which boundary.
struct Region {
  Region(const Problem& case_to_solve, MPI_Comm communicator, const MeshLevel& level);

  /// The velocities that are solved: those along the resolved directions, and the swirl if anything turns.
  [[nodiscard]] std::span<const Direction> components() const {
    return swirls ? std::span<const Direction>(mesh::directions) : grid.resolved();
  }
  [[nodiscard]] bool has_solids() const { return problem.has_solids(); }
  /// Whether any surface is smooth that follows no plane of the mesh. All ranks agree on it.
  [[nodiscard]] bool has_slants() const { return !slants.empty(); }
  /// Null if it is whole or blocked.
  [[nodiscard]] const CutCell* cut_at(Index cell) const;
  /// The share of a cell that holds gas.
  [[nodiscard]] double gas_share(const At& cell) const {
    return has_slants() ? gas[cell] * grid.volume()(cell) / (grid.whole_volume()(cell) + tiny) : gas[cell];
  }
  /// For the resolved directions.
  [[nodiscard]] OpenArea open_area(Direction normal) const {
    return {free[normal].data(), grid.along(normal).inner_area, grid.cells().stride};
  }
  /// Copies the cell values to the ghosts on the boundary, and their mean to the axis, and updates the halos.
  void fill_ghosts(std::span<Field* const> cell_fields) const;
  void fill_ghosts(std::initializer_list<Field*> cell_fields) const {
    fill_ghosts(std::span(cell_fields.begin(), cell_fields.size()));
  }
  /// Lays the streams that the case now has on the faces of the inlets. Collective.
  void update_inlets();

  /// A boundary through which gas can leave.
  struct Exit {
    int boundary;
    std::span<const BoundaryFace> owned;
    bool is_inlet = false;
  };

  const Problem& problem;
  Grid grid;
  bool swirls;
  std::vector<Slant> slants;
  std::vector<CutCell> cut_cells;  // in the order of the storage, halos included
  std::vector<Wall> bare_walls;    // the conditions of unclaimed faces: on the ends, on r-max, and on each solid
  std::vector<Patch<Inlet>> inlets;
  std::vector<Patch<Outlet>> outlets;
  std::vector<Patch<Wall>> walls;
  std::vector<Patch<Slip>> slips;
  std::vector<Exit> exits;  // the outlets, and then the pressure inlets
  /// By cell: 0 if it is blocked, else 1. Values in blocked cells are finite and mean nothing; velocities are zero.
  Field gas;
  /// By face of each component: 1 where the velocity is an unknown, 0 where a boundary sets it.
  std::array<NarrowField, 3> free;

 private:
  void find_gas(CellShapes& shapes);
  /// Returns the open share of each face.
  std::array<Field, 3> cut_grid(CellShapes& shapes);
  void find_patches(CellShapes& shapes);
  void find_open_faces(const std::array<Field, 3>& open);
};

}  // namespace kilnflow::solver
