#pragma once

#include <vector>

#include "solver/domain/mesh_design.hpp"
#include "solver/domain/problem.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// A face on the edge of the gas.
struct BoundaryFace {
  At cell;  // the gas cell
  At face;
  Direction normal;
  double outward;   // +1 if the face is the cell's upper one, else -1
  double area;      // a wall's is projected on the true surface of its solid
  double distance;  // from the cell's centre
  Index outside;    // the ghost or the blocked cell
  bool on_solid;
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

  [[nodiscard]] std::span<const BoundaryFace> owned() const { return std::span(near).first(owned_count); }
  /// Through the owned faces of an inlet.
  [[nodiscard]] double owned_inflow() const {
    double sum = 0.0;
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

/// A case laid on one mesh: the grid, its blocked cells, and which of its faces belong to which boundary.
struct Region {
  Region(const Problem& case_to_solve, MPI_Comm communicator, const MeshLevel& level);

  /// The velocities that are solved: those along the resolved directions, and the swirl if anything turns.
  [[nodiscard]] std::span<const Direction> components() const {
    return swirls ? std::span<const Direction>(mesh::directions) : grid.resolved();
  }
  [[nodiscard]] bool has_solids() const { return !problem.solids.empty(); }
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

  const Problem& problem;
  Grid grid;
  bool swirls;
  std::vector<Wall> bare_walls;  // the conditions of unclaimed faces: on the ends, on r-max, and on each solid
  std::vector<Patch<Inlet>> inlets;
  std::vector<Patch<Outlet>> outlets;
  std::vector<Patch<Wall>> walls;
  std::vector<Patch<Slip>> slips;
  /// By cell: 0 if it is blocked, else 1. Values in blocked cells are finite and mean nothing; velocities are zero.
  Field gas;
  /// By face of each component: 1 where the velocity is an unknown, 0 where a boundary sets it.
  std::array<NarrowField, 3> free;

 private:
  void find_patches();
  void find_open_faces();
};

}  // namespace kilnflow::solver
