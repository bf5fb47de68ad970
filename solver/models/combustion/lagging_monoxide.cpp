#include "solver/models/combustion/lagging_monoxide.hpp"

namespace kilnflow::solver {
namespace {

/// The mass fraction of CO that all the gases together could make of their fuel. With little carbon, the tolerance of
/// its residual stands for a share of a ppm.
double typical_monoxide(const physics::Mixture& mixture) {
  constexpr double least = 2e-3;
  double dioxide = 0.0;
  double all = 0.0;
  for (const physics::Stream& gas : mixture.streams()) {
    dioxide += gas.mass_flow * physics::combustion_change(gas.composition)[physics::CO2];
    all += gas.mass_flow;
  }
  return least + dioxide / all * physics::molar_mass(physics::CO) / physics::molar_mass(physics::CO2);
}

}  // namespace

LaggingMonoxide::LaggingMonoxide(Context& context)
    : context_(context),
      mixture_(context.require<GasComposition>().mixture),
      lagging_(
          context.transported({.name = "CO", .range = Unknown::Range::fraction, .floor = typical_monoxide(mixture_)})),
      in_states_(context.grid.field()),
      burnout_(context.grid.field()) {}

void LaggingMonoxide::advance(const Step& step) {
  const GasState& gas = context_.gas;
  const std::vector<Patch<Inlet>>& inlets = context_.region.inlets;
  Scratch all(context_.work.scratch);
  for_all(all.size(), [&](Index at) { all[at] = in_states_[at] + lagging_[at]; });
  const auto burning = [&](At at) {
    constexpr double order = 1.5;  // of the rate in CO
    const double rate = gas.density[at] * burnout_[at];
    return Source{-rate * lagging_[at], order * rate};
  };
  const auto add_injected = [&](Equation& equation) {
    for (const physics::Stream& stream : mixture_.streams()) {
      const double share = stream.composition[physics::CO];
      if (share <= 0.0) continue;
      context_.injections.for_each_flow_of(stream.composition, [&](const Injection::Site& site, double flow) {
        equation.residual[site.cell] += share * flow;
      });
    }
  };
  const auto brought = [&](std::size_t inlet, const Entering&) {
    return inlets[inlet].condition->stream.composition[physics::CO];
  };
  step.transport.assemble(all, "", source(burning), term(add_injected),
                          convection_diffusion(gas.species_diffusivity(), brought));

  // Where the states ask for more CO than arrives, the equation is that none lags.
  Equation& equation = step.transport.equation();
  const Box& cells = context_.grid.cells();
  for_each(cells,
           [&](At at) { equation.residual[at] = larger(equation.residual[at], -equation.centre[at] * lagging_[at]); });
  double inflow = 0.0;
  for (const Patch<Inlet>& inlet : inlets) inflow += inlet.owned_inflow();
  lagging_.residual = {.sum = step.transport.imbalance(), .scale = inflow * lagging_.declared.floor};
  for_each(cells, [&](At at) {
    constexpr double held = 100.0;
    const double factor = equation.residual[at] <= -equation.centre[at] * lagging_[at] ? held : 1.0;
    equation.residual[at] *= factor;
    equation.centre[at] *= factor;
  });
  step.transport.solve(lagging_, step.relaxation);
}

}  // namespace kilnflow::solver
