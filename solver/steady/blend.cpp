#include "solver/steady/blend.hpp"

#include <algorithm>
#include <utility>

#include "solver/steady/stored_fields.hpp"

namespace kilnflow::solver {
namespace {

/// In the order in which the box is visited.
std::vector<double> values_of(const Archive::Block& block) {
  std::vector<double> values;
  values.reserve(block.box.size());
  block.box.visit([&](At at) { values.push_back(block.values[at]); });
  return values;
}

}  // namespace

Blend::Blend(Archive& first, std::vector<Part> others) : first_(first), others_(std::move(others)) {
  if (others_.empty()) return;
  const std::optional<mesh::Faces> faces = stored_mesh(first);
  if (std::ranges::any_of(others_, [&](const Part& part) { return stored_mesh(*part.archive) != faces; }))
    others_.clear();
}

bool Blend::block(const std::string& name, const Block& block) {
  if (!first_.block(name, block)) return false;
  if (others_.empty() || !std::ranges::all_of(others_, [&](const Part& part) { return part.archive->has(name); })) {
    return true;
  }
  const std::vector<double> first = values_of(block);
  if (first.empty()) return true;
  std::vector<double> sum = first;
  double least = std::ranges::min(first);
  double most = std::ranges::max(first);
  for (const Part& part : others_) {
    part.archive->block(name, block);
    std::size_t next = 0;
    block.box.visit([&](At at) {
      least = std::min(least, block.values[at]);
      most = std::max(most, block.values[at]);
      sum[next] += part.weight * (block.values[at] - first[next]);
      ++next;
    });
  }
  // A field that is nowhere negative, or nowhere above 1 either, goes at most halfway to that bound.
  std::size_t next = 0;
  block.box.visit([&, is_positive = least >= 0.0, is_share = least >= 0.0 && most <= 1.0](At at) {
    double value = sum[next];
    if (is_positive) value = std::max(value, 0.5 * first[next]);
    if (is_share) value = std::min(value, 0.5 * (1.0 + first[next]));
    block.values[at] = value;
    ++next;
  });
  return true;
}

void Blend::bytes(const std::string& name, std::span<std::byte> values) {
  // Every iteration renews these. Other memory, such as the tangent of a lining, may hold what was true of its own
  // case.
  if (name.starts_with("walls/") || name.starts_with("ordinates/")) first_.restart_state(name, values);
}

}  // namespace kilnflow::solver
