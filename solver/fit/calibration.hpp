#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "solver/fit/experiment.hpp"

namespace kilnflow::solver::fit {

/// A 95 % interval reaches this many standard deviations to each side.
inline constexpr double coverage_factor = 2.0;

/// With a `sigma` or a `factor`, its start is a prior: normal in the value, or in its logarithm.
struct Parameter : Variable {
  double sigma = 0.0;
  double factor = 0.0;

  [[nodiscard]] bool has_prior() const { return sigma > 0.0 || factor > 0.0; }
};

struct Reading {
  double value = 0.0;
  double sigma = 0.0;
  bool continues_scan = false;  // it and the reading before it are neighbours in one scan
};

struct Calibration {
  std::vector<Parameter> parameters;
  std::vector<std::size_t> points;     // those that are fitted
  std::vector<Reading> readings;       // one for each result of these
  std::vector<std::size_t> predicted;  // further points
};

struct Estimate {
  double value = 0.0;
  double sigma = 0.0;
  double low = 0.0;  // the 95 % interval
  double high = 0.0;
};

struct FittedParameter : Estimate {
  bool is_identified = false;
  bool is_at_bound = false;
};

/// Parameters whose effects on the readings are so alike that a change of one can be made up by the others.
struct Trade {
  std::vector<std::size_t> parameters;
  double correlation = 0.0;  // of a pair; for more, that of the first with the best mix of the others
};

struct Prediction {
  std::vector<Estimate> results;  // none after a failure
  std::string failure;
};

struct Fitted {
  End end = End::failed;
  std::string failure;  // of a trial, if no fit was found; then all else is empty
  std::vector<FittedParameter> parameters;
  std::vector<std::vector<double>> correlations;
  std::vector<Trade> trades;
  std::vector<Estimate> model;  // for each reading
  double chi_square = 0.0;      // of readings and priors
  int degrees_of_freedom = 0;
  double widening = 1.0;  // of every interval, since the readings scatter more than their sigmas say
  /// By the first reading of each scan whose residuals run together: how many independent readings it is worth.
  std::vector<std::pair<std::size_t, double>> thinned_scans;
  int coarsening_of_slopes = 0;
  std::vector<Prediction> predictions;
  std::vector<OtherMinimum> others;
};

/// Finds the parameters of least χ², and what the readings leave open of them and of the predictions.
[[nodiscard]] Fitted calibrate(const Calibration& calibration, const Experiment& experiment);

}  // namespace kilnflow::solver::fit
