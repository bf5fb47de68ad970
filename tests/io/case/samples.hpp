#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>
#include <stdexcept>

#include "io/case/case_file.hpp"

namespace kilnflow::io::samples {

using Overrides = std::vector<std::string>;

inline constexpr const char* flame = R"(domain: {length: 10 m, radius: 1 m}
boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 60 mm], gas: CH4, mass-flow: 0.1 kg/s, temperature: 300 K}
  air: {type: inlet, side: z-min, r: [0.06 m, 1 m], gas: air, mass-flow: 2 kg/s, temperature: 800 K}
  lining: {type: wall, side: r-max, temperature: 1400 K}
  exit: {type: outlet, side: z-max}
)";

inline constexpr const char* pipe = R"(domain: {length: 2 m, radius: 0.1 m}
fluid: {density: 1000, viscosity: 1 cP}
boundaries:
  feed: {type: inlet, side: z-min, velocity: 2 m/s}
  exit: {type: outlet, side: z-max}
)";

inline constexpr const char* closed = R"(domain: {length: 2 m, radius: 1 m}
boundaries:
  mantle: {type: wall, side: r-max, temperature: 1000 K}
  lid: {type: wall, side: z-max, temperature: 500 K}
)";

inline std::string project_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(KILNFLOW_SOURCE_DIR "/" + path).rdbuf();
  return text.str();
}

inline CaseFile read(const std::string& text, const Overrides& overrides = {}) {
  return read_case(text, "case.yaml", overrides);
}

inline solver::Case valid(const std::string& text, const Overrides& overrides = {}) {
  const CaseFile file = read(text, overrides);
  if (!file.problem) throw std::runtime_error(fmt::format("{}", fmt::join(file.errors, "\n")));
  return *file.problem;
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

/// Whether there is exactly one message, and it has these words.
inline testing::AssertionResult only(const std::vector<std::string>& messages, const std::string& words) {
  if (messages.size() == 1 && messages.front().find(words) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << fmt::format("wanted one with '{}', got:\n{}", words, fmt::join(messages, "\n"));
}

inline const solver::Inlet& inlet(const solver::Case& problem, std::size_t index) {
  return std::get<solver::Inlet>(problem.boundaries.at(index).condition);
}

inline const solver::Wall& wall(const solver::Case& problem, std::size_t index) {
  return std::get<solver::Wall>(problem.boundaries.at(index).condition);
}

}  // namespace kilnflow::io::samples
