#include "solver/run/transient_log.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/units/table_of.hpp"
#include "solver/fv/archive.hpp"

namespace kilnflow::solver {

void TransientLog::add_stage(const Solution& solution, const StoredHeat::Totals& linings, double seconds) {
  double firing_rate = 0.0, outflow = 0.0, warmth = 0.0;
  for (const BoundaryResult& boundary : solution.boundaries) {
    now_.elsewhere += seconds * (boundary.heat_convective + boundary.heat_radiative);
    if (boundary.kind == BoundaryKind::inlet) {
      firing_rate -= boundary.heat_chemical;
      now_.preheat -= seconds * boundary.heat_sensible;
    } else if (boundary.kind == BoundaryKind::outlet) {
      now_.flue += seconds * (boundary.heat_sensible + boundary.heat_chemical);
      outflow += std::max(boundary.mass_flow, 0.0);
      warmth += std::max(boundary.mass_flow, 0.0) * boundary.temperature.value_or(0.0);
    } else {
      now_.elsewhere += seconds * boundary.heat_sensible;
    }
  }
  now_.firing_rate = firing_rate;
  now_.flue_temperature = outflow > 0.0 ? warmth / outflow : NAN;
  now_.mean_face = linings.mean_face;
  now_.hottest_face = linings.hottest_face;
  now_.hottest_shell = linings.hottest_shell;
  now_.taking = linings.taken;
  now_.losing = linings.lost;
  now_.fuel += seconds * firing_rate;
  now_.elsewhere -= seconds * (linings.taken + solution.heat_source);
  now_.taken += seconds * linings.taken;
  now_.lost += seconds * linings.lost;
  now_.stored = linings.stored;
  now_.mass_imbalance = std::max(now_.mass_imbalance, solution.balance.mass);
}

physics::Instant TransientLog::instant_of(std::size_t row) const {
  return row == 0 ? physics::Instant{} : transient_.steps[row - 1].at(1.0);
}

double TransientLog::warm_up_time() const {
  physics::Crossing crossing;
  for (std::size_t row = 0; transient_.target && row < rows_.size(); ++row) {
    const double target = *transient_.target;
    crossing.sample(time_of(row), (rows_[row].mean_face - target) * (target - transient_.initial_temperature));
  }
  return crossing.time();
}

physics::UnitTable TransientLog::history() const {
  const auto index_of = [&](const Row& row) { return static_cast<std::size_t>(&row - rows_.data()); };
  std::vector<physics::ColumnOf<Row>> columns{{"time", "s", [&](const Row& row) { return time_of(index_of(row)); }},
                                              {"firing_rate", "W", &Row::firing_rate},
                                              {"T_flue", "K", &Row::flue_temperature},
                                              {"T_face", "K", &Row::mean_face},
                                              {"T_face_hottest", "K", &Row::hottest_face},
                                              {"T_shell_hottest", "K", &Row::hottest_shell},
                                              {"heat_flow_in", "W", &Row::taking},
                                              {"heat_flow_out", "W", &Row::losing},
                                              {"heat_in", "J", &Row::taken},
                                              {"stored", "J", &Row::stored},
                                              {"lost", "J", &Row::lost},
                                              {"fuel", "J", &Row::fuel}};
  for (const Transient::Input& input : transient_.inputs) {
    columns.push_back({"schedule_" + input.name, input.units,
                       [&](const Row& row) { return input.schedule(instant_of(index_of(row))); }});
  }
  return physics::table_of("history", rows_, columns);
}

std::vector<TransientLog::Row> TransientLog::cycles() const {
  const std::vector<physics::TimeStep>& steps = transient_.steps;
  std::vector<Row> cycles;
  Row before;
  for (std::size_t row = 1; row < rows_.size(); ++row) {
    if (row < steps.size() && steps[row].cycle == steps[row - 1].cycle) continue;
    Row& cycle = cycles.emplace_back(rows_[row]);
    for (const auto sum : {&Row::fuel, &Row::taken, &Row::stored, &Row::lost}) cycle.*sum -= before.*sum;
    before = rows_[row];
  }
  return cycles;
}

UnitReport TransientLog::report() const {
  UnitReport report{.name = "transient", .type = "transient"};
  if (rows_.empty()) return report;
  const Row& last = rows_.back();
  const double time = time_of(rows_.size() - 1);
  const std::vector<Row> by_cycle = cycles();
  const auto highest = [&](double Row::*member) { return std::ranges::max(rows_, {}, member).*member; };
  // Over cycles the heat stored may come back to nothing, so the most that it was is the measure.
  const double most_stored = std::max(highest(&Row::stored), -std::ranges::min(rows_, {}, &Row::stored).stored);
  report.evaluations = static_cast<int>(1 + physics::Stages::instant.size() * (rows_.size() - 1));
  report.figures = {{"time", "s", time},
                    {"warm_up_time", "s", warm_up_time()},
                    {"face_temperature", "K", last.mean_face},
                    {"hottest_face_temperature", "K", highest(&Row::hottest_face)},
                    {"hottest_shell_temperature", "K", highest(&Row::hottest_shell)},
                    {"heat_in", "J", last.taken},
                    {"stored_heat", "J", last.stored},
                    {"most_stored_heat", "J", highest(&Row::stored)},
                    {"lost_heat", "J", last.lost},
                    {"fuel", "J", last.fuel},
                    {"fuel_per_cycle", "J", by_cycle.empty() ? NAN : by_cycle.back().fuel},
                    {"storage_imbalance", "", std::abs(last.taken - last.lost - last.stored) / most_stored}};
  report.tables = {history()};
  if (transient_.steps.back().cycle > 0) {
    report.tables.push_back(physics::table_of<Row>(
        "cycles", by_cycle,
        {{"cycle", "", [&](const Row& row) { return 1.0 + static_cast<double>(&row - by_cycle.data()); }},
         {"heat_in", "J", &Row::taken},
         {"stored", "J", &Row::stored},
         {"lost", "J", &Row::lost},
         {"fuel", "J", &Row::fuel}}));
  }
  if (time == 0.0) return report;

  report.heat_lost = last.lost / time;
  report.heat_terms = {{"fuel", -last.fuel / time},
                       {"preheat", -last.preheat / time},
                       {"flue_gas", last.flue / time},
                       {"loads_and_other_walls", last.elsewhere / time},
                       {"stored", last.stored / time}};
  if (constexpr double round_off = 1e-7; std::abs(last.elsewhere) < round_off * std::abs(last.taken)) {
    std::erase_if(report.heat_terms,
                  [](const physics::HeatTerm& term) { return term.name == "loads_and_other_walls"; });
  }
  double left = report.heat_lost, largest = std::abs(left);
  for (const physics::HeatTerm& term : report.heat_terms) {
    left += term.watts;
    largest = std::max(largest, std::abs(term.watts));
  }
  report.balance = {.mass = last.mass_imbalance, .energy = std::abs(left) / largest};
  return report;
}

void TransientLog::add_warnings(std::vector<std::string>& warnings) const {
  if (!transient_.target || !std::isnan(warm_up_time())) return;
  warnings.push_back(
      fmt::format("transient: the hot faces do not reach their target of {:.0f} degC; lengthen the duration, or change "
                  "the firing",
                  *transient_.target - physics::normal_temperature));
}

void TransientLog::serialise(Archive& archive) {
  rows_.push_back(now_);
  for (const auto& [name, member] : {std::pair{"firing_rate", &Row::firing_rate},
                                     {"flue_temperature", &Row::flue_temperature},
                                     {"mean_face", &Row::mean_face},
                                     {"hottest_face", &Row::hottest_face},
                                     {"hottest_shell", &Row::hottest_shell},
                                     {"taking", &Row::taking},
                                     {"losing", &Row::losing},
                                     {"fuel", &Row::fuel},
                                     {"preheat", &Row::preheat},
                                     {"flue", &Row::flue},
                                     {"elsewhere", &Row::elsewhere},
                                     {"taken", &Row::taken},
                                     {"lost", &Row::lost},
                                     {"stored", &Row::stored},
                                     {"mass_imbalance", &Row::mass_imbalance}}) {
    std::vector<double> column(rows_.size());
    std::ranges::transform(rows_, column.begin(), member);
    archive.numbers(fmt::format("transient/log/{}", name), column);
    rows_.resize(std::max<std::size_t>(column.size(), 1));
    for (std::size_t row = 0; row < column.size(); ++row) rows_[row].*member = column[row];
  }
  now_ = rows_.back();
  rows_.pop_back();
}

}  // namespace kilnflow::solver
