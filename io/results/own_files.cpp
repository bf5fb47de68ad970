#include "io/results/own_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "io/formats/csv_tables.hpp"
#include "io/results/file_names.hpp"
#include "io/results/probe_summary.hpp"
#include "io/results/result_folder.hpp"
#include "io/results/series.hpp"
#include "solver/models/pieces/pieces.hpp"
#include "solver/plant/network.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr std::size_t telling_columns = 8;  // as many as `Unit::tables_under_flame` names
constexpr std::size_t usual_head = 4096;    // bytes

std::string head_of(const fs::path& file, std::size_t bytes = usual_head) {
  std::error_code unreadable;
  if (!fs::is_regular_file(file, unreadable)) return "";
  std::string head(bytes, '\0');
  std::ifstream stream(file, std::ios::binary);
  stream.read(head.data(), static_cast<std::streamsize>(bytes));
  head.resize(static_cast<std::size_t>(stream.gcount()));
  return head;
}

/// For the files that every release begins alike.
bool is_signed(const fs::path& folder, const std::string& name) {
  static const std::map<std::string, std::string> openings{{"axial.csv", "z,u_axis,"},
                                                           {"residuals.csv", "iteration,cells"},
                                                           {"study.csv", "index,name,status,"},
                                                           {"compare.csv", "index,name,status,"},
                                                           {"convergence.csv", "result,behaviour,order,gci,"},
                                                           {"transient-history.csv", "time,firing_rate,"},
                                                           {"transient-cycles.csv", "cycle,heat_in,stored,"},
                                                           {checkpoint_file, "kilnflow checkpoint "},
                                                           {previous_checkpoint_file, "kilnflow checkpoint "}};
  const std::string head = head_of(folder / name);
  const auto holds = [&](const char* text) { return head.find(text) != std::string::npos; };
  if (name == "summary.json" || name == fit_file || name == optimum_file)
    return head.starts_with("{\n  \"format\": ") && holds("\n  \"version\": \"");
  if (name == report_file) return holds("<title>kilnflow report</title>");
  if (name.ends_with(".pvd")) return holds("file=\"series/fields-00000.pvts\"") || holds("file=\"series/walls-00000.");
  if (name.starts_with("probe-") && holds(",pressure,velocity_z,velocity_r,velocity_theta,density,viscosity"))
    return true;
  const auto opening = openings.find(name);
  return opening != openings.end() && head.starts_with(opening->second);
}

Json summary_in(const fs::path& folder) {
  std::ifstream stream(folder / "summary.json");
  return Json::parse(stream, nullptr, /*allow_exceptions=*/false);
}

/// Whether the folder's summary lists this table, with the columns that it has.
bool is_listed_table(const fs::path& folder, const std::string& name) {
  const Json summary = summary_in(folder);
  const Json::json_pointer place = Json::json_pointer("/measured_in/files") / name;
  if (!summary.is_object() || !summary.contains(place)) return false;
  std::vector<std::string> columns;
  for (const auto& column : summary[place].items()) columns.push_back(column.key());
  const std::string header = fmt::format("{}\n", fmt::join(columns, ","));
  return head_of(folder / name, header.size()) == header;
}

bool holds_field_run(const fs::path& folder) {
  return is_signed(folder, "residuals.csv") || is_signed(folder, paraview_series_file);
}

bool is_own(const fs::path& folder, const Output& output) {
  const std::string& name = output.name;
  if (is_signed(folder, name)) return true;
  if (!output.opening.empty() && head_of(folder / name, output.opening.size()) == output.opening) return true;
  if (name.ends_with(".csv")) return is_listed_table(folder, name);
  const bool has_checkpoint = is_signed(folder, checkpoint_file) || is_signed(folder, previous_checkpoint_file);
  const std::string head = head_of(folder / name);
  // A crash can leave a file of zeros or of noise. The rest of the folder then speaks for it.
  if (name == "summary.json") {
    const Json summary = summary_in(folder);
    if (summary.is_discarded()) return has_checkpoint || is_signed(folder, "study.csv");
    return summary.contains("format") && summary.contains("version") && summary.contains("case");
  }
  const bool holds_run = has_checkpoint || is_signed(folder, "summary.json");
  if (name.starts_with("checkpoint")) return holds_run && !head.starts_with("\x89HDF");
  if (name == resolved_case_file) return holds_run && head.starts_with("format: ");
  if (name.ends_with(".json") || name.ends_with(".yaml")) return false;
  // The libraries that write the rest leave no mark of their caller.
  return name != report_file && !name.ends_with(".pvd") && holds_field_run(folder);
}

bool is_among(const fs::path& file, std::span<const std::string> inputs) {
  std::error_code absent;
  return std::ranges::any_of(inputs, [&](const std::string& input) { return fs::equivalent(input, file, absent); });
}

}  // namespace

Output table_output(std::string name, std::string_view header) {
  std::size_t commas = 0;
  const auto ends_there = [&](char letter) { return letter == ',' && ++commas == telling_columns; };
  std::string opening(header.begin(), std::ranges::find_if(header, ends_there));
  if (commas + 1 < telling_columns) opening += '\n';
  return {std::move(name), std::move(opening)};
}

bool is_users_file(const std::string& folder, const Output& output) {
  const fs::path file = fs::path(folder) / output.name;
  std::error_code unreadable;
  // A folder cannot be replaced, and writing will tell of it.
  if (!fs::exists(fs::symlink_status(file, unreadable)) || fs::is_directory(fs::symlink_status(file, unreadable)))
    return false;
  return fs::file_size(file, unreadable) != 0 && !is_own(folder, output);
}

void require_replaceable(const std::string& folder, std::span<const Output> outputs,
                         std::span<const std::string> inputs) {
  for (const Output& output : outputs) {
    const fs::path file = fs::path(folder) / output.name;
    if (is_among(file, inputs) && head_of(file, output.opening.size() + 1) != output.opening) {
      throw std::invalid_argument(
          fmt::format("{} is an input, and a result of that name would replace it; rename it, or give another --out",
                      file.string()));
    }
    if (is_users_file(folder, output)) {
      throw std::invalid_argument(
          fmt::format("{} was not written by kilnflow, and a result of that name would replace it; move it away, or "
                      "give another --out",
                      file.string()));
    }
  }
}

std::vector<Output> outputs_of_run(const solver::Case& problem, const std::string& resolved_case, int ranks) {
  std::vector<Output> outputs{{"summary.json"}, {report_file}, {checkpoint_file}, {previous_checkpoint_file}};
  const auto add = [&](std::initializer_list<std::string> names) {
    for (const std::string& name : names) outputs.push_back({name});
  };
  if (problem.has_domain()) {
    add({"axial.csv", "residuals.csv", hdf5_file, paraview_file, paraview_walls_file});
    if (problem.further_model<solver::PieceSettings>() != nullptr) add({paraview_tracks_file});
    for (const solver::Probe& probe : problem.probes) {
      if (!probe.is_point()) add({probe_file(probe.name)});
    }
    for (int rank = 0; rank < ranks; ++rank) add({piece_name(rank), wall_piece_name(rank)});
  } else {
    outputs.push_back({resolved_case_file, resolved_case});
  }
  if (problem.transient) {
    add({unit_file("transient", "history"), unit_file("transient", "cycles")});
    if (problem.has_domain()) add({paraview_series_file, paraview_wall_series_file});
  }
  for (std::size_t index = 0; problem.network && index < problem.network->sheet().units.size(); ++index) {
    const auto& unit = problem.network->sheet().units[index];
    const std::vector<physics::UnitTable>& tables = problem.network->evaluation(index).result.tables;
    for (const physics::UnitTable& table : tables) {
      std::string header;
      for (const physics::UnitTable::Column& column : table.columns) header += column.name + ',';
      if (!header.empty()) header.pop_back();
      outputs.push_back(table_output(unit_file(unit.name, table.name), header));
    }
    for (const auto& [table, columns] : unit.model->tables_under_flame()) {
      if (problem.has_domain() && std::ranges::count(tables, table, &physics::UnitTable::name) == 0)
        outputs.push_back(table_output(unit_file(unit.name, table), fmt::format("{}", fmt::join(columns, ","))));
    }
  }
  return outputs;
}

std::vector<std::string> optional_results_in(const std::string& folder) {
  std::vector<std::string> names;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
    const std::string name = entry.path().filename();
    if (name.ends_with(".csv") ? is_listed_table(folder, name)
                               : name == paraview_tracks_file && holds_field_run(folder))
      names.push_back(name);
  }
  return names;
}

void remove_leftovers(const std::string& folder, std::span<const std::string> earlier, std::span<const Output> outputs,
                      std::span<const std::string> inputs) {
  const auto is_written = [&](const std::string& name) { return std::ranges::count(outputs, name, &Output::name) > 0; };
  for (const std::string& name : earlier) {
    const fs::path file = fs::path(folder) / name;
    if (!is_written(name) && !is_listed_table(folder, name) && !is_among(file, inputs)) fs::remove(file);
  }
  if (!is_written(paraview_series_file) && is_signed(folder, paraview_series_file)) remove_frames(folder);
}

}  // namespace kilnflow::io
