#include <stdexcept>
#include <string_view>

#include "io/cli/duration.hpp"
#include "io/cli/study.hpp"
#include "io/cli/whole_number.hpp"

namespace kilnflow::io {
namespace {

StudyCommand::Indices read_indices(std::string_view word) {
  constexpr const char* remedy = "give the index of a case, counted from 0, or a range such as 10-19";
  const std::size_t dash = word.find('-');
  const auto first = whole_number<std::size_t>(word.substr(0, dash), 0, remedy);
  return {first, dash == std::string_view::npos ? first : whole_number(word.substr(dash + 1), first, remedy)};
}

}  // namespace

Syntax syntax_of(StudyCommand& command) {
  const auto read_index = [&command](const std::string& word) { command.indices = read_indices(word); };
  const auto read_ranks = [&command](const std::string& word) {
    command.ranks_per_case = whole_number(word, 1, "give a whole number, at least 1");
  };
  const auto read_time = [&command](const std::string& word) { command.max_time = parse_duration(word); };
  Option set = set_option(command.source);
  set.help = "Change a key in every case; may be repeated";
  return {
      .name = "study",
      .summary = "Run the cases of a study, and gather their results in study.csv",
      .options = {{"STUDY", "", "The study file (YAML)", &command.source.path, Offer::yaml_file},
                  set,
                  out_option(command.folder, "results/<study name>"),
                  {"--index", "K", "Run only this case, counted from 0, or a range such as 10-19", read_index},
                  {"--ranks-per-case", "N", "By default 1, or more if there are more ranks than cases", read_ranks},
                  {"--max-time", "TIME", "Stop with checkpoints so as to end within this time, as in 8h", read_time},
                  {"--list", "", "Run nothing; show each case and what has become of it", &command.lists},
                  {"--count", "", "Run nothing; print the number of cases", &command.counts},
                  {"--gather", "", "Run nothing; write study.csv from the results at hand", &command.gathers}},
      .notes =
          "Finished cases are skipped and stopped ones resumed, so repeat the command to go on.\n"
          "In parallel: mpirun -np 16 kilnflow study excess-air.yaml\n"
          "Exit codes: 0 all converged, 1 internal or file-system error, 2 bad input, 3 a case is invalid or "
          "did not converge, 4 a case diverged, 5 cases are left to run.",
      .petsc_options = &command.petsc_options,
      .finish = [&command] {
        if (int{command.lists} + int{command.counts} + int{command.gathers} + int{command.indices.has_value()} > 1) {
          throw std::invalid_argument("give only one of --index, --list, --count and --gather");
        }
        if (command.folder.empty()) command.folder = default_folder(command.source.path);
      }};
}

}  // namespace kilnflow::io
