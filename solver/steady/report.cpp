#include "solver/steady/report.hpp"

#include <fmt/format.h>

#include "solver/model/report.hpp"
#include "solver/steady/boundary_totals.hpp"

namespace kilnflow::solver {
namespace {

void warn_of_backflow(Solution& solution) {
  double inflow = 0.0;
  for (const BoundaryResult& boundary : solution.boundaries) {
    if (boundary.kind == BoundaryKind::inlet) inflow -= boundary.mass_flow;
  }
  for (const BoundaryResult& boundary : solution.boundaries) {
    if (boundary.of_inlet >= 0 && boundary.mass_flow > 1e-6 * inflow) {
      solution.warnings.push_back(
          fmt::format("{:.3g} kg/s of gas leave through inlet \"{}\", since the pressure is higher inside than outside",
                      boundary.mass_flow, solution.boundaries[boundary.of_inlet].name));
    }
    if (!(boundary.backflow > 1e-6 * inflow)) continue;
    const std::string share =
        inflow > 0.0 ? fmt::format(" ({:.3g} % of the inflow)", 100.0 * boundary.backflow / inflow) : "";
    solution.warnings.push_back(fmt::format(
        "backflow: {:.3g} kg/s{} enter through outlet \"{}\", as gas like that next to it; if this region matters, "
        "lengthen the domain or narrow the outlet",
        boundary.backflow, share, boundary.name));
  }
}

/// Relative to the domain's, and including the eddies' 2/3 rho k.
double static_pressure(const Context& context, const At& cell) {
  // The solved pressure has absorbed the isotropic stress of expansion.
  double expansion = 0.0;
  for (const Direction normal : context.grid.resolved()) {
    const At above = context.grid.cells().step(cell, normal, 1);
    const Metric& area = context.grid.along(normal).area;
    expansion += area(above) * context.flow.velocity[normal][above] - area(cell) * context.flow.velocity[normal][cell];
  }
  const double viscosity = context.gas.viscosity[cell] + context.gas.eddy_viscosity[cell];
  return context.flow.pressure[cell] - 2.0 / 3.0 * viscosity * expansion / context.grid.volume()(cell);
}

std::vector<double> centres(const Grid& grid) {
  const std::vector<double>& faces = grid.all_faces()[along_z];
  std::vector<double> middles(faces.size() - 1);
  for (std::size_t layer = 0; layer < middles.size(); ++layer) middles[layer] = 0.5 * (faces[layer] + faces[layer + 1]);
  return middles;
}

/// What every case has, whatever its models.
void report_gas(const Context& context, Report& report) {
  const Region& region = context.region;
  const GasState& gas = context.gas;
  const auto pressure = [&](At at) { return static_pressure(context, at); };
  const auto velocity_along = [&](Direction component) {
    return [&velocity = context.flow.velocity[component], step = context.grid.stride(component), &region](At at) {
      return velocity.empty() ? 0.0 : region.gas[at] * 0.5 * (velocity[at] + velocity[at + step]);
    };
  };
  report.field("temperature", "K", gas.temperature);
  report.field("pressure", "Pa", pressure);
  for (const Direction component : mesh::directions)
    report.field_with_solids(velocity_names[component], "m/s", velocity_along(component));
  report.field("density", "kg/m3", gas.density);
  report.field("viscosity", "Pa s", gas.viscosity);

  report.axial("z", "m", centres(context.grid));
  report.axial("u_axis", "m/s", on_axis(region, velocity_along(along_z)));
  report.axial("p_mean", "Pa", section_means(region, context.grid.cells(), pressure));
  if (!region.problem.has_heat()) return;
  report.axial("T_axis", "K", on_axis(region, gas.temperature));
  report.axial("T_mean", "K", mean_temperatures(context));
}

}  // namespace

void report(const Context& context, Solution& solution) {
  BoundaryTotals totals(context);
  totals.update();
  solution.boundaries = totals.results();
  solution.fuels = totals.fuels().results();
  solution.balance = totals.balance();
  solution.heat_source = totals.heat_source();
  solution.has_heat = context.region.problem.has_heat();
  solution.wall_faces = collect_wall_faces(context);
  warn_of_backflow(solution);

  Report report(context, solution);
  report_gas(context, report);
  for (const Transported& scalar : context.scalars()) {
    if (!scalar.declared.output.empty()) report.field(scalar.declared.output, scalar.declared.units, scalar);
  }
  for (const auto& model : context.models()) model->report(report);
  if (context.region.has_solids())
    report.field_with_solids("blocked", "1", [&](At at) { return 1.0 - context.region.gas[at]; });
  if (context.region.has_slants())
    report.field_with_solids("gas_share", "1", [&](At at) { return context.region.gas_share(at); });
}

}  // namespace kilnflow::solver
