#pragma once

#include <mpi.h>

#include <string>
#include <vector>

namespace kilnflow::mesh {

/// What one task has cost.
struct Cost {
  std::string task;
  double seconds = 0.0;  // without the tasks within it
  double calls = 0.0;
  double bytes = 0.0;  // read and written, or sent; zero if they are not counted
};

inline constexpr const char* halo_task = "halo exchanges";
inline constexpr const char* halo_wait_task = "waiting for halos";
inline constexpr const char* reduction_task = "reductions";

/// Until this is called, a `Timed` costs one comparison.
void start_timing();

/// The tasks of the first rank, each with the largest figures of any rank. Collective.
[[nodiscard]] std::vector<Cost> costs(MPI_Comm communicator);

/// Charges the time until its end to a task, whose name must be a literal. It allocates nothing.
class Timed {
 public:
  explicit Timed(const char* task, double bytes = 0.0);
  Timed(const Timed&) = delete;
  Timed& operator=(const Timed&) = delete;
  Timed(Timed&&) = delete;
  Timed& operator=(Timed&&) = delete;
  ~Timed();

 private:
  int outer_ = -1;  // the task that goes on afterwards; negative if nothing is timed
};

}  // namespace kilnflow::mesh
