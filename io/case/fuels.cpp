// From the entries of the section `fuels` to the fuels.
#include <fmt/format.h>

#include "io/case/entries.hpp"
#include "io/text/text.hpp"
#include "physics/fuels/analysis.hpp"
#include "physics/fuels/library.hpp"
#include "physics/fuels/piece.hpp"
#include "physics/fuels/volatile_gas.hpp"
#include "physics/numerics/root.hpp"
#include "physics/solids/salts.hpp"

namespace kilnflow::io::input {
namespace {

template <class Value>
void take_stated(const Given<Value>& stated, Value& member) {
  if (stated.given()) member = stated.value;
}

void take_stated(const Given<RateEntry>& stated, physics::Arrhenius& rate) {
  if (stated.given()) rate = {stated.value.factor, stated.value.energy};
}

void resolve_fuel_kinetics(const KineticsEntry& entry, physics::Fuel& fuel) {
  physics::FuelKinetics& rates = fuel.kinetics;
  take_stated(entry.calciner_rate, rates.calciner_rate);
  take_stated(entry.drying, rates.drying);
  take_stated(entry.devolatilisation, rates.devolatilisation);
  take_stated(entry.oxidation, rates.oxidation);
  take_stated(entry.gasification, rates.gasification);
  take_stated(entry.heat_of_pyrolysis, rates.heat_of_pyrolysis);
  take_stated(entry.oxygen_diffusion, rates.oxygen_diffusion);
  take_stated(entry.gasifier_diffusion, rates.gasifier_diffusion);
  take_stated(entry.ammonia_share, fuel.ammonia_share);
  if (!entry.char_reactivity.given()) return;
  rates.calciner_rate *= entry.char_reactivity.value;
  rates.oxidation.factor *= entry.char_reactivity.value;
  rates.gasification.factor *= entry.char_reactivity.value;
}

bool resolve_liquid(const Given<LiquidEntry>& stated, physics::Fuel& fuel, Diagnostics& diagnostics) {
  if (!stated.given()) return true;
  if (!fuel.liquid) {
    diagnostics.key_error(*stated.node, "this fuel is a solid; remove this, or make it like: diesel or heavy-oil");
    return false;
  }
  const LiquidEntry& entry = stated.value;
  physics::Liquid& liquid = *fuel.liquid;
  take_stated(entry.latent_heat, liquid.latent_heat);
  take_stated(entry.vapour_heat_capacity, liquid.vapour_heat_capacity);
  take_stated(entry.vapour_molar_mass, liquid.vapour_molar_mass);
  take_stated(entry.coke_diameter, liquid.coke_diameter);
  if (!entry.boiling.given()) return true;
  liquid.first_boiling = entry.boiling.value.from;
  liquid.last_boiling = entry.boiling.value.to;
  if (liquid.last_boiling >= liquid.first_boiling) return true;
  diagnostics.error(*entry.boiling.node, "the boiling ends below where it begins; swap the two");
  return false;
}

bool resolve_ash(const Given<AshEntry>& stated, physics::Fuel& fuel, Diagnostics& diagnostics) {
  constexpr double most = 1.02;  // an X-ray analysis is often a little over
  if (!stated.given()) return true;
  const AshEntry& ash = stated.value;
  physics::Minerals oxides{};
  oxides[physics::CaO] = ash.lime.value;
  oxides[physics::SiO2] = ash.silica.value;
  oxides[physics::Al2O3] = ash.alumina.value;
  oxides[physics::Fe2O3] = ash.iron.value;
  oxides[physics::MgO] = ash.magnesia.value;
  oxides[physics::condensed_salts[physics::potash]] = ash.potash.value;
  oxides[physics::condensed_salts[physics::soda]] = ash.soda.value;
  // The fuel's sulphur leaves as SO2, and must not count again as the SO3 that the crucible has bound in the ash.
  oxides[physics::OtherOxides] = ash.sulphate.value + ash.titania.value + ash.phosphate.value + ash.other.value;
  const double sum = physics::total(oxides);
  if (sum > most) {
    diagnostics.error(*stated.node, fmt::format("the oxides sum to {:.4g} % of the ash; make them sum to 100 % or less",
                                                100.0 * sum));
    return false;
  }
  oxides[physics::OtherOxides] += std::max(1.0 - sum, 0.0);
  fuel.ash_minerals = physics::scaled(1.0 / std::max(sum, 1.0), oxides);
  return true;
}

/// The chlorine is counted with the ash, as the vapour that a preheater condenses.
void add_chlorine(physics::Fuel& fuel) {
  if (fuel.chlorine == 0.0) return;
  fuel.ash_minerals = physics::scaled(1.0 - fuel.chlorine / fuel.ash, fuel.ash_minerals);
  fuel.ash_minerals[physics::salt_vapours[physics::chloride]] = fuel.chlorine / fuel.ash;
}

bool resolve_yield(const Named<FuelEntry>& named, physics::Fuel& fuel, Diagnostics& diagnostics) {
  const FuelEntry& entry = named.value;
  const auto [least, most] = physics::possible_yields(fuel.elements);
  if (least > most) {
    diagnostics.error(*named.node,
                      "no gas and char have these elements together; check the H, O and S of the analysis");
    return false;
  }
  if (entry.heating_rate.given()) {
    fuel.volatile_yield = physics::yield_by_two_rates(fuel.volatile_matter, entry.heating_rate.value);
  }
  if (!entry.volatile_yield.given()) {
    fuel.volatile_yield = std::clamp(fuel.volatile_yield, least, most);
    return true;
  }
  fuel.volatile_yield = entry.volatile_yield.value;
  if (fuel.volatile_yield >= least && fuel.volatile_yield <= most) return true;
  diagnostics.error(*entry.volatile_yield.node,
                    fmt::format("{}; with this analysis give from {:.1f} to {:.1f} %",
                                fuel.volatile_yield < least
                                    ? "the char would take more carbon than the fuel can spare for it"
                                    : "the volatiles would hold more carbon than their hydrogen and oxygen can carry",
                                std::ceil(1e3 * least) / 10.0, std::floor(1e3 * most) / 10.0));
  return false;
}

/// Of the median piece.
bool resolve_terminal_speed(const Given<double>& stated, physics::Fuel& fuel, Diagnostics& diagnostics) {
  constexpr double flattest = 0.02;
  constexpr double roundest = 0.999;  // the law of drag for other shapes does not quite end in that for spheres
  if (!stated.given()) return true;
  const auto speed = [&](double sphericity) {
    return physics::terminal_speed(fuel.sizes.median(), fuel.density, sphericity);
  };
  const double slowest = speed(flattest);
  const double fastest = std::max(speed(roundest), speed(1.0));
  if (stated.value < slowest || stated.value > fastest) {
    diagnostics.error(
        *stated.node,
        fmt::format("a piece of {:.3g} mm and {:g} kg/m3 falls at {:.3g} to {:.3g} m/s, whatever its shape; "
                    "check the sizes and the density",
                    1e3 * fuel.sizes.median(), fuel.density, slowest, fastest));
    return false;
  }
  fuel.sphericity = std::fmin(
      physics::find_root([&](double sphericity) { return speed(sphericity) - stated.value; }, flattest, roundest), 1.0);
  return true;
}

bool resolve_particle(const FuelEntry& entry, physics::Fuel& fuel, Diagnostics& diagnostics) {
  constexpr double typical = 600.0;  // K, half way to where the volatiles leave
  take_stated(entry.density, fuel.density);
  take_stated(entry.sphericity, fuel.sphericity);
  take_stated(entry.emissivity, fuel.emissivity);
  take_stated(entry.melts, fuel.melts);
  take_stated(entry.heat_capacity, fuel.interior.heat_capacity);
  take_stated(entry.conductivity, fuel.interior.conductivity);
  if (entry.heat_capacity.given()) fuel.heat_capacity = entry.heat_capacity.value(typical);
  if (entry.conductivity.given()) fuel.conductivity = entry.conductivity.value(typical);
  take_stated(entry.char_heat_capacity, fuel.interior.char_heat_capacity);
  take_stated(entry.char_conductivity, fuel.interior.char_conductivity);
  if (!resolve_terminal_speed(entry.terminal_speed, fuel, diagnostics)) return false;
  fuel.shape = physics::usual_shape(fuel.sphericity);
  take_stated(entry.shape, fuel.shape);
  fuel.in_pieces = !fuel.liquid && fuel.sizes.median() > physics::smallest_pieces;
  take_stated(entry.tracks, fuel.in_pieces);
  if (!fuel.liquid || !fuel.in_pieces) return true;
  diagnostics.error(*entry.tracks.node, "a spray is followed as size classes; remove this");
  return false;
}

void resolve_fuel(Named<FuelEntry>& named, Diagnostics& diagnostics) {
  FuelEntry& entry = named.value;
  physics::Fuel fuel;
  const bool is_known = resolve_analysis(named, fuel, diagnostics) && resolve_yield(named, fuel, diagnostics);
  if (!entry.like.valid) return;
  const std::array sound{is_known, resolve_sizes(entry.sizes, fuel, diagnostics),
                         resolve_liquid(entry.liquid, fuel, diagnostics),
                         resolve_ash(entry.ash_oxides, fuel, diagnostics), resolve_particle(entry, fuel, diagnostics)};
  if (std::ranges::count(sound, false) > 0) return;
  add_chlorine(fuel);
  take_stated(entry.biogenic_share, fuel.biogenic_share);
  resolve_fuel_kinetics(entry.kinetics.value, fuel);
  entry.fuel = std::make_shared<const physics::Fuel>(physics::with_volatiles(fuel));
}

}  // namespace

void resolve_fuels(CaseEntry& entry, Diagnostics& diagnostics) {
  if (entry.fuels.given() && entry.has_fluid()) {
    return diagnostics.key_error(*entry.fuels.node, R"(this needs gases, but the case has a "fluid"; remove one)");
  }
  for (Named<FuelEntry>& named : entry.fuels.value) {
    if (named.name.empty() || named.name.find_first_of("./\\") != std::string::npos) {
      diagnostics.key_error(*named.node,
                            "a fuel's name is a part of its results' names; give one without dots and slashes");
    } else if (named.valid) {
      resolve_fuel(named, diagnostics);
    }
  }
}

std::shared_ptr<const physics::Fuel> find_fuel(CaseEntry& entry, const Given<std::string>& name,
                                               Diagnostics& diagnostics) {
  std::vector<Named<FuelEntry>>& fuels = entry.fuels.value;
  if (!name.valid || (entry.fuels.failed() && fuels.empty())) return nullptr;
  const auto defined = std::ranges::find(fuels, name.value, &Named<FuelEntry>::name);
  if (defined != fuels.end()) return defined->value.fuel;
  std::vector<std::string> names;
  names.reserve(fuels.size() + physics::fuel_library().size());
  for (const Named<FuelEntry>& fuel : fuels) names.push_back(excerpt(fuel.name));
  for (const physics::Fuel& fuel : physics::fuel_library()) {
    if (std::ranges::count(names, fuel.name) == 0) names.push_back(fuel.name);
    if (fuel.name != name.value) continue;
    FuelEntry own{.like = {.value = fuel.name, .valid = true}, .fuel = std::make_shared<const physics::Fuel>(fuel)};
    if (!entry.fuels.given()) entry.fuels.valid = true;
    return fuels.emplace_back(Named<FuelEntry>{{.value = std::move(own), .valid = true}, fuel.name}).value.fuel;
  }
  if (!diagnostics.has_unknown_key(*entry.root)) {
    const std::string remedy = closest(name.value, names)
                                   ? suggestion(name.value, names)
                                   : fmt::format(R"(define it under "fuels", or use {})", listed(names));
    diagnostics.error(*name.node, fmt::format("unknown fuel {}; {}", in_quotes(name.value), remedy));
  }
  return nullptr;
}

std::vector<std::shared_ptr<const physics::Fuel>> fuels_of(const CaseEntry& entry) {
  std::vector<std::shared_ptr<const physics::Fuel>> fuels;
  for (const Named<FuelEntry>& named : entry.fuels.value) {
    if (named.value.fuel) fuels.push_back(named.value.fuel);
  }
  return fuels;
}

}  // namespace kilnflow::io::input
