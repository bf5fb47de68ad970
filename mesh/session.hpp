#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace kilnflow::mesh {

/// The rank that mpirun, srun or the like gave this process; none if it was started directly. Needs no MPI.
[[nodiscard]] std::optional<int> launched_rank();

/// Keeps MPI running, unless something else does already. MPI cannot start a second time in one process.
class MpiSession {
 public:
  MpiSession();
  ~MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;

 private:
  bool owner_ = false;
};

/// Keeps MPI and PETSc running. Construction and destruction are collective over all processes.
class Session {
 public:
  /// The options are words as on a command line. Throws std::invalid_argument if PETSc cannot start with them.
  explicit Session(std::span<const std::string> petsc_options = {});
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// The PETSc options, each with its dash, that nothing on this rank has asked for so far.
  [[nodiscard]] std::vector<std::string> unused_options() const;

 private:
  MpiSession mpi_;
  std::vector<std::string> words_;  // PETSc points into these until it ends
  std::vector<char*> arguments_;
};

}  // namespace kilnflow::mesh
