#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solver/run/steady_solver.hpp"

namespace kilnflow::solver {

/// One input, and the value that it is to give one result.
struct Specification {
  double start = 0.0;
  double low = 0.0;  // of the input
  double high = 0.0;
  double target = 0.0;
  double tolerance = 0.0;  // of the result
};

/// The case as a function of the inputs. Every rank must get the same answers.
struct Trials {
  /// Whether these inputs make a valid case.
  std::function<bool(std::span<const double> inputs)> accepts;
  /// One for each specification, NaN if it does not exist; none at all if the solution failed.
  std::function<std::vector<double>(std::span<const double> inputs, const Effort& effort)> results;
  int coarser_meshes = 0;
  double noise = 0.0;  // relative, of a solution at full effort; zero without a field
};

struct SearchOutcome {
  enum class End { met, unreachable, unsettled, failed };
  struct Sample {
    double input;
    double result;
  };

  End end = End::met;
  std::vector<double> inputs;   // those of the last trial, which was at full effort
  std::vector<double> results;  // empty if that failed
  std::size_t culprit = 0;      // the specification that is furthest from being met
  std::vector<Sample>
      survey;  // if that is unreachable: its result over its range, with the other specifications pursued
};

/// Varies the inputs until every result meets its target, by the method of Broyden (1965) within bounds. The slopes
/// and most of the way are found on coarse meshes, and no trial is converged further than its step makes worthwhile.
[[nodiscard]] SearchOutcome search_targets(std::span<const Specification> specifications, const Trials& trials);

}  // namespace kilnflow::solver
