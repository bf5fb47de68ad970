#include "tests/fuzz/fuzzer.hpp"
#include "tests/io/case/properties.hpp"

using namespace kilnflow::io::properties;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return abort_if_broken(broken_by_case(text_of(data, size)));
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

/// Changes of single bytes seldom leave a case valid, so half of the changes follow its structure.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  std::mt19937 random(seed);
  const std::string text = text_of(data, size);
  const std::string changed = random() % 2 == 0 ? with_one_change(text, random) : text;
  if (changed == text || changed.size() > most) return LLVMFuzzerMutate(data, size, most);
  return changed.copy(reinterpret_cast<char*>(data), most);
}
