#include "solver/steady/trace_solver.hpp"

#include "solver/steady/anderson.hpp"

namespace kilnflow::solver {

double settle_trace(Context& context, Transported& scalar, const std::function<void(const Step&)>& pass) {
  constexpr int depth = 5;
  constexpr int patience = 100;  // passes without progress, after which the limiter is taken to rattle
  const Controls& controls = context.region.problem.controls;
  const std::vector<Unknown> unknowns{scalar.unknown()};
  Anderson anderson(context.grid, unknowns, depth);
  Step step{.transport = context.transport, .relaxation = 0.95};
  double relative = 1.0;
  double best = relative;
  for (int iteration = 0, waited = 0; iteration < controls.max_iterations; ++iteration) {
    anderson.remember();
    pass(step);
    std::array sums{scalar.residual.sum, scalar.residual.scale};
    context.grid.sum(sums);
    relative = sums[0] / (sums[1] + tiny);
    if (relative <= controls.tolerance) break;
    if (relative < 0.9 * best) {
      best = relative;
      waited = 0;
    } else if (++waited % patience == 0) {
      step.relaxation = larger(0.7 * step.relaxation, 0.3);
    }
    anderson.mix();
    context.region.fill_ghosts({&scalar});
  }
  return relative;
}

}  // namespace kilnflow::solver
