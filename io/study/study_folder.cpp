#include "io/study/study_folder.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>

#include "io/formats/text_file.hpp"
#include "io/report/report.hpp"
#include "io/results/file_names.hpp"
#include "io/results/folder_lock.hpp"
#include "io/results/own_files.hpp"
#include "io/study/study_tables.hpp"

namespace kilnflow::io {

namespace {

namespace fs = std::filesystem;

constexpr const char* convergence_file = "convergence.csv";

void require_no_loss(const Study& study, const std::string& folder) {
  std::vector<Output> outputs{{"study.csv"}, {"summary.json"}, {report_file}};
  if (is_mesh_study(study)) outputs.push_back({convergence_file});
  require_replaceable(folder, outputs, study.files);
}

}  // namespace

void require_study_folder(const Study& study, const std::string& folder) {
  require_no_loss(study, folder);
  constexpr std::size_t largest_summary = 2'000'000'000;  // bytes
  const fs::path summary = fs::path(folder) / "summary.json";
  std::error_code unreadable;  // writing will tell of it
  // With study.csv beside it, it is a study's even if a crash has damaged it.
  if (fs::exists(fs::path(folder) / "study.csv", unreadable) || !fs::exists(summary, unreadable)) return;
  if (!is_study_summary(read_text(summary, largest_summary))) {
    throw std::invalid_argument(
        fmt::format("{} holds the results of a run, whose summary.json would be lost; give another --out", folder));
  }
}

Gathered write_study_files(const Study& study, const std::string& folder) {
  constexpr double patience = 3600.0;  // s; a thousand array tasks may end together
  const FolderLock turn(folder, patience);
  require_no_loss(study, folder);
  Gathered gathered{gather_results(study, folder)};
  gathered.meshes = mesh_convergence(study, gathered.results);
  const fs::path place = folder;
  replace_text(place / "study.csv", study_csv(study, gathered.results));
  if (is_mesh_study(study)) {
    replace_text(place / convergence_file, convergence_csv(gathered.results, gathered.meshes));
  } else if (!is_users_file(folder, {convergence_file})) {
    fs::remove(place / convergence_file);  // of an earlier version of the study
  }
  replace_text(place / "summary.json", study_summary_json(study, gathered.results, gathered.meshes));
  replace_text(place / report_file, report_or_excuse(folder));
  return gathered;
}

}  // namespace kilnflow::io
