#include "mesh/field.hpp"

#include <cstdint>

namespace kilnflow::mesh {

Field::Field(Index size, double value) : size_(size) {
  // Large arrays all begin at the same offset in a page. A loop over a dozen of them would then fight for one set of
  // the cache, so each field starts on another cache line.
  constexpr std::uintptr_t line = 64;
  constexpr std::uintptr_t page = 4096;
  static std::uintptr_t next_start = 0;
  next_start = (next_start + 5 * line) % page;
  storage_.assign(static_cast<std::size_t>(size) + page / sizeof(double), value);
  const auto address = reinterpret_cast<std::uintptr_t>(storage_.data());
  data_ = storage_.data() + (next_start + page - address % page) % page / sizeof(double);
}

}  // namespace kilnflow::mesh
