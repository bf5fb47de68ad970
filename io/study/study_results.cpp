#include "io/study/study_results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "io/report/tables.hpp"
#include "io/results/named_result.hpp"
#include "io/text/text.hpp"
#include "solver/run/warning_kind.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;
using Figures = std::vector<std::pair<std::string, double>>;

constexpr std::size_t most_headlines = 12;

void flatten(const Json& value, const std::string& path, Figures& figures) {
  if (value.is_number() || value.is_null()) figures.emplace_back(path, value.is_null() ? NAN : value.get<double>());
  if (!value.is_structured()) return;
  for (const auto& item : value.items()) {
    if (path.starts_with("probes.") && (item.key() == "measured" || item.key() == "gaps")) continue;  // no figures
    flatten(item.value(), path.empty() ? item.key() : path + '.' + item.key(), figures);
  }
}

bool is_within(std::string_view path, std::string_view group) {
  return path.starts_with(group) && (path.size() == group.size() || path[group.size()] == '.');
}

/// Not of the run that found it.
bool is_of_the_solution(std::string_view path) {
  constexpr std::array of_the_run{"seconds", "residuals", "mesh", "coupling", "provenance"};
  const bool is_grouped = path.find('.') != std::string_view::npos;
  return path == "cells" || path == "heat_source" ||
         (is_grouped && !path.ends_with(".evaluations") && !path.ends_with(".trials") &&
          std::ranges::none_of(of_the_run, [path](const char* group) { return is_within(path, group); }));
}

/// Lower is more telling; negative for what is no headline.
int headline_rank(const std::string& path, const std::set<std::string>& outlets) {
  if (path.starts_with("set_points.") && path.ends_with(".value")) return 0;
  if (path.starts_with("line.") && std::ranges::count(path, '.') == 1) return path == "line.CO2_at_stacks" ? -1 : 1;
  if (path == "flame.peak_temperature" || path == "flame.length") return 1;
  constexpr std::array of_a_kiln{".heat_use", ".peak_temperature", ".free_lime", ".calcination"};
  const auto is_named = [&](const char* figure) { return path.ends_with(figure); };
  if ((path.starts_with("units.") || path.starts_with("line.")) && std::ranges::any_of(of_a_kiln, is_named)) return 1;
  if (path.ends_with(".temperature") && outlets.contains(path.substr(0, path.rfind('.')))) return 2;
  if (path.starts_with("probes."))
    return path.find(".rms_error.") != std::string::npos ||
                   (std::ranges::count(path, '.') == 2 && path.ends_with(".temperature"))
               ? 2
               : -1;
  if (path == "flue.total.O2" || path == "flue.total.NO.ppm") return 3;
  if (path.starts_with("boundaries.") && path.ends_with(".heat_radiative"))
    return outlets.contains(path.substr(0, path.rfind('.'))) ? -1 : 6;
  if (!path.starts_with("units.")) return -1;
  if (path.find(".outlets.") != std::string::npos) return path.ends_with(".temperature") ? 4 : -1;
  return std::ranges::count(path, '.') == 2 ? 5 : -1;
}

class Gatherer {
 public:
  /// Without `wanted` results it takes all.
  explicit Gatherer(std::span<const std::string> wanted)
      : wanted_(wanted), faults_(wanted.size()), found_(wanted.size()) {}

  StudyResults of_study(const Study& study, const std::string& folder) {
    for (std::size_t index = 0; index < study.size; ++index) {
      const std::string own = study.folder(index);
      const std::string place = std::filesystem::path(folder) / own;
      add_case(read_state(place), place);
      results_.rows.back().folder = own;
    }
    conclude("give another --out to run all by one");
    note_other_folders(folder);
    return std::move(results_);
  }

  StudyResults of_runs(std::span<const CaseState> runs) {
    for (const CaseState& run : runs) add_case(run, "");
    conclude("their defaults and models may differ too");
    return std::move(results_);
  }

 private:
  struct Warned {
    std::string kind;
    std::string first_text;
    std::set<std::size_t> cases;
  };

  void conclude(std::string_view of_mixed_versions) {
    for (std::size_t wanted = 0; wanted < wanted_.size(); ++wanted) {
      if (found_[wanted] || faults_[wanted].empty()) continue;
      results_.warnings.push_back(
          fmt::format("results: no case has {}; {}", input::in_quotes(wanted_[wanted]), faults_[wanted]));
    }
    if (versions_.size() > 1) {
      results_.warnings.push_back(
          fmt::format("the cases were run by the versions {}; {}", fmt::join(versions_, " and "), of_mixed_versions));
    }
    repeat_warnings();
    choose_headline();
  }

  void add_case(const CaseState& state, const std::string& folder) {
    const std::size_t index = results_.rows.size();
    CaseRow& row = results_.rows.emplace_back();
    row.status = state.status;
    row.message = state.message;
    row.started_from = state.started_from;
    const Json summary = Json::parse(state.summary, nullptr, /*allow_exceptions=*/false);
    if (!summary.is_object()) return;
    if (row.message.empty()) row.message = summary.value("failure", "");
    if (summary.contains("warnings")) note_warnings(summary["warnings"], index);
    versions_.insert(summary.value("version", ""));
    if (const auto boundaries = summary.find("boundaries"); boundaries != summary.end()) {
      for (const auto& item : boundaries->items()) {
        if (item.value().value("type", "") == "outlet") outlets_.insert("boundaries." + item.key());
      }
    }

    Figures figures;
    flatten(summary, "", figures);
    const std::map<std::string_view, double*> kept{{"iterations", &row.iterations},
                                                   {"seconds.total", &row.seconds},
                                                   {"mesh.z", &row.mesh[0]},
                                                   {"mesh.r", &row.mesh[1]},
                                                   {"mesh.theta", &row.mesh[2]}};
    for (const auto& [path, value] : figures) {
      if (const auto found = kept.find(path); found != kept.end()) *found->second = value;
      if (wanted_.empty() && is_of_the_solution(path)) put(row, path, value);
    }
    for (std::size_t wanted = 0; wanted < wanted_.size(); ++wanted) add_wanted(row, wanted, summary, figures, folder);
  }

  void add_wanted(CaseRow& row, std::size_t wanted, const Json& summary, const Figures& figures,
                  const std::string& folder) {
    const std::string& group = wanted_[wanted];
    if (!profile_of_result(summary, group).empty()) {
      const solver::NamedResult result = report::stored_result(folder, summary, group);
      put(row, group, result.value);
      faults_[wanted] = result.fault;
      found_[wanted] = found_[wanted] || result.fault.empty();
      return;
    }
    for (const auto& [path, value] : figures) {
      if (!is_within(path, group)) continue;
      put(row, path, value);
      found_[wanted] = true;
    }
    if (found_[wanted] || !faults_[wanted].empty()) return;
    std::vector<std::string> paths;
    paths.reserve(figures.size());
    for (const auto& [path, value] : figures) paths.push_back(path);
    const auto meant = input::closest(group, paths);
    faults_[wanted] =
        meant ? fmt::format("did you mean \"{}\"?", paths[*meant]) : "a case's summary.json shows the paths";
  }

  void put(CaseRow& row, const std::string& path, double value) {
    const auto [place, is_new] = column_of_.try_emplace(path, results_.columns.size());
    if (is_new) results_.columns.push_back(path);
    if (place->second >= row.figures.size()) row.figures.resize(place->second + 1, NAN);
    row.figures[place->second] = value;
  }

  void note_warnings(const Json& warnings, std::size_t index) {
    for (const Json& warning : warnings) {
      if (!warning.is_string()) continue;
      ++results_.rows[index].warnings;
      const std::string kind = solver::warning_kind(warning.get<std::string>());
      auto same = std::ranges::find(warned_, kind, &Warned::kind);
      if (same == warned_.end()) same = warned_.insert(same, {kind, warning.get<std::string>()});
      same->cases.insert(index);
    }
  }

  void repeat_warnings() {
    constexpr std::size_t most_kinds = 20;
    for (const Warned& warned : std::span(warned_).first(std::min(warned_.size(), most_kinds))) {
      const std::size_t others = warned.cases.size() - 1;
      results_.warnings.push_back(fmt::format("case {}{}: {}", *warned.cases.begin(),
                                              others == 0 ? "" : fmt::format(", and {} more alike", others),
                                              warned.first_text));
    }
    if (warned_.size() > most_kinds) results_.warnings.emplace_back("the cases have more warnings; see their reports");
  }

  void note_other_folders(const std::string& folder) {
    std::set<std::string> own;
    for (const CaseRow& row : results_.rows) own.insert(std::filesystem::path(row.folder).filename());
    long others = 0;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(std::filesystem::path(folder) / "cases", absent)) {
      others += entry.is_directory(absent) && !own.contains(entry.path().filename());
    }
    if (others == 0) return;
    results_.warnings.push_back(
        fmt::format("cases/ also holds {} that this study no longer has; study.csv lists the folders in use",
                    others == 1 ? "a case" : fmt::format("{} cases", others)));
  }

  [[nodiscard]] bool varies(std::size_t column) const {
    double first = NAN;
    return std::ranges::any_of(results_.rows, [&](const CaseRow& row) {
      if (std::isnan(first)) first = row.figure(column);
      return std::abs(row.figure(column) - first) > 1e-9 * std::abs(first);
    });
  }

  /// All that the user has listed, or else the most telling of those that vary.
  void choose_headline() {
    std::multimap<int, std::size_t> ranked;
    for (std::size_t column = 0; column < results_.columns.size(); ++column) {
      const int rank = wanted_.empty() ? headline_rank(results_.columns[column], outlets_) : 0;
      if (rank >= 0 && (!wanted_.empty() || varies(column))) ranked.emplace(rank, column);
    }
    for (const auto& [rank, column] : ranked) {
      if (!wanted_.empty() || results_.headline.size() < most_headlines) results_.headline.push_back(column);
    }
  }

  std::span<const std::string> wanted_;
  StudyResults results_;
  std::map<std::string, std::size_t> column_of_;
  std::vector<std::string> faults_;  // by wanted result
  std::vector<bool> found_;
  std::vector<Warned> warned_;
  std::set<std::string> versions_;
  std::set<std::string> outlets_;  // their paths
};

}  // namespace

std::size_t StudyResults::count(CaseStatus status) const { return std::ranges::count(rows, status, &CaseRow::status); }

StudyResults gather_results(const Study& study, const std::string& folder) {
  return Gatherer(study.results).of_study(study, folder);
}

StudyResults gather_results(std::span<const CaseState> runs) { return Gatherer({}).of_runs(runs); }

}  // namespace kilnflow::io
