#include "solver/model/fuel_report.hpp"

#include "physics/fuels/fuel.hpp"

namespace kilnflow::solver {

void for_each_release(const Context& context, const std::function<void(const physics::Fuel&, const Release&)>& use) {
  const std::vector<physics::Stream> all = context.region.problem.released_streams();
  const auto flows_of = [&](const physics::Composition& gas, double own) {
    Field flows = context.grid.field();
    double whole = tiny;
    for (const physics::Stream& stream : all) whole += stream.composition == gas ? stream.mass_flow : 0.0;
    Injections from_fuel;  // a bed gives off steam of its own
    for (const Injection* injection : context.injections) {
      if (injection->is_from_fuel || gas != physics::pure(physics::H2O)) from_fuel.add(*injection);
    }
    from_fuel.for_each_flow_of(
        gas, [&](const Injection::Site& site, double flow) { flows[site.cell] += own / whole * flow; });
    return flows;
  };
  for (const Carried& carried : context.region.problem.carried()) {
    const physics::Fuel& fuel = *carried.fuel;
    use(fuel, {flows_of(physics::pure(physics::H2O), carried.mass_flow * fuel.moisture),
               flows_of(fuel.volatiles, carried.mass_flow * fuel.volatile_share()),
               flows_of(fuel.char_gas(), carried.mass_flow * fuel.char_share())});
  }
}

std::string label_of_fuel(const physics::Fuel& fuel, std::size_t place) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '-' || letter == '_';
  };
  const bool serves = !fuel.name.empty() && std::isdigit(static_cast<unsigned char>(fuel.name.front())) == 0 &&
                      std::ranges::all_of(fuel.name, is_plain);
  return serves ? fuel.name : std::to_string(place + 1);
}

}  // namespace kilnflow::solver
