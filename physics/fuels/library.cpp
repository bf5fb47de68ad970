#include "physics/fuels/library.hpp"

#include <algorithm>
#include <stdexcept>

#include "physics/fuels/analysis.hpp"
#include "physics/fuels/volatile_gas.hpp"

namespace kilnflow::physics {
namespace {

/// In per cent, but for the last two.
struct Report {
  const char* name;
  double moisture;  // as fired
  double ash;       // dry
  // These are of the dry ash-free matter.
  double volatile_matter;
  Elements elements;
  double yield;
  double higher_heating_value;  // MJ/kg
  double density;               // kg/m3
};

Fuel from_report(const Report& report) {
  Fuel fuel{.name = report.name,
            .kind = report.name,
            .moisture = 0.01 * report.moisture,
            .ash = 0.01 * report.ash * (1.0 - 0.01 * report.moisture),
            .elements = report.elements.scaled(1.0 / report.elements.sum()),
            .volatile_matter = 0.01 * report.volatile_matter,
            .volatile_yield = 0.01 * report.yield,
            .density = report.density};
  fuel.ash_minerals[OtherOxides] = 1.0;
  fuel.lower_heating_value = 1e6 * report.higher_heating_value * fuel.combustible_share() -
                             condensation_heat(fuel.moisture, fuel.combustible_share() * fuel.elements.hydrogen);
  return fuel;
}

/// From per cent.
Minerals ash_of(double lime, double silica, double alumina, double iron, double magnesia) {
  Minerals oxides{};
  oxides[CaO] = 0.01 * lime;
  oxides[SiO2] = 0.01 * silica;
  oxides[Al2O3] = 0.01 * alumina;
  oxides[Fe2O3] = 0.01 * iron;
  oxides[MgO] = 0.01 * magnesia;
  oxides[OtherOxides] = 1.0 - total(oxides);
  return oxides;
}

Fuel coal(const Report& report, const Arrhenius& devolatilisation, double oxidation, double on_90_microns,
          const Minerals& ash) {
  Fuel fuel = from_report(report);
  fuel.kinetics.devolatilisation = devolatilisation;
  fuel.kinetics.oxidation.factor = oxidation;
  fuel.kinetics.calciner_rate = fuel.volatile_matter < 0.15 ? 0.5 : 1.0;
  fuel.sizes = Sizes::of_one_sieve({90e-6, on_90_microns});
  fuel.ash_minerals = ash;
  return fuel;
}

Fuel biomass(const Report& report, const Sizes& sizes, double sphericity, const Minerals& ash) {
  constexpr double cold = normal_temperature;
  constexpr double charred = normal_temperature + 500.0;
  Fuel fuel = from_report(report);
  fuel.kinetics.devolatilisation = {2.7e8, 132e3};
  fuel.kinetics.oxidation = {0.86, 149.4e3};
  fuel.biogenic_share = 1.0;
  fuel.ammonia_share = 0.9;
  fuel.sizes = sizes;
  fuel.sphericity = sphericity;
  fuel.conductivity = 0.2;
  fuel.interior.heat_capacity = Table({{cold, 1112.0}, {charred, 1112.0 + 4.85 * 500.0}});
  fuel.interior.conductivity = fuel.interior.char_conductivity = Table({{cold, 0.13}, {charred, 0.28}});
  fuel.ash_minerals = ash;
  return fuel;
}

Fuel recovered_fuel() {
  Fuel fuel = biomass({"srf", 15, 15, 88, {58.0, 8.0, 32.6, 1.0, 0.4}, 92, 26.0, 700}, Sizes::rosin_rammler(4e-3, 1.5),
                      0.3, ash_of(25, 38, 14, 4, 3));
  fuel.biogenic_share = 0.5;
  return fuel;
}

Fuel polyethylene() {
  Fuel fuel = from_report({"polyethylene", 0, 0, 100, {85.7, 14.3, 0, 0, 0}, 100, 46.1, 860});
  fuel.kinetics.devolatilisation = {4.8e22, 349e3};
  fuel.kinetics.heat_of_pyrolysis = 0.92e6;
  fuel.sizes = Sizes::rosin_rammler(2e-3, 2.0);
  fuel.sphericity = 0.6;
  fuel.heat_capacity = 3500.0;
  fuel.conductivity = 0.29;
  fuel.interior.heat_capacity = Table(fuel.heat_capacity);
  fuel.interior.conductivity = fuel.interior.char_conductivity = Table(fuel.conductivity);
  fuel.melts = true;
  return fuel;
}

Fuel oil(const Report& report, const Liquid& liquid, double sauter_diameter) {
  Fuel fuel = from_report(report);
  fuel.kinetics.oxidation = {1.8e-4, 69.3e3};
  fuel.liquid = liquid;
  fuel.sizes = Sizes::of_spray(sauter_diameter, Sizes::spread_of_sprays);
  fuel.heat_capacity = 2200.0;
  fuel.conductivity = 0.13;
  fuel.interior.heat_capacity = Table(fuel.heat_capacity);
  fuel.interior.conductivity = Table(fuel.conductivity);
  fuel.melts = true;
  return fuel;
}

std::vector<Fuel> all_fuels() {
  constexpr Arrhenius ubhayakar{3.7e5, 73.6e3};
  constexpr Arrhenius kobayashi{2e5, 104.6e3};
  std::vector<Fuel> fuels{
      coal({"bituminous", 2, 12.2, 50, {80.6, 5.5, 11.6, 1.5, 0.8}, 60, 32.9, 1300}, ubhayakar, 2e-3, 0.12,
           ash_of(5, 52, 27, 8, 1.5)),
      coal({"lignite", 11, 4.5, 54, {68.0, 5.0, 25.6, 0.8, 0.6}, 62, 26.5, 1200}, ubhayakar, 5e-3, 0.35,
           ash_of(35, 12, 5, 12, 14)),
      coal({"anthracite", 1, 8.8, 9.4, {90.6, 2.8, 3.0, 1.7, 1.9}, 12, 35.1, 1500}, kobayashi, 1e-3, 0.05,
           ash_of(2, 53, 30, 8, 1)),
      coal({"petcoke", 1, 0.3, 9.6, {87.6, 3.8, 0.9, 1.5, 6.2}, 12, 35.1, 1400}, kobayashi, 1.2e-3, 0.04,
           ash_of(8, 20, 6, 8, 2)),
      biomass({"sawdust", 10, 1.4, 88, {49.8, 6.6, 43.4, 0.2, 0}, 92, 20.2, 600}, Sizes::rosin_rammler(370e-6, 1.5),
              0.7, ash_of(40, 22, 5, 3, 6)),
      biomass({"straw", 6, 8, 82, {48.3, 6.2, 44.4, 1.0, 0.1}, 90, 19.4, 700}, Sizes::rosin_rammler(475e-6, 2.76), 0.5,
              ash_of(8, 55, 1, 1, 2)),
      recovered_fuel(),
      polyethylene(),
      oil({"heavy-oil", 0, 0, 95, {87.0, 10.8, 0, 0.4, 1.8}, 95, 41.9, 950}, {423.0, 723.0, 300e3, 2800.0, 0.3},
          100e-6),
      oil({"diesel", 0, 0, 100, {86.5, 13.5, 0, 0, 0}, 100, 45.8, 840}, {453.0, 633.0, 267e3, 2800.0, 0.2}, 60e-6),
  };
  for (Fuel& fuel : fuels) {
    fuel.in_pieces = fuel.sizes.median() > smallest_pieces;
    fuel.shape = usual_shape(fuel.sphericity);
    fuel = with_volatiles(fuel);
  }
  return fuels;
}

}  // namespace

const std::vector<Fuel>& fuel_library() {
  static const std::vector<Fuel> fuels = all_fuels();
  return fuels;
}

const Fuel& library_fuel(std::string_view name) {
  const auto found = std::ranges::find(fuel_library(), name, &Fuel::name);
  return fuel_library().at(static_cast<std::size_t>(found - fuel_library().begin()));
}

const Fuel& nearest_library_fuel(const Elements& elements) {
  const auto distance = [&](const Fuel& fuel) {
    constexpr double weight = 4.0;  // hydrogen spans a narrow range
    const Elements& own = fuel.elements;
    return std::pair(fuel.liquid.has_value(), std::abs(own.carbon - elements.carbon) +
                                                  std::abs(own.oxygen - elements.oxygen) +
                                                  weight * std::abs(own.hydrogen - elements.hydrogen) +
                                                  std::abs(own.sulphur - elements.sulphur));
  };
  return *std::ranges::min_element(fuel_library(), {}, distance);
}

}  // namespace kilnflow::physics
