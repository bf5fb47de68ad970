#include "solver/models/combustion/mixing.hpp"

#include <fmt/format.h>

#include <utility>

#include "mesh/timing.hpp"
#include "solver/model/report.hpp"
#include "solver/models/combustion/combustion.hpp"

namespace kilnflow::solver {

Mixing::Mixing(Context& context, const Combustion& settings, std::vector<physics::Stream> injected)
    : context_(context),
      model_(settings.model),
      injected_(std::move(injected)),
      composition_(context, mixture_of(context.region.problem, model_, injected_), model_ != CombustionModel::none,
                   {settings.rich_limit, settings.variance_decay, settings.finite_rate}) {
  const std::size_t count = composition_.mixture.streams().size() - 1;
  for (std::size_t index = 0; index < count; ++index)
    fractions_.emplace_back(context, composition_.mixture, index + 1, "mixture", index, count);
  context.provide(composition_);
}

void Mixing::guess_gas() {
  for (StreamFraction& share : fractions_) share.guess();
  find_shares();
}

void Mixing::update_inlets() { composition_.mixture = mixture_of(context_.region.problem, model_, injected_); }

void Mixing::find_shares() {
  Field& first = composition_.first_fraction;
  const Index size = first.size();
  // With three gases or more, the limited shares can sum to a little over one where the first gas is absent.
  Field& sum = first;
  sum.fill(0.0);
  for (const StreamFraction& share : fractions_) {
    const Field& value = share.value();
    for_all(size, [&](Index at) { sum[at] += value[at]; });
  }
  for (std::size_t gas = 0; gas < fractions_.size(); ++gas) {
    const Field& value = fractions_[gas].value();
    Field& amount = composition_.variables[gas];
    for_all(size, [&](Index at) { amount[at] = value[at] / larger(sum[at], 1.0); });
  }
  for_all(size, [&](Index at) { first[at] = larger(1.0 - sum[at], 0.0); });
}

void Mixing::advance(const Step& step) {
  const mesh::Timed timed("species");
  for (StreamFraction& share : fractions_) share.solve(step);
  find_shares();
}

void Mixing::report(Report& report) const {
  const physics::Mixture& mixture = composition_.mixture;
  if (!fractions_.empty()) {
    const Field fraction = composition_.reported_fraction();
    report.field("mixture_fraction", "1", fraction);
    report.axial("f_axis", "1", on_axis(context_.region, fraction));
  }
  for (const std::size_t index : mixture.species()) {
    report.field(fmt::format("Y_{}", physics::species_name(index)), "1", [&](At at) {
      double fraction = mixture.base().composition[index];
      for (std::size_t term = 0; term < mixture.terms().size(); ++term) {
        fraction += mixture.terms()[term].composition[index] * composition_.variables[term][at];
      }
      return larger(fraction, 0.0);  // what is used up cancels only to round-off
    });
  }
}

}  // namespace kilnflow::solver
