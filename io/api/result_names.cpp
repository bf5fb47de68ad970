#include "io/api/result_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/api/failure.hpp"
#include "io/results/summary.hpp"
#include "io/text/figures.hpp"
#include "mesh/session.hpp"
#include "solver/run/plant_report.hpp"
#include "solver/run/steady_solver.hpp"

namespace kilnflow::io {
namespace {

solver::Solution rough_solution(solver::Case problem) {
  if (!problem.has_domain()) return solver::solution_of(*problem.network);
  problem.controls.tolerance = 1e-2;
  problem.controls.max_iterations = std::min(problem.controls.max_iterations, 100);
  const mesh::Session session;
  solver::SteadySolver solver(MPI_COMM_SELF, {});
  return solver.solve(problem, {.coarsening = solver.coarser_meshes(problem), .slack = 2.0});
}

}  // namespace

void check_result_names(const CaseFile& file) {
  if (!file.problem || file.set_points.empty()) return;
  const solver::Solution solution = rough_solution(*file.problem);
  if (!solution.failure.empty()) return;  // it may lack results that another trial has
  std::string message;
  long errors = 0;
  for (const SetPoint& point : file.set_points) {
    const NamedResult found = find_result(solution, point.result);
    if (found.fault.empty()) continue;
    message += point.result_error(found.fault) + '\n';
    ++errors;
  }
  if (errors > 0) throw CaseErrors(fmt::format("{}kilnflow: {} in the case", message, counted(errors, "error")));
}

}  // namespace kilnflow::io
