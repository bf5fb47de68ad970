#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "io/report/content.hpp"
#include "io/report/page.hpp"
#include "io/report/tables.hpp"
#include "io/results/result_units.hpp"

namespace kilnflow::io::report {
namespace {

constexpr std::size_t most_bytes_of_rows = 3'000'000;
constexpr std::size_t most_rows = 2000;
constexpr std::size_t most_cells = 60'000;  // beyond this, only the headline results are shown
constexpr std::size_t most_letters = 400;   // of a name or a message
constexpr std::size_t most_profiles = 12;   // more cannot be told apart
constexpr std::size_t most_in_profiles = 120'000;
constexpr std::size_t most_warnings = 100;

/// From the `index` and the `folder` in a row of the table.
using FolderOfRow = std::function<Path(const Json& index, const Json& folder)>;

struct Column {
  std::size_t place;
  bool is_text;
};

std::vector<Column> shown_columns(const Path& file, const std::vector<std::string>& header, const Json& summary,
                                  std::size_t rows) {
  const std::set<std::string> texts{"name", "status", "folder", "message"};
  std::set<std::string> needed = texts;
  needed.insert("index");
  for (const Json& input : summary["inputs"]) needed.insert(input["key"].get<std::string>());
  for (const Json& result : summary["headline"]) needed.insert(result.get<std::string>());
  for (const std::string& name : needed) {
    if (std::ranges::find(header, name) == header.end()) refuse(file, fmt::format("it has no column \"{}\"", name));
  }
  needed.insert({"iterations", "seconds"});
  std::vector<Column> columns;
  for (std::size_t place = 0; place < header.size(); ++place) {
    if (rows * header.size() > most_cells && !needed.contains(header[place])) continue;
    columns.push_back({place, texts.contains(header[place])});
  }
  return columns;
}

Json cell_content(const std::string& cell, bool is_text) {
  if (cell.empty()) return {};
  if (const auto number = as_number(cell); number && !is_text) return *number;
  // The quote keeps a spreadsheet from taking the text for a formula.
  const bool is_guarded = cell.size() > 1 && cell[0] == '\'' && std::string_view("=+-@").find(cell[1]) != cell.npos;
  return cell.substr(is_guarded ? 1 : 0, most_letters) + (cell.size() > most_letters ? "..." : "");
}

std::size_t count_rows(const Path& file) {
  std::size_t count = 0;
  for (CsvRows rows(file); rows.next();) ++count;
  return count;
}

void add_rows(const Path& file, const Json& summary, Json& content) {
  const std::size_t count = count_rows(file);
  if (summary.contains("cases") && summary["cases"].size() != count) {
    refuse(file, fmt::format("it has {} cases where summary.json tells of {}", count, summary["cases"].size()));
  }
  const std::vector<std::size_t> kept = spread(count, most_rows);
  CsvRows rows(file);
  const std::vector<Column> columns = shown_columns(file, rows.header(), summary, kept.size());
  for (const Column& column : columns) content["columns"].push_back(rows.header()[column.place]);
  Json all = Json::array();
  for (std::size_t row = 0; all.size() < kept.size() && rows.next(); ++row) {
    if (row != kept[all.size()]) continue;
    Json& cells = all.emplace_back();
    for (const auto& [place, is_text] : columns) cells.push_back(cell_content(rows.cells()[place], is_text));
  }
  const std::size_t bytes = as_script_text(all).size();
  content["cases"] = count;
  content["rows"] = Json::array();
  for (const std::size_t row : spread(all.size(), all.size() * most_bytes_of_rows / bytes)) {
    content["rows"].push_back(std::move(all[row]));
  }
}

/// Those of cases that have ended, spread over the study. A case's folder is a run's, with a report of its own, so one
/// that has been deleted to save room, or is being written again, costs only its curves.
void add_profiles(const FolderOfRow& folder_of, Numbers& numbers, Json& content) {
  const auto place_of = [&](const char* name) {
    return std::find(content["columns"].begin(), content["columns"].end(), name) - content["columns"].begin();
  };
  const auto status = place_of("status"), own_folder = place_of("folder"), index = place_of("index");
  std::vector<std::size_t> ended;
  for (std::size_t row = 0; row < content["rows"].size(); ++row) {
    const Json& state = content["rows"][row][status];
    if (state == "converged" || state == "not-converged") ended.push_back(row);
  }
  const std::vector<std::size_t> chosen = spread(ended.size(), most_profiles);
  content["profiles"] = Json::array();
  content["unread"] = Json::array();
  for (const std::size_t choice : chosen) {
    try {
      const Json& row = content["rows"][ended[choice]];
      const Path place = folder_of(row[index], row[own_folder]);
      const Json summary = read_summary(place);
      if (summary.contains("study")) refuse(place / "summary.json", "it is a study's, not a run's");
      const std::vector<Path> files = profile_files(place, summary);
      Json tables = Json::object();
      for (const Path& file : files) {
        tables[file.filename().string()] =
            table_content(read_numeric_table(file), most_in_profiles / chosen.size() / files.size(), numbers);
      }
      content["profiles"].push_back({{"row", ended[choice]}, {"tables", std::move(tables)}});
      if (summary.contains("measured_in")) content["measured_in"].update(summary["measured_in"], true);
    } catch (const std::invalid_argument& fault) {
      content["unread"].push_back(fault.what());
    }
  }
}

/// The number of warnings, by the index of each case that is shown and has any.
Json warned_cases(const Json& summary, const Json& content) {
  Json warned = Json::object();
  const auto place =
      std::find(content["columns"].begin(), content["columns"].end(), "index") - content["columns"].begin();
  for (const Json& row : content["rows"]) {
    if (!row[place].is_number()) continue;
    const std::string index = fmt::format("{:.0f}", std::abs(row[place].get<double>()));
    const Json::json_pointer count("/cases/" + index + "/warnings");
    if (summary.contains(count) && summary[count] != 0) warned[index] = summary[count];
  }
  return warned;
}

Json cases_content(const Path& table, const Json& summary, const FolderOfRow& folder_of, Numbers& numbers) {
  Json content{{"summary", Json::object()}};
  for (const auto& item : summary.items()) {
    if (item.key() != "cases") content["summary"][item.key()] = item.value();
  }
  if (Json& warnings = content["summary"]["warnings"]; warnings.size() > most_warnings) {
    warnings.erase(warnings.begin() + most_warnings, warnings.end());
    warnings.push_back(fmt::format("summary.json holds {} more", summary["warnings"].size() - most_warnings));
  }
  add_rows(table, summary, content);
  content["warned"] = warned_cases(summary, content);
  add_profiles(folder_of, numbers, content);
  const Json measured_in = content.value("measured_in", Json::object());
  Json units = Json::object();
  for (const Json& column : content["columns"]) {
    std::string path = column.get<std::string>();
    if (path.ends_with(" (result)")) path.erase(path.rfind(' '));
    units[path] = result_units(measured_in, path);
  }
  for (const Json& series : summary.value("mesh_convergence", Json::array())) {
    if (!series.contains("result") || !series["result"].is_string()) continue;
    const std::string path = series["result"].get<std::string>();
    units[path] = result_units(measured_in, path);
  }
  content["units_of"] = std::move(units);
  return content;
}

}  // namespace

Json study_content(const Path& folder, const Json& summary, Numbers& numbers) {
  const auto folder_of = [&](const Json& /*index*/, const Json& name) { return named_by_summary(folder, name); };
  return cases_content(folder / "study.csv", summary, folder_of, numbers);
}

Json comparison_content(const Path& table, const Json& summary, std::span<const Path> runs, Numbers& numbers) {
  const auto folder_of = [&](const Json& index, const Json& /*name*/) { return runs[index.get<std::size_t>()]; };
  Json content = cases_content(table, summary, folder_of, numbers);
  content["is_comparison"] = true;
  return content;
}

}  // namespace kilnflow::io::report
