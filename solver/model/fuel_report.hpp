#pragma once

#include <functional>
#include <string>

#include "solver/model/context.hpp"

namespace kilnflow::solver {

/// What a model of particles offers to the others, after a thorough update.
struct SuspendedChar {
  const Field& concentration;  // kg/m3
};

/// The kg/s that a fuel gives off in each owned cell.
struct Release {
  Field steam;
  Field volatiles;
  Field char_gas;
};

/// Calls `use` for each fuel that the inlets carry. Fuels that give off the same gas share it by their flows.
void for_each_release(const Context& context, const std::function<void(const physics::Fuel&, const Release&)>& use);

/// For the names of fields and columns: the fuel's name, or where that has other than letters, digits, - and _, its
/// place among the problem's fuels, from one.
[[nodiscard]] std::string label_of_fuel(const physics::Fuel& fuel, std::size_t place);

}  // namespace kilnflow::solver
