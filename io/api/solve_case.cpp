#include "io/api/solve_case.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "io/api/set_points.hpp"
#include "io/results/series.hpp"
#include "solver/fv/archive.hpp"
#include "solver/plant/network.hpp"
#include "solver/run/plant_report.hpp"
#include "solver/run/transient_run.hpp"

namespace kilnflow::io {
namespace {

solver::Solution solve_in_time(const solver::Case& problem, MPI_Comm communicator, const solver::Observer& observer,
                               const Origin& origin) {
  std::string fault;
  solver::TransientRun run(problem, communicator, observer, [&](const solver::Solution& frame, auto times) {
    try {
      write_frame(origin.folder, frame, times, communicator);
    } catch (const std::runtime_error& error) {  // of all ranks
      if (fault.empty()) fault = error.what();
    }
  });
  origin.begin(run);
  solver::Solution solution = run.solve();
  if (!fault.empty()) solution.warnings.push_back(fmt::format("the series for ParaView lacks frames: {}", fault));
  return solution;
}

solver::Solution solve_steady(const solver::Case& problem, MPI_Comm communicator, const solver::Observer& observer,
                              const Origin& origin) {
  if (!problem.has_domain()) {
    checkpoint_units(problem, observer);
    return solver::solution_of(*problem.network);
  }
  solver::SteadySolver solver(communicator, observer);
  origin.begin(solver);
  return solver.solve(problem);
}

}  // namespace

void checkpoint_units(const solver::Case& problem, const solver::Observer& observer) {
  if (!observer.checkpoint) return;
  observer.checkpoint([&](solver::Archive& archive) { solver::Network(*problem.network).serialise(archive); });
}

void adopt(const CaseFile& file, RunRecord& record, solver::Solution& solution) {
  record.resolved_case = file.resolved;
  record.models = file.models;
  solution.warnings.insert(solution.warnings.begin(), file.warnings.begin(), file.warnings.end());
}

solver::Solution solve_case(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                            const solver::Observer& observer, const Origin& origin) {
  const solver::Case& problem = file.problem.value();
  if (!problem.transient && !file.set_points.empty())
    return meet_set_points(file, record, communicator, observer, origin);
  solver::Solution solution =
      (problem.transient ? solve_in_time : solve_steady)(problem, communicator, observer, origin);
  adopt(file, record, solution);
  return solution;
}

}  // namespace kilnflow::io
