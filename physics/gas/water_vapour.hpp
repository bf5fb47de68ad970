#pragma once

#include <optional>

namespace kilnflow::physics {

/// K at which water vapour of this partial pressure saturates, by Antoine's equation, which is fitted from 1 to
/// 100 degC. None for a dry gas.
[[nodiscard]] std::optional<double> dew_point(double vapour_pressure);
/// Pa; the inverse of that.
[[nodiscard]] double saturation_pressure(double temperature);

}  // namespace kilnflow::physics
