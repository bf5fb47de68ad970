#include "solver/models/flow/sloping_walls.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

/// The cell above or below a face; with one cell in theta both are the same.
At cell_beside(const Grid& grid, const At& face, Direction normal, int step) {
  return grid.stride(normal) == 0 ? face : grid.cells().step(face, normal, step);
}

const Slant* slant_in(const Region& region, Index cell) {
  const CutCell* cut = region.cut_at(cell);
  return cut != nullptr ? cut->slant : nullptr;
}

}  // namespace

SlopingWalls::SlopingWalls(const Region& region) : region_(region) {
  if (!region.has_slants()) return;
  const Grid& grid = region.grid;
  for (const Direction component : region.components()) {
    std::vector<double> extra_areas;
    grid.faces(component).visit([&](At node) {
      if (region.free[component][node] == 0.0F || standoff_of(component, node).distance == 0.0) return;
      beside_[component].push_back(node);
      extra_areas.push_back(add_bounds(component, node));
    });
    // The wall may lie in a halo.
    grid.faces(component).visit([&](At node) {
      if (region.free[component][node] == 0.0F) return;
      const bool is_at_rim = std::ranges::any_of(grid.resolved(), [&](Direction direction) {
        return node.along(direction) == 0 || node.along(direction) + 1 >= grid.cells().count(direction);
      });
      if (is_at_rim) add_bounds(component, node);
    });
    for (std::vector<Bound>& bounds : bounds_[component]) {
      std::ranges::sort(bounds, {}, &Bound::at);
      const auto is_same = [](const Bound& one, const Bound& other) { return one.at == other.at; };
      bounds.erase(std::unique(bounds.begin(), bounds.end(), is_same), bounds.end());
    }
    add_grips(component, extra_areas);
  }
  add_buried();
  for (const CutCell& cut : region.cut_cells) {
    if (cut.slant == nullptr || !grid.cells().contains(cut.cell)) continue;
    const Standoff wall = standoff(grid, *cut.slant, cut.cell);
    double thinness = 0.0;  // the wall's distance over the cell's width
    for (const Direction direction : grid.resolved())
      thinness = larger(thinness, wall.distance * grid.along(direction).inverse_width(cut.cell));
    softened_.emplace_back(cut.cell, 0.5 / larger(2.0 * thinness, 1.0));
  }
}

bool SlopingWalls::is_buried(Direction component, const At& face) const {
  return region_.free[component][face] == 0.0F && region_.grid.along(component).area(face) == 0.0 &&
         region_.grid.along(component).whole_area(face) > 0.0;
}

Standoff SlopingWalls::standoff_of(Direction component, const At& face) const {
  const Grid& grid = region_.grid;
  for (const int step : {0, -1}) {
    const At cell = cell_beside(grid, face, component, step);
    if (const Slant* slant = slant_in(region_, cell)) {
      return grid.stride(component) == 0 ? standoff(grid, *slant, cell)
                                         : standoff(grid, *slant, cell, component, -step);
    }
  }
  return {};
}

double SlopingWalls::add_bounds(Direction component, const At& node) {
  const Grid& grid = region_.grid;
  const Standoff own = standoff_of(component, node);
  double extra_area = 0.0;
  for (const Direction direction : grid.resolved()) {
    for (const int step : {-1, 1}) {
      const At other = grid.cells().step(node, direction, step);
      const At bound = step > 0 ? other : node;
      const At behind = cell_beside(grid, bound, component, -1);
      const Grid::Metrics& metrics = grid.along(direction);
      const double inverse_gap = direction == component ? metrics.inverse_width(behind) : metrics.inverse_gap(bound);
      if (inverse_gap == 0.0) continue;
      double share = 1.0;  // that the kernel does not know of
      double area = 0.0;
      if (direction == component) {
        if (const CutCell* cut = region_.cut_at(behind))
          share = 0.5 * (cut->reached[component][0] + cut->reached[component][1]);
        area = share * metrics.middle_area(behind);
      } else {
        area = 0.5 * (region_.open_area(direction)(behind) + region_.open_area(direction)(bound));
      }
      if (area == 0.0) continue;
      if (is_buried(component, other)) {
        if (own.distance == 0.0) continue;
        bounds_[component][direction].push_back({bound, 0.0});
        extra_area += area * step * own.normal[direction];
        continue;
      }
      const Standoff next = standoff_of(component, other);
      if (own.distance == 0.0 && (next.distance == 0.0 || region_.free[component][other] == 0.0F)) continue;
      bounds_[component][direction].push_back(
          {bound, share * nearness(step > 0 ? own : next, step > 0 ? next : own, direction, 1.0 / inverse_gap)});
    }
  }
  return extra_area;
}

/// A velocity takes half of the walls in each of its cells. Its bounds to buried faces add to them.
void SlopingWalls::add_grips(Direction component, const std::vector<double>& extra_areas) {
  const Grid& grid = region_.grid;
  const std::vector<At>& nodes = beside_[component];
  const auto place_of = [&](Index node) {
    return std::ranges::lower_bound(nodes, node, {}, &At::index) - nodes.begin();
  };
  const auto visit = [&](const auto& patches, auto take) {
    for (std::size_t patch = 0; patch < patches.size(); ++patch) {
      for (std::size_t index = 0; index < patches[patch].near.size(); ++index) {
        const BoundaryFace& face = patches[patch].near[index];
        for (int side = 0; face.slant != nullptr && side < 2; ++side) {
          const Index node = face.cell + side * grid.stride(component);
          if (place_of(node) < std::ssize(nodes) && nodes[place_of(node)].index == node) take(patch, index, node, side);
        }
      }
    }
  };
  std::vector<double> areas(nodes.size());
  visit(region_.walls, [&](std::size_t wall, std::size_t index, Index node, int side) {
    const BoundaryFace& face = region_.walls[wall].near[index];
    const double distance =
        grid.stride(component) == 0 ? face.distance : standoff(grid, *face.slant, face.cell, component, side).distance;
    grips_[component].push_back({node, wall, index, 0.5 * face.area, distance / face.distance});
    areas[place_of(node)] += 0.5 * face.area;
  });
  visit(region_.slips, [&](std::size_t slip, std::size_t index, Index node, int /*side*/) {
    areas[place_of(node)] += 0.5 * region_.slips[slip].near[index].area;
  });
  for (Grip& grip : grips_[component]) {
    const auto place = place_of(grip.node);
    grip.area *= larger(1.0 + extra_areas[place] / areas[place], 0.0);
  }
}

std::optional<SlopingWalls::Buried> SlopingWalls::continuation(Direction component, const At& face, const Field& known,
                                                               bool choosy) const {
  const Grid& grid = region_.grid;
  const std::array<double, 3> normal = standoff_of(component, face).normal;
  Buried buried{component, face, {face, face, face}, {}};
  double heaviest_unknown = 0.0;
  for (const Direction direction : grid.resolved()) {
    const int step = normal[direction] > 0.0 ? -1 : 1;
    const At cell = direction == component && step < 0 ? grid.cells().step(face, direction, -1) : face;
    const Grid::Metrics& metrics = grid.along(direction);
    const double inverse_gap = direction == component ? metrics.inverse_width(cell) : metrics.inverse_gap(face);
    const double weight = std::abs(normal[direction]) * inverse_gap;
    const At source = grid.cells().step(face, direction, step);
    if (known[source] > 0.0) {
      buried.sources[direction] = source;
      buried.weights[direction] = weight;
    } else {
      heaviest_unknown = larger(heaviest_unknown, weight);
    }
  }
  const double sum = buried.weights[0] + buried.weights[1] + buried.weights[2];
  if (sum <= (choosy ? heaviest_unknown : 0.0)) return std::nullopt;
  for (double& weight : buried.weights) weight /= sum;
  return buried;
}

void SlopingWalls::add_buried() {
  constexpr int most_rounds = 4;  // each costs an exchange of halos
  const Grid& grid = region_.grid;
  std::array<Field, 3> known;
  for (const Direction component : grid.resolved()) {
    known[component] = grid.field();
    grid.faces(component).visit([&](At face) { known[component][face] = is_buried(component, face) ? 0.0 : 1.0; });
  }
  for (int round = 0; round < most_rounds; ++round) {
    std::vector<Buried> filled;
    for (const Direction component : grid.resolved()) {
      grid.exchange({&known[component]});
      grid.faces(component).visit([&](At face) {
        if (known[component][face] > 0.0) return;
        if (const auto buried = continuation(component, face, known[component], round + 1 < most_rounds))
          filled.push_back(*buried);
      });
    }
    for (const Buried& buried : filled) known[buried.component][buried.face] = 1.0;
    if (grid.sum(static_cast<double>(filled.size())) > 0.0) buried_.push_back(std::move(filled));
  }
}

void SlopingWalls::soften(Field& correction) const {
  for (const auto& [cell, factor] : softened_) correction[cell] *= factor;
}

void SlopingWalls::mend_viscous(Direction component, Direction direction, Field& flux) const {
  for (const Bound& bound : bounds_[component][direction]) flux[bound.at] *= bound.factor;
}

double SlopingWalls::add_drag(Direction component, const WallStates& walls, const double* viscosity,
                              const Field& velocity, Equation& equation) const {
  const Grid& grid = region_.grid;
  double size = 0.0;
  for (const Grip& grip : grips_[component]) {
    const Patch<Wall>& patch = region_.walls[grip.wall];
    const BoundaryFace& face = patch.near[grip.index];
    // The law holds at the cell's distance. From there the speed grows as this power of it: one in a viscous layer.
    const double law = walls[grip.wall][grip.index].law.drag;
    const double power = smaller(law * face.distance / viscosity[face.cell], 1.0);
    const double radius = grid.axis(along_r).centres.position[face.cell.r];
    const double lever = component == along_theta ? face.centre[along_r] / radius : 1.0;
    const double drag = law * grip.area * square(lever) / blend(1.0, grip.distance_ratio, power);
    const double towards = component == along_theta ? patch.condition->rotation * radius : 0.0;
    const double force = drag * (towards - velocity[grip.node]);
    equation.centre[grip.node] += drag;
    equation.residual[grip.node] += force;
    size += std::abs(force);
  }
  return size;
}

void SlopingWalls::fill_buried(std::array<Field, 3>& velocity) const {
  const Grid& grid = region_.grid;
  const std::array fields{&velocity[along_z], &velocity[along_r], &velocity[along_theta]};
  for (const std::vector<Buried>& round : buried_) {
    for (const auto& [component, face, sources, weights] : round) {
      Field& value = velocity[component];
      value[face] = weights[0] * value[sources[0]] + weights[1] * value[sources[1]] + weights[2] * value[sources[2]];
    }
    grid.exchange(std::span(fields).first(grid.resolved().size()));
  }
}

}  // namespace kilnflow::solver
