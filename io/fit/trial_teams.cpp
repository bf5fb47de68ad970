#include "io/fit/trial_teams.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>

#include "io/api/file_definition.hpp"
#include "io/formats/collective.hpp"
#include "io/text/figures.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

using solver::fit::Trial;

constexpr double noise_of_plants = 1e-5;  // a kiln's burning temperature is found to about this

/// The most ranks up to `most` among which the mesh of every point can be divided.
int dividing_ranks(const Search& search, int most) {
  for (int ranks = most; ranks > 0; --ranks) {
    const auto divides = [ranks](const OperatingPoint& point) {
      const solver::Case& problem = point.at_start.problem.value();
      return (problem.has_domain() ? solver::usable_ranks(problem, ranks) : 1) == ranks;
    };
    if (std::ranges::all_of(search.points, divides)) return ranks;
  }
  throw std::invalid_argument("mesh.ranks asks for more ranks than a point has; raise --ranks-per-point");
}

int ranks_of_team(const Search& search, std::optional<int> asked) {
  const int ranks = size_of(MPI_COMM_WORLD);
  if (asked.value_or(1) > ranks) {
    throw std::invalid_argument(fmt::format("--ranks-per-point: only {} started; start more, as with mpirun -np {}",
                                            counted(ranks, "rank"), asked.value_or(1)));
  }
  double bytes = 0.0;
  int least = 1;
  for (const OperatingPoint& point : search.points) {
    const solver::Case& problem = point.at_start.problem.value();
    if (problem.has_domain()) bytes = std::max(bytes, solver::preview(problem).bytes);
    least = std::max(least, std::max(problem.mesh.ranks_r, 1) * std::max(problem.mesh.ranks_theta, 1));
  }
  const double memory = search.common.base.memory;
  if (const auto shortage = memory_shortage(bytes, memory)) throw std::invalid_argument(*shortage);
  least = std::max(least, static_cast<int>(std::ceil(ranks * bytes / memory)));
  const auto fitted = static_cast<int>(std::ranges::count(search.points, false, &OperatingPoint::is_predicted));
  return dividing_ranks(search, asked.value_or(std::min(std::max(ranks / fitted, least), ranks)));
}

/// A set-point is met only to its tolerance, and the other results are as uncertain.
double noise_of(const CaseFile& file) {
  const solver::Case& problem = file.problem.value();
  double noise = problem.has_domain() ? problem.controls.tolerance : noise_of_plants;
  for (const SetPoint& point : file.set_points) {
    if (point.target != 0.0) noise = std::max(noise, point.tolerance / std::abs(point.target));
  }
  return noise;
}

}  // namespace

TrialTeams::TrialTeams(const Search& search, const std::string& folder, std::optional<int> ranks_per_point,
                       TrialSolver::Deadline deadline)
    : search_(search),
      journal_(search, folder, MPI_COMM_WORLD),
      team_size_(ranks_of_team(search, ranks_per_point)),
      teams_(size_of(MPI_COMM_WORLD) / team_size_),
      team_(std::min(rank_of(MPI_COMM_WORLD) / team_size_, teams_)),
      ranks_(Communicator::of_group(team_, MPI_COMM_WORLD)),
      solver_(search, ranks_, deadline) {}

solver::fit::Experiment TrialTeams::experiment() {
  solver::fit::Experiment experiment{.solve = [this](std::span<const Trial> trials) { return answer(trials); },
                                     .coarser_meshes = search_.coarse_meshes ? std::numeric_limits<int>::max() : 0,
                                     .starts = search_.starts};
  for (const OperatingPoint& point : search_.points) {
    const CaseFile& file = point.at_start;
    experiment.noise = std::max(experiment.noise, noise_of(file));
    if (team_ != 0) continue;
    // A search for set-points and a run in time choose their own meshes.
    const bool is_steady = file.set_points.empty() && !file.problem.value().transient;
    const int meshes =
        is_steady ? solver::Simulation(std::make_shared<FileDefinition>(file), ranks_).coarser_meshes() : 0;
    experiment.coarser_meshes = std::min(experiment.coarser_meshes, meshes);
  }
  MPI_Bcast(&experiment.coarser_meshes, 1, MPI_INT, 0, MPI_COMM_WORLD);
  return experiment;
}

std::vector<std::string> TrialTeams::warnings(std::size_t point, const std::vector<double>& inputs) const {
  const TrialRecord* record = journal_.find(journal_.key_of({point, inputs}));
  return record != nullptr ? record->warnings : std::vector<std::string>();
}

/// A point stays with one team, which has its last fields. Teams to spare take shares of its trials.
bool TrialTeams::solve(const std::vector<const Trial*>& trials) {
  std::map<std::size_t, std::size_t> dealt;
  for (const Trial* trial : trials) dealt[trial->point] = 0;
  const std::size_t sharing = std::max<std::size_t>(teams_ / dealt.size(), 1);
  std::string lines;
  int is_stopped = 0;
  std::string fault;
  for (const Trial* trial : trials) {
    const std::size_t team = (trial->point + dealt.size() * (dealt[trial->point]++ % sharing)) % teams_;
    if (static_cast<int>(team) != team_ || is_stopped != 0 || !fault.empty()) continue;
    try {
      const std::optional<TrialRecord> record = solver_.solve(*trial);
      is_stopped = record ? 0 : 1;
      if (record) on_first_rank(ranks_, [&] { lines += journal_.write(*trial, *record, team_); });
    } catch (const std::exception& error) {  // the other teams are busy, and must hear of it when they are done
      fault = dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory; raise --ranks-per-point"
                                                                     : error.what();
    }
  }
  MPI_Request all_done = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &is_stopped, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD, &all_done);
  wait_idly(all_done);
  on_every_rank(MPI_COMM_WORLD, [&] {
    if (!fault.empty()) throw std::runtime_error(fault);
  });
  for (int team = 0; team < teams_; ++team) {
    std::string theirs = lines;
    broadcast(theirs, team * team_size_, MPI_COMM_WORLD);
    journal_.take_up(theirs);
  }
  return is_stopped == 0;
}

std::vector<solver::fit::TrialResult> TrialTeams::answer(std::span<const Trial> trials) {
  std::vector<std::string> keys;
  std::set<std::string> missing;
  std::vector<const Trial*> open;
  for (const Trial& trial : trials) {
    const std::string& key = keys.emplace_back(journal_.key_of(trial));
    if (journal_.find(key) == nullptr && missing.insert(key).second) open.push_back(&trial);
  }
  const bool is_whole = open.empty() || solve(open);
  std::vector<solver::fit::TrialResult> results;
  for (std::size_t index = 0; index < trials.size(); ++index) {
    const TrialRecord* record = journal_.find(keys[index]);
    if (record == nullptr) continue;
    if (used_.insert(keys[index]).second) {
      solved_ += missing.count(keys[index]);
      failed_ += record->values.empty() ? 1 : 0;
    }
    solver::fit::TrialResult& result = results.emplace_back(solver::fit::TrialResult{record->values});
    if (!record->values.empty()) continue;
    const std::string& name = search_.points[trials[index].point].name;
    result.failure = fmt::format("with {}{}: {}", search_.inputs_text(trials[index].inputs),
                                 name.empty() ? "" : " at the point " + input::in_quotes(name), record->failure);
  }
  if (!is_whole) throw SearchStopped{};
  return results;
}

}  // namespace kilnflow::io
