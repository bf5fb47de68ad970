#pragma once

#include <random>
#include <string>
#include <string_view>

/// What must hold for any input whatever. The seeded tests and the fuzzers both ask. Each answer is the property that
/// the input breaks, or empty.
namespace kilnflow::io::properties {

[[nodiscard]] std::string broken_by_quantity(std::string_view text);
[[nodiscard]] std::string broken_by_table(const std::string& bytes);
/// A line that starts with "--set " is an override, and every file that the case names is a small table.
[[nodiscard]] std::string broken_by_case(const std::string& bytes);

/// The case with one value, key or section changed, but still as valid YAML, so that the later checks are reached.
[[nodiscard]] std::string with_one_change(const std::string& text, std::mt19937& random);

}  // namespace kilnflow::io::properties
