#pragma once

#include <memory>

#include "solver/model/fluctuations.hpp"

namespace kilnflow::physics {
struct GlobalReaction;  // physics/combustion/global_reaction.hpp
}

namespace kilnflow::solver {

enum class CombustionModel { none, flame_sheet, eddy_dissipation, equilibrium_pdf, global_reaction };

struct Combustion {
  CombustionModel model = CombustionModel::none;
  double mixing_constant = 4.0;  // A of Magnussen and Hjertager
  double rich_limit = Fluctuations{}.rich_limit;
  double variance_decay = Fluctuations{}.variance_decay;
  bool finite_rate = Fluctuations{}.finite_rate;
  std::shared_ptr<const physics::GlobalReaction> reaction;  // of that model alone
};

}  // namespace kilnflow::solver
