#include "io/fit/table_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/case/entries.hpp"
#include "io/fit/varied_input.hpp"
#include "io/schema/overrides.hpp"
#include "io/study/study_values.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

constexpr std::string_view sigma_ending = " sigma";

/// Whether it begins with a section of a case or of its results.
bool looks_like_path(std::string_view heading) {
  constexpr std::array of_results{"line", "flame", "flue", "axial", "probes", "analytical", "co2"};
  const std::size_t end = heading.find_first_of(".[");
  const std::string first = lower_case(heading.substr(0, end));
  return end != nowhere &&
         (find_key(case_form().shape.keys, first) != nullptr || std::ranges::count(of_results, first) > 0);
}

bool is_label(std::string_view heading) {
  constexpr std::array labels{"name", "point", "date", "time", "timestamp", "time stamp", "date time", "datetime"};
  return std::ranges::count(labels, lower_case(heading)) > 0;
}

/// The column that each entry of `columns` describes.
std::vector<const Named<ColumnEntry>*> described_columns(const std::vector<std::string>& headings,
                                                         const SearchEntry& entry, Diagnostics& diagnostics) {
  std::vector<const Named<ColumnEntry>*> described(headings.size(), nullptr);
  for (const Named<ColumnEntry>& named : entry.columns.value) {
    if (const auto index = find_word(named.name, headings)) {
      described[*index] = &named;
    } else {
      diagnostics.key_error(*named.node, "the file has no such column; " + suggestion(named.name, headings));
    }
  }
  return described;
}

void check_meaning(PointColumn& column, const Named<ColumnEntry>* described, const Node& base,
                   Diagnostics& diagnostics) {
  const bool has_sigma = column.sigma != nullptr || column.sigma_index;
  const bool is_input = described != nullptr && described->value.input.given();
  column.is_reading = !is_input && (has_sigma || (described != nullptr && described->value.reading.given()));
  if (is_input && column.sigma != nullptr) {
    diagnostics.error(*column.sigma, "an input is taken as exact; remove its sigma, or make the column a reading");
  } else if (column.is_reading && !has_sigma) {
    diagnostics.error(*described->node, R"(the key "sigma" is missing; add the standard deviation of this reading)");
  }
  if (column.is_reading || is_input) return;
  column.path.text = with_name_of_case(column.path.text, base);
  const KeyValue key = find_value(base, case_form().shape, column.path.text);
  // What leaves the domain or a unit may share its name with a key, as an outlet's temperature does.
  if (key.fault.empty() && (key.node != nullptr || !column.path.text.ends_with("temperature"))) return;
  diagnostics.error(column.path,
                    fmt::format(R"({}. If it is a reading, give its sigma under "columns", or in a column {})",
                                key.fault.empty() ? R"(the case does not state this; if it is an input, name it as )"
                                                    R"("set" under "columns")"
                                                  : key.fault,
                                in_quotes(column.path.text + std::string(sigma_ending))));
}

}  // namespace

bool is_point_heading(std::string_view heading, const SearchEntry& entry) {
  if (lower_case(heading).ends_with(sigma_ending)) heading.remove_suffix(sigma_ending.size());
  return looks_like_path(heading) || std::ranges::any_of(entry.columns.value, [&](const Named<ColumnEntry>& named) {
           return same_word(named.name, heading);
         });
}

PointColumns point_columns(const CsvTable& table, const SearchEntry& entry, const Node& base,
                           Diagnostics& diagnostics) {
  std::vector<std::string> headings;
  headings.reserve(table.header.size());
  for (const Node& heading : table.header) headings.push_back(heading.text);
  const std::vector<const Named<ColumnEntry>*> described = described_columns(headings, entry, diagnostics);
  PointColumns columns;
  std::vector<std::size_t> unused;
  for (std::size_t index = 0; index < headings.size(); ++index) {
    const std::string& heading = headings[index];
    const Named<ColumnEntry>* named = described[index];
    if (named == nullptr && lower_case(heading).ends_with(sigma_ending) &&
        find_word(heading.substr(0, heading.size() - sigma_ending.size()), headings))
      continue;
    if (named == nullptr && !looks_like_path(heading)) {
      (is_label(heading) ? columns.labels : unused).push_back(index);
      continue;
    }
    PointColumn column{.index = index,
                       .path = table.header[index],
                       .sigma_index = find_word(heading + std::string(sigma_ending), headings)};
    if (named != nullptr) {
      const Given<std::string>& path = named->value.input.given() ? named->value.input : named->value.reading;
      column.path = path.given() ? *path.node : key_of(*named);
      column.sigma = named->value.sigma;
      column.unit = named->value.unit.node;
    }
    check_meaning(column, named, base, diagnostics);
    for (const PointColumn& other : columns.used) {
      if (!column.is_reading && !other.is_reading &&
          comparable_path(other.path.text) == comparable_path(column.path.text))
        diagnostics.conflict(column.path, other.path, "two columns give this input; keep one");
    }
    columns.used.push_back(std::move(column));
  }
  if (columns.labels.empty() && !unused.empty() && unused.front() == 0) {
    columns.labels.push_back(0);
    unused.erase(unused.begin());
  }
  // An export has many tags, of which `columns` picks a few. Without that key, each column is likely meant to count.
  for (const std::size_t index : entry.columns.given() ? std::vector<std::size_t>() : unused) {
    diagnostics.warning(
        table.header[index],
        fmt::format(R"(the column {} is not used; say under "columns" what it holds)", in_quotes(headings[index])));
  }
  if (!diagnostics.has_errors() && std::ranges::none_of(columns.used, &PointColumn::is_reading)) {
    diagnostics.error(
        table.header.front(),
        R"(no column is a reading; name one under "columns", with the result that it measures and a sigma)");
  }
  return columns;
}

}  // namespace kilnflow::io::input
