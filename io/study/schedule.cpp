#include "io/study/schedule.hpp"

#include <algorithm>

#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

/// Fields on different meshes are not blended.
bool is_smooth(const StudyInput& input) {
  return input.span > 0.0 && !input::lower_case(input.key).starts_with("mesh.");
}

}  // namespace

solver::CaseSpace space_of(const Study& study) {
  const auto are_akin = [&study](std::size_t one, std::size_t other) {
    return std::ranges::all_of(study.inputs, [&](const StudyInput& input) {
      return is_smooth(input) || input.in(one).text == input.in(other).text;
    });
  };
  return {study.size, static_cast<std::size_t>(std::ranges::count_if(study.inputs, is_smooth)),
          [&study](std::size_t one, std::size_t other) { return study.squared_distance(one, other); }, are_akin};
}

std::vector<std::size_t> share_of(std::span<const std::size_t> cases, int team, int teams, bool helps) {
  const auto stretch = [&](std::size_t owner) {
    const std::size_t first = cases.size() * owner / teams;
    return cases.subspan(first, cases.size() * (owner + 1) / teams - first);
  };
  const std::span<const std::size_t> own = stretch(team);
  std::vector<std::size_t> share(own.begin(), own.end());
  for (int ahead = 1; helps && ahead < teams; ++ahead) {
    const std::span<const std::size_t> other = stretch((team + ahead) % teams);
    share.insert(share.end(), other.rbegin(), other.rend());
  }
  return share;
}

}  // namespace kilnflow::io
