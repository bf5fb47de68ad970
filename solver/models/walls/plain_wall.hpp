#pragma once

#include <span>

#include "physics/walls/lining.hpp"
#include "physics/walls/surface_balance.hpp"
#include "solver/model/report.hpp"
#include "solver/model/wall_model.hpp"

namespace kilnflow::solver {

/// The wall of one patch whose faces know nothing of each other: each finds the temperature at which what the gas gives
/// it equals what it passes on.
class PlainWall : public WallModel {
 public:
  PlainWall(Context& context, std::size_t patch);

  void balance(bool exact) final;
  /// The same for one owned face under any load. Returns its thermal resistance: by how many kelvin it gives way to a
  /// further W/m2.
  virtual double balance_face(std::size_t index, const WallLoad& load, bool exact, WallFaceState& state) = 0;
  /// Collective.
  virtual void add_warnings(Solution& solution) const = 0;

 protected:
  [[nodiscard]] const Patch<Wall>& patch() const { return context_.region.walls[patch_]; }
  [[nodiscard]] std::span<const WallFaceState> states() const {
    return std::span(context_.walls[patch_]).first(patch().owned_count);
  }
  /// Completes the state of a face that has its temperature.
  void set_fluxes(const WallLoad& load, double resistance, WallFaceState& state) const;

  /// From the last iteration's temperature. Returns the face's thermal resistance.
  template <class Loss>
  static double find_temperature(const WallLoad& load, Loss loss_at, WallFaceState& state) {
    if (!(state.temperature > 0.0)) state.temperature = load.gas_temperature;
    const auto gain_at = [&](double temperature) {
      const physics::Lining::Loss loss = loss_at(temperature);
      state.shell_temperature = loss.shell_temperature;
      return physics::SurfaceGain{load.convective(temperature) + load.radiative(temperature) - loss.flux,
                                  load.convection + load.emission_slope(temperature) + loss.slope};
    };
    return 1.0 / physics::balance_surface(gain_at, state.temperature, 1e-2);
  }

  Context& context_;

 private:
  std::size_t patch_;
  WallLoads loads_;
};

}  // namespace kilnflow::solver
