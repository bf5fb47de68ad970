#include "io/cli/profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <vector>

#include "io/formats/collective.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {

double measure_bandwidth() {
  constexpr std::size_t count = std::size_t{1} << 23U;
  constexpr int repeats = 3;
  std::vector<double> first(count, 1.0);
  std::vector<double> second(count, 2.0);
  const std::vector<double> third(count, 3.0);
  double best = 0.0;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t index = 0; index < count; ++index) first[index] = second[index] + 0.5 * third[index];
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    best = std::max(best, 3.0 * count * sizeof(double) / taken.count());
    first.swap(second);
  }
  const volatile double used = second.back();  // or the compiler would drop the loop
  return used > 0.0 ? best : 0.0;
}

std::string profile_table(std::span<const mesh::Cost> costs, double bandwidth) {
  std::vector<mesh::Cost> sorted(costs.begin(), costs.end());
  std::ranges::stable_sort(sorted, std::greater<>(), &mesh::Cost::seconds);
  double total = 0.0;
  for (const mesh::Cost& cost : sorted) total += cost.seconds;
  std::string text = fmt::format("\n{:<32}{:>10}{:>8}{:>11}{:>12}{:>14}\n", "Profile", "seconds", "share", "calls",
                                 "MB", "of bandwidth");
  for (const mesh::Cost& cost : sorted) {
    text += fmt::format("  {:<30}{:>10.3f}{:>6.1f} %{:>11.0f}", cost.task, cost.seconds, 100.0 * cost.seconds / total,
                        cost.calls);
    if (cost.bytes > 0.0) text += fmt::format("{:>12.2f}", 1e-6 * cost.bytes);
    if (cost.bytes > 0.0 && cost.task != mesh::halo_task && cost.task != mesh::reduction_task) {
      text += fmt::format("{:>12.0f} %", 100.0 * cost.bytes / (cost.seconds * bandwidth));
    }
    text += '\n';
  }
  return text + fmt::format("The memory's bandwidth for one rank is {:.1f} GB/s; a task can pass it from the cache.\n",
                            1e-9 * bandwidth);
}

void print_profile(MPI_Comm communicator) {
  const std::vector<mesh::Cost> costs = mesh::costs(communicator);
  if (rank_of(communicator) == 0) print(profile_table(costs, measure_bandwidth()));
}

}  // namespace kilnflow::io
