#include "solver/run/simulation.hpp"

#include <utility>

#include "solver/fv/archive.hpp"
#include "solver/plant/network.hpp"
#include "solver/run/fuel_accounts.hpp"
#include "solver/run/plant_report.hpp"

namespace kilnflow::solver {

Simulation::Simulation(std::shared_ptr<const CaseDefinition> definition, MPI_Comm communicator,
                       const Observer& observer)
    : given_(std::move(definition)), present_(given_), observer_(observer), solver_(communicator, observer) {}

void Simulation::set(std::span<const Input> inputs) {
  std::vector<Input> all = inputs_;
  for (const Input& input : inputs) {
    std::erase_if(all, [&](const Input& earlier) { return earlier.path == input.path; });
    all.push_back(input);
  }
  if (all == inputs_) return;
  present_ = given_->with(all);
  inputs_ = std::move(all);
}

void Simulation::redefine(std::shared_ptr<const CaseDefinition> definition) {
  present_ = given_ = std::move(definition);
  inputs_.clear();
}

int Simulation::coarser_meshes() const { return problem().has_domain() ? solver_.coarser_meshes(problem()) : 0; }

void Simulation::begin_at(const Origin& origin) {
  if (origin.archive == nullptr) return;
  if (origin.is_own) return solver_.resume(*origin.archive);
  solver_.start_from(*origin.archive);
}

const Solution& Simulation::solve(const Effort& effort) {
  solved_ = present_;
  solution_ = {};  // frees the last fields first
  Case instant = problem();
  instant.stored_heat = stored_heat_;
  solution_ = instant.has_domain() ? solver_.solve(instant, effort) : solution_without_domain(instant);
  account_for_fuels(instant, solution_);
  return solution_;
}

Solution Simulation::take_solution() { return std::exchange(solution_, {}); }

void Simulation::checkpoint_units() const {
  if (!observer_.checkpoint || !solved_ || solved_->problem().has_domain()) return;
  observer_.checkpoint([&](Archive& archive) { Network(*solved_->problem().network).serialise(archive); });
}

}  // namespace kilnflow::solver
