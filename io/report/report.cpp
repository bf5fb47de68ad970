#include "io/report/report.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <system_error>

#include "io/formats/text_file.hpp"
#include "io/report/content.hpp"
#include "io/report/page.hpp"
#include "io/results/file_names.hpp"
#include "io/results/own_files.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;

constexpr const char* which_folder = "give the folder that a run or a study wrote, such as results/kiln";

}  // namespace

void require_results(const fs::path& folder) {
  std::error_code error;
  const fs::file_status status = fs::status(folder, error);
  if (status.type() == fs::file_type::not_found) {
    throw std::invalid_argument(fmt::format("{}: there is no such folder; {}", folder.string(), which_folder));
  }
  if (error) throw std::system_error(error, fmt::format("cannot read {}", folder.string()));
  if (!fs::is_directory(status)) {
    throw std::invalid_argument(fmt::format("{}: this is a file; {}", folder.string(), which_folder));
  }
  if (fs::exists(folder / "summary.json")) return;
  const char* remedy = which_folder;
  if (fs::exists(folder / "fields.h5")) remedy = "restore the file, or run the case again";
  if (fs::exists(folder / "checkpoint.h5")) remedy = "wait for the run to end, or continue it with --resume";
  throw std::invalid_argument(fmt::format("{}: it is missing; {}", (folder / "summary.json").string(), remedy));
}

std::string report_html(const std::string& folder) {
  std::error_code absent;
  for (const char* name : {fit_file, optimum_file}) {
    if (fs::exists(fs::path(folder) / name, absent) && !fs::exists(fs::path(folder) / "summary.json", absent))
      return report::page({{"summary", report::read_search(fs::path(folder) / name)}}, report::Numbers());
  }
  require_results(folder);
  const report::Json summary = report::read_summary(folder);
  report::Numbers numbers;
  const auto content_of = summary.contains("study") ? report::study_content : report::run_content;
  const report::Json content = content_of(folder, summary, numbers);
  return report::page(content, numbers);
}

std::string report_or_excuse(const std::string& folder) {
  try {
    return report_html(folder);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "kilnflow: %s could not be made: %s\n", report_file, error.what());
    return report::page({{"excuse", error.what()}}, report::Numbers());
  }
}

void write_report(const std::string& folder) {
  const std::string page = report_html(folder);
  const fs::path file = fs::path(folder) / report_file;
  if (is_users_file(folder, {report_file})) {
    throw std::invalid_argument(
        fmt::format("{} was not written by kilnflow, and the report would replace it; move it away", file.string()));
  }
  replace_text(file, page);
}

}  // namespace kilnflow::io
