#pragma once

#include <string_view>

#include "io/case/case_file.hpp"
#include "io/schema/node.hpp"

namespace kilnflow::io {

/// A stored case has every default of its release written out. Where one has moved since, and `file` leaves that key
/// to its default, this gives the stored case today's value, so that it is still known as the same case. `here` is
/// what `file` resolves to.
void follow_moved_defaults(input::Node& stored, std::string_view version, const input::Node& here,
                           const CaseFile& file);

}  // namespace kilnflow::io
