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
  add_local_correction(inertia);
  update_pressure();
  solve_momentum();
  refresh();
  if (KNOB(PROJ, 0) > 0) {
    const Grid& grid = region_.grid;
    find_net_inflow(pressure_change_, [&](Direction normal) -> const Field& { return state_.mass_flow[normal]; });
    solve_pressure_change(0.05);
    for (const Direction normal : grid.resolved()) {
      const Field& link = work_.elliptic.matrix().link[normal];
      for_each(momentum_.faces(normal), [&](At at) { state_.mass_velocity[normal][at] += link[at] * (pressure_change_[at - grid.stride(normal)] - pressure_change_[at]) / (grid.along(normal).area(at) + tiny); });
    }
    refresh();
  }
  return residuals;
}

void Flow::add_local_correction(double inertia) {
  const Grid& grid = region_.grid;
  std::array<Field*, 3> links{};
  const double kd = KNOB(KD, 0.1);
  const double kl = KNOB(KL, 0.1), kv = KNOB(KV, 1);
  const Index z_step = grid.stride(along_z);
  Field& through = work_.slope;
  for_each(grid.cells(), [&](At at) {
    through[at] = 0.5 * (std::abs(state_.mass_flow[0][at]) + std::abs(state_.mass_flow[0][at + z_step]) + std::abs(state_.mass_flow[1][at]) + std::abs(state_.mass_flow[1][at + 1]));
  });
  Field& strain = work_.flow;
  const Field& u = state_.velocity[0];
  const Field& v = state_.velocity[1];
  const mesh::Axis& z = grid.axis(along_z);
  const mesh::Axis& r = grid.axis(along_r);
  const double ish = KNOB(ISH, 0) * inertia / KNOB(IU, 0.05);
  for_each(grid.cells(), [&](At at) {
    const double a = (u[at + z_step] - u[at]) * z.inverse_width[at.z];
    const double b = 0.25 * (std::abs(u[at] + u[at + z_step] - u[at - 1] - u[at + z_step - 1]) * r.centres.inverse_gap[at.r] + std::abs(u[at + 1] + u[at + z_step + 1] - u[at] - u[at + z_step]) * r.centres.inverse_gap[at.r + 1]);
    const double c = 0.25 * (std::abs(v[at] + v[at + 1] - v[at - z_step] - v[at - z_step + 1]) * z.centres.inverse_gap[at.z] + std::abs(v[at + z_step] + v[at + z_step + 1] - v[at] - v[at + 1]) * z.centres.inverse_gap[at.z + 1]);
    strain[at] = ish * properties_.density[at] * grid.volume()(at) * (std::abs(a) + b + c);
  });
  region_.complete({&through, &strain});
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Grid::Metrics metrics = grid.along(normal);
    const Field& free = region_.free[normal];
    Equation& equation = work_.equations[normal];
    Field& link = *(links[normal] = &work_.spare[normal]);
    link.fill(0.0);
    for_each(momentum_.faces(normal), [&](At at) {
      const double convective = smaller(0.5 * (through[at] + through[at - step]), equation.centre[at]);
      const double diffusive = equation.centre[at] - convective;
      const double centre = equation.centre[at] + inertia * (convective + kd * diffusive) + 0.5 * (strain[at] + strain[at - step]);
      equation.centre[at] = centre;
      link[at] = free[at] * face_density(normal, metrics.upper_share, at) * square(metrics.area(at)) / (centre - (1.0 - kl) * diffusive + tiny);
    });
  }
  grid.exchange(std::span(links).first(grid.resolved().size()));
  // Eq. 3.30: the local correction is a cell's net inflow over the diagonal of its pressure equation.
  Field& inverse_diagonal = work_.conductance;
  inverse_diagonal.fill(0.0);
  const double kb = KNOB(KB, 1), kp = KNOB(KP, 1);
  for_each(grid.cells(), [&](At at) {
    const double inverse = 1.0 / (work_.spare[along_z][at] + work_.spare[along_z][at + z_step] + work_.spare[along_r][at] + work_.spare[along_r][at + 1] + tiny);
    inverse_diagonal[at] = inverse * kb;
    imbalance_[at] *= kp * inverse + kv * (properties_.viscosity[at] + properties_.eddy_viscosity[at]) / (properties_.density[at] * grid.volume()(at));
  });
  grid.exchange({&inverse_diagonal, &imbalance_});
}

void Flow::update_pressure() {
  const Grid& grid = region_.grid;
  Conductances& matrix = work_.elliptic.matrix();
  std::array<Field*, 6> fields{};
  std::size_t count = 0;
  const Field& inverse_diagonal = work_.conductance;
  const double kc = KNOB(KC, 0), ks = KNOB(KS, 0);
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
      const double beta = mass_area * area * (inverse_diagonal[at - step] + inverse_diagonal[at]);
      const double neighbours = equation.lower[along_z][at] + equation.upper[along_z][at] + equation.lower[along_r][at] + equation.upper[along_r][at];
      const double mobility = free[at] * mass_area / (equation.centre[at] + kc * beta - neighbours + tiny);
      equation.centre[at] += beta + held * (1.0 - free[at]);
      const double local = area * (imbalance_[at - step] - imbalance_[at]);
      link[at] = mobility * area;
      pseudo_flow[at] += mobility * (equation.residual[at] + ks * local);
      equation.residual[at] += local;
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
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Grid::Metrics metrics = grid.along(normal);
    const Box& faces = momentum_.faces(normal);
    Equation& equation = work_.equations[normal];
    for_each(faces, [&](At at) {
      equation.residual[at] += metrics.area(at) * (pressure_change_[at - step] - pressure_change_[at]);
    });
    const double ru = KNOB(RU, 1);
    const Field& change = work_.lines.solve(equation.stencil(), equation.residual, faces);
    Field& mass_velocity = state_.mass_velocity[normal];
    for_each(faces, [&](At at) { mass_velocity[at] += ru * face_density(normal, metrics.upper_share, at) * change[at]; });
  }
}

}  // namespace kilnflow::solver
