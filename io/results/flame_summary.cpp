#include "io/results/flame_summary.hpp"

#include <nlohmann/json.hpp>

#include "solver/run/plant_result.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;

Json or_null(std::optional<double> figure) { return figure ? Json(*figure) : Json(); }

Json flue_json(const solver::FlueGas& gas) {
  constexpr double million = 1e6;
  Json object{{"dry_flow", gas.dry_flow}, {"H2O", gas.water}, {"O2", gas.oxygen}, {"CO2", gas.carbon_dioxide}};
  for (const solver::Emission& emission : gas.emissions) {
    Json& entry = object[emission.name] = {{"mass_flow", emission.mass_flow}, {"ppm", million * emission.fraction}};
    if (emission.referred_fraction) entry["ppm_at_reference"] = million * *emission.referred_fraction;
    if (emission.referred_density) entry["mg_per_Nm3_at_reference"] = million * *emission.referred_density;
  }
  return object;
}

Json flue_json(const solver::FlueReport& report) {
  Json object{{"reference_oxygen", report.reference_oxygen},
              {"oxidant_oxygen", report.oxidant_oxygen},
              {"total", flue_json(report.total)}};
  for (const solver::FlueGas& gas : report.outlets) {
    Json& entry = object["outlets"][gas.outlet] = flue_json(gas);
    entry["is_stack"] = gas.is_stack;
  }
  object["notes"] = report.notes;
  return object;
}

Json figures_json(const solver::FlameFigures& figures) {
  return {{"half_burnt", or_null(figures.half_burnt)},
          {"nearly_burnt", or_null(figures.nearly_burnt)},
          {"length", or_null(figures.length)},
          {"highest_mean_temperature", figures.highest_mean_temperature},
          {"exit_temperature", figures.exit_temperature},
          {"wall_heat", figures.wall_heat}};
}

Json analytical_json(const solver::AnalyticalResult& result) {
  if (!result.objection.empty()) return {{"applies", false}, {"reason", result.objection}};
  Json object{{"applies", true},
              {"nozzle_position", result.nozzle_position},
              {"nozzle_diameter", result.nozzle_diameter},
              {"nozzle_speed", result.nozzle_speed},
              {"air_demand", result.air_demand},
              {"air_ratio", result.air_ratio},
              {"pole_distance", result.pole_distance},
              {"jet_section_end", or_null(result.jet_section_end)},
              {"peak_temperature", result.peak_temperature}};
  object.update(figures_json(result.figures));
  if (const auto& comparison = result.comparison) {
    object["field"] = figures_json(comparison->field);
    object["largest_difference"] = {{"unburnt", comparison->unburnt_difference},
                                    {"T_mean", comparison->temperature_difference}};
  }
  object["cautions"] = result.cautions;
  return object;
}

/// The share of the fuel's heat that is not in the gas which leaves the plant (Yeremin, Sybir and Gubinsky 2010).
double utilisation(const solver::Solution& solution, double firing_rate) {
  double stack = 0.0;
  for (const solver::BoundaryResult& passing : solution.plant ? solution.plant->envelope : solution.boundaries) {
    if (passing.kind == solver::BoundaryKind::outlet && !passing.is_solid)
      stack += passing.heat_sensible + passing.heat_chemical;
  }
  return 1.0 - stack / firing_rate;
}

}  // namespace

void add_flame_summary(const solver::Solution& solution, Json& summary) {
  if (solution.flame) summary["flame"]["utilisation"] = utilisation(solution, solution.flame->firing_rate);
  if (solution.flue) summary["flue"] = flue_json(*solution.flue);
  if (solution.analytical) summary["analytical"] = analytical_json(*solution.analytical);
}

}  // namespace kilnflow::io
