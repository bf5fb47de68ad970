#include <fmt/format.h>

#include <cmath>

#include "io/case/placement.hpp"
#include "io/schema/limits.hpp"

namespace kilnflow::io::input {
namespace {

const Node& end_of(const Node& segment) {
  const Node* end = segment.find("to");
  return end != nullptr ? *end : segment;
}

void check_segments(Given<std::vector<mesh::Segment>>& segments, Axis& axis, Diagnostics& diagnostics) {
  double start = 0.0;
  for (std::size_t index = 0; index < segments.value.size(); ++index) {
    double& end = segments.value[index].to;
    if (end == 0.0) continue;  // it did not read
    end = axis.snap(end);
    const bool is_last = index + 1 == segments.value.size();
    const Node& node = end_of(segments.node->children[index]);
    if (end <= start) {
      diagnostics.error(
          node, fmt::format("the segment starts at {:.10g} m and so has no length; let \"to\" increase", start));
      return;
    }
    if (axis.is_known() && (is_last ? end != axis.size() : end > axis.size())) {
      diagnostics.error(node, fmt::format("the mesh reaches {:.10g} m; it must end at {}", end, axis.extent()));
      return;
    }
    start = end;
  }
}

/// Cells along an axis after refining; `typical` stands for an automatic grading, which only the solver knows.
double count_cells(const Given<std::vector<mesh::Segment>>& segments, double refine, double typical) {
  if (!segments.given()) return std::max(2.0, typical * refine);
  double cells = 0.0;
  for (const mesh::Segment& segment : segments.value) cells += std::max(1.0, std::round(segment.cells * refine));
  return cells;
}

void check_cell_counts(const Given<MeshEntry>& given, Diagnostics& diagnostics) {
  const MeshEntry& plan = given.value;
  const double along_z = count_cells(plan.z_segments, plan.refine, 100.0);
  const double along_r = count_cells(plan.r_segments, plan.refine, 30.0);
  for (const auto& [segments, cells] : {std::pair{&plan.z_segments, along_z}, std::pair{&plan.r_segments, along_r}}) {
    if (segments->valid && cells < 2.0) {
      diagnostics.error(*segments->node,
                        "there is only 1 cell after refining; at least 2 are needed, so raise cells or refine");
    }
  }
  const double total = along_z * along_r * plan.theta_cells;
  const double longest = std::max({along_z, along_r, 1.0 * plan.theta_cells});
  const bool too_many = total > std::numeric_limits<int>::max();
  if (!too_many && longest <= most_cells_along) return;
  const Node* refine = given.node->find("refine");
  const std::string excess =
      too_many ? fmt::format("{:.3g} cells, and the limit is 2^31", total)
               : fmt::format("{:.0f} cells along one direction, and the limit is {}", longest, most_cells_along);
  diagnostics.error(refine != nullptr && plan.refine > 1.0 ? *refine : *given.node,
                    fmt::format("the mesh would have about {}; lower cells or refine", excess));
}

void resolve_radius(DomainEntry& domain, Axis& z, Diagnostics& diagnostics) {
  if (!domain.stated_radius.valid) return;
  std::vector<physics::Table::Point> points = domain.stated_radius.value.points();
  if (points.size() == 1) domain.radius = points.front().second;
  if (points.size() == 1 || !z.is_known()) return;
  for (physics::Table::Point& point : points) point.first = z.snap(point.first);
  const Node& rows = *domain.stated_radius.node;
  if (points.front().first > 0.0 || points.back().first < z.size()) {
    diagnostics.error(rows, fmt::format("the table runs from {:.10g} m to {:.10g} m; let it reach from 0 to {}",
                                        points.front().first, points.back().first, z.extent()));
    return;
  }
  if (!check_metres(rows.children.back().children.front(), points.back().first, z.size(), diagnostics)) return;
  domain.contour = physics::Table(std::move(points));
  double least = std::numeric_limits<double>::infinity();
  for (const solver::Domain::Stretch& stretch : domain.stretches({0.0, z.size()})) {
    least = std::min(least, std::ranges::min(stretch.radii));
    domain.radius = std::max(domain.radius, std::ranges::max(stretch.radii));
  }
  if (least == domain.radius) domain.contour.reset();
}

/// Whether a solid or a boundary has a shape that is not the same all round.
bool is_one_sided(const CaseEntry& entry) {
  const auto has_a_side = [](const auto& named) {
    Diagnostics unheard;
    const Given<Interval>& theta = named.value.theta;
    return named.value.centre.value.r > 0.0 ||
           (theta.given() && settle_arc(theta, full_turn, unheard).value_or(solver::Span{}).is_narrowed());
  };
  const auto is_bed = [](const Named<SolidEntry>& named) {
    return named.value.type.valid && named.value.type.value == SolidType::bed;
  };
  return std::ranges::any_of(entry.solids.value, is_bed) || std::ranges::any_of(entry.solids.value, has_a_side) ||
         std::ranges::any_of(entry.boundaries.value, has_a_side);
}

void resolve_theta(MeshEntry& plan, bool needs_cells, Diagnostics& diagnostics) {
  plan.stated_sector.default_to(full_turn);
  if (plan.stated_sector.valid) {
    const double copies = full_turn / plan.stated_sector.value;
    // Loose enough for a seventh of a turn written to four decimals.
    plan.stated_sector.valid = std::abs(copies - std::round(copies)) <= 1e-5 * copies;
    if (plan.stated_sector.valid) {
      plan.sector = plan.stated_sector.value = full_turn / std::round(copies);
    } else {
      diagnostics.error(
          *plan.stated_sector.node,
          fmt::format("{:.7g} deg does not divide 360 deg; the nearest that do are {:.7g} deg and {:.7g} deg",
                      in_degrees(plan.stated_sector.value), 360.0 / std::ceil(copies), 360.0 / std::floor(copies)));
    }
  }
  if (needs_cells && !plan.cells_around.given()) {
    constexpr double widest = degrees(15);
    plan.cells_around.default_to(std::max(static_cast<int>(std::ceil(plan.sector / widest - 1e-6)), 4));
    plan.is_graded.default_to(true);
  } else {
    plan.cells_around.default_to(1);
  }
  if (plan.is_graded.valid) plan.grades_theta = plan.is_graded.value;
  if (!plan.cells_around.valid) return;
  plan.theta_cells = plan.cells_around.value;
  if (!plan.stated_sector.valid) return;
  if (plan.sector < full_turn && plan.theta_cells == 1) {
    diagnostics.error(*plan.stated_sector.node,
                      "a sector needs 2 or more cells; raise cells, or remove the sector for axial symmetry");
    plan.cells_around.valid = false;
  } else if (plan.sector == full_turn && plan.theta_cells > 1 && plan.theta_cells < 4) {
    diagnostics.error(*plan.cells_around.node,
                      "these are too few cells for the whole circle; give 4 or more, or 1 for axial symmetry");
  }
}

void resolve_mesh(Given<MeshEntry>& given, bool is_round, Axes& axes, Diagnostics& diagnostics) {
  given.default_to({});
  MeshEntry& plan = given.value;
  check_segments(plan.z_segments, axes.z, diagnostics);
  check_segments(plan.r_segments, axes.r, diagnostics);
  resolve_theta(plan, !is_round, diagnostics);
  check_cell_counts(given, diagnostics);
  plan.z = plan.z_segments.value;
  plan.r = plan.r_segments.value;
  axes.period = plan.sector;
}

void measure_inlets(CaseEntry& entry) {
  const auto is_placed = [](const Named<SolidEntry>& named) { return named.value.placed.has_value(); };
  if (entry.domain.length == 0.0 || entry.domain.radius == 0.0 || !std::ranges::all_of(entry.solids.value, is_placed)) {
    return;
  }
  const solver::Problem geometry = geometry_of(entry);
  auto boundary = geometry.boundaries.begin();
  for (Named<BoundaryEntry>& named : entry.boundaries.value) {
    if (!named.value.placed) continue;
    if (named.value.is(BoundaryType::inlet)) named.value.area = geometry.area(*boundary);
    ++boundary;
  }
}

}  // namespace

solver::Problem geometry_of(const CaseEntry& entry) {
  solver::Problem geometry{.domain = static_cast<const solver::Domain&>(entry.domain),
                           .mesh = static_cast<const solver::MeshPlan&>(entry.mesh.value)};
  // A solid that is not placed keeps its place in the list, by which boundaries know it, and blocks nothing.
  for (const Named<SolidEntry>& named : entry.solids.value) {
    geometry.solids.push_back(named.value.placed.value_or(solver::Solid{.z = {0.0, 0.0}}));
  }
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    if (!named.value.placed) continue;
    geometry.boundaries.push_back(*named.value.placed);
    if (named.value.is(BoundaryType::outlet)) geometry.boundaries.back().condition = named.value.outlet;
  }
  return geometry;
}

bool check_metres(const Node& last, double position, double end, Diagnostics& diagnostics) {
  constexpr double farthest = 10.0;  // times the end; inches give 39
  if (position <= farthest * end || dimension_of(last.text)) return true;
  diagnostics.error(last, fmt::format("a bare number is in metres, and {0:g} m is {1:.4g} times as far as this has to "
                                      "reach, {2:g} m; write the unit, as in {0:g} mm, or in a file's heading as [mm]",
                                      position, position / end, end));
  return false;
}

void resolve_geometry(CaseEntry& entry, Diagnostics& diagnostics) {
  DomainEntry& domain = entry.domain;
  domain.stated_gravity.default_to(0.0);
  domain.stated_slope.default_to(0.0);
  domain.gravity = domain.stated_gravity.value;
  domain.slope = domain.stated_slope.value;
  const auto has_bed = [](const Named<BoundaryEntry>& named) { return named.value.wall.bed.given(); };
  if (domain.slope != 0.0 && !domain.stated_gravity.given() && std::ranges::none_of(entry.boundaries.value, has_bed)) {
    diagnostics.warning(*domain.stated_slope.node, "a slope has no effect without gravity; add gravity: 9.81 m/s2");
  }

  Axis z("z", "length", domain.length);
  resolve_radius(domain, z, diagnostics);
  Axes axes{z, {"r", "radius", domain.radius}};
  if (domain.contour) {
    for (const auto& [place, radius] : domain.contour->points()) axes.r.snap(radius);
  }
  resolve_mesh(entry.mesh, !is_one_sided(entry), axes, diagnostics);
  for (Named<SolidEntry>& named : entry.solids.value) place_solid(named, domain, axes, diagnostics);
  for (Named<BoundaryEntry>& named : entry.boundaries.value) place_boundary(named, entry, axes, diagnostics);
  check_overlaps(entry, axes, diagnostics);
  measure_inlets(entry);
  const auto is_open = [](const Named<BoundaryEntry>& named) { return named.value.inlet.pressure.given(); };
  const bool needs_outlet = entry.units.given() || std::ranges::none_of(entry.boundaries.value, is_open);
  if (const auto* inlet = entry.first(BoundaryType::inlet);
      inlet != nullptr && needs_outlet && entry.lacks(BoundaryType::outlet)) {
    diagnostics.error(*inlet->node,
                      "there is an inlet but no outlet; add one, such as exit: {type: outlet, side: z-max}");
  }
}

}  // namespace kilnflow::io::input
