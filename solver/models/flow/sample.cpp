#include <cmath>

#include "mesh/timing.hpp"
#include "solver/models/flow/flow.hpp"

namespace kilnflow::solver {
namespace {

// These set the path to the solution, not the solution. They were chosen on the random furnaces.
constexpr double momentum_inertia = 0.1;
/// A step in pseudo-time should not shrink with the square of the cell size, so viscosity's part of the diagonal counts
/// for little in the inertia; the line solver inverts it anyway.
constexpr double viscous_weight = 0.02;
/// Beyond this ratio of a cell's sides that weight falls, or the slivers behind a narrow slot would hardly move.
constexpr double slender = 30.0;
/// The source's full correction holds the radial velocity to a Courant number of one. Without any, coarse meshes swing.
constexpr double correction_strength = 0.25;
constexpr double viscous_correction = 1.5;  // times the viscosity; 2 would undo an expansion in one step
constexpr double pressure_reduction = 0.2;
constexpr double restoring_inertia = 0.5;  // times mass times the frequency of an inertial or a gravity wave
constexpr double restoring_share_across = 0.5;

}  // namespace

void Flow::advance(const Step& step) {
  if (!moves()) return;
  const mesh::Timed timed("momentum and continuity");
  const double underrelaxation = extra_underrelaxation_ * step.underrelaxation;
  *momentum_residual_ = momentum_.assemble();
  if (inlet_residual_ != nullptr) {
    *inlet_residual_ = pressure_inlets_.linearise(momentum_.reference_density(), underrelaxation);
    momentum_residual_->scale += pressure_inlets_.reserve_of_momentum();
  }
  for (const Direction normal : region_.components()) {
    if (const Field& loading = properties_.loading; !loading.empty()) {
      // A coarser mesh knows nothing of the particles' inertia, so it gets only the gas's share of the residual.
      Scratch share(work_.scratch);
      for_each(region_.grid.faces(normal), [&, step = region_.grid.stride(normal)](At at) {
        share[at] = region_.free[normal][at] / (1.0 + 0.5 * (loading[at - step] + loading[at]));
      });
      work_.defects.balance(state_.mass_velocity[normal], work_.equations[normal].residual, nullptr, &share);
    } else {
      work_.defects.balance(state_.mass_velocity[normal], work_.equations[normal].residual);
    }
  }
  // In turn each cell's net inflow, its local correction, the pseudo-velocities' net inflow and the pressure's change.
  Scratch change(work_.scratch, Scratch::lasting);
  {
    ScratchVector links(work_.scratch, region_.components());
    add_inertia(underrelaxation, links);
    measure_continuity(change);
    Scratch response(work_.scratch);
    find_local_correction(smaller(correction_strength * underrelaxation, 1.0), links, response, change);
    assemble_pressure(response, links, change);
  }
  pressure_inlets_.add_pseudo_flows(change);
  solve_pressure_change(change, pressure_reduction);
  pressure_inlets_.advance(change);
  for_each(region_.grid.cells(), [&](At at) { state_.pressure[at] += region_.gas[at] * change[at]; });
  solve_momentum(change);
  update_boundaries();
}

void Flow::measure_continuity(Field& net_inflow) {
  const Grid& grid = region_.grid;
  net_inflow.fill(0.0);  // beyond the outlets
  find_net_inflow(net_inflow, state_.mass_flow);
  work_.defects.balance(state_.pressure, net_inflow);
  *mass_residual_ = {sum_over(grid.cells(), [&](At at) { return std::abs(net_inflow[at]); }), owned_inflow()};
  if (region_.inlets.empty()) {  // then the measure is what circulates, and a gas at rest has a floor
    const double creeping = creeping_flow();
    mass_residual_->scale = creeping;
    for (const Direction normal : grid.resolved()) {
      const Field& flow = state_.mass_flow[normal];
      mass_residual_->scale +=
          sum_over(grid.cells(), [&](At at) { return std::abs(flow[at]); }) / grid.partition().cells(normal);
    }
    momentum_residual_->scale += creeping * properties_.viscosity[grid.cells().origin] /
                                 (properties_.density[grid.cells().origin] * region_.problem.domain.radius);
  }
}

void Flow::find_net_inflow(Field& net, const std::array<Field, 3>& flows) const {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(along_z);
  const Index turn = grid.stride(along_theta);
  const Field& axial = flows[along_z];
  const Field& radial = flows[along_r];
  const Field& around = flows[along_theta];
  for_each(grid.cells(), [&](At at) { net[at] = axial[at] - axial[at + step] + radial[at] - radial[at + 1]; });
  if (turn != 0) for_each(grid.cells(), [&](At at) { net[at] += around[at] - around[at + turn]; });
  if (region_.has_solids()) for_each(grid.cells(), [&](At at) { net[at] *= region_.gas[at]; });  // behind an inlet
  injections_.for_each_site([&](const Injection::Site& site, double mass_flow) { net[site.cell] += mass_flow; });
}

void Flow::solve_pressure_change(Field& change, double reduction) {
  // Gas with no outlet has no level of pressure. Its inflows sum to zero, so a trace of a sink sets one and takes none.
  const double trace = region_.exits.empty() ? 1e-11 : 1e-15;
  Conductances& matrix = work_.elliptic.matrix();
  const Field& radial = matrix.link[along_r];
  const Field& axial = matrix.link[along_z];
  for_each(region_.grid.cells(),
           [&](At at) { matrix.sink[at] = trace * (radial[at] + radial[at + 1] + axial[at]) + blocked_sink; });
  pressure_inlets_.add_links(matrix.sink);
  work_.solve_elliptic(change, reduction);
  region_.grid.exchange({&change});
}

/// Rotation and stable layering act as springs between equations that are solved one after the other. Unless the step
/// is short next to their period, the iteration swings ever wider.
void Flow::find_restoring_inertia(double underrelaxation, const Field& through, Field& restoring) {
  const Grid& grid = region_.grid;
  const Metric volume = grid.volume();
  const Field& density = properties_.density;
  if (region_.swirls) {
    const Index turn = grid.stride(along_theta);
    const mesh::Axis& r = grid.axis(along_r);
    const Field& swirl = state_.velocity[along_theta];
    const double factor = restoring_inertia * underrelaxation;
    for_each(grid.cells(), [&](At at) {
      const auto mean = [&](Index cell) { return 0.5 * (swirl[cell] + swirl[cell + turn]); };
      const double steepness = 0.5 * (std::abs(mean(at) - mean(at - 1)) * r.centres.inverse_gap[at.r] +
                                      std::abs(mean(at + 1) - mean(at)) * r.centres.inverse_gap[at.r + 1]);
      const double spin = std::abs(mean(at)) * grid.inverse_radius()[at.r];
      restoring[at] = factor * density[at] * volume(at) * std::sqrt(spin * (spin + steepness));
    });
  } else {
    restoring.fill(0.0);
  }
  NarrowField& buoyant = state_.buoyant_inertia;
  if (buoyant.empty()) return region_.fill_ghosts({&restoring});
  buoyant.fill(0.0F);
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Metric below = grid.along(normal).inverse_gap;
    const Metric above = below.shifted(normal, 1);
    const NarrowField& free = region_.free[normal];
    const auto drop = momentum_.potential().drop(normal);
    const auto drop_above = momentum_.potential().drop(normal, 1);
    const auto layering = [&](Index at) { return free[at] * (density[at] - density[at - step]); };
    for_each(grid.cells(), [&](At at) {
      buoyant[at] += static_cast<float>(0.5 * (layering(at) * drop(at) * square(below(at)) +
                                               layering(at + step) * drop_above(at) * square(above(at))));
    });
  }
  // The step is limited through the product of the two inertias. Where the gas hardly moves, the momentum takes it all
  // and conduction converges at full speed.
  const double factor = restoring_inertia * underrelaxation;
  const Domain& domain = region_.problem.domain;
  const double slowest_wave = 1.0 / square(smaller(domain.length, 2.0 * domain.radius));
  for_each(grid.cells(), [&](At at) {
    const double balanced = factor * volume(at) * std::sqrt(density[at] * larger(buoyant[at], 0.0));
    const double conduction = (properties_.viscosity[at] + properties_.eddy_viscosity[at]) * volume(at) * slowest_wave;
    buoyant[at] = static_cast<float>(smaller(balanced, through[at]));
    restoring[at] += square(balanced) / larger(buoyant[at], smaller(balanced, conduction) + tiny);
  });
  region_.fill_ghosts({&restoring});
}

void Flow::find_through_flow(Field& through) const {
  const Grid& grid = region_.grid;
  through.fill(0.0);
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Field& flow = state_.mass_flow[normal];
    // Swirl passes the thin cells of a sector or a hole so fast that a step in proportion would move nothing else.
    constexpr double narrowest = full_turn / 24.0;  // they count as cells of this angle
    const mesh::Axis& theta = grid.axis(along_theta);
    const double least = normal != along_theta || (grid.is_whole_turn() && theta.is_even) ? 0.0 : narrowest;
    for_each(grid.cells(), [&, least](At at) {
      const double counted = theta.width[at.theta] / larger(theta.width[at.theta], least);
      through[at] += 0.5 * (std::abs(flow[at]) + std::abs(flow[at + step])) * counted;
    });
  }
  region_.fill_ghosts({&through});
}

void Flow::add_inertia(double underrelaxation, ScratchVector& links) {
  const Grid& grid = region_.grid;
  Scratch through(work_.scratch);
  Scratch restoring(work_.scratch);
  find_through_flow(through);
  if (has_restoring_forces()) find_restoring_inertia(underrelaxation, through, restoring);
  for (const Direction normal : region_.components()) {
    const Index step = grid.stride(normal);
    const Box& faces = momentum_.faces(normal);
    const Metric area = grid.along(normal).area;
    const auto density = face_density(normal);
    const NarrowField& free = region_.free[normal];
    Equation& equation = work_.equations[normal];
    Field& link = links[normal];
    link.fill(0.0);
    // Friction around the ring is left out, or the thin cells at the axis would hardly move.
    if (grid.resolved().size() == 3) {
      for_each(faces, [&](At at) {
        link[at] = 2.0 * smaller(equation.lower[along_theta][at], equation.upper[along_theta][at]);
      });
    }
    const Metric per_length = normal == along_z ? grid.along(along_z).inverse_gap : grid.along(along_z).inverse_width;
    const Metric per_height = normal == along_r ? grid.along(along_r).inverse_gap : grid.along(along_r).inverse_width;
    for_each(faces, [&](At at) {
      const double squareness =
          per_length(at) * per_height(at) / (square(per_length(at)) + square(per_height(at)) + tiny);
      const double diagonal = equation.centre[at] - link[at];
      const double convective = smaller(0.5 * (through[at - step] + through[at]), diagonal);
      const double stiffness = blend(convective, diagonal, viscous_weight * smaller(slender * squareness, 1.0));
      equation.centre[at] += momentum_inertia * (stiffness + (underrelaxation - 1.0) * convective);
      link[at] = free[at] * density(at) * square(area(at)) / (stiffness + tiny);
    });
    if (!has_restoring_forces()) continue;
    // The centrifugal force acts along the radius, so the other components need less.
    const double share = normal == along_r || !region_.swirls ? 1.0 : restoring_share_across;
    for_each(faces, [&](At at) { equation.centre[at] += share * 0.5 * (restoring[at - step] + restoring[at]); });
  }
}

void Flow::find_local_correction(double strength, ScratchVector& links, Field& response, Field& correction) {
  const Grid& grid = region_.grid;
  const std::array all_links{&links[along_z], &links[along_r], &links[along_theta]};
  grid.exchange(std::span(all_links).first(grid.resolved().size()));
  response.fill(0.0);
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Field& link = links[normal];
    for_each(grid.cells(), [&](At at) { response[at] += link[at] + link[at + step]; });
  }
  const Metric volume = grid.whole_volume();  // the faces of a cut cell are too large for its own
  for_each(grid.cells(), [&](At at) {
    // Eq. 3.30, the net inflow over the diagonal of the pressure equation, and its viscous counterpart (Cahouet and
    // Chabard 1988), which is stable without a share in the momentum's diagonal.
    response[at] = strength * region_.gas[at] / (response[at] + tiny);
    const double viscosity = properties_.viscosity[at] + properties_.eddy_viscosity[at];
    correction[at] *= response[at] + viscous_correction * viscosity / (properties_.density[at] * volume(at));
  });
  momentum_.sloping_walls().soften(correction);
  grid.exchange({&response, &correction});
}

void Flow::assemble_pressure(const Field& response, ScratchVector& pseudo_flows, Field& correction) {
  const Grid& grid = region_.grid;
  Conductances& matrix = work_.elliptic.matrix();
  std::array<Field*, 6> fields{};
  std::size_t count = 0;
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Box& faces = momentum_.faces(normal);
    const Metric face_area = grid.along(normal).area;
    const auto density = face_density(normal);
    const NarrowField& free = region_.free[normal];
    Equation& equation = work_.equations[normal];
    Field& link = matrix.link[normal];
    Field& pseudo_flow = pseudo_flows[normal];
    link.fill(0.0);
    pseudo_flow.assign(state_.mass_flow[normal]);
    for (const Direction direction : grid.resolved()) {
      const NarrowField& lower = equation.lower[direction];
      const NarrowField& upper = equation.upper[direction];
      for_each(faces, [&](At at) { link[at] += static_cast<double>(lower[at]) + upper[at]; });
    }
    for_each(faces, [&](At at) {
      const double area = face_area(at);
      const double mass_area = density(at) * area;
      const double mobility = free[at] * mass_area / (equation.centre[at] - link[at] + tiny);
      link[at] = mobility * area;
      pseudo_flow[at] += mobility * equation.residual[at];
      // Eq. 3.31-3.33: the local correction, and on the diagonal its part that depends on this velocity.
      equation.centre[at] += mass_area * area * (response[at - step] + response[at]);
      equation.residual[at] += area * (correction[at - step] - correction[at]);
    });
    fields[count++] = &link;
    fields[count++] = &pseudo_flow;
  }
  grid.exchange(std::span(fields).first(count));
  find_net_inflow(correction, pseudo_flows);
  work_.defects.add(state_.pressure, correction);
}

/// Adds to the swirl's residual the angular momentum that this change of another component brings. If both answered
/// only each other's old values, as in Euler's forward method, every inertial wave would grow.
void Flow::carry_swirl(Direction normal, const NarrowField& change) {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(normal);
  const Index turn = grid.stride(along_theta);
  const Metric area = grid.along(normal).area;
  const auto density = face_density(normal);
  const Field& swirl = state_.velocity[along_theta];
  const NarrowField& free = region_.free[normal];
  const double* radius = grid.axis(along_r).centres.position.origin();
  const int outwards = normal == along_r ? 1 : 0;
  Scratch torque(work_.scratch);
  torque.fill(0.0);
  for_each(momentum_.faces(normal), [&](At at) {
    torque[at] = free[at] * density(at) * area(at) * change[at] *
                 (radius[at.r - outwards] * swirl[at - step] - radius[at.r] * swirl[at]);
  });
  grid.exchange({&torque});
  Field& residual = work_.equations[along_theta].residual;
  for_each(momentum_.faces(along_theta), [&](At at) {
    const double mean = 0.25 * (torque[at] + torque[at + step] + torque[at - turn] + torque[at - turn + step]);
    residual[at] += region_.free[along_theta][at] * mean * grid.inverse_radius()[at.r];
  });
}

void Flow::solve_momentum(const Field& pressure_change) {
  const Grid& grid = region_.grid;
  for (const Direction normal : region_.components()) {
    const Index step = grid.stride(normal);
    const Box& faces = momentum_.faces(normal);
    const Metric area = grid.along(normal).area;
    const NarrowField& free = region_.free[normal];
    Equation& equation = work_.equations[normal];
    for_each(faces, [&](At at) {
      equation.centre[at] += fixed_value * (1.0 - free[at]);
      equation.residual[at] += area(at) * (pressure_change[at - step] - pressure_change[at]);
    });
    const NarrowField& change = work_.lines.solve(equation, faces);
    if (normal != along_theta && region_.swirls) carry_swirl(normal, change);
    const auto density = face_density(normal);
    Field& mass_velocity = state_.mass_velocity[normal];
    for_each(faces, [&](At at) { mass_velocity[at] += density(at) * change[at]; });
  }
}

}  // namespace kilnflow::solver
