#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

/// What the entry points for libFuzzer share.
namespace kilnflow::io::properties {

[[nodiscard]] inline std::string text_of(const std::uint8_t* data, std::size_t size) { return {data, data + size}; }

/// An abort is how libFuzzer learns to keep the input.
inline int abort_if_broken(const std::string& property) {
  if (property.empty()) return 0;
  std::fprintf(stderr, "This does not hold: %s\n", property.c_str());
  std::abort();
}

}  // namespace kilnflow::io::properties
