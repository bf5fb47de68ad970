#pragma once

#include <string>
#include <string_view>

#include "io/case/case_file.hpp"

/// Whose results a folder holds. Two cases are the same if all that they resolve to is, but for the keys that set only
/// how far the iteration goes and how the ranks share it. None of this needs more than one rank.
namespace kilnflow::io {

/// Sixteen hexadecimal digits, alike for the same case in one release.
[[nodiscard]] std::string case_digest(const std::string& resolved_case);

/// How a stored case differs from this one, as in "mesh.refine is 1 there and 2 here"; empty if it is the same. One
/// that another release wrote, with other keys and defaults, is first read anew and given the defaults that moved.
[[nodiscard]] std::string case_difference(const std::string& stored_case, std::string_view version,
                                          const CaseFile& file);

/// What a run of this case would destroy, as in "the results of another case (...)"; empty if nothing.
[[nodiscard]] std::string foreign_contents(const std::string& folder, const CaseFile& file, const std::string& digest);

}  // namespace kilnflow::io
