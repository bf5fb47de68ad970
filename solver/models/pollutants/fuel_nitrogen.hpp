#pragma once

#include <vector>

#include "physics/combustion/nitric_oxide.hpp"
#include "solver/model/context.hpp"

namespace kilnflow::solver {

/// The way of a fuel's own nitrogen to NO or N2, through HCN and NH3, in a finished flame. Each of the two is counted
/// by the mass of its nitrogen.
class FuelNitrogen {
 public:
  /// `rates` is by a field's index.
  FuelNitrogen(Context& context, std::vector<physics::NitricOxideKinetics::OfFuel> rates, double char_conversion);

  /// One pass over HCN and NH3, beside this mass fraction of NO. Returns this rank's residual of both.
  double advance(const Step& step, const Field& oxide);
  /// What they and the char add to the equation of NO.
  [[nodiscard]] Source source(Index cell, double oxide) const;
  void report(Report& report, const Field& oxide) const;

 private:
  struct Intermediate {
    Transported amount;
    Field released;  // kg/(m3 s)
  };

  void add_fuels(double char_conversion);
  /// The mole fraction of NO for each unit of its mass fraction.
  [[nodiscard]] double by_moles(Index cell) const;

  Context& context_;
  std::vector<physics::NitricOxideKinetics::OfFuel> rates_;
  std::vector<Intermediate> intermediates_;
  std::array<std::vector<double>, 2> at_inlets_;
  Field from_char_;  // kg/(m3 s) of NO
  Field on_char_;    // kg/(m3 s) for each unit of NO
};

}  // namespace kilnflow::solver
