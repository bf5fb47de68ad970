#include "mesh/arena.hpp"

#include <algorithm>

#include "mesh/timing.hpp"

namespace kilnflow::mesh {
namespace {

std::size_t room_for(const WorkArrays& arrays) {
  std::size_t bytes = 0;
  for (const auto& array : arrays) bytes += std::visit([](const auto* field) { return field->room(); }, array);
  return bytes;
}

}  // namespace

Arena::Arena(const WorkArrays& residents, const WorkArrays& largest)
    : block_(std::max(room_for(residents), room_for(largest))) {
  place(residents, residents_);
}

void Arena::place(const WorkArrays& arrays, Group& group) {
  group.arena_ = this;
  for (const auto& array : arrays) {
    std::visit(
        [&](auto* field) {
          if (field->empty() || group.bytes_ + field->room() > block_.size()) return;
          field->move_to(block_.data() + group.bytes_);
          group.bytes_ += field->room();
        },
        array);
  }
}

void Arena::clear(std::size_t bytes) {
  const Timed timed("clearing shared arrays", static_cast<double>(bytes));
  std::fill_n(block_.begin(), bytes, std::byte{});
}

Arena::Visit::Visit(const Group& group) : group_(group) {
  if (group.arena_ != nullptr) group.arena_->clear(group.bytes_);
}

Arena::Visit::~Visit() {
  if (Arena* arena = group_.arena_) arena->clear(std::min(group_.bytes_, arena->residents_.bytes_));
}

}  // namespace kilnflow::mesh
