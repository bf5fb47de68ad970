#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "physics/numerics/table.hpp"

/// What changes in time, and the steps in which it is followed.
namespace kilnflow::physics {

struct Instant {
  double time = 0.0;      // s since the start
  double in_cycle = 0.0;  // s since the schedules last began
};

/// A value by the time in the cycle, plus a cosine of the time since the start.
struct Schedule {
  Table values{0.0};
  double amplitude = 0.0;
  double period = 0.0;  // zero without a cosine

  [[nodiscard]] double operator()(Instant instant) const;
  [[nodiscard]] double lowest() const;
  [[nodiscard]] double highest() const;
};

struct TimeStep {
  int cycle = 0;
  double cycle_start = 0.0;
  double from = 0.0;  // within the cycle
  double to = 0.0;

  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] double end() const { return cycle_start + to; }
  /// At a share of the step. Its end still belongs to it where a schedule jumps.
  [[nodiscard]] Instant at(double share) const;
};

struct Timing {
  double duration = 0.0;  // of one cycle
  int cycles = 1;
  std::optional<double> longest_step;
};

/// How finely time is divided where the case does not say.
struct StepRule {
  int in_cycle;   // steps, at the least
  int in_period;  // of a cosine
  double first;   // the step after the start or a jump, over the longest
  double growth;  // by this share of the time since then
};

/// Steps that end on every row of the schedules. Empty if there would be more than `most`.
[[nodiscard]] std::vector<TimeStep> time_steps(const Timing& timing, std::span<const Schedule> schedules,
                                               const StepRule& rule, std::size_t most);

/// "fault; remedy"
[[nodiscard]] std::string too_many_steps_text(std::size_t most);

/// In the unit that suits it.
[[nodiscard]] std::string time_text(double seconds);

/// Finds when a quantity that is sampled in time first rises through zero.
class Crossing {
 public:
  void sample(double time, double value);
  /// NaN until then.
  [[nodiscard]] double time() const;

 private:
  std::optional<Table::Point> last_;
  std::optional<double> found_;
};

}  // namespace kilnflow::physics
