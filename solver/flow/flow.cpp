#include "solver/flow/flow.hpp"
#include "solver/knob.hpp"

#include <cmath>
#include <numbers>

namespace kilnflow::solver {

Flow::Flow(const Region& region, const Properties& properties, const WallStates& walls, Workspace& work)
    : region_(region),
      properties_(properties),
      work_(work),
      momentum_(region, state_, properties, walls, work),
      pressure_change_(region.grid.field()),
      imbalance_(region.grid.field()) {
  state_.pressure = region.grid.field();
  for (const Direction normal : region.grid.resolved()) {
    state_.mass_velocity[normal] = region.grid.field();
    state_.mass_flow[normal] = region.grid.field();
    state_.velocity[normal] = region.grid.field();
  }
  for (const Patch<Inlet>& inlet : region.inlets) {
    for (const BoundaryFace& face : inlet.owned()) inflow_ += inlet.condition->stream.mass_flow * face.area / inlet.area;
  }
}

void Flow::list_unknowns(std::vector<Unknown>& unknowns) {
  const double section = std::numbers::pi * square(region_.problem.domain.radius);
  const double inflow = region_.grid.sum(inflow_);
  const double typical = inflow > 0.0 ? KNOB(FLU, 1) * inflow / section : 1.0;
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

template <class FaceFlow>
void Flow::find_net_inflow(Field& net, FaceFlow face_flow) const {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(along_z);
  const Field& axial = face_flow(along_z);
  const Field& radial = face_flow(along_r);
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
  find_net_inflow(pressure_change_, [&](Direction normal) -> const Field& { return state_.mass_flow[normal]; });
  solve_pressure_change(1e-6);
  for (const Direction normal : grid.resolved()) {
    grid.faces(normal).visit([&](At at) {
      state_.mass_velocity[normal][at] =
          (pressure_change_[at - grid.stride(normal)] - pressure_change_[at]) * grid.along(normal).inverse_gap(at);
    });
  }
  refresh();
}

Flow::Residuals Flow::iterate(double inertia) {
  Residuals residuals{.momentum = momentum_.assemble()};
  find_net_inflow(imbalance_, [&](Direction normal) -> const Field& { return state_.mass_flow[normal]; });
  residuals.mass = {sum_over(region_.grid.cells(), [&](At at) { return std::abs(imbalance_[at]); }), inflow_};
  if (region_.inlets.empty()) {  // the mean of what circulates through a section
    const Field& axial = state_.mass_flow[along_z];
    residuals.mass.scale = sum_over(region_.grid.cells(), [&](At at) { return std::abs(axial[at]); }) /
                           region_.grid.partition().cells(along_z);
  }
  update_pressure(inertia);
  solve_momentum();
  refresh();
  return residuals;
}

void Flow::update_pressure(double inertia) {
  const Grid& grid = region_.grid;
  Conductances& matrix = work_.elliptic.matrix();
  std::array<Field*, 6> fields{};
  std::size_t count = 0;
  for (const Direction normal : grid.resolved()) {
    const Grid::Metrics metrics = grid.along(normal);
    const Field& free = region_.free[normal];
    Equation& equation = work_.equations[normal];
    Field& link = matrix.link[normal];
    Field& pseudo_flow = work_.spare[normal];
    const Index z_step = grid.stride(along_z);
    const double kd = KNOB(KD, 1);
    (void)z_step;
    link.fill(0.0);
    pseudo_flow.assign(state_.mass_flow[normal]);
    for_each(momentum_.faces(normal), [&](At at) {
      const double neighbours = equation.lower[along_z][at] + equation.upper[along_z][at] + equation.lower[along_r][at] + equation.upper[along_r][at];
      const double diffusive = 2.0 * smaller(equation.lower[along_r][at], equation.upper[along_r][at]);
      const double centre = equation.centre[at] + inertia * (equation.centre[at] - (1.0 - kd) * diffusive);
      const double mobility = free[at] * face_density(normal, metrics.upper_share, at) * metrics.area(at) / (centre - neighbours + tiny);
      equation.centre[at] = centre;
      link[at] = mobility * metrics.area(at);
      pseudo_flow[at] += mobility * equation.residual[at];
    });
    fields[count++] = &link;
    fields[count++] = &pseudo_flow;
  }
  grid.exchange(std::span(fields).first(count));
  find_net_inflow(pressure_change_, [&](Direction normal) -> const Field& { return work_.spare[normal]; });
  solve_pressure_change(KNOB(PTOL, 0.05));
  for_each(grid.cells(), [&](At at) { state_.pressure[at] += pressure_change_[at]; });
}

void Flow::solve_momentum() {
  const Grid& grid = region_.grid;
  // Eq. 3.30: the local correction is a cell's net inflow over the diagonal of its pressure equation.
  std::array<Field*, 3> links{};
  for (const Direction normal : grid.resolved()) {
    const Grid::Metrics metrics = grid.along(normal);
    const Field& free = region_.free[normal];
    const Field& centre = work_.equations[normal].centre;
    Field& link = *(links[normal] = &work_.spare[normal]);
    link.fill(0.0);
    for_each(momentum_.faces(normal), [&](At at) {
      link[at] = free[at] * face_density(normal, metrics.upper_share, at) * square(metrics.area(at)) / (centre[at] + tiny);
    });
  }
  grid.exchange(std::span(links).first(grid.resolved().size()));
  Field& inverse_diagonal = work_.conductance;
  inverse_diagonal.fill(0.0);
  const Index z_step = grid.stride(along_z);
  const double kb = KNOB(KB, 1), kp = KNOB(KP, 1);
  for_each(grid.cells(), [&](At at) {
    const double inverse = 1.0 / (work_.spare[along_z][at] + work_.spare[along_z][at + z_step] + work_.spare[along_r][at] + work_.spare[along_r][at + 1] + tiny);
    inverse_diagonal[at] = inverse * kb;
    pressure_change_[at] += kp * imbalance_[at] * inverse;
  });
  grid.exchange({&inverse_diagonal, &pressure_change_});

  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Grid::Metrics metrics = grid.along(normal);
    const Box& faces = momentum_.faces(normal);
    const Field& free = region_.free[normal];
    Equation& equation = work_.equations[normal];
    for_each(faces, [&](At at) {  // eq. 3.31-3.33
      const double area = metrics.area(at);
      const double beta = face_density(normal, metrics.upper_share, at) * area * area *
                          (inverse_diagonal[at - step] + inverse_diagonal[at]);
      equation.centre[at] += beta + held * (1.0 - free[at]);
      equation.residual[at] += area * (pressure_change_[at - step] - pressure_change_[at]);
    });
    const Field& change = work_.lines.solve(equation.stencil(), equation.residual, faces);
    Field& mass_velocity = state_.mass_velocity[normal];
    for_each(faces, [&](At at) { mass_velocity[at] += face_density(normal, metrics.upper_share, at) * change[at]; });
  }
}

}  // namespace kilnflow::solver
