#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "physics/gas/thermo.hpp"
#include "physics/walls/lining.hpp"
#include "solver/model/report.hpp"
#include "solver/model/wall_model.hpp"

namespace kilnflow::solver {

/// The wall of one patch whose faces know nothing of each other: each finds the temperature at which what the gas gives
/// it equals what it passes on. A unit that lies behind such walls is a radiant tube.
class PlainWall : public WallModel {
 public:
  PlainWall(Context& context, std::size_t patch);

  void balance(bool exact) final;
  /// The same for one owned face under any load. Returns its thermal resistance: by how many kelvin it gives way to a
  /// further W/m2.
  virtual double balance_face(std::size_t index, const WallLoad& load, bool exact, WallFaceState& state) = 0;
  [[nodiscard]] bool lies_behind(int boundary) const final { return boundary == patch().boundary; }
  [[nodiscard]] physics::WallFindings findings() const final;
  /// Collective.
  virtual void add_warnings(Solution& solution) const = 0;

 protected:
  [[nodiscard]] const Patch<Wall>& patch() const { return context_.region.walls[patch_]; }
  [[nodiscard]] std::span<const WallFaceState> states() const {
    return std::span(context_.walls[patch_]).first(patch().owned_count);
  }
  /// Completes the state of a face that has its temperature.
  void set_fluxes(const WallLoad& load, double resistance, WallFaceState& state) const;

  /// Eq. 4.54 of Trubaev, Kuznetsov and Besedin (2008), by Newton's method from the last iteration's temperature; the
  /// balance is concave and falls, so it needs no bracket. Returns the face's thermal resistance.
  template <class Loss>
  static double find_temperature(const WallLoad& load, Loss loss_at, WallFaceState& state) {
    double& temperature = state.temperature;
    if (!(temperature > 0.0)) temperature = load.gas_temperature;
    double stiffness = 0.0;
    for (int step = 0; step < 50; ++step) {
      const physics::Lining::Loss loss = loss_at(temperature);
      stiffness = load.convection + load.emission_slope(temperature) + loss.slope;
      state.shell_temperature = loss.shell_temperature;
      const double surplus = load.convective(temperature) + load.radiative(temperature) - loss.flux;
      const double before = temperature;
      temperature =
          std::clamp(before + surplus / stiffness, physics::Thermo::lowest_usable, physics::Thermo::highest_usable);
      if (!(std::abs(temperature - before) > 1e-2)) break;
    }
    return 1.0 / stiffness;
  }

  Context& context_;

 private:
  std::size_t patch_;
  WallLoads loads_;
};

}  // namespace kilnflow::solver
