#pragma once

#include <string>

#include "solver/run/case.hpp"

/// What a case's flows, gases and walls ask of its models. Each reason follows "since".
namespace kilnflow::io::input {

struct Need {
  bool is_needed = false;
  std::string reason;
};

[[nodiscard]] Need need_of_turbulence(const solver::Case& problem, bool burns);
[[nodiscard]] Need need_of_radiation(const solver::Case& problem, bool burns);

}  // namespace kilnflow::io::input
