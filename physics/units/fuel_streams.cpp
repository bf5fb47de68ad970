#include "physics/units/fuel_streams.hpp"

#include <algorithm>
#include <array>

#include "physics/fuels/feed.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/solids/salts.hpp"

namespace kilnflow::physics {

ProcessStream fuel_stream(std::shared_ptr<const Fuel> fuel, double mass_flow, double temperature) {
  const auto feed = std::make_shared<const FuelFeed>(FuelFeed{{{std::move(fuel), 1.0}}});
  return {{mass_flow, temperature, feed->released()}, normal_pressure, nullptr, feed};
}

Minerals ash_in(const ProcessStream& fuel) { return fuel.fuel ? scaled(fuel.mass_flow, fuel.fuel->ash()) : Minerals{}; }

ProcessStream ash_stream(const Minerals& flows) {
  Minerals sample = flows;
  if (total(flows) == 0.0) sample[OtherOxides] = 1.0;
  return {{total(flows), reference_temperature},
          normal_pressure,
          std::make_shared<const Material>(Material::of_minerals("ash", sample))};
}

ProcessStream with_ash(const ProcessStream& solid, const Minerals& ash) {
  return total(ash) > 0.0 ? mixed_streams(std::array{solid, ash_stream(ash)}) : solid;
}

Stream premixed(const ProcessStream& fuel, const Stream& air) {
  const ProcessStream both{mixed(std::array<Stream, 2>{fuel.gas_part(), air})};
  return both.heated_by(fuel.mass_flow * fuel.heat_beyond_gas());
}

void capture_sulphur(double share, ProcessStream& flue, ProcessStream& product, UnitResult& result) {
  const double oxygen_for_each = 0.5 * molar_mass(O2) / molar_mass(SO2);
  const Composition& gas = flue.composition;
  const double dioxide = flue.mass_flow * std::min(share * gas[SO2], gas[O2] / oxygen_for_each);
  if (!(dioxide > 0.0)) return;
  Minerals bound{};
  bound[condensed_salts[sulphate]] = (1.0 + oxygen_for_each) * dioxide;
  const ProcessStream sulphate_stream = ash_stream(bound).with_temperature(product.temperature);
  const double heat = flue.sensible_heat() - sulphate_stream.sensible_heat() - sulphate_stream.chemical_heat();
  Composition flows{};
  add_scaled(flows, flue.mass_flow, gas);
  flows[SO2] -= dioxide;
  flows[O2] = std::max(flows[O2] - oxygen_for_each * dioxide, 0.0);
  const double fuel_before = flue.chemical_heat();
  flue.mass_flow = flows.sum();
  flue.composition = flows;
  flue.composition.normalise();
  flue = flue.heated_by(heat + fuel_before - flue.sensible_heat() - flue.chemical_heat());
  product = mixed_streams(std::array{product, sulphate_stream});
  result.figures.push_back({"captured_SO2", "kg/s", dioxide});
}

}  // namespace kilnflow::physics
