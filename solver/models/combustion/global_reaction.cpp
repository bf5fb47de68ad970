#include "solver/models/combustion/global_reaction.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mesh/timing.hpp"
#include "physics/combustion/global_reaction.hpp"
#include "solver/fv/archive.hpp"
#include "solver/model/report.hpp"

namespace kilnflow::solver {
namespace {

/// A mass fraction below which the rate becomes proportional to what is left, as an order under one would not be.
constexpr double trace = 1e-9;
/// 1/s, in place of the eddies' rate in laminar flow. A faster reaction is a flame sheet on any mesh, and only stiffer.
constexpr double fastest = 1e6;

constexpr int pilot_iterations = 30;          // it is at full strength for the first half
constexpr double pilot_temperature = 2000.0;  // K

double moles_of_fuel(const physics::Composition& gas) {
  const physics::Composition fuel = physics::fuel_part(gas);
  double moles = 0.0;
  for (std::size_t species = 0; species < fuel.size(); ++species) moles += fuel[species] / physics::molar_mass(species);
  return moles;
}

}  // namespace

GlobalReaction::GlobalReaction(Context& context, const Combustion& settings)
    : EddyDissipation(context, settings),
      fuel_moles_(unburnt_.size()),
      rate_(context.grid.field()),
      damping_(context.grid.field()) {}

void GlobalReaction::guess_gas() {
  pilot_left_ = pilot_iterations;
  EddyDissipation::guess_gas();
}

void GlobalReaction::start_from(const Context& /*other*/) {
  const GasComposition::Oxygen oxygen(composition_);
  const auto& fuels = composition_.mixture.fuels();
  const double beyond_half = sum_over(context_.grid.cells(), [&](At at) {
    double burnt = oxygen.demand[at];
    for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel)
      burnt -= fuels[fuel].oxygen_demand * unburnt_[fuel].value()[at];
    return context_.region.gas[at] * (burnt - 0.5 * smaller(oxygen.demand[at], oxygen.brought[at]));
  });
  if (context_.grid.sum(beyond_half) < 0.0) pilot_left_ = pilot_iterations;
}

void GlobalReaction::serialise(Archive& archive) { archive.number("combustion/pilot_left", pilot_left_); }

void GlobalReaction::advance(const Step& step) {
  const mesh::Timed timed("species");
  const GasComposition::Oxygen oxygen(composition_);
  find_rates(oxygen.brought, oxygen.demand);
  burn(step, oxygen, [&](At at) { return Source{rate_[at], damping_[at]}; });
  // No state with the pilot is a solution. Its share falls, or the iteration would be taken to have stalled.
  Residual& residual = unburnt_.back().value().residual;
  if (pilot_left_ > 0) residual.sum += std::pow(0.93, pilot_iterations - pilot_left_) * residual.scale;
}

void GlobalReaction::find_rates(const Field& oxygen, const Field& demand) {
  physics::GlobalReaction reaction = *settings_.reaction;
  if (pilot_left_ > 0) --pilot_left_;
  reaction.ignition_temperature =
      larger(reaction.ignition_temperature, pilot_temperature * smaller(2.0 * pilot_left_ / pilot_iterations, 1.0));
  const physics::Mixture& mixture = composition_.mixture;  // it changes if a unit feeds an inlet
  const auto& fuels = mixture.fuels();
  for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel) {
    fuel_moles_[fuel] = moles_of_fuel(mixture.streams()[fuels[fuel].gas].composition);
  }
  const double oxygen_mass = physics::molar_mass(physics::O2), water_mass = physics::molar_mass(physics::H2O);
  const auto water_at = [&](Index cell) {
    double water = mixture.base().composition[physics::H2O];
    for (std::size_t term = 0; reaction.water_order != 0.0 && term < mixture.terms().size(); ++term) {
      water += mixture.terms()[term].composition[physics::H2O] * composition_.variables[term][cell];
    }
    return larger(water, tiny);
  };
  context_.grid.cells().visit([&](At at) {
    // The fuel is counted by the oxygen that it needs.
    double needed = 0.0, moles = 0.0;
    for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel) {
      const double left = unburnt_[fuel].value()[at] + trace;
      needed += fuels[fuel].oxygen_demand * left;
      moles += fuel_moles_[fuel] * left;
    }
    const double free_oxygen = std::abs(oxygen[at] - demand[at] + needed) + trace;
    const double burnable = smaller(needed, free_oxygen);
    const double density = context_.gas.density[at];
    const double chemical = reaction.rate(context_.gas.temperature[at], density * moles,
                                          density * free_oxygen / oxygen_mass, density * water_at(at) / water_mass) *
                            needed / (moles * burnable);
    const double mixing =
        density * (eddies_ == nullptr ? fastest : settings_.mixing_constant * eddies_->epsilon[at] / eddies_->k[at]);
    const double chemical_share = 1.0 / (1.0 + chemical / mixing);  // of the time
    rate_[at] = mixing / (1.0 + mixing / (chemical + tiny));
    // A rate of higher order falls faster than the fuel does, and the step would overshoot.
    const double order = burnable * (reaction.fuel_order / needed + reaction.oxygen_order / free_oxygen);
    damping_[at] = rate_[at] * (1.0 + chemical_share * larger(order - 1.0, 0.0));
  });
}

void GlobalReaction::report(Report& report) const {
  EddyDissipation::report(report);
  const std::optional<FlameResult>& flame = report.solution().flame;
  if (!flame) return;
  const double unburnt = flame->unburnt;
  const physics::Composition feed = physics::mixed(context_.region.problem.fed_streams()).composition;
  const double burnable = 1.0 - physics::lower_heating_value(physics::burnt(feed)) / physics::lower_heating_value(feed);
  if (!(burnable > 0.0 && 1.0 - unburnt < 0.5 * burnable)) return;
  report.warn(fmt::format(
      "only {:.1f} % of the fuel burns, where there is oxygen for {:.1f} %: the flame is out, or the reaction is slow; "
      "check the unit of its concentrations, or hold the flame with a hot inlet or an ignition-temperature",
      100.0 * larger(1.0 - unburnt, 0.0), 100.0 * burnable));
}

}  // namespace kilnflow::solver
