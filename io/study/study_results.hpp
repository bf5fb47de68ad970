#pragma once

#include <array>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "io/study/case_state.hpp"
#include "io/study/study.hpp"

namespace kilnflow::io {

struct CaseRow {
  CaseStatus status = CaseStatus::pending;
  std::string folder;  // from the study's
  std::string message;
  std::string started_from;
  std::size_t warnings = 0;
  double iterations = NAN;
  double seconds = NAN;
  std::array<double, 3> mesh{};  // cells along z, r and theta
  std::vector<double> figures;   // by column; it may end early

  [[nodiscard]] double figure(std::size_t column) const { return column < figures.size() ? figures[column] : NAN; }
};

/// All that the folders of a study's cases hold at one time.
struct StudyResults {
  std::vector<std::string> columns;   // paths in summary.json
  std::vector<std::size_t> headline;  // the columns to look at first
  std::vector<CaseRow> rows;          // by index
  std::vector<std::string> warnings;

  [[nodiscard]] std::size_t count(CaseStatus status) const;
};

[[nodiscard]] StudyResults gather_results(const Study& study, const std::string& folder);
/// The same for runs of no study, with every figure. The rows have no folders.
[[nodiscard]] StudyResults gather_results(std::span<const CaseState> runs);

}  // namespace kilnflow::io
