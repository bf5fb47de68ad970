#pragma once

#include "solver/model/model.hpp"

namespace kilnflow::solver {

/// NO is a trace that acts on nothing, so it is solved once, in the finished flame.
struct NoxSettings : ModelSettings {
  bool prompt = true;
  /// The share of the char's nitrogen that leaves a particle as NO. The rest is reduced again within its pores.
  double char_conversion = 1.0;
  bool has_fuel_nitrogen = false;  // for the description

  void add_to(Context& context) const override;
  [[nodiscard]] Description description() const override {
    if (has_fuel_nitrogen) return {"NO", prompt ? "thermal, prompt and fuel" : "thermal and fuel"};
    return {"NO", prompt ? "thermal and prompt" : "thermal"};
  }
  [[nodiscard]] int transported_scalars() const override { return 0; }
};

/// Whether it brings ammonia, or carries a fuel with nitrogen.
[[nodiscard]] bool holds_fuel_nitrogen(const Inlet& inlet);

}  // namespace kilnflow::solver
