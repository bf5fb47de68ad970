#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "physics/fuels/fuel.hpp"

namespace kilnflow::physics {

/// The solid and liquid fuels that a unit is fed together. All its figures are for one kilogram of the blend, as fired.
struct FuelFeed {
  struct Part {
    std::shared_ptr<const Fuel> fuel;
    double share;  // of the mass
  };
  std::vector<Part> parts;

  /// The mean of `figure(fuel)`, such as `&Fuel::lower_heating_value`.
  template <class Figure>
  [[nodiscard]] double mean(Figure figure) const {
    double sum = 0.0;
    for (const Part& part : parts) sum += part.share * std::invoke(figure, *part.fuel);
    return sum;
  }

  /// The steam, the volatiles and the `Fuel::char_gas`, whose O2 is negative. With the ash they sum to one.
  [[nodiscard]] Composition released() const;
  [[nodiscard]] Minerals ash() const;
  /// J/kg on the scale of `Thermo`; see `Fuel::enthalpy`.
  [[nodiscard]] double enthalpy(double temperature) const;
  /// The CO2 that all its carbon makes, and the part of that which is not fossil.
  [[nodiscard]] double carbon_dioxide() const;
  [[nodiscard]] double biogenic_carbon_dioxide() const;
};

}  // namespace kilnflow::physics
