#pragma once

#include <vector>

#include "solver/model/gas_composition.hpp"
#include "solver/model/heat.hpp"
#include "solver/model/irradiation.hpp"

namespace kilnflow::solver {

/// Total enthalpy, and the temperature and properties that follow from it. Its step takes the walls and the radiation
/// along, since each of the three holds the others in place.
///
/// The unknown is the defect against the enthalpy that each gas brought in. The rest travels with the mixture
/// fractions, by the very same fluxes, so no limiter or unfinished iteration can turn a heat of formation into a false
/// temperature.
class Energy final : public Model, public Heat {
 public:
  explicit Energy(Context& context);

  void guess_gas() override;
  void update_inlets() override;
  void update_properties(bool thorough) override;
  void advance(const Step& step) override;
  void serialise(Archive& archive) override;
  void report(Report& report) const override;

  [[nodiscard]] const Field& enthalpy_defect() const override { return defect_; }
  [[nodiscard]] double defect_at_inlet(std::size_t inlet) const override { return inlet_defects_[inlet]; }
  [[nodiscard]] double fluid_datum() const override { return fluid_datum_; }
  [[nodiscard]] double given_source() const override { return total_source_; }
  [[nodiscard]] double negligible_heat() const override;
  void shrink_lost_defects(double factor) override;

 private:
  void update_temperature();
  [[nodiscard]] physics::Mixture::Points points();
  void balance_walls();
  [[nodiscard]] double heat_scale() const;
  /// The equation, with the radiation's gain in front if there is any.
  template <class... Gain>
  void solve(const Step& step, double scale, const Gain&... gain);
  void add_given_source(Equation& equation) const;
  void add_unequal_diffusion(Equation& equation);
  void add_injections(Equation& equation) const;
  void add_walls(Equation& equation) const;
  void add_loading(Equation& equation) const;

  Context& context_;
  const Region& region_;
  GasState& properties_;
  const WallStates& walls_;
  const GasComposition* composition_;  // null for a fluid of constant properties, as is the next
  Chemistry* chemistry_;
  bool is_turbulent_;
  double fluid_datum_ = 0.0;
  std::vector<double> inlet_defects_;
  double heat_fed_ = 0.0;  // this rank's firing rate, plus the size of its inlets' defect
  Transported& defect_;
  Field source_;  // W/m3; empty if the case has none
  double total_source_ = 0.0;
  int updates_ = 0;
};

}  // namespace kilnflow::solver
