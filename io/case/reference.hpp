#pragma once

#include <string>

namespace kilnflow::io {

/// Markdown tables of every key, unit and species, made from the reader's own declarations.
[[nodiscard]] std::string case_reference();

}  // namespace kilnflow::io
