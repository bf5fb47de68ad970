#pragma once

#include <optional>
#include <vector>

#include "physics/combustion/equilibrium_pdf.hpp"
#include "solver/model/variance.hpp"

namespace kilnflow::solver {

/// The model equilibrium-pdf: each cell's mean state, by its gases, variance and enthalpy.
class PresumedPdf {
 public:
  /// `reactions` are the species' amounts after the shares. It allocates the properties' `emission_factor`.
  PresumedPdf(const Region& region, const Species& species, std::span<Field> reactions, Properties& properties,
              ScalarTransport& transport);

  /// Null in laminar flow, and with a single gas.
  [[nodiscard]] const Field* variance() const { return variance_ ? &variance_->value() : nullptr; }

  void list_unknowns(std::vector<Unknown>& unknowns);
  /// See `Level::update_inlets`.
  void update_inlets();
  void update();
  void find_states(const physics::Mixture::Points& points);
  Residual iterate(const Field& k, const Field& epsilon, double relaxation) {
    return variance_->iterate(k, epsilon, relaxation);
  }

 private:
  const Case& problem_;
  const Species& species_;
  physics::EquilibriumPdf model_;
  std::optional<Variance> variance_;
  std::vector<double*> reactions_;
  double* emission_factor_ = nullptr;
};

}  // namespace kilnflow::solver
