#include "io/case/reference.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/case/entries.hpp"
#include "io/case/units/unit_type.hpp"
#include "io/schema/species_names.hpp"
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

std::string key_table(const Shape& shape) { return table_head + rows(shape, ""); }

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
  text +=
      "\n[Input files](input-files.md#units) says how these combine to others.\n\n"
      "## Species\n| Species | Other names | Taken as this species |\n|---|---|---|\n";
  for (physics::Species species = 0; species < physics::species_count; ++species) {
    std::vector<std::string> same;
    std::vector<std::string> alike;
    for (const SpeciesName& known : species_names()) {
      if (known.species == species) (known.stands_in ? alike : same).push_back(known.name);
    }
    text += fmt::format("| {} | {} | {} |\n", same.front(), fmt::join(same.begin() + 1, same.end(), ", "),
                        fmt::join(alike, ", "));
  }
  return text;
}

}  // namespace kilnflow::io
