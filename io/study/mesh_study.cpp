#include "io/study/mesh_study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <optional>

#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

using Triple = std::array<std::size_t, 3>;

constexpr double least_ratio = 1.3;  // Celik et al. (2008), less the rounding of the counts below

bool sets_resolution(const StudyInput& input) {
  const std::string key = input::lower_case(input.key);
  return key == "mesh.refine" || (key.starts_with("mesh.") && key.ends_with(".cells"));
}

long cells_of(const CaseRow& row) { return std::lround(row.mesh[0] * row.mesh[1] * row.mesh[2]); }

/// The mean ratio of the cells' sizes in the directions that were refined; none unless those were refined alike.
std::optional<double> refinement(const CaseRow& fine, const CaseRow& coarse, const std::array<bool, 3>& refined) {
  constexpr double most_unlike = 1.25;
  std::vector<double> ratios;
  double product = 1.0;
  for (std::size_t direction = 0; direction < refined.size(); ++direction) {
    if (refined[direction]) product *= ratios.emplace_back(fine.mesh[direction] / coarse.mesh[direction]);
  }
  const auto [least, most] = std::ranges::minmax(ratios);
  if (least <= 1.0 || most > most_unlike * least) return std::nullopt;
  return std::pow(product, 1.0 / static_cast<double>(ratios.size()));
}

/// Balances and counts say how well a mesh was solved, and tend to no limit.
bool has_limit(const std::string& path) {
  return path != "cells" && !path.starts_with("balance.") && !path.starts_with("outside_wsgg.") &&
         path.find(".balance.") == std::string::npos;
}

void compare(const Triple& cases, bool keeps_unchanged, StudyResults& results, std::vector<MeshConvergence>& found) {
  const CaseRow& fine = results.rows[cases[0]];
  const CaseRow& medium = results.rows[cases[1]];
  const CaseRow& coarse = results.rows[cases[2]];
  std::array<bool, 3> refined{};
  std::ranges::transform(fine.mesh, coarse.mesh, refined.begin(), std::not_equal_to());
  const std::optional<double> fine_ratio = refinement(fine, medium, refined);
  const std::optional<double> coarse_ratio = refinement(medium, coarse, refined);
  const auto warn = [&](const char* fault) {
    results.warnings.push_back(fmt::format("the meshes of the cases {} {}", fmt::join(cases, ", "), fault));
  };
  if (!fine_ratio || !coarse_ratio)
    return warn("are not refined alike in each direction, and give no order; vary mesh.refine");
  if (std::min(*fine_ratio, *coarse_ratio) < 0.97 * least_ratio)
    warn("differ by less than a factor of 1.3, so their order is unsure");

  for (std::size_t column = 0; column < results.columns.size(); ++column) {
    const std::array values{fine.figure(column), medium.figure(column), coarse.figure(column)};
    if (!has_limit(results.columns[column]) || std::isnan(values[0] + values[1] + values[2])) continue;
    const auto estimate = physics::grid_convergence({1.0, *fine_ratio, *fine_ratio * *coarse_ratio}, values);
    if (estimate.behaviour == physics::GridConvergence::Behaviour::unchanged && !keeps_unchanged) continue;
    found.push_back({column, cases, {cells_of(fine), cells_of(medium), cells_of(coarse)}, values, estimate});
  }
}

}  // namespace

std::string_view name_of(physics::GridConvergence::Behaviour behaviour) {
  constexpr std::array names{"monotone", "oscillating", "diverging", "unchanged"};
  return names.at(static_cast<std::size_t>(behaviour));
}

bool is_mesh_study(const Study& study) { return std::ranges::any_of(study.inputs, sets_resolution); }

std::vector<MeshConvergence> mesh_convergence(const Study& study, StudyResults& results) {
  if (!is_mesh_study(study)) return {};
  std::map<std::string, std::size_t> family_of;
  std::vector<std::map<long, std::size_t, std::greater<>>> families;  // cases by their cells
  for (std::size_t index = 0; index < study.size; ++index) {
    if (results.rows[index].status != CaseStatus::converged) continue;
    std::string others;
    for (const StudyInput& input : study.inputs) others += sets_resolution(input) ? "" : input.in(index).text + '\n';
    const auto [family, is_new] = family_of.try_emplace(others, families.size());
    if (is_new) families.emplace_back();
    families[family->second].emplace(cells_of(results.rows[index]), index);
  }

  std::vector<MeshConvergence> found;
  bool has_three = false;
  for (const auto& family : families) {
    std::vector<std::size_t> cases;
    cases.reserve(family.size());
    for (const auto& [cells, index] : family) cases.push_back(index);
    for (std::size_t finest = 0; finest + 2 < cases.size(); ++finest) {
      compare({cases[finest], cases[finest + 1], cases[finest + 2]}, !study.results.empty(), results, found);
      has_three = true;
    }
  }
  if (!has_three && results.count(CaseStatus::pending) + results.count(CaseStatus::running) == 0) {
    results.warnings.emplace_back(
        "an order of convergence needs three converged cases that differ in their meshes alone");
  }
  return found;
}

}  // namespace kilnflow::io
