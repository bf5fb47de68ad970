#pragma once

#include <string>

#include "io/schema/keys.hpp"

namespace kilnflow::io {

/// Markdown tables of every key, unit and species, made from the reader's own declarations.
[[nodiscard]] std::string case_reference();
/// One such table for the keys of another kind of file.
[[nodiscard]] std::string key_table(const input::Shape& shape);

}  // namespace kilnflow::io
