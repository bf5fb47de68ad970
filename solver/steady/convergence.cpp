#include "solver/steady/convergence.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "solver/fv/archive.hpp"
#include "solver/run/coupling.hpp"
#include "solver/steady/anderson.hpp"
#include "solver/steady/cycle.hpp"
#include "solver/steady/frequency_damping.hpp"
#include "solver/steady/oscillation_meter.hpp"
#include "solver/steady/relaxation_control.hpp"
#include "solver/steady/snapshot.hpp"

namespace kilnflow::solver {
namespace {

constexpr double mass_closure = 1e-6;
constexpr double energy_closure = 1e-4;
constexpr double radiation_closure = 1e-7;  // of a frozen gas, where there is nothing else to solve
constexpr double runaway = 1e8;             // a relative residual from which no iteration comes back
constexpr int most_steps_back = 5;
constexpr int most_mends = 30;            // of single cells, since the last progress, before the whole mesh steps back
constexpr int sampling_period = 7;        // of the swing; a prime, so as not to fall in step with it
constexpr double felt_disturbance = 3.0;  // a change of the inlets over the residual, which spoils the history
constexpr double mixing_threshold = 0.3;  // above this residual the iteration is too far from linear to extrapolate
constexpr double cycles_mixing_threshold = 1.0;  // a correction can overshoot, and then needs mixing sooner
constexpr int patience_with_correction = 40;     // iterations in which the residual must halve
constexpr int fewest_sampled_layers = 40;        // of those from which the mixing takes its weights

double worst_of(std::span<const double> residuals) {
  double worst = 0.0;
  for (const double residual : residuals) {
    worst = std::isnan(residual) ? std::numeric_limits<double>::infinity() : std::max(worst, residual);
  }
  return worst;
}

bool balances_close(Level& level, BoundaryTotals& totals) {
  level.update(true);
  totals.update();
  const Balance balance = totals.balance();
  const double closure = level.region().problem.interior.frozen ? radiation_closure : energy_closure;
  return std::abs(balance.mass) <= mass_closure && std::abs(balance.energy) <= closure &&
         balance.elements.value_or(0.0) <= mass_closure;
}

bool has_temperatures(const Level& level) {
  const Field& temperature = level.properties().temperature;
  if (temperature.empty()) return true;
  const double lost = sum_over(level.grid().cells(), [&](At at) { return temperature[at] > 0.0 ? 0.0 : 1.0; });
  return level.grid().sum(lost) == 0.0;
}

/// Shares and enthalpy are solved in turn, so for a moment a cell may have lost more heat than its gas can give.
/// The gas as it entered always has a temperature, so a little of the way towards it there is one too.
void mend_lost_cells(Level& level) {
  constexpr int rounds = 20;
  constexpr double first_step = 0.02;
  for (int round = 1; round <= rounds && !has_temperatures(level); ++round) {
    level.energy()->shrink_lost_surplus(1.0 - first_step * round);
  }
  level.update(true);
}

}  // namespace

bool is_finite(Level& level) {
  double lost = 0.0;
  for (const Unknown& unknown : level.unknowns()) {
    lost += sum_over(level.grid().cells(), [&](At at) { return std::isfinite((*unknown.field)[at]) ? 0.0 : 1.0; });
  }
  return level.grid().sum(lost) == 0.0 && has_temperatures(level);
}

Outcome converge(Level& level, const Goal& goal, History& history, const Observer& observer) {
  Outcome outcome;
  Cycle cycle(level, goal.nested, goal.is_start);
  // Large meshes trade a tenth more iterations for memory.
  const int depth = cycle.saves_memory() ? 2 : 5;
  const int spacing = std::clamp(level.grid().partition().cells(along_z) / fewest_sampled_layers, 1, 8);
  std::optional<FrequencyDamping> damper;
  auto anderson = std::make_unique<Anderson>(level.grid(), level.unknowns(), depth, spacing);
  Snapshot last_good(level);
  BoundaryTotals totals(level);
  OscillationMeter swing(level, totals);
  RelaxationControl control(goal.underrelaxation, level.grid().partition().cells(along_z));
  int steps_back = 0;
  int mends = 0;
  bool disturbed = false;           // in this cycle
  constexpr int reserved = 100000;  // iterations; a longer history grows now and then
  history.rows.reserve(history.rows.size() + std::min(goal.max_iterations, reserved));
  history.residuals.reserve(history.rows.capacity() * level.equations().size());
  const long cells = level.grid().total_cells();
  if (goal.coupling != nullptr) goal.coupling->begin_mesh(goal);

  const auto damp_swings = [&] {
    if (!control.oscillations() || damper) return;
    anderson.reset();  // first, to keep the peak of memory down
    damper.emplace(level.grid(), level.unknowns());
    anderson = std::make_unique<Anderson>(level.grid(), damper->state(), depth, spacing);
  };
  // With all of this, a resumed run takes the steps of an unbroken one, unless it has to step back.
  const Serialiser serialise = [&](Archive& archive) {
    archive.number("iteration/count", outcome.iterations);
    archive.number("iteration/steps_back", steps_back);
    archive.restart_state("pace", control);
    archive.restart_state("mends", mends);
    archive.restart_state("disturbed", disturbed);
    cycle.serialise(archive);
    damp_swings();
    if (damper) damper->serialise(archive);
    anderson->serialise(archive);
  };

  while (!control.is_hopeless()) {
    const bool at_limit = outcome.iterations >= goal.max_iterations;
    if (goal.pause && (cycle.is_at_start() || at_limit) && goal.pause(outcome.iterations, serialise)) {
      outcome.status = Status::interrupted;
      break;
    }
    if (outcome.iterations >= goal.max_iterations) break;  // the pause may have loaded the count
    const int iteration = ++outcome.iterations;
    if (cycle.is_at_start()) {
      damp_swings();
      anderson->remember();
    }
    cycle.begin_pass(iteration);
    const std::span<const double> residuals = level.iterate(control.underrelaxation());
    const double worst = worst_of(residuals);
    if (worst < runaway) {
      history.rows.push_back({iteration, cells});
      history.residuals.insert(history.residuals.end(), residuals.begin(), residuals.end());
      if (observer.iteration) observer.iteration({iteration, cells, goal.final_mesh, level.equations(), residuals});
      bool done = worst <= goal.tolerance && (!goal.final_mesh || balances_close(level, totals));
      const bool exchanges = goal.coupling != nullptr && goal.coupling->is_due(worst, done);
      if (exchanges) {
        done = goal.coupling->exchange(level, totals, worst, done);
        if (goal.coupling->has_stopped()) break;
        control.disturb(goal.coupling->disturbance());
        done = done && (!goal.final_mesh || balances_close(level, totals));  // the exchange has moved a bed on
        disturbed = disturbed || goal.coupling->disturbance() > felt_disturbance * worst;
      }
      if (done) {
        outcome.status = Status::converged;
        break;
      }
      cycle.end_pass(control.underrelaxation());
      if (exchanges) cycle.update_inlets();
      if (damper) damper->apply(control.underrelaxation());
      if (cycle.is_at_start()) {
        const bool mixes =
            cycle.corrects() ? worst < cycles_mixing_threshold : worst < mixing_threshold && control.allows_mixing();
        if (!std::exchange(disturbed, false) && mixes) {
          anderson->mix();
        } else {
          anderson->forget();
        }
      }
      level.update(false);
      if (!has_temperatures(level) && ++mends <= most_mends) {
        mend_lost_cells(level);
        anderson->forget();
      }
    }
    if (!(worst < runaway) || !has_temperatures(level)) {
      const std::string failure = last_good.place_of_divergence();
      last_good.restore();
      cycle.weaken();
      if (damper) damper->restart();
      anderson->forget();
      if (++steps_back > most_steps_back)
        return {.status = Status::diverged, .iterations = iteration, .failure = failure};
      control.step_back();
      if (observer.notice) observer.notice(fmt::format("{}; stepping back, and going on with smaller steps", failure));
    } else if (control.observe(worst)) {
      last_good.take();
      mends = 0;
      swing.reset();
    } else if (cycle.corrects() && control.stalled_for() % patience_with_correction == 0) {
      cycle.weaken();
      anderson->forget();
    } else if (goal.final_mesh && control.stalled_for() > 2 * control.patience() && iteration % sampling_period == 0) {
      level.update(true);
      swing.sample();
    }
  }
  if (outcome.status != Status::converged || !goal.final_mesh) level.update(true);  // else the balances just did
  if (outcome.status != Status::converged) outcome.oscillations = swing.oscillations();
  return outcome;
}

}  // namespace kilnflow::solver
