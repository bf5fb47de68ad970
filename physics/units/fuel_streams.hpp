#pragma once

#include "physics/units/unit.hpp"

/// What the units that burn solid and liquid fuels share.
namespace kilnflow::physics {

struct Fuel;  // physics/fuels/fuel.hpp

/// One fuel alone.
[[nodiscard]] ProcessStream fuel_stream(std::shared_ptr<const Fuel> fuel, double mass_flow, double temperature);

/// kg/s; none unless the stream is a solid or liquid fuel.
[[nodiscard]] Minerals ash_in(const ProcessStream& fuel);
/// At 25 degC, and so without heat.
[[nodiscard]] ProcessStream ash_stream(const Minerals& flows);
/// The solid once these kg/s have been mixed into it, at 25 degC.
[[nodiscard]] ProcessStream with_ash(const ProcessStream& solid, const Minerals& ash);

/// The air with all the gas that the fuel gives off, and with all their enthalpy, before that burns.
[[nodiscard]] Stream premixed(const ProcessStream& fuel, const Stream& air);

/// Binds a share of the flue's SO2 in the product as SO3, as far as its O2 lasts. The heat of that goes to the flue.
void capture_sulphur(double share, ProcessStream& flue, ProcessStream& product, UnitResult& result);

}  // namespace kilnflow::physics
