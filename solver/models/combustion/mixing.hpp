#pragma once

#include <vector>

#include "solver/models/combustion/settings.hpp"
#include "solver/models/combustion/stream_fraction.hpp"

namespace kilnflow::solver {

/// Transports the mixture fraction of each stream but the first, which is the rest. It provides the `GasComposition`,
/// whose progress variables a model of chemistry then sets.
class Mixing final : public Model {
 public:
  Mixing(Context& context, const Combustion& settings, std::vector<physics::Stream> injected);

  void guess_gas() override;
  void start_from(const Context& /*other*/) override { find_shares(); }
  void update_inlets() override;
  void update_properties(bool /*thorough*/) override { find_shares(); }
  void advance(const Step& step) override;
  void report(Report& report) const override;

 private:
  void find_shares();

  Context& context_;
  CombustionModel model_;
  std::vector<physics::Stream> injected_;
  GasComposition composition_;
  std::vector<StreamFraction> fractions_;
};

}  // namespace kilnflow::solver
