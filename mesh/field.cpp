#include "mesh/field.hpp"

#include <cstdint>
#include <cstdlib>
#include <new>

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

template <class Real>
Real* start_in(void* memory) {
  const auto address = reinterpret_cast<std::uintptr_t>(memory);
  return static_cast<Real*>(memory) + (next_start() + page - address % page) % page / sizeof(Real);
}

}  // namespace

// Unlike a vector's, calloc's zeros take no memory until they are written, and some fields move before that.
template <class Real>
BasicField<Real>::BasicField(Index size, Real value) : size_(size) {
  if (empty()) return;
  storage_.reset(std::calloc(room(), 1));
  if (!storage_) throw std::bad_alloc();
  data_ = start_in<Real>(storage_.get());
  if (value != 0) fill(value);
}

template <class Real>
std::size_t BasicField<Real>::room() const {
  return empty() ? 0 : (static_cast<std::size_t>(size_) * sizeof(Real) / page + 2) * page;
}

template <class Real>
void BasicField<Real>::move_to(std::byte* memory) {
  storage_.reset();
  data_ = start_in<Real>(memory);
}

template class BasicField<double>;
template class BasicField<float>;

}  // namespace kilnflow::mesh
