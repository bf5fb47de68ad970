#include "io/study/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "io/formats/text_file.hpp"
#include "io/report/content.hpp"
#include "io/report/page.hpp"
#include "io/report/report.hpp"
#include "io/results/file_names.hpp"
#include "io/results/own_files.hpp"
#include "io/schema/document.hpp"
#include "io/study/study_tables.hpp"
#include "io/text/figures.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;
using input::Node;

constexpr const char* comparison_table = "compare.csv";

/// A list of plain values, such as a stretch of z or a table, is one value.
bool is_one_value(const Node& node) {
  return node.kind == Node::Kind::scalar ||
         (node.kind == Node::Kind::list && std::ranges::all_of(node.children, is_one_value));
}

std::string written(const Node& node) {
  if (node.kind == Node::Kind::scalar) return node.text;
  std::vector<std::string> parts;
  parts.reserve(node.children.size());
  for (const Node& child : node.children) parts.push_back(written(child));
  return fmt::format("[{}]", fmt::join(parts, ", "));
}

void list_inputs(const Node& node, const std::string& path, ComparedRun& run) {
  if (is_one_value(node)) return void(run.inputs.emplace_back(path, written(node)));
  for (std::size_t index = 0; index < node.children.size(); ++index) {
    const std::string step = node.kind == Node::Kind::map ? node.children[index].key : std::to_string(index);
    list_inputs(node.children[index], path.empty() ? step : fmt::format("{}.{}", path, step), run);
  }
}

/// If all that are given are numbers in one unit, as a resolved case writes quantities.
void read_numbers(StudyInput& input) {
  std::vector<StudyValue> values = input.values;
  std::optional<std::string> units;
  for (StudyValue& value : values) {
    if (value.text.empty()) continue;
    const char* const last = value.text.data() + value.text.size();
    const auto [end, fault] = std::from_chars(value.text.data(), last, value.number);
    if (fault != std::errc{} || !std::isfinite(value.number) || (end != last && *end != ' ')) return;
    const std::string own(end == last ? last : end + 1, last);
    if (units.value_or(own) != own) return;
    units = own;
  }
  input.values = std::move(values);
  input.is_number = true;
  input.units = units.value_or("");
}

/// A derived number, such as the mass flow for a firing rate, is rounded otherwise by another build.
bool differs(const StudyInput& input) {
  const StudyValue& first = input.values.front();
  return std::ranges::any_of(input.values, [&](const StudyValue& value) {
    return value.text != first.text && !(std::abs(value.number - first.number) <= 1e-12 * std::abs(first.number));
  });
}

/// In the order in which the runs first have them. A run that lacks a key has no text for it.
std::vector<StudyInput> differing_inputs(std::span<const ComparedRun> runs) {
  std::vector<StudyInput> inputs;
  std::map<std::string, std::size_t> place_of;
  for (std::size_t run = 0; run < runs.size(); ++run) {
    for (const auto& [key, text] : runs[run].inputs) {
      const auto [place, is_new] = place_of.try_emplace(key, inputs.size());
      if (is_new) inputs.push_back({.key = key, .values = std::vector<StudyValue>(runs.size())});
      inputs[place->second].values[run].text = text;
    }
  }
  for (StudyInput& input : inputs) read_numbers(input);
  std::erase_if(inputs, [](const StudyInput& input) { return !differs(input); });
  return inputs;
}

/// The folders' own names, or their paths as given if two have one name.
std::vector<StudyValue> names_of(std::span<const ComparedRun> runs) {
  std::vector<StudyValue> names;
  std::map<std::string, int> uses;
  for (const ComparedRun& run : runs) ++uses[names.emplace_back(StudyValue{fs::canonical(run.folder).filename()}).text];
  for (std::size_t run = 0; run < runs.size(); ++run) {
    if (uses[names[run].text] > 1) names[run].text = runs[run].folder;
  }
  return names;
}

std::string side_by_side(const Study& study, const StudyResults& results) {
  std::vector<Row> rows;
  const auto add = [&](std::string title, const auto& cell_of) {
    Row& row = rows.emplace_back(Row{std::move(title)});
    for (std::size_t run = 0; run < study.size; ++run) row.push_back(cell_of(run));
  };
  add("In SI units", [&](std::size_t run) { return input::excerpt(study.name(run)); });
  add("status", [&](std::size_t run) { return std::string(name_of(results.rows[run].status)); });
  constexpr std::size_t most_inputs = 20;
  for (const StudyInput& input : std::span(study.inputs).first(std::min(study.inputs.size(), most_inputs))) {
    add(input::printable(input.key), [&](std::size_t run) {
      const StudyValue& value = input.in(run);
      if (value.text.empty()) return std::string("-");
      return input.is_number ? fmt::format("{:.6g}", value.number) : input::excerpt(value.text);
    });
  }
  for (const std::size_t column : results.headline) {
    add(input::printable(results.columns[column]), [&](std::size_t run) {
      const double figure = results.rows[run].figure(column);
      return std::isnan(figure) ? "-" : significant(figure);
    });
  }
  return fmt::format("{}\nThe runs differ in {}.\n", table(rows), counted(std::ssize(study.inputs), "input"));
}

}  // namespace

ComparedRun read_compared_run(const std::string& folder) {
  require_results(folder);
  const report::Json summary = report::read_summary(folder);
  if (summary.contains("study")) {
    throw std::invalid_argument(
        fmt::format("{}: this is a study, whose report compares its cases; give folders within its cases/", folder));
  }
  const auto* const status = std::ranges::find(case_status_names, summary["status"].get<std::string>());
  if (status == case_status_names.end()) report::refuse(fs::path(folder) / "summary.json", "its status is unknown");
  ComparedRun run{folder,
                  {.status = static_cast<CaseStatus>(status - case_status_names.begin()), .summary = summary.dump()}};
  const std::string text = report::resolved_case_in(folder, summary);
  if (text.empty()) return run;
  input::Diagnostics diagnostics;
  const std::optional<Node> root = input::parse_document(diagnostics.add_source("", text), 0, diagnostics);
  if (!root || root->kind != Node::Kind::map) report::refuse(folder, "no case can be read from it");
  list_inputs(*root, "", run);
  return run;
}

std::string write_comparison(std::span<const ComparedRun> runs, const std::string& folder) {
  std::error_code absent;
  if (fs::exists(fs::path(folder) / "summary.json", absent)) {
    throw std::invalid_argument(fmt::format(
        "{} holds the results of a run or a study, whose report would be lost; give another --out", folder));
  }
  const std::vector<Output> outputs{{comparison_table}, {report_file}};
  require_replaceable(folder, outputs);
  fs::create_directories(folder);

  Study study{.inputs = differing_inputs(runs), .names = {.values = names_of(runs)}, .size = runs.size()};
  std::vector<CaseState> states;
  std::vector<fs::path> folders;
  for (const ComparedRun& run : runs) {
    states.push_back(run.state);
    folders.emplace_back(run.folder);
    if (!run.inputs.empty()) continue;
    study.warnings.push_back(fmt::format("{} is an analytical flame, which keeps no inputs", run.folder));
  }
  StudyResults results = gather_results(states);
  for (std::size_t run = 0; run < runs.size(); ++run) results.rows[run].folder = fs::relative(folders[run], folder);

  const fs::path table = fs::path(folder) / comparison_table;
  replace_text(table, study_csv(study, results));
  const auto summary = report::Json::parse(study_summary_json(study, results, {}));
  report::Numbers numbers;
  const report::Json content = report::comparison_content(table, summary, folders, numbers);
  replace_text(fs::path(folder) / report_file, report::page(content, numbers));
  return fmt::format("{}{}\nWrote {} and {}.\n", side_by_side(study, results),
                     warning_lines(summary["warnings"].get<std::vector<std::string>>()),
                     (fs::path(folder) / report_file).string(), table.string());
}

}  // namespace kilnflow::io
