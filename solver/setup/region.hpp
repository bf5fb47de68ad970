#pragma once

#include <vector>

#include "solver/case.hpp"
#include "solver/loops.hpp"
#include "solver/setup/mesh_design.hpp"

namespace kilnflow::solver {

/// A face on the edge of the gas.
struct BoundaryFace {
  At cell;  // the gas cell
  At face;
  Direction normal;
  double outward;  // +1 if the face is the cell's upper one, else -1
  double area;
  double distance;  // from the cell's centre
  Index outside;    // the ghost cell
};

template <class Condition>
struct Patch {
  const Condition* condition;
  int boundary;  // its place in the case's list; -1 for the faces that no boundary claims
  double area;   // on all ranks
  /// The owned faces first, then those of the lower halo cells, which touch the owned momentum volumes.
  std::vector<BoundaryFace> near;
  std::size_t owned_count;
  double density = 0.0;  // of an inlet's stream

  [[nodiscard]] std::span<const BoundaryFace> owned() const { return std::span(near).first(owned_count); }
};

/// A case laid on one mesh: the grid, and which of its faces belong to which boundary.
struct Region {
  Region(const Case& case_to_solve, MPI_Comm communicator, const MeshLevel& level);

  /// Copies the cell values to the ghosts on the boundary and brings the halos up to date.
  void complete(std::initializer_list<Field*> cell_fields) const;

  const Case& problem;
  Grid grid;
  std::vector<Patch<Inlet>> inlets;
  std::vector<Patch<Outlet>> outlets;
  std::vector<Patch<Wall>> walls;
  std::vector<Patch<Slip>> slips;
  /// By face: the area if there is gas on both sides, else zero.
  std::array<Field, 3> open_area;
  /// By face: 1 where the velocity is an unknown, 0 where a boundary sets it.
  std::array<Field, 3> free;
};

}  // namespace kilnflow::solver
