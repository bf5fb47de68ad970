#pragma once

#include "solver/models/walls/stored_heat.hpp"
#include "solver/run/case.hpp"
#include "solver/run/plant_result.hpp"
#include "solver/run/transient_settings.hpp"

namespace kilnflow::solver {

/// What a run in time has found so far: a row for the start and for each step. Heat is summed with the weights of the
/// steps' own stages, so the sums balance as well as each flame does.
class TransientLog {
 public:
  explicit TransientLog(const Transient& transient) : transient_(transient) {}

  /// A stage whose flows last for `seconds`.
  void add_stage(const Solution& solution, const StoredHeat::Totals& linings, double seconds);
  /// The last stage ends a step.
  void add_row() { rows_.push_back(now_); }

  /// Since the start, as far as the last row.
  [[nodiscard]] UnitReport report() const;
  /// Adds those about the whole run.
  void add_warnings(std::vector<std::string>& warnings) const;
  void serialise(Archive& archive);

 private:
  struct Row {
    // At the instant
    double firing_rate = 0.0;
    double flue_temperature = 0.0;
    double mean_face = 0.0;
    double hottest_face = 0.0;
    double hottest_shell = 0.0;
    double taking = 0.0;  // W
    double losing = 0.0;
    // J since the start
    double fuel = 0.0;
    double preheat = 0.0;
    double flue = 0.0;
    double elsewhere = 0.0;  // to loads, to walls without layers and through openings
    double taken = 0.0;
    double lost = 0.0;
    double stored = 0.0;
    double mass_imbalance = 0.0;  // the worst so far
  };

  [[nodiscard]] physics::Instant instant_of(std::size_t row) const;
  [[nodiscard]] double time_of(std::size_t row) const { return row == 0 ? 0.0 : transient_.steps[row - 1].end(); }
  [[nodiscard]] double warm_up_time() const;
  [[nodiscard]] physics::UnitTable history() const;
  /// What each cycle that has ended adds to the sums.
  [[nodiscard]] std::vector<Row> cycles() const;

  const Transient& transient_;
  Row now_;
  std::vector<Row> rows_;
};

}  // namespace kilnflow::solver
