#include "io/api/loaded_case.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "io/api/load_case.hpp"
#include "io/api/machine.hpp"
#include "io/api/run_case.hpp"
#include "solver/run/solve.hpp"

namespace kilnflow::io {

LoadedCase::LoadedCase(const CaseSource& source) : path_(source.path), file_(load_case(source)) {}

RunContents LoadedCase::run(const Options& options) {
  RunRecord record{.case_file = path_};
  CaseFile file = changed_case(file_, options.overrides);
  const solver::Case& problem = file.problem.value();
  if (const auto shortage = problem.has_domain() ? memory_shortage(solver::preview(problem).bytes) : std::nullopt)
    throw std::invalid_argument(*shortage);

  const bool keeps_state = !problem.transient;  // a run in time has its own start
  const bool is_warm = keeps_state && options.starts_warm && !options.resume;
  // A search that may be resumed must repeat its trials, and so begins where its case says.
  for (SetPoint& point : file.set_points) {
    const auto found = found_inputs_.find(point.input);
    if (is_warm && options.folder.empty() && found != found_inputs_.end())
      point.start = std::clamp(found->second, point.low, point.high);
  }
  std::unique_ptr<KeptState> reached;
  bool was_cancelled = false;
  RunOptions run{.folder = options.folder, .resume = options.resume, .overwrite = options.overwrite};
  run.output = options.output;
  run.start = is_warm ? state_.get() : nullptr;
  run.is_cancelled = [&] { return was_cancelled = was_cancelled || options.is_cancelled(); };
  if (keeps_state) run.keep = [&](const solver::Serialiser& state) { reached = std::make_unique<KeptState>(state); };

  solver::Solution solution = solution_of_run(file, record, run, MPI_COMM_SELF);
  if (was_cancelled) return {};
  if (solution.status == solver::Status::converged && keeps_state) {
    state_ = std::move(reached);
    for (const SetPointRecord& point : record.set_points) found_inputs_[point.input] = point.value;
  }
  return contents_of(std::move(solution), record);
}

}  // namespace kilnflow::io
