#include "io/case/reference.hpp"

#include <fmt/format.h>

#include "io/case/entries.hpp"
#include "io/case/units/unit_type.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

using namespace input;

constexpr const char* table_head = "| Key | Value | Default | Meaning |\n|---|---|---|---|\n";

std::string default_of(const KeyInfo& key) {
  const bool required = key.use == KeyInfo::Use::required;
  const std::string waiver =
      key.unless.empty() ? "" : fmt::format(", optional with `{}`", fmt::join(key.unless, "` or `"));
  if (!key.group.empty()) return fmt::format("{} one {}{}", required ? "exactly" : "at most", key.group, waiver);
  return required ? "required" + waiver : key.fallback;
}

std::string rows(const Shape& shape, const std::string& prefix) {
  std::string text;
  if (!prefix.empty() && shape.description == port_form().shape.description) return text;  // it has its own chapter
  for (const KeyInfo& element : shape.element) text += rows(element.shape, prefix + element.name + ".");
  for (const KeyInfo& key : shape.keys) {
    const bool is_value = key.shape.keys.empty() && key.shape.element.empty() && !key.shape.description.empty();
    if (!key.help.empty() || is_value) {
      text += fmt::format("| `{}{}` | {} | {} | {}{} |\n", prefix, key.name, key.shape.description, default_of(key),
                          key.help, key.needs.empty() ? "" : "; needs `" + key.needs + "`");
    }
    text += rows(key.shape, prefix + key.name + ".");
  }
  return text;
}

std::string chapter(const std::string& title, const KeyInfo& key) {
  const std::string body = rows(key.shape, "");
  std::string text = fmt::format("\n### `{}`\n{}\n", title, key.help);
  if (!body.empty()) text += fmt::format("\n{}{}", table_head, body);
  for (const KeyInfo& element : key.shape.element) {
    for (const KeyInfo& type : element.shape.types) text += chapter("type: " + type.name, type);
  }
  return text;
}

}  // namespace

std::string case_reference() {
  Shape single_values;
  std::string chapters;
  for (const KeyInfo& key : case_form().shape.keys) {
    if (key.shape.keys.empty() && key.shape.element.empty()) {
      single_values.keys.push_back(key);
    } else {
      chapters += chapter(key.name, key);
    }
  }
  chapters += chapter("port", {.shape = port_form().shape, .help = "The stream at an inlet port of a unit."});
  std::string text = fmt::format("## Keys\n{}{}{}", table_head, rows(single_values, ""), chapters);

  text += "\n## Units\n| Quantity | Units |\n|---|---|\n";
  for (int index = 0; index < dimension_count; ++index) {
    const auto dimension = static_cast<Dimension>(index);
    const std::vector<std::string> units = unit_names(dimension);
    if (!units.empty()) text += fmt::format("| {} | `{}` |\n", dimension_name(dimension), fmt::join(units, "`, `"));
  }
  std::vector<std::string> species;
  for (std::size_t index = 0; index < physics::species_count; ++index)
    species.emplace_back(physics::species_name(index));
  return text + fmt::format("\n## Species\n{}.\n", listed(species, "and"));
}

}  // namespace kilnflow::io
