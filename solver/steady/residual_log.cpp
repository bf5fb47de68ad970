#include "solver/steady/residual_log.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace kilnflow::solver {

double worst_of(std::span<const double> residuals) {
  double worst = 0.0;
  for (const double residual : residuals) {
    worst = std::isnan(residual) ? std::numeric_limits<double>::infinity() : std::max(worst, residual);
  }
  return worst;
}

ResidualLog::ResidualLog(History& history, const Observer& observer, long cells, bool final_mesh, int iterations)
    : history_(history), observer_(observer), cells_(cells), final_mesh_(final_mesh) {
  constexpr int most_reserved = 100000;  // a longer history grows now and then
  history.rows.reserve(history.rows.size() + std::min(iterations, most_reserved));
  history.residuals.reserve(history.rows.capacity() * history.equations.size());
}

void ResidualLog::record(int iteration, std::span<const double> residuals) {
  history_.rows.push_back({iteration, cells_});
  history_.residuals.insert(history_.residuals.end(), residuals.begin(), residuals.end());
  if (observer_.iteration) observer_.iteration({iteration, cells_, final_mesh_, history_.equations, residuals});
}

}  // namespace kilnflow::solver
