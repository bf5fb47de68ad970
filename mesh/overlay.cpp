#include "mesh/overlay.hpp"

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

Overlay::Overlay(const WorkArrays& residents, const WorkArrays& largest)
    : block_(std::max(room_for(residents), room_for(largest))) {
  lodge(residents, residents_);
}

void Overlay::lodge(const WorkArrays& arrays, Guests& guests) {
  guests.overlay_ = this;
  for (const auto& array : arrays) {
    std::visit(
        [&](auto* field) {
          if (field->empty() || guests.bytes_ + field->room() > block_.size()) return;
          field->move_to(block_.data() + guests.bytes_);
          guests.bytes_ += field->room();
        },
        array);
  }
}

void Overlay::clear(std::size_t bytes) {
  const Timed timed("clearing shared arrays", static_cast<double>(bytes));
  std::fill_n(block_.begin(), bytes, std::byte{});
}

Overlay::Visit::Visit(const Guests& guests) : guests_(guests) {
  if (guests.overlay_ != nullptr) guests.overlay_->clear(guests.bytes_);
}

Overlay::Visit::~Visit() {
  if (Overlay* overlay = guests_.overlay_) overlay->clear(std::min(guests_.bytes_, overlay->residents_.bytes_));
}

}  // namespace kilnflow::mesh
