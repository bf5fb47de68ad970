#include "physics/units/exchangers/regenerator_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "physics/units/exchangers/common_flue.hpp"
#include "physics/units/exchangers/effectiveness.hpp"
#include "physics/units/table_of.hpp"

namespace kilnflow::physics::exchangers {
namespace {

UnitTable outlet_table(const std::string& name, const PeriodResult& period) {
  return table_of<Table::Point>(name, period.outlet.points(),
                                {{"time", "s", &Table::Point::first}, {"T_out", "K", &Table::Point::second}});
}

UnitTable brick_table(const std::string& name, const Cycle& cycle, const std::string& air) {
  UnitTable::Column areas{"area", "m2", {}}, zones{"zone", "", {}};
  double passed = 0.0;
  for (const CheckerCell& cell : cycle.cells) {
    areas.values.push_back(passed + 0.5 * cell.area);
    zones.values.push_back(static_cast<double>(cell.zone));
    passed += cell.area;
  }
  return {name, {areas, zones, {"T_after_flue", "K", cycle.flue.bricks}, {"T_after_" + air, "K", cycle.air.bricks}}};
}

void report_swing(const FlueSwing& swing, UnitResult& result) {
  using Instant = FlueSwing::Instant;
  result.figures.insert(result.figures.end(), {{"common_flue_least", "K", swing.least},
                                               {"common_flue_greatest", "K", swing.greatest},
                                               {"common_flue_time_mean", "K", swing.time_mean}});
  result.tables.push_back(table_of<Instant>(
      "common_flue", swing.history,
      {{"time", "s", &Instant::time}, {"mass_flow", "kg/s", &Instant::mass_flow}, {"T", "K", &Instant::temperature}}));
}

/// Pa, with the gas at the mean temperature of the balls. Channels are taken to lose nothing.
double drop_in_balls(const Regenerator& regenerator, const Cycle& cycle, const GasFlow& flow, const char* name) {
  double drop = 0.0;
  for (std::size_t cell = 0; cell < cycle.cells.size() && flow.mass_flow > 0.0; ++cell) {
    const std::optional<BallBed>& balls = regenerator.zones[cycle.cells[cell].zone].balls;
    const double temperature = 0.5 * (cycle.flue.bricks[cell] + cycle.air.bricks[cell]);
    if (balls) drop += cycle.cells[cell].area * balls->pressure_loss(flow, temperature);
  }
  // The density falls with the pressure, so it is the square of that which falls evenly.
  const double left = 1.0 - 2.0 * drop / flow.pressure;
  if (left > 0.0) return flow.pressure * (1.0 - std::sqrt(left));
  throw UnitError("checker",
                  fmt::format("the balls would take all the pressure of the {}; widen their cross-section", name));
}

ProcessStream leaving(ProcessStream stream, const PeriodResult& period, double drop) {
  stream.pressure -= drop;
  return stream.with_temperature(period.mixed_temperature);
}

/// One chamber's cycle, for steady streams. One chamber heats air at any time, so as many take flue gas on average as
/// the one period is times the other.
class Chamber {
 public:
  Chamber(const Regenerator& regenerator, const ProcessStream& air, const ProcessStream& flue,
          std::span<const double> levels)
      : air_(GasFlow::of(air)),
        flue_(GasFlow::of(flue.with_flow(flue.mass_flow * regenerator.air_period / regenerator.flue_period))),
        greatest_duty_(greatest_duty(air_, GasFlow::of(flue))),
        turn_(regenerator.air_period),
        cycle_(cyclic_state(regenerator, air_, flue_, levels)) {
    if (!cycle_.converged) {
      throw UnitError("checker", "no cyclic state was found; check the flows, or use more cells and steps");
    }
    air_drop_ = drop_in_balls(regenerator, cycle_, air_, "air");
    flue_drop_ = drop_in_balls(regenerator, cycle_, flue_, "flue gas");
  }

  [[nodiscard]] const Cycle& cycle() const { return cycle_; }
  /// The steady streams, as they leave.
  [[nodiscard]] ProcessStream heated(const ProcessStream& air) const { return leaving(air, cycle_.air, air_drop_); }
  [[nodiscard]] ProcessStream cooled(const ProcessStream& flue) const { return leaving(flue, cycle_.flue, flue_drop_); }
  [[nodiscard]] Discharge discharge() const { return {flue_.gas.thermo, flue_.mass_flow, cycle_.flue.outlet}; }

  /// `air` is the name of the heated stream, and `section` may be empty.
  void report(const std::string& air, const std::string& section, UnitResult& result) const {
    std::string prefix = section.empty() ? "" : section + "_";
    std::replace(prefix.begin(), prefix.end(), '-', '_');
    const double duty = cycle_.air.heat / turn_;
    result.heat_lost += cycle_.loss / turn_;
    result.figures.insert(result.figures.end(),
                          {{prefix + "duty", "W", duty},
                           {prefix + "effectiveness", "", greatest_duty_ == 0.0 ? 0.0 : duty / greatest_duty_},
                           {prefix + "heat_per_cycle", "J", cycle_.air.heat}});
    const auto add = [&](const std::string& stream, const PeriodResult& period, const GasFlow& flow, double drop) {
      result.figures.insert(result.figures.end(), {{stream + "_start", "K", period.first_temperature()},
                                                   {stream + "_time_mean", "K", period.mean_temperature},
                                                   {stream + "_end", "K", period.last_temperature()}});
      result.tables.push_back(outlet_table(stream + "_period", period));
      if (flow.mass_flow == 0.0) return;
      result.figures.push_back({stream + "_reduced_length", "", period.reduced_length});
      result.figures.push_back({stream + "_reduced_period", "", period.reduced_period});
      if (drop > 0.0) result.figures.push_back({stream + "_pressure_drop", "Pa", drop});
    };
    add(prefix + air, cycle_.air, air_, air_drop_);
    add(prefix + "flue", cycle_.flue, flue_, flue_drop_);
    result.tables.push_back(brick_table(prefix + "bricks", cycle_, air));

    std::vector<std::string> warnings = cycle_.warnings;
    warn_of_condensation(flue_, cycle_.flue.first_temperature(), "flue gas", warnings);
    warn_of_condensation(air_, cycle_.air.first_temperature(), air.c_str(), warnings);
    const std::string place = section.empty() ? "" : "in sections." + section + " ";
    for (const std::string& warning : warnings) result.warnings.push_back(place + warning);
  }

 private:
  GasFlow air_;
  GasFlow flue_;
  double greatest_duty_;
  double turn_;  // s in which the chambers together go through one cycle
  Cycle cycle_;
  double air_drop_ = 0.0;  // Pa
  double flue_drop_ = 0.0;
};

}  // namespace

Ports RegeneratorUnit::ports() const {
  Ports ports;
  OutletPort flue{.name = "flue"};
  for (const Section& section : sections_) {
    const std::string prefix = section.name.empty() ? "" : section.name + "-";
    ports.outlets.push_back({prefix + "air", {ports.inlets.size()}});
    ports.inlets.push_back({.name = prefix + "air"});
    flue.carries.push_back(ports.inlets.size());
    ports.inlets.push_back({.name = prefix + "flue"});
  }
  ports.outlets.push_back(flue);
  return ports;
}

UnitResult RegeneratorUnit::evaluate(const UnitInput& input, UnitState& state) const {
  UnitResult result;
  UnitState levels;
  std::vector<ProcessStream> flues;
  std::vector<Discharge> discharges;
  for (std::size_t index = 0; index < sections_.size(); ++index) {
    const Section& section = sections_[index];
    const ProcessStream& air = input.inlets[2 * index];
    const ProcessStream& flue = input.inlets[2 * index + 1];
    const std::size_t cells = section.chamber.cells;
    const bool warm = state.size() >= levels.size() + cells;
    const Chamber chamber(section.chamber, air, flue,
                          warm ? std::span(state).subspan(levels.size(), cells) : std::span<double>());
    levels.insert(levels.end(), chamber.cycle().levels.begin(), chamber.cycle().levels.end());
    chamber.report("air", section.name, result);
    result.outlets.push_back(chamber.heated(air));
    flues.push_back(chamber.cooled(flue));
    discharges.push_back(chamber.discharge());
  }
  result.outlets.push_back(flues.size() == 1 ? flues.front() : mixed_streams(flues));
  if (flues.size() > 1) report_swing(sectional_flue(discharges, sections_.front().chamber.flue_period), result);
  state = std::move(levels);
  return result;
}

Ports StoveBlock::ports() const { return {{{.name = "blast"}, {.name = "flue"}}, {{"blast", {0}}, {"flue", {1}}}}; }

UnitResult StoveBlock::evaluate(const UnitInput& input, UnitState& state) const {
  const ProcessStream& blast = input.inlets.front();
  const ProcessStream& flue = input.inlets.back();
  const Chamber stove(stove_, blast, flue, state);
  UnitResult result{.outlets = {stove.heated(blast), stove.cooled(flue)}};
  stove.report("blast", "", result);
  const Discharge discharge = stove.discharge();
  report_swing(block_flue(discharge, stove_.flue_period, stove_.air_period), result);
  result.figures.insert(result.figures.end(),
                        {{"stoves_firing", "", stove_.flue_period / stove_.air_period},
                         {"flue_per_stove", "Nm3/s", discharge.mass_flow / normal_density(discharge.thermo)},
                         {"changeover", "s", std::max((stoves_ - 1) * stove_.air_period - stove_.flue_period, 0.0)}});
  state = stove.cycle().levels;
  return result;
}

}  // namespace kilnflow::physics::exchangers
