#include "solver/domain/mesh_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <deque>
#include <map>

#include "solver/domain/cell_shapes.hpp"

namespace kilnflow::solver {
namespace {

using mesh::along_r;
using mesh::along_theta;
using mesh::along_z;
using mesh::Direction;
using mesh::Triple;

/// The gas of the whole mesh, as runs of cells along the radius, so that the memory grows only as the surface does.
class Survey {
 public:
  Survey(const Problem& problem, const mesh::Faces& faces)
      : problem_(problem),
        faces_(faces),
        slants_(slants_of(problem)),
        shapes_(problem, faces, slants_),
        cells_of_(problem.boundaries.size()),
        covered_by_(problem.boundaries.size(), Placement::none),
        has_cells_(problem.solids.size()) {
    for (const Direction direction : mesh::directions)
      count_[direction] = static_cast<int>(faces[direction].size()) - 1;
    if (has_solids()) find_runs();
    visit([&](const Triple& cell) { find_boundary_faces(cell); });
  }

  [[nodiscard]] std::vector<MeshFault> check_mesh() {
    std::vector<MeshFault> found;
    for (int solid = 0; solid < std::ssize(has_cells_); ++solid) {
      if (has_cells_[solid]) continue;
      found.emplace_back(MeshFault{.solid = solid}).text =
          "this solid blocks no cell: it is thinner than the mesh, or lies within an earlier "
          "solid; refine the mesh there, or remove it";
    }
    if (has_solids() && runs_.empty()) {
      found.emplace_back(MeshFault{.solid = has_cells_.empty() ? Placement::none : 0}).text =
          "the solids fill the whole domain; leave room for the gas";
      return found;
    }
    bool outlets_found = true;
    for (int boundary = 0; boundary < std::ssize(cells_of_); ++boundary) {
      if (!cells_of_[boundary].empty()) {
        if (is<Outlet>(boundary)) flood(cells_of_[boundary], drained);
        continue;
      }
      outlets_found = outlets_found && !is<Outlet>(boundary);
      const int solid = covered_by_[boundary];
      found.push_back({boundary, solid,
                       solid == Placement::none
                           ? "no face of the mesh that borders the gas has its centre in this boundary; move or widen "
                             "it, or refine the mesh there (mesh.theta.cells too)"
                           : fmt::format("this boundary lies inside the solid \"{}\"; move one of them, or put the "
                                         "boundary on the solid with \"solid\"",
                                         problem_.solids[solid].name)});
    }
    for (int boundary = 0; outlets_found && has_solids() && boundary < std::ssize(cells_of_); ++boundary) {
      if (!is<Inlet>(boundary)) continue;
      std::vector<Triple> shut_in = cells_of_[boundary];
      std::erase_if(shut_in, [&](const Triple& cell) { return runs_[run_of(cell)].mark == drained; });
      if (shut_in.empty()) continue;
      const int solid = flood(shut_in, sealed);
      found.push_back(
          {boundary, solid,
           fmt::format(
               "{} seals off this inlet, or part of it, from every outlet; leave a passage at "
               "least one cell wide",
               solid == Placement::none ? "a solid" : fmt::format("the solid \"{}\"", problem_.solids[solid].name))});
    }
    return found;
  }

 private:
  enum Mark : std::uint8_t { unseen, drained, sealed };
  struct Run {
    Triple first;
    int end = 0;  // along the radius
    Mark mark = unseen;
  };
  static constexpr std::size_t no_run = SIZE_MAX;

  template <class Condition>
  [[nodiscard]] bool is(int boundary) const {
    return std::holds_alternative<Condition>(problem_.boundaries[boundary].condition);
  }
  [[nodiscard]] bool has_solids() const { return problem_.has_solids(); }
  [[nodiscard]] std::size_t row_of(const Triple& cell) const {
    return std::size_t{1} * cell[along_z] * count_[along_theta] + cell[along_theta];
  }
  [[nodiscard]] std::size_t run_of(const Triple& cell) const {
    for (std::size_t run = first_run_[row_of(cell)]; run < first_run_[row_of(cell) + 1]; ++run) {
      if (runs_[run].first[along_r] <= cell[along_r] && cell[along_r] < runs_[run].end) return run;
    }
    return no_run;
  }

  /// Without solids only the cells on the domain's sides matter.
  template <class Visitor>
  void visit(Visitor visitor) const {
    for (int z = 0; z < count_[along_z]; ++z) {
      const bool whole_layer = has_solids() || z == 0 || z + 1 == count_[along_z];
      for (int theta = 0; theta < count_[along_theta]; ++theta) {
        for (int r = whole_layer ? 0 : count_[along_r] - 1; r < count_[along_r]; ++r) visitor(Triple{z, r, theta});
      }
    }
  }

  void find_runs() {
    visit([&](const Triple& cell) {
      if (cell[along_r] == 0) first_run_.push_back(runs_.size());
      const CellShapes::Shape& shape = shapes_.shape(cell);
      if (shape.solid >= 0) has_cells_[shape.solid] = true;
      for (const CellShapes::Slope& slope : shape.slopes) {
        if (slope.slant->solid >= 0) has_cells_[slope.slant->solid] = true;
      }
      if (shape.is_blocked()) return;
      const bool begins = runs_.size() == first_run_.back() || runs_.back().end != cell[along_r];
      if (begins || (!slants_.empty() && shapes_.rim(cell).open[along_r][0] == 0.0)) runs_.push_back({cell});
      runs_.back().end = cell[along_r] + 1;
    });
    first_run_.push_back(runs_.size());
  }

  void find_boundary_faces(const Triple& cell) {
    const int solid = shapes_.shape(cell).solid;
    if (solid == Placement::none) {
      const CellShapes::Rim& rim = shapes_.rim(cell);
      const auto add = [&](int boundary) {
        if (boundary != Placement::none) cells_of_[boundary].push_back(cell);
      };
      for (const CellShapes::Flat& flat : rim.flats) add(flat.boundary);
      for (const CellShapes::Slope& slope : rim.slopes) add(slope.boundary);
      if (!rim.slopes.empty()) open_faces_[cell] = rim.open;
      return;
    }
    for (const auto& [normal, step] : {std::pair{along_z, -1}, {along_z, 1}, {along_r, 1}}) {
      if (solid == Slant::shell || shapes_.neighbour(cell, normal, step)) continue;
      Point face = shapes_.centre(cell);
      face[normal] = faces_[normal][cell[normal] + std::max(step, 0)];
      const int boundary = shapes_.placement().claimant(Placement::domain_side(normal, step), face);
      if (boundary != Placement::none) covered_by_[boundary] = solid;
    }
  }

  /// Whether a cut cell has closed this face.
  [[nodiscard]] bool closes(const Triple& cell, Direction normal, int step) const {
    const auto cut = open_faces_.find(cell);
    return cut != open_faces_.end() && cut->second[normal][std::max(step, 0)] == 0.0;
  }

  /// Marks the gas that can be reached from some cells. Returns the solid that it met last, which is the farthest.
  int flood(const std::vector<Triple>& starts, Mark mark) {
    if (!has_solids()) return Placement::none;
    std::optional<Triple> barrier;
    std::deque<std::size_t> front;
    const auto enter = [&](const std::optional<Triple>& cell) {
      if (!cell) return;
      const std::size_t run = run_of(*cell);
      if (run == no_run) {
        barrier = cell;
      } else if (runs_[run].mark != mark) {
        runs_[run].mark = mark;
        front.push_back(run);
      }
    };
    for (const Triple& cell : starts) enter(cell);
    for (; !front.empty(); front.pop_front()) {
      const Run& run = runs_[front.front()];
      for (const Direction direction : {along_r, along_theta, along_z}) {
        for (Triple cell = run.first; cell[along_r] < run.end; ++cell[along_r]) {
          for (const int step : {-1, 1}) {
            const std::optional<Triple> next = shapes_.neighbour(cell, direction, step);
            const bool is_shut = next && (closes(cell, direction, step) || closes(*next, direction, -step));
            if (is_shut) barrier = closes(cell, direction, step) ? cell : next;
            if (!is_shut) enter(next);
          }
        }
      }
    }
    if (!barrier) return Placement::none;
    const CellShapes::Shape& shape = shapes_.shape(*barrier);
    return std::max(shape.slopes.empty() ? shape.solid : shape.slopes.front().slant->solid, Placement::none);
  }

  const Problem& problem_;
  const mesh::Faces& faces_;
  std::vector<Slant> slants_;
  CellShapes shapes_;
  Triple count_{};
  std::vector<Run> runs_;                      // empty without solids
  std::vector<std::size_t> first_run_;         // by radial row, and one past them
  std::vector<std::vector<Triple>> cells_of_;  // by boundary: the gas cells on it
  std::vector<int> covered_by_;                // by boundary: a solid that covers some of it
  std::map<Triple, FaceShares> open_faces_;    // of the cut cells
  std::vector<bool> has_cells_;                // by solid
};

}  // namespace

std::vector<MeshFault> check_mesh(const Problem& problem, const mesh::Faces& faces) {
  return Survey(problem, faces).check_mesh();
}

}  // namespace kilnflow::solver
