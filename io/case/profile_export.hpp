#pragma once

#include <string_view>

#include "io/schema/csv_table.hpp"

/// Profiles under the headings of ParaView, OpenFOAM, Fluent and CFX.
namespace kilnflow::io::input {

/// Whether it is a heading of a profile, its own or one of those.
[[nodiscard]] bool is_profile_heading(std::string_view heading);

/// Gives a table with such headings those of a profile, and turns points and velocities in x, y and z into r, u, v and
/// w. It drops the other columns of an export, and leaves any other table as it is. False after an error.
[[nodiscard]] bool translate_export(CsvTable& table, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
