#include "solver/models/combustion/mixing.hpp"

#include <fmt/format.h>

#include "solver/models/combustion/global_reaction.hpp"
#include "solver/models/combustion/presumed_pdf.hpp"

namespace kilnflow::solver {

physics::Mixture mixture_of(const Case& problem) {
  const std::vector<physics::Stream> streams = problem.entering_streams();
  const CombustionModel model = problem.combustion.model;
  if (!streams.empty()) return {streams, model != CombustionModel::none, model == CombustionModel::equilibrium_pdf};
  const physics::Stream interior{1.0, problem.interior.temperature, problem.interior.composition};
  return {std::span(&interior, 1), false};
}

Species::Species(const Region& region, Properties& properties, ScalarTransport& transport)
    : region_(region),
      properties_(properties),
      transport_(transport),
      mixture_(mixture_of(region.problem)),
      first_share_(region.grid.field(1.0)),
      oxygen_(transport.spare(0)),
      demand_(transport.spare(1)) {
  for (std::size_t gas = 1; gas < mixture_.gases().size(); ++gas) shares_.push_back(share_of_gas(gas));
  const CombustionModel model = region.problem.combustion.model;
  if (model == CombustionModel::eddy_dissipation || model == CombustionModel::global_reaction) {
    for (const physics::Mixture::Fuel& fuel : mixture_.fuels()) unburnt_.push_back(share_of_gas(fuel.gas));
  }
  if (model == CombustionModel::global_reaction && !unburnt_.empty()) {
    finite_rate_ = std::make_unique<FiniteRate>(region, properties, *this);
  }
  for (std::size_t term = 0; term < mixture_.terms().size(); ++term) {
    amount_arrays_.push_back(amounts_.emplace_back(region.grid.field()).data());
  }
  for (std::size_t gas = 0; gas < mixture_.gases().size(); ++gas) share_arrays_.push_back(share(gas).data());
  if (mixture_.dissociates()) {
    pdf_ = std::make_unique<PresumedPdf>(region, *this, std::span(amounts_).subspan(shares_.size()), properties,
                                         transport);
  }
}

Species::~Species() = default;

Species::Transported Species::share_of_gas(std::size_t gas) const {
  Transported scalar{.value = region_.grid.field()};
  double total = 0.0;
  for (const Patch<Inlet>& inlet : region_.inlets) {
    const physics::Stream& stream = inlet.condition->stream;
    scalar.at_inlets.push_back(mixture_.gas_of(stream) == gas ? 1.0 : 0.0);
    total += stream.mass_flow;
  }
  scalar.mean = mixture_.gases()[gas].mass_flow / total;
  return scalar;
}

double Species::owned_inflow(const Transported& scalar) const {
  // No inlet has a bed's gas, of which little may be released within the domain.
  const bool enters = std::ranges::count(scalar.at_inlets, 1.0) > 0;
  double inflow = 0.0;
  for (std::size_t inlet = 0; inlet < region_.inlets.size(); ++inlet)
    inflow += (enters ? scalar.at_inlets[inlet] : scalar.mean) * region_.inlets[inlet].owned_inflow();
  return inflow;
}

Field Species::oxygen_deficit() const {
  Field deficit = region_.grid.field();
  find_oxygen();
  for_all(deficit.size(), [&](Index at) { deficit[at] = demand_[at] - oxygen_[at]; });
  return deficit;
}

Field Species::mixture_fraction() const {
  const auto& gases = mixture_.gases();
  const auto rank = [&](std::size_t gas) {
    const double demand = physics::oxygen_demand(gases[gas].composition);
    return demand > gases[gas].composition[physics::O2] ? 3 : (demand > 0.0 ? 2 : (gas > 0 ? 1 : 0));
  };
  int highest = 0;
  for (std::size_t gas = 0; gas < gases.size(); ++gas) highest = std::max(highest, rank(gas));
  Field fraction = region_.grid.field();
  for (std::size_t gas = 0; gas < gases.size(); ++gas) {
    const Field& present = share(gas);
    if (rank(gas) == highest) for_all(fraction.size(), [&](Index at) { fraction[at] += present[at]; });
  }
  return fraction;
}

Field Species::consumption(double (*content)(const physics::Composition&)) const {
  Field rate = region_.grid.field();
  const auto add_consumption = [&](double factor, const Field& fuel, const std::vector<double>& at_inlets) {
    transport_.begin([](At) { return Source{}; });
    transport_.add_transport(fuel, transport_.mixing(region_.problem.turbulence.schmidt), by_inlet(at_inlets));
    region_.grid.cells().visit(
        [&](At at) { rate[at] += factor * transport_.equation().residual[at] / region_.grid.volume()(at); });
  };
  for (std::size_t fuel = 0; fuel < unburnt_.size(); ++fuel) {
    add_consumption(content(mixture_.gases()[mixture_.fuels()[fuel].gas].composition), unburnt_[fuel].value,
                    unburnt_[fuel].at_inlets);
  }
  if (!unburnt_.empty()) return rate;

  Field present = region_.grid.field(content(mixture_.base().composition));
  for (std::size_t term = 0; term < amounts_.size(); ++term) {
    const double factor = content(mixture_.terms()[term].composition);
    const Field& amount = amounts_[term];
    for_all(amount.size(), [&](Index at) { present[at] += factor * amount[at]; });
  }
  std::vector<double> at_inlets;
  at_inlets.reserve(region_.inlets.size());
  for (const Patch<Inlet>& inlet : region_.inlets) {
    at_inlets.push_back(content(inlet.condition->stream.composition));
  }
  add_consumption(1.0, present, at_inlets);
  return rate;
}

std::size_t Species::equations() const {
  return shares_.size() + unburnt_.size() + (pdf_ && pdf_->variance() != nullptr ? 1 : 0);
}

void Species::list_unknowns(std::vector<Unknown>& unknowns) {
  const auto add = [&](std::vector<Transported>& scalars, const char* name) {
    for (std::size_t index = 0; index < scalars.size(); ++index) {
      unknowns.push_back({.name = scalars.size() == 1 ? name : fmt::format("{}_{}", name, index + 1),
                          .field = &scalars[index].value,
                          .floor = scalars[index].mean,
                          .range = Unknown::Range::fraction});
    }
  };
  add(shares_, "mixture");
  add(unburnt_, "fuel");
  if (pdf_) pdf_->list_unknowns(unknowns);
}

void Species::guess() {
  for (Transported& scalar : shares_)
    scalar.value.fill(std::ranges::count(scalar.at_inlets, 1.0) > 0 ? scalar.mean : 0.0);
  if (finite_rate_) finite_rate_->light();
  update();
}

void Species::light_if_out() {
  if (!finite_rate_) return;
  find_shares();
  finite_rate_->light_if_out(oxygen_, demand_);
}

void Species::update() {
  for (Transported& scalar : shares_) region_.fill_ghosts({&scalar.value});
  for (Transported& scalar : unburnt_) region_.fill_ghosts({&scalar.value});
  find_shares();
  if (pdf_) return pdf_->update();
  find_burnt();
}

void Species::find_temperatures(physics::Mixture::Points points) {
  if (pdf_) return pdf_->find_states(points);
  mixture_.find_temperatures(points, region_.problem.gas_pressure());
}

void Species::update_inlets() {
  mixture_ = mixture_of(region_.problem);
  if (pdf_) pdf_->update_inlets();
}

void Species::serialise(Archive& archive) {
  if (finite_rate_) finite_rate_->serialise(archive);
}

void Species::find_shares() {
  const Index size = first_share_.size();
  // With three gases or more, the limited shares can sum to a little over one where the first gas is absent.
  Field& sum = first_share_;
  sum.fill(0.0);
  for (const Transported& scalar : shares_) for_all(size, [&](Index at) { sum[at] += scalar.value[at]; });
  for (std::size_t gas = 0; gas < shares_.size(); ++gas) {
    const Field& value = shares_[gas].value;
    Field& amount = amounts_[gas];
    for_all(size, [&](Index at) { amount[at] = value[at] / larger(sum[at], 1.0); });
  }
  for_all(size, [&](Index at) { first_share_[at] = larger(1.0 - sum[at], 0.0); });
  find_oxygen();
}

void Species::find_oxygen() const {
  const Index size = oxygen_.size();
  oxygen_.fill(0.0);
  demand_.fill(0.0);
  for (std::size_t gas = 0; gas < mixture_.gases().size(); ++gas) {
    const double oxygen = mixture_.gases()[gas].composition[physics::O2];
    const Field& present = share(gas);
    if (oxygen > 0.0) for_all(size, [&](Index at) { oxygen_[at] += oxygen * present[at]; });
  }
  for (const physics::Mixture::Fuel& fuel : mixture_.fuels()) {
    const Field& present = share(fuel.gas);
    for_all(size, [&](Index at) { demand_[at] += fuel.oxygen_demand * present[at]; });
  }
}

void Species::find_burnt() {
  const Index size = first_share_.size();
  const auto& fuels = mixture_.fuels();
  // What would burn: all the fuel at a flame sheet, else what the transported fuel leaves. Then the oxygen limits it.
  Field& needed = transport_.scratch();
  needed.fill(0.0);
  for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel) {
    const Field& present = share(fuels[fuel].gas);
    Field& burnt = amounts_[shares_.size() + fuel];
    if (unburnt_.empty()) {
      burnt.assign(present);
    } else {
      const Field& unburnt = unburnt_[fuel].value;
      for_all(size, [&](Index at) { burnt[at] = larger(present[at] - unburnt[at], 0.0); });
    }
    const double demand = fuels[fuel].oxygen_demand;
    for_all(size, [&](Index at) { needed[at] += demand * burnt[at]; });
  }
  for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel) {
    Field& burnt = amounts_[shares_.size() + fuel];
    for_all(size, [&](Index at) { burnt[at] *= smaller(oxygen_[at] / (needed[at] + tiny), 1.0); });
  }
}

Residual Species::solve(Transported& scalar, double relaxation) {
  transport_.add_transport(scalar.value, transport_.mixing(region_.problem.turbulence.schmidt),
                           by_inlet(scalar.at_inlets));
  transport_.add_buoyant_inertia();
  const Residual residual{transport_.measure(), owned_inflow(scalar)};
  transport_.solve(scalar.value, Unknown::Range::fraction, relaxation);
  return residual;
}

void Species::iterate(const Field& k, const Field& epsilon, double relaxation, std::span<Residual> residuals) {
  for (std::size_t gas = 0; gas < shares_.size(); ++gas) {
    transport_.begin([](At) { return Source{}; });
    for (const Region::Release& release : region_.release) {
      transport_.equation().residual[release.cell] += release.of(mixture_.gases()[gas + 1].composition);
    }
    residuals[gas] = solve(shares_[gas], relaxation);
  }
  find_shares();
  if (pdf_) {
    if (pdf_->variance() != nullptr) residuals.back() = pdf_->iterate(k, epsilon, relaxation);
    return;
  }

  // Magnussen and Hjertager (1977): fuel burns at A rho (epsilon/k) min(fuel, O2/s). The minimum is the fuel less
  // what the oxygen cannot burn, and that remainder is fixed by the mixture, so the equation is linear in the fuel.
  const auto& fuels = mixture_.fuels();
  const double constant = region_.problem.combustion.mixing_constant;
  if (finite_rate_) finite_rate_->update(oxygen_, demand_, k, epsilon);
  for (std::size_t fuel = 0; fuel < unburnt_.size(); ++fuel) {
    const Field& unburnt = unburnt_[fuel].value;
    const Field& present = share(fuels[fuel].gas);
    // Several fuels share the remainder as they are left; the small part of what came in settles a cell with none.
    constexpr double seed = 1e-6;
    Field& all_left = transport_.scratch();
    for_all(all_left.size(), [&](Index at) { all_left[at] = seed * demand_[at] + tiny; });
    for (std::size_t other = 0; other < unburnt_.size(); ++other) {
      const double demand = fuels[other].oxygen_demand;
      const Field& left = unburnt_[other].value;
      for_all(all_left.size(), [&](Index at) { all_left[at] += demand * left[at]; });
    }
    const auto source = [&](At at, Source per_fuel) {
      const double remainder =
          larger(demand_[at] - oxygen_[at], 0.0) * (unburnt[at] + seed * present[at]) / all_left[at];
      return Source{per_fuel.rate * (remainder - unburnt[at]), per_fuel.damping};
    };
    if (finite_rate_) {
      transport_.begin([&](At at) { return source(at, finite_rate_->at(at)); });
    } else {
      transport_.begin([&](At at) {
        const double rate = constant * properties_.density[at] * epsilon[at] / k[at];
        return source(at, {rate, rate});
      });
    }
    residuals[shares_.size() + fuel] = solve(unburnt_[fuel], relaxation);
  }
  if (finite_rate_) residuals.back().sum += finite_rate_->pilot_residual() * residuals.back().scale;
  find_burnt();
}

}  // namespace kilnflow::solver
