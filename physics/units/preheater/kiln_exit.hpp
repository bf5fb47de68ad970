#pragma once

#include "physics/units/preheater/settings.hpp"

namespace kilnflow::physics::preheater {

/// What a kiln sends to the tower and its bypass.
class KilnExit {
 public:
  /// `dust` may be null.
  KilnExit(const ProcessStream& gas, const ProcessStream* dust, Materials& materials);

  /// With the vapours of the salts.
  [[nodiscard]] const Charge& gas() const { return gas_; }
  [[nodiscard]] const Charge& dust() const { return dust_; }

  /// Gives the kiln at once the salts that it will send when their cycles have filled, where it has told its
  /// volatility. `fresh` is what reaches the hot meal from elsewhere, and `of_vapour` and `of_dust` are the shares that
  /// come back to it. Passing chlorine round until it settles would take hundreds of turns.
  void fill_cycles(const Salts& fresh, const Salts& of_vapour, double of_dust);

 private:
  Charge gas_;
  Charge dust_;
  Salts volatility_{};
  double dust_temperature_ = reference_temperature;
};

/// What leaves by the bypass, after air has quenched it and its vapours have condensed on its dust.
struct Quenched {
  Charge charge;
  double air = 0.0;  // kg/s
  double temperature = 0.0;
};

[[nodiscard]] Quenched quench(const Bypass& bypass, const KilnExit& kiln, const ProcessStream& air,
                              const Materials& materials);

/// Moves every vapour to the row of its condensed salt.
void condense(Minerals& minerals);

}  // namespace kilnflow::physics::preheater
