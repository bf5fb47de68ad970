#pragma once

#include "physics/units/kiln/bed.hpp"

/// From the streams that enter a kiln to its bed, and from that to the solids that leave.
namespace kilnflow::physics::kiln {

struct BedSupply {
  ProcessStream feed;
  ProcessStream cooler_dust;  // without a solid, there is none
  Minerals ash{};             // kg/s of all the fuel's, at 25 degC
};

/// The solid that the case describes. If another unit supplies the feed, any solid.
[[nodiscard]] std::shared_ptr<const Material> stated_feed(const Kiln& kiln);
/// With an `output`, in kg/s of ignited product, the feed's own flow is not read. The bed refers to the kiln.
[[nodiscard]] Bed bed_of(const Kiln& kiln, const BedSupply& supply, std::optional<double> output = std::nullopt);

/// kg/s of dry feed that the gas carries off at once, for good.
[[nodiscard]] double lost_dust(const Bed& bed);
/// kg/s, with its moisture and all the dust that it holds.
[[nodiscard]] double feed_flow(const Bed& bed);
/// The bed in this state, with the cooler's dust.
[[nodiscard]] ProcessStream product_of(const Bed& bed, const BedState& leaving);

/// What the gas carries out besides itself, and its heat.
struct CarriedOut {
  ProcessStream dust;           // that leaves the unit
  double returning_heat = 0.0;  // W that the rest gives off before it comes back with the feed
};
/// For a bed between two states and a gas that leaves at a temperature. `vapour_heat` is the enthalpy in W that the
/// salts took from the bed, and `lost_temperature` that of the feed which is lost.
[[nodiscard]] CarriedOut carried_out(const Bed& bed, const BedState& entering, const BedState& leaving,
                                     double temperature, double vapour_heat, double lost_temperature);

}  // namespace kilnflow::physics::kiln
