#pragma once

#include <optional>
#include <vector>

#include "physics/combustion/equilibrium_pdf.hpp"
#include "solver/model/variance.hpp"
#include "solver/models/combustion/chemistry_model.hpp"
#include "solver/models/combustion/lagging_monoxide.hpp"

namespace kilnflow::solver {

/// The model equilibrium-pdf: each cell's mean state, by its streams, variance, strain and enthalpy.
class PresumedPdf final : public ChemistryModel {
 public:
  PresumedPdf(Context& context, const Combustion& settings);

  void update_inlets() override;
  void advance(const Step& step) override;
  /// It fills the gas's `emission_factor` too, if radiation has allocated that.
  void find_states(const physics::Mixture::Points& points) override;
  /// Null in laminar flow, and with a single gas.
  [[nodiscard]] const Field* variance() const override { return variance_; }

 private:
  [[nodiscard]] physics::EquilibriumPdf equilibrium() const;

  physics::EquilibriumPdf model_;
  std::optional<Variance> equation_;
  Transported* variance_ = nullptr;
  std::optional<LaggingMonoxide> monoxide_;
  std::vector<double*> reactions_;
};

}  // namespace kilnflow::solver
