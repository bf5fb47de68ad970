#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "physics/numerics/table.hpp"
#include "physics/solids/salts.hpp"

namespace kilnflow::physics {

/// The liquid in clinker. It follows the temperature both ways, and so gives back its heat as it freezes.
struct Melt {
  Table share{0.0};   // of the ignited product, against K
  double heat = 0.0;  // J per kg of liquid

  friend bool operator==(const Melt&, const Melt&) = default;
};

/// Enthalpy that the table of minerals does not give: that of a melt, or of a solid whose heat capacity is stated.
struct AddedHeat {
  std::shared_ptr<const Table> heat_capacity;  // against K; may be null
  double datum = normal_temperature;           // K, from which that is integrated
  Melt melt;

  [[nodiscard]] double enthalpy(double temperature) const {
    return (heat_capacity ? heat_capacity->integral(datum, temperature) : 0.0) +
           (melt.heat > 0.0 ? melt.heat * melt.share(temperature) : 0.0);
  }
  friend bool operator==(const AddedHeat&, const AddedHeat&) = default;
};

/// How readily a raw meal burns to clinker, beyond what its compounds tell.
struct Burnability {
  double free_lime = 0.02;   // after a long burn at 1400 degC
  double rate_factor = 1.0;  // on the formation of alite
  Salts evaporation_time = usual_evaporation_time;

  friend bool operator==(const Burnability&, const Burnability&) = default;
};

/// The solid of a stream, as the masses of the compounds in a sample of any size. What they leave of the sample's mass,
/// such as steel, is known only by its heat capacity.
struct Material {
  struct Added {
    double amount;
    AddedHeat heat;
  };

  std::string name;
  double mass = 1.0;  // of the sample
  Minerals minerals{};
  Caloric caloric;  // of those
  std::vector<Added> added;
  double lowest = 150.0;  // K; the enthalpy rises from here to `highest`
  double highest = 3500.0;
  double chemical_heat = 0.0;              // J/kg at 25 degC that it holds over its oxides, CO2 and steam
  std::optional<Burnability> burnability;  // of raw meal, and of what it becomes
  /// Of a kiln's dust: the share of each salt in the kiln's feed that became the vapour in it.
  Salts volatility{};

  /// `heat` is for each kilogram that is left after ignition.
  [[nodiscard]] static Material of_minerals(std::string name, const Minerals& minerals, AddedHeat heat = {});
  /// From the J/K of a sample against K. Its enthalpy is zero at `datum`.
  [[nodiscard]] static Material of_heat_capacity(std::string name, Table heat_capacity, double datum,
                                                 double mass = 1.0);

  [[nodiscard]] double mass_fraction(Mineral mineral) const { return minerals[mineral] / mass; }
  /// J/kg
  [[nodiscard]] double enthalpy(double temperature) const;

  /// A sample of other compounds, such as a part of this one or what it has turned into, with the same melt and
  /// burnability.
  [[nodiscard]] Material with_minerals(const Minerals& others) const;
  /// Takes `amount` of another material into the sample. It keeps its name and its burnability, and the range in which
  /// both hold.
  void add(double amount, const Material& other);
};

}  // namespace kilnflow::physics
