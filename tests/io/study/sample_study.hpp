#pragma once

#include <gtest/gtest.h>

#include <map>
#include <stdexcept>
#include <string>

#include "io/study/study_file.hpp"

namespace kilnflow::io {

/// A study of a small furnace, among files that exist only in memory.
struct SampleStudy : testing::Test {
  std::map<std::string, std::string> files{{"base.yaml", R"(domain: {length: 12 m, radius: 0.6 m}
boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 15 mm], gas: CH4, firing-rate: 2 MW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [15 mm, 0.6 m], gas: air, excess-air: 10 %, temperature: 600 degC}
  exit: {type: outlet, side: z-max}
)"}};

  [[nodiscard]] StudyFile read(const std::string& keys, const std::vector<std::string>& overrides = {}) const {
    return read_study("case: base.yaml\n" + keys, "study.yaml", overrides, [this](const std::string& path) {
      if (!files.contains(path)) throw std::runtime_error("cannot read " + path);
      return files.at(path);
    });
  }

  [[nodiscard]] Study study(const std::string& keys, const std::vector<std::string>& overrides = {}) const {
    StudyFile file = read(keys, overrides);
    if (!file.study) throw std::invalid_argument(file.errors.front());
    return *file.study;
  }
};

}  // namespace kilnflow::io
