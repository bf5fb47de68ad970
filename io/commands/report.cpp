#include "io/commands/report.hpp"

#include <fmt/core.h>

#include <csignal>
#include <filesystem>

#include "io/commands/text.hpp"
#include "io/report/report.hpp"
#include "io/results/collective.hpp"
#include "mesh/session.hpp"

namespace kilnflow::io {
namespace {

ExitCode write_and_tell(const std::string& folder) {
  try {
    write_report(folder);
  } catch (const std::exception& error) {
    return report_error(error);
  }
  print(fmt::format("Wrote {}.\n", (std::filesystem::path(folder) / report_file).string()));
  return ExitCode::success;
}

}  // namespace

Syntax syntax_of(ReportCommand& command) {
  return {.name = "report",
          .summary = "Write the report.html of a run or a study again, from its files",
          .options =
              {{.name = "DIR", .help = "The folder of the results", .target = &command.folder, .offer = Offer::folder}},
          .notes = "Exit codes: 0 written, 1 file-system error, 2 a missing, foreign or damaged folder."};
}

ExitCode execute(const ReportCommand& command) {
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an error like a full disk, with a message
  if (!mesh::launched_rank()) return write_and_tell(command.folder);
  const mesh::MpiSession mpi;
  int code = rank_of(MPI_COMM_WORLD) == 0 ? static_cast<int>(write_and_tell(command.folder)) : 0;
  MPI_Bcast(&code, 1, MPI_INT, 0, MPI_COMM_WORLD);
  return static_cast<ExitCode>(code);
}

}  // namespace kilnflow::io
