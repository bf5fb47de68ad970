#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "physics/gas/species.hpp"

namespace kilnflow::io::input {

struct SpeciesName {
  std::string name;
  physics::Species species;
  bool stands_in = false;  // the name is that of an isomer or a group, for which the species is taken
};

/// The formulas that results use, and then the other names under which laboratories report the species.
[[nodiscard]] const std::vector<SpeciesName>& species_names();
/// In any letter case, with or without hyphens and spaces, and with subscripts for digits.
[[nodiscard]] std::optional<SpeciesName> find_species_name(std::string_view written);

}  // namespace kilnflow::io::input
