#include "solver/flow/flow.hpp"

#include <cmath>
#include <numbers>

namespace kilnflow::solver {
namespace {

// These set the path to the solution, not the solution. They were chosen on the random furnaces.
constexpr double momentum_inertia = 0.1;
/// A step in pseudo-time should not shrink with the square of the cell size, so viscosity's part of the diagonal counts
/// for little in the inertia; the line solver inverts it anyway.
constexpr double viscous_weight = 0.02;
/// The book's full correction holds the radial velocity to a Courant number of one. Without any, coarse meshes swing.
constexpr double correction_strength = 0.25;
constexpr double viscous_correction = 1.5;  // times the viscosity; 2 would undo an expansion in one step
constexpr double pressure_reduction = 0.2;

}  // namespace

Flow::Flow(const Region& region, const Properties& properties, const WallStates& walls, Workspace& work)
    : region_(region),
      properties_(properties),
      work_(work),
      momentum_(region, state_, properties, walls, work),
      pressure_change_(region.grid.field()),
      local_correction_(region.grid.field()) {
  state_.pressure = region.grid.field();
  for (const Direction normal : region.grid.resolved()) {
    state_.mass_velocity[normal] = region.grid.field();
    state_.mass_flow[normal] = region.grid.field();
    state_.velocity[normal] = region.grid.field();
  }
  for (const Patch<Inlet>& inlet : region.inlets) {
    for (const BoundaryFace& face : inlet.owned())
      inflow_ += inlet.condition->stream.mass_flow * face.area / inlet.area;
  }
}

void Flow::list_unknowns(std::vector<Unknown>& unknowns) {
  const double section = std::numbers::pi * square(region_.problem.domain.radius);
  const double inflow = region_.grid.sum(inflow_);
  const double typical = inflow > 0.0 ? inflow / section : 1.0;
  for (const Direction normal : region_.grid.resolved()) {
    unknowns.push_back({velocity_names[normal], &state_.mass_velocity[normal], normal, typical});
  }
  unknowns.push_back({"pressure", &state_.pressure});
}

void Flow::complete_pressure() {
  region_.complete({&state_.pressure});
  for (const Patch<Outlet>& outlet : region_.outlets) {
    for (const BoundaryFace& face : outlet.owned()) state_.pressure[face.outside] = outlet.condition->pressure;
  }
}

void Flow::refresh() {
  const Grid& grid = region_.grid;
  std::array<Field*, 9> fields{};
  std::size_t count = 0;
  for (const Direction normal : grid.resolved()) {
    const Grid::Metrics metrics = grid.along(normal);
    const Field& free = region_.free[normal];
    Field& mass_velocity = state_.mass_velocity[normal];
    Field& mass_flow = state_.mass_flow[normal];
    Field& velocity = state_.velocity[normal];
    for_each(grid.faces(normal), [&](At at) {
      const double value = mass_velocity[at] * free[at];
      mass_velocity[at] = value;
      mass_flow[at] = value * metrics.area(at);
      velocity[at] = value / face_density(normal, metrics.upper_share, at);
    });
    for (Field* field : {&mass_velocity, &mass_flow, &velocity}) fields[count++] = field;
  }
  for (const Patch<Inlet>& inlet : region_.inlets) {
    const double mass_velocity = inlet.condition->stream.mass_flow / inlet.area;
    const double speed = mass_velocity / inlet.density;
    for (const BoundaryFace& face : inlet.owned()) {
      state_.mass_velocity[face.normal][face.face] = -face.outward * mass_velocity;
      state_.mass_flow[face.normal][face.face] = -face.outward * mass_velocity * face.area;
      state_.velocity[face.normal][face.face] = -face.outward * speed;
    }
  }
  // The flow goes on beyond an outlet's half volume, but the velocity there is zero: gas that comes back in brings no
  // momentum, which keeps backflow from feeding itself.
  for (const Patch<Outlet>& outlet : region_.outlets) {
    for (const BoundaryFace& face : outlet.owned()) {
      Field& mass_flow = state_.mass_flow[face.normal];
      mass_flow[face.face + (face.outside - face.cell)] = mass_flow[face.face];
    }
  }
  for (const Direction normal : grid.resolved()) {
    for (const Direction across : {along_r, along_z}) {
      if (across == normal) continue;
      grid.extend(state_.velocity[normal], across);
      grid.extend(state_.mass_velocity[normal], across);
    }
  }
  grid.exchange(std::span(fields).first(count));
  complete_pressure();
}

void Flow::find_net_inflow(Field& net, const std::array<Field, 3>& flows) const {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(along_z);
  const Field& axial = flows[along_z];
  const Field& radial = flows[along_r];
  for_each(grid.cells(), [&](At at) { net[at] = axial[at] - axial[at + step] + radial[at] - radial[at + 1]; });
}

void Flow::solve_pressure_change(double reduction) {
  const Grid& grid = region_.grid;
  Conductances& matrix = work_.elliptic.matrix();
  matrix.sink.fill(0.0);
  if (region_.outlets.empty() && grid.start(along_z) + grid.start(along_r) + grid.start(along_theta) == 0) {
    // A closed domain's pressure has no level. The inflows sum to zero, so nothing flows into this sink.
    const At first = grid.cells().at(0, 0, 0);
    matrix.sink[first] = matrix.link[along_r][first + 1] + matrix.link[along_z][first + grid.stride(along_z)];
  }
  work_.elliptic.solve(pressure_change_, reduction);
  grid.exchange({&pressure_change_});
}

void Flow::guess() {
  const Grid& grid = region_.grid;
  refresh();
  Conductances& matrix = work_.elliptic.matrix();
  for (const Direction normal : grid.resolved()) {
    const Grid::Metrics metrics = grid.along(normal);
    grid.cells().grown(normal, 0, 1).visit([&](At at) {
      matrix.link[normal][at] = region_.free[normal][at] * metrics.area(at) * metrics.inverse_gap(at);
    });
  }
  find_net_inflow(pressure_change_, state_.mass_flow);
  solve_pressure_change(1e-6);
  for (const Direction normal : grid.resolved()) {
    grid.faces(normal).visit([&](At at) {
      state_.mass_velocity[normal][at] =
          (pressure_change_[at - grid.stride(normal)] - pressure_change_[at]) * grid.along(normal).inverse_gap(at);
    });
  }
  refresh();
}

Flow::Residuals Flow::iterate(double caution) {
  Residuals residuals{.momentum = momentum_.assemble()};
  find_net_inflow(local_correction_, state_.mass_flow);
  residuals.mass = {sum_over(region_.grid.cells(), [&](At at) { return std::abs(local_correction_[at]); }), inflow_};
  if (region_.inlets.empty()) {  // the mean of what circulates through a section
    const Field& axial = state_.mass_flow[along_z];
    residuals.mass.scale = sum_over(region_.grid.cells(), [&](At at) { return std::abs(axial[at]); }) /
                           region_.grid.partition().cells(along_z);
  }
  add_inertia(momentum_inertia * caution);
  find_local_correction(smaller(correction_strength * caution, 1.0));
  update_pressure();
  solve_momentum();
  refresh();
  return residuals;
}

void Flow::add_inertia(double inertia) {
  const Grid& grid = region_.grid;
  Field& through = work_.slope;
  through.fill(0.0);
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Field& flow = state_.mass_flow[normal];
    for_each(grid.cells(), [&](At at) { through[at] += 0.5 * (std::abs(flow[at]) + std::abs(flow[at + step])); });
  }
  region_.complete({&through});
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Grid::Metrics metrics = grid.along(normal);
    const Field& free = region_.free[normal];
    Field& centre = work_.equations[normal].centre;
    Field& link = work_.spare[normal];
    link.fill(0.0);
    for_each(momentum_.faces(normal), [&](At at) {
      const double convective = smaller(0.5 * (through[at - step] + through[at]), centre[at]);
      const double stiffness = blend(convective, centre[at], viscous_weight);
      centre[at] += inertia * stiffness;
      link[at] =
          free[at] * face_density(normal, metrics.upper_share, at) * square(metrics.area(at)) / (stiffness + tiny);
    });
  }
}

void Flow::find_local_correction(double strength) {
  const Grid& grid = region_.grid;
  grid.exchange({&work_.spare[along_z], &work_.spare[along_r]});
  const Index step = grid.stride(along_z);
  const Field& axial = work_.spare[along_z];
  const Field& radial = work_.spare[along_r];
  const Metric volume = grid.volume();
  Field& response = work_.conductance;
  response.fill(0.0);
  for_each(grid.cells(), [&](At at) {
    // Eq. 3.30, the net inflow over the diagonal of the pressure equation, and its viscous counterpart (Cahouet and
    // Chabard 1988), which is stable without a share in the momentum's diagonal.
    response[at] = strength / (axial[at] + axial[at + step] + radial[at] + radial[at + 1] + tiny);
    const double viscosity = properties_.viscosity[at] + properties_.eddy_viscosity[at];
    local_correction_[at] *= response[at] + viscous_correction * viscosity / (properties_.density[at] * volume(at));
  });
  grid.exchange({&response, &local_correction_});
}

void Flow::update_pressure() {
  const Grid& grid = region_.grid;
  Conductances& matrix = work_.elliptic.matrix();
  const Field& response = work_.conductance;
  std::array<Field*, 6> fields{};
  std::size_t count = 0;
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Grid::Metrics metrics = grid.along(normal);
    const Field& free = region_.free[normal];
    Equation& equation = work_.equations[normal];
    Field& link = matrix.link[normal];
    Field& pseudo_flow = work_.spare[normal];
    link.fill(0.0);
    pseudo_flow.assign(state_.mass_flow[normal]);
    for_each(momentum_.faces(normal), [&](At at) {
      const double area = metrics.area(at);
      const double mass_area = face_density(normal, metrics.upper_share, at) * area;
      const double neighbours = equation.lower[along_z][at] + equation.upper[along_z][at] +
                                equation.lower[along_r][at] + equation.upper[along_r][at];
      const double mobility = free[at] * mass_area / (equation.centre[at] - neighbours + tiny);
      link[at] = mobility * area;
      pseudo_flow[at] += mobility * equation.residual[at];
      // Eq. 3.31-3.33: the local correction, and on the diagonal its part that depends on this velocity.
      equation.centre[at] += mass_area * area * (response[at - step] + response[at]) + held * (1.0 - free[at]);
      equation.residual[at] += area * (local_correction_[at - step] - local_correction_[at]);
    });
    fields[count++] = &link;
    fields[count++] = &pseudo_flow;
  }
  grid.exchange(std::span(fields).first(count));
  find_net_inflow(pressure_change_, work_.spare);
  solve_pressure_change(pressure_reduction);
  for_each(grid.cells(), [&](At at) { state_.pressure[at] += pressure_change_[at]; });
}

void Flow::solve_momentum() {
  const Grid& grid = region_.grid;
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Grid::Metrics metrics = grid.along(normal);
    const Box& faces = momentum_.faces(normal);
    Equation& equation = work_.equations[normal];
    for_each(faces, [&](At at) {
      equation.residual[at] += metrics.area(at) * (pressure_change_[at - step] - pressure_change_[at]);
    });
    const Field& change = work_.lines.solve(equation.stencil(), equation.residual, faces);
    Field& mass_velocity = state_.mass_velocity[normal];
    for_each(faces, [&](At at) { mass_velocity[at] += face_density(normal, metrics.upper_share, at) * change[at]; });
  }
}

}  // namespace kilnflow::solver
