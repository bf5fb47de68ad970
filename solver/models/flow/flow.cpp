#include "solver/models/flow/flow.hpp"

#include <cmath>
#include <numbers>
#include <set>

#include "mesh/timing.hpp"

namespace kilnflow::solver {
namespace {

constexpr double density_relaxation = 0.2;
constexpr double when_correcting = 1.5;  // more under-relaxation, since no mixing steadies a correcting mesh

bool drives_flow(const Region& region) {
  std::set<double> pressures;
  for (const Patch<Outlet>& outlet : region.outlets) pressures.insert(outlet.condition->pressure);
  for (const Patch<Inlet>& inlet : region.inlets) {
    if (!inlet.condition->still_gas) return true;
    pressures.insert(inlet.condition->still_gas->pressure);
  }
  const auto given = [](const Sources::Function& force) { return static_cast<bool>(force); };
  return pressures.size() > 1 || region.swirls || region.problem.has_buoyancy() ||
         std::ranges::any_of(region.problem.sources.force, given);
}

}  // namespace

Flow::Flow(Context& context)
    : region_(context.region),
      properties_(context.gas),
      injections_(context.injections),
      work_(context.work),
      state_(context.flow),
      momentum_(context),
      pressure_inlets_(context),
      extra_underrelaxation_(context.corrects ? when_correcting : 1.0),
      outlet_rings_(std::size_t{2} * context.grid.partition().cells(along_r)) {
  const Region& region = context.region;
  state_.pressure = region.grid.field();
  for (const Direction normal : region.components()) {
    state_.mass_velocity[normal] = region.grid.field();
    state_.mass_flow[normal] = region.grid.field();
    state_.velocity[normal] = region.grid.field();
  }
  if (region.problem.has_buoyancy()) state_.buoyant_inertia = NarrowField(region.grid.storage().size());
  if (!drives_flow(region)) return;
  pressure_inlets_.impose_guess();
  declare_unknowns(context);
}

double Flow::owned_inflow() const {
  double sum = 0.0;
  for (const Patch<Inlet>& inlet : region_.inlets) sum += inlet.owned_inflow();
  return sum;
}

void Flow::declare_unknowns(Context& context) {
  const Domain& domain = region_.problem.domain;
  const double inflow = region_.grid.sum(owned_inflow());
  const double viscosity = region_.problem.fluid ? region_.problem.fluid->viscosity : 3e-5;
  const double typical =
      inflow > 0.0 ? inflow / (std::numbers::pi * square(domain.radius)) : 100.0 * viscosity / domain.radius;
  for (const Direction normal : region_.components()) {
    context.add_unknown({velocity_names[normal], &state_.mass_velocity[normal], normal, typical});
  }
  context.add_unknown({"pressure", &state_.pressure});
  mass_residual_ = &context.add_residual("mass");
  momentum_residual_ = &context.add_residual("momentum");
  if (!pressure_inlets_.empty()) inlet_residual_ = &context.add_residual("inflow");
}

double Flow::creeping_flow() const {
  const Grid& grid = region_.grid;
  return region_.problem.domain.radius * sum_over(grid.cells(), [&](At at) { return properties_.viscosity[at]; }) /
         static_cast<double>(grid.total_cells());
}

void Flow::fill_pressure_ghosts() {
  const Grid& grid = region_.grid;
  region_.fill_ghosts({&state_.pressure});
  const int rings = grid.partition().cells(along_r);
  const std::span<double> areas = std::span(outlet_rings_).first(rings);
  const std::span<double> rises = std::span(outlet_rings_).last(rings);
  for (const Patch<Outlet>& outlet : region_.outlets) {
    // A swirling gas needs a pressure that rises outwards. The outlet's own pressure is the mean over its area.
    std::ranges::fill(outlet_rings_, 0.0);
    double mean = 0.0;
    if (region_.swirls && region_.problem.boundaries[outlet.boundary].is_on_an_end()) {
      for (const BoundaryFace& face : outlet.owned()) {
        const int ring = grid.start(along_r) + face.cell.r;
        areas[ring] += face.area;
        rises[ring] += face.area * properties_.density[face.cell] * square(state_.velocity[along_theta][face.cell]) *
                       grid.inverse_radius()[face.cell.r] * grid.axis(along_r).width[face.cell.r];
      }
      grid.sum(outlet_rings_);
      double below = 0.0;
      for (int ring = 0; ring < rings; ++ring) {
        const double across = rises[ring] / (areas[ring] + tiny);
        rises[ring] = below + 0.5 * across;
        below += across;
        mean += rises[ring] * areas[ring] / outlet.area;
      }
    }
    for (const BoundaryFace& face : outlet.owned()) {
      state_.pressure[face.outside] = outlet.condition->pressure + rises[grid.start(along_r) + face.cell.r] - mean;
    }
  }
}

void Flow::update_boundaries() {
  const mesh::Timed timed("momentum and continuity");
  const Grid& grid = region_.grid;
  pressure_inlets_.take_flows();
  std::array<Field*, 9> fields{};
  std::size_t count = 0;
  for (const Direction normal : region_.components()) {
    const Metric area = grid.along(normal).area;
    const auto density = face_density(normal);
    const NarrowField& free = region_.free[normal];
    Field& mass_velocity = state_.mass_velocity[normal];
    Field& mass_flow = state_.mass_flow[normal];
    Field& velocity = state_.velocity[normal];
    for_each(grid.faces(normal), [&](At at) {
      const double value = mass_velocity[at] * free[at];
      mass_velocity[at] = value;
      mass_flow[at] = value * area(at);
      velocity[at] = value / density(at);
    });
    for (Field* field : {&mass_velocity, &mass_flow, &velocity}) fields[count++] = field;
  }
  for (const Patch<Inlet>& inlet : region_.inlets) {
    for (std::size_t index = 0; index < inlet.near.size(); ++index) {
      const BoundaryFace& face = inlet.near[index];
      const Entering& gas = inlet.entering[index];
      state_.mass_velocity[face.normal][face.face] = -face.outward * gas.mass_flow / face.area;
      state_.mass_flow[face.normal][face.face] = -face.outward * gas.mass_flow;
      state_.velocity[face.normal][face.face] = gas.velocity[face.normal];
    }
  }
  pressure_inlets_.impose_flows();
  // The flow goes on beyond an outlet's half volume, but the velocity there is zero: gas that comes back in brings no
  // momentum, which keeps backflow from feeding itself.
  for (const Patch<Outlet>& outlet : region_.outlets) {
    for (const BoundaryFace& face : outlet.owned()) {
      Field& mass_flow = state_.mass_flow[face.normal];
      mass_flow[face.face + (face.outside - face.cell)] = mass_flow[face.face];
    }
  }
  for (std::array<Field, 3>* vector : {&state_.velocity, &state_.mass_velocity}) {
    std::array<Field, 3>& components = *vector;
    grid.extend(components[along_z], along_r);
    if (vector == &state_.velocity) grid.average_on_axis(components[along_z]);
    if (region_.components().size() == 3) {
      grid.extend_as_solid_body(components[along_theta]);
      grid.fit_vector_on_axis(components[along_r], components[along_theta]);
      grid.extend(components[along_theta], along_z);
    }
    grid.extend(components[along_r], along_z);
  }
  grid.exchange(std::span(fields).first(count));
  pressure_inlets_.update_patches();
  momentum_.sloping_walls().fill_buried(state_.velocity);
  fill_pressure_ghosts();
}

void Flow::begin_iteration(const Step& step) {
  const auto relax_density = [&] { properties_.relax_density(density_relaxation / step.underrelaxation); };
  if (region_.swirls && !properties_.heat_capacity.empty()) {  // the swirl keeps its velocity rather than its flow
    Field& swirl = state_.mass_velocity[along_theta];
    const auto density = face_density(along_theta);
    for_each(region_.grid.cells(), [&](At at) { swirl[at] /= density(at); });
    relax_density();
    for_each(region_.grid.cells(), [&](At at) { swirl[at] *= density(at); });
  } else {
    relax_density();
  }
  update_boundaries();
}

void Flow::guess_flow() {
  if (!moves()) return;
  const Grid& grid = region_.grid;
  update_boundaries();
  if (region_.outlets.empty() && !pressure_inlets_.empty()) return;  // the guessed inflow has nowhere to go
  Conductances& matrix = work_.elliptic.matrix();
  for (const Direction normal : grid.resolved()) {
    const Grid::Metrics metrics = grid.along(normal);
    grid.cells().grown(normal, 0, 1).visit([&](At at) {
      matrix.link[normal][at] = region_.free[normal][at] * metrics.area(at) * metrics.inverse_gap(at);
    });
  }
  Scratch potential(work_.scratch, Scratch::lasting);
  potential.fill(0.0);
  find_net_inflow(potential, state_.mass_flow);
  solve_pressure_change(potential, 1e-6);
  for (const Direction normal : grid.resolved()) {
    grid.faces(normal).visit([&](At at) {
      state_.mass_velocity[normal][at] =
          (potential[at - grid.stride(normal)] - potential[at]) * grid.along(normal).inverse_gap(at);
    });
  }
  pressure_inlets_.impose_guess();
  update_boundaries();
}

}  // namespace kilnflow::solver
