#pragma once

#include <memory>
#include <utility>

namespace kilnflow::io::input {

/// A function whose copies share what it captured. Forms capture forms, so deep copies would multiply at each level.
/// Each key has two callables of its own, and a std::function for each would take half the time to compile the keys.
template <class Result, class... Arguments>
class Shared {
 public:
  Shared() = default;
  template <class Callable>
  Shared(Callable callable)  // NOLINT(google-explicit-constructor): stands in for std::function
      : callable_(static_cast<const void*>(new Callable(std::move(callable))), &destroy<Callable>),
        call_(&call<Callable>) {}

  Result operator()(Arguments... arguments) const { return call_(callable_.get(), arguments...); }
  explicit operator bool() const { return call_ != nullptr; }

 private:
  template <class Callable>
  static Result call(const void* callable, Arguments... arguments) {
    return (*static_cast<const Callable*>(callable))(arguments...);
  }
  template <class Callable>
  static void destroy(const void* callable) {
    delete static_cast<const Callable*>(callable);
  }

  std::shared_ptr<const void> callable_;
  Result (*call_)(const void*, Arguments...) = nullptr;
};

}  // namespace kilnflow::io::input
