#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "physics/constants.hpp"
#include "physics/fuels/sizes.hpp"
#include "physics/gas/species.hpp"
#include "physics/numerics/table.hpp"
#include "physics/solids/minerals.hpp"

namespace kilnflow::physics {

/// Mass fractions.
struct Elements {
  double carbon = 0.0, hydrogen = 0.0, oxygen = 0.0, nitrogen = 0.0, sulphur = 0.0;

  [[nodiscard]] double sum() const { return carbon + hydrogen + oxygen + nitrogen + sulphur; }
  [[nodiscard]] Elements scaled(double by) const {
    return {by * carbon, by * hydrogen, by * oxygen, by * nitrogen, by * sulphur};
  }
};

struct Arrhenius {
  double factor = 0.0;
  double energy = 0.0;  // J/mol

  [[nodiscard]] double operator()(double t) const { return factor * std::exp(-energy / (molar_gas_constant * t)); }
};

struct FuelKinetics {
  Arrhenius drying{5.13e10, 88e3};            // 1/s
  Arrhenius devolatilisation{3.7e5, 73.6e3};  // 1/s
  Arrhenius oxidation{2e-3, 79e3};            // kg of char/(m2 s Pa), by O2
  Arrhenius gasification{0.0244, 175.1e3};    // the same, by CO2 and by H2O
  double oxygen_diffusion = 5e-12;            // Field's constant, s/K^0.75
  double gasifier_diffusion = 2.5e-12;
  double calciner_rate = 1.0;      // 1/s of its char in a calciner, at 880 degC and 3 % of O2
  double heat_of_pyrolysis = 0.0;  // J that the particle gives up for each kg of volatiles; for a liquid, see `Liquid`
};

/// What makes a fuel an oil. Its volatiles are its vapour, and its char is the coke that a drop leaves.
struct Liquid {
  double first_boiling = 0.0;  // K at 1 atm; the boiling point rises linearly with the share evaporated
  double last_boiling = 0.0;
  double latent_heat = 0.0;           // J/kg
  double vapour_heat_capacity = 0.0;  // J/(kg K)
  double vapour_molar_mass = 0.0;     // kg/mol, for the vapour pressure's mass fraction
  double coke_diameter = 0.5;         // of the hollow sphere, over the drop's
};

/// Across which heat is conducted into a thick piece.
enum class PieceShape { slab, cylinder, sphere };

/// Flakes are slabs, chips and fibres cylinders, and grains spheres.
[[nodiscard]] constexpr PieceShape usual_shape(double sphericity) {
  if (sphericity < 0.45) return PieceShape::slab;
  return sphericity < 0.8 ? PieceShape::cylinder : PieceShape::sphere;
}

/// The properties within a thick piece, against K: those of the dry fuel, and of the char and ash that it leaves.
struct Interior {
  Table heat_capacity{1800.0};
  Table conductivity{0.25};
  Table char_heat_capacity{1800.0};
  Table char_conductivity{0.25};
};

/// A solid or liquid fuel. One kilogram as fired is `moisture`, `ash`, `volatile_share()` and `char_share()`.
struct Fuel {
  std::string name;
  std::string kind;                  // the fuel of the library that it started from
  double moisture = 0.0;             // as fired
  double ash = 0.0;                  // as fired
  double chlorine = 0.0;             // as fired; it is a part of the ash
  Elements elements;                 // of the dry ash-free matter; they sum to one
  double volatile_matter = 0.0;      // of that matter, by the proximate analysis
  double volatile_yield = 0.0;       // of that matter, in a flame
  double lower_heating_value = 0.0;  // J/kg as fired, at 25 degC
  double biogenic_share = 0.0;       // of the carbon
  double ammonia_share = 0.1;        // of the volatiles' nitrogen; the rest is HCN
  Minerals ash_minerals{};           // mass fractions of the ash, as free oxides and salts

  Sizes sizes;
  bool in_pieces = false;   // it flies on tracks, and not as size classes
  double density = 1300.0;  // kg/m3 of a particle as fired
  double sphericity = 1.0;
  PieceShape shape = PieceShape::sphere;
  double heat_capacity = 1800.0;  // J/(kg K), of all but the moisture
  double conductivity = 0.25;     // W/(m K)
  Interior interior;              // in place of those two, if it is in pieces
  double emissivity = 0.85;
  bool melts = false;  // it sticks to any wall that it hits
  FuelKinetics kinetics;
  std::optional<Liquid> liquid;

  // `with_volatiles` finds these two.
  /// A gas with the elements of the volatile matter and its heating value. Its nitrogen is N2.
  Composition volatiles{};
  /// J/kg of the dry ash-free matter, for a heating value that no gas of those elements has. Volatiles and char alike
  /// set it free as they leave.
  double unplaced_heat = 0.0;

  static constexpr double water_heat_capacity = 4184.0;    // J/(kg K)
  static constexpr double latent_heat_of_water = 2.442e6;  // J/kg at 25 degC

  [[nodiscard]] double combustible_share() const { return 1.0 - moisture - ash; }
  [[nodiscard]] double volatile_share() const { return combustible_share() * volatile_yield; }
  [[nodiscard]] double char_share() const { return combustible_share() * (1.0 - volatile_yield); }

  /// Char is carbon with the fuel's own mass fractions of nitrogen and sulphur.
  [[nodiscard]] Elements char_elements() const;
  [[nodiscard]] Elements volatile_elements() const;
  /// What a kilogram of char adds to the gas: CO, N2 and SO2, less the O2 for them. It sums to one.
  [[nodiscard]] Composition char_gas() const;
  /// The steam, volatiles and char gas of a kilogram as fired.
  [[nodiscard]] Composition released() const;
  /// What a kilogram as fired adds to the gas by burning completely; its O2 is negative. It sums to 1 - `ash`.
  [[nodiscard]] Composition products() const;
  /// Kilograms of O2, and of dry air, for one as fired.
  [[nodiscard]] double oxygen_demand() const;
  [[nodiscard]] double air_demand() const;
  [[nodiscard]] double higher_heating_value() const;
  /// J that the particle gives up for each kilogram of volatiles.
  [[nodiscard]] double heat_of_release() const { return liquid ? liquid->latent_heat : kinetics.heat_of_pyrolysis; }
  /// J/kg of char, burnt to CO2 and SO2.
  [[nodiscard]] double char_heating_value() const;

  // Total enthalpies in J/kg, on the scale of `Thermo`. A gas that gains exactly what the particles lose of these needs
  // no heat of reaction.
  /// At 25 degC, of the volatile matter while it is in the fuel, and of the char. That of the ash is zero.
  [[nodiscard]] double volatile_formation() const;
  [[nodiscard]] double char_formation() const { return unplaced_heat; }
  /// At 25 degC, of liquid water.
  [[nodiscard]] static double water_formation();
  /// Of a kilogram as fired, and the part of it above 25 degC.
  [[nodiscard]] double enthalpy(double temperature) const;
  [[nodiscard]] double sensible_heat(double temperature) const;
};

/// What a kilogram of these elements adds to a gas by burning completely; its O2 is negative.
[[nodiscard]] Composition products_of(const Elements& elements);

}  // namespace kilnflow::physics
