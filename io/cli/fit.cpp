#include "io/cli/fit.hpp"

#include <fmt/format.h>

#include <csignal>

#include "io/api/load_case.hpp"
#include "io/api/machine.hpp"
#include "io/api/stop_signal.hpp"
#include "io/cli/duration.hpp"
#include "io/cli/whole_number.hpp"
#include "io/fit/readings.hpp"
#include "io/fit/run_search.hpp"
#include "io/fit/search_file.hpp"
#include "io/formats/collective.hpp"
#include "io/text/figures.hpp"
#include "mesh/session.hpp"

namespace kilnflow::io {
namespace {

/// `syntax` has the name, the summary and the first notes.
Syntax search_syntax(SearchCommand& command, Syntax syntax, const std::string& noun, const std::string& code_three) {
  const auto read_ranks = [&command](const std::string& word) {
    command.ranks_per_point = whole_number(word, 1, "give a whole number, at least 1");
  };
  const auto read_time = [&command](const std::string& word) { command.max_time = parse_duration(word); };
  Option set = set_option(command.source);
  set.help = "Change a key of the case in every trial; may be repeated";
  syntax.options = {
      {"FILE", "", fmt::format("The file of the {} (YAML)", noun), &command.source.path, Offer::yaml_file},
      set,
      out_option(command.folder, "results/<file name>"),
      {"--ranks-per-point", "N", "The ranks that solve one trial; by default the points share all", read_ranks},
      {"--max-time", "TIME", "Stop so as to end within this time, as in 8h", read_time}};
  syntax.notes = fmt::format(
      "Trials that have ended are kept in the folder, so repeat the command to go on after a stop.\n"
      "In parallel: mpirun -np 4 kilnflow {} FILE\n"
      "Exit codes: 0 converged, 1 internal or file-system error, 2 bad input, 3 {}, 4 no trial could be solved, "
      "5 interrupted.",
      syntax.name, code_three);
  syntax.petsc_options = &command.petsc_options;
  syntax.finish = [&command] {
    if (command.folder.empty()) command.folder = default_folder(command.source.path);
  };
  return syntax;
}

ExitCode with_search(SearchKind kind, const SearchCommand& command, const std::function<ExitCode(Search&)>& work) {
  const mesh::MpiSession mpi;
  std::optional<mesh::Session> session;  // it must outlive the guard, since ending PETSc is collective
  return guarded(MPI_COMM_WORLD, [&] {
    Search search = load_search(kind, command.source, file_loader(MPI_COMM_WORLD), memory_of(MPI_COMM_WORLD));
    if (search.has_domain()) session.emplace(command.petsc_options);
    settle_results(search);
    return work(search);
  });
}

ExitCode execute_search(SearchKind kind, const SearchCommand& command) {
  SearchOptions options{command.folder, command.ranks_per_point};
  if (command.max_time) options.deadline = deadline_after(options.start, *command.max_time);
  std::signal(SIGXFSZ, SIG_IGN);  // as for a run
  catch_stop_signals();
  return with_search(kind, command, [&](const Search& search) { return run_search(search, options); });
}

}  // namespace

Syntax syntax_of(FitCommand& command) {
  return search_syntax(command,
                       {"fit", "Find inputs of a case from plant readings, with intervals, and predict other points"},
                       "fit", "not converged");
}

Syntax syntax_of(OptimiseCommand& command) {
  return search_syntax(command, {"optimise", "Find the inputs that make a result least or greatest within limits"},
                       "optimisation", "not converged, or the limits cannot be kept");
}

ExitCode execute(const FitCommand& command) { return execute_search(SearchKind::fit, command); }

ExitCode execute(const OptimiseCommand& command) { return execute_search(SearchKind::optimisation, command); }

ExitCode check_search(const CaseSource& source, bool is_fit) {
  return with_search(is_fit ? SearchKind::fit : SearchKind::optimisation, {source}, [](const Search& search) {
    std::vector<Row> inputs{{search.kind == SearchKind::fit ? "Parameter" : "Input", "start", "lowest", "highest"}};
    for (const auto& [path, place, shown, parameter] : search.varied)
      inputs.push_back(
          {"  " + path, shown.text(parameter.start), shown.text(parameter.low), shown.text(parameter.high)});
    std::vector<Row> readings{{"Reading", "point", "value", "sigma"}};
    for (const OperatingPoint& point : search.points) {
      for (const StudyInput& input : point.settings)
        readings.push_back({"  " + input.key, point.name, input.values.front().text, "set"});
      for (const AskedResult& asked : point.results) {
        if (!asked.has_reading() || asked.reading.continues_scan) continue;
        readings.push_back({"  " + asked.name.text + (asked.profile.empty() ? "" : ", and on"), point.name,
                            asked.shown.text(asked.reading.value), asked.shown.difference(asked.reading.sigma)});
      }
    }
    if (rank_of(MPI_COMM_WORLD) != 0) return ExitCode::success;
    print(fmt::format("{} is valid: {}.\n\n{}{}{}", search.common.file, search_overview(search), table(inputs),
                      readings.size() > 1 ? '\n' + table(readings, 2) : "",
                      note_lines(search.common.sources.notes()) + warning_lines(search.common.warnings)));
    return ExitCode::success;
  });
}

}  // namespace kilnflow::io
