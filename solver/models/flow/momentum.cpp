#include "solver/models/flow/momentum.hpp"

#include <algorithm>
#include <cmath>

#include "solver/fv/convection_diffusion.hpp"

namespace kilnflow::solver {

Momentum::Momentum(Context& context)
    : region_(context.region),
      flow_(context.flow),
      properties_(context.gas),
      walls_(context.walls),
      injections_(context.injections),
      work_(context.work),
      potential_(context.grid, context.region.problem.domain),
      sloping_walls_(context.region) {
  const Region& region = context.region;
  const Grid& grid = region.grid;
  for (const Direction component : region.components()) {
    const Box all = grid.faces(component);
    const NarrowField& free = region.free[component];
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
  if (grid.resolved().size() == 3) ring_forces_.resize(grid.cells().slab(along_theta, 0).size());
}

/// The pressure is relative to a still column of this density. Taking the gas at the outlets makes a uniform pressure
/// there the right one.
double Momentum::reference_density() const {
  if (!region_.problem.has_buoyancy()) return 0.0;
  const Field& density = properties_.density;
  std::array<double, 2> sums{};
  for (const Patch<Outlet>& outlet : region_.outlets) {
    for (const BoundaryFace& face : outlet.owned())
      sums = {sums[0] + face.area * density[face.cell], sums[1] + face.area};
  }
  if (region_.outlets.empty()) {
    const Metric volume = region_.grid.volume();
    sums = {sum_over(region_.grid.cells(), [&](At at) { return region_.gas[at] * volume(at) * density[at]; }),
            sum_over(region_.grid.cells(), [&](At at) { return region_.gas[at] * volume(at); })};
  }
  region_.grid.sum(sums);
  return sums[0] / sums[1];
}

Residual Momentum::assemble() {
  Scratch viscosity(work_.scratch);
  for_all(viscosity.size(),
          [&](Index at) { viscosity[at] = properties_.viscosity[at] + properties_.eddy_viscosity[at]; });
  viscosity_ = viscosity.data();
  const double reference = reference_density();
  Residual total{.scale = total_force_};
  for (const Direction component : region_.components()) {
    total.scale += add_pressure_and_forces(component, reference);
    if (component == along_r) add_hoop_and_centrifugal();
    if (component == along_theta) add_swirl_along_radius();
    for (const Direction direction : region_.grid.resolved()) {
      if (component == along_theta && direction == along_r) continue;
      if (component == along_r && direction == along_theta) {
        add_radial_around();
        mend_radial_near_axis();
      } else if (component == along_theta && direction == along_theta) {
        add_swirl_around();
        mend_swirl_near_axis();
      } else if (direction == component) {
        add_transport_along(component);
      } else {
        add_transport_across(component, direction);
      }
    }
    total.scale += add_boundaries(component);
    total.scale += add_injections(component);
    if (const Field& loading = properties_.loading; !loading.empty()) {
      work_.equations[component].stiffen(faces_[component], [&, step = region_.grid.stride(component)](At at) {
        return 1.0 + 0.5 * (loading[at - step] + loading[at]);
      });
    }
    Field& residual = work_.equations[component].residual;
    const NarrowField& free = region_.free[component];
    total.sum += sum_over(faces_[component], [&](At at) {
      residual[at] *= free[at];
      return std::abs(residual[at]);
    });
  }
  return total;
}

double Momentum::add_pressure_and_forces(Direction component, double reference_density) {
  const Index step = region_.grid.stride(component);
  const Metric area = region_.grid.along(component).area;
  const Field& pressure = flow_.pressure;
  Equation& equation = work_.equations[component];
  for_each(faces_[component], [&](At at) {
    equation.residual[at] = area(at) * (pressure[at - step] - pressure[at]);
    equation.centre[at] = 0.0;
  });
  if (const Field& force = force_[component]; !force.empty()) {
    for_each(faces_[component], [&](At at) { equation.residual[at] += force[at]; });
  }
  if (!region_.problem.has_buoyancy()) return 0.0;
  // Written like the pressure's force, so that a pressure can balance the weight of a stratified gas face by face.
  const Field& density = properties_.density;
  const NarrowField& free = region_.free[component];
  const auto drop = potential_.drop(component);
  return sum_over(faces_[component], [&](At at) {
    const double excess = 0.5 * (density[at - step] + density[at]) - reference_density;
    const double weight = free[at] * excess * area(at) * drop(at);
    equation.residual[at] += weight;
    return std::abs(weight);
  });
}

void Momentum::add_transport(Direction component, Direction direction, Bounds& bounds,
                             const Field* expected_difference) {
  Scratch slope(work_.scratch);
  sloping_walls_.mend_viscous(component, direction, bounds.conductance);
  if (direction == component && region_.problem.controls.convection == Convection::second_order) {
    const Field& velocity = flow_.velocity[component];  // half of the normal stress is its transposed part
    sloping_walls_.take_back(component, direction, work_.equations[component].residual, [&](At at) {
      return 0.5 * bounds.conductance[at] * (velocity[at] - velocity[at - region_.grid.stride(direction)]);
    });
  }
  const mesh::Axis& axis = region_.grid.axis(direction);
  add_convection_diffusion(work_.equations[component], faces_[component], flow_.velocity[component],
                           {.direction = direction,
                            .nodes = direction == component ? axis.faces : axis.centres,
                            .mass_flow = bounds.flow,
                            .conductance = bounds.conductance,
                            .free = region_.has_solids() ? &region_.free[component] : nullptr,
                            .expected_difference = expected_difference},
                           region_.problem.controls.convection, slope);
}

void Momentum::add_stress(Direction component, Direction direction, const Field& force) {
  const Index step = region_.grid.stride(direction);
  Field& residual = work_.equations[component].residual;
  for_each(faces_[component], [&](At at) { residual[at] += force[at + step] - force[at]; });
  sloping_walls_.take_back(component, direction, residual, [&](At at) { return force[at]; });
}

void Momentum::add_transport_along(Direction component) {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(component);
  const Metric area = grid.along(component).middle_area.shifted(component, -1);
  const Metric inverse_width = grid.along(component).inverse_width.shifted(component, -1);
  const Field& flow = flow_.mass_flow[component];
  Bounds bounds(work_.scratch);
  for_each(faces_[component].grown(component, 0, 1), [&](At at) {  // the bound is the centre of the cell below
    bounds.flow[at] = 0.5 * (flow[at - step] + flow[at]);
    bounds.conductance[at] = 2.0 * viscosity_[at - step] * area(at) * inverse_width(at);
  });
  add_transport(component, component, bounds);
}

void Momentum::add_transport_across(Direction component, Direction across) {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(component);
  const Metric own_inverse_gap = grid.along(component).inverse_gap;
  const Grid::Metrics side = grid.along(across);
  const Metric area_below = side.area.shifted(component, -1);
  const Field& flow = flow_.mass_flow[across];
  const OpenArea open_area = region_.open_area(across);
  const OpenArea open_below = open_area.shifted(component, -1);
  const Field& cross_velocity = flow_.velocity[across];
  const auto edge = edge_viscosity(component, across);
  Bounds bounds(work_.scratch);
  Scratch transposed(work_.scratch);
  for_each(faces_[component].grown(across, 0, 1), [&](At at) {  // the bound is an edge: half of two faces
    const double viscosity = edge(at);
    bounds.flow[at] = 0.5 * (flow[at - step] + flow[at]);
    bounds.conductance[at] = viscosity * 0.5 * (open_below(at) + open_area(at)) * side.inverse_gap(at);
    // The transposed part of the shear passes inlets and outlets too; along a wall it vanishes by itself.
    transposed[at] = viscosity * 0.5 * (area_below(at) + side.area(at)) *
                     (cross_velocity[at] - cross_velocity[at - step]) * own_inverse_gap(at);
  });
  add_stress(component, across, transposed);
  add_transport(component, across, bounds);
}

/// A force on a cell is shared by the volumes of the two faces that bound it.
double Momentum::add_injections(Direction component) {
  const auto is_pushed = [&](const Injection* injection) {
    return !injection->given_rates(velocity_names[component]).empty();
  };
  if (std::ranges::none_of(injections_, is_pushed)) return 0.0;
  Scratch force(work_.scratch);
  force.fill(0.0);
  double size = 0.0;
  injections_.for_each_rate_of(velocity_names[component], [&](const Injection::Site& site, double newtons) {
    force[site.cell] += newtons;
    size += std::abs(newtons);
  });
  region_.grid.exchange({&force});
  const Index step = region_.grid.stride(component);
  Field& residual = work_.equations[component].residual;
  for_each(faces_[component], [&](At at) { residual[at] += 0.5 * (force[at - step] + force[at]); });
  return size;
}

double Momentum::add_boundaries(Direction component) {
  const Grid& grid = region_.grid;
  const Index step = grid.stride(component);
  const Field& velocity = flow_.velocity[component];
  Equation& equation = work_.equations[component];
  double size = sloping_walls_.add_drag(component, walls_, viscosity_, velocity, equation);
  // A force on the swirl acts at the face's radius and is felt at the cell's.
  const auto lever_of = [&](const BoundaryFace& face) {
    return component == along_theta ? face.centre[along_r] * grid.inverse_radius()[face.cell.r] : 1.0;
  };
  // A boundary face touches the volumes of the two faces that bound its cell, with half its area each.
  const auto add_drag = [&](const BoundaryFace& face, double drag, double towards) {
    for (const Index node : {face.cell.index, face.cell + step}) {
      equation.centre[node] += 0.5 * drag;
      equation.residual[node] += 0.5 * drag * (towards - velocity[node]);
    }
  };
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    const Patch<Wall>& patch = region_.walls[wall];
    const double rotation = component == along_theta ? patch.condition->rotation : 0.0;
    for (std::size_t index = 0; index < patch.near.size(); ++index) {
      const BoundaryFace& face = patch.near[index];
      if (face.normal == component || face.slant != nullptr) continue;
      const double drag = walls_[wall][index].law.drag * face.area * square(lever_of(face));
      const double towards = rotation * grid.axis(along_r).centres.position[face.cell.r];
      add_drag(face, drag, towards);
      if (index < patch.owned_count) size += drag * std::abs(velocity[face.cell] - towards);
    }
  }
  for (const Patch<Inlet>& patch : region_.inlets) {
    for (std::size_t index = 0; index < patch.near.size(); ++index) {
      const BoundaryFace& face = patch.near[index];
      const Entering& gas = patch.entering[index];
      if (index < patch.owned_count) size += gas.mass_flow * std::abs(gas.velocity[component]);
      if (face.normal == component) continue;
      add_drag(face, properties_.viscosity[face.cell] * face.area / face.distance, gas.velocity[component]);
      // Convection has taken the value outside for that of the entering gas.
      for (const Index offset : {Index{0}, step}) {
        equation.residual[face.cell + offset] +=
            0.5 * gas.mass_flow * lever_of(face) * (gas.velocity[component] - velocity[face.outside + offset]);
      }
    }
  }
  return size;
}

}  // namespace kilnflow::solver
