#pragma once

#include "solver/model/model.hpp"

namespace kilnflow::solver {

/// Dust and sprays as size classes: the fuels that the inlets carry, but for those in large pieces.
class ParticleSettings : public ModelSettings {
 public:
  explicit ParticleSettings(const Problem& problem);

  /// False if the case has no such fuel.
  [[nodiscard]] bool is_needed() const { return classes_ > 0; }
  void add_to(Context& context) const override;
  [[nodiscard]] Description description() const override;
  [[nodiscard]] int transported_scalars() const override;

 private:
  int classes_ = 0;
};

}  // namespace kilnflow::solver
