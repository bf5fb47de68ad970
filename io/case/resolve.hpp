#pragma once

#include "io/case/entries.hpp"

/// The steps after reading, in their order. Each checks keys against each other and fills in the defaults that depend
/// on other keys, and each passes over whatever did not read.
namespace kilnflow::io::input {

/// The mesh's segments, and the edges of the boundaries.
void resolve_geometry(CaseEntry& entry, Diagnostics& diagnostics);
/// The gases, and the stream of each inlet.
void resolve_streams(CaseEntry& entry, Diagnostics& diagnostics);
/// The thermal conditions of the walls, and the interior's temperature.
void resolve_heat(CaseEntry& entry, Diagnostics& diagnostics);
void resolve_models(CaseEntry& entry, Diagnostics& diagnostics);

/// Positions closer than this share of the domain's size are one.
inline constexpr double same_position = 1e-9;

/// Reports a key that speaks of heat, in a case without any.
inline void refuse_without_heat(const CaseEntry& entry, const Node* node, Diagnostics& diagnostics) {
  if (node == nullptr || !entry.lacks_heat()) return;
  diagnostics.key_error(*node, "no heat is solved; remove this, or give the fluid a heat-capacity and a conductivity");
}

}  // namespace kilnflow::io::input
