#include "solver/steady/fuel_totals.hpp"

#include "physics/fuels/fuel.hpp"
#include "solver/model/gas_composition.hpp"

namespace kilnflow::solver {
namespace {

constexpr std::array parts{&FuelFlow::water, &FuelFlow::volatiles, &FuelFlow::charcoal, &FuelFlow::ash,
                           &FuelFlow::sensible_heat};

}  // namespace

FuelTotals::FuelTotals(const Context& context)
    : context_(context), fuels_(context.region.problem.carried()), sums_(first_of(fuels_.size(), -1)) {}

std::size_t FuelTotals::first_of(std::size_t fuel, int boundary) const {
  return (fuel * (context_.region.problem.boundaries.size() + 1) + (boundary + 1)) * parts.size();
}

void FuelTotals::update() {
  if (empty()) return;
  std::ranges::fill(sums_, 0.0);
  for (const Injection* injection : context_.injections) {
    for (const FuelFlow& own : injection->fuel_flows) {
      const auto fuel = std::ranges::find(fuels_, own.fuel, [](const Carried& each) { return each.fuel.get(); });
      std::size_t next = first_of(fuel - fuels_.begin(), own.boundary);
      for (const auto part : parts) sums_[next++] += own.*part;
    }
  }
  context_.grid.sum(sums_);
}

FuelFlow FuelTotals::flow(std::size_t fuel, int boundary) const {
  FuelFlow total{fuels_[fuel].fuel.get(), boundary};
  std::size_t next = first_of(fuel, boundary);
  for (const auto part : parts) total.*part = sums_[next++];
  return total;
}

CarriedFlow FuelTotals::at(int boundary) const {
  CarriedFlow sum;
  for (std::size_t fuel = 0; fuel < fuels_.size(); ++fuel) {
    const FuelFlow own = flow(fuel, boundary);
    sum.mass_flow += own.mass_flow();
    const double dioxide = physics::fully_burnt(own.gases())[physics::CO2];
    sum.carbon_dioxide.fossil += (1.0 - own.fuel->biogenic_share) * dioxide;
    sum.carbon_dioxide.biogenic += own.fuel->biogenic_share * dioxide;
    sum.heat_sensible += own.sensible_heat;
    sum.heat_chemical += own.chemical_heat(context_.require<GasComposition>().burns);
  }
  return sum;
}

physics::Composition FuelTotals::gases_at(int boundary) const {
  physics::Composition sum{};
  for (std::size_t fuel = 0; fuel < fuels_.size(); ++fuel) physics::add_scaled(sum, 1.0, flow(fuel, boundary).gases());
  return sum;
}

std::vector<FuelResult> FuelTotals::results() const {
  const std::vector<Boundary>& boundaries = context_.region.problem.boundaries;
  std::vector<FuelResult> results;
  for (std::size_t index = 0; index < fuels_.size(); ++index) {
    const physics::Fuel& fuel = *fuels_[index].fuel;
    const double mass_flow = fuels_[index].mass_flow;
    double landed = 0.0;
    FuelFlow left;
    FuelFlow blown_out;
    for (int boundary = -1; boundary < std::ssize(boundaries); ++boundary) {
      const FuelFlow own = flow(index, boundary);
      const auto is = [&]<class Condition>(const Condition&) {
        return boundary >= 0 && std::holds_alternative<Condition>(boundaries[boundary].condition);
      };
      const bool lets_out = is(Outlet{}) || (is(Inlet{}) && boundaries[boundary].is_pressure_inlet());
      if (is(Inlet{}) && !lets_out) continue;
      for (const auto part : parts) left.*part += own.*part;
      if (lets_out) {
        for (const auto part : parts) blown_out.*part += own.*part;
      } else {
        landed += own.combustible();
      }
    }
    const double fed = mass_flow * fuel.combustible_share();
    FuelResult& result = results.emplace_back(
        FuelResult{.name = fuel.name,
                   .mass_flow = mass_flow,
                   .lower_heating_value = fuel.lower_heating_value,
                   .air_demand = fuel.air_demand(),
                   .burnout = std::clamp(1.0 - left.combustible() / fed, 0.0, 1.0),
                   .landed = landed / fed,
                   .volatiles_lost = blown_out.volatiles / (mass_flow * fuel.volatile_share() + tiny)});
    if (blown_out.ash > 0.0) {
      result.carbon_in_ash =
          (blown_out.charcoal * fuel.char_elements().carbon + blown_out.volatiles * fuel.volatile_elements().carbon) /
          (blown_out.combustible() + blown_out.ash);
    }
  }
  return results;
}

}  // namespace kilnflow::solver
