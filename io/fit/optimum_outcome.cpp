// What an optimisation has found: the figures of optimum.json, and the tables on the terminal.

#include <fmt/format.h>

#include "io/fit/outcome.hpp"
#include "io/text/figures.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;

void add_inputs(const Search& search, SearchOutcome& outcome) {
  std::vector<Row> rows{{"Input", "start", "found", ""}};
  for (std::size_t index = 0; index < search.varied.size(); ++index) {
    const VariedInput& input = search.varied[index];
    const Json& entry = outcome.figures["inputs"][input.path] = varied_json(input, outcome.inputs[index]);
    rows.push_back({"  " + input.path, input.shown.text(input.parameter.start), input.shown.text(outcome.inputs[index]),
                    entry["at_bound"].get<bool>() ? "at an end of its range" : ""});
  }
  outcome.tables += '\n' + table(rows);
}

void add_limits(const Search& search, const solver::fit::Optimum& optimum, SearchOutcome& outcome) {
  const std::vector<AskedResult>& results = search.points.front().results;
  std::vector<Row> rows{{"Limit", "", "bound", "reached", "", "price"}};
  std::vector<std::string> broken;
  Json all = Json::array();
  for (const StatedLimit& limit : search.limits) {
    const Shown& shown = results[limit.result].shown;
    const std::string& name = results[limit.result].name.text;
    const double value = optimum.values[limit.result];
    const double price = optimum.prices[all.size()];
    const bool is_kept = limit.excess(value) <= 0.0;
    const bool binds = is_kept && (price != 0.0 || limit.excess(value) > -2.0 * limit.margin);
    all.push_back(with_units({{"result", name},
                              {limit.is_upper ? "at_most" : "at_least", limit.bound},
                              {"value", value},
                              {"kept", is_kept},
                              {"binds", binds},
                              {"price", price}},
                             shown));
    const double unit = shown.notation ? shown.notation->one - shown.notation->zero : 1.0;
    const char* side = limit.is_upper ? "at most" : "at least";
    rows.push_back(
        {"  " + name, side, shown.text(limit.bound), shown.text(value), binds ? "binds" : (is_kept ? "" : "not kept"),
         price == 0.0
             ? ""
             : fmt::format("{} for {} more", results.front().shown.difference(price * unit), shown.difference(unit))});
    if (!is_kept)
      broken.push_back(
          fmt::format("{} is {} in place of {} {}", name, shown.text(value), side, shown.text(limit.bound)));
  }
  outcome.figures["limits"] = all;
  if (rows.size() > 1) outcome.tables += '\n' + table(rows, 2);
  if (broken.empty()) return;
  outcome.failure = fmt::format(
      "no inputs were found that keep the limits. At the nearest, {}; ease a limit, widen a "
      "range, or vary another input",
      input::listed(broken, "and"));
}

}  // namespace

SearchOutcome outcome_of(const Search& search, const solver::fit::Optimum& optimum) {
  SearchOutcome outcome = outcome_after(optimum.end, optimum.failure);
  if (optimum.end == solver::fit::End::failed) return outcome;
  outcome.inputs = optimum.inputs;
  const AskedResult& objective = search.points.front().results.front();
  outcome.figures["objective"] = with_units({{"result", objective.name.text},
                                             {"aim", search.maximises ? "maximise" : "minimise"},
                                             {"value", optimum.values.front()}},
                                            objective.shown);
  outcome.tables = fmt::format("{} is {}.\n", objective.name.text, objective.shown.text(optimum.values.front()));
  add_inputs(search, outcome);
  add_limits(search, optimum, outcome);
  outcome.figures["other_optima"] = minima_json(search, optimum.others, "objective");
  for (const solver::fit::OtherMinimum& other : optimum.others) {
    outcome.tables += fmt::format("Another start has led to {}, with {}.\n", objective.shown.text(other.figure),
                                  search.inputs_text(other.inputs));
  }
  return outcome;
}

}  // namespace kilnflow::io
