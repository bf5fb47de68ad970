#include "solver/run/target_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "solver/plant/broyden.hpp"

namespace kilnflow::solver {
namespace {

using End = SearchOutcome::End;
using Indices = std::vector<std::size_t>;
using Point = std::vector<double>;

constexpr double loosest = 3e-3;            // the residual of a rough trial
constexpr double residual_per_step = 0.02;  // the next trial will move much further than this leaves open
constexpr int coarse_stages = 2;            // coarser meshes than these mislead
constexpr double on_coarse_meshes = 6e-3;   // the residual of every trial there
constexpr double coarse_miss = 20.0;        // tolerances; the meshes differ by more
constexpr double most_blur = 8.0;           // tolerances, of a rough trial on the case's own mesh
constexpr double signal_over_noise = 10.0;
constexpr double field_probe = 0.03;  // clear of the coarse meshes' noise, and short enough to stay on a steep rise
constexpr double first_reach = 0.3;   // steps are in units of an input's size
constexpr double later_reach = 0.1;   // once a coarser mesh has found the way
constexpr double least_step = 1e-12;
constexpr int survey_intervals = 4;
constexpr int most_doublings = 6;  // of the step that looks for the edge of a plateau
constexpr int most_failures = 3;   // in a row

struct Trial {
  Point inputs;
  Point results;
};

class Search {
 public:
  Search(std::span<const Specification> specifications, const Trials& trials)
      : specifications_(specifications.begin(), specifications.end()), trials_(trials) {
    broyden_.start(specifications.size());
    for (const Specification& specification : specifications) {
      inputs_.push_back(specification.start);
      const double width = specification.high - specification.low;
      sizes_.push_back(std::min(width, std::max(std::abs(specification.start), 0.2 * width)));
    }
  }

  SearchOutcome run() {
    Indices all(specifications_.size());
    std::iota(all.begin(), all.end(), 0);
    for (coarsening_ = std::min(trials_.coarser_meshes, coarse_stages); coarsening_ > 0; --coarsening_) {
      const Point before = inputs_;
      const std::vector<Specification> bounds = specifications_;
      const End end = try_at(inputs_, 1.0) ? settle(all) : End::failed;
      specifications_ = bounds;  // only the case's own mesh may say that a target is out of reach
      if (end == End::met || end == End::unsettled) continue;
      inputs_ = before;
      has_slopes_ = false;
    }
    End end = try_at(inputs_, has_slopes_ ? 1.0 : 0.0) ? settle(all) : End::failed;
    if (end == End::unreachable && survey(all)) {
      end = settle(all);
      if (end == End::unreachable) end = End::unsettled;
    }
    if (!is_full_ && !try_at(inputs_, 0.0)) end = End::failed;
    if (end == End::unsettled) culprit_ = furthest(all);
    return {end, inputs_, results_, culprit_, survey_};
  }

 private:
  /// In tolerances.
  [[nodiscard]] double miss(std::size_t specification) const {
    return (results_[specification] - specifications_[specification].target) / specifications_[specification].tolerance;
  }

  [[nodiscard]] double distance(std::size_t specification) const {
    return std::isnan(miss(specification)) ? HUGE_VAL : std::abs(miss(specification));
  }

  [[nodiscard]] std::size_t furthest(const Indices& free) const {
    return *std::ranges::max_element(free, {}, [&](std::size_t specification) { return distance(specification); });
  }

  /// What a residual leaves open acts like an error of that size in the inputs. On a steep rise, a rougher trial than
  /// this would tell less than the coarse meshes did.
  [[nodiscard]] double telling_residual() const {
    const double steepest = has_slopes_ ? broyden_.steepest() : 0.0;
    return steepest > 0.0 ? most_blur / steepest : loosest;
  }

  /// Solves as well as is worthwhile after a step of this length; zero asks for full effort.
  bool try_at(const Point& inputs, double step) {
    Effort effort{.coarsening = coarsening_};
    if (trials_.noise > 0.0) {
      const double residual =
          coarsening_ > 0 ? on_coarse_meshes : std::min({residual_per_step * step, loosest, telling_residual()});
      if (residual > 3.0 * trials_.noise) effort.slack = residual / trials_.noise;
    }
    ++trials_made_;
    inputs_ = inputs;
    results_ = trials_.results(inputs_, effort);
    is_full_ = effort.is_full();
    noise_ = effort.slack * trials_.noise;
    return !results_.empty();
  }

  [[nodiscard]] static Point between(const Point& from, const Point& to, double share) {
    Point point = from;
    for (std::size_t specification = 0; specification < point.size(); ++specification)
      point[specification] = std::lerp(from[specification], to[specification], share);
    return point;
  }

  /// The point nearest to `wanted` on the way there that makes a valid case. If a single input was to move, that is its
  /// bound from now on.
  Point valid_towards(const Point& wanted) {
    if (trials_.accepts(wanted)) return wanted;
    double valid = 0.0;
    double refused = 1.0;
    for (int halving = 0; halving < 12; ++halving) {
      const double share = 0.5 * (valid + refused);
      (trials_.accepts(between(inputs_, wanted, share)) ? valid : refused) = share;
    }
    Point edge = between(inputs_, wanted, valid);
    for (std::size_t specification = 0; specification < edge.size(); ++specification) {
      Point alone = edge;
      alone[specification] = between(inputs_, wanted, refused)[specification];
      if (alone == edge || trials_.accepts(alone)) continue;
      (wanted[specification] > inputs_[specification] ? specifications_[specification].high
                                                      : specifications_[specification].low) = edge[specification];
    }
    return edge;
  }

  /// The result of `varied` has not answered at all, as a calcination of 100 % does not. This looks ever further to
  /// both sides until it does, and then leaves the last level trial on that side in `level`. False if the solution
  /// fails.
  bool leave_plateau(std::size_t varied, Trial& level) {
    const Specification& specification = specifications_[varied];
    const Point probed = inputs_;
    std::array<Trial, 2> edges{level, level};
    for (int doubling = 0; doubling < most_doublings; ++doubling) {
      for (const int side : {0, 1}) {
        const double step = (side == 0 ? -1.0 : 1.0) * std::ldexp(later_reach, doubling) * sizes_[varied];
        Point to = level.inputs;
        to[varied] = std::clamp(to[varied] + step, specification.low, specification.high);
        to = valid_towards(to);
        if (to == edges[side].inputs || to == probed || !try_at(to, later_reach)) continue;
        if (results_[varied] != level.results[varied]) {
          level = edges[side];
          return true;
        }
        edges[side] = {inputs_, results_};
      }
    }
    return try_at(probed, later_reach);
  }

  /// By a step in each input, one after the other, so that no trial goes back.
  bool measure_slopes(const Indices& free) {
    const double length = trials_.noise > 0.0 ? field_probe : 0.01;
    for (const std::size_t varied : free) {
      const Specification& specification = specifications_[varied];
      const Point from = inputs_;
      Trial base{inputs_, results_};
      Point to = from;
      for (int attempt = 0; attempt < 2 && std::abs(to[varied] - from[varied]) < 0.1 * length * sizes_[varied];
           ++attempt) {
        const double step = length * sizes_[varied];
        const bool upwards = specification.high - from[varied] >= std::min(step, from[varied] - specification.low);
        to[varied] = std::clamp(from[varied] + (upwards ? step : -step), specification.low, specification.high);
        to = valid_towards(to);
      }
      if (!try_at(to, length)) return false;
      const bool is_level = results_[varied] == base.results[varied] && distance(varied) > 1.0;
      if (is_level && !leave_plateau(varied, base)) return false;
      for (std::size_t result = 0; result < specifications_.size(); ++result) {
        const double change = (results_[result] - base.results[result]) / specifications_[result].tolerance;
        broyden_.set_slope(result, varied, change / ((inputs_[varied] - base.inputs[varied]) / sizes_[varied]));
      }
    }
    return has_slopes_ = true;
  }

  void learn(const Point& from, const Point& before, double noise) {
    const std::size_t count = specifications_.size();
    Point step(count);
    Point change(count);
    for (std::size_t index = 0; index < count; ++index) {
      step[index] = (inputs_[index] - from[index]) / sizes_[index];
      change[index] = (results_[index] - before[index]) / specifications_[index].tolerance;
      if (!std::isfinite(change[index])) return;
    }
    const double length = std::sqrt(std::inner_product(step.begin(), step.end(), step.begin(), 0.0));
    if (length == 0.0) return;
    const Point foreseen = broyden_.foreseen(step);
    for (std::size_t index = 0; index < count; ++index) {
      if (change[index] == 0.0 && distance(index) > 1.0) {  // a plateau has no slope to learn; take longer steps
        for (std::size_t input = 0; input < count; ++input)
          broyden_.set_slope(index, input, 0.5 * broyden_.slope(index, input));
        change[index] = 0.5 * foreseen[index];
        continue;
      }
      // A steep result tells its slope after a short step too, and is believed if it is not far from the old one.
      const double ratio = change[index] / foreseen[index];
      const bool is_clear =
          std::abs(results_[index] - before[index]) > 3.0 * noise * std::abs(specifications_[index].target) &&
          ratio > 1.0 / 3.0 && ratio < 3.0;
      if (!is_clear && length <= signal_over_noise * noise) change[index] = foreseen[index];
    }
    broyden_.learn(step, change);
  }

  /// By input; empty if the slopes give no direction.
  [[nodiscard]] Point newton_step(const Indices& free) const {
    Point misses;
    Indices held;
    for (std::size_t index = 0; index < specifications_.size(); ++index) {
      misses.push_back(miss(index));
      if (std::ranges::count(free, index) == 0) held.push_back(index);
    }
    return broyden_.newton_step(misses, held);
  }

  /// The input that changes most between two points, and by how many of its sizes.
  [[nodiscard]] std::pair<std::size_t, double> longest_move(const Point& from, const Point& to) const {
    std::pair<std::size_t, double> longest{0, 0.0};
    for (std::size_t specification = 0; specification < to.size(); ++specification) {
      const double length = std::abs(to[specification] - from[specification]) / sizes_[specification];
      if (length > longest.second) longest = {specification, length};
    }
    return longest;
  }

  /// Takes as much of the step as the bounds allow. If the solution fails there it takes less, and the bounds close in.
  bool advance(const Point& step, double share) {
    const Point from = inputs_;
    const Point before = results_;
    const double noise = noise_;
    Point to = from;
    for (std::size_t specification = 0; specification < to.size(); ++specification) {
      to[specification] = std::clamp(from[specification] + share * step[specification] * sizes_[specification],
                                     specifications_[specification].low, specifications_[specification].high);
    }
    to = valid_towards(to);
    const auto [moved, length] = longest_move(from, to);
    for (int failures = 1; !try_at(to, length); ++failures) {
      if (failures == most_failures) return false;
      (to[moved] > from[moved] ? specifications_[moved].high : specifications_[moved].low) =
          between(from, to, 0.75)[moved];
      to = between(from, to, 0.5);
    }
    learn(from, before, std::max(noise, noise_));
    return true;
  }

  /// The last step, from `other`, has overshot the target of `specification`, as it does on a steep rise between two
  /// plateaus. Closes in by false position. Returns the length of what is left of the step, or NaN if the solution
  /// fails.
  double close_in(std::size_t specification, Point other, Point at_other) {
    const double target = specifications_[specification].target;
    const double enough = std::max(
        0.25 * std::min(std::abs(at_other[specification] - target), std::abs(results_[specification] - target)),
        specifications_[specification].tolerance * (coarsening_ > 0 ? coarse_miss : 1.0));
    double length = longest_move(other, inputs_).second;
    for (int trial = 0; trial < 8 && std::abs(results_[specification] - target) > enough; ++trial) {
      const Point last = inputs_;
      const Point at_last = results_;
      const double share =
          std::clamp((at_last[specification] - target) / (at_last[specification] - at_other[specification]), 0.1, 0.9);
      const double kept = trial < 2 ? share : 0.5 * (share + 0.5);  // one end tends to stay for ever
      if (!try_at(between(last, other, kept), 0.5 * length)) return NAN;
      learn(kept < 0.5 ? last : other, kept < 0.5 ? at_last : at_other, noise_);
      if ((results_[specification] < target) != (at_last[specification] < target)) {
        other = last;
        at_other = at_last;
      }
      length = longest_move(other, inputs_).second;
    }
    return length;
  }

  /// Slopes from a trial beyond a cliff, as where the burning zone has gone out, give steps too short to learn from. So
  /// they are lowered when two whole steps in a row have left most of the miss.
  void flatten_if_creeping(std::size_t specification, double before) {
    const double target = specifications_[specification].target;
    const bool has_crept =
        distance(specification) > 1.0 && (results_[specification] - target) / (before - target) > 0.7;
    if (!std::exchange(has_crept_, has_crept) || !has_crept) return;
    for (std::size_t input = 0; input < specifications_.size(); ++input)
      broyden_.set_slope(specification, input, broyden_.slope(specification, input) / 3.0);
  }

  /// Meets the specifications in `free`, and leaves the inputs of the others as they are.
  End settle(const Indices& free) {
    const int last_trial = trials_made_ + (trials_.noise == 0.0 ? 150 : 20) + 3 * static_cast<int>(free.size());
    double reach = has_slopes_ ? later_reach : first_reach;
    bool doubted = false;  // the way was blocked before, and the slopes were then measured again
    int setbacks = 0;
    while (true) {
      const std::size_t leading = furthest(free);
      const double worst = distance(leading);
      if (coarsening_ > 0 ? has_slopes_ && worst <= coarse_miss : is_full_ && worst <= 1.0) return End::met;
      if (trials_made_ >= last_trial || reach < least_step) return End::unsettled;
      if (!has_slopes_) {
        if (!measure_slopes(free)) return End::failed;
        continue;
      }
      const Point step = newton_step(free);
      const auto is_blocked = [&](std::size_t specification) {
        return step[specification] > 0.0
                   ? inputs_[specification] >= specifications_[specification].high
                   : step[specification] < 0.0 && inputs_[specification] <= specifications_[specification].low;
      };
      const auto blocked = step.empty() ? std::ranges::find(free, leading) : std::ranges::find_if(free, is_blocked);
      if (blocked != free.end()) {
        if (coarsening_ == 0 && !is_full_) {
          if (!try_at(inputs_, 0.0)) return End::failed;
        } else if (doubted || free.size() == 1) {
          culprit_ = *blocked;
          return End::unreachable;
        } else {
          doubted = true;
          has_slopes_ = false;
        }
        continue;
      }
      const double length = std::abs(*std::ranges::max_element(step, {}, [](double part) { return std::abs(part); }));
      const double taken = std::min(length, reach);
      const Point from = inputs_;
      const Point before = results_;
      if (!advance(step, length > 0.0 ? taken / length : 0.0)) return End::failed;
      const double target = specifications_[leading].target;
      const bool is_felt = taken > signal_over_noise * noise_;
      if (!is_felt && taken == length) flatten_if_creeping(leading, before[leading]);
      if (is_felt && (before[leading] - target) * (results_[leading] - target) < 0.0 &&
          distance(leading) > 0.25 * worst) {
        reach = close_in(leading, from, before);
        if (std::isnan(reach)) return End::failed;
      } else if (distance(furthest(free)) < worst || results_[leading] == before[leading]) {
        reach = std::max(reach, 2.0 * taken);
      } else if (is_felt) {
        reach = 0.5 * taken;
        has_slopes_ = free.size() == 1 || ++setbacks % 2 != 0;
      }
    }
  }

  /// The slopes lead out of the culprit's range, but its result may turn. So this walks through the range. True if the
  /// target lies between two of its stops, which then become the bounds; else it ends at the nearest.
  bool survey(Indices others) {
    const std::size_t varied = culprit_;
    std::erase(others, varied);
    Specification& specification = specifications_[varied];
    const auto stop_at = [&](double input) {
      Point to = inputs_;
      to[varied] = input;
      to = valid_towards(to);
      if (to != inputs_ && !try_at(to, 0.0)) return false;
      has_slopes_ = false;
      if (!others.empty() && !results_.empty()) settle(others);
      has_slopes_ = false;
      culprit_ = varied;
      return !results_.empty() && std::isfinite(results_[varied]);
    };
    const bool downwards = inputs_[varied] - specification.low > specification.high - inputs_[varied];
    for (int stop = 0; stop <= survey_intervals; ++stop) {
      const double share = static_cast<double>(downwards ? survey_intervals - stop : stop) / survey_intervals;
      if (!stop_at(std::lerp(specification.low, specification.high, share))) continue;
      const SearchOutcome::Sample here{inputs_[varied], results_[varied]};
      if (!survey_.empty() && (survey_.back().result < specification.target) != (here.result < specification.target)) {
        const SearchOutcome::Sample last = survey_.back();
        specification.low = std::min(last.input, here.input);
        specification.high = std::max(last.input, here.input);
        if (stop_at(
                std::lerp(last.input, here.input, (specification.target - last.result) / (here.result - last.result))))
          return true;
      }
      survey_.push_back(here);
    }
    const auto gap = [&](const SearchOutcome::Sample& sample) {
      return std::abs(sample.result - specification.target);
    };
    stop_at(survey_.empty() ? specification.start : std::ranges::min(survey_, {}, gap).input);
    return !results_.empty() && distance(varied) <= 1.0;
  }

  std::vector<Specification> specifications_;  // their bounds may narrow
  const Trials& trials_;
  Point sizes_;      // of the inputs
  Broyden broyden_;  // its slopes are in tolerances for each size
  bool has_slopes_ = false;
  bool has_crept_ = false;
  int coarsening_ = 0;
  int trials_made_ = 0;
  // Of the last trial.
  Point inputs_;
  Point results_;
  bool is_full_ = false;
  double noise_ = 0.0;
  std::size_t culprit_ = 0;
  std::vector<SearchOutcome::Sample> survey_;
};

}  // namespace

SearchOutcome search_targets(std::span<const Specification> specifications, const Trials& trials) {
  return Search(specifications, trials).run();
}

}  // namespace kilnflow::solver
