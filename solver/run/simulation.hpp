#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "solver/run/case_definition.hpp"
#include "solver/run/steady_solver.hpp"

namespace kilnflow::solver {

/// Where a run begins.
struct Origin {
  Archive* archive = nullptr;  // a checkpoint, unless it starts afresh; it must last until the first solve
  bool is_own = false;         // of this very case, to be resumed
};

/// The steady state of a case as a function of its inputs: set some, solve, read results. Each solve starts from the
/// fields of the one before. Collective if the case has a domain.
class Simulation {
 public:
  Simulation(std::shared_ptr<const CaseDefinition> definition, MPI_Comm communicator, const Observer& observer = {});

  /// Inputs keep their values until they are set again. Those that are valid only together are set in one call.
  /// Throws `InvalidInput`, and then changes nothing.
  void set(std::span<const Input> inputs);
  void set(const Input& input) { set(std::span(&input, 1)); }
  /// Goes on with another definition of a like case, and drops the inputs that have been set.
  void redefine(std::shared_ptr<const CaseDefinition> definition);
  /// With the inputs that have been set.
  [[nodiscard]] const Case& problem() const { return present_->problem(); }
  /// The number of nested meshes below the case's own.
  [[nodiscard]] int coarser_meshes() const;

  /// For the next solve.
  void begin_at(const Origin& origin);
  /// Makes each solve one instant of a run in time, between linings that hold this heat.
  void follow(std::shared_ptr<const StoredHeat> stored_heat) { stored_heat_ = std::move(stored_heat); }
  const Solution& solve(const Effort& effort = {});

  // Of the last solve.
  /// Null before the first.
  [[nodiscard]] const std::shared_ptr<const CaseDefinition>& solved() const { return solved_; }
  [[nodiscard]] NamedResult result(const std::string& name) const { return present_->result(solution_, name); }
  /// No result can be read after this.
  [[nodiscard]] Solution take_solution();
  [[nodiscard]] const Level& level() const { return solver_.level(); }
  /// Offers the observer the state of units that run alone. They have no iterations between which to do so.
  void checkpoint_units() const;

 private:
  std::shared_ptr<const CaseDefinition> given_;
  std::vector<Input> inputs_;  // one for each path, the one set last at the end
  std::shared_ptr<const CaseDefinition> present_;
  std::shared_ptr<const CaseDefinition> solved_;
  std::shared_ptr<const StoredHeat> stored_heat_;
  Observer observer_;
  SteadySolver solver_;
  Solution solution_;
};

}  // namespace kilnflow::solver
