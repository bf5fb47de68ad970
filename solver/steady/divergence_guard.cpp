#include "solver/steady/divergence_guard.hpp"

#include <cmath>

#include "solver/fv/archive.hpp"
#include "solver/model/heat.hpp"

namespace kilnflow::solver {
namespace {

constexpr int most_steps_back = 5;
constexpr int most_cell_resets = 30;  // before the whole mesh steps back

bool has_temperatures(const Level& level) {
  const Field& temperature = level.context().gas.temperature;
  if (temperature.empty()) return true;
  const double lost = sum_over(level.grid().cells(), [&](At at) { return temperature[at] > 0.0 ? 0.0 : 1.0; });
  return level.grid().sum(lost) == 0.0;
}

}  // namespace

bool is_finite(const Level& level) {
  double lost = 0.0;
  for (const Unknown& unknown : level.unknowns()) {
    lost += sum_over(level.grid().cells(), [&](At at) { return std::isfinite((*unknown.field)[at]) ? 0.0 : 1.0; });
  }
  return level.grid().sum(lost) == 0.0 && has_temperatures(level);
}

bool DivergenceGuard::has_diverged(double residual) const { return runs_away(residual) || !has_temperatures(level_); }

void DivergenceGuard::accept() {
  last_good_.take();
  cell_resets_ = 0;
}

// Mixture fractions and enthalpy are solved in turn, so for a moment a cell may have lost more heat than its gas can
// give. The gas as it entered always has a temperature, so a little of the way towards it there is one too.
bool DivergenceGuard::reset_lost_cells() {
  if (has_temperatures(level_) || ++cell_resets_ > most_cell_resets) return false;
  constexpr int rounds = 20;
  constexpr double first_step = 0.02;
  for (int round = 1; round <= rounds && !has_temperatures(level_); ++round) {
    level_.context().require<Heat>().shrink_lost_defects(1.0 - first_step * round);
  }
  level_.update(true);
  return true;
}

std::string DivergenceGuard::step_back() {
  std::string failure = last_good_.place_of_divergence();
  last_good_.restore();
  ++steps_back_;
  return failure;
}

bool DivergenceGuard::gives_up() const { return steps_back_ > most_steps_back; }

void DivergenceGuard::serialise(Archive& archive) {
  archive.number("iteration/steps_back", steps_back_);
  archive.restart_state("cell_resets", cell_resets_);
}

}  // namespace kilnflow::solver
