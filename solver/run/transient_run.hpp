#pragma once

#include <functional>
#include <span>

#include "solver/run/passing_warnings.hpp"
#include "solver/run/simulation.hpp"
#include "solver/run/transient_log.hpp"

namespace kilnflow::solver {

/// Follows the linings of a case in time. Each stage of each step is a steady flame between walls that answer as they
/// do over that stage, so the coupling is implicit and keeps the order of the steps. Collective, like `solve`.
class TransientRun {
 public:
  /// Gets the solution at the last of these times, which are those of all frames so far.
  using FrameWriter = std::function<void(const Solution& solution, std::span<const double> times)>;

  /// The case has a `transient`.
  TransientRun(const std::shared_ptr<const CaseDefinition>& definition, MPI_Comm communicator, const Observer& observer,
               FrameWriter write_frame);

  /// Another run lends only its fields, not its linings.
  void begin_at(const Origin& origin);

  /// The solution at the end, or at the instant at which the run stopped.
  [[nodiscard]] Solution solve();

 private:
  [[nodiscard]] Observer inner_observer();
  void serialise(Archive& archive);
  /// Throws `InvalidInput`.
  void set_inputs(physics::Instant instant);
  /// Solves the flame of the present stage and advances the linings. False if the run cannot go on.
  bool solve_stage(Solution& solution);
  void end_step(const StoredHeat::Totals& totals, Solution& solution);

  const Transient& transient_;
  MPI_Comm communicator_;
  Observer observer_;
  FrameWriter write_frame_;
  std::shared_ptr<StoredHeat> stored_heat_;
  TransientLog log_;
  PassingWarnings warnings_;
  Simulation simulation_;
  std::size_t flame_ = 0;  // the one under way: that of the start, and then one for each stage
  int iterations_ = 0;     // shown so far
};

}  // namespace kilnflow::solver
