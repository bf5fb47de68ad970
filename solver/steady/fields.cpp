#include <fmt/format.h>

#include "solver/models/combustion/presumed_pdf.hpp"
#include "solver/steady/report.hpp"

namespace kilnflow::solver {

Fields collect_fields(const Level& level) {
  const Grid& grid = level.grid();
  const Box& cells = grid.cells();
  const FlowState& flow = level.flow();
  const Properties& properties = level.properties();
  Fields fields{.z = grid.all_faces()[along_z],
                .r = grid.all_faces()[along_r],
                .theta = grid.all_faces()[along_theta],
                .start = {grid.start(along_z), grid.start(along_theta), grid.start(along_r)},
                .count = {cells.count(along_z), cells.count(along_theta), cells.count(along_r)}};
  const Field& gas = level.region().gas;
  const double gas_volume = grid.sum(sum_over(cells, [&](At at) { return gas[at] * grid.volume()(at); }));
  const auto add = [&](std::string name, std::string units, const std::function<double(At)>& value) {
    std::vector<double> values;
    values.reserve(cells.size());
    cells.visit([&](At at) { values.push_back(value(at)); });
    fields.quantities.push_back({std::move(name), std::move(units), std::move(values)});
  };
  // Blocked cells get the mean, which widens no colour scale.
  const auto derive = [&](std::string name, std::string units, const std::function<double(At)>& value) {
    double mean = 0.0;
    if (level.region().has_solids()) {
      cells.visit([&](At at) { mean += gas[at] > 0.0 ? grid.volume()(at) * value(at) / gas_volume : 0.0; });
      mean = grid.sum(mean);
    }
    add(std::move(name), std::move(units), [&](At at) { return gas[at] > 0.0 ? value(at) : mean; });
  };
  const auto copy = [&](std::string name, std::string units, const Field& field) {
    if (!field.empty()) derive(std::move(name), std::move(units), [&](At at) { return field[at]; });
  };

  copy("temperature", "K", properties.temperature);
  derive("pressure", "Pa", [&](At at) { return level.pressure(at); });
  for (const Direction component : mesh::directions) {
    const Field& velocity = flow.velocity[component];
    add(velocity_names[component], "m/s", [&](At at) {
      return velocity.empty() ? 0.0 : gas[at] * 0.5 * (velocity[at] + velocity[at + grid.stride(component)]);
    });
  }
  copy("density", "kg/m3", properties.density);
  copy("viscosity", "Pa s", properties.viscosity);
  if (const TwoEquationModel* turbulence = level.turbulence()) {
    copy("k", "m2/s2", turbulence->k());
    copy("epsilon", "m2/s3", turbulence->epsilon());
    if (turbulence->solves_omega()) copy("omega", "1/s", turbulence->scale());
    copy("wall_distance", "m", turbulence->wall_distance());
    copy("eddy_viscosity", "Pa s", properties.eddy_viscosity);
  }
  if (const Species* species = level.species()) {
    const physics::Mixture& mixture = species->mixture();
    if (mixture.gases().size() > 1) copy("mixture_fraction", "1", species->mixture_fraction());
    for (const std::size_t index : mixture.species()) {
      derive(fmt::format("Y_{}", physics::species_name(index)), "1", [&](At at) {
        double fraction = mixture.base().composition[index];
        for (std::size_t term = 0; term < mixture.terms().size(); ++term) {
          fraction += mixture.terms()[term].composition[index] * species->amounts()[term][at];
        }
        return larger(fraction, 0.0);  // what is used up cancels only to round-off
      });
    }
    if (!mixture.fuels().empty()) {
      copy("heat_release", "W/m3", species->heat_release());
      copy("oxygen_deficit", "1", species->oxygen_deficit());
    }
    if (species->pdf() != nullptr && species->pdf()->variance() != nullptr) {
      copy("mixture_variance", "1", *species->pdf()->variance());
    }
  }
  if (const NitricOxide* oxide = level.nitric_oxide()) {
    copy("Y_NO", "1", oxide->mass_fraction);
    copy("NO_thermal", "kg/(m3 s)", oxide->thermal_source);
    copy("NO_prompt", "kg/(m3 s)", oxide->prompt_source);
  }
  if (level.energy() != nullptr && level.energy()->radiation() != nullptr) {
    derive("incident_radiation", "W/m2", [&](At at) { return level.energy()->radiation()->incident(at); });
  }
  copy("soot_volume_fraction", "1", properties.soot);
  if (level.soot() != nullptr) copy("Y_soot", "1", level.soot()->mass_fraction());
  if (level.region().has_solids()) add("blocked", "1", [&](At at) { return 1.0 - gas[at]; });
  return fields;
}

}  // namespace kilnflow::solver
