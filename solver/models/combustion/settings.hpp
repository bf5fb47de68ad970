#pragma once

#include <memory>

#include "physics/combustion/soot.hpp"

namespace kilnflow::physics {
struct GlobalReaction;  // physics/combustion/global_reaction.hpp
}  // namespace kilnflow::physics

namespace kilnflow::solver {

enum class CombustionModel { none, flame_sheet, eddy_dissipation, equilibrium_pdf, global_reaction };

struct Combustion {
  CombustionModel model = CombustionModel::none;
  double mixing_constant = 4.0;  // A of Magnussen and Hjertager
  double rich_limit = 1.5;       // an equivalence ratio; `physics::GasRoles` may raise it
  double variance_decay = 2.0;   // the variance of the mixture fraction dies at this times epsilon/k
  std::shared_ptr<const physics::GlobalReaction> reaction;  // of that model alone
};

enum class NoxModel { none, thermal };

struct Nox {
  NoxModel model = NoxModel::none;
  bool prompt = true;
};

enum class SootModel { none, khan_greeves };

struct SootSettings : physics::SootRates {
  SootModel model = SootModel::none;
};

struct FlueSettings {
  double reference_oxygen = 0.03;  // of the dry gas, by volume
};

}  // namespace kilnflow::solver
