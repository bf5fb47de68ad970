#include "physics/units/kiln/product_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/units/kiln/bed_findings.hpp"

namespace kilnflow::physics::kiln {
namespace {

using Kind = BedMaterial::Kind;

constexpr double sintered = celsius(1380.0);
constexpr double trace_of_carbonate = 0.01;  // of the raw material's, at which a reacting bed counts as calcined

/// The z at a share of the bed's way through a cell.
double place_in(const Outcome& outcome, const BedCell& cell, double share) {
  return outcome.bed.kiln().is_co_current ? cell.from + share * cell.length() : cell.to - share * cell.length();
}

std::optional<double> calcination_end(const Outcome& outcome, double raw_carbonate) {
  const BedMaterial& material = outcome.bed.material();
  if (material.is_prescribed()) {
    const std::vector<Stage>& stages = outcome.bed.kiln().conversion.stages;
    return position_of(
        outcome, std::ranges::find(stages, 0.0, [](const Stage& stage) { return stage.minerals[CaCO3]; })->temperature);
  }
  const double trace = trace_of_carbonate * raw_carbonate;
  for (const BedCell& cell : outcome.cells) {
    const double before = cell.entering.compounds[CaCO3];
    const double after = cell.leaving.compounds[CaCO3];
    if (after <= trace) return place_in(outcome, cell, before > trace ? (before - trace) / (before - after) : 0.0);
  }
  return std::nullopt;
}

void report_salts(const Outcome& outcome, UnitResult& result) {
  const Bed& bed = outcome.bed;
  const BedState& entering = outcome.cells.front().entering;
  const BedState& leaving = outcome.cells.back().leaving;
  const double hot_meal = entering.mass + bed.raised_dust() / bed.output();
  for (const Mineral salt : condensed_salts) {
    const double fed = entering.compounds[salt];
    if (!(fed > 0.0)) continue;
    const std::string name(mineral_name(salt));
    result.figures.push_back({name, "", leaving.compounds[salt] / leaving.mass});
    if (!bed.material().loses_salts()) continue;
    result.figures.push_back({name + "_in_feed", "", fed / hot_meal});
    result.figures.push_back({name + "_volatility", "", 1.0 - leaving.compounds[salt] / fed});
  }
}

void report_burning(const Outcome& outcome, const Limits& limits, UnitResult& result) {
  const BedMaterial& material = outcome.bed.material();
  const BedState& last = outcome.cells.back().leaving;
  const auto add = [&](std::string name, double value) { result.figures.push_back({std::move(name), "", value}); };
  // Counted from the raw material, so that the share of a calciner or a preheater is included.
  const double raw = oxides_in(last.compounds)[CaO] / share_of(CaO, CaCO3);
  const double left = last.compounds[CaCO3] / raw;
  report_calcination(1.0 - left, limits.calcination, result);
  if (material.lumps() != nullptr) report_sizes(*material.lumps(), left, result);
  if (const auto end = calcination_end(outcome, raw)) result.figures.push_back({"calcination_end", "m", *end});
  const double free_lime = last.compounds[CaO] / last.mass;
  add("free_lime", free_lime);
  add("residual_carbon_dioxide", last.carbon_dioxide() / last.mass);
  add("residual_carbonate", last.compounds[CaCO3] / last.mass);
  if (material.kind() != Kind::raw_meal) return;
  for (const Mineral phase : {C3S, C2S, C3A, C4AF})
    add(std::string(mineral_name(phase)), last.compounds[phase] / last.mass);
  report_salts(outcome, result);
  const bool is_underburnt = material.is_prescribed() ? last.progress < sintered : free_lime > limits.free_lime;
  if (1.0 - left < limits.calcination || !is_underburnt) return;
  result.warnings.push_back(
      fmt::format("the clinker is underburnt: it keeps {:.1f} % of free lime, and the bed reaches {:.0f} degC; fire "
                  "more, or feed less",
                  100.0 * free_lime, last.progress - normal_temperature));
}

}  // namespace

const BedCell& hottest_cell(const Outcome& outcome) {
  return *std::ranges::max_element(outcome.cells, {}, [](const BedCell& cell) {
    return cell.length() > 0.0 ? std::max(cell.leaving.temperature, cell.entering.temperature) : 0.0;
  });
}

double peak_position(const Outcome& outcome) {
  const BedCell& cell = hottest_cell(outcome);
  return place_in(outcome, cell, cell.leaving.temperature >= cell.entering.temperature ? 1.0 : 0.0);
}

/// Within a cell, heat arrives evenly.
std::optional<double> position_of(const Outcome& outcome, double progress) {
  const BedMaterial& material = outcome.bed.material();
  for (const BedCell& cell : outcome.cells) {
    if (cell.leaving.progress < progress) continue;
    const double reached = std::max(cell.entering.progress, cell.entering.temperature);
    if (reached >= progress) return place_in(outcome, cell, 0.0);
    const BedState start = cell.entering.with_temperature(reached);
    const auto heat_to = [&](double end) {
      return material.heat_between(start, material.advance(start, {end, end, 0.0}));
    };
    const double whole = heat_to(cell.leaving.progress);
    return place_in(outcome, cell, whole > 0.0 ? std::clamp(heat_to(progress) / whole, 0.0, 1.0) : 1.0);
  }
  return std::nullopt;
}

void report_product(const Outcome& outcome, const Limits& limits, UnitResult& result) {
  const BedMaterial& material = outcome.bed.material();
  const BedState& last = outcome.cells.back().leaving;
  if (const double water = last.compounds[Water] / last.mass; water > 1e-6) {
    result.figures.push_back({"product_moisture", "", water});
    result.warnings.push_back(
        fmt::format("the product still holds {:.3g} % of water; fire more, or feed less", 100.0 * water));
  }
  if (const auto& custom = outcome.bed.kiln().custom) {
    for (std::size_t compound = 0; compound < custom->compounds.size(); ++compound) {
      const double held = last.compounds[CustomBed::slot(compound)];
      result.figures.push_back(
          {"compounds." + custom->compounds[compound].name, "", held > 0.0 ? held / last.mass : 0.0});
    }
  }
  if (material.kind() != Kind::raw_meal && material.kind() != Kind::limestone) return;
  double burning_time = 0.0;
  for (const BedCell& cell : outcome.cells) {
    const auto [low, high] = std::minmax(cell.entering.temperature, cell.leaving.temperature);
    burning_time += cell.time() * std::clamp((high - limits.burning_temperature) / (high - low + 1e-9), 0.0, 1.0);
  }
  result.figures.push_back({"time_above_burning_temperature", "s", burning_time});
  report_burning(outcome, limits, result);
}

void report_zones(const Outcome& outcome, UnitResult& result) {
  const Kiln& kiln = outcome.bed.kiln();
  const BedMaterial& material = outcome.bed.material();
  double left = kiln.from_discharge(place_in(outcome, outcome.cells.front(), 0.0));
  const auto add_zone = [&](const std::string& name, std::optional<double> end) {
    const double after = std::min(kiln.from_discharge(end.value_or(peak_position(outcome))), left);
    result.figures.push_back({name + "_length", "m", std::exchange(left, after) - after});
  };
  if (material.feed().compounds[Water] > 0.0) add_zone("drying", position_of(outcome, BedMaterial::boiling));
  const bool has_lumps = material.kind() == Kind::limestone && material.lumps() != nullptr;
  for (const BedMaterial::Zone& zone : material.zones()) {
    const double raw = oxides_in(material.feed().compounds)[CaO] / share_of(CaO, CaCO3);
    add_zone(zone.name,
             has_lumps && zone.name == "calcination" ? calcination_end(outcome, raw) : position_of(outcome, zone.end));
  }
  if (!outcome.by_zones) add_zone("cooling", kiln.from_discharge(0.0));
}

}  // namespace kilnflow::physics::kiln
