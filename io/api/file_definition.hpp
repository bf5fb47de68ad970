#pragma once

#include <utility>

#include "io/case/case_file.hpp"
#include "solver/run/case_definition.hpp"

namespace kilnflow::io {

/// A valid case file, as a `solver::Simulation` takes it. Inputs are named as for --set, and results as in
/// summary.json.
class FileDefinition final : public solver::CaseDefinition {
 public:
  explicit FileDefinition(CaseFile file) : file_(std::move(file)) {}

  [[nodiscard]] const CaseFile& file() const { return file_; }

  [[nodiscard]] const solver::Case& problem() const override { return file_.problem.value(); }
  [[nodiscard]] std::shared_ptr<const CaseDefinition> with(std::span<const solver::Input> inputs) const override;
  [[nodiscard]] solver::NamedResult result(const solver::Solution& solution, const std::string& name) const override;

 private:
  CaseFile file_;
};

}  // namespace kilnflow::io
