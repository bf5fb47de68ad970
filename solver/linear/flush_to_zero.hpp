#pragma once

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace kilnflow::solver {

/// While it lives, results too small for a normal number become zero. Held cells and decaying changes make many in
/// single precision, and some x86 processors take a hundred times as long over each.
#ifdef __SSE__
class FlushToZero {
 public:
  FlushToZero() : before_(_MM_GET_FLUSH_ZERO_MODE()) { _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;
  FlushToZero(FlushToZero&&) = delete;
  FlushToZero& operator=(FlushToZero&&) = delete;
  ~FlushToZero() { _MM_SET_FLUSH_ZERO_MODE(before_); }

 private:
  unsigned before_;
};
#else
struct [[maybe_unused]] FlushToZero {};
#endif

}  // namespace kilnflow::solver
