#include "io/fit/outcome.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;

}  // namespace

SearchOutcome outcome_after(solver::fit::End end, const std::string& failure) {
  using enum solver::fit::End;
  if (end == converged) return {"converged"};
  if (end == infeasible) return {"infeasible", ExitCode::not_converged};
  if (end == failed) {
    return {
        "failed", ExitCode::diverged,
        "the case cannot be solved at the start or at other places in the ranges; the last trial failed " + failure};
  }
  return {"not-converged", ExitCode::not_converged,
          "the search did not settle, and these are the best values that it saw. The results may jump here, as they do "
          "when a default mesh changes or a kiln goes out; fix the mesh, narrow the ranges or lower solver.tolerance"};
}

Json with_units(Json entry, const Shown& shown) {
  entry["units"] = shown.units;
  if (const auto& notation = shown.notation)
    entry["written_in"] = {{"unit", notation->unit}, {"zero", notation->zero}, {"one", notation->one}};
  return entry;
}

Json varied_json(const VariedInput& input, double value) {
  const solver::fit::Variable& variable = input.parameter;
  return with_units({{"value", value},
                     {"setting", input.setting(value)},
                     {"start", variable.start},
                     {"range", {variable.low, variable.high}},
                     {"logarithmic", variable.is_logarithmic()},
                     {"at_bound", value <= variable.low || value >= variable.high}},
                    input.shown);
}

Json minima_json(const Search& search, const std::vector<solver::fit::OtherMinimum>& minima, const char* figure) {
  Json all = Json::array();
  for (const solver::fit::OtherMinimum& minimum : minima) {
    Json& entry = all.emplace_back(Json{{figure, minimum.figure}});
    for (std::size_t index = 0; index < minimum.inputs.size(); ++index)
      entry["values"][search.varied[index].path] = minimum.inputs[index];
  }
  return all;
}

}  // namespace kilnflow::io
