#include "solver/domain/theta_grading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

using mesh::along_r;
using mesh::along_theta;

/// What is one-sided, as the axis sees it.
struct Feature {
  Span arc;
  double size;  // of the cells that it wants
  bool has_edges;
};

bool is_opening(const Boundary& boundary) {
  return std::holds_alternative<Inlet>(boundary.condition) || std::holds_alternative<Outlet>(boundary.condition);
}

/// A ring around another axis, with this many cells across it and at least two across its own width.
Feature circle_of(const Centre& centre, const Span& radii, double cells) {
  const double half = radii.to < centre.r ? std::asin(radii.to / centre.r) : std::numbers::pi;
  const double size = std::min(2.0 * radii.to / cells, 0.5 * (radii.to - radii.from)) / std::max(centre.r, radii.to);
  return {{centre.theta - half, centre.theta + half}, size, false};
}

std::vector<Feature> features_of(const Problem& problem) {
  std::vector<Feature> features;
  const auto add_arc = [&](const Span& arc, double cells) {
    if (arc.is_narrowed()) features.push_back({arc, (arc.to - arc.from) / cells, true});
  };
  for (const Boundary& boundary : problem.boundaries) {
    if (boundary.centre.r == 0.0) {
      add_arc(boundary.theta, is_opening(boundary) ? 3.0 : 1.0);
    } else if (boundary.is_on_an_end()) {
      features.push_back(circle_of(boundary.centre, {std::max(boundary.r.from, 0.0), boundary.r.to}, 6.0));
    }
  }
  for (const Solid& solid : problem.solids) {
    const auto* ring = std::get_if<Ring>(&solid.shape);
    if (ring == nullptr) continue;
    if (ring->centre.r == 0.0) {
      add_arc(ring->theta, 2.0);
    } else {
      features.push_back(circle_of(ring->centre, {std::ranges::min(ring->inner), std::ranges::max(ring->outer)}, 6.0));
    }
  }
  return features;
}

/// Whether the centre of any face lies in a boundary, as far as theta decides that.
bool has_a_face(const Problem& problem, const Boundary& boundary, const mesh::Faces& faces) {
  const auto middle = [&](mesh::Direction along, std::size_t cell) {
    return 0.5 * (faces[along][cell] + faces[along][cell + 1]);
  };
  for (std::size_t around = 0; around + 1 < faces[along_theta].size(); ++around) {
    const double theta = middle(along_theta, around);
    if (boundary.centre.r == 0.0 && boundary.theta.contains_angle(theta, problem.mesh.sector)) return true;
    for (std::size_t ring = 0; boundary.centre.r > 0.0 && ring + 1 < faces[along_r].size(); ++ring) {
      const Point local = boundary.centre.local({0.0, middle(along_r, ring), theta}, problem.mesh.sector);
      if (boundary.r.contains(local[along_r]) && boundary.theta.contains_angle(local[along_theta], full_turn))
        return true;
    }
  }
  return false;
}

/// The name of a boundary or a solid that even cells would miss; empty if there is none.
std::string first_missed(const Problem& problem, const mesh::Faces& faces) {
  std::vector<Boundary> places = problem.boundaries;
  for (const Solid& solid : problem.solids) {
    if (const auto* ring = std::get_if<Ring>(&solid.shape)) {
      const Span radii{std::ranges::min(ring->inner), std::ranges::max(ring->outer)};
      places.push_back({.name = solid.name, .r = radii, .theta = ring->theta, .centre = ring->centre});
    }
  }
  const auto missed =
      std::ranges::find_if(places, [&](const Boundary& place) { return !has_a_face(problem, place, faces); });
  return missed == places.end() ? "" : missed->name;
}

}  // namespace

void grade_theta(const Problem& problem, MeshDesign& design) {
  const MeshPlan& plan = problem.mesh;
  const std::vector<Feature> features = features_of(problem);
  if (plan.theta_cells == 1 || plan.grades_theta == false || features.empty()) return;
  if (!plan.grades_theta) {
    const std::string missed = first_missed(problem, design.faces);
    if (missed.empty()) return;
    design.warnings.push_back(
        fmt::format("{} even cells in theta would miss \"{}\", so they are graded towards it, and more; set "
                    "mesh.theta.graded: true to say so",
                    plan.theta_cells, missed));
  }
  constexpr double growth = 0.5;
  const double period = plan.sector;
  std::vector<mesh::SizeWish> wishes{{0.0, period, period / plan.theta_cells, 0.0}};
  std::vector<double>& edges = design.edges[along_theta];
  for (const auto& [arc, size, has_edges] : features) {
    const double first = -period * std::floor(arc.from / period);
    for (const double turn : {first - 2.0 * period, first - period, first, first + period}) {
      wishes.push_back({arc.from + turn, arc.to + turn, size, growth});
      for (const double edge : {arc.from + turn, arc.to + turn}) {
        // An edge a hair from another would leave a sliver of a cell.
        const auto is_near = [&, width = arc.to - arc.from](double other) {
          return std::abs(other - edge) < 0.02 * std::min(width, period / plan.theta_cells);
        };
        if (has_edges && edge > 0.0 && edge < period && std::ranges::none_of(edges, is_near)) edges.push_back(edge);
      }
    }
  }
  std::ranges::sort(edges);
  // A whole circle needs four cells, and a sector two.
  design.faces[along_theta] =
      mesh::graded_faces(edges, wishes, std::max(plan.refine, std::min(4.0 / plan.theta_cells, 1.0)));
}

}  // namespace kilnflow::solver
