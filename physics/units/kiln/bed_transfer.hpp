#pragma once

#include "physics/units/kiln/cross_section.hpp"

/// How heat gets into a rolling bed, from the wall under it and from its open surface. Both are the penetration into a
/// body that lies still for a time and is then mixed (Schlunder 1984).
namespace kilnflow::physics::kiln {

/// The bed's grains as heat meets them.
struct Grains {
  double diameter = 0.0;
  double temperature = 0.0;
  double heat_capacity = 0.0;  // J/(m3 K) of the bed
};

/// W/(m2 K) on the covered wall, whose innermost layer is `face`.
[[nodiscard]] double contact_coefficient(const Kiln& kiln, const CrossSection& section, const Grains& grains,
                                         const Layer& face);
/// m2 K/W between the open surface and the bulk.
[[nodiscard]] double surface_resistance(const Kiln& kiln, const CrossSection& section, const Grains& grains);

}  // namespace kilnflow::physics::kiln
