#include "io/report/page.hpp"

#include <nlohmann/json.hpp>

namespace kilnflow::io::report {

std::string as_script_text(const Json& content) {
  std::string text;
  for (const char letter : content.dump(-1, ' ', false, Json::error_handler_t::replace)) {
    if (letter == '<') {
      text += "\\u003c";
    } else {
      text += letter;
    }
  }
  return text;
}

std::string page(const Json& content, const Numbers& numbers) {
  const std::string data = as_script_text(content);
  std::string text;
  text.reserve(page_start.size() + data.size() + 6 * numbers.size() + page_end.size() + 256);
  text += page_start;
  text += R"(<script type="application/json" id="content">)";
  text += data;
  text += "</script>\n<script type=\"text/plain\" id=\"numbers\">";
  numbers.append_to(text);
  text += "</script>";
  text += page_end;
  return text;
}

}  // namespace kilnflow::io::report
