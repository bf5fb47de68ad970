#include "solver/models/pollutants/soot.hpp"

#include "physics/radiation/particles.hpp"
#include "solver/model/eddies.hpp"
#include "solver/model/gas_composition.hpp"
#include "solver/model/report.hpp"

namespace kilnflow::solver {
namespace {

/// What soot needs to know of a gas; it is linear in the mixture's variables.
struct Content {
  double oxygen = 0.0;
  double oxygen_demand = 0.0;
  physics::Hydrocarbons hydrocarbons;

  [[nodiscard]] static Content of(const physics::Composition& gas) {
    return {gas[physics::O2], physics::oxygen_demand(gas), physics::hydrocarbons_in(gas)};
  }
  void add(double amount, const Content& other) {
    oxygen += amount * other.oxygen;
    oxygen_demand += amount * other.oxygen_demand;
    hydrocarbons.moles += amount * other.hydrocarbons.moles;
    hydrocarbons.carbon += amount * other.hydrocarbons.carbon;
  }
};

class Soot final : public Model {
 public:
  Soot(Context& context, const physics::SootRates& rates)
      : context_(context),
        rates_(rates),
        gas_(context.gas),
        composition_(context.require<GasComposition>()),
        eddies_(context.require<Eddies>()),
        terms_(composition_.variables.size()),
        soot_(context.transported(
            {.name = "soot", .output = "Y_soot", .range = Unknown::Range::fraction, .floor = ample})),
        volume_fraction_(context.grid.field()) {
    const double share =
        static_cast<double>(context.grid.cells().size()) / static_cast<double>(context.grid.total_cells());
    for (const physics::Stream& gas : context.region.problem.released_streams())
      carbon_carried_ += share * gas.mass_flow * physics::hydrocarbons_in(gas.composition).carbon;
  }

  void advance(const Step& step) override {
    const physics::Mixture& mixture = composition_.mixture;
    base_ = Content::of(mixture.base().composition);
    for (std::size_t term = 0; term < terms_.size(); ++term)
      terms_[term] = Content::of(mixture.terms()[term].composition);
    // In a hot flame soot forms a thousand times as fast as it is carried. The imbalance of a cell then says little of
    // its error, so the residual counts the change that the cell would take alone, times what passes it.
    const Box& cells = context_.grid.cells();
    Scratch reacting(context_.work.scratch);
    double imbalance = 0.0;
    step.solve(soot_,  //
               source([&](At at) { return formation_less_oxidation(at, eddies_.epsilon[at] / eddies_.k[at]); }),
               term([&](Equation& equation) { for_each(cells, [&](At at) { reacting[at] = equation.centre[at]; }); }),
               convection_diffusion(gas_.species_diffusivity(), at_inlets(0.0)),  //
               term([&](Equation& equation) {
                 imbalance = sum_over(cells, [&](At at) {
                   return std::abs(equation.residual[at]) * (1.0 - reacting[at] / equation.centre[at]);
                 });
               }),
               relative_to(carbon_fed()));
    soot_.residual.sum = imbalance;
  }

  void update_properties(bool /*thorough*/) override {
    for_each(context_.grid.cells(), [&](At at) {
      volume_fraction_[at] = gas_.density[at] * soot_[at] / physics::SootRates::particle_density;
    });
    context_.region.fill_ghosts({&volume_fraction_});
  }

  void add_optics(Optics& optics) const override {
    optics.absorb([&](Index at) { return physics::soot_absorption(volume_fraction_[at], gas_.temperature[at]); });
  }

  void report(Report& report) const override { report.field("soot_volume_fraction", "1", volume_fraction_); }

 private:
  static constexpr double ample = 0.01;  // a mass fraction of soot

  [[nodiscard]] double carbon_fed() const {
    double carbon = carbon_carried_;
    for (const Patch<Inlet>& inlet : context_.region.inlets) {
      carbon += physics::hydrocarbons_in(inlet.condition->stream.composition).carbon * inlet.owned_inflow();
    }
    return carbon;
  }

  [[nodiscard]] Source formation_less_oxidation(Index cell, double eddy_frequency) const {
    const std::size_t shares = composition_.mixture.streams().size() - 1;
    Content fed = base_;
    for (std::size_t term = 0; term < shares; ++term) fed.add(composition_.variables[term][cell], terms_[term]);
    Content present = fed;
    for (std::size_t term = shares; term < terms_.size(); ++term)
      present.add(composition_.variables[term][cell], terms_[term]);

    const double density = gas_.density[cell];
    const double temperature = gas_.temperature[cell];
    const double soot = soot_[cell];
    const double burning = density * rates_.oxidation_rate(eddy_frequency, soot, present.oxygen, present.oxygen_demand);
    if (!(fed.oxygen > 0.0 && fed.oxygen_demand > fed.oxygen && fed.hydrocarbons.carbon > 0.0)) {
      return {-burning * soot, burning};
    }
    // Soot forms from the hydrocarbons that the oxygen cannot burn. That holds for every combustion model, whereas
    // equilibrium would have turned them all into CO and H2. It slows to a stop as the yield is reached.
    const double ratio = fed.oxygen_demand / fed.oxygen;
    const double left = 1.0 - 1.0 / ratio;
    const double fuel_pressure = left * fed.hydrocarbons.moles * density * physics::molar_gas_constant * temperature;
    const double most = rates_.yield * left * fed.hydrocarbons.carbon;
    const double forming = soot < most ? rates_.formation(fuel_pressure, ratio, temperature) / most : 0.0;
    return {forming * (most - soot) - burning * soot, forming + burning};
  }

  Context& context_;
  const physics::SootRates& rates_;
  const GasState& gas_;
  const GasComposition& composition_;
  const Eddies& eddies_;
  Content base_;
  std::vector<Content> terms_;
  Transported& soot_;
  Field volume_fraction_;
  double carbon_carried_ = 0.0;  // this rank's part of that in the volatiles, kg/s
};

}  // namespace

void SootSettings::add_to(Context& context) const { context.add<Soot>(*this); }

}  // namespace kilnflow::solver
