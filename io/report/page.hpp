#pragma once

#include <string>
#include <string_view>

#include "io/report/numbers.hpp"
#include "io/report/source_files.hpp"

namespace kilnflow::io::report {

/// web/page.html with its styles and scripts, before and after the data. embed.cmake defines them.
extern const std::string_view page_start;
extern const std::string_view page_end;

/// JSON that cannot end the script element that holds it, whatever its texts are.
[[nodiscard]] std::string as_script_text(const Json& content);

[[nodiscard]] std::string page(const Json& content, const Numbers& numbers);

}  // namespace kilnflow::io::report
