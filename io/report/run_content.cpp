#include <fmt/format.h>

#include <algorithm>
#include <fstream>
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
#include "io/results/result_folder.hpp"
#include "io/results/result_units.hpp"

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

template <class Use>
auto with_fields(const Path& folder, const Json& mesh, const Use& use) {
  const Path file = folder / "fields.h5";
  try {
    return use(StoredFields(file, {mesh["z"].get<hsize_t>(), mesh["theta"].get<hsize_t>(), mesh["r"].get<hsize_t>()}));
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

/// What tells a study's case from the others. Without that the page only lacks a line, so no damage is a fault.
void add_place_in_study(const Path& folder, Json& content) {
  const Path file = Path(published_folder(folder)) / "study-case.json";
  std::error_code absent;
  if (!std::filesystem::is_regular_file(file, absent) ||
      std::filesystem::file_size(file, absent) > most_letters_of_case)
    return;
  const Json state = Json::parse(std::ifstream(file), nullptr, /*allow_exceptions=*/false);
  if (!state.contains("settings") || !state["settings"].is_array()) return;
  Json& place = content["in_study"] = {{"settings", Json::array()}};
  for (const Json& setting : state["settings"]) {
    if (setting.is_string()) place["settings"].push_back(setting);
  }
  if (state.contains("name") && state["name"].is_string()) place["name"] = state["name"];
}

}  // namespace

bool visit_fields(const Path& folder, const Json& summary, const std::function<void(const StoredFields&)>& use) {
  if (summary["cells"] == 0 || is_analytical(folder, summary)) return false;
  with_fields(folder, summary["mesh"], use);
  return true;
}

std::string resolved_case_in(const Path& folder, const Json& summary) {
  if (summary["cells"] == 0) return read_source(folder / "resolved-case.yaml");
  if (is_analytical(folder, summary)) return "";
  return with_fields(folder, summary["mesh"], [](const StoredFields& stored) { return stored.resolved_case(); });
}

std::vector<Path> profile_files(const Path& folder, const Json& summary) {
  std::vector<Path> files;
  if (summary["cells"] != 0) files.push_back(folder / "axial.csv");
  for (const Json& probe : summary.value("probes", Json::object())) {
    if (probe.contains("file")) files.push_back(named_by_summary(folder, probe["file"]));
  }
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
    add_case(resolved_case_in(folder, summary), content);
  } else if (!is_analytical(folder, summary)) {
    with_fields(folder, summary["mesh"], [&](const StoredFields& stored) {
      content["sections"] = sections_content(stored, most_in_sections, numbers);
      content["shell"] = shell_content(stored, most_on_shell, numbers);
      add_case(stored.resolved_case(), content);
    });
    files.push_back(folder / "residuals.csv");
  }
  for (const Json& point : summary.value("set_points", Json::object())) {
    if (!point.contains("result") || !point["result"].is_string()) continue;
    const std::string path = point["result"].get<std::string>();
    content["units_of"][path] = result_units(summary.value("measured_in", Json::object()), path);
  }
  add_place_in_study(folder, content);
  content["tables"] = tables_content(files, summary, numbers);
  return content;
}

}  // namespace kilnflow::io::report
