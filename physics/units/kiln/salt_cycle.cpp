#include "physics/units/kiln/salt_cycle.hpp"

#include <cmath>

#include "physics/numerics/root.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double kelvins = 5e3;  // the heat of evaporation over the bed's heat capacity
constexpr double closure = 1e-10;
constexpr double enough = 1e-2;  // of the first mismatch; the loads will have moved by the next call

BedState with_salts(BedState state, const Salts& more) {
  if (more == Salts{}) return state;
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    double& held = state.compounds[condensed_salts[salt]];
    const double change = std::max(more[salt], -held);
    held += change;
    state.mass += change;
  }
  state.caloric = Caloric::of(state.compounds);
  return state;
}

}  // namespace

BedState SaltCycle::feed(const BedMaterial& material) const { return with_salts(material.feed(), returned_); }

BedState SaltCycle::arriving(const BedMaterial& material, const BedState& fed, const BedState& state) const {
  if (!material.loses_salts()) return state;
  Salts more{};
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    const Mineral row = condensed_salts[salt];
    more[salt] = material.feed().compounds[row] + returned_[salt] - fed.compounds[row];
  }
  return with_salts(state, more);
}

double SaltCycle::settle(const Bed& bed, std::span<BedCell> cells) {
  const BedMaterial& material = bed.material();
  const BedState& product = cells.back().leaving;
  if (!material.loses_salts() || bed.kiln().dust.leaves_by_port || !std::isfinite(product.mass)) return 0.0;
  const double returned_share = 1.0 - bed.kiln().salt_escape;
  const auto fresh = [&](std::size_t salt) { return material.feed().compounds[condensed_salts[salt]]; };
  const auto vapour = [&](std::size_t salt) {
    return fresh(salt) + returned_[salt] - product.compounds[condensed_salts[salt]];
  };
  const auto cross_with = [&](const Salts& returned) {
    Salts more{};
    for (std::size_t salt = 0; salt < salt_count; ++salt) more[salt] = returned[salt] - returned_[salt];
    if (more == Salts{}) return;
    returned_ = returned;
    for (std::size_t index = 0; index < cells.size(); ++index) {
      cells[index].entering = index == 0 ? with_salts(cells[0].entering, more) : cells[index - 1].leaving;
      bed.cross(cells[index]);
    }
  };

  // The others hardly cool the bed, or all evaporate anyway, so they leap to their full cycles.
  const Salts before = returned_;
  Salts next = returned_;
  for (const Salt salt : {chloride, potash, soda}) {
    const double fed = fresh(salt) + returned_[salt];
    if (fed > 0.0)
      next[salt] =
          salt_in_cycle(fresh(salt), 0.0, std::clamp(vapour(salt) / fed, 0.0, 1.0), returned_share) - fresh(salt);
  }
  const auto surplus = [&](double returned) {
    next[sulphate] = std::max(returned, 0.0);
    cross_with(next);
    return returned_share * vapour(sulphate) - returned;
  };
  const double most = fresh(sulphate) / bed.kiln().salt_escape;
  const double first = returned_share * vapour(sulphate) - returned_[sulphate];
  const double tolerance = std::max(enough * std::abs(first), closure);
  double root = std::clamp(returned_[sulphate] + inverse_slope_ * first, 0.0, most);
  if (most > 0.0 && !follow_secants(surplus, root, inverse_slope_, tolerance, 0.1 * most)) {
    root = find_root(surplus, 0.0, most, {.absolute = tolerance});
    inverse_slope_ = 1.0;
  }
  surplus(std::isnan(root) ? 0.0 : root);
  double change = 0.0;
  for (std::size_t salt = 0; salt < salt_count; ++salt) change += kelvins * std::abs(returned_[salt] - before[salt]);
  return change;
}

}  // namespace kilnflow::physics::kiln
