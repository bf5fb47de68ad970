#pragma once

#include <string>
#include <vector>

#include "solver/models/combustion/mixing.hpp"

namespace kilnflow::solver {

/// The model global-reaction: how fast the fuel burns that has oxygen beside it. Mixing and chemistry take their times
/// one after the other, so the slower decides.
class FiniteRate {
 public:
  FiniteRate(const Region& region, const Properties& properties, const Species& species);

  /// For the next iterations cold gas reacts as if beside a pilot flame that dies down. The first, rough steps would
  /// otherwise put out a flame that can burn, and nothing would light it again.
  void light();
  /// Collective. A coarser mesh may have failed to hold a flame that this one can.
  void light_if_out(const Field& oxygen, const Field& demand);
  /// What the pilot adds to the fuel's relative residual, since no state with it is a solution.
  [[nodiscard]] double pilot_residual() const;
  void serialise(Archive& archive);

  /// `oxygen` and `demand` are what the gases in each cell brought. `k` and `epsilon` are empty in laminar flow.
  void update(const Field& oxygen, const Field& demand, const Field& k, const Field& epsilon);
  /// In kg/(m3 s) for each unit of the fuel that can burn.
  [[nodiscard]] Source at(Index cell) const { return {rate_[cell], damping_[cell]}; }

 private:
  const Region& region_;
  const Properties& properties_;
  const Species& species_;
  std::vector<double> fuel_moles_;  // in a kilogram of each gas that holds fuel
  int pilot_left_ = 0;              // iterations
  Field rate_;
  Field damping_;
};

/// Adds a warning if a global reaction leaves most of what could burn. `unburnt` is a share of the firing rate.
void warn_of_extinction(const Case& problem, double unburnt, std::vector<std::string>& warnings);

}  // namespace kilnflow::solver
