#pragma once

#include <memory>

#include "io/schema/forms.hpp"
#include "physics/fuels/fuel.hpp"

/// The section `fuels`: solid and liquid fuels as a laboratory reports them.
namespace kilnflow::io::input {

struct CaseEntry;

/// To which mass the figures of an analysis refer.
enum class FuelBasis { as_fired, as_received, air_dried, dry, daf };

struct FuelAnalysisEntry {
  Given<FuelBasis> basis;
  Given<double> moisture, ash, volatiles, fixed_carbon;
  Given<double> carbon, hydrogen, oxygen, nitrogen, sulphur, chlorine;
};

struct SizesEntry {
  /// The sieves that have a key of their own, in micrometres.
  static constexpr std::array named_sieves{32, 45, 63, 75, 90, 125, 150, 200, 212, 300, 500, 1000};

  std::array<Given<double>, named_sieves.size()> named;
  Given<physics::Table> residues, passing;
  Given<double> mean, sauter_diameter, diameter, spread, largest;
};

struct AshEntry {
  Given<double> lime, silica, alumina, iron, magnesia, sulphate, potash, soda, titania, phosphate, other;
};

struct RateEntry {
  double factor = 0.0;
  double energy = 0.0;
};

struct KineticsEntry {
  Given<RateEntry> drying, devolatilisation, oxidation, gasification;
  Given<double> char_reactivity, calciner_rate, heat_of_pyrolysis, oxygen_diffusion, gasifier_diffusion, ammonia_share;
};

struct LiquidEntry {
  Given<Interval> boiling;
  Given<double> latent_heat, vapour_heat_capacity, vapour_molar_mass, coke_diameter;
};

struct FuelEntry {
  Given<std::string> like;
  Given<double> moisture;
  Given<FuelAnalysisEntry> analysis, proximate;
  Given<double> higher_heating_value, lower_heating_value;
  Given<FuelBasis> heating_value_basis;
  Given<double> volatile_yield, heating_rate, biogenic_share;
  Given<AshEntry> ash_oxides;
  Given<SizesEntry> sizes;
  Given<bool> tracks, melts;
  Given<double> density, sphericity, terminal_speed, emissivity;
  Given<physics::PieceShape> shape;
  Given<physics::Table> heat_capacity, conductivity, char_heat_capacity, char_conductivity;
  Given<KineticsEntry> kinetics;
  Given<LiquidEntry> liquid;
  std::shared_ptr<const physics::Fuel> fuel;  // once it is known to be sound
};

[[nodiscard]] Form<FuelEntry> fuel_form();
[[nodiscard]] const char* basis_name(FuelBasis basis);

/// Makes each fuel of its entry. It comes before any step that calls `find_fuel`.
void resolve_fuels(CaseEntry& entry, Diagnostics& diagnostics);
/// The fuel of this name, or null after an error. One of the library needs no definition, and gets one, for the
/// resolved case to show.
[[nodiscard]] std::shared_ptr<const physics::Fuel> find_fuel(CaseEntry& entry, const Given<std::string>& name,
                                                             Diagnostics& diagnostics);
[[nodiscard]] std::vector<std::shared_ptr<const physics::Fuel>> fuels_of(const CaseEntry& entry);

// The parts of `resolve_fuels`. Each is false after an error.

/// The library's fuel that the entry starts from, with the moisture, ash, elements, volatiles and heating value stated.
[[nodiscard]] bool resolve_analysis(Named<FuelEntry>& named, physics::Fuel& fuel, Diagnostics& diagnostics);
[[nodiscard]] bool resolve_sizes(const Given<SizesEntry>& stated, physics::Fuel& fuel, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
