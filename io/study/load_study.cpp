#include "io/study/load_study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "io/api/failure.hpp"
#include "io/api/load_case.hpp"
#include "io/study/study_file.hpp"
#include "io/study/study_report.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

[[noreturn]] void refuse(const std::vector<std::string>& errors, const std::string& conclusion) {
  throw CaseErrors(fmt::format("{}\nkilnflow: {}", fmt::join(errors, "\n"), conclusion));
}

}  // namespace

Study load_study(const CaseSource& source, const FileLoader& load) {
  const std::string bytes = read_input(source.path, load);
  if (kind_of_file(bytes) != FileKind::case_file) require_kind(bytes, source.path, FileKind::study);
  const auto files = std::make_shared<std::vector<std::string>>(1, source.path);
  StudyFile file = read_study(bytes, source.path, source.overrides, [files, load](const std::string& path) {
    files->push_back(path);
    return load(path);
  });
  if (!file.study) refuse(file.errors, counted(std::ssize(file.errors), "error") + " in the study");
  file.study->files = *files;
  return std::move(*file.study);
}

CaseFile sample_case(const Study& study, double memory) {
  constexpr std::size_t most_tried = 200;
  for (std::size_t attempt = 0; attempt < std::min(study.size, most_tried); ++attempt) {
    // Steps of the golden ratio do not fall in with the period of any input.
    const double share = std::fmod(static_cast<double>(attempt) * std::numbers::phi, 1.0);
    CaseFile file = study.read(
        study.size <= most_tried ? attempt : static_cast<std::size_t>(share * static_cast<double>(study.size)), memory);
    if (file.problem) return file;
  }
  refuse(study.read(0, memory).errors,
         fmt::format("{} of the study is valid; these are the errors of case 0",
                     study.size <= most_tried ? "no case" : "none of a sample of the cases"));
}

std::string checked_study(const Study& study) {
  constexpr std::size_t most_shown = 100;
  std::vector<std::string> errors;
  std::vector<std::string> warnings = study.warnings;
  std::set<std::string> seen;
  std::vector<std::size_t> invalid;
  std::vector<std::string> notes;
  for (std::size_t index = 0; index < study.size; ++index) {
    const CaseFile file = study.read(index);
    if (!file.problem) invalid.push_back(index);
    if (notes.empty()) notes = file.notes;
    std::vector<std::string>& shown = file.problem ? warnings : errors;
    for (const std::string& finding : file.problem ? file.warnings : file.errors) {
      if (shown.size() < most_shown && seen.insert(finding).second)
        shown.push_back(fmt::format("case {}: {}", index, finding));
    }
  }
  if (!invalid.empty()) {
    const std::span<const std::size_t> first(invalid.data(), std::min<std::size_t>(invalid.size(), 20));
    refuse(errors,
           fmt::format("{} of {} not valid: {}{}", invalid.size(), counted(static_cast<long>(study.size), "case"),
                       fmt::join(first, ", "), first.size() < invalid.size() ? ", ..." : ""));
  }
  return fmt::format("{} is valid: {} of {}.\n\n{}{}", study.file, counted(static_cast<long>(study.size), "case"),
                     study.case_file, study_listing(study, ""), note_lines(notes) + warning_lines(warnings));
}

}  // namespace kilnflow::io
