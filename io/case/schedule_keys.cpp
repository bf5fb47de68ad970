#include "io/case/schedule_keys.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace kilnflow::io::input {
namespace {

constexpr Range times_of_a_run = between(0, 1e10);
constexpr double shortest_time = 1e-6;

bool settle_surroundings(const Node& node, SurroundingsEntry& entry, Diagnostics& diagnostics) {
  entry.holds_face = entry.of_face.valid;
  const auto schedule =
      temperature_schedule((entry.holds_face ? entry.of_face : entry.around).value, entry.swing, diagnostics);
  if (!schedule) return false;
  entry.temperature = *schedule;
  if (entry.holds_face) return true;
  entry.stated_emissivity.default_to(entry.emissivity);
  entry.stated_convection.default_to(entry.convection);
  entry.emissivity = entry.stated_emissivity.value;
  entry.convection = entry.stated_convection.value;
  if (entry.emissivity > 0.0 || entry.convection > 0.0) return true;
  diagnostics.error(node, "no heat passes here; give an emissivity or a convection above zero");
  return false;
}

}  // namespace

Form<double> time_span() { return quantity(time, between(shortest_time, times_of_a_run.high)); }

Keys<TimingEntry> timing_keys(const char* usual_step) {
  return {
      key("duration", &TimingEntry::duration, time_span(), "Of one cycle")
          .by_default("to the last row of the schedules"),
      key("cycles", &TimingEntry::cycles, count(1, 1000), "How often the schedules run, one after the other"),
      key("time-step", &TimingEntry::time_step, time_span(),
          "The longest; they are shorter after the start and after a jump")
          .by_default(usual_step),
      key("initial-temperature", &TimingEntry::initial_temperature, quantity(temperature, gas_temperatures),
          "Throughout"),
  };
}

std::optional<physics::Timing> settle_timing(TimingEntry& entry, std::span<const physics::Schedule> schedules,
                                             const Node& owner, Diagnostics& diagnostics) {
  double end = 0.0;
  for (const physics::Schedule& schedule : schedules) end = std::max(end, schedule.values.points().back().first);
  if (!entry.duration.given() && end < shortest_time) {
    diagnostics.error(owner, R"(the key "duration" is missing; add it, such as duration: 2 h)");
    return std::nullopt;
  }
  entry.duration.default_to(end);
  return physics::Timing{entry.duration.value, entry.cycles,
                         entry.time_step.valid ? std::optional(entry.time_step.value) : std::nullopt};
}

Form<physics::Table> by_time(const Form<double>& value) { return table("time", quantity(time, times_of_a_run), value); }

Form<SwingEntry> swing_form() {
  return section<SwingEntry>({
      key("amplitude", &SwingEntry::amplitude, quantity(temperature_difference, above(0)),
          "Of a cosine that is added, from its crest at the start")
          .required(),
      key("period", &SwingEntry::period, time_span(), "Of the cosine").required(),
  });
}

std::optional<physics::Schedule> temperature_schedule(const physics::Table& values, const Given<SwingEntry>& swing,
                                                      Diagnostics& diagnostics) {
  physics::Schedule schedule{values, swing.value.amplitude, swing.value.period};
  if (!swing.given() || (schedule.lowest() >= gas_temperatures.low && schedule.highest() <= gas_temperatures.high)) {
    return schedule;
  }
  diagnostics.error(*swing.node,
                    fmt::format("with this the temperature runs from {:g} to {:g} K; keep it within {:g} to {:g} K",
                                schedule.lowest(), schedule.highest(), gas_temperatures.low, gas_temperatures.high));
  return std::nullopt;
}

Form<SurroundingsEntry> surroundings_form() {
  const auto temperatures = by_time(quantity(temperature, gas_temperatures));
  Form<SurroundingsEntry> form = model_section<SurroundingsEntry>({
      key("temperature", &SurroundingsEntry::around, temperatures, "Of the gas and the walls around")
          .one_of("temperature")
          .required(),
      key("face-temperature", &SurroundingsEntry::of_face, temperatures, "Of the face itself")
          .one_of("temperature")
          .required(),
      key("swing", &SurroundingsEntry::swing, swing_form(), "Of that temperature").by_default("none"),
      key("emissivity", &SurroundingsEntry::stated_emissivity, quantity(fraction, between(0, 1)),
          "The exchange by radiation, over that between black bodies")
          .needs("temperature")
          .by_default("0.8"),
      key("convection", &SurroundingsEntry::stated_convection, quantity(heat_transfer, between(0, 1e7)), "From the gas")
          .needs("temperature")
          .by_default("0 W/(m2 K)"),
  });
  form.read = [read = form.read](const Node& node, SurroundingsEntry& entry, Diagnostics& diagnostics) {
    return read(node, entry, diagnostics) && settle_surroundings(node, entry, diagnostics);
  };
  return form;
}

}  // namespace kilnflow::io::input
