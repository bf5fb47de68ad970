#include "solver/models/walls/plain_wall.hpp"

namespace kilnflow::solver {

PlainWall::PlainWall(Context& context, std::size_t patch) : context_(context), patch_(patch), loads_(context) {}

void PlainWall::balance(bool exact) {
  for (std::size_t index = 0; index < patch().owned_count; ++index)
    balance_face(index, loads_(patch_, index), exact, context_.walls[patch_][index]);
}

void PlainWall::set_fluxes(const WallLoad& load, double resistance, WallFaceState& state) const {
  state.convective = context_.region.problem.interior.frozen ? 0.0 : load.convective(state.temperature);
  state.radiative = load.radiative(state.temperature);
  state.convective_slope = load.convection * (1.0 - load.convection * resistance);
  state.transmitted_share = larger(1.0 - (load.convection + load.emission_slope(state.temperature)) * resistance, 0.0);
  state.radiative_slope = load.radiation * (1.0 - load.emission_slope(state.temperature) * resistance);
}

}  // namespace kilnflow::solver
