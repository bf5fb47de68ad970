#pragma once

#include <mpi.h>

#include <chrono>
#include <optional>
#include <string>

#include "io/case/memory.hpp"

/// The ranks and the memory that a command has to work with.
namespace kilnflow::io {

/// Owns an MPI communicator. Making one is collective over its parent.
class Communicator {
 public:
  /// The first `count` ranks; the others get MPI_COMM_NULL.
  [[nodiscard]] static Communicator of_first(int count, MPI_Comm parent);
  /// The ranks that give the same number.
  [[nodiscard]] static Communicator of_group(int group, MPI_Comm parent);
  [[nodiscard]] static Communicator of_this_host(MPI_Comm parent);
  ~Communicator();
  Communicator(const Communicator&) = delete;
  Communicator& operator=(const Communicator&) = delete;

  operator MPI_Comm() const { return handle_; }

 private:
  explicit Communicator(MPI_Comm handle) : handle_(handle) {}
  MPI_Comm handle_;
};

/// Waits without holding a core, as MPI_Wait would. False if the limit passed first.
bool wait_idly(MPI_Request& request, std::optional<std::chrono::seconds> limit = std::nullopt);

/// Collective. The bytes that all these ranks together may take.
[[nodiscard]] double memory_of(MPI_Comm communicator);

/// A message with the remedy, if a mesh needs more than this process may take, or than that much.
[[nodiscard]] std::optional<std::string> memory_shortage(double bytes, double memory = memory_of_process());

}  // namespace kilnflow::io
