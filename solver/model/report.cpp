#include "solver/model/report.hpp"

#include <algorithm>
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

BoundaryResult* Report::result_of(const Region::Exit& exit) {
  if (!exit.is_inlet) return &solution_.boundaries[exit.boundary];
  const auto found = std::ranges::find(solution_.boundaries, exit.boundary, &BoundaryResult::of_inlet);
  return found == solution_.boundaries.end() ? nullptr : &*found;
}

double Report::leaving(const Region::Exit& exit, const Field& values) const {
  double carried = 0.0;
  for (const BoundaryFace& face : exit.owned) {
    const double flow = face.outward * context_.flow.mass_flow[face.normal][face.face];
    carried += (exit.is_inlet ? larger(flow, 0.0) : flow) * values[face.cell];
  }
  return context_.grid.sum(carried);
}

void Report::at_outlets(const std::string& name, const std::string& units, const Field& values) {
  for (const Region::Exit& exit : context_.region.exits) {
    BoundaryResult* result = result_of(exit);
    if (result != nullptr && result->mass_flow > 1e-3 * result->backflow)
      result->means.push_back({name, units, {leaving(exit, values) / result->mass_flow}});
  }
}

void Report::mass_fraction_at_outlets(const std::string& species, const Field& values) {
  for (const Region::Exit& exit : context_.region.exits) {
    BoundaryResult* result = result_of(exit);
    if (result != nullptr && !result->mass_fractions.empty())
      result->mass_fractions.emplace_back(species, larger(leaving(exit, values) / result->mass_flow, 0.0));
  }
}

}  // namespace kilnflow::solver
