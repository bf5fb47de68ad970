#include "physics/units/kiln/firing.hpp"

#include <algorithm>

#include "physics/units/unit.hpp"

namespace kilnflow::physics::kiln {
namespace {

// The O2 of a solid fuel is negative: it is the part of the demand that its char takes on the way to CO.
double own_oxygen(const Stream& stream) { return std::max(stream.composition[O2], 0.0); }
double whole_demand(const Stream& stream) { return oxygen_deficit(stream.composition) + own_oxygen(stream); }

}  // namespace

Firing firing_of(std::span<const Stream> gases, std::span<const ProcessStream> fuels) {
  std::vector<ProcessStream> streams(fuels.begin(), fuels.end());
  for (const Stream& gas : gases) streams.push_back({gas});
  Firing firing;
  double oxygen = 0.0;
  double demand = 0.0;
  const Stream* hottest_air = nullptr;
  for (const ProcessStream& stream : streams) {
    firing.rate += stream.chemical_heat();
    firing.sensible += stream.sensible_heat();
    add_scaled(firing.flows, stream.mass_flow, stream.composition);
    oxygen += stream.mass_flow * own_oxygen(stream);
    demand += stream.mass_flow * whole_demand(stream);
    const bool is_air = stream.mass_flow > 0.0 && stream.composition[O2] > oxygen_demand(stream.composition);
    if (is_air && (hottest_air == nullptr || stream.temperature > hottest_air->temperature)) hottest_air = &stream;
  }
  firing.flows = burnt(firing.flows);
  if (!(demand > 0.0) || hottest_air == nullptr) return firing;
  firing.air_ratio = oxygen / demand;
  const ProcessStream air{*hottest_air};
  firing.air_heat = air.enthalpy_flow() - air.with_temperature(normal_temperature).enthalpy_flow();
  return firing;
}

Stream stream_of(const Composition& flows, double temperature) {
  Stream gas{flows.sum(), temperature};
  add_scaled(gas.composition, 1.0 / gas.mass_flow, flows);
  return gas;
}

double air_needed(const Stream& fuel, const Stream& air, double ratio) {
  const auto spare = [&](const Stream& gas) { return own_oxygen(gas) - ratio * whole_demand(gas); };
  if (!(spare(fuel) < 0.0)) throw UnitError("fuel", "this gas needs no air; choose a fuel");
  if (!(spare(air) > 0.0)) throw UnitError("air", "this gas has no oxygen to spare; choose another");
  return -fuel.mass_flow * spare(fuel) / spare(air);
}

void require_flow(const Stream& stream, const char* port) {
  if (!(stream.mass_flow > 0.0)) throw UnitError(port, "nothing flows here; a kiln needs a feed and a gas");
}

}  // namespace kilnflow::physics::kiln
