#include "io/results/run_record.hpp"

#include <stdexcept>

namespace kilnflow::io {

double RunRecord::seconds_so_far() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::string_view status_name(solver::Status status) {
  switch (status) {
    case solver::Status::converged: return "converged";
    case solver::Status::not_converged: return "not-converged";
    case solver::Status::diverged: return "diverged";
    case solver::Status::interrupted: return "interrupted";
  }
  throw std::logic_error("a status has no name");
}

}  // namespace kilnflow::io
