#include "io/study/study_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "io/formats/csv_tables.hpp"
#include "io/results/run_record.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;
using Cells = std::vector<std::string>;

std::string number_cell(std::optional<double> value) {
  return value && std::isfinite(*value) ? fmt::format("{}", *value) : "";
}

/// Without the rounding of a change of unit, which makes 0.07 of 7 % end in a 1.
std::string input_cell(const StudyInput& input, std::size_t index) {
  const StudyValue& value = input.in(index);
  return input.is_number && !std::isnan(value.number) ? fmt::format("{:.15g}", value.number) : text_cell(value.text);
}

std::string line(const Cells& cells) { return fmt::format("{}\n", fmt::join(cells, ",")); }

/// An inlet's temperature, for one, is a key of the case and a result by the same path.
std::string heading(const Study& study, const std::string& result) {
  const bool is_taken = result == "iterations" || std::ranges::count(study.inputs, result, &StudyInput::key) > 0;
  return is_taken ? result + " (result)" : result;
}

std::string_view overall_status(const StudyResults& results) {
  const auto has = [&](CaseStatus status) { return results.count(status) > 0; };
  if (has(CaseStatus::pending) || has(CaseStatus::running) || has(CaseStatus::interrupted)) return "incomplete";
  if (has(CaseStatus::failed)) return name_of(CaseStatus::failed);
  if (has(CaseStatus::diverged)) return name_of(CaseStatus::diverged);
  return name_of(results.count(CaseStatus::converged) == results.rows.size() ? CaseStatus::converged
                                                                             : CaseStatus::not_converged);
}

Json mesh_json(const MeshConvergence& mesh, const std::string& result) {
  Json entry{{"result", result},
             {"cases", mesh.cases},
             {"cells", mesh.cells},
             {"values", mesh.values},
             {"behaviour", name_of(mesh.estimate.behaviour)}};
  if (mesh.estimate.order) entry["order"] = *mesh.estimate.order;
  if (mesh.estimate.extrapolated) entry["extrapolated"] = *mesh.estimate.extrapolated;
  if (mesh.estimate.index) entry["gci"] = *mesh.estimate.index;
  return entry;
}

}  // namespace

std::string study_csv(const Study& study, const StudyResults& results) {
  Cells cells{"index", "name", "status"};
  for (const StudyInput& input : study.inputs) cells.push_back(text_cell(input.key));
  for (const std::string& result : results.columns) cells.push_back(text_cell(heading(study, result)));
  cells.insert(cells.end(), {"iterations", "seconds", "started_from", "folder", "message"});
  std::string text = line(cells);

  std::map<std::string, std::size_t> index_of;
  for (std::size_t index = 0; index < study.size; ++index) index_of.emplace(results.rows[index].folder, index);
  for (std::size_t index = 0; index < study.size; ++index) {
    const CaseRow& row = results.rows[index];
    cells = {std::to_string(index), text_cell(study.name(index)), std::string(name_of(row.status))};
    for (const StudyInput& input : study.inputs) cells.push_back(input_cell(input, index));
    for (std::size_t column = 0; column < results.columns.size(); ++column)
      cells.push_back(number_cell(row.figure(column)));
    const auto start = index_of.find(row.started_from);
    cells.insert(cells.end(),
                 {number_cell(row.iterations), number_cell(row.seconds),
                  start == index_of.end() ? "" : std::to_string(start->second), row.folder, text_cell(row.message)});
    text += line(cells);
  }
  return text;
}

std::string convergence_csv(const StudyResults& results, std::span<const MeshConvergence> meshes) {
  std::string text =
      "result,behaviour,order,gci,extrapolated,value_fine,value_medium,value_coarse,cells_fine,cells_medium,"
      "cells_coarse,case_fine,case_medium,case_coarse\n";
  for (const MeshConvergence& mesh : meshes) {
    const physics::GridConvergence& estimate = mesh.estimate;
    text +=
        fmt::format("{},{},{},{},{},{},{},{}\n", text_cell(results.columns[mesh.column]), name_of(estimate.behaviour),
                    number_cell(estimate.order), number_cell(estimate.index), number_cell(estimate.extrapolated),
                    fmt::join(mesh.values, ","), fmt::join(mesh.cells, ","), fmt::join(mesh.cases, ","));
  }
  return text;
}

std::string study_summary_json(const Study& study, const StudyResults& results,
                               std::span<const MeshConvergence> meshes) {
  Json summary{{"format", result_format},
               {"study", study.file},
               {"version", program_version()},
               {"case", study.case_file},
               {"status", overall_status(results)}};
  for (std::size_t status = 0; status < case_status_names.size(); ++status) {
    summary["counts"][std::string(case_status_names[status])] = results.count(static_cast<CaseStatus>(status));
  }
  for (const char* list : {"set", "inputs", "results", "headline", "cases", "mesh_convergence"})
    summary[list] = Json::array();
  for (const StudyInput& fixed : study.fixed) summary["set"].push_back(fixed.key + '=' + fixed.in(0).text);
  for (const StudyInput& input : study.inputs) {
    summary["inputs"].push_back({{"key", input.key}, {"is_number", input.is_number}, {"units", input.units}});
  }
  for (const std::string& result : results.columns) summary["results"].push_back(heading(study, result));
  for (const std::size_t column : results.headline)
    summary["headline"].push_back(heading(study, results.columns[column]));
  for (std::size_t index = 0; index < study.size; ++index) {
    const CaseRow& row = results.rows[index];
    summary["cases"].push_back({{"index", index},
                                {"name", study.name(index)},
                                {"status", name_of(row.status)},
                                {"folder", row.folder},
                                {"message", row.message},
                                {"warnings", row.warnings},
                                {"settings", study.settings(index)}});
  }
  for (const MeshConvergence& mesh : meshes)
    summary["mesh_convergence"].push_back(mesh_json(mesh, results.columns[mesh.column]));
  summary["warnings"] = study.warnings;
  for (const std::string& warning : results.warnings) summary["warnings"].push_back(warning);
  return summary.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

bool is_study_summary(const std::string& text) {
  return Json::parse(text, nullptr, /*allow_exceptions=*/false).contains("study");
}

}  // namespace kilnflow::io
