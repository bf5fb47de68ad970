#include "mesh/field.hpp"

#include <cstdint>

namespace kilnflow::mesh {
namespace {

constexpr std::uintptr_t page = 4096;

/// Large arrays all begin at the same offset in a page. A loop over a dozen of them would then fight for one set of
/// the cache, so each field starts on another cache line.
std::uintptr_t next_start() {
  constexpr std::uintptr_t line = 64;
  static std::uintptr_t start = 0;
  return start = (start + 5 * line) % page;
}

}  // namespace

template <class Real>
BasicField<Real>::BasicField(Index size, Real value)
    : storage_(static_cast<std::size_t>(size) + page / sizeof(Real), value), size_(size) {
  const auto address = reinterpret_cast<std::uintptr_t>(storage_.data());
  data_ = storage_.data() + (next_start() + page - address % page) % page / sizeof(Real);
}

template class BasicField<double>;
template class BasicField<float>;

}  // namespace kilnflow::mesh
