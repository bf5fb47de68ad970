#include "io/api/checkpoint_schedule.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <utility>

#include "io/api/stop_signal.hpp"
#include "io/formats/collective.hpp"

namespace kilnflow::io {
namespace {

constexpr double meeting_seconds = 0.01;
constexpr double most_iterations_between_meetings = 20.0;
/// The checkpoint, the report and the result files take about as long as this many iterations, and the process
/// a little to end.
constexpr double iterations_for_ending = 20.0;
constexpr double seconds_for_ending = 0.15;

double seconds(CheckpointSchedule::Clock::duration duration) { return std::chrono::duration<double>(duration).count(); }

const char* name_of(int signal) { return signal == SIGTERM ? "SIGTERM" : (signal == SIGINT ? "SIGINT" : "SIGUSR1"); }

}  // namespace

CheckpointSchedule::CheckpointSchedule(std::optional<Clock::time_point> deadline, double interval,
                                       MPI_Comm communicator)
    : deadline_(deadline), interval_(interval), communicator_(communicator) {}

bool CheckpointSchedule::is_out_of_time(Clock::time_point now) const {
  // However short its time, an attempt makes one iteration, so that attempts in a row come to an end.
  if (!deadline_ || !has_advanced_) return false;
  const double reserve = seconds_for_ending + iterations_for_ending * growth_ * iteration_seconds_;
  return seconds(*deadline_ - now) <= std::min(reserve, 0.5 * std::max(seconds(*deadline_ - start_), 0.0));
}

solver::Request CheckpointSchedule::request(int iterations) {
  const int made = iterations - met_at_;
  if (made > 0 && made < iterations_between_meetings_) return solver::Request::go_on;
  const Clock::time_point now = Clock::now();
  const bool has_timing = has_advanced_ && made > 0;  // else the time went into making a mesh
  if (has_timing) iteration_seconds_ = seconds(now - last_meeting_) / made;
  if (rank_of(MPI_COMM_WORLD) == 0 && size_of(communicator_) < size_of(MPI_COMM_WORLD)) receive_stop_signal();

  std::array<double, 4> findings{static_cast<double>(stop_signal()), is_out_of_time(now) ? 1.0 : 0.0,
                                 seconds(now - last_checkpoint_), iteration_seconds_};
  MPI_Allreduce(MPI_IN_PLACE, findings.data(), findings.size(), MPI_DOUBLE, MPI_MAX, communicator_);
  const auto [signal, out_of_time, since_checkpoint, slowest] = findings;
  const double gap = has_timing ? std::min(meeting_seconds / slowest, most_iterations_between_meetings) : 1.0;
  iterations_between_meetings_ = static_cast<int>(gap);
  met_at_ = iterations;
  last_meeting_ = now;

  const bool has_news = std::exchange(has_advanced_, true);
  if (signal > 0.0) reason_ = std::string("the run received ").append(name_of(static_cast<int>(signal)));
  if (reason_.empty() && out_of_time > 0.0) reason_ = "the time limit was reached";
  if (!reason_.empty()) return solver::Request::stop;
  return has_news && since_checkpoint >= interval_ ? solver::Request::checkpoint : solver::Request::go_on;
}

void CheckpointSchedule::note_checkpoint() { last_meeting_ = last_checkpoint_ = Clock::now(); }

}  // namespace kilnflow::io
