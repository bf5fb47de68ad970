#include "io/case/units/fuel_port.hpp"

#include <fmt/format.h>

#include "io/case/entries.hpp"
#include "physics/fuels/feed.hpp"

namespace kilnflow::io::input {
namespace {

/// Null after an error.
std::shared_ptr<const physics::FuelFeed> fuel_feed_of(const Given<FuelShares>& stated, CaseEntry& entry,
                                                      Diagnostics& diagnostics) {
  double sum = 0.0;
  for (const Named<double>& share : stated.value) sum += std::max(share.value, 0.0);
  const auto rests = std::ranges::count(stated.value, the_rest, &Named<double>::value);
  if (rests > 1 || sum > 1.001 || (rests == 0 && sum < 0.999)) {
    diagnostics.error(*stated.node, fmt::format("the shares of the heat sum to {:.4g} %; make them sum to 100 %, or "
                                                "write rest for just one",
                                                100.0 * sum));
    return nullptr;
  }
  physics::FuelFeed feed;
  double mass = 0.0;
  for (const Named<double>& share : stated.value) {
    const auto fuel = find_fuel(entry, {share.name, share.node, true}, diagnostics);
    if (!fuel) return nullptr;
    const double heat = share.value == the_rest ? std::max(1.0 - sum, 0.0) : share.value;
    feed.parts.push_back({fuel, heat / fuel->lower_heating_value});
    mass += feed.parts.back().share;
  }
  for (physics::FuelFeed::Part& part : feed.parts) part.share /= mass;
  return std::make_shared<const physics::FuelFeed>(std::move(feed));
}

}  // namespace

void state_fuel(const PortEntry& stated, const physics::InletPort& port, CaseEntry& entry,
                physics::ProcessStream& stream, Diagnostics& diagnostics) {
  constexpr double hottest = 600.0;  // K; beyond, it would give off its volatiles in the pipe
  if (!port.takes_fuel) {
    return diagnostics.key_error(*stated.fuel.node,
                                 "no solid or liquid fuel can burn here; fire it in a burner before");
  }
  for (const Node* node : {stated.from.node, stated.pressure.node, stated.normal_volume_flow.node}) {
    if (node != nullptr) diagnostics.conflict(*node, *stated.fuel.node, "this is for a gas; remove one of the two");
  }
  if (stated.temperature.given() && stated.temperature.value > hottest) {
    diagnostics.error(*stated.temperature.node,
                      fmt::format("a fuel would not last so hot; give up to {:g} K", hottest));
  }
  stream.temperature = stated.temperature.given() ? stated.temperature.value : physics::reference_temperature;
  stream.pressure = entry.domain.pressure;
  stream.fuel = fuel_feed_of(stated.fuel, entry, diagnostics);
  if (stream.fuel) stream.composition = stream.fuel->released();
}

}  // namespace kilnflow::io::input
