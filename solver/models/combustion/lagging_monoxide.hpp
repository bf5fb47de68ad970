#pragma once

#include "physics/combustion/equilibrium_pdf.hpp"
#include "solver/model/gas_composition.hpp"

namespace kilnflow::solver {

/// The CO that a cell holds beyond that of its fluctuating states. All CO is transported together, and only this part
/// reacts, at its finite rate. It cannot be negative: CO forms as fast as the states ask.
class LaggingMonoxide {
 public:
  explicit LaggingMonoxide(Context& context);

  /// For `find_means`, whose results `advance` needs.
  [[nodiscard]] physics::EquilibriumPdf::Lagging arrays() {
    return {.monoxide = lagging_.data(), .in_states = in_states_.data(), .burnout = burnout_.data()};
  }
  void advance(const Step& step);

 private:
  Context& context_;
  const physics::Mixture& mixture_;
  Transported& lagging_;
  Field in_states_;
  Field burnout_;
};

}  // namespace kilnflow::solver
