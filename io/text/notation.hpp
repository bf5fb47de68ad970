#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/text/quantity.hpp"

namespace kilnflow::io {

/// The unit in which a user wrote a quantity, so that trials and messages keep to it.
struct Notation {
  std::string unit;
  double zero = 0.0;  // the SI values of 0 and 1 in that unit
  double one = 1.0;

  [[nodiscard]] std::string text(double value, int digits = 6) const;
};

namespace input {

/// What a value measures: what its key declares if the text fits that, or else what its unit says.
[[nodiscard]] Dimension dimension_for(std::string_view text, std::optional<Dimension> declared);

/// The unit in which a value is written.
[[nodiscard]] Notation notation_of(std::string_view text, Dimension dimension,
                                   double atmosphere = physics::normal_pressure);

}  // namespace input
}  // namespace kilnflow::io
