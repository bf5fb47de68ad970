#include "tests/fuzz/fuzzer.hpp"
#include "tests/io/case/properties.hpp"

using namespace kilnflow::io::properties;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return abort_if_broken(broken_by_table(text_of(data, size)));
}
