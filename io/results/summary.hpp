#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "io/results/run_record.hpp"
#include "solver/run/case_definition.hpp"

namespace kilnflow::io {

/// The text of summary.json. A figure that is absent or not finite is left out, but for `flame.length`, which is null.
[[nodiscard]] std::string summary_json(const solver::Solution& solution, const RunRecord& record);

/// The number of this name; see named_result.hpp.
[[nodiscard]] solver::NamedResult find_result(const solver::Solution& solution, const std::string& path);

/// The same for many results of one solution, which must outlive it.
class ResultFinder {
 public:
  explicit ResultFinder(const solver::Solution& solution);

  [[nodiscard]] solver::NamedResult find(const std::string& path) const;
  /// See result_units.hpp.
  [[nodiscard]] std::string units(const std::string& path) const;

 private:
  const solver::Solution& solution_;
  std::shared_ptr<const nlohmann::ordered_json> summary_;
  std::shared_ptr<const nlohmann::ordered_json> measured_in_;
};

}  // namespace kilnflow::io
