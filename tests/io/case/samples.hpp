#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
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

inline constexpr const char* burner = R"(domain: {length: 10 m, radius: 1 m, rotation: 3 rpm}
mesh: {z: [{to: 10 m, cells: 20}], r: [{to: 1 m, cells: 20}], theta: {cells: 12}}
fluid: {density: 2, viscosity: 1 cP, heat-capacity: 1000, conductivity: 1}
solids:
  pipe: {type: ring, z: [0, 2 m], r: [0, 0.2 m]}
  dam: {type: ring, z: [7 m, 8 m], r: [0.8 m, 1 m]}
boundaries:
  tip: {type: inlet, solid: pipe, side: z-max, velocity: 5 m/s, temperature: 300 K}
  hood: {type: inlet, side: z-min, velocity: 1 m/s, temperature: 300 K}
  lining: {type: wall, side: r-max}
  crest: {type: wall, solid: dam}
  exit: {type: outlet, side: z-max}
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

/// Each fault must give one error: a second would be follow-on noise.
inline void expect_refusals(const char* base, const std::vector<std::pair<Overrides, const char*>>& rows) {
  for (const auto& [overrides, words] : rows)
    EXPECT_TRUE(only(read(base, overrides).errors, words)) << overrides.back();
}

inline const solver::Inlet& inlet(const solver::Case& problem, std::size_t index) {
  return std::get<solver::Inlet>(problem.boundaries.at(index).condition);
}

inline const solver::Wall& wall(const solver::Case& problem, std::size_t index) {
  return std::get<solver::Wall>(problem.boundaries.at(index).condition);
}

}  // namespace kilnflow::io::samples
