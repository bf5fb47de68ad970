#include "solver/domain/mesh_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <deque>

#include "solver/domain/placement.hpp"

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
        placement_(problem),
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
      found.emplace_back(MeshFault{.solid = 0}).text = "the solids fill the whole domain; leave room for the gas";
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
  [[nodiscard]] bool has_solids() const { return !problem_.solids.empty(); }
  [[nodiscard]] std::size_t row_of(const Triple& cell) const {
    return std::size_t{1} * cell[along_z] * count_[along_theta] + cell[along_theta];
  }
  [[nodiscard]] std::size_t run_of(const Triple& cell) const {
    for (std::size_t run = first_run_[row_of(cell)]; run < first_run_[row_of(cell) + 1]; ++run) {
      if (runs_[run].first[along_r] <= cell[along_r] && cell[along_r] < runs_[run].end) return run;
    }
    return no_run;
  }
  [[nodiscard]] bool is_blocked(const Triple& cell) const { return has_solids() && run_of(cell) == no_run; }
  [[nodiscard]] Point centre(const Triple& cell) const {
    const auto middle = [&](Direction along) {
      return 0.5 * (faces_[along][cell[along]] + faces_[along][cell[along] + 1]);
    };
    return {middle(along_z), middle(along_r), middle(along_theta)};
  }
  [[nodiscard]] std::optional<Triple> neighbour(Triple cell, Direction direction, int step) const {
    cell[direction] += step;
    if (direction == along_theta) cell[direction] = (cell[direction] + count_[direction]) % count_[direction];
    return cell[direction] < 0 || cell[direction] == count_[direction] ? std::nullopt : std::optional(cell);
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
      if (const int solid = placement_.solid_at(centre(cell)); solid != Placement::none) {
        has_cells_[solid] = true;
        return;
      }
      if (runs_.size() == first_run_.back() || runs_.back().end != cell[along_r]) runs_.push_back({cell});
      runs_.back().end = cell[along_r] + 1;
    });
    first_run_.push_back(runs_.size());
  }

  void find_boundary_faces(const Triple& cell) {
    for (const Direction normal : mesh::directions) {
      for (const int step : {-1, 1}) {
        const std::optional<Triple> other = neighbour(cell, normal, step);
        if (other ? !is_blocked(*other) || is_blocked(cell) : normal == along_r && step < 0) continue;
        Point face = centre(cell);
        face[normal] = faces_[normal][cell[normal] + std::max(step, 0)];
        const Placement::Surface surface =
            other ? placement_.surface(placement_.solid_at(centre(*other)), centre(cell), normal)
                  : Placement::domain_side(normal, step);
        const int boundary = placement_.claimant(surface, face);
        if (boundary == Placement::none) continue;
        if (is_blocked(cell)) {
          covered_by_[boundary] = placement_.solid_at(centre(cell));
        } else {
          cells_of_[boundary].push_back(cell);
        }
      }
    }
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
          for (const int step : {-1, 1}) enter(neighbour(cell, direction, step));
        }
      }
    }
    return barrier ? placement_.solid_at(centre(*barrier)) : Placement::none;
  }

  const Problem& problem_;
  const mesh::Faces& faces_;
  Placement placement_;
  Triple count_{};
  std::vector<Run> runs_;                      // empty without solids
  std::vector<std::size_t> first_run_;         // by radial row, and one past them
  std::vector<std::vector<Triple>> cells_of_;  // by boundary: the gas cells on it
  std::vector<int> covered_by_;                // by boundary: a solid that covers some of it
  std::vector<bool> has_cells_;                // by solid
};

}  // namespace

std::vector<MeshFault> check_mesh(const Problem& problem, const mesh::Faces& faces) {
  return Survey(problem, faces).check_mesh();
}

}  // namespace kilnflow::solver
