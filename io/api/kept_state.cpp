#include "io/api/kept_state.hpp"

#include <algorithm>
#include <stdexcept>

namespace kilnflow::io {

KeptState::KeptState(const solver::Serialiser& serialise) {
  serialise(*this);
  is_full_ = true;
}

bool KeptState::has(const std::string& name) const {
  const auto within = numbers_.lower_bound(name + '/');
  return numbers_.contains(name) || (within != numbers_.end() && within->first.starts_with(name + '/'));
}

bool KeptState::numbers(const std::string& name, std::vector<double>& values) {
  if (!is_full_) numbers_[name] = values;
  const auto found = numbers_.find(name);
  if (found != numbers_.end()) values = found->second;
  return found != numbers_.end();
}

bool KeptState::block(const std::string& name, const Block& block) {
  const std::size_t size = std::size_t{1} * block.whole[0] * block.whole[1] * block.whole[2];
  if (!is_full_) numbers_[name].resize(size);
  const auto found = numbers_.find(name);
  if (found == numbers_.end()) return false;
  if (found->second.size() != size) throw std::logic_error(name + " does not fit the mesh that is kept with it");
  block.box.visit([&](mesh::At at) {
    std::size_t place = 0;
    for (const mesh::Direction direction : {mesh::along_z, mesh::along_theta, mesh::along_r})
      place = place * block.whole[direction] + block.start[direction] + at.along(direction) - block.box.low[direction];
    if (is_full_) {
      block.values[at.index] = found->second[place];
    } else {
      found->second[place] = block.values[at.index];
    }
  });
  return true;
}

void KeptState::bytes(const std::string& name, std::span<std::byte> values) {
  if (!is_full_) bytes_[name].assign(values.begin(), values.end());
  const auto found = bytes_.find(name);
  if (is_full_ && found != bytes_.end() && found->second.size() == values.size())
    std::ranges::copy(found->second, values.begin());
}

}  // namespace kilnflow::io
