#pragma once

#include <functional>
#include <map>
#include <memory>
#include <tuple>

#include "solver/fit/experiment.hpp"

namespace kilnflow::solver::fit {

/// An experiment whose trials are those of a formula. It gives no values where it fails.
class Formula {
 public:
  using Function = std::function<std::vector<double>(const Trial&)>;

  explicit Formula(Function function) : function_(std::move(function)) {
    experiment.noise = 1e-8;
    experiment.solve = [this](std::span<const Trial> trials) {
      std::vector<TrialResult> results;
      for (const Trial& trial : trials) {
        const auto [known, is_new] = known_.try_emplace({trial.point, trial.coarsening, trial.inputs});
        if (is_new) known->second = function_(trial);
        runs[trial.coarsening] += is_new ? 1 : 0;
        results.push_back({known->second, known->second.empty() ? "it failed" : ""});
      }
      return results;
    };
  }
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;

  Experiment experiment;
  std::map<int, int> runs;  // by coarsening

 private:
  Function function_;
  std::map<std::tuple<std::size_t, int, std::vector<double>>, std::vector<double>> known_;
};

}  // namespace kilnflow::solver::fit
