#include "solver/run/case_space.hpp"

#include <algorithm>
#include <utility>

#include "physics/numerics/kriging.hpp"

namespace kilnflow::solver {
namespace {

/// All other cases, the nearest first.
std::vector<std::size_t> neighbours(const CaseSpace& space, std::size_t index) {
  std::vector<std::pair<double, std::size_t>> others;
  for (std::size_t other = 0; other < space.size; ++other) {
    if (other != index) others.emplace_back(space.squared_distance(index, other), other);
  }
  std::ranges::sort(others);
  std::vector<std::size_t> order;
  order.reserve(others.size());
  for (const auto& [distance, other] : others) order.push_back(other);
  return order;
}

}  // namespace

std::vector<std::size_t> tour(const CaseSpace& space, std::vector<std::size_t> cases) {
  constexpr std::ptrdiff_t most_compared = 500;  // keeps the cost linear in the size of a large study
  for (auto next = cases.begin(); cases.end() - next > 2;) {
    const std::size_t last = *next++;
    const auto nearest =
        std::ranges::min_element(next, next + std::min(most_compared, cases.end() - next), {},
                                 [&](std::size_t other) { return space.squared_distance(last, other); });
    std::rotate(next, nearest, nearest + 1);
  }
  return cases;
}

std::vector<Donor> donors(const CaseSpace& space, std::size_t index,
                          const std::function<bool(std::size_t)>& has_converged) {
  // In spans of the inputs, and in changes of the solution over that length.
  constexpr double smooth_length = 2.0;
  constexpr double noise = 3e-4;
  const std::size_t most = std::min<std::size_t>(1 + 3 * space.smooth_inputs, 12);

  std::vector<std::size_t> found;
  for (const std::size_t other : neighbours(space, index)) {
    const bool is_akin = space.are_akin(index, other);
    if ((!is_akin && !found.empty()) || !has_converged(other)) continue;
    found.push_back(other);
    if (!is_akin || found.size() == most) break;
  }

  std::vector<double> among;
  std::vector<double> to_case;
  for (const std::size_t one : found) {
    to_case.push_back(space.squared_distance(one, index) / (smooth_length * smooth_length));
    for (const std::size_t other : found)
      among.push_back(space.squared_distance(one, other) / (smooth_length * smooth_length));
  }
  if (found.empty()) return {};
  std::vector<Donor> weighted;
  for (const double weight : physics::kriging_weights(among, to_case, noise))
    weighted.push_back({found[weighted.size()], weight});
  return weighted;
}

}  // namespace kilnflow::solver
