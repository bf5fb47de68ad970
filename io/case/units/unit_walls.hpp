#pragma once

#include "io/case/entries.hpp"
#include "io/case/units/unit_type.hpp"

namespace kilnflow::io::input {

/// The boundaries whose key, such as `load`, names the unit that is being built.
[[nodiscard]] inline std::vector<int> walls_naming(Given<std::string> WallEntry::*name, const UnitContext& context) {
  std::vector<int> walls;
  for (int index = 0; index < std::ssize(context.entry.boundaries.value); ++index) {
    const Given<std::string>& named = context.entry.boundaries.value[index].value.wall.*name;
    if (named.valid && named.value == context.node.key) walls.push_back(index);
  }
  return walls;
}

}  // namespace kilnflow::io::input
