#include "io/fit/search_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/formats/text_file.hpp"
#include "io/report/report.hpp"
#include "io/results/file_names.hpp"
#include "io/results/own_files.hpp"
#include "io/results/run_record.hpp"
#include "io/schema/document.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr const char* found_case_opening =
    "# The case with the values that kilnflow has found. Copy it before you edit it.\n";

const char* figures_file(const Search& search) { return search.kind == SearchKind::fit ? fit_file : optimum_file; }

const char* found_case_file(const Search& search) {
  return search.kind == SearchKind::fit ? "fitted-case.yaml" : "optimised-case.yaml";
}

/// The files that a case names are relative to it.
void rename_files(input::Node& node, const CaseFile& file, const fs::path& folder) {
  for (input::Node& child : node.children) rename_files(child, file, folder);
  const fs::path named = fs::path(file.files.front()).parent_path() / node.text;
  if (node.text.empty() || std::ranges::count(std::span(file.files).subspan(1), named.string()) == 0) return;
  node.text = fs::proximate(named, folder).string();
  node.quoted = true;
}

std::string found_case(const Search& search, std::span<const double> inputs, const fs::path& folder) {
  input::Node root = overridden(search.common.base, search.overrides({}, inputs)).root.value();
  for (const OperatingPoint& point : search.points) rename_files(root, point.at_start, folder);
  return found_case_opening + input::write_document(root);
}

}  // namespace

void require_search_folder(const Search& search, const std::string& folder) {
  std::error_code unreadable;  // writing will tell of it
  for (const std::string other : {"summary.json", "compare.csv", fit_file, optimum_file}) {
    if (other == figures_file(search) || !fs::exists(fs::path(folder) / other, unreadable)) continue;
    throw std::invalid_argument(fmt::format(
        "{} holds other results, with their {}, whose report would be lost; give another --out", folder, other));
  }
  const std::vector<Output> outputs{
      {figures_file(search)}, {report_file}, {found_case_file(search), found_case_opening}};
  require_replaceable(folder, outputs, search.common.files);
}

std::string write_search_files(const Search& search, const SearchOutcome& outcome, const std::string& folder) {
  require_search_folder(search, folder);
  Json all{{"format", result_format},           {"version", program_version()},    {"commit", program_commit()},
           {search.noun(), search.common.file}, {"case", search.common.case_file}, {"status", outcome.status}};
  if (!outcome.failure.empty()) all["failure"] = outcome.failure;
  all.update(outcome.figures);
  all["warnings"] = outcome.warnings;
  const fs::path case_path = fs::path(folder) / found_case_file(search);
  if (outcome.inputs.empty()) {
    fs::remove(case_path);  // that of an earlier launch would pass for this one's
  } else {
    replace_text(case_path, found_case(search, outcome.inputs, folder));
  }
  replace_text(fs::path(folder) / figures_file(search), all.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
  replace_text(fs::path(folder) / report_file, report_or_excuse(folder));
  return outcome.inputs.empty() ? "" : case_path.string();
}

}  // namespace kilnflow::io
