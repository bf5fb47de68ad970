#include "solver/model/report.hpp"

#include <cmath>
#include <utility>

namespace kilnflow::solver {

Report::Report(const Context& context, Solution& solution) : context_(context), solution_(solution) {
  const Grid& grid = context.grid;
  const Box& cells = grid.cells();
  gas_volume_ = grid.sum(sum_over(cells, [&](At at) { return context.region.gas[at] * grid.volume()(at); }));
  solution.fields = {.z = grid.all_faces()[along_z],
                     .r = grid.all_faces()[along_r],
                     .theta = grid.all_faces()[along_theta],
                     .start = {grid.start(along_z), grid.start(along_theta), grid.start(along_r)},
                     .count = {cells.count(along_z), cells.count(along_theta), cells.count(along_r)}};
}

void Report::field_with_solids(std::string name, std::string units, const CellFunction& value) {
  std::vector<double> values;
  values.reserve(context_.grid.cells().size());
  context_.grid.cells().visit([&](At at) { values.push_back(value(at)); });
  solution_.fields.quantities.push_back({std::move(name), std::move(units), std::move(values)});
}

void Report::field(std::string name, std::string units, const CellFunction& value) {
  if (!context_.region.has_solids()) return field_with_solids(std::move(name), std::move(units), value);
  const Grid& grid = context_.grid;
  const Field& gas = context_.region.gas;
  double mean = 0.0;
  grid.cells().visit([&](At at) { mean += gas[at] > 0.0 ? grid.volume()(at) * value(at) / gas_volume_ : 0.0; });
  mean = grid.sum(mean);
  field_with_solids(std::move(name), std::move(units), [&](At at) { return gas[at] > 0.0 ? value(at) : mean; });
}

void Report::field(std::string name, std::string units, const Field& values) {
  if (!values.empty()) field(std::move(name), std::move(units), [&](At at) { return values[at]; });
}

void Report::axial(std::string name, std::string units, std::vector<double> values) {
  solution_.axial.push_back({std::move(name), std::move(units), std::move(values)});
}

double Report::bulk_mean(const Patch<Outlet>& outlet, const Field& values) const {
  double carried = 0.0;
  for (const BoundaryFace& face : outlet.owned()) {
    carried += face.outward * context_.flow.mass_flow[face.normal][face.face] * values[face.cell];
  }
  return context_.grid.sum(carried) / solution_.boundaries[outlet.boundary].mass_flow;
}

void Report::at_outlets(const std::string& name, const std::string& units, const Field& values) {
  for (const Patch<Outlet>& outlet : context_.region.outlets) {
    BoundaryResult& result = solution_.boundaries[outlet.boundary];
    if (result.mass_flow > 1e-3 * result.backflow) result.means.push_back({name, units, {bulk_mean(outlet, values)}});
  }
}

void Report::mass_fraction_at_outlets(const std::string& species, const Field& values) {
  for (const Patch<Outlet>& outlet : context_.region.outlets) {
    auto& fractions = solution_.boundaries[outlet.boundary].mass_fractions;
    if (!fractions.empty()) fractions.emplace_back(species, larger(bulk_mean(outlet, values), 0.0));
  }
}

}  // namespace kilnflow::solver
