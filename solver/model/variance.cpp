#include "solver/model/variance.hpp"

namespace kilnflow::solver {

Variance::Variance(const Region& region, const Species& species, const Properties& properties,
                   ScalarTransport& transport)
    : region_(region),
      species_(species),
      properties_(properties),
      transport_(transport),
      roles_(species.mixture(), region.problem.combustion.rich_limit),
      value_(region.grid.field()) {
  if (roles_.of.size() > 2 && roles_.richest > 0.0) oxygen_ = region.grid.field();
}

void Variance::update_inlets() {
  roles_ = physics::GasRoles(species_.mixture(), region_.problem.combustion.rich_limit);
}

Unknown Variance::unknown() {
  double fuel = 0.0;
  double all = 0.0;
  for (std::size_t gas = 0; gas < roles_.of.size(); ++gas) {
    fuel += roles_.variance_weight(gas) * species_.mixture().gases()[gas].mass_flow;
    all += species_.mixture().gases()[gas].mass_flow;
  }
  return {.name = "variance", .field = &value_, .floor = square(fuel / all), .range = Unknown::Range::fraction};
}

// 2 D |grad f|^2, summed over the faces as the diffusion of f takes it from f^2. So even across a jump at a lip, the
// variance gets no more than the mean loses.
template <class Function>
double Variance::add_production(Function squared_jump) {
  const Grid& grid = region_.grid;
  const double inverse_schmidt = 1.0 / region_.problem.turbulence.schmidt;
  const Field& eddy_viscosity = properties_.eddy_viscosity;
  Field& residual = transport_.equation().residual;
  double total = 0.0;
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Grid::Metrics metrics = grid.along(normal);
    const OpenArea open_area = region_.open_area(normal);
    const OpenArea open_above = open_area.shifted(normal, 1);
    const Metric share_above = metrics.upper_share.shifted(normal, 1);
    const Metric inverse_gap_above = metrics.inverse_gap.shifted(normal, 1);
    const auto at_face = [&](Index face, double share, double area_over_gap) {
      return inverse_schmidt * blend(eddy_viscosity[face - step], eddy_viscosity[face], share) * area_over_gap *
             squared_jump(face - step, face);
    };
    total += sum_over(grid.cells(), [&](At at) {
      const double production = at_face(at, metrics.upper_share(at), open_area(at) * metrics.inverse_gap(at)) +
                                at_face(at + step, share_above(at), open_above(at) * inverse_gap_above(at));
      residual[at] += production;
      return production;
    });
  }
  return total;
}

double Variance::add_production() {
  Field& fraction = transport_.scratch();
  fraction.fill(0.0);
  oxygen_.fill(0.0);
  for (std::size_t gas = 0; gas < roles_.of.size(); ++gas) {
    const double fuel = roles_.variance_weight(gas);
    const double oxygen = roles_.spare_oxygen(gas);
    const Field& share = species_.share(gas);
    if (fuel > 0.0) for_all(fraction.size(), [&](Index at) { fraction[at] += fuel * share[at]; });
    if (oxygen > 0.0) for_all(oxygen_.size(), [&](Index at) { oxygen_[at] += oxygen * share[at]; });
  }
  if (oxygen_.empty())
    return add_production([&](Index from, Index to) { return square(fraction[to] - fraction[from]); });

  // An inert gas dilutes fuel and oxygen alike. That changes f but makes nothing richer or leaner, whereas the PDF
  // would make it so, and give a flue gas false CO. So a jump counts only as far as it changes the oxygen's deficit.
  return add_production([&, needed = roles_.richest](Index from, Index to) {
    const double jump = fraction[to] - fraction[from];
    const double rest = 2.0 - fraction[to] - fraction[from];
    const double in_deficit = needed * jump - (oxygen_[to] - oxygen_[from]);
    return smaller(square(jump),
                   square(in_deficit * rest) / (square(needed * rest + oxygen_[to] + oxygen_[from]) + tiny));
  });
}

Residual Variance::iterate(const Field& k, const Field& epsilon, double relaxation) {
  const double decay = region_.problem.combustion.variance_decay;
  transport_.begin([&](At at) {
    const double rate = decay * properties_.density[at] * epsilon[at] / k[at];
    return Source{-rate * value_[at], rate};
  });
  const double production = add_production();
  transport_.add_transport(value_, transport_.mixing(region_.problem.turbulence.schmidt),
                           [](std::size_t, const Entering&) { return 0.0; });
  const Residual residual{transport_.measure(), production};
  transport_.solve(value_, Unknown::Range::fraction, relaxation);
  return residual;
}

}  // namespace kilnflow::solver
