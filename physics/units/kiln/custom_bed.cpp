#include "physics/units/kiln/custom_bed.hpp"

#include <algorithm>
#include <cmath>

#include "physics/combustion/stoichiometry.hpp"

namespace kilnflow::physics::kiln {
namespace {

static_assert(CustomBed::slot(CustomSolid::most_compounds) <= mineral_count);

/// The mean of exp(-x) for x from 0 to `units`.
double mean_decay(double units) { return units > 1e-8 ? -std::expm1(-units) / units : 1.0; }

Minerals only_water(double mass) {
  Minerals water{};
  water[Water] = mass;
  return water;
}

}  // namespace

std::vector<Species> CustomSolid::further_gases() const {
  std::vector<Species> further;
  for (Species species = 0; species < species_count; ++species) {
    const auto names_it = [&](const Reaction& reaction) { return reaction.gases[species] != 0.0; };
    if (species != CO2 && species != H2O && std::ranges::any_of(reactions, names_it)) further.push_back(species);
  }
  return further;
}

bool CustomSolid::takes_gas() const {
  return std::ranges::any_of(reactions,
                             [](const Reaction& reaction) { return std::ranges::min(reaction.gases) < 0.0; });
}

bool CustomSolid::gives_fuel() const {
  return std::ranges::any_of(
      reactions, [](const Reaction& reaction) { return std::ranges::max(fuel_part(reaction.gases)) > 0.0; });
}

CustomBed::CustomBed(std::shared_ptr<const CustomSolid> solid, double feed_temperature, double lost)
    : BedMaterial(Kind::custom, solid->further_gases()),
      solid_(std::move(solid)),
      steps_(solid_->compounds.size()),
      water_(Caloric::of(only_water(1.0))),
      drying_start_(drying_start(solid_->drying, feed_temperature)) {
  for (const CustomSolid::Reaction& reaction : solid_->reactions) {
    BedGases given{};
    for (std::size_t gas = 0; gas < gases().size(); ++gas) given[gas] = reaction.gases[gases()[gas]];
    steps_[reaction.of].push_back({&reaction, given, reaction.heat - gas_heat(given, reference_temperature)});
  }
  std::vector<bool> is_seen(steps_.size());
  const auto visit = [&](const auto& self, std::size_t compound) -> void {
    if (is_seen[compound] || steps_[compound].empty()) return;
    is_seen[compound] = true;
    for (const CustomSolid::Reaction& reaction : solid_->reactions) {
      if (reaction.compounds[compound] > 0.0) self(self, reaction.of);
    }
    order_.push_back(compound);
  };
  BedState state{.progress = std::min(feed_temperature, drying_start_),
                 .temperature = feed_temperature,
                 .mass = 1.0,
                 .bulk_density = solid_->bulk_density,
                 .repose = solid_->repose};
  for (std::size_t compound = 0; compound < steps_.size(); ++compound) {
    visit(visit, compound);
    state.compounds[slot(compound)] = solid_->compounds[compound].share;
  }
  set_water(state, solid_->moisture / (1.0 - solid_->moisture) / (1.0 - lost));
  set_feed(state);
}

void CustomBed::set_water(BedState& state, double water) const {
  const double change = water - std::exchange(state.compounds[Water], water);
  state.gases[1] += change;
  state.mass += change;
  state.caloric.formation += change * water_.formation;
  state.caloric.linear = water * water_.linear;
}

/// Each reaction counts as one of first order, with the constant that it has halfway. What other reactions have made
/// of the compound meanwhile has come evenly over the time.
void CustomBed::decay(BedState& state, std::size_t compound, double before, const Dwell& dwell,
                      BedGases& offered) const {
  double& held = state.compounds[slot(compound)];
  if (!(held > 0.0)) return;
  const double fed = solid_->compounds[compound].share;
  const auto units_of = [&](const Step& step, double mean) {
    const CustomSolid::Reaction& reaction = *step.reaction;
    const double by_order =
        reaction.order == 1.0 ? 1.0 : std::pow(mean / (fed > 0.0 ? fed : 1.0), reaction.order - 1.0);
    return dwell.time * by_order * reaction.pre_exponential *
           std::exp(-reaction.activation_energy / (molar_gas_constant * dwell.mean_temperature));
  };
  const double old = std::min(before, held);
  double mean = held;
  double units = 0.0;
  double used = 0.0;
  for (int pass = 0; pass < 2; ++pass) {
    mean = held - 0.5 * used;
    units = 0.0;
    for (const Step& step : steps_[compound]) units += units_of(step, mean);
    used = -old * std::expm1(-units) + (held - old) * (1.0 - mean_decay(units));
  }
  if (!(used > 0.0)) return;
  for (const Step& step : steps_[compound]) {
    const CustomSolid::Reaction& reaction = *step.reaction;
    double extent = std::min(used * units_of(step, mean) / units, held);
    for (std::size_t other = 0; other < reaction.compounds.size(); ++other) {
      if (reaction.compounds[other] < 0.0)
        extent = std::min(extent, state.compounds[slot(other)] / -reaction.compounds[other]);
    }
    for (std::size_t gas = 0; gas < gases().size() && dwell.offered != nullptr; ++gas) {
      if (step.gases[gas] < 0.0)
        extent *= offered[gas] > 0.0 ? mean_decay(-extent * step.gases[gas] / offered[gas]) : 0.0;
    }
    held -= extent;
    for (std::size_t other = 0; other < reaction.compounds.size(); ++other)
      state.compounds[slot(other)] += extent * reaction.compounds[other];
    for (std::size_t gas = 0; gas < gases().size(); ++gas) {
      state.gases[gas] -= extent * step.gases[gas];
      state.mass -= extent * step.gases[gas];
      offered[gas] += extent * std::min(step.gases[gas], 0.0);
    }
    state.caloric.formation += extent * step.bound;
  }
}

BedState CustomBed::advance(const BedState& entering, const Dwell& dwell) const {
  BedState state = entering.with_temperature(dwell.leaving_temperature);
  state.progress = std::max(entering.progress, state.temperature);
  set_water(state,
            entering.compounds[Water] * left_on_ramp(drying_start_, boiling, entering.progress, state.temperature));
  BedGases offered = dwell.offered != nullptr ? *dwell.offered : BedGases{};
  for (const std::size_t compound : order_) decay(state, compound, entering.compounds[slot(compound)], dwell, offered);
  return state;
}

BedState CustomBed::finished() const {
  constexpr double hot = celsius(1500.0);
  constexpr double long_time = 1e6;  // s
  BedState state = feed();
  for (std::size_t pass = 0; pass <= order_.size(); ++pass) state = advance(state, {hot, hot, long_time});
  return state.with_temperature(celsius(600.0));
}

double CustomBed::enthalpy(const BedState& state, double temperature) const {
  double sum = state.caloric.enthalpy(temperature);
  for (std::size_t compound = 0; compound < steps_.size(); ++compound) {
    const double held = state.compounds[slot(compound)];
    if (held != 0.0)
      sum += held * solid_->compounds[compound].heat_capacity.integral(reference_temperature, temperature);
  }
  return sum;
}

Material CustomBed::solid(const BedState& state) const {
  const double water = state.compounds[Water];
  Material solid{.name = name(true), .mass = 0.0};
  if (water > 0.0) solid.add(water, Material::of_minerals("", only_water(1.0)));
  for (std::size_t compound = 0; compound < steps_.size(); ++compound) {
    if (!(state.compounds[slot(compound)] > 0.0)) continue;
    solid.add(state.compounds[slot(compound)],
              Material::of_heat_capacity("", solid_->compounds[compound].heat_capacity, reference_temperature));
  }
  // A solid that has all turned into gas still needs a heat capacity.
  if (solid.mass == 0.0)
    return Material::of_heat_capacity(solid.name, solid_->compounds.front().heat_capacity, reference_temperature);
  // The heat of its reactions, less what has left as the heating value of their gases.
  BedGases given = gases_given({}, state);
  given[1] += water;
  solid.chemical_heat += (state.caloric.formation - water * water_.formation + gas_heat(given, reference_temperature) -
                          lower_heating_value(composition_of(given))) /
                         solid.mass;
  return solid;
}

Material CustomBed::dry_feed() const {
  BedState dry = feed();
  set_water(dry, 0.0);
  return solid(dry);
}

std::string_view CustomBed::compound_name(std::size_t compound) const {
  return compound < slot(0) ? mineral_name(compound) : solid_->compounds.at(compound - slot(0)).name;
}

}  // namespace kilnflow::physics::kiln
