#pragma once

#include <vector>

#include "solver/model/eddies.hpp"
#include "solver/models/combustion/chemistry_model.hpp"
#include "solver/models/combustion/stream_fraction.hpp"

namespace kilnflow::solver {

/// Magnussen and Hjertager (1977): fuel burns at A rho (epsilon/k) min(fuel, O2/s). The minimum is the fuel less what
/// the oxygen cannot burn, and that remainder is fixed by the mixture, so the equation is linear in the fuel.
class EddyDissipation : public ChemistryModel {
 public:
  EddyDissipation(Context& context, const Combustion& settings);

  void update_properties(bool thorough) override;
  void advance(const Step& step) override;
  [[nodiscard]] Field consumption(Content content) const override;

 protected:
  /// Advances every fuel. `rate(at)` gives a `Source` in kg/(m3 s) for each unit of the fuel that can burn.
  template <class Rate>
  void burn(const Step& step, const GasComposition::Oxygen& oxygen, Rate rate) {
    const auto& fuels = composition_.mixture.fuels();
    for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel) {
      const Field& unburnt = unburnt_[fuel].value();
      const Field& present = composition_.mixture_fraction(fuels[fuel].gas);
      Scratch all_left(context_.work.scratch);
      find_demand_left(oxygen, all_left);
      unburnt_[fuel].solve(step, source([&](At at) {
                             const Source per_fuel = rate(at);
                             const double remainder = larger(oxygen.demand[at] - oxygen.brought[at], 0.0) *
                                                      (unburnt[at] + seed * present[at]) / all_left[at];
                             return Source{per_fuel.rate * (remainder - unburnt[at]), per_fuel.damping};
                           }));
    }
    find_burnt(oxygen);
  }

  std::vector<StreamFraction> unburnt_;  // by fuel: the share of its stream that has not burnt
  const Eddies* eddies_;                 // null in laminar flow

 private:
  /// Several fuels share the remainder as they are left; this small part of what came in settles a cell with none.
  static constexpr double seed = 1e-6;

  void find_demand_left(const GasComposition::Oxygen& oxygen, Field& left) const;
  void find_burnt(const GasComposition::Oxygen& oxygen);
};

}  // namespace kilnflow::solver
