#include "solver/plant/tracer.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

/// The share of one outlet's gas that comes out at another next.
struct Link {
  std::size_t from;
  double share;
};
using Links = std::vector<std::vector<Link>>;  // by the outlet that they lead to

double gas_flow(const physics::ProcessStream& stream) { return stream.mass_flow * (1.0 - stream.solid_share()); }

void share_by_flow(const Network& network, std::size_t from, const std::vector<std::size_t>& outlets, Links& links) {
  double all = 0.0;
  for (const std::size_t outlet : outlets) all += gas_flow(network.at_outlet(outlet));
  for (const std::size_t outlet : outlets) {
    if (const double flow = gas_flow(network.at_outlet(outlet)); flow > 0.0)
      links[outlet].push_back({from, flow / all});
  }
}

Links links_of(const Network& network) {
  const Flowsheet& sheet = network.sheet();
  std::vector<std::vector<std::size_t>> ways(sheet.inlets.size());
  std::vector<std::size_t> of_domain;
  for (std::size_t outlet = 0; outlet < sheet.outlets.size(); ++outlet) {
    if (sheet.outlets[outlet].unit < 0) of_domain.push_back(outlet);
    for (const std::size_t inlet : sheet.outlets[outlet].carries) ways[inlet].push_back(outlet);
  }
  Links links(sheet.outlets.size());
  for (std::size_t inlet = 0; inlet < sheet.inlets.size(); ++inlet) {
    const PlantInlet& place = sheet.inlets[inlet];
    if (!place.from) continue;
    bool is_told = false;
    if (place.unit >= 0) {
      const PlacedUnit& unit = sheet.units[place.unit];
      for (const physics::Passage& passage : network.evaluation(place.unit).result.passages) {
        if (unit.inlets[passage.inlet] != inlet) continue;
        links[unit.outlets[passage.outlet]].push_back({*place.from, passage.share});
        is_told = true;
      }
    }
    if (!is_told) share_by_flow(network, *place.from, place.unit < 0 ? of_domain : ways[inlet], links);
  }
  return links;
}

double fuel_in(const physics::ProcessStream& stream) {
  return stream.mass_flow * physics::oxygen_demand(stream.composition);
}

}  // namespace

std::vector<double> traced(const Network& network, std::span<const double> sources) {
  constexpr int most_passes = 300000;  // enough for a loop that returns all but 0.01 % of its flow
  const Flowsheet& sheet = network.sheet();
  const Links links = links_of(network);
  std::vector<std::size_t> order;
  for (std::size_t outlet = 0; outlet < sheet.outlets.size(); ++outlet) {
    if (sheet.outlets[outlet].unit < 0) order.push_back(outlet);
  }
  for (const std::size_t unit : sheet.order)
    order.insert(order.end(), sheet.units[unit].outlets.begin(), sheet.units[unit].outlets.end());

  std::vector<double> flows(sources.begin(), sources.end());
  bool moves = true;
  for (int pass = 0; moves && pass < most_passes; ++pass) {
    moves = false;
    for (const std::size_t outlet : order) {
      double flow = sources[outlet];
      for (const Link& link : links[outlet]) flow += link.share * flows[link.from];
      moves = moves || std::abs(flow - flows[outlet]) > 1e-13 * std::abs(flow);
      flows[outlet] = flow;
    }
  }
  return flows;
}

bool burns_before(const Network& network, std::size_t outlet) {
  const PlantOutlet& place = network.sheet().outlets[outlet];
  if (place.unit < 0) return false;
  double entering = 0.0;
  for (const std::size_t inlet : place.carries) entering += fuel_in(network.at_inlet(inlet));
  double leaving = 0.0;
  for (const std::size_t other : network.sheet().units[place.unit].outlets)
    leaving += fuel_in(network.at_outlet(other));
  return entering > 0.0 && leaving < 0.9 * entering && gas_flow(network.at_outlet(outlet)) > 0.0;
}

std::vector<bool> outlets_of_flue_gas(const Network& network) {
  const std::vector<PlantOutlet>& outlets = network.sheet().outlets;
  std::vector<double> sources;
  sources.reserve(outlets.size());
  for (std::size_t outlet = 0; outlet < outlets.size(); ++outlet)
    sources.push_back(outlets[outlet].unit < 0 || burns_before(network, outlet) ? 1.0 : 0.0);
  std::vector<bool> marks;
  for (const double flow : traced(network, sources)) marks.push_back(flow > 0.0);
  return marks;
}

}  // namespace kilnflow::solver
