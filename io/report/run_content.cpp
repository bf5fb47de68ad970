#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "io/report/content.hpp"
#include "io/report/sections.hpp"
#include "io/report/shell.hpp"
#include "io/report/stored_fields.hpp"
#include "io/report/tables.hpp"

namespace kilnflow::io::report {
namespace {

// A value takes 5.3 bytes, so these are 4.0 MB. The scripts take 0.4 MB.
constexpr std::size_t most_in_sections = 600'000;
constexpr std::size_t most_on_shell = 48'000;
constexpr std::size_t most_in_tables = 100'000;
constexpr std::size_t most_letters_of_case = 100'000;

/// `kilnflow flame` leaves a summary and profiles only.
bool is_analytical(const Path& folder, const Json& summary) {
  if (!summary.contains("analytical") || std::filesystem::exists(folder / "fields.h5")) return false;
  const Json& flame = summary["analytical"];
  return flame.contains("peak_temperature") && !flame.contains("field");
}

void add_case(std::string text, Json& content) {
  content["case_is_whole"] = text.size() <= most_letters_of_case;
  if (text.size() > most_letters_of_case) text.resize(text.rfind('\n', most_letters_of_case) + 1);
  content["case"] = std::move(text);
}

void add_fields(const Path& file, const Json& mesh, Numbers& numbers, Json& content) {
  try {
    const StoredFields stored(file, {mesh["z"].get<hsize_t>(), mesh["theta"].get<hsize_t>(), mesh["r"].get<hsize_t>()});
    content["sections"] = sections_content(stored, most_in_sections, numbers);
    content["shell"] = shell_content(stored, most_on_shell, numbers);
    add_case(stored.resolved_case(), content);
  } catch (const std::system_error&) {
    throw;
  } catch (const std::runtime_error& error) {
    refuse(file, fmt::format("it is damaged, or not kilnflow's ({})", error.what()));
  }
}

void require_rows(const Path& file, const NumericTable& table, const Json& expected) {
  if (expected != table.rows()) {
    refuse(file, fmt::format("it has {} rows of values where summary.json tells of {}", table.rows(), expected.dump()));
  }
}

/// The smallest come first, and leave what they do not need to the others.
Json tables_content(const std::vector<Path>& files, const Json& summary, Numbers& numbers) {
  std::vector<std::pair<std::string, NumericTable>> tables;
  for (const Path& file : files) {
    const auto& [name, table] = tables.emplace_back(file.filename().string(), read_numeric_table(file));
    if (name == "axial.csv") {
      if (table.names.front() != "z") refuse(file, "its first column is not z");
      require_rows(file, table, summary["mesh"]["z"]);
    } else if (name == "residuals.csv") {
      if (table.names.size() < 2 || table.names[1] != "cells") refuse(file, "its second column is not cells");
      require_rows(file, table, summary.value("iterations_on_all_meshes", Json()));
    }
  }
  std::ranges::stable_sort(tables, {},
                           [](const auto& table) { return table.second.rows() * table.second.names.size(); });
  Json content = Json::object();
  const std::size_t limit = numbers.size() + most_in_tables;
  for (std::size_t left = tables.size(); const auto& [name, table] : tables) {
    content[name] = table_content(table, (limit - std::min(limit, numbers.size())) / left--, numbers);
  }
  return content;
}

}  // namespace

std::vector<Path> profile_files(const Path& folder, const Json& summary) {
  std::vector<Path> files;
  if (summary["cells"] != 0) files.push_back(folder / "axial.csv");
  const auto add_files_of = [&](const Json& unit) {
    for (const Json& name : unit.value("files", Json::object())) files.push_back(named_by_summary(folder, name));
  };
  for (const Json& unit : summary.value("units", Json::object())) add_files_of(unit);
  if (summary.contains("transient")) add_files_of(summary["transient"]);
  return files;
}

Json run_content(const Path& folder, const Json& summary, Numbers& numbers) {
  Json content{{"summary", summary}, {"boundaries", Json::array()}};
  // JavaScript would move a name that is a number to the front.
  for (const auto& boundary : summary["boundaries"].items()) content["boundaries"].push_back(boundary.key());
  std::vector<Path> files = profile_files(folder, summary);
  if (summary["cells"] == 0) {
    add_case(read_source(folder / "resolved-case.yaml"), content);
  } else if (!is_analytical(folder, summary)) {
    add_fields(folder / "fields.h5", summary["mesh"], numbers, content);
    files.push_back(folder / "residuals.csv");
  }
  content["tables"] = tables_content(files, summary, numbers);
  return content;
}

}  // namespace kilnflow::io::report
