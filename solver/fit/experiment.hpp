#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

/// Fits and optimisations: searches over a few inputs of a case, which is solved at one operating point or at several.
/// They depend on the results of their trials alone, so one that is repeated with the same answers takes the same path.
namespace kilnflow::solver::fit {

/// An input that is varied, in SI units. A search sees its position, which runs from 0 to 1 over the range.
struct Variable {
  double start = 0.0;
  double low = 0.0;
  double high = 0.0;

  /// Over a wide range, equal ratios matter about equally.
  [[nodiscard]] bool is_logarithmic() const { return low > 0.0 && high >= 4.0 * low; }
  [[nodiscard]] double at(double position) const;
  [[nodiscard]] double position(double value) const;
  /// Of the value by the position.
  [[nodiscard]] double slope(double position) const;
};

struct Trial {
  std::size_t point = 0;
  std::vector<double> inputs;  // one for each variable
  int coarsening = 0;          // it is solved this many nested meshes below the case's own
  /// For a slope: the inputs of the trial from which it differs by a small step. Else empty.
  std::vector<double> beside;
};

struct TrialResult {
  std::vector<double> values;  // all those of its point, and finite; none after a failure
  std::string failure;
};

/// The case as a function of the variables. Every rank must get the same answers.
struct Experiment {
  /// The trials may be solved side by side. Those of one point follow each other. A search asks again for trials that
  /// it has had, so the answers must be kept.
  std::function<std::vector<TrialResult>(std::span<const Trial> trials)> solve;
  int coarser_meshes = 0;
  double noise = 0.0;  // relative, of a result
  int starts = 1;      // the variables' own, and others that are spread over their ranges
  /// Hears of the start and of each step, with the χ² or the objective there.
  std::function<void(int coarsening, const std::vector<double>& inputs, double figure)> on_step;
};

/// How a search has ended, from the best to the worst.
enum class End { converged, unsettled, infeasible, failed };

/// Where the search from another start has ended.
struct OtherMinimum {
  std::vector<double> inputs;
  double figure = 0.0;  // χ² or the objective
};

}  // namespace kilnflow::solver::fit
