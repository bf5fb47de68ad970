#include "physics/units/kiln/firing.hpp"

#include "physics/units/unit.hpp"

namespace kilnflow::physics::kiln {

Firing firing_of(std::span<const Stream> streams) {
  Firing firing;
  double oxygen = 0.0;
  double demand = 0.0;
  const Stream* hottest_air = nullptr;
  for (const Stream& stream : streams) {
    firing.rate += ProcessStream{stream}.chemical_heat();
    firing.sensible += ProcessStream{stream}.sensible_heat();
    add_scaled(firing.flows, stream.mass_flow, stream.composition);
    oxygen += stream.mass_flow * stream.composition[O2];
    demand += stream.mass_flow * oxygen_demand(stream.composition);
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
  const auto spare = [&](const Stream& gas) { return gas.composition[O2] - ratio * oxygen_demand(gas.composition); };
  if (!(spare(fuel) < 0.0)) throw UnitError("fuel", "this gas needs no air; choose a fuel");
  if (!(spare(air) > 0.0)) throw UnitError("air", "this gas has no oxygen to spare; choose another");
  return -fuel.mass_flow * spare(fuel) / spare(air);
}

void require_flow(const Stream& stream, const char* port) {
  if (!(stream.mass_flow > 0.0)) throw UnitError(port, "nothing flows here; a kiln needs a feed and a gas");
}

}  // namespace kilnflow::physics::kiln
