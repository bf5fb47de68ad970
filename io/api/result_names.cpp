#include "io/api/result_names.hpp"

#include <fmt/format.h>

#include <optional>

#include "io/api/failure.hpp"
#include "io/results/summary.hpp"
#include "io/text/figures.hpp"
#include "mesh/session.hpp"
#include "solver/run/set_point_search.hpp"

namespace kilnflow::io {

void check_result_names(const CaseFile& file) {
  if (!file.problem || file.set_points.empty()) return;
  std::optional<mesh::Session> session;
  if (file.problem->has_domain()) session.emplace();
  const solver::Solution solution = solver::rough_solution(*file.problem);
  if (!solution.failure.empty()) return;  // it may lack results that another trial has
  std::string message;
  long errors = 0;
  for (const SetPoint& point : file.set_points) {
    const solver::NamedResult found = find_result(solution, point.result);
    if (found.fault.empty()) continue;
    message += point.result_error(found.fault) + '\n';
    ++errors;
  }
  if (errors > 0) throw CaseErrors(fmt::format("{}kilnflow: {} in the case", message, counted(errors, "error")));
}

}  // namespace kilnflow::io
