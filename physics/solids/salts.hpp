#pragma once

#include <array>

#include "physics/solids/minerals.hpp"

/// The sulphur, chlorine and alkalis that evaporate in a cement kiln and condense on the meal before it.
namespace kilnflow::physics {

inline constexpr std::size_t salt_count = 4;
using Salts = std::array<double, salt_count>;  // by `Salt`
enum Salt : std::size_t { sulphate, chloride, potash, soda };

/// The rows of each salt in `mineral_data`.
inline constexpr std::array<Mineral, salt_count> condensed_salts{
    row_named(mineral_data, "SO3"), row_named(mineral_data, "Cl"), row_named(mineral_data, "K2O"),
    row_named(mineral_data, "Na2O")};
inline constexpr std::array<Mineral, salt_count> salt_vapours{
    row_named(mineral_data, "SO3_vapour"), row_named(mineral_data, "Cl_vapour"), row_named(mineral_data, "K2O_vapour"),
    row_named(mineral_data, "Na2O_vapour")};

/// Of an ordinary ignited meal.
inline constexpr Salts usual_salts{0.008, 0.00015, 0.006, 0.002};
/// The time constants in s of a bed at 1450 degC. Five minutes there drive off 60 % of the SO3, nearly all the Cl, half
/// of the K2O and a fifth of the Na2O.
inline constexpr Salts usual_evaporation_time{330.0, 33.0, 430.0, 1340.0};
/// The share of the vapour in a preheater that does not return to the kiln.
inline constexpr double usual_salt_escape = 0.025;

/// How much of a salt a kiln's feed holds once its cycle has filled. `fresh` comes with the meal, and `with_gas` in
/// the kiln's gas from elsewhere than the bed. The kiln evaporates the share `volatility` of what it is fed, and the
/// share `returned` of all vapour comes back.
[[nodiscard]] constexpr double salt_in_cycle(double fresh, double with_gas, double volatility, double returned) {
  return (fresh + returned * with_gas) / (1.0 - returned * volatility);
}

}  // namespace kilnflow::physics
