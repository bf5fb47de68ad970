#include "solver/models/combustion/stream_fraction.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "physics/combustion/gas_roles.hpp"

namespace kilnflow::solver {

StreamFraction::StreamFraction(Context& context, const physics::Mixture& mixture, std::size_t gas,
                               const std::string& name, std::size_t index, std::size_t count)
    : context_(&context), mixture_(&mixture), gas_(gas) {
  double total = 0.0;
  for (const Patch<Inlet>& inlet : context.region.inlets) {
    const physics::Stream& stream = inlet.condition->stream;
    at_inlets_.push_back(mixture.stream_index(stream) == gas ? 1.0 : 0.0);
    total += stream.mass_flow;
  }
  for (const physics::Stream& stream : context.region.problem.released_streams()) total += stream.mass_flow;
  mean_ = mixture.streams()[gas].mass_flow / total;
  value_ = &context.transported({.name = count == 1 ? name : fmt::format("{}_{}", name, index + 1),
                                 .range = Unknown::Range::fraction,
                                 .floor = mean_});
}

bool StreamFraction::has_inlet() const { return std::ranges::count(at_inlets_, 1.0) > 0; }

void StreamFraction::add_injected(Equation& equation) const {
  const physics::Composition& gas = mixture_->streams()[gas_].composition;
  const double damps = physics::is_char_gas(gas) ? 1.0 : 0.0;
  context_->injections.for_each_flow_of(gas, [&](const Injection::Site& site, double flow) {
    equation.residual[site.cell] += flow;
    equation.centre[site.cell] += damps * site.oxygen_damping;
  });
}

void StreamFraction::guess() {
  const bool is_fed = std::ranges::count(context_->region.problem.fed_streams(), mixture_->streams()[gas_].composition,
                                         &physics::Stream::composition) > 0;
  value_->fill(is_fed ? mean_ : 0.0);
  context_->region.fill_ghosts({value_});
}

double StreamFraction::owned_inflow() const {
  // No inlet has a bed's gas, of which little may be released within the domain.
  const bool enters = has_inlet();
  const std::vector<Patch<Inlet>>& inlets = context_->region.inlets;
  double inflow = 0.0;
  for (std::size_t inlet = 0; inlet < inlets.size(); ++inlet)
    inflow += (enters ? at_inlets_[inlet] : mean_) * inlets[inlet].owned_inflow();
  return inflow;
}

}  // namespace kilnflow::solver
