#pragma once

#include <optional>
#include <span>

#include "physics/units/stream.hpp"

namespace kilnflow::physics::kiln {

/// What heats a kiln, as far as it is known.
struct Firing {
  double rate = 0.0;      // W, by the lower heating value
  double sensible = 0.0;  // W above 25 degC in all that enters at the hot end
  Composition flows{};    // kg/s of it, once burnt
  double pressure = normal_pressure;
  std::optional<double> air_ratio;
  std::optional<double> air_heat;  // W above 0 degC in the hottest air
  std::optional<double> flame_length;
  std::optional<double> burner_speed;
};

/// What streams that burn together bring. The `fuels` may be solid or liquid too.
[[nodiscard]] Firing firing_of(std::span<const Stream> gases, std::span<const ProcessStream> fuels = {});

/// The gas with these flows of its species.
[[nodiscard]] Stream stream_of(const Composition& flows, double temperature);

/// These throw `UnitError` for the port at fault. The flow of `air` that gives the fuel this ratio, in kg/s.
[[nodiscard]] double air_needed(const Stream& fuel, const Stream& air, double ratio);
void require_flow(const Stream& stream, const char* port);

}  // namespace kilnflow::physics::kiln
