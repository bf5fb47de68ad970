#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/api/failure.hpp"
#include "io/cli/arguments.hpp"
#include "io/text/figures.hpp"
#include "mesh/session.hpp"

namespace kilnflow::io {
namespace {

bool is_first_process() { return mesh::launched_rank().value_or(0) == 0; }

ExitCode execute(const Reply& reply) {
  if (is_first_process()) print(reply.text);
  return ExitCode::success;
}

ExitCode execute(const UsageError& error) {
  // A launcher ends the job when any rank fails. Ending MPI holds the others back until the message is out.
  std::optional<mesh::MpiSession> mpi;
  if (mesh::launched_rank()) mpi.emplace();
  if (is_first_process()) report_error(std::invalid_argument(error.message));
  return ExitCode::bad_input;
}

ExitCode dispatch(const std::vector<std::string>& words) {
  return std::visit([](const auto& command) { return execute(command); }, parse_arguments(words));
}

}  // namespace
}  // namespace kilnflow::io

int main(int count, char** words) {
  try {
    return static_cast<int>(kilnflow::io::dispatch({words + 1, words + count}));
  } catch (const std::exception& error) {
    return static_cast<int>(kilnflow::io::report_error(error));
  }
}
