#pragma once

#include "solver/model/gas_composition.hpp"
#include "solver/models/combustion/settings.hpp"

namespace kilnflow::solver {

/// What all models of chemistry share, with what they report of the flame.
class ChemistryModel : public Model, public Chemistry {
 public:
  ChemistryModel(Context& context, const Combustion& settings);

  void guess_gas() override { update_properties(true); }
  void report(Report& report) const override;
  void find_states(const physics::Mixture::Points& points) override;
  [[nodiscard]] Field consumption(Content content) const override;
  [[nodiscard]] Field heat_release() const override;

 protected:
  /// Adds `factor` times the net inflow of `value` per m3.
  void add_net_inflow(double factor, const Field& value, std::span<const double> at_inlets, Field& rate) const;
  /// Adds what the injected gases bring of a `content` per m3.
  void add_injected(Content content, Field& rate) const;
  /// Scales the progress variables, which say what would burn, down to what the oxygen allows.
  void limit_by_oxygen(const GasComposition::Oxygen& oxygen);

  Context& context_;
  const Combustion& settings_;
  GasComposition& composition_;
};

}  // namespace kilnflow::solver
