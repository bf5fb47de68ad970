#pragma once

#include "io/schema/forms.hpp"
#include "physics/units/heating/course.hpp"

/// The keys of what changes in time, for a run under a flame and for units alike.
namespace kilnflow::io::input {

[[nodiscard]] Form<double> time_span();

struct TimingEntry {
  Given<double> duration;
  int cycles = 1;
  Given<double> time_step;
  double initial_temperature = 293.15;
};

/// `usual_step` names the default of the step.
[[nodiscard]] Keys<TimingEntry> timing_keys(const char* usual_step);
/// The duration defaults to the end of the schedules. None after reporting an error at `owner`.
[[nodiscard]] std::optional<physics::Timing> settle_timing(TimingEntry& entry,
                                                           std::span<const physics::Schedule> schedules,
                                                           const Node& owner, Diagnostics& diagnostics);

/// One value, or rows of [time, value].
[[nodiscard]] Form<physics::Table> by_time(const Form<double>& value);

struct SwingEntry {
  double amplitude = 0.0;
  double period = 0.0;
};

[[nodiscard]] Form<SwingEntry> swing_form();
/// None after reporting a swing that leaves the range of temperatures.
[[nodiscard]] std::optional<physics::Schedule> temperature_schedule(const physics::Table& values,
                                                                    const Given<SwingEntry>& swing,
                                                                    Diagnostics& diagnostics);

/// What a face sees. Reading fills the part that it derives from.
struct SurroundingsEntry : physics::heating::Surroundings {
  Given<physics::Table> around;
  Given<physics::Table> of_face;
  Given<SwingEntry> swing;
  Given<double> stated_emissivity;
  Given<double> stated_convection;
};

[[nodiscard]] Form<SurroundingsEntry> surroundings_form();

}  // namespace kilnflow::io::input
