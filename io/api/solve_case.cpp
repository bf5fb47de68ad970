#include "io/api/solve_case.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "io/api/file_definition.hpp"
#include "io/api/set_points.hpp"
#include "io/results/series.hpp"
#include "solver/run/transient_run.hpp"

namespace kilnflow::io {
namespace {

solver::Solution solve_in_time(const CaseFile& file, MPI_Comm communicator, const solver::Observer& observer,
                               const solver::Origin& origin, const std::string& folder) {
  std::string fault;
  const auto write = [&](const solver::Solution& frame, std::span<const double> times) {
    try {
      if (!folder.empty()) write_frame(folder, frame, times, communicator);
    } catch (const std::runtime_error& error) {  // of all ranks
      if (fault.empty()) fault = error.what();
    }
  };
  solver::TransientRun run(std::make_shared<FileDefinition>(file), communicator, observer, write);
  run.begin_at(origin);
  solver::Solution solution = run.solve();
  if (!fault.empty()) solution.warnings.push_back(fmt::format("the series for ParaView lacks frames: {}", fault));
  return solution;
}

solver::Solution solve_steady(const CaseFile& file, MPI_Comm communicator, const solver::Observer& observer,
                              const solver::Origin& origin) {
  solver::Simulation simulation(std::make_shared<FileDefinition>(file), communicator, observer);
  simulation.begin_at(origin);
  simulation.solve();
  simulation.checkpoint_units();
  return simulation.take_solution();
}

/// Makes `file` the case of the record, and puts its warnings before those of the solution.
solver::Solution adopt(const CaseFile& file, RunRecord& record, solver::Solution solution) {
  record.resolved_case = file.resolved;
  record.models = file.models;
  solution.warnings.insert(solution.warnings.begin(), file.warnings.begin(), file.warnings.end());
  return solution;
}

}  // namespace

solver::Solution solve_case(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                            const solver::Observer& observer, const solver::Origin& origin, const std::string& folder) {
  if (file.problem.value().transient)
    return adopt(file, record, solve_in_time(file, communicator, observer, origin, folder));
  if (file.set_points.empty()) return adopt(file, record, solve_steady(file, communicator, observer, origin));
  solver::SetPointOutcome outcome = meet_set_points(file, record, communicator, observer, origin);
  return adopt(dynamic_cast<const FileDefinition&>(*outcome.solved).file(), record, std::move(outcome.solution));
}

}  // namespace kilnflow::io
