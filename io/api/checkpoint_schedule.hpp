#pragma once

#include <mpi.h>

#include <chrono>
#include <optional>
#include <string>

#include "solver/run/solve.hpp"

namespace kilnflow::io {

/// Decides when a run writes a checkpoint, and when it stops for its time limit or a signal.
class CheckpointSchedule {
 public:
  using Clock = std::chrono::steady_clock;

  /// `interval` is in seconds.
  CheckpointSchedule(std::optional<Clock::time_point> deadline, double interval, MPI_Comm communicator);

  /// As `Observer::request`. Collective, but short iterations make the ranks meet only now and then.
  [[nodiscard]] solver::Request request(int iterations);
  /// The next mesh, or the last if this is that, has this many times the cells of the one in use.
  void expect_growth(double factor) { growth_ = factor; }
  /// Starts the interval anew.
  void note_checkpoint();

  /// Why the run was asked to stop.
  [[nodiscard]] const std::string& reason() const { return reason_; }

 private:
  [[nodiscard]] bool is_out_of_time(Clock::time_point now) const;

  std::optional<Clock::time_point> deadline_;
  double interval_;
  MPI_Comm communicator_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_checkpoint_ = start_;
  Clock::time_point last_meeting_ = start_;
  int met_at_ = 0;  // the iteration of that meeting
  int iterations_between_meetings_ = 1;
  double iteration_seconds_ = 0.0;
  double growth_ = 1.0;
  bool has_advanced_ = false;
  std::string reason_;
};

}  // namespace kilnflow::io
