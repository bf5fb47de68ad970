#include <fmt/format.h>

#include <cmath>

#include "io/case/resolve.hpp"
#include "io/case/text.hpp"

namespace kilnflow::io::input {
namespace {

/// The positions named along one axis, so that those which differ by round-off become the same double.
class Axis {
 public:
  Axis(const char* name, const char* size_name, double size) : name_(name), size_name_(size_name), known_{0.0, size} {}

  [[nodiscard]] const char* name() const { return name_; }
  [[nodiscard]] double size() const { return known_[1]; }
  [[nodiscard]] bool is_known() const { return size() > 0.0; }
  [[nodiscard]] std::string extent() const { return fmt::format("the domain's {}, {:.10g} m", size_name_, size()); }

  double snap(double position) {
    for (const double known : known_) {
      if (std::abs(position - known) <= same_position * size()) return known;
    }
    return known_.emplace_back(position);
  }

 private:
  const char* name_;
  const char* size_name_;
  std::vector<double> known_;
};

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
  if (total > std::numeric_limits<int>::max()) {
    const Node* refine = given.node->find("refine");
    diagnostics.error(
        refine != nullptr && plan.refine > 1.0 ? *refine : *given.node,
        fmt::format("the mesh would have about {:.3g} cells, and the limit is 2^31; lower cells or refine", total));
  }
}

void place(Named<BoundaryEntry>& named, Axis& z, Axis& r, Diagnostics& diagnostics) {
  BoundaryEntry& boundary = named.value;
  if (!boundary.side.valid) return;
  const bool on_cylinder = boundary.side.value == solver::Side::r_max;
  Axis& axis = on_cylinder ? z : r;
  Given<Interval>& span = on_cylinder ? boundary.z : boundary.r;
  if (const Given<Interval>& other = on_cylinder ? boundary.r : boundary.z; other.given()) {
    diagnostics.key_error(*other.node,
                          fmt::format("the side {} does not extend along {}; narrow it with {}: [from, to]",
                                      boundary.side.node->text, (on_cylinder ? r : z).name(), axis.name()));
    return;
  }
  if (span.failed() || (!span.given() && (!axis.is_known() || diagnostics.has_unknown_key(*named.node)))) return;
  span.default_to({0.0, axis.size()});
  const double from = span.value.from = axis.snap(span.value.from);
  const double to = span.value.to = axis.snap(span.value.to);
  if (from > to) {
    diagnostics.error(*span.node, fmt::format("{:.10g} m to {:.10g} m is reversed; put the smaller first", from, to));
  } else if (from == to) {
    diagnostics.error(*span.node,
                      fmt::format("it starts and ends at {:.10g} m and so is empty; give it a width", from));
  } else if (from < 0.0 || (axis.is_known() && to > axis.size())) {
    diagnostics.error(*span.node, fmt::format("{:.10g} m to {:.10g} m is outside the side; keep it between 0 and {}",
                                              from, to, axis.extent()));
  } else {
    boundary.placed = solver::Boundary{.name = named.name, .side = boundary.side.value, .from = from, .to = to};
  }
}

/// The node that says where a boundary lies.
const Node& whereabouts(const BoundaryEntry& boundary) {
  if (boundary.r.given()) return *boundary.r.node;
  return boundary.z.given() ? *boundary.z.node : *boundary.side.node;
}

void check_overlap(const BoundaryEntry& boundary, std::span<const Named<BoundaryEntry>> earlier,
                   Diagnostics& diagnostics) {
  if (!boundary.placed) return;
  for (const Named<BoundaryEntry>& named : earlier) {
    const std::optional<solver::Boundary>& other = named.value.placed;
    if (!other || other->side != boundary.placed->side) continue;
    const double from = std::max(other->from, boundary.placed->from);
    const double to = std::min(other->to, boundary.placed->to);
    if (from >= to) continue;
    diagnostics.conflict(
        whereabouts(boundary), whereabouts(named.value),
        fmt::format("{} overlaps {} from {:.10g} m to {:.10g} m; narrow one of them with {}: [from, to]",
                    in_quotes(boundary.placed->name), in_quotes(named.name), from, to,
                    other->side == solver::Side::r_max ? "z" : "r"));
    return;
  }
}

}  // namespace

void resolve_geometry(CaseEntry& entry, Diagnostics& diagnostics) {
  Axis z("z", "length", entry.domain.length);
  Axis r("r", "radius", entry.domain.radius);
  entry.mesh.default_to({});
  MeshEntry& plan = entry.mesh.value;
  check_segments(plan.z_segments, z, diagnostics);
  check_segments(plan.r_segments, r, diagnostics);
  check_cell_counts(entry.mesh, diagnostics);
  plan.z = plan.z_segments.value;
  plan.r = plan.r_segments.value;

  const std::span boundaries(entry.boundaries.value);
  for (std::size_t index = 0; index < boundaries.size(); ++index) {
    place(boundaries[index], z, r, diagnostics);
    check_overlap(boundaries[index].value, boundaries.first(index), diagnostics);
  }
  if (const auto* inlet = entry.first(BoundaryType::inlet); inlet != nullptr && entry.lacks(BoundaryType::outlet)) {
    diagnostics.error(*inlet->node,
                      "there is an inlet but no outlet; add one, such as exit: {type: outlet, side: z-max}");
  }
}

}  // namespace kilnflow::io::input
