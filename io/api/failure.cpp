#include "io/api/failure.hpp"

#include <chrono>
#include <cstdio>
#include <new>

#include "io/api/machine.hpp"
#include "io/formats/collective.hpp"

namespace kilnflow::io {
namespace {

constexpr std::chrono::seconds patience{10};

ExitCode exit_code(const std::exception& error) {
  return dynamic_cast<const std::invalid_argument*>(&error) ? ExitCode::bad_input : ExitCode::failure;
}

}  // namespace

ExitCode report_error(const std::exception& error) {
  std::fflush(stdout);
  const char* prefix = dynamic_cast<const CaseErrors*>(&error) ? "" : "kilnflow: ";
  const char* message = dynamic_cast<const std::bad_alloc*>(&error)
                            ? "out of memory; use fewer cells (mesh.refine) or more hosts"
                            : error.what();
  std::fprintf(stderr, "%s%s\n", prefix, message);
  return exit_code(error);
}

void together(MPI_Comm communicator, const std::function<void()>& work) {
  // The failed ranks meet on a communicator of their own, where no call of the others can be taken for theirs.
  const Communicator meeting = Communicator::of_first(size_of(communicator), communicator);
  try {
    work();
  } catch (const std::exception& error) {
    MPI_Request all_failed = MPI_REQUEST_NULL;
    MPI_Ibarrier(meeting, &all_failed);
    if (!wait_idly(all_failed, patience)) MPI_Abort(MPI_COMM_WORLD, static_cast<int>(report_error(error)));
    throw;
  }
}

ExitCode guarded(MPI_Comm communicator, const std::function<ExitCode()>& work) {
  try {
    ExitCode code = ExitCode::failure;
    together(communicator, [&] { code = work(); });
    return code;
  } catch (const std::exception& error) {
    return rank_of(communicator) == 0 ? report_error(error) : exit_code(error);
  }
}

}  // namespace kilnflow::io
