#pragma once

#include <optional>
#include <string_view>

#include "io/case/quantity.hpp"
#include "io/case/set_point.hpp"

namespace kilnflow::io::input {

/// What a value measures: what its key declares if the text fits that, or else what its unit says.
[[nodiscard]] Dimension dimension_for(std::string_view text, std::optional<Dimension> declared);

/// The unit in which a value is written.
[[nodiscard]] Notation notation_of(std::string_view text, Dimension dimension);

}  // namespace kilnflow::io::input
