#include "solver/fv/scratch.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace kilnflow::solver {

ScratchPool::ScratchPool(const mesh::Layout& layout, std::size_t brief_fields, bool poisons)
    : layout_(layout), brief_fields_(brief_fields), poisons_(poisons) {
  constexpr std::size_t lasting_fields = 2;
  while (slots_.size() < brief_fields + lasting_fields) slots_.push_back({layout.field()});
}

void ScratchPool::list_work_arrays(mesh::WorkArrays& arrays, Lease kind) {
  for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
    if ((slot < brief_fields_) == (kind == Lease::brief)) arrays.emplace_back(&slots_[slot].field);
  }
}

bool ScratchPool::has_brief_lease() const {
  return std::any_of(slots_.begin(), slots_.begin() + static_cast<std::ptrdiff_t>(brief_fields_),
                     [](const Slot& slot) { return slot.is_leased; });
}

std::size_t ScratchPool::lend(Field& field, Lease kind) {
  std::size_t slot = kind == Lease::brief ? 0 : brief_fields_;
  while (slot < slots_.size() && slots_[slot].is_leased) ++slot;
  if (slot == slots_.size()) slots_.push_back({layout_.field()});
  slots_[slot].is_leased = true;
  field = std::move(slots_[slot].field);
  return slot;
}

void ScratchPool::take_back(Field& field, std::size_t slot) noexcept {
  if (poisons_) field.fill(std::numeric_limits<double>::quiet_NaN());
  slots_[slot] = {std::move(field)};
}

ScratchVector::ScratchVector(ScratchPool& pool, std::span<const Direction> directions)
    : pool_(pool), directions_(directions) {
  for (const Direction direction : directions)
    slots_[direction] = pool.lend((*this)[direction], ScratchPool::Lease::brief);
}

ScratchVector::~ScratchVector() {
  for (const Direction direction : directions_) pool_.take_back((*this)[direction], slots_[direction]);
}

}  // namespace kilnflow::solver
