#include "io/cli/report.hpp"

#include <fmt/format.h>
#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <system_error>

#include "io/formats/collective.hpp"
#include "io/report/report.hpp"
#include "io/results/file_names.hpp"
#include "io/study/comparison.hpp"
#include "io/text/figures.hpp"
#include "mesh/session.hpp"

namespace kilnflow::io {
namespace {

std::string last_words;

extern "C" void give_up(int /*signal*/) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, last_words.data(), last_words.size());
  _exit(static_cast<int>(ExitCode::bad_input));
}

/// HDF5 trusts the tables within a file, and some damage to them makes it crash or loop for ever.
void blame_crashes_on(const std::filesystem::path& file) {
  std::error_code absent;
  const std::uintmax_t bytes = std::filesystem::file_size(file, absent);
  if (absent) return;
  last_words = fmt::format(
      "kilnflow: {}: reading it failed in a way that points to damage; restore the file, or run "
      "the case again\n",
      file.string());
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGVTALRM}) std::signal(signal, give_up);
  constexpr std::uintmax_t slowest = 10'000'000;  // bytes in a second of processor time, unpacking included
  const itimerval patience{.it_value = {.tv_sec = static_cast<time_t>(20 + bytes / slowest)}};
  setitimer(ITIMER_VIRTUAL, &patience, nullptr);
}

/// Does the work on the first rank, and prints what it returns.
ExitCode write_and_tell(const std::function<std::string()>& work) {
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an error like a full disk, with a message
  const auto attempt = [&] {
    try {
      print(work());
    } catch (const std::exception& error) {
      return report_error(error);
    }
    return ExitCode::success;
  };
  if (!mesh::launched_rank()) return attempt();
  const mesh::MpiSession mpi;
  int code = rank_of(MPI_COMM_WORLD) == 0 ? static_cast<int>(attempt()) : 0;
  MPI_Bcast(&code, 1, MPI_INT, 0, MPI_COMM_WORLD);
  return static_cast<ExitCode>(code);
}

constexpr const char* reading_exit_codes =
    "Exit codes: 0 written, 1 file-system error, 2 a missing, foreign or damaged folder.";

}  // namespace

Syntax syntax_of(ReportCommand& command) {
  return {.name = "report",
          .summary = "Write the report.html of a run, a study, a fit or an optimisation again, from its files",
          .options =
              {{.name = "DIR", .help = "The folder of the results", .target = &command.folder, .offer = Offer::folder}},
          .notes = reading_exit_codes};
}

Syntax syntax_of(CompareCommand& command) {
  const auto check = [&command] {
    if (command.runs.size() < 2) throw std::invalid_argument("there is nothing to compare; give two folders or more");
  };
  return {.name = "compare",
          .summary = "Set runs that exist side by side, in report.html and compare.csv",
          .options = {{.name = "DIR",
                       .help = "The folders of two runs or more",
                       .target = &command.runs,
                       .offer = Offer::folder},
                      out_option(command.folder, command.folder)},
          .notes = reading_exit_codes,
          .finish = check};
}

ExitCode execute(const ReportCommand& command) {
  return write_and_tell([&] {
    blame_crashes_on(std::filesystem::path(command.folder) / "fields.h5");
    write_report(command.folder);
    return fmt::format("Wrote {}.\n", (std::filesystem::path(command.folder) / report_file).string());
  });
}

ExitCode execute(const CompareCommand& command) {
  return write_and_tell([&] {
    std::vector<ComparedRun> runs;
    for (const std::string& folder : command.runs) {
      blame_crashes_on(std::filesystem::path(folder) / "fields.h5");
      runs.push_back(read_compared_run(folder));
    }
    return write_comparison(runs, command.folder);
  });
}

}  // namespace kilnflow::io
