#include "solver/models/pollutants/fuel_nitrogen.hpp"

#include "physics/fuels/fuel.hpp"
#include "solver/model/fuel_report.hpp"
#include "solver/model/report.hpp"

namespace kilnflow::solver {
namespace {

using physics::Atoms;

constexpr double oxide_mass = Atoms{.oxygen = 1, .nitrogen = 1}.molar_mass();
constexpr double nitrogen_mass = Atoms{.nitrogen = 1}.molar_mass();
constexpr double oxide_by_nitrogen = oxide_mass / nitrogen_mass;
constexpr std::array intermediate_masses{Atoms{.carbon = 1, .hydrogen = 1, .nitrogen = 1}.molar_mass(),
                                         Atoms{.hydrogen = 3, .nitrogen = 1}.molar_mass()};

}  // namespace

FuelNitrogen::FuelNitrogen(Context& context, std::vector<physics::NitricOxideKinetics::OfFuel> rates,
                           double char_conversion)
    : context_(context), rates_(std::move(rates)), from_char_(context.grid.field()), on_char_(context.grid.field()) {
  for (const char* name : physics::intermediate_names)
    intermediates_.push_back({{context.grid, {.name = name, .range = Unknown::Range::fraction}}, context.grid.field()});
  for (const Patch<Inlet>& inlet : context.region.inlets) {
    at_inlets_[0].push_back(0.0);
    at_inlets_[1].push_back(inlet.condition->stream.composition[physics::NH3] * nitrogen_mass / intermediate_masses[1]);
  }
  add_fuels(char_conversion);
  const SuspendedChar* suspended = context.find<SuspendedChar>();
  if (suspended == nullptr) return;
  context.grid.cells().visit([&, pressure = context.region.problem.gas_pressure()](At at) {
    on_char_[at] = suspended->concentration[at] * physics::reduction_on_char(context.gas.temperature[at]) * oxide_mass *
                   pressure * by_moles(at);
  });
}

void FuelNitrogen::add_fuels(double char_conversion) {
  const Grid& grid = context_.grid;
  for_each_release(context_, [&](const physics::Fuel& fuel, const Release& release) {
    const double in_volatiles = fuel.volatile_elements().nitrogen;
    const double in_char = oxide_by_nitrogen * fuel.char_elements().nitrogen;
    grid.cells().visit([&](At at) {
      const double of_char = in_char * larger(release.char_gas[at], 0.0) / grid.volume()(at);
      const double freed = in_volatiles * larger(release.volatiles[at], 0.0) / grid.volume()(at);
      intermediates_[0].released[at] += (1.0 - fuel.ammonia_share) * freed;
      intermediates_[1].released[at] += fuel.ammonia_share * freed;
      from_char_[at] += char_conversion * of_char;
    });
  });
}

double FuelNitrogen::by_moles(Index cell) const {
  const GasState& gas = context_.gas;
  return gas.density[cell] * physics::molar_gas_constant * gas.temperature[cell] /
         (context_.region.problem.gas_pressure() * oxide_mass);
}

double FuelNitrogen::advance(const Step& step, const Field& oxide) {
  double sum = 0.0;
  for (std::size_t index = 0; index < intermediates_.size(); ++index) {
    Intermediate& own = intermediates_[index];
    step.solve(own.amount,  //
               solver::source([&](At at) { return own.released[at]; }), sink([&](At at) {
                 const physics::IntermediateRates& rates = rates_[at.index][index];
                 return context_.gas.density[at] * (rates.oxidation + rates.reduction * oxide[at]);
               }),
               convection_diffusion(context_.gas.species_diffusivity(), by_inlet(at_inlets_[index])));
    sum += oxide_by_nitrogen * own.amount.residual.sum;
  }
  return sum;
}

Source FuelNitrogen::source(Index cell, double oxide) const {
  Source sum{from_char_[cell] - on_char_[cell] * oxide, on_char_[cell]};
  for (std::size_t index = 0; index < intermediates_.size(); ++index) {
    const auto [oxidation, reduction] = rates_[cell][index];
    const double present = oxide_by_nitrogen * context_.gas.density[cell] * intermediates_[index].amount[cell];
    sum.rate += present * (oxidation - reduction * oxide);
    // More NO also leaves less of the intermediate to oxidise.
    sum.damping += present * reduction *
                   (1.0 + larger(oxidation - reduction * oxide, 0.0) / (oxidation + reduction * oxide + tiny));
  }
  return sum;
}

void FuelNitrogen::report(Report& report, const Field& oxide) const {
  for (std::size_t index = 0; index < intermediates_.size(); ++index) {
    const Transported& amount = intermediates_[index].amount;
    report.field("Y_fuel_" + amount.declared.name, "1",
                 [&](At at) { return amount[at] * intermediate_masses[index] / nitrogen_mass; });
  }
  report.field("NO_fuel", "kg/(m3 s)", [&](At at) { return source(at, oxide[at]).rate; });
}

}  // namespace kilnflow::solver
