#include "io/fit/run_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/fit/search_folder.hpp"
#include "io/fit/trial_teams.hpp"
#include "io/formats/collective.hpp"
#include "io/results/file_names.hpp"
#include "io/results/folder_lock.hpp"
#include "io/results/result_folder.hpp"
#include "io/results/run_record.hpp"
#include "io/text/figures.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

constexpr double patience_with_folder = 5.0;  // s; ranks outlive a launcher that is killed by about one

solver::fit::Calibration calibration_of(const Search& search) {
  solver::fit::Calibration calibration;
  for (const VariedInput& input : search.varied) calibration.parameters.push_back(input.parameter);
  for (std::size_t index = 0; index < search.points.size(); ++index) {
    const OperatingPoint& point = search.points[index];
    (point.is_predicted ? calibration.predicted : calibration.points).push_back(index);
    if (point.is_predicted) continue;
    for (const AskedResult& asked : point.results) calibration.readings.push_back(asked.reading);
  }
  return calibration;
}

solver::fit::Optimisation optimisation_of(const Search& search) {
  solver::fit::Optimisation optimisation{.maximises = search.maximises,
                                         .limits = {search.limits.begin(), search.limits.end()}};
  for (const VariedInput& input : search.varied) optimisation.variables.push_back(input.parameter);
  return optimisation;
}

class SearchRun {
 public:
  SearchRun(const Search& search, const SearchOptions& options)
      : search_(search), options_(options), clock_{.start = options.start} {}

  ExitCode run() {
    take_folder();
    TrialTeams teams(search_, options_.folder, options_.ranks_per_point, options_.deadline);
    say(fmt::format("kilnflow {}: {}, {}; {} at a time on {}\n", program_version(), search_.common.file,
                    search_overview(search_), teams.teams(), counted(teams.team_size(), "rank")));
    SearchOutcome outcome = find(teams);
    outcome.warnings.insert(outcome.warnings.begin(), search_.common.warnings.begin(), search_.common.warnings.end());
    add_warnings_of_points(teams, outcome);
    nlohmann::ordered_json figures{{"runs", teams.runs()},
                                   {"runs_failed", teams.failed_runs()},
                                   {"runs_reused", teams.reused_runs()},
                                   {"seconds", clock_.seconds_so_far()}};
    figures.update(outcome.figures);
    figures["steps"] = steps_;
    outcome.figures = std::move(figures);
    say(summing_up(teams, outcome));
    on_first_rank(MPI_COMM_WORLD, [&] {
      const std::string found = write_search_files(search_, outcome, options_.folder);
      if (found.empty()) return;
      say(fmt::format("\nOpen {} in a browser. The case with these values is {}.\n",
                      (std::filesystem::path(options_.folder) / report_file).string(), found));
    });
    return outcome.code;
  }

 private:
  static void say(const std::string& text) {
    if (rank_of(MPI_COMM_WORLD) == 0) print(text);
  }

  void take_folder() {
    std::string refusal;
    on_first_rank(MPI_COMM_WORLD, [&] {
      lock_.emplace(options_.folder, patience_with_folder);
      require_writable(options_.folder);
      try {
        require_search_folder(search_, options_.folder);
      } catch (const std::invalid_argument& error) {
        refusal = error.what();
      }
    });
    broadcast(refusal, 0, MPI_COMM_WORLD);
    if (!refusal.empty()) throw std::invalid_argument(refusal);
  }

  void note_step(int coarsening, const std::vector<double>& inputs, double figure) {
    const bool is_fit = search_.kind == SearchKind::fit;
    steps_.push_back({{"coarsening", coarsening}, {is_fit ? "chi_square" : "objective", figure}, {"values", inputs}});
    const std::string mesh = coarsening > 0 ? fmt::format("coarse mesh {}  ", coarsening) : "own mesh       ";
    say(fmt::format(
        "{:>7.1f} s  {}{:<21} at {}\n", clock_.seconds_so_far(), search_.has_domain() ? mesh : "",
        is_fit ? fmt::format("chi-square {:.4g}", figure) : search_.points.front().results.front().shown.text(figure),
        search_.inputs_text(inputs)));
  }

  SearchOutcome find(TrialTeams& teams) {
    solver::fit::Experiment experiment = teams.experiment();
    experiment.on_step = [this](int coarsening, const std::vector<double>& inputs, double figure) {
      note_step(coarsening, inputs, figure);
    };
    try {
      return search_.kind == SearchKind::fit
                 ? outcome_of(search_, solver::fit::calibrate(calibration_of(search_), experiment))
                 : outcome_of(search_, solver::fit::optimise(optimisation_of(search_), experiment));
    } catch (const SearchStopped&) {
      return {"interrupted", ExitCode::interrupted,
              "a signal or the time limit has stopped it; repeat the command to go on from the trials that have ended"};
    }
  }

  /// Those that the case gives with the values that were found, each once.
  void add_warnings_of_points(const TrialTeams& teams, SearchOutcome& outcome) const {
    constexpr std::size_t most_told = 30;
    std::set<std::string> seen;
    for (std::size_t point = 0; point < search_.points.size() && !outcome.inputs.empty(); ++point) {
      const std::string& name = search_.points[point].name;
      for (const std::string& warning : teams.warnings(point, outcome.inputs)) {
        if (seen.size() == most_told || !seen.insert(warning).second) continue;
        outcome.warnings.push_back(name.empty() ? warning
                                                : fmt::format("at the point {}: {}", input::in_quotes(name), warning));
      }
    }
  }

  [[nodiscard]] std::string summing_up(const TrialTeams& teams, const SearchOutcome& outcome) const {
    std::string runs = counted(static_cast<long>(teams.runs()), "run");
    if (teams.failed_runs() > 0) runs += fmt::format(", {} failed", teams.failed_runs());
    if (teams.reused_runs() > 0) runs += fmt::format(", {} taken from the folder", teams.reused_runs());
    std::string status = outcome.status;
    std::ranges::replace(status, '-', ' ');
    return fmt::format("\nThe {} {} {} after {:.1f} s ({}){}.\n{}{}{}", search_.noun(),
                       status == "converged" || status == "not converged" || status == "failed" ? "has" : "is", status,
                       clock_.seconds_so_far(), runs, outcome.failure.empty() ? "" : ": " + outcome.failure,
                       outcome.tables, note_lines(search_.common.sources.notes()), warning_lines(outcome.warnings));
  }

  const Search& search_;
  const SearchOptions& options_;
  RunRecord clock_;
  std::optional<FolderLock> lock_;  // on the first rank
  nlohmann::ordered_json steps_ = nlohmann::ordered_json::array();
};

}  // namespace

std::string search_overview(const Search& search) {
  if (search.kind == SearchKind::optimisation) {
    return fmt::format("the {} {} over {} of {}, with {}", search.maximises ? "greatest" : "least",
                       search.points.front().results.front().name.text, counted(std::ssize(search.varied), "input"),
                       search.common.case_file, counted(std::ssize(search.limits), "limit"));
  }
  const solver::fit::Calibration calibration = calibration_of(search);
  return fmt::format("{} of {} from {} at {}", counted(std::ssize(search.varied), "parameter"), search.common.case_file,
                     counted(std::ssize(calibration.readings), "reading"),
                     counted(std::ssize(calibration.points), "point"));
}

ExitCode run_search(const Search& search, const SearchOptions& options) { return SearchRun(search, options).run(); }

}  // namespace kilnflow::io
