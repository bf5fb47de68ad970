#include "solver/fit/stages.hpp"

#include <algorithm>
#include <tuple>

#include "physics/numerics/latin_hypercube.hpp"

namespace kilnflow::solver::fit {
namespace {

constexpr int spare_starts = 4;
constexpr int most_coarsening = 2;   // coarser meshes mislead more than they save
constexpr double same_place = 0.05;  // of each range

bool are_at_same_place(const VectorXd& one, const VectorXd& other) {
  return (one - other).cwiseAbs().maxCoeff() < same_place;
}

void add_spread_starts(std::vector<VectorXd>& starts, int count, int seed) {
  if (count <= 0) return;
  const Index size = starts.front().size();
  MatrixXd places(size, count);
  for (Index variable = 0; variable < size; ++variable)
    places.row(variable) = as_column(physics::latin_hypercube_axis(count, seed, variable)).transpose();
  for (Index start = 0; start < count; ++start) starts.emplace_back(places.col(start));
}

/// `places` holds a start and the ends of the coarser stages. A place that a coarse mesh likes may fail on a finer one.
Descent from_last_sound(const std::vector<VectorXd>& places, Stage stage, const Descend& descend) {
  Descent descent;
  for (auto place = places.rbegin(); place != places.rend() && descent.end == End::failed; ++place) {
    descent = descend(*place, stage);
    if (stage.borrows_slopes() && descent.end != End::converged) {
      Descent own = descend(descent.end == End::failed ? *place : descent.at, {stage.values, stage.values});
      if (own.end != End::failed) descent = own;
    }
  }
  return descent;
}

}  // namespace

std::vector<Descent> descend_in_stages(const Experiment& experiment, const std::vector<Variable>& variables,
                                       const Descend& descend) {
  std::vector<VectorXd> starts(1, VectorXd(variables.size()));
  for (Index index = 0; index < std::ssize(variables); ++index)
    starts.front()[index] = variables[index].position(variables[index].start);
  add_spread_starts(starts, experiment.starts - 1, 1);
  add_spread_starts(starts, spare_starts, 2);
  const int coarsest = std::min(experiment.coarser_meshes, most_coarsening);

  std::vector<Descent> ends;
  std::vector<VectorXd> refined;  // the ends on coarse meshes that have been followed up
  const auto is_feasible = [](const Descent& descent) { return descent.end < End::infeasible; };
  const auto has_result = [](const Descent& descent) { return descent.end != End::failed; };
  for (int start = 0; start < std::ssize(starts); ++start) {
    if (start >= experiment.starts && std::ranges::any_of(ends, is_feasible)) break;
    std::vector<VectorXd> places{starts[start]};
    // A spare start is given up on a coarse mesh, unless it does better there than those before it have done.
    const bool is_on_trial = start >= experiment.starts && std::ranges::any_of(ends, has_result);
    bool is_given_up = false;
    for (int coarsening = coarsest; coarsening > 0 && !is_given_up; --coarsening) {
      const Descent rough = from_last_sound(places, {coarsening, coarsening}, descend);
      if (rough.end != End::failed) places.push_back(rough.at);
      is_given_up = is_on_trial && !is_feasible(rough);
    }
    if (is_given_up) continue;
    if (std::ranges::any_of(refined, [&](const VectorXd& other) { return are_at_same_place(other, places.back()); }))
      continue;
    if (places.size() > 1) refined.push_back(places.back());
    const Stage last{0, std::min(coarsest, 1)};
    ends.push_back(from_last_sound(places, last, descend));
    if (ends.back().is_doubtful && places.back() != places.front())
      ends.push_back(from_last_sound({places.front()}, last, descend));
  }

  std::ranges::stable_sort(ends, {}, [](const Descent& descent) {
    return std::tuple(std::max(descent.end, End::unsettled), descent.merit);
  });
  std::vector<Descent> distinct{ends.front()};
  for (const Descent& descent : ends) {
    const auto same = std::ranges::find_if(distinct, [&](const Descent& other) {
      return is_feasible(descent) && are_at_same_place(other.at, descent.at);
    });
    if (same == distinct.end() && descent.end == End::converged) distinct.push_back(descent);
    if (same != distinct.end() && descent.end < same->end) *same = descent;
  }
  return distinct;
}

}  // namespace kilnflow::solver::fit
