// The profile of an inlet: its columns, inline or from a file, and its mean speed.
#include "io/case/placement.hpp"
#include "io/case/profile_export.hpp"
#include "io/case/profile_rows.hpp"
#include "io/schema/csv.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using Column = ProfileEntry::Column;

/// Of all profiles together, so that the resolved case, which holds them inline, is small enough to read back.
constexpr std::size_t most_profile_values = 25'000;

Form<ProfileEntry> columns_form() {
  using enum Dimension;
  const auto speeds = list_of(quantity(velocity, between(-1e4, 1e4)));
  return section<ProfileEntry>({
      key("r", &ProfileEntry::r, list_of(quantity(length, between(-1e4, 1e4))),
          "Rising or falling, over a radius or a diameter")
          .required(),
      key("u", &ProfileEntry::u, list_of(quantity(velocity, between(0, 1e4))), "Normal, into the domain").required(),
      key("v", &ProfileEntry::v, speeds, "Radial").by_default("0"),
      key("w", &ProfileEntry::w, speeds, "Swirl, towards +theta").by_default("0"),
      key("k", &ProfileEntry::k, list_of(quantity(turbulent_energy, between(0, 1e8))), "Turbulent kinetic energy")
          .by_default("by `turbulence.intensity`"),
      key("epsilon", &ProfileEntry::epsilon, list_of(quantity(dissipation, above(0))), "Its dissipation")
          .by_default("by `turbulence.length`"),
  });
}

bool read_file(Given<ProfileEntry>& profile, const NamedFiles& files, Diagnostics& diagnostics) {
  const std::string& path = profile.node->path;
  const std::optional<std::size_t> source = load_source(*profile.node, files, diagnostics);
  std::optional<CsvTable> cells =
      source ? read_csv_table(*source, path, is_profile_heading, diagnostics) : std::nullopt;
  if (!cells || !translate_export(*cells, diagnostics)) return false;
  std::optional<Node> table = table_columns(std::move(*cells), path, columns_form().shape, diagnostics);
  if (!table) return false;
  profile.value.file = std::make_shared<const Node>(std::move(*table));
  return columns_form().read(*profile.value.file, profile.value, diagnostics);
}

std::array<const Column*, 6> columns_of(const ProfileEntry& profile) {
  return {&profile.r, &profile.u, &profile.v, &profile.w, &profile.k, &profile.epsilon};
}

bool check_rows(const ProfileEntry& profile, Diagnostics& diagnostics) {
  const std::vector<double>& radii = profile.r.value;
  bool sound = true;
  for (const Column* column : columns_of(profile)) {
    if (!column->given() || column->value.size() == radii.size()) continue;
    diagnostics.error(*column->node, fmt::format("this has {} values and r has {}; give one for each radius",
                                                 column->value.size(), radii.size()));
    sound = false;
  }
  const bool falls = radii.front() > radii.back();
  const auto turn = falls ? std::ranges::is_sorted_until(radii, std::greater{}) : std::ranges::is_sorted_until(radii);
  if (turn == radii.end()) return sound;
  diagnostics.error(profile.r.node->children[turn - radii.begin()],
                    fmt::format("r {} here; sort the rows", falls ? "increases" : "decreases"));
  return false;
}

/// By area. It is exact, since speed times radius is a parabola between two rows.
double mean_over_ring(const physics::Table& speed, const solver::Span& ring) {
  const std::vector<physics::Table::Point>& points = speed.points();
  double moment = 0.0;
  for (std::size_t row = 1; row < points.size(); ++row) {
    const double from = std::max(points[row - 1].first, ring.from);
    const double to = std::min(points[row].first, ring.to);
    if (from >= to) continue;
    for (const double side : {-1.0, 1.0}) {  // Gauss's two points
      const double radius = 0.5 * (from + to + side * std::numbers::inv_sqrt3 * (to - from));
      moment += 0.5 * (to - from) * radius * speed(radius);
    }
  }
  return 2.0 * moment / ((ring.to - ring.from) * (ring.to + ring.from));
}

void resolve_profile(BoundaryEntry& boundary, double radius, Diagnostics& diagnostics) {
  const ProfileEntry& columns = boundary.inlet.columns.value;
  if (!check_rows(columns, diagnostics) || !boundary.placed || !boundary.placed->is_on_an_end()) return;
  std::optional<solver::InletProfile> tables = tabulate_profile(columns, boundary.placed->r, radius, diagnostics);
  if (!tables) return;
  if (mean_over_ring(tables->normal, boundary.placed->r) > 0.0) {
    boundary.inlet.profile = std::move(tables);
  } else {
    diagnostics.error(*columns.u.node, "u is zero all over the inlet, so nothing enters; give it a speed");
  }
}

}  // namespace

Form<ProfileEntry> profile_form() { return or_csv_file(columns_form()); }

void resolve_profiles(CaseEntry& entry, Diagnostics& diagnostics) {
  std::size_t values = 0;
  for (Named<BoundaryEntry>& named : entry.boundaries.value) {
    Given<ProfileEntry>& profile = named.value.inlet.columns;
    if (!profile.valid) continue;
    if (profile.node->kind == Node::Kind::scalar && !read_file(profile, entry.files, diagnostics)) continue;
    for (const Column* column : columns_of(profile.value)) values += column->value.size();
    if (values > most_profile_values) {
      diagnostics.error(*profile.node, fmt::format("the profiles have more than {} values in all; thin out their rows",
                                                   most_profile_values));
      return;
    }
    resolve_profile(named.value, entry.domain.radius, diagnostics);
  }
}

double mean_profile_speed(const CaseEntry& entry, const solver::Boundary& inlet, const physics::Table& speed) {
  const solver::Problem geometry = geometry_of(entry);
  const auto is_nozzle = [](const solver::Boundary& other) { return other.centre.r > 0.0; };
  const bool may_be_covered = !geometry.solids.empty() || std::ranges::any_of(geometry.boundaries, is_nozzle);
  const int rings = may_be_covered ? 32 : 1;  // thin enough for what covers each to be spread evenly over it
  solver::Boundary ring = inlet;
  double flow = 0.0;
  double area = 0.0;
  for (int index = 0; index < rings; ++index) {
    ring.r = {std::lerp(inlet.r.from, inlet.r.to, 1.0 * index / rings),
              std::lerp(inlet.r.from, inlet.r.to, (index + 1.0) / rings)};
    const double open = geometry.area(ring);
    flow += open * mean_over_ring(speed, ring.r);
    area += open;
  }
  return flow / area;
}

}  // namespace kilnflow::io::input
