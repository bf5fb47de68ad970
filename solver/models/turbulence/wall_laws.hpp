#pragma once

#include "solver/model/context.hpp"
#include "solver/models/turbulence/settings.hpp"

namespace kilnflow::solver {

/// Applies the case's wall law to every near wall face.
void apply_wall_laws(Context& context, const Turbulence& settings);

/// The friction and the convection at the walls, in laminar flow too, and how eddies carry heat and species.
class WallLaws final : public Model {
 public:
  WallLaws(Context& context, const Turbulence& settings);

  void update_boundaries() override { apply_wall_laws(context_, settings_); }
  void begin_iteration(const Step& /*step*/) override { update_boundaries(); }

 private:
  Context& context_;
  const Turbulence& settings_;
};

}  // namespace kilnflow::solver
