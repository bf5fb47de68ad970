#include "solver/models/combustion/flame_sheet.hpp"

namespace kilnflow::solver {

void FlameSheet::update_properties(bool /*thorough*/) {
  const auto& fuels = composition_.mixture.fuels();
  if (fuels.empty()) return;
  for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel)
    composition_.progress_variables()[fuel].assign(composition_.mixture_fraction(fuels[fuel].gas));
  limit_by_oxygen(GasComposition::Oxygen(composition_));
}

}  // namespace kilnflow::solver
