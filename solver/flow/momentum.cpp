#include "solver/flow/momentum.hpp"

#include <cmath>

#include "solver/discretisation/convection_diffusion.hpp"

namespace kilnflow::solver {

Momentum::Momentum(const Region& region, const FlowState& flow, const Properties& properties, const WallStates& walls,
                   Workspace& work)
    : region_(region),
      flow_(flow),
      properties_(properties),
      walls_(walls),
      work_(work),
      viscosity_(region.grid.field()) {
  const Grid& grid = region.grid;
  for (const Direction component : grid.resolved()) {
    const Box all = grid.faces(component);
    const Field& free = region.free[component];
    const bool last_is_free =
        sum_over(all.slab(component, all.high[component] - 1), [&](At at) { return free[at]; }) > 0.0;
    faces_[component] = last_is_free ? all : grid.cells();

    const Sources::Function& force = region.problem.sources.force[component];
    if (!force) continue;
    force_[component] = grid.field();
    all.visit([&](At at) {
      if (free[at] == 0.0) return;
      force_[component][at] =
          std::apply(force, grid.face_centre(at, component)) * grid.along(component).face_volume(at);
      total_force_ += std::abs(force_[component][at]);
    });
  }
}

Residual Momentum::assemble() {
  for_all(viscosity_.size(),
          [&](Index at) { viscosity_[at] = properties_.viscosity[at] + properties_.eddy_viscosity[at]; });
  Residual total{.scale = total_force_};
  for (const Direction component : region_.grid.resolved()) {
    add_pressure_and_forces(component);
    for (const Direction direction : region_.grid.resolved()) {
      if (direction == component) {
        add_transport_along(component);
      } else {
        add_transport_across(component, direction);
      }
    }
    total.scale += add_boundaries(component);
    Field& residual = work_.equations[component].residual;
    const Field& free = region_.free[component];
    total.sum += sum_over(faces_[component], [&](At at) {
      residual[at] *= free[at];
      return std::abs(residual[at]);
    });
  }
  return total;
}

void Momentum::add_pressure_and_forces(Direction component) {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(component);
  const Grid::Metrics metrics = grid.along(component);
  const Field& pressure = flow_.pressure;
  Equation& equation = work_.equations[component];
  for_each(faces_[component], [&](At at) {
    equation.residual[at] = metrics.area(at) * (pressure[at - step] - pressure[at]);
    equation.centre[at] = 0.0;
  });
  if (const Field& force = force_[component]; !force.empty()) {
    for_each(faces_[component], [&](At at) { equation.residual[at] += force[at]; });
  }
  if (component != along_r) return;
  const double* inverse_radius = grid.inverse_face_radius().origin();
  for_each(faces_[component], [&](At at) {  // the hoop stress, 2 mu v/r, over r
    const double viscosity = blend(viscosity_[at - step], viscosity_[at], metrics.upper_share(at));
    const double hoop = 2.0 * viscosity * square(inverse_radius[at.r]) * metrics.face_volume(at);
    equation.residual[at] -= hoop * flow_.velocity[along_r][at];
    equation.centre[at] = hoop;
  });
}

void Momentum::add_transport_along(Direction component) {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(component);
  const Metric area = grid.along(component).middle_area.shifted(component, -1);
  const Metric inverse_width = grid.along(component).inverse_width.shifted(component, -1);
  const Field& flow = flow_.mass_flow[component];
  for_each(faces_[component].grown(component, 0, 1), [&](At at) {  // the bound is the centre of the cell below
    work_.flow[at] = 0.5 * (flow[at - step] + flow[at]);
    work_.conductance[at] = 2.0 * viscosity_[at - step] * area(at) * inverse_width(at);
  });
  add_convection_diffusion(work_.equations[component], faces_[component], flow_.velocity[component],
                           {component, grid.axis(component).faces, work_.flow, work_.conductance},
                           region_.problem.controls.convection, work_.slope);
}

void Momentum::add_transport_across(Direction component, Direction across) {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(component);
  const Index side_step = grid.stride(across);
  const Grid::Metrics own = grid.along(component);
  const Grid::Metrics side = grid.along(across);
  const Metric area_below = side.area.shifted(component, -1);
  const Field& flow = flow_.mass_flow[across];
  const Field& open_area = region_.open_area[across];
  const Field& cross_velocity = flow_.velocity[across];
  Field& transposed = work_.spare[0];
  for_each(faces_[component].grown(across, 0, 1), [&](At at) {  // the bound is an edge: half of two faces
    const double share = own.upper_share(at);
    const double viscosity = blend(blend(viscosity_[at - side_step - step], viscosity_[at - side_step], share),
                                   blend(viscosity_[at - step], viscosity_[at], share), side.upper_share(at));
    work_.flow[at] = 0.5 * (flow[at - step] + flow[at]);
    work_.conductance[at] = viscosity * 0.5 * (open_area[at - step] + open_area[at]) * side.inverse_gap(at);
    // The transposed part of the shear passes inlets and outlets too; along a wall it vanishes by itself.
    transposed[at] = viscosity * 0.5 * (area_below(at) + side.area(at)) *
                     (cross_velocity[at] - cross_velocity[at - step]) * own.inverse_gap(at);
  });
  Equation& equation = work_.equations[component];
  for_each(faces_[component], [&](At at) { equation.residual[at] += transposed[at + side_step] - transposed[at]; });
  add_convection_diffusion(equation, faces_[component], flow_.velocity[component],
                           {across, grid.axis(across).centres, work_.flow, work_.conductance},
                           region_.problem.controls.convection, work_.slope);
}

double Momentum::add_boundaries(Direction component) {
  const Index step = region_.grid.stride(component);
  const Field& velocity = flow_.velocity[component];
  Equation& equation = work_.equations[component];
  double size = 0.0;
  // A boundary face touches the volumes of the two faces that bound its cell, with half its area each.
  const auto add_drag = [&](const BoundaryFace& face, double drag) {
    for (const Index node : {face.cell.index, face.cell + step}) {
      equation.centre[node] += 0.5 * drag;
      equation.residual[node] -= 0.5 * drag * velocity[node];
    }
  };
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    const Patch<Wall>& patch = region_.walls[wall];
    for (std::size_t index = 0; index < patch.near.size(); ++index) {
      const BoundaryFace& face = patch.near[index];
      if (face.normal == component) continue;
      const double drag = walls_[wall][index].law.drag * face.area;
      add_drag(face, drag);
      if (index < patch.owned_count) size += drag * std::abs(velocity[face.cell]);
    }
  }
  for (const Patch<Inlet>& patch : region_.inlets) {
    for (std::size_t index = 0; index < patch.near.size(); ++index) {
      const BoundaryFace& face = patch.near[index];
      const double inflow = std::abs(flow_.mass_flow[face.normal][face.face]);
      if (face.normal == component) {
        if (index < patch.owned_count) size += inflow * std::abs(velocity[face.face]);
        continue;
      }
      add_drag(face, properties_.viscosity[face.cell] * face.area / face.distance);
      // Convection has taken the ghost's value for that of the entering gas, which has none along the inlet.
      for (const Index offset : {Index{0}, step}) {
        equation.residual[face.cell + offset] -= 0.5 * inflow * velocity[face.outside + offset];
      }
    }
  }
  return size;
}

}  // namespace kilnflow::solver
