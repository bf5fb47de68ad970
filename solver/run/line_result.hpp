#pragma once

#include <optional>
#include <string>
#include <vector>

namespace kilnflow::solver {

/// The figures of a plant that burns clinker or lime, in the trade's form: for each kilogram of that product.
struct LineResult {
  struct Term {
    std::string name;  // in snake case
    double value;
  };
  /// J/kg above 25 degC. Both sides have their terms in the order of `term_names`.
  struct HeatBalance {
    std::string name;  // "whole", "preheater", "kiln" or "cooler"
    std::vector<Term> in;
    std::vector<Term> out;  // the last is the remainder
    double total = 0.0;     // of either side
  };

  std::string product;    // "clinker" or "lime"
  double output = 0.0;    // kg/s
  double heat_use = 0.0;  // J/kg, of all fuel
  std::optional<double> kiln_fuel_share;
  double carbon_dioxide = 0.0;  // kg/kg that the line makes
  /// kg/kg. With what enters as CO2 already, they sum to `at_stacks`.
  std::vector<Term> carbon_dioxide_origins;
  double at_stacks = 0.0;  // in all gas that leaves, with any fuel in it counted as burnt
  /// The whole line first, and then its parts.
  std::vector<HeatBalance> balances;
  std::vector<std::string> term_names;  // of all balances together
};

}  // namespace kilnflow::solver
