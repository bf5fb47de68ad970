#include <string>

#include "io/commands/run.hpp"

namespace kilnflow::io {

Syntax syntax_of(RunCommand& command) {
  return {.name = "run",
          .summary = "Solve a case and write its results",
          .options = {case_option(command.source), set_option(command.source),
                      out_option(command.folder, "results/<case name>")},
          .notes = std::string("Words after -- go to PETSc, as in: kilnflow run kiln.yaml -- -log_view\n"
                               "In parallel: mpirun -np 4 kilnflow run kiln.yaml\n") +
                   exit_codes,
          .petsc_options = &command.petsc_options,
          .finish = [&command] {
            if (command.folder.empty()) command.folder = default_folder(command.source.path);
          }};
}

}  // namespace kilnflow::io
