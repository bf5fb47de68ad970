#pragma once

#include "solver/model/model.hpp"

namespace kilnflow::solver {

/// The mean age of the gas: the time since it entered the domain.
struct AgeSettings : ModelSettings {
  void add_to(Context& context) const override;
  [[nodiscard]] Description description() const override { return {"Age", "the mean time since the gas entered"}; }
};

}  // namespace kilnflow::solver
