#include "solver/models/particles/size_class.hpp"

namespace kilnflow::solver {

SizeClassFields::SizeClassFields(Context& context, const std::string& name, const physics::Fuel& fuel,
                                 const physics::SizeClass& own_size, double load)
    : laws(fuel, own_size.diameter), size(own_size), mean_load(load) {
  for (const Patch<Inlet>& inlet : context.region.inlets) {
    const double speed = inlet.condition->stream.mass_flow / (inlet.density * inlet.area);
    for (const Carried& carried : inlet.condition->carries) {
      const double slowest = std::min(speed, carried.speed.value_or(speed));
      if (carried.fuel.get() == &fuel) densest = larger(densest, carried.mass_flow / (inlet.area * slowest));
    }
  }
  const auto declare = [&](const std::string& part, Field& field, double start = 0.0) {
    field = context.grid.field(start);
    fields.push_back(&field);
    context.add_unknown({.name = name + '_' + part, .field = &field, .is_mixed = false});
  };
  declare("number", number, mean_load);
  declare("water", water);
  declare("volatiles", volatiles);
  declare("char", charcoal);
  declare("moment", moment);
  declare("temperature", temperature, physics::reference_temperature);
  for (const Direction component : context.region.components()) declare(velocity_names[component], slip[component]);
}

}  // namespace kilnflow::solver
