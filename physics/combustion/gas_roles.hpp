#pragma once

#include <array>
#include <vector>

#include "physics/combustion/mixture.hpp"

namespace kilnflow::physics {

/// What mixes linearly, per kilogram, in the gas at one end of a mixing line.
namespace end {
enum Property : std::size_t {
  mass,
  // As if all its fuel had burnt: mol/kg, and the two polynomials of `Thermo`.
  dioxide,
  water,
  sulphur,
  nitrogen,
  spare_oxygen,  // negative in a rich gas
  moles,
  lower_enthalpy,
  upper_enthalpy = lower_enthalpy + 6,
  // J/kg. The last three count from the burnt gas at the temperature of the coldest inlet.
  enthalpy = upper_enthalpy + 6,
  heat_capacity,
  chill,   // by which the gas's coldest inlet lies below its mean
  heat,    // all that it can give off
  quench,  // what it holds at the quench temperature
  of_any_end,
  // Of a fuel alone, in mol/kg. Its heavy part is all that burns but CO and H2.
  own_oxygen = of_any_end,
  light_fuels,  // as the `partial_products`; H2S is heavy, and has none here
  heavy_demand = light_fuels + partial_products.size(),
  // What the heavy part adds to the burnt gas by not burning.
  heavy_heat,
  heavy_moles,
  heavy_lower_enthalpy,
  heavy_upper_enthalpy = heavy_lower_enthalpy + 6,
  variance_weight = heavy_upper_enthalpy + 6,
  count
};
}  // namespace end

/// Whether it is what burning char adds to a gas: CO, less the O2 for it. That exists only together with the gas whose
/// oxygen it has taken, so it is no fuel that could fluctuate.
[[nodiscard]] inline bool is_char_gas(const Composition& gas) { return gas[O2] < -0.1; }

/// Any number of gases as one mixture fraction sees them: each is fuel, or not rich, or a share of both.
///
/// A rich gas is fuel as it is. But one that could burn by itself, and is not the richest, is parted into what burns
/// and the rest: it goes on burning when a richer gas joins it.
struct GasRoles {
  struct Role {
    /// Of the two parts of one kilogram.
    std::array<double, end::count> fuel{};
    std::array<double, end::count> rest{};
  };

  /// `rich_limit` is an equivalence ratio; it is raised above that of all the gases together.
  GasRoles(const Mixture& mixture, double stated_rich_limit);

  /// The oxygen, in kg/kg, that the rest of a gas has to spare.
  [[nodiscard]] double spare_oxygen(std::size_t gas) const { return of[gas].rest[end::spare_oxygen] * molar_mass(O2); }
  /// The fraction whose variance is transported counts each fuel by the oxygen that it lacks, the richest as 1.
  [[nodiscard]] double variance_weight(std::size_t gas) const { return of[gas].fuel[end::variance_weight]; }

  std::vector<Role> of;  // by gas
  double richest = 0.0;  // the O2 that a kilogram of the richest fuel lacks, kg
  double rich_limit;
  double least_rich_limit;  // to which strain may lower it
  /// What a mole of each partial product adds to the burnt gas by not burning.
  std::array<Thermo, partial_products.size()> unburnt;
  std::array<double, partial_products.size()> heats{};
};

/// That of `GasRoles`, for these streams.
[[nodiscard]] double rich_limit_for(std::span<const Stream> streams, double stated);

}  // namespace kilnflow::physics
