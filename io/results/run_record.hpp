#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "io/results/version.hpp"
#include "io/text/model_choice.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// The version of the layout of summary.json and fields.h5.
inline constexpr int result_format = 1;

struct SetPointRecord {
  std::string name;
  std::string input;
  std::string result;
  std::string setting;  // the override that gives the input its value
  double value = 0.0;   // of the input
  double reached = 0.0;
  double target = 0.0;
  double tolerance = 0.0;
  int trials = 0;
};

struct Provenance {
  std::string case_digest;  // empty unless `kilnflow run` made the results
  double tolerance = 0.0;
  int attempts = 1;
  std::string started_from;
};

/// What the results say of a run besides its solution.
struct RunRecord {
  std::string case_file;
  std::string resolved_case;
  int ranks = 1;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  std::vector<SetPointRecord> set_points;
  Provenance provenance;
  std::vector<ModelChoice> models;
  std::vector<std::string> notes;  // on how the case was understood

  [[nodiscard]] double seconds_so_far() const;
};

[[nodiscard]] std::string_view status_name(solver::Status status);

}  // namespace kilnflow::io
