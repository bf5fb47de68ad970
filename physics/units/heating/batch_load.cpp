#include "physics/units/heating/batch_load.hpp"

#include <algorithm>
#include <cmath>

#include "physics/units/table_of.hpp"

namespace kilnflow::physics::heating {
namespace {

struct Row : Section {
  double time = 0.0;
  double furnace = 0.0;
  double flux = 0.0;
  double stored = 0.0;  // J/kg
};

UnitTable history_of(const std::vector<Row>& rows, bool has_heated_back) {
  std::vector<ColumnOf<Row>> columns{{"time", "s", &Row::time},         {"T_furnace", "K", &Row::furnace},
                                     {"T_surface", "K", &Row::surface}, {"T_core", "K", &Row::core},
                                     {"T_mean", "K", &Row::mean},       {"spread", "K", &Row::spread},
                                     {"q", "W/m2", &Row::flux},         {"stored", "J/kg", &Row::stored}};
  if (has_heated_back) columns.insert(columns.begin() + 4, {"T_back", "K", &Row::back});
  return table_of("history", rows, columns);
}

}  // namespace

UnitResult BatchLoad::evaluate(const UnitInput& /*input*/, UnitState& /*state*/) const {
  const Load& load = batch_.load;
  std::vector<Schedule> schedules{batch_.furnace.temperature};
  if (batch_.back) schedules.push_back(batch_.back->temperature);
  const Conduction body(load.layers(), load.shape, cells_under(load.layers(), schedules, batch_.cells));
  const double mass_by_area = load.material.density * body.volume();
  const double time = batch_.timing.duration * batch_.timing.cycles;

  std::vector<Row> rows;
  Row widest;
  Moment last;
  Crossing ready;
  Harmonic surface_swing(std::ranges::max(schedules, {}, &Schedule::period).period, time);
  Harmonic core_swing = surface_swing;
  const Course course{.body = body,
                      .layers = load.layers(),
                      .initial_temperature = batch_.initial_temperature,
                      .timing = batch_.timing,
                      .schedules = schedules,
                      .front = [&](Instant instant) { return batch_.furnace.at(instant); },
                      .back = [&](Instant instant) { return batch_.back ? batch_.back->at(instant) : FaceCondition{}; },
                      .key_of = [](std::size_t) { return "material"; }};
  UnitTable section = follow(course, [&](const Moment& moment) {
    const Row row{load.section(body, moment.temperatures), moment.step.end(),
                  batch_.furnace.temperature(moment.step.at(1.0)), moment.front_flux, moment.stored / mass_by_area};
    if (moment.is_row) rows.push_back(row);
    if (row.spread() > widest.spread()) widest = row;
    ready.sample(row.time, load.readiness(row, batch_.initial_temperature));
    surface_swing.sample(row.time, row.surface);
    core_swing.sample(row.time, row.core);
    last = moment;
  });

  const Row& end = rows.back();
  const double area = batch_.mass / mass_by_area;
  UnitResult result{.figures = {{"time_to_target", "s", ready.time()},
                                {"surface_temperature", "K", end.surface},
                                {"core_temperature", "K", end.core},
                                {"back_temperature", "K", load.has_heated_back ? end.back : NAN},
                                {"mean_temperature", "K", end.mean},
                                {"spread", "K", end.spread(), true},
                                {"largest_spread", "K", widest.spread(), true},
                                {"largest_spread_time", "s", widest.time},
                                {"stored_heat", "J", area * last.stored},
                                {"stored_heat_by_mass", "J/kg", end.stored}},
                    .tables = {history_of(rows, load.has_heated_back), std::move(section)}};
  surface_swing.add_figures("surface", result.figures);
  core_swing.add_figures("core", result.figures);
  if (is_noticeable(last)) {
    result.heat_terms = {{"from_furnace", -area * last.front_heat / time}, {"stored", area * last.stored / time}};
    if (batch_.back) result.heat_terms.push_back({"through_back", -area * last.back_heat / time});
  }
  if (load.target && std::isnan(ready.time())) {
    result.warnings.push_back(load.shortfall(end, "lengthen the duration, or change the furnace's temperature"));
  }
  return result;
}

}  // namespace kilnflow::physics::heating
