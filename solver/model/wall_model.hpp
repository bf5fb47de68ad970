#pragma once

#include "physics/units/unit.hpp"
#include "solver/model/context.hpp"
#include "solver/model/irradiation.hpp"

namespace kilnflow::solver {

/// What the gas offers to one face of a wall.
struct WallLoad {
  double convection;  // W/(m2 K)
  double gas_temperature;
  double radiation;  // the radiative conductance
  double incident;

  [[nodiscard]] double convective(double wall) const { return convection * (gas_temperature - wall); }
  [[nodiscard]] double radiative(double wall) const { return radiation * (incident - black_body_irradiation(wall)); }
  [[nodiscard]] double emission_slope(double wall) const {
    return 16.0 * radiation * physics::stefan_boltzmann * wall * wall * wall;
  }
};

/// The load on each owned wall face. Make it after the model of radiation.
class WallLoads {
 public:
  explicit WallLoads(const Context& context) : context_(context), radiation_(context.find<Irradiation>()) {}

  [[nodiscard]] bool has_radiation() const { return radiation_ != nullptr; }
  /// By the patch's place in the region, and the face's in the patch.
  [[nodiscard]] WallLoad operator()(std::size_t patch, std::size_t index) const {
    const At cell = context_.region.walls[patch].near[index].cell;
    const auto [conductance, incident] = has_radiation() ? radiation_->on_wall(patch, index) : Irradiation::OnSurface{};
    return {.convection = context_.region.problem.interior.frozen
                              ? tiny
                              : context_.walls[patch][index].law.transfer * context_.gas.heat_capacity[cell],
            .gas_temperature = context_.gas.temperature[cell],
            .radiation = conductance,
            .incident = incident};
  }

 private:
  const Context& context_;
  const Irradiation* radiation_;
};

/// What lies behind some walls. It takes the load on their faces and sets their `WallFaceState`, so it follows the gas
/// and is no unknown of the iteration. Every call is collective.
class WallModel {
 public:
  WallModel() = default;
  WallModel(const WallModel&) = delete;
  WallModel& operator=(const WallModel&) = delete;
  WallModel(WallModel&&) = delete;
  WallModel& operator=(WallModel&&) = delete;
  virtual ~WallModel() = default;

  /// Unless `exact`, a later call may be left to finish the balance.
  virtual void balance(bool exact) = 0;
  /// Once in each iteration, before the first balance.
  virtual void begin_heat_step() {}
  /// For heat that it exchanges with other cells than those at its faces.
  virtual void add_to_enthalpy(Equation& /*enthalpy*/) const {}

  /// These two are for a model for which a unit stands in the plant. It is one model for all of that unit's walls.
  [[nodiscard]] virtual bool lies_behind(int /*boundary*/) const { return false; }
  [[nodiscard]] virtual physics::WallFindings findings() const { return {}; }
};

}  // namespace kilnflow::solver
