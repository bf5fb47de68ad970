#pragma once

#include "solver/model/model.hpp"

namespace kilnflow::solver {

enum class NoxModel { none, thermal };

/// NO is a trace that acts on nothing, so it is solved once, in the finished flame.
struct NoxSettings : ModelSettings {
  bool prompt = true;

  void add_to(Context& context) const override;
  [[nodiscard]] int transported_scalars() const override { return 0; }
};

}  // namespace kilnflow::solver
