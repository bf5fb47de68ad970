#include "solver/models/pollutants/nitric_oxide.hpp"

#include <optional>

#include "mesh/timing.hpp"
#include "physics/combustion/nitric_oxide.hpp"
#include "physics/combustion/soot.hpp"
#include "physics/fuels/fuel.hpp"
#include "solver/model/heat.hpp"
#include "solver/model/irradiation.hpp"
#include "solver/model/report.hpp"
#include "solver/model/variance.hpp"
#include "solver/models/pollutants/fuel_nitrogen.hpp"

namespace kilnflow::solver {
namespace {

/// See `NitricOxideKinetics::rates`. A fluctuation lives as long as the variance does.
Field exposures_of(const Context& context) {
  Field exposures = context.grid.field();
  const Irradiation* radiation = context.find<Irradiation>();
  const Eddies* eddies = context.find<Eddies>();
  if (radiation == nullptr || eddies == nullptr) return exposures;
  const GasState& gas = context.gas;
  const double decay = context.require<GasComposition>().fluctuations.variance_decay;
  context.grid.cells().visit([&](At cell) {
    if (context.region.gas[cell] == 0.0) return;
    const double lifetime = eddies->k[cell] / (decay * eddies->epsilon[cell]);
    const double fourth_power =
        square(square(gas.temperature[cell])) * (gas.emission_factor.empty() ? 1.0 : gas.emission_factor[cell]);
    exposures[cell] = lifetime * radiation->emission(cell) / (gas.density[cell] * fourth_power);
  });
  return exposures;
}

/// A premixed gas burns as it enters, so it brings the NO of its flame front with it.
std::vector<double> of_premixed_fronts(const Context& context) {
  const GasComposition& composition = context.require<GasComposition>();
  const bool counts = composition.burns && composition.fluctuations.finite_rate;
  std::vector<double> formed;
  formed.reserve(context.region.inlets.size());
  for (const Patch<Inlet>& inlet : context.region.inlets) {
    formed.push_back(counts ? physics::formed_in_premixed_front(inlet.condition->stream,
                                                                context.region.problem.gas_pressure(),
                                                                composition.fluctuations.rich_limit)
                            : 0.0);
  }
  return formed;
}

class NitricOxide final : public Model {
 public:
  NitricOxide(Context& context, const NoxSettings& settings)
      : context_(context), has_prompt_(settings.prompt), char_conversion_(settings.char_conversion) {}

  void finish(const Settle& settle) override {
    const mesh::Timed timed("pollutants");
    find_rates(settle);
    Transported& oxide = oxide_.emplace(context_.grid, Declaration{.name = "NO", .range = Unknown::Range::fraction});
    thermal_source_ = context_.grid.field();
    const std::vector<double> from_fronts = of_premixed_fronts(context_);
    const auto pass = [&](const Step& step) {
      const double of_fuel = fuel_ ? fuel_->advance(step, oxide) : 0.0;
      step.solve(oxide,  //
                 source([&](At at) { return thermal(at, oxide[at]); }), source([&](At at) { return prompt(at); }),
                 source([&](At at) { return reburning(at, oxide[at]); }),
                 source([&](At at) { return fuel_ ? fuel_->source(at, oxide[at]) : Source{}; }),
                 convection_diffusion(context_.gas.species_diffusivity(), by_inlet(from_fronts)));
      oxide.residual.sum += of_fuel;
    };
    // The mixing needs to know what is a small change, and the amount of NO spans orders of magnitude among cases.
    pass({context_.transport});
    const Grid& grid = context_.grid;
    constexpr double least = 1e-30;  // within single precision
    oxide.declared.floor =
        grid.sum(sum_over(grid.cells(), [&](At at) { return oxide[at]; })) / grid.total_cells() + least;
    settle("NO", oxide, pass);
    rates_ = {.fronts = std::move(rates_.fronts)};
  }

  void report(Report& report) const override {
    if (!oxide_) return;
    report.field("Y_NO", "1", *oxide_);
    report.field("NO_thermal", "kg/(m3 s)", thermal_source_);
    if (has_prompt_) report.field("NO_prompt", "kg/(m3 s)", [&](At at) { return prompt(at); });
    report.field("NO_reburning", "kg/(m3 s)", [&](At at) { return reburning(at, (*oxide_)[at]).rate; });
    if (fuel_) fuel_->report(report, *oxide_);
    report.axial("Y_NO_axis", "1", on_axis(context_.region, *oxide_));
    report.mass_fraction_at_outlets("NO", *oxide_);
  }

 private:
  /// Those of the fluctuating states in each owned cell, weighted by the mass that is in them, and where fuel burns.
  void find_rates(const Settle& settle) {
    const Chemistry& chemistry = context_.require<Chemistry>();
    const GasComposition& composition = context_.require<GasComposition>();
    const Field* variance = chemistry.variance();
    std::optional<Transported> own;
    if (variance == nullptr && context_.find<Eddies>() != nullptr) {
      Variance equation(context_);
      variance = &own.emplace(context_.grid, equation.declaration());
      settle("NO", *own, [&](const Step& step) { equation.advance(step, *own); });
    }
    const Field exposures = exposures_of(context_);
    Field decay = context_.grid.field();
    rates_ = physics::NitricOxideKinetics(composition.mixture, context_.region.problem.gas_pressure(),
                                          composition.fluctuations.rich_limit)
                 .rates({.mixture_fractions = composition.fraction_arrays,
                         .variance = variance != nullptr ? variance->data() : nullptr,
                         .enthalpy_defect = context_.require<Heat>().enthalpy_defect().data(),
                         .exposure = exposures.data(),
                         .count = static_cast<std::size_t>(exposures.size()),
                         .has_fuel_nitrogen = composition.burns && std::ranges::any_of(context_.region.inlets,
                                                                                       [](const Patch<Inlet>& inlet) {
                                                                                         return holds_fuel_nitrogen(
                                                                                             *inlet.condition);
                                                                                       }),
                         .decay = composition.find_decay(decay)});
    if (!rates_.of_fuel.empty()) fuel_.emplace(context_, std::move(rates_.of_fuel), char_conversion_);
    burning_ =
        chemistry.consumption([](const physics::Composition& gas) { return physics::hydrocarbons_in(gas).carbon; });
    context_.grid.cells().visit([&](At at) {
      const double gas = context_.region.gas[at];
      for (std::size_t state = rates_.first[at.index]; state < rates_.first[at.index + 1]; ++state) {
        rates_.thermal[state] = rates_.thermal[state].times(gas * context_.gas.density[at]);
      }
      burning_[at] = gas * larger(burning_[at], 0.0);
    });
  }

  [[nodiscard]] double prompt(Index cell) const {
    return has_prompt_ ? burning_[cell] * rates_.fronts[cell].prompt : 0.0;
  }

  [[nodiscard]] Source reburning(Index cell, double mass_fraction) const {
    const auto [destroyed, slope] = rates_.fronts[cell].reburnt(mass_fraction);
    return {-burning_[cell] * destroyed, burning_[cell] * slope};
  }

  /// It also keeps the rate, for the results.
  Source thermal(Index cell, double mass_fraction) {
    Source sum;
    for (std::size_t state = rates_.first[cell]; state < rates_.first[cell + 1]; ++state) {
      const auto [rate, slope] = rates_.thermal[state].at(mass_fraction);
      sum.rate += rate;
      sum.damping -= slope;
    }
    thermal_source_[cell] = sum.rate;
    return sum;
  }

  Context& context_;
  bool has_prompt_;
  double char_conversion_;
  physics::NitricOxideKinetics::Rates rates_;  // by a field's index
  std::optional<Transported> oxide_;           // once it has been found
  std::optional<FuelNitrogen> fuel_;
  Field thermal_source_;  // kg/(m3 s), net
  Field burning_;         // kg/(m3 s) of the carbon in hydrocarbons
};

}  // namespace

bool holds_fuel_nitrogen(const Inlet& inlet) {
  return inlet.stream.composition[physics::NH3] > 0.0 ||
         std::ranges::any_of(inlet.carries, [](const Carried& each) { return each.fuel->elements.nitrogen > 0.0; });
}

void NoxSettings::add_to(Context& context) const { context.add<NitricOxide>(*this); }

}  // namespace kilnflow::solver
