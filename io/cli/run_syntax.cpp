#include <string>

#include "io/cli/duration.hpp"
#include "io/cli/run.hpp"

namespace kilnflow::io {

Syntax syntax_of(RunCommand& command) {
  RunOptions& options = command.options;
  return {.name = "run",
          .summary = "Solve a case and write its results",
          .options = {case_option(command.source),
                      set_option(command.source),
                      out_option(options.folder, "results/<case name>"),
                      {.name = "--resume",
                       .help = "Continue from the folder's checkpoint, or start afresh if it has none",
                       .target = &options.resume},
                      {.name = "--max-time",
                       .value = "TIME",
                       .help = "Stop with a checkpoint so as to end within this time, as in 30min",
                       .target = Option::Reader(
                           [&command](const std::string& word) { command.max_time = parse_duration(word); })},
                      {.name = "--checkpoint-interval",
                       .value = "TIME",
                       .help = "The time between checkpoints; by default 5min",
                       .target = Option::Reader([&options](const std::string& word) {
                         options.checkpoint_interval = parse_duration(word);
                       })},
                      {.name = "--start-from",
                       .value = "DIR",
                       .help = "Start from the state of the run in this folder, which may have another mesh",
                       .target = &options.start_from,
                       .offer = Offer::folder},
                      {.name = "--overwrite",
                       .help = "Replace the results of another case in the folder",
                       .target = &options.overwrite},
                      {.name = "--profile", .help = "Print where the time went", .target = &command.profile}},
          .notes = std::string("Words after -- go to PETSc, as in: kilnflow run kiln.yaml -- -log_view\n"
                               "In parallel: mpirun -np 4 kilnflow run kiln.yaml\n") +
                   exit_codes,
          .petsc_options = &command.petsc_options,
          .finish = [&command, &options] {
            if (options.folder.empty()) options.folder = default_folder(command.source.path);
          }};
}

}  // namespace kilnflow::io
