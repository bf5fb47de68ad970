#pragma once

#include <span>
#include <string_view>

namespace kilnflow::io {

struct Template {
  std::string_view name;
  std::string_view text;  // its first line is a comment that says what it is
};

/// The files of cases/templates, which templates.cmake compiles into the program.
[[nodiscard]] std::span<const Template> templates();

}  // namespace kilnflow::io
