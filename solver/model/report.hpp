#pragma once

#include <string>
#include <vector>

#include "solver/model/profiles.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::solver {

/// The solution while the models add to it. It has its boundaries and balances already. All of this is collective.
class Report {
 public:
  Report(const Context& context, Solution& solution);

  [[nodiscard]] Solution& solution() { return solution_; }
  void warn(std::string text) { solution_.warnings.push_back(std::move(text)); }

  /// A field of the results. Blocked cells get the gas's mean, which widens no colour scale.
  void field(std::string name, std::string units, const CellFunction& value);
  /// An empty field is left out.
  void field(std::string name, std::string units, const Field& values);
  /// The same, with the function's own values in blocked cells too.
  void field_with_solids(std::string name, std::string units, const CellFunction& value);
  /// A column of the axial profiles; see solver/model/profiles.hpp.
  void axial(std::string name, std::string units, std::vector<double> values);
  /// The bulk mean at each outlet through which gas leaves, as a figure of that boundary.
  void at_outlets(const std::string& name, const std::string& units, const Field& values);
  /// The same, as one of its mass fractions.
  void mass_fraction_at_outlets(const std::string& species, const Field& values);

 private:
  /// Null for a pressure inlet through which nothing leaves.
  [[nodiscard]] BoundaryResult* result_of(const Region::Exit& exit);
  /// The flow of a scalar.
  [[nodiscard]] double leaving(const Region::Exit& exit, const Field& values) const;

  const Context& context_;
  Solution& solution_;
  double gas_volume_;
};

}  // namespace kilnflow::solver
