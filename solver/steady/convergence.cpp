#include "solver/steady/convergence.hpp"

#include <fmt/format.h>

#include <utility>

#include "solver/fv/archive.hpp"
#include "solver/steady/acceleration.hpp"
#include "solver/steady/convergence_check.hpp"
#include "solver/steady/cycle.hpp"
#include "solver/steady/divergence_guard.hpp"
#include "solver/steady/oscillation_meter.hpp"
#include "solver/steady/outer_loop.hpp"
#include "solver/steady/relaxation_control.hpp"
#include "solver/steady/residual_log.hpp"

namespace kilnflow::solver {
namespace {

constexpr int sampling_period = 7;        // of an oscillation; a prime, so as not to fall in step with it
constexpr double felt_disturbance = 3.0;  // a change of the inlets over the residual, which spoils the history

/// The order in which the parts of the iteration act, and what each is told of the others.
class Iteration {
 public:
  Iteration(Level& level, const Goal& goal, History& history, const Observer& observer)
      : level_(level),
        goal_(goal),
        observer_(observer),
        cycle_(level, goal.nested, goal.is_start),
        acceleration_(level.grid(), level.unknowns(), cycle_.saves_memory()),
        guard_(level),
        totals_(level.context()),
        check_(level, totals_, goal.tolerance, goal.final_mesh),
        meter_(level.context(), totals_),
        control_(goal.underrelaxation, level.grid().partition().cells(along_z)),
        log_(history, observer, level.grid().total_cells(), goal.final_mesh, goal.max_iterations) {}

  Outcome run() {
    const Serialiser state = [this](Archive& archive) { serialise(archive); };
    if (guard_.reset_lost_cells()) guard_.accept();  // interpolation may have left some
    while (!control_.is_hopeless() && !pauses(state) && outcome_.iterations < goal_.max_iterations) {
      const double worst = pass();
      if (!DivergenceGuard::runs_away(worst)) {
        if (ends(worst)) break;
        prepare_next_pass();
      }
      if (!guard_.has_diverged(worst)) {
        follow_progress(worst);
      } else if (!step_back()) {
        return outcome_;
      }
    }
    const bool has_converged = outcome_.status == Status::converged;
    if (!has_converged || !goal_.final_mesh) level_.update(true);  // else the balances just did
    if (!has_converged) outcome_.oscillations = meter_.oscillations();
    return outcome_;
  }

 private:
  /// With all of this, a resumed run takes the steps of an unbroken one, unless it has to step back.
  void serialise(Archive& archive) {
    archive.number("iteration/count", outcome_.iterations);
    guard_.serialise(archive);
    archive.restart_state("relaxation", control_);
    archive.restart_state("disturbed", disturbed_);
    cycle_.serialise(archive);
    acceleration_.serialise(archive);
  }

  /// A pause may load the count of iterations.
  bool pauses(const Serialiser& state) {
    const bool may_pause = goal_.pause && (cycle_.is_at_start() || outcome_.iterations >= goal_.max_iterations);
    if (!may_pause || !goal_.pause(outcome_.iterations, state)) return false;
    outcome_.status = Status::interrupted;
    return true;
  }

  /// Returns the worst residual.
  double pass() {
    const int iteration = ++outcome_.iterations;
    if (cycle_.is_at_start()) {
      if (control_.is_slow() && !acceleration_.has_long_memory()) {
        acceleration_.lengthen_memory();
        cycle_.lengthen();
      }
      acceleration_.begin_cycle();
    }
    cycle_.begin_pass(iteration);
    const std::span<const double> residuals = level_.iterate(control_.underrelaxation());
    const double worst = worst_of(residuals);
    if (!DivergenceGuard::runs_away(worst)) log_.record(iteration, residuals);
    return worst;
  }

  /// Lets the outer loop have its turn. True if the level has converged, or that loop cannot go on.
  bool ends(double worst) {
    bool done = check_.is_met(worst);
    OuterLoop* const loop = goal_.outer_loop;
    has_exchanged_ = loop != nullptr && loop->is_due(worst, done);
    if (has_exchanged_) {
      done = loop->exchange(level_, totals_, worst, done);
      if (loop->has_stopped()) return true;
      control_.disturb(loop->disturbance());
      done = done && check_.balances_close();  // the exchange has moved a bed on
      disturbed_ = disturbed_ || loop->disturbance() > felt_disturbance * worst;
    }
    if (done) outcome_.status = Status::converged;
    return done;
  }

  /// Where the changes nearly vanish, the step is long enough to hold the state although it solves nothing. So after
  /// a long stall the plain iteration has the first quarter of each wait to leave that place.
  [[nodiscard]] bool rests_from_mixing() const {
    const int patience = control_.patience();
    return control_.stalled_for() >= patience && control_.stalled_for() % patience < patience / 4;
  }

  void prepare_next_pass() {
    cycle_.end_pass(control_.underrelaxation());
    if (has_exchanged_) cycle_.update_inlets();
    if (cycle_.is_at_start()) {
      if (std::exchange(disturbed_, false) || rests_from_mixing()) acceleration_.forget();
      acceleration_.end_cycle();
    }
    level_.update(false);
    if (guard_.reset_lost_cells()) acceleration_.forget();
  }

  /// False if the run has diverged for good.
  bool step_back() {
    std::string failure = guard_.step_back();
    cycle_.weaken();
    acceleration_.forget();
    if (guard_.gives_up()) {
      outcome_.status = Status::diverged;
      outcome_.failure = std::move(failure);
      return false;
    }
    control_.step_back();
    if (observer_.notice) observer_.notice(fmt::format("{}; stepping back, and going on with smaller steps", failure));
    return true;
  }

  void follow_progress(double worst) {
    using Course = RelaxationControl::Course;
    const Course course = control_.observe(worst);
    if (course == Course::has_halved) {
      guard_.accept();
      meter_.reset();
    } else if (course != Course::goes_on) {
      course == Course::has_stalled ? cycle_.weaken() : cycle_.restore();
      acceleration_.forget();
    } else if (goal_.final_mesh && control_.stalled_for() > 2 * control_.patience() &&
               outcome_.iterations % sampling_period == 0) {
      level_.update(true);
      meter_.sample();
    }
  }

  Level& level_;
  const Goal& goal_;
  const Observer& observer_;
  Cycle cycle_;
  Acceleration acceleration_;
  DivergenceGuard guard_;
  BoundaryTotals totals_;
  ConvergenceCheck check_;
  OscillationMeter meter_;
  RelaxationControl control_;
  ResidualLog log_;
  Outcome outcome_;
  bool has_exchanged_ = false;  // in this pass
  bool disturbed_ = false;      // in this cycle
};

}  // namespace

Outcome converge(Level& level, const Goal& goal, History& history, const Observer& observer) {
  return Iteration(level, goal, history, observer).run();
}

}  // namespace kilnflow::solver
