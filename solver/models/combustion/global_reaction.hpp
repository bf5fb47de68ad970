#pragma once

#include <vector>

#include "solver/models/combustion/eddy_dissipation.hpp"

namespace kilnflow::solver {

/// How fast the fuel burns that has oxygen beside it. Mixing and chemistry take their times one after the other, so the
/// slower decides.
///
/// After a start, cold gas reacts as if beside a pilot flame that dies down. The first, rough steps would otherwise put
/// out a flame that can burn, and nothing would light it again.
class GlobalReaction final : public EddyDissipation {
 public:
  GlobalReaction(Context& context, const Combustion& settings);

  void guess_gas() override;
  /// A coarser mesh may have failed to hold a flame that this one can, so one that burns nowhere gets its pilot.
  void start_from(const Context& other) override;
  void advance(const Step& step) override;
  void serialise(Archive& archive) override;
  void report(Report& report) const override;

 private:
  void find_rates(const Field& oxygen, const Field& demand);

  std::vector<double> fuel_moles_;  // in a kilogram of each gas that holds fuel
  int pilot_left_ = 0;              // iterations
  Field rate_;                      // kg/(m3 s) for each unit of the fuel that can burn
  Field damping_;
};

}  // namespace kilnflow::solver
