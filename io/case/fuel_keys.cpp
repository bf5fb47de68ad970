// The keys of a solid or liquid fuel.
#include "io/case/fuel_keys.hpp"

#include <fmt/format.h>

#include "physics/fuels/library.hpp"

namespace kilnflow::io::input {
namespace {

Form<double> mass_share() { return quantity(fraction, between(0, 1)); }

const std::vector<std::pair<const char*, FuelBasis>>& fuel_bases() {
  using enum FuelBasis;
  static const std::vector<std::pair<const char*, FuelBasis>> bases{
      {"as-fired", as_fired}, {"as-received", as_received}, {"air-dried", air_dried}, {"dry", dry}, {"daf", daf}};
  return bases;
}

Form<std::string> library_name_form() {
  std::vector<std::pair<const char*, std::string>> names;
  for (const physics::Fuel& fuel : physics::fuel_library()) names.emplace_back(fuel.name.c_str(), fuel.name);
  return choice(names);
}

Form<FuelAnalysisEntry> analysis_form(bool with_elements) {
  using Entry = FuelAnalysisEntry;
  Keys<Entry> keys{
      key("basis", &Entry::basis, choice(fuel_bases()), "The mass of which these are shares; daf is dry and ash-free")
          .by_default("required"),
      key("moisture", &Entry::moisture, quantity(fraction, between(0, 0.9)),
          "Of the sample, if it is as-received or air-dried"),
      key("ash", &Entry::ash, mass_share(), "With the basis daf, a share of the dry fuel"),
      key("volatiles", &Entry::volatiles, mass_share(), "The volatile matter, without the moisture"),
      key("fixed-carbon", &Entry::fixed_carbon, mass_share(), "What the volatiles leave, without the ash"),
  };
  if (!with_elements) return section(keys);
  keys.insert(keys.end(),
              {key("C", &Entry::carbon, mass_share(), "Carbon"),
               key("H", &Entry::hydrogen, mass_share(), "Hydrogen, without that of the moisture"),
               key("O", &Entry::oxygen, mass_share(), "Oxygen, likewise").by_default("by difference"),
               key("N", &Entry::nitrogen, mass_share(), "Nitrogen"), key("S", &Entry::sulphur, mass_share(), "Sulphur"),
               key("Cl", &Entry::chlorine, mass_share(), "Chlorine, which is counted with the ash")});
  return section(keys);
}

Key<SizesEntry> named_sieve_key(std::size_t sieve) {
  const Form<double> form = mass_share();
  const int size = SizesEntry::named_sieves.at(sieve);
  return {{fmt::format("R{}", size), form.shape, fmt::format("The residue on the sieve of {} um", size)},
          [=](const Node& node, SizesEntry& entry, Diagnostics& diagnostics) {
            return read_into(entry.named.at(sieve), form, node, diagnostics);
          },
          [=](const SizesEntry& entry) { return write_from(entry.named.at(sieve), form); }};
}

Form<SizesEntry> fuel_sizes_form() {
  using Entry = SizesEntry;
  const auto size = quantity(length, between(1e-7, 0.3));
  const auto sieves = table("size", size, mass_share());
  Keys<Entry> keys;
  for (std::size_t sieve = 0; sieve < Entry::named_sieves.size(); ++sieve) keys.push_back(named_sieve_key(sieve));
  keys.insert(
      keys.end(),
      {key("residues", &Entry::residues, sieves, "A sieve analysis: all the mass above each size").one_of("sizes"),
       key("passing", &Entry::passing, sieves, "The same, as the mass below each size").one_of("sizes"),
       key("mean", &Entry::mean, size, "Rosin and Rammler's size, above which 36.8 % lies").one_of("sizes"),
       key("sauter-diameter", &Entry::sauter_diameter, size, "Of a spray").one_of("sizes"),
       key("diameter", &Entry::diameter, size, "One for all, of the sphere of equal volume").one_of("sizes"),
       key("spread", &Entry::spread, quantity(number, between(0.4, 20)), "Rosin and Rammler's exponent")
           .by_default("from two sieves; else 1.1, or 2.5 for an oil"),
       key("largest", &Entry::largest, size, "Nothing is larger").by_default("none")});
  return section(keys);
}

Form<AshEntry> ash_form() {
  const auto oxide = [](const char* name, Given<double> AshEntry::*member) {
    return key(name, member, mass_share(), "Joins the clinker's");
  };
  const auto inert = [](const char* name, Given<double> AshEntry::*member) {
    return key(name, member, mass_share(), "Inert");
  };
  return section<AshEntry>(
      {oxide("CaO", &AshEntry::lime), oxide("SiO2", &AshEntry::silica), oxide("Al2O3", &AshEntry::alumina),
       oxide("Fe2O3", &AshEntry::iron), oxide("MgO", &AshEntry::magnesia), inert("SO3", &AshEntry::sulphate),
       oxide("K2O", &AshEntry::potash), oxide("Na2O", &AshEntry::soda), inert("TiO2", &AshEntry::titania),
       inert("P2O5", &AshEntry::phosphate), inert("other", &AshEntry::other)});
}

Form<KineticsEntry> fuel_kinetics_form() {
  using Entry = KineticsEntry;
  const auto law = [](const char* factor) {
    return section<RateEntry>({
        key("factor", &RateEntry::factor, quantity(number, between(0, 1e40)), factor).required(),
        key("energy", &RateEntry::energy, with_unit(quantity(molar_energy, between(0, 1e6))), "Of activation")
            .required(),
    });
  };
  const auto of_mass = law("In 1/s");
  const auto of_surface = law("In kg/(m2 s Pa)");
  const auto diffusion = quantity(number, between(1e-14, 1e-9));
  return section<Entry>({
      key("char-reactivity", &Entry::char_reactivity, quantity(number, between(0, 1e6)),
          "Multiplies the chemical rates of the char")
          .by_default("1"),
      key("calciner-rate", &Entry::calciner_rate, quantity(Dimension::rate, between(0, 1e4)),
          "At which the char burns in a calciner, at 880 degC and 3 % of O2"),
      key("drying", &Entry::drying, of_mass, "The rate of the moisture."),
      key("devolatilisation", &Entry::devolatilisation, of_mass, "The rate of the volatiles."),
      key("oxidation", &Entry::oxidation, of_surface, "The char's rate with O2."),
      key("gasification", &Entry::gasification, of_surface, "The char's rate with CO2 and with H2O."),
      key("heat-of-pyrolysis", &Entry::heat_of_pyrolysis, quantity(specific_heat_use, between(-2e6, 5e6)),
          "Taken up by each kilogram of volatiles; negative if it is given off"),
      key("oxygen-diffusion", &Entry::oxygen_diffusion, diffusion, "Field's constant for O2, in s/K^0.75"),
      key("gasifier-diffusion", &Entry::gasifier_diffusion, diffusion, "The same for CO2 and H2O"),
      key("ammonia-share", &Entry::ammonia_share, mass_share(), "Of the volatiles' nitrogen; the rest is HCN"),
  });
}

Form<LiquidEntry> liquid_form() {
  using Entry = LiquidEntry;
  return section<Entry>({
      key("boiling", &Entry::boiling, interval(quantity(temperature, between(250, 1000))),
          "Where it begins and ends, at 1 atm"),
      key("latent-heat", &Entry::latent_heat, quantity(specific_heat_use, between(5e4, 3e6)), "Of evaporation"),
      key("vapour-heat-capacity", &Entry::vapour_heat_capacity, quantity(heat_capacity, between(500, 1e4)),
          "In the film around a drop"),
      key("vapour-molar-mass", &Entry::vapour_molar_mass, quantity(number, between(0.01, 1)), "In kg/mol"),
      key("coke-diameter", &Entry::coke_diameter, quantity(fraction, between(0.1, 1.5)),
          "Of the hollow sphere that a drop leaves, over the drop's"),
  });
}

}  // namespace

const char* basis_name(FuelBasis basis) { return fuel_bases().at(static_cast<std::size_t>(basis)).first; }

Form<FuelEntry> fuel_form() {
  using Entry = FuelEntry;
  using physics::PieceShape;
  const auto heating_value = quantity(specific_heat_use, between(1e5, 6e7));
  const auto temperatures = quantity(temperature, gas_temperatures);
  const auto capacities = table("temperature", temperatures, quantity(heat_capacity, between(100, 1e4)));
  const auto conductivities = table("temperature", temperatures, quantity(conductivity, between(1e-3, 1e3)));
  const auto shapes = choice<PieceShape>(
      {{"slab", PieceShape::slab}, {"cylinder", PieceShape::cylinder}, {"sphere", PieceShape::sphere}});
  return model_section<Entry>({
      key("like", &Entry::like, library_name_form(), "Gives all that is not stated ([fuels.md](fuels.md))")
          .by_default("the fuel's name, or the solid with the nearest analysis"),
      key("moisture", &Entry::moisture, quantity(fraction, between(0, 0.9)), "As fired"),
      key("analysis", &Entry::analysis, analysis_form(true), "The proximate and the ultimate analysis, by mass."),
      key("proximate", &Entry::proximate, analysis_form(false), "For a proximate analysis on another basis."),
      key("higher-heating-value", &Entry::higher_heating_value, heating_value, "Gross, with the water condensed")
          .one_of("heating value")
          .by_default("estimated from the analysis"),
      key("lower-heating-value", &Entry::lower_heating_value, heating_value, "Net").one_of("heating value"),
      key("heating-value-basis", &Entry::heating_value_basis, choice(fuel_bases()), "The mass to which that refers")
          .by_default("that of the analysis"),
      key("volatile-yield", &Entry::volatile_yield, mass_share(), "Of the dry ash-free mass, in the flame")
          .one_of("yield")
          .by_default("1.3 times the volatile matter, and at most half way from that to all"),
      key("heating-rate", &Entry::heating_rate, quantity(number, between(1, 1e7)),
          "In K/s; finds a coal's yield from two competing rates")
          .one_of("yield"),
      key("biogenic-share", &Entry::biogenic_share, mass_share(), "Of the carbon"),
      key("ash-oxides", &Entry::ash_oxides, ash_form(), "Shares of the ash; what they leave is inert."),
      key("sizes", &Entry::sizes, fuel_sizes_form(), "Sieve residues, or one of the other ways."),
      key("tracks", &Entry::tracks, flag(), "Follows thick pieces on tracks, in place of size classes")
          .by_default("true for a solid with half its mass above 0.5 mm"),
      key("density", &Entry::density, quantity(density, between(20, 5000)),
          "Of one particle as fired, not of the heap"),
      key("sphericity", &Entry::sphericity, quantity(fraction, between(0.02, 1)),
          "The surface of the sphere of equal volume over the true one")
          .one_of("drag"),
      key("terminal-speed", &Entry::terminal_speed, quantity(velocity, between(1e-3, 100)),
          "Of the median piece in air at 20 degC; finds the sphericity")
          .one_of("drag"),
      key("shape", &Entry::shape, shapes, "Across which heat enters a piece")
          .by_default("slab below a sphericity of 0.45, sphere from 0.8"),
      key("melts", &Entry::melts, flag(), "A hot piece sticks to any wall"),
      key("emissivity", &Entry::emissivity, quantity(fraction, between(0, 1)), "Of a particle"),
      key("heat-capacity", &Entry::heat_capacity, capacities, "Of the dry fuel; size classes take it at 600 K"),
      key("conductivity", &Entry::conductivity, conductivities, "Likewise"),
      key("char-heat-capacity", &Entry::char_heat_capacity, capacities, "Within a piece"),
      key("char-conductivity", &Entry::char_conductivity, conductivities, "Likewise"),
      key("kinetics", &Entry::kinetics, fuel_kinetics_form(), "Each rate is factor exp(-energy/(R T))."),
      key("liquid", &Entry::liquid, liquid_form(), "For a fuel that is like an oil."),
  });
}

}  // namespace kilnflow::io::input
