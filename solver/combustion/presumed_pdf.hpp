#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "physics/combustion/pdf_table.hpp"
#include "solver/combustion/variance.hpp"

namespace kilnflow::solver {

/// The model equilibrium-pdf: each cell's mean state from the table, by its gases, variance and enthalpy.
class PresumedPdf {
 public:
  /// `reactions` are the species' amounts after the shares. It allocates the properties' `emission_factor`.
  PresumedPdf(const Region& region, const Species& species, std::span<Field> reactions, Properties& properties,
              ScalarTransport& transport);

  /// Null in laminar flow, and with a single gas.
  [[nodiscard]] const Field* variance() const { return variance_ ? &variance_->value() : nullptr; }
  /// Collective. Counts the cells that lie outside the table.
  void add_warnings(const Field& surplus, std::vector<std::string>& warnings) const;

  void list_unknowns(std::vector<Unknown>& unknowns);
  /// See `Level::update_inlets`.
  void update_inlets();
  void refresh();
  void find_states(physics::Mixture::Points points);
  Residual iterate(const Field& k, const Field& epsilon, double relaxation) {
    return variance_->iterate(k, epsilon, relaxation);
  }

 private:
  /// If the table does not serve the mixture as that is now, takes the shelf's or makes one.
  void update_table();

  const Region& region_;
  const physics::Mixture& mixture_;
  std::optional<Variance> variance_;
  std::shared_ptr<const physics::PdfTable> table_;
  std::vector<const double*> shares_;
  std::vector<double*> reactions_;
  Field thermal_surplus_;
  Field volume_factor_;
  physics::PdfTable::Points points_{};
};

}  // namespace kilnflow::solver
