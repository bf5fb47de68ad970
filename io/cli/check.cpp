#include "io/cli/check.hpp"

#include "io/api/case_overview.hpp"
#include "io/api/fuel_overview.hpp"
#include "io/api/load_case.hpp"
#include "io/api/machine.hpp"
#include "io/api/result_names.hpp"
#include "io/api/set_points.hpp"
#include "io/cli/fit.hpp"
#include "io/formats/collective.hpp"
#include "io/report/terminal/unit_report.hpp"
#include "io/study/load_study.hpp"
#include "io/text/figures.hpp"
#include "mesh/session.hpp"

namespace kilnflow::io {
namespace {

void show(const std::string& path, const CaseFile& file) {
  std::vector<std::string> warnings = file.warnings;
  const std::string units = fuel_overview(*file.problem) +
                            (file.problem->network ? unit_overview(*file.problem->network, warnings) : "") +
                            set_point_overview(file) + transient_overview(*file.problem) + note_lines(file.notes);
  if (!file.problem->has_domain()) return print(path + " is valid.\n" + units + warning_lines(warnings));
  const solver::Preview preview = solver::preview(*file.problem);
  warnings.insert(warnings.end(), preview.warnings.begin(), preview.warnings.end());
  // Only a warning, because a case is often checked on a smaller machine than it runs on.
  if (const auto shortage = memory_shortage(preview.bytes)) warnings.push_back(*shortage);
  print(path + " is valid.\n\n" + case_overview(file, preview) + units + warning_lines(warnings));
}

}  // namespace

Syntax syntax_of(CheckCommand& command) {
  return {.name = "check",
          .summary = "Validate a case and show its flows, firing rate and mesh",
          .options = {case_option(command.source), set_option(command.source)},
          .notes =
              "Given a study, it validates and lists all its cases; given a fit or an optimisation, its "
              "inputs and readings.\nExit codes: 0 valid, 2 bad input."};
}

ExitCode execute(const CheckCommand& command) {
  const FileKind kind = kind_at(command.source.path);
  if (kind == FileKind::fit || kind == FileKind::optimisation)
    return check_search(command.source, kind == FileKind::fit);
  if (kind == FileKind::study) {
    if (mesh::launched_rank().value_or(0) == 0) print(checked_study(load_study(command.source, file_loader())));
    return ExitCode::success;
  }
  if (!mesh::launched_rank()) {
    const CaseFile file = load_case(command.source);
    check_result_names(file);
    show(command.source.path, file);
    return ExitCode::success;
  }
  const mesh::MpiSession mpi;
  return guarded(MPI_COMM_WORLD, [&] {
    const CaseFile file = load_case(command.source, MPI_COMM_WORLD);
    check_result_names(file);
    on_first_rank(MPI_COMM_WORLD, [&] { show(command.source.path, file); });
    return ExitCode::success;
  });
}

}  // namespace kilnflow::io
