#include "io/api/stop_signal.hpp"

#include <atomic>
#include <csignal>
#include <ctime>
#include <utility>

namespace kilnflow::io {
namespace {

constexpr int stop_tag = 32015;

// Lock-free, and so fit for a handler, which may run on any of MPI's threads.
std::atomic<int> first_signal = 0;
std::atomic<long> first_interrupt = 0;  // ms

void note_signal(int number) {
  int none = 0;
  first_signal.compare_exchange_strong(none, number);
  if (number != SIGINT) return;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const long now = 1 + time.tv_sec * 1000 + time.tv_nsec / 1000000;
  long first = 0;
  // Programs such as timeout send one signal twice, to the process and to its group.
  if (first_interrupt.compare_exchange_strong(first, now) || now - first < 1000) return;
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGTERM, SIGINT, SIGUSR1}) sigaction(number, &action, nullptr);
}

int stop_signal() { return first_signal; }

void forward_stop_signal() {
  static bool is_forwarded = false;
  const int number = stop_signal();
  if (number != 0 && !std::exchange(is_forwarded, true)) MPI_Send(&number, 1, MPI_INT, 0, stop_tag, MPI_COMM_WORLD);
}

void receive_stop_signal() {
  int has_come = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, stop_tag, MPI_COMM_WORLD, &has_come, &status);
  if (has_come == 0) return;
  int number = 0;
  MPI_Recv(&number, 1, MPI_INT, status.MPI_SOURCE, stop_tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  int none = 0;
  first_signal.compare_exchange_strong(none, number);
}

}  // namespace kilnflow::io
