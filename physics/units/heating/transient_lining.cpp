#include "physics/units/heating/transient_lining.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "physics/units/table_of.hpp"

namespace kilnflow::physics::heating {
namespace {

constexpr double soaked = 0.95;  // of the heat that the steady lining holds

/// Amounts are for the whole area, since the start.
struct Row {
  int cycle = 0;
  double time = 0.0;
  double furnace = 0.0;
  double ambient = 0.0;
  std::vector<double> faces;  // the hot face, and then the back of each layer
  double flux_in = 0.0;
  double flux_out = 0.0;
  double heat_in = 0.0;
  double stored = 0.0;
  double lost = 0.0;
  double fuel = 0.0;  // J by the lower heating value
};

/// The share of the fuel's heat that stays in a furnace of this temperature.
class AvailableHeat {
 public:
  explicit AvailableHeat(const StirredFlame& flame)
      : flue_{burnt(mixed(std::array{flame.fuel, flame.air}))},
        firing_(ProcessStream{flame.fuel}.chemical_heat()),
        entering_(ProcessStream{flame.fuel}.enthalpy_flow() + ProcessStream{flame.air}.enthalpy_flow()) {}

  [[nodiscard]] double share(double temperature) const {
    const double left = (entering_ - flue_.with_temperature(temperature).enthalpy_flow()) / firing_;
    if (left > 0.0) return left;
    throw UnitError("firing",
                    fmt::format("this flame is no hotter than the furnace, at {:.0f} degC; preheat the air, or "
                                "lower its excess",
                                temperature - normal_temperature));
  }

 private:
  ProcessStream flue_;
  double firing_;
  double entering_;
};

UnitTable history_of(const std::vector<Row>& rows, bool has_fuel) {
  std::vector<ColumnOf<Row>> columns{{"time", "s", &Row::time}, {"T_furnace", "K", &Row::furnace}};
  const std::size_t layers = rows.front().faces.size() - 1;
  for (std::size_t face = 0; face <= layers; ++face) {
    const std::string name = face == 0 ? "T_face" : (face == layers ? "T_shell" : fmt::format("T_behind_{}", face - 1));
    columns.push_back({name, "K", [face](const Row& row) { return row.faces[face]; }});
  }
  columns.insert(columns.end(), {{"T_ambient", "K", &Row::ambient},
                                 {"q_in", "W/m2", &Row::flux_in},
                                 {"q_out", "W/m2", &Row::flux_out},
                                 {"heat_in", "J", &Row::heat_in},
                                 {"stored", "J", &Row::stored},
                                 {"lost", "J", &Row::lost}});
  if (has_fuel) columns.push_back({"fuel", "J", &Row::fuel});
  return table_of("history", rows, columns);
}

/// From the rows at the end of each cycle.
UnitTable cycles_of(std::vector<Row> ends, bool has_fuel) {
  for (std::size_t cycle = ends.size(); cycle-- > 1;) {
    for (const auto amount : {&Row::heat_in, &Row::stored, &Row::lost, &Row::fuel}) {
      ends[cycle].*amount -= ends[cycle - 1].*amount;
    }
  }
  std::vector<ColumnOf<Row>> columns{{"cycle", "", [](const Row& row) { return row.cycle + 1.0; }},
                                     {"heat_in", "J", &Row::heat_in},
                                     {"stored", "J", &Row::stored},
                                     {"lost", "J", &Row::lost}};
  if (has_fuel) columns.push_back({"fuel", "J", &Row::fuel});
  return table_of("cycles", ends, columns);
}

/// The lining at rest under the furnace's highest temperature and the mean of the ambient one.
struct SteadyState {
  double flux;
  double stored;  // J/m2
};

SteadyState steady_state(const LiningCycle& cycle, const Conduction& body) {
  const Table& ambient = cycle.ambient.values;
  Shell shell = cycle.lining.shell;
  shell.ambient_temperature = ambient.mean(0.0, cycle.timing.duration);
  Surroundings furnace = cycle.furnace;
  furnace.temperature = {Table(furnace.temperature.highest() - furnace.temperature.amplitude)};
  std::vector<double> temperatures(body.nodes(), cycle.initial_temperature);
  const double initial = body.content(temperatures);
  std::ranges::fill(temperatures, furnace.temperature({}));
  const double flux = body.solve(std::vector(body.nodes(), 0.0), std::numeric_limits<double>::infinity(),
                                 furnace.at({}), {.shell = &shell}, temperatures)
                          .front;
  return {flux, body.content(temperatures) - initial};
}

}  // namespace

UnitResult TransientLining::evaluate(const UnitInput& /*input*/, UnitState& /*state*/) const {
  const std::vector<Layer>& layers = cycle_.lining.layers;
  const std::vector<Schedule> schedules{cycle_.furnace.temperature, cycle_.ambient};
  const Conduction body(layers, {1, cycle_.curvature}, cells_under(layers, schedules, cycle_.cells));
  const SteadyState steady = steady_state(cycle_, body);
  const double area = cycle_.area;
  const double time = cycle_.timing.duration * cycle_.timing.cycles;
  std::optional<AvailableHeat> available;
  if (cycle_.flame) available.emplace(*cycle_.flame);

  std::vector<Row> rows;
  std::vector<Row> cycle_ends(cycle_.timing.cycles);
  Row row;
  Moment last;
  double hottest_face = 0.0, hottest_shell = 0.0, most_stored = 0.0;
  Crossing warm, soak;
  Harmonic face_swing(std::ranges::max(schedules, {}, &Schedule::period).period, time);
  Harmonic shell_swing = face_swing;
  Shell shell = cycle_.lining.shell;
  const Course course{.body = body,
                      .layers = layers,
                      .initial_temperature = cycle_.initial_temperature,
                      .timing = cycle_.timing,
                      .schedules = schedules,
                      .front = [&](Instant instant) { return cycle_.furnace.at(instant); },
                      .back =
                          [&](Instant instant) {
                            shell.ambient_temperature = cycle_.ambient(instant);
                            return FaceCondition{.shell = &shell};
                          },
                      .key_of = [](std::size_t layer) { return fmt::format("layers.{}", layer); }};
  UnitTable section = follow(course, [&](const Moment& moment) {
    // A furnace that has to be cooled burns nothing.
    const double taken = area * moment.front_heat - row.heat_in;
    const double burnt =
        available && taken > 0.0 ? taken / available->share(cycle_.furnace.temperature(moment.step.at(0.5))) : 0.0;
    row = {.cycle = moment.step.cycle,
           .time = moment.step.end(),
           .furnace = cycle_.furnace.temperature(moment.step.at(1.0)),
           .ambient = cycle_.ambient(moment.step.at(1.0)),
           .faces = {moment.temperatures.front()},
           .flux_in = moment.front_flux,
           .flux_out = 0.0 - moment.back_flux,
           .heat_in = area * moment.front_heat,
           .stored = area * moment.stored,
           .lost = 0.0 - area * moment.back_heat,
           .fuel = row.fuel + burnt};
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
      row.faces.push_back(moment.temperatures[body.back_of(layer)]);
    }
    if (moment.is_row) rows.push_back(row);
    cycle_ends[row.cycle] = row;
    hottest_face = std::max(hottest_face, row.faces.front());
    hottest_shell = std::max(hottest_shell, row.faces.back());
    most_stored = std::max(most_stored, row.stored);
    if (cycle_.target) {
      warm.sample(row.time, (row.faces.front() - *cycle_.target) * (*cycle_.target - cycle_.initial_temperature));
    }
    soak.sample(row.time, moment.stored / steady.stored - soaked);
    face_swing.sample(row.time, row.faces.front());
    shell_swing.sample(row.time, row.faces.back());
    last = moment;
  });

  const UnitTable cycles = cycles_of(cycle_ends, available.has_value());
  UnitResult result{.figures = {{"warm_up_time", "s", warm.time()},
                                {"soak_time", "s", soak.time()},
                                {"face_temperature", "K", row.faces.front()},
                                {"shell_temperature", "K", row.faces.back()},
                                {"hottest_shell_temperature", "K", hottest_shell},
                                {"flux_in", "W/m2", row.flux_in},
                                {"flux_out", "W/m2", row.flux_out},
                                {"steady_flux", "W/m2", steady.flux},
                                {"heat_in", "J", row.heat_in},
                                {"stored_heat", "J", row.stored},
                                {"most_stored_heat", "J", most_stored},
                                {"steady_stored_heat", "J", area * steady.stored},
                                {"lost_heat", "J", row.lost}},
                    .tables = {history_of(rows, available.has_value()), std::move(section)}};
  if (cycle_.timing.cycles > 1) result.tables.push_back(cycles);
  if (cycle_.flame) {
    const double fuel = cycles.columns.back().values.back();
    result.figures.push_back({"fuel_per_cycle", "J", fuel});
    result.figures.push_back({"fuel_mass_per_cycle", "kg", fuel / lower_heating_value(cycle_.flame->fuel.composition)});
  }
  face_swing.add_figures("face", result.figures);
  shell_swing.add_figures("shell", result.figures);
  if (is_noticeable(last)) {
    result.heat_lost = row.lost / time;
    result.heat_terms = {{"from_furnace", -row.heat_in / time}, {"stored", row.stored / time}};
  }
  if (cycle_.target && std::isnan(warm.time())) {
    result.warnings.push_back(fmt::format(
        "the hot face does not reach its target of {:.0f} degC; lengthen the duration, or change the furnace's "
        "temperature",
        *cycle_.target - normal_temperature));
  }
  cycle_.lining.limits.check_shell(hottest_shell, "at its hottest", result.warnings);
  if (layers.front().is_coating) cycle_.lining.limits.check_coating(hottest_face, "at its hottest", result.warnings);
  return result;
}

}  // namespace kilnflow::physics::heating
