// The balances of the tower's stages.
#include "physics/units/preheater/tower.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "physics/gas/thermo.hpp"
#include "physics/gas/water_vapour.hpp"
#include "physics/solids/calcination.hpp"

namespace kilnflow::physics::preheater {
namespace {

constexpr double typical_heat_capacity = 1e3;  // J/(kg K), which turns a heat balance into kelvins
constexpr double dioxide_in_trioxide =
    Atoms{.oxygen = 2, .sulphur = 1}.molar_mass() / Atoms{.oxygen = 3, .sulphur = 1}.molar_mass();

Cascade cascade_of(const Settings& settings) {
  ByStage efficiencies{};
  std::ranges::transform(settings.stages, efficiencies.begin(), &Stage::efficiency);
  return {efficiencies, settings.stages.size(), settings.dust_returned};
}

}  // namespace

Tower::Tower(const Settings& settings, const Inflow& inflow)
    : settings_(settings),
      feed_(materials_.take(inflow.feed, Origin::feed)),
      arriving_(inflow.gas, inflow.kiln_dust, materials_),
      ambient_air_{.gas = inflow.ambient_air.composition,
                   .heat = heat_of_gas(inflow.ambient_air.composition, inflow.ambient_air.temperature)},
      cascade_(cascade_of(settings)),
      feed_temperature_(inflow.feed.temperature),
      gas_temperature_(inflow.gas.temperature),
      ambient_temperature_(inflow.ambient_air.temperature),
      inlet_pressure_(inflow.gas.pressure),
      output_(cascade_.delivered(cascade_.from_top()) *
              (inflow.feed.mass_flow - carbon_dioxide_in(feed_.solids.minerals) - water_in(feed_.solids.minerals))),
      flow_scale_(inflow.feed.mass_flow + inflow.gas.mass_flow),
      stages_(settings.stages.size()),
      kiln_(arriving_) {
  if (settings.calciner)
    firing_ = Firing(*settings.calciner, *inflow.fuel, *inflow.air, ambient_temperature_, materials_);
}

double Tower::false_air() const {
  double sum = 0.0;
  for (const Stage& stage : settings_.stages) sum += stage.false_air * output_;
  return sum;
}

void Tower::find_residuals(std::span<const double> unknowns, std::span<double> residuals) {
  constexpr double kelvins = 1e3;  // that a whole atmosphere or the whole flow counts as
  const std::size_t last = count() - 1;
  for (std::size_t stage = 0; stage <= last; ++stage) {
    stages_[stage].temperature = unknowns[stage];
    stages_[stage].meal_temperature = unknowns[stage] - settings_.stages[stage].temperature_gap;
  }
  const std::span<const double> pressures = unknowns.subspan(count(), count());
  fuel_flow_ = given_fuel_.value_or(unknowns[2 * count()] * flow_scale_);
  air_flow_ = unknowns[2 * count() + 1] * flow_scale_;

  const Charge bottom = bottom_charge();
  spread_solids(bottom.solids, pressures);
  gather_gas(bottom);
  lose_pressure();
  if (count() == 1) keep_water();
  balance_heat(bottom.heat, residuals);

  for (std::size_t stage = 0; stage <= last; ++stage) {
    residuals[stage] /= typical_heat_capacity * flow_scale_;
    residuals[count() + stage] =
        kelvins * (stages_[stage].carbon_dioxide_pressure() / normal_pressure - pressures[stage]);
  }
  residuals[2 * count()] =
      given_fuel_ ? kelvins * (*given_fuel_ / flow_scale_ - unknowns[2 * count()])
                  : settings_.calciner.value_or(Calciner{}).temperature.value_or(0.0) - stages_[last].temperature;
  residuals[2 * count() + 1] =
      kelvins * (firing_.air_wanted(fuel_flow_, air_flow_, stages_[last].gas) - air_flow_) / flow_scale_;
}

/// All that enters the lowest stage but the meal from above, with its fuel burnt and its vapours condensed.
Charge Tower::bottom_charge() {
  Charge bottom;
  bottom.add(fuel_flow_, firing_.fuel());
  bottom.add(air_flow_, firing_.air());
  bottom.add(settings_.stages.back().false_air * output_, ambient_air_);
  add_scaled(bottom.gas, 1.0 - settings_.bypass.share, arriving_.gas().gas);
  bottom.gas = given_fuel_ ? burnt(bottom.gas) : fully_burnt(bottom.gas);
  bind_salts(bottom);
  return bottom;
}

/// Adds the kiln's heat and solids, whose salts depend on the sulphur that the lime takes from the gas.
void Tower::bind_salts(Charge& bottom) {
  const Salts& escape = settings_.salt_escape;
  const auto release = [&](double trioxide) {
    bottom.gas[SO2] += dioxide_in_trioxide * trioxide;
    bottom.gas[O2] += (1.0 - dioxide_in_trioxide) * trioxide;
  };
  const Minerals& fed = feed_.solids.minerals;
  if (const Composition& gas = bottom.gas; gas[SO2] > 0.0 && fed[CaCO3] + fed[CaO] > 0.0) {
    const double bound = std::min((1.0 - escape[sulphate]) * gas[SO2] / dioxide_in_trioxide,
                                  std::max(gas[O2], 0.0) / (1.0 - dioxide_in_trioxide));
    release(-bound);
    bottom.solids.minerals[condensed_salts[sulphate]] += bound;
  }

  const double gas_share = 1.0 - settings_.bypass.share;
  const double dust_share = 1.0 - settings_.bypass.of_dust();
  const double from_bottom = cascade_.delivered(cascade_.from_bottom());
  Salts fresh{};
  Salts of_vapour{};
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    fresh[salt] = cascade_.delivered(cascade_.from_top()) * fed[condensed_salts[salt]] +
                  from_bottom * bottom.solids.minerals[condensed_salts[salt]];
    of_vapour[salt] = from_bottom * gas_share * (1.0 - escape[salt]);
  }
  kiln_ = arriving_;
  kiln_.fill_cycles(fresh, of_vapour, from_bottom * dust_share);
  bottom.solids.add(gas_share, kiln_.gas().solids);
  bottom.solids.add(dust_share, kiln_.dust().solids);

  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    double& vapour = bottom.solids.minerals[salt_vapours[salt]];
    fume_[condensed_salts[salt]] = escape[salt] * vapour;
    vapour -= escape[salt] * vapour;
  }
  condense(bottom.solids.minerals);
  const double escaped = std::exchange(fume_[condensed_salts[sulphate]], 0.0);
  if (escaped != 0.0) release(escaped);
  bottom.heat += gas_share * kiln_.gas().heat + dust_share * kiln_.dust().heat -
                 heat_of_minerals(fume_, stages_.front().temperature);
}

/// First as if nothing reacted, which gives each stage its oxides; the reactions then only regroup them.
void Tower::spread_solids(const Solids& bottom, std::span<const double> pressures) {
  for (std::size_t stage = 0; stage < count(); ++stage) {
    Solids& solids = stages_[stage].solids = feed_.solids.times(cascade_.from_top()[stage]);
    solids.add(cascade_.from_bottom()[stage], bottom);
    solids.minerals[Water] = 0.0;
  }
  decompose(bottom, settings_.clay, AS2H2, AS2, Al2O3);
  decompose(bottom, settings_.magnesite, MgCO3, MgO, MgO);
  calcine(bottom, pressures);
  if (settings_.belite_share == 0.0) return;
  // It forms in the lowest stage, and the dust takes some of it up.
  const double formed = settings_.belite_share * oxides_in(feed_.solids.minerals)[SiO2] *
                        cascade_.from_top()[count() - 1] / cascade_.from_bottom()[count() - 1];
  for (std::size_t stage = 0; stage < count(); ++stage) {
    form_belite(stages_[stage].solids.minerals, formed * cascade_.from_bottom()[stage]);
  }
}

/// Turns one mineral into another that holds the same `oxide`.
void Tower::decompose(const Solids& bottom, const Decomposition& range, Mineral from, Mineral to, Mineral oxide) {
  ByStage fed{feed_.solids.minerals[from]};
  fed[count() - 1] += bottom.minerals[from];
  ByStage survival{};
  double left = 1.0;
  for (std::size_t stage = 0; stage < count() && left > 0.0; ++stage) {
    const double here = std::clamp((range.to - stages_[stage].meal_temperature) / (range.to - range.from), 0.0, left);
    survival[stage] = here / left;
    left = here;
  }
  const ByStage flows = cascade_.flows(fed, survival, {});
  for (std::size_t stage = 0; stage < count(); ++stage) {
    Minerals& minerals = stages_[stage].solids.minerals;
    const double gone = minerals[from] - flows[stage];
    if (gone > 1e-12 * minerals[from]) minerals[to] += gone * share_of(oxide, from) / share_of(oxide, to);
    minerals[from] = flows[stage];
  }
}

/// Each stage is a stirred vessel under the CO2 pressure of its outlet.
void Tower::calcine(const Solids& bottom, std::span<const double> pressures) {
  constexpr double lime_in_carbonate = share_of(CaO, CaCO3);
  const auto as_carbonate = [](const Solids& solids) {
    return solids.minerals[CaCO3] + solids.minerals[CaO] / lime_in_carbonate;
  };
  ByStage fed{feed_.solids.minerals[CaCO3]};
  fed[count() - 1] += bottom.minerals[CaCO3];
  ByStage survival{};
  ByStage made{};
  ByStage calcium{};
  for (std::size_t stage = 0; stage < count(); ++stage) {
    const double rate = calcination_rate(stages_[stage].meal_temperature, pressures[stage] * normal_pressure);
    survival[stage] = 1.0 / (1.0 + settings_.reaction_time * rate);
    calcium[stage] = as_carbonate(stages_[stage].solids);
  }
  if (const std::size_t stage = count() - 2; count() > 1 && settings_.recarbonation > 0.0 && pressures[stage] > 0.0) {
    const double drive =
        1.0 - calcination_pressure(stages_[stage].meal_temperature) / (pressures[stage] * normal_pressure);
    const double share = settings_.recarbonation * std::max(drive, 0.0);
    survival[stage] -= share;
    made[stage] = share * calcium[stage];
  }
  const ByStage flows = cascade_.flows(fed, survival, made);
  for (std::size_t stage = 0; stage < count(); ++stage) {
    Minerals& minerals = stages_[stage].solids.minerals;
    minerals[CaO] = std::max(calcium[stage] - flows[stage], 0.0) * lime_in_carbonate;
    minerals[CaCO3] = flows[stage];
  }
}

/// The gas of a stage holds the CO2 and the water that the solids bring into it and those below, and do not take out.
void Tower::gather_gas(const Charge& bottom) {
  Composition gas = bottom.gas;
  Minerals net = bottom.solids.minerals;
  const auto add = [](Minerals& sum, double share, const Minerals& part) {
    for (const Mineral mineral : {Water, CaCO3, MgCO3, AS2H2}) sum[mineral] += share * part[mineral];
  };
  add(net, -settings_.stages.back().efficiency, stages_.back().solids.minerals);
  for (std::size_t stage = count(); stage-- > 0;) {
    const double dust = 1.0 - settings_.stages[stage].efficiency;
    Minerals lost = net;
    if (stage == 0) {
      add(lost, 1.0, feed_.solids.minerals);
      add(lost, -(1.0 - settings_.dust_returned) * dust, stages_[stage].solids.minerals);
    } else {
      add(lost, settings_.stages[stage - 1].efficiency, stages_[stage - 1].solids.minerals);
      add(lost, -dust, stages_[stage].solids.minerals);
    }
    if (stage + 1 < count()) add_scaled(gas, settings_.stages[stage].false_air * output_, ambient_air_.gas);
    Composition& leaving = stages_[stage].gas = gas;
    leaving[CO2] += carbon_dioxide_in(lost);
    leaving[H2O] += water_in(lost);
  }
}

/// A single stage is a flash dryer: what its gas cannot hold stays in the feed.
void Tower::keep_water() {
  StageState& stage = stages_.front();
  const double saturated = saturation_pressure(stage.meal_temperature);
  if (saturated >= stage.pressure) return;
  const double held = GasMoles(stage.gas).dry * molar_mass(H2O) * saturated / (stage.pressure - saturated);
  const double kept = std::clamp(stage.gas[H2O] - held, 0.0, feed_.solids.minerals[Water]);
  stage.gas[H2O] -= kept;
  stage.solids.minerals[Water] = kept * cascade_.from_top().front();
}

/// A drop grows with the square of the gas's flow, and falls with its density.
void Tower::lose_pressure() {
  constexpr double normal_molar_volume = molar_gas_constant * normal_temperature / normal_pressure;
  constexpr double least = 0.1;  // of the inlet's pressure; the unit refuses long before
  const std::optional<DesignPoint>& design = settings_.design;
  double load = 1.0;
  if (design) {
    load = design->exhaust ? GasMoles(stages_.front().gas).all * normal_molar_volume / *design->exhaust
                           : output_ / design->output;
  }
  double pressure = inlet_pressure_;
  for (std::size_t stage = count(); stage-- > 0;) {
    const bool knows_density = design && !design->temperatures.empty();
    const double thinning = knows_density ? stages_[stage].temperature / design->temperatures[stage] : 1.0;
    pressure -= settings_.stages[stage].pressure_drop * load * load * thinning;
    stages_[stage].pressure = std::max(pressure, least * inlet_pressure_);
  }
}

double Tower::wall_loss(std::size_t stage) const {
  constexpr double warm = 100.0;  // K above the surroundings; below it, a stated loss fades away
  const std::optional<DesignPoint>& design = settings_.design;
  const double loss = settings_.stages[stage].heat_loss * (design ? design->output : output_);
  const double excess = stages_[stage].temperature - ambient_temperature_;
  if (!design || design->temperatures.empty()) return loss * std::min(excess / warm, 1.0);
  return loss * excess / std::max(design->temperatures[stage] - ambient_temperature_, warm);
}

/// `gains` gets the W that enter each stage and do not leave it.
void Tower::balance_heat(double from_below, std::span<double> gains) {
  for (std::size_t index = 0; index < count(); ++index) {
    gains[index] = index + 1 == count() ? from_below : settings_.stages[index].false_air * output_ * ambient_air_.heat;
  }
  gains[0] += feed_.heat;
  for (std::size_t index = 0; index < count(); ++index) {
    StageState& stage = stages_[index];
    const Stage& given = settings_.stages[index];
    const double as_dust = materials_.heat(stage.solids, stage.temperature);
    const double as_meal =
        given.temperature_gap == 0.0 ? as_dust : materials_.heat(stage.solids, stage.meal_temperature);
    const double up = heat_of_gas(stage.gas, stage.temperature) + (1.0 - given.efficiency) * as_dust;
    const double down = given.efficiency * as_meal;
    stage.heat_lost = wall_loss(index);
    gains[index] -= up + down + stage.heat_lost;
    if (index + 1 < count()) gains[index + 1] += down;
    if (index > 0) {
      gains[index - 1] += up;
    } else if (const double returned = settings_.dust_returned * (1.0 - given.efficiency); returned > 0.0) {
      const double cold = materials_.heat(stage.solids, feed_temperature_);
      gains[0] += returned * cold;
      returned_dust_loss_ = returned * (as_dust - cold);
    }
  }
}

}  // namespace kilnflow::physics::preheater
