#pragma once

#include "solver/models/particles/drift.hpp"

namespace kilnflow::solver {

/// What the particles give to the gas in each owned cell, summed over size classes.
struct Gains {
  explicit Gains(const Context& context);

  // kg/s, of one fuel.
  Field steam;
  Field volatiles;
  Field char_gas;
  // Of all fuels.
  Field sensible_heat;  // W that the particles lose; what they absorb or emit passes through the gas's own balance
  std::array<Field, 3> force;
  Field oxygen_damping;  // see `Injection::Site`
  Field absorption;      // 1/m
  Field scattering;
  Field emission;  // the absorption, weighted by the fourth power of the particles' temperature
};

/// Advances one size class at a time, in the gas as it stands.
class ClassSolver {
 public:
  struct Residuals {
    double mass = 0.0;      // kg/s
    double heat = 0.0;      // kg K/s
    double momentum = 0.0;  // N
  };

  explicit ClassSolver(Context& context);

  /// Takes what all classes see of the gas.
  void look_at_gas();
  /// It adds to the gains and to the gas's `loading`, and returns this rank's residuals, all for the class's share.
  /// Unless it `moves`, the particles keep their slip, and nothing is added to the force and the loading.
  Residuals advance(SizeClassFields& size_class, std::span<const Entry> entries, const Step& step, bool moves,
                    Gains& gains);
  /// What the class that has just advanced takes out through an outlet's owned faces is added to `flow`.
  void add_outflow(const SizeClassFields& size_class, const Region::Exit& exit, FuelFlow& flow) const;

 private:
  [[nodiscard]] physics::BasicSurroundings<physics::Lanes> surroundings(Index first, std::size_t count) const;
  void find_properties(const SizeClassFields& size_class);
  void find_dispersion(Field& dispersion) const;
  /// All of these return a residual.
  double move(SizeClassFields& size_class, double relaxation);
  double heat(SizeClassFields& size_class, Gains& gains);
  double burn(SizeClassFields& size_class);
  double solve(Equation& equation, Field& value, const Field* weight, double relaxation);
  void find_rates(const SizeClassFields& size_class, Gains& gains);
  /// By gravity, and by the turning of the coordinates.
  void find_acceleration(const SizeClassFields& size_class, Direction component, Field& acceleration) const;
  void add_mass(const SizeClassFields& size_class, Gains& gains, Field& released);
  void add_heat(const SizeClassFields& size_class, Gains& gains);
  void add_force(const SizeClassFields& size_class, const Field& released, Gains& gains);

  Context& context_;
  const Grid& grid_;
  const GasState& gas_;
  Drift drift_;
  Equation own_equation_;
  Drift::Inflow by_number_;
  Drift::Inflow by_capacity_;    // of the particles that are alive
  double fresh_capacity_ = 0.0;  // for each kg of first mass
  double most_slip_ = 30.0;      // m/s, beyond any that the inlets or gravity can cause

  // Of the gas.
  std::array<Field, 3> velocity_;   // at the centres
  std::array<Field, 3> fractions_;  // of O2, CO2 and H2O, by moles
  Field incident_;

  // Of the class in hand; see `ParticleLaws`.
  Field alive_;
  Field capacity_;
  Field diameter_;
  Field slip_speed_;
  Field relaxation_rate_;
  Field through_;                // kg/s of first mass that pass each cell, times the class's share
  std::array<Field, 3> decays_;  // of water, volatiles and char; before that, the excess of what enters
  Field oxidised_;               // the share of the char's burning that is due to O2
};

}  // namespace kilnflow::solver
