#include "io/case/default_models.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/domain/flow_regime.hpp"

namespace kilnflow::io::input {
namespace {

constexpr double glowing = 400.0;          // K; a black body's film, 4 sigma T^3, is then that of a slow gas
constexpr double least_absorbers = 0.005;  // of CO2 and H2O by volume; dry air has a tenth of it

bool absorbs(const physics::Composition& gas) {
  const physics::Composition moles = physics::to_mole_fractions(gas);
  return moles[physics::CO2] + moles[physics::H2O] >= least_absorbers;
}

}  // namespace

Need need_of_turbulence(const solver::Case& problem, bool burns) {
  const std::optional<solver::FlowRegime> regime = solver::flow_regime(problem, burns);
  if (!regime) return {false, "nothing drives a flow"};
  const std::string found = fmt::format("is {:.3g} {}", regime->number, regime->place);
  if (regime->is_turbulent()) {
    return {true, fmt::format("the {} number {}, above {:g}", regime->name, found, regime->transition)};
  }
  return {false, fmt::format("the highest {} number {}, below {:g}", regime->name, found, regime->transition)};
}

Need need_of_radiation(const solver::Case& problem, bool burns) {
  if (problem.fluid) return {false, "a fluid of constant properties is taken not to radiate"};
  if (burns) return {true, "a flame's CO2 and H2O radiate"};
  if (problem.interior.frozen) return {true, "a frozen gas leaves only radiation to solve"};
  if (problem.bed) return {true, "a kiln's lining radiates to its bed"};
  const std::vector<physics::Stream> streams = problem.inlet_streams();
  const solver::TemperatureRange walls = solver::wall_temperatures(problem);
  double hottest = walls.highest;
  for (const physics::Stream& stream : streams) hottest = std::max(hottest, stream.temperature);
  if (hottest < glowing) return {false, fmt::format("nothing is hotter than {:g} K", glowing)};
  if (streams.empty() ? absorbs(problem.interior.composition)
                      : std::ranges::any_of(streams, absorbs, &physics::Stream::composition)) {
    return {true, "hot gas with CO2 or H2O meets the walls"};
  }
  if (walls.are_unlike) return {true, "hot walls of unlike temperatures face each other"};
  return {false, "the gas is clear, and its walls have one temperature"};
}

}  // namespace kilnflow::io::input
