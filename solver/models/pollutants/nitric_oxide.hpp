#pragma once

#include "solver/model/model.hpp"

namespace kilnflow::solver {

/// NO is a trace that acts on nothing, so it is solved once, in the finished flame.
struct NoxSettings : ModelSettings {
  bool prompt = true;

  void add_to(Context& context) const override;
  [[nodiscard]] Description description() const override { return {"NO", prompt ? "thermal and prompt" : "thermal"}; }
  [[nodiscard]] int transported_scalars() const override { return 0; }
};

}  // namespace kilnflow::solver
