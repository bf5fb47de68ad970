#include "io/case/profile_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/case/resolve.hpp"

namespace kilnflow::io::input {
namespace {

struct ProfileRow {
  enum Place : std::size_t { u, v, w, k, epsilon, count };
  double r = 0.0;
  std::array<double, count> values{};
  const Node* node = nullptr;  // of its radius
};
using ProfileRows = std::vector<ProfileRow>;

ProfileRows rising_rows(const ProfileEntry& profile) {
  const std::array columns{&profile.u, &profile.v, &profile.w, &profile.k, &profile.epsilon};
  ProfileRows rows;
  for (std::size_t index = 0; index < profile.r.value.size(); ++index) {
    ProfileRow& row =
        rows.emplace_back(ProfileRow{.r = profile.r.value[index], .node = &profile.r.node->children[index]});
    for (std::size_t place = 0; place < columns.size(); ++place) {
      if (columns[place]->given()) row.values[place] = columns[place]->value[index];
    }
  }
  if (rows.front().r > rows.back().r) std::ranges::reverse(rows);
  return rows;
}

physics::Table column_table(const ProfileRows& rows, std::size_t place) {
  std::vector<physics::Table::Point> points;
  points.reserve(rows.size());
  for (const ProfileRow& row : rows) points.emplace_back(row.r, row.values[place]);
  return physics::Table(std::move(points));
}

/// Whether the positions count from one wall of a round inlet to the other, with the fastest gas between them.
bool runs_from_wall_to_wall(const ProfileRows& rows, const solver::Span& inlet) {
  if (inlet.from > 0.0 || rows.front().r < 0.0 || rows.front().r > 0.5 * inlet.to) return false;
  const double at_ends = std::max(rows.front().values[ProfileRow::u], rows.back().values[ProfileRow::u]);
  return std::abs(rows.front().r + rows.back().r - 2.0 * inlet.to) < 0.1 * inlet.to &&
         column_table(rows, ProfileRow::u)(inlet.to) > at_ends;
}

/// One side of a traverse, against the distance from the axis.
struct ProfileHalf {
  ProfileRows rows;
  std::vector<physics::Table> tables;

  ProfileHalf(const ProfileRows& all, double side) {
    for (const ProfileRow& row : all) {
      if (side * row.r >= 0.0) rows.emplace_back(row).r = std::abs(row.r);
    }
    if (side < 0.0) std::ranges::reverse(rows);
    for (std::size_t place = 0; place < ProfileRow::count; ++place) tables.push_back(column_table(rows, place));
  }

  [[nodiscard]] bool reaches(double r) const {
    return r >= rows.front().r * (1.0 - same_position) && r <= rows.back().r * (1.0 + same_position);
  }
};

/// A row at each radius of either side, and two at a step, one just before it and one just after.
ProfileRows places_of(const ProfileHalf& near, const ProfileHalf& far) {
  ProfileRows places;
  for (const ProfileRows* rows : {&near.rows, &far.rows}) {
    for (std::size_t index = 0; index < rows->size(); ++index) {
      const double r = (*rows)[index].r;
      ProfileRow& place = places.emplace_back((*rows)[index]);
      if (index + 1 < rows->size() && (*rows)[index + 1].r == r) place.r *= 1.0 - 1e-12;
      if (index > 0 && (*rows)[index - 1].r == r) place.r *= 1.0 + 1e-12;
    }
  }
  std::ranges::sort(places, {}, &ProfileRow::r);
  places.erase(std::unique(places.begin(), places.end(), [](const auto& a, const auto& b) { return a.r == b.r; }),
               places.end());
  return places;
}

/// The mean of the two sides of a diameter. A velocity across the axis that changes its sign there was measured in a
/// fixed direction, and counts as on the side of positive r.
ProfileRows fold_diameter(const ProfileRows& rows, const Node& node, Diagnostics& diagnostics) {
  const ProfileHalf near(rows, 1.0);
  const ProfileHalf far(rows, -1.0);
  ProfileRows folded = places_of(near, far);
  double unlike = 0.0;
  double fastest = 0.0;
  for (std::size_t place = 0; place < ProfileRow::count; ++place) {
    double agreement = 0.0;
    for (const ProfileRow& row : folded) {
      if (near.reaches(row.r) && far.reaches(row.r)) agreement += near.tables[place](row.r) * far.tables[place](row.r);
    }
    if (agreement < 0.0) {
      diagnostics.note(node, fmt::format("{} changes its sign at the axis, and takes that of the side of positive r",
                                         place == ProfileRow::v ? "v" : "w"));
    }
    for (ProfileRow& row : folded) {
      const double first = near.tables[place](row.r);
      const double second = (agreement < 0.0 ? -1.0 : 1.0) * far.tables[place](row.r);
      const bool has_both = near.reaches(row.r) && far.reaches(row.r);
      row.values[place] = has_both ? 0.5 * (first + second) : (near.reaches(row.r) ? first : second);
      if (place != ProfileRow::u) continue;
      fastest = std::max(fastest, row.values[place]);
      if (has_both) unlike = std::max(unlike, std::abs(first - second));
    }
  }
  diagnostics.note(node, fmt::format("the rows cross the axis, and the mean of the two sides is taken; their u differs "
                                     "by up to {:.2g} % of the highest",
                                     fastest > 0.0 ? 100.0 * unlike / fastest : 0.0));
  return folded;
}

/// The wider of the two spacings at the front of some rows.
template <class Iterator>
double end_spacing(Iterator row, std::size_t count) {
  double spacing = 0.0;
  for (std::size_t index = 1; index < std::min<std::size_t>(count, 3); ++index, ++row)
    spacing = std::max(spacing, std::abs(std::next(row)->r - row->r));
  return spacing * (1.0 + 1e-6);
}

/// Holds the end values out to the inlet's edges, if these are no farther than cell centres or a probe leave them.
bool reach_edges(ProfileRows& rows, const solver::Span& inlet, double slack, const Node& node,
                 Diagnostics& diagnostics) {
  const double inner = rows.front().r - inlet.from;
  const double outer = inlet.to - rows.back().r;
  if (inner <= slack && outer <= slack) return true;
  const double widest = (inlet.to - inlet.from) / 6.0 + slack;  // beside three cells
  // A traverse of rings of equal area starts far from the axis, where little of the flow is.
  const double most_inner = inlet.from == 0.0 && rows.size() > 2
                                ? std::min(1.5 * end_spacing(rows.begin(), rows.size()), 0.45 * inlet.to)
                                : std::min(end_spacing(rows.begin(), rows.size()), widest);
  const bool starts_late = inner > std::max(most_inner, slack);
  if (starts_late || outer > std::max(std::min(end_spacing(rows.rbegin(), rows.size()), widest), slack)) {
    diagnostics.error(*(starts_late ? rows.front() : rows.back()).node,
                      fmt::format("the profile runs from {:.10g} m to {:.10g} m; extend it to cover its inlet, from "
                                  "{:.10g} m to {:.10g} m",
                                  rows.front().r, rows.back().r, inlet.from, inlet.to));
    return false;
  }
  diagnostics.note(node, fmt::format("the rows run from {:.4g} m to {:.4g} m, and their end values are held out to the "
                                     "inlet's edges, {:.4g} m and {:.4g} m",
                                     rows.front().r, rows.back().r, inlet.from, inlet.to));
  if (inner > slack) rows.insert(rows.begin(), {inlet.from, rows.front().values});
  if (outer > slack) rows.push_back({inlet.to, rows.back().values});
  return true;
}

/// Makes the positions of a traverse distances from the axis.
void centre_rows(ProfileRows& rows, const solver::Span& inlet, double radius, const Node& node,
                 Diagnostics& diagnostics) {
  if (runs_from_wall_to_wall(rows, inlet)) {
    if (rows.back().r > radius * (1.0 + same_position)) {
      diagnostics.note(node, "r runs from one wall of the inlet to the other, and is counted from its middle");
      for (ProfileRow& row : rows) row.r -= inlet.to;
    } else {
      diagnostics.warning(node,
                          "r is taken to count from the axis; if these rows run from one wall of the inlet to "
                          "the other, count them from its middle");
    }
  }
  for (ProfileRow& row : rows) {
    if (std::abs(row.r) < same_position * radius) row.r = 0.0;
  }
  if (rows.front().r >= 0.0) return;
  rows = rows.back().r > 0.0 ? fold_diameter(rows, node, diagnostics) : ProfileHalf(rows, -1.0).rows;
}

}  // namespace

std::optional<solver::InletProfile> tabulate_profile(const ProfileEntry& profile, const solver::Span& inlet,
                                                     double radius, Diagnostics& diagnostics) {
  ProfileRows rows = rising_rows(profile);
  // A profile of the whole end may serve a narrow inlet, if some of its rows lie within that.
  const auto is_within = [&](const ProfileRow& row) {
    return std::abs(row.r) > inlet.from && std::abs(row.r) <= inlet.to;
  };
  const ProfileRow& farthest = -rows.front().r > rows.back().r ? rows.front() : rows.back();
  if (!check_metres(*farthest.node, std::abs(farthest.r), std::ranges::any_of(rows, is_within) ? radius : inlet.to,
                    diagnostics)) {
    return std::nullopt;
  }
  centre_rows(rows, inlet, radius, *profile.r.node, diagnostics);
  if (!reach_edges(rows, inlet, same_position * radius, *profile.r.node, diagnostics)) return std::nullopt;

  solver::InletProfile tables{column_table(rows, ProfileRow::u), physics::Table(), physics::Table()};
  if (profile.v.given()) tables.radial = column_table(rows, ProfileRow::v);
  if (profile.w.given()) tables.swirl = column_table(rows, ProfileRow::w);
  if (profile.k.given()) tables.k = column_table(rows, ProfileRow::k);
  if (profile.epsilon.given()) tables.epsilon = column_table(rows, ProfileRow::epsilon);
  return tables;
}

}  // namespace kilnflow::io::input
