#include "solver/model/variance.hpp"

namespace kilnflow::solver {

Variance::Variance(Context& context)
    : context_(context),
      composition_(context.require<GasComposition>()),
      eddies_(context.require<Eddies>()),
      roles_(composition_.mixture, composition_.fluctuations.rich_limit),
      can_be_diluted_(roles_.of.size() > 2 && roles_.richest > 0.0) {}

void Variance::update_inlets() {
  roles_ = physics::GasRoles(composition_.mixture, composition_.fluctuations.rich_limit);
}

Declaration Variance::declaration() const {
  double fuel = 0.0;
  double all = 0.0;
  for (std::size_t gas = 0; gas < roles_.of.size(); ++gas) {
    fuel += roles_.variance_weight(gas) * composition_.mixture.streams()[gas].mass_flow;
    all += composition_.mixture.streams()[gas].mass_flow;
  }
  return {
      .name = "variance", .output = "mixture_variance", .range = Unknown::Range::fraction, .floor = square(fuel / all)};
}

// 2 D |grad f|^2, summed over the faces as the diffusion of f takes it from f^2. So even across a jump at a lip, the
// variance gets no more than the mean loses.
template <class Function>
double Variance::add_production(Field& residual, Function squared_jump) {
  const Grid& grid = context_.grid;
  const double inverse_schmidt = 1.0 / context_.gas.eddies.schmidt;
  const Field& eddy_viscosity = context_.gas.eddy_viscosity;
  double total = 0.0;
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Grid::Metrics metrics = grid.along(normal);
    const OpenArea open_area = context_.region.open_area(normal);
    const OpenArea open_above = open_area.shifted(normal, 1);
    const Metric share_above = metrics.upper_share.shifted(normal, 1);
    const Metric inverse_gap_above = metrics.inverse_path.shifted(normal, 1);
    const auto at_face = [&](Index face, double share, double area_over_gap) {
      return inverse_schmidt * blend(eddy_viscosity[face - step], eddy_viscosity[face], share) * area_over_gap *
             squared_jump(face - step, face);
    };
    total += sum_over(grid.cells(), [&](At at) {
      const double production = at_face(at, metrics.upper_share(at), open_area(at) * metrics.inverse_path(at)) +
                                at_face(at + step, share_above(at), open_above(at) * inverse_gap_above(at));
      residual[at] += production;
      return production;
    });
  }
  return total;
}

double Variance::add_production(Field& residual) {
  Scratch fraction(context_.work.scratch);
  Scratch brought(context_.work.scratch);  // the oxygen that the gases bring for the fuel
  fraction.fill(0.0);
  if (can_be_diluted_) brought.fill(0.0);
  for (std::size_t gas = 0; gas < roles_.of.size(); ++gas) {
    const double fuel = roles_.variance_weight(gas);
    const double oxygen = roles_.spare_oxygen(gas);
    const Field& share = composition_.mixture_fraction(gas);
    if (fuel > 0.0) for_all(fraction.size(), [&](Index at) { fraction[at] += fuel * share[at]; });
    const bool counts = oxygen > 0.0 || physics::is_char_gas(composition_.mixture.streams()[gas].composition);
    if (can_be_diluted_ && counts) for_all(brought.size(), [&](Index at) { brought[at] += oxygen * share[at]; });
  }
  if (!can_be_diluted_)
    return add_production(residual, [&](Index from, Index to) { return square(fraction[to] - fraction[from]); });

  // An inert gas dilutes fuel and oxygen alike. That changes f but makes nothing richer or leaner, whereas the PDF
  // would make it so, and give a flue gas false CO. So a jump counts only as far as it changes the oxygen's deficit.
  return add_production(residual, [&, needed = roles_.richest](Index from, Index to) {
    const double jump = fraction[to] - fraction[from];
    const double rest = 2.0 - fraction[to] - fraction[from];
    const double in_deficit = needed * jump - (brought[to] - brought[from]);
    return smaller(square(jump),
                   square(in_deficit * rest) / (square(needed * rest + brought[to] + brought[from]) + tiny));
  });
}

void Variance::advance(const Step& step, Transported& variance) {
  const GasState& gas = context_.gas;
  const double decay = composition_.fluctuations.variance_decay;
  // A flame of solid fuel that goes out produces none, and the residual must still have a scale.
  constexpr double least = 1e-3;
  double production = 0.0;
  for (const Patch<Inlet>& inlet : context_.region.inlets)
    production += least * variance.declared.floor * inlet.owned_inflow();
  step.solve(variance,  //
             sink([&, decay](At at) { return decay * gas.density[at] * eddies_.epsilon[at] / eddies_.k[at]; }),
             term([&](Equation& equation) { production += add_production(equation.residual); }),
             convection_diffusion(gas.species_diffusivity(), at_inlets(0.0)),  //
             relative_to(production));
}

}  // namespace kilnflow::solver
