#pragma once

#include <string>

#include "solver/run/case.hpp"

/// A model with its settings, in words. The first is its name.
namespace kilnflow::io::input {

[[nodiscard]] std::string model_text(const solver::Turbulence& turbulence);
[[nodiscard]] std::string model_text(const solver::Combustion& combustion);
[[nodiscard]] std::string model_text(const solver::Radiation& radiation);

}  // namespace kilnflow::io::input
