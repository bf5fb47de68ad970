#pragma once

#include "solver/models/combustion/chemistry_model.hpp"

namespace kilnflow::solver {

/// Mixed is burnt, completely (Burke and Schumann 1928). It also serves where nothing burns.
class FlameSheet final : public ChemistryModel {
 public:
  using ChemistryModel::ChemistryModel;

  void update_properties(bool thorough) override;
  void advance(const Step& /*step*/) override { update_properties(false); }
};

}  // namespace kilnflow::solver
