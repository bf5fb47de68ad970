#include "solver/domain/cell_shapes.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

using mesh::along_r;
using mesh::along_theta;
using mesh::along_z;
using mesh::Direction;
using mesh::Triple;

/// A cell with less gas than this share is blocked, and a face with less is closed. The pressure in such a sliver would
/// hang on too thin a thread.
constexpr double least_open = 0.01;
constexpr double share_round_off = 1e-7;

/// By how much the depth can differ within a cell from that of its centre.
double spread(const Slant& slant, const Bounds& cell) {
  const bool is_round = !slant.tilt && slant.centre.r == 0.0;
  const double around = is_round ? 0.0 : cell[1][along_r] * (cell[1][along_theta] - cell[0][along_theta]);
  const double along = std::abs(slant.slope()) * (cell[1][along_z] - cell[0][along_z]);
  return 0.5 * (along + cell[1][along_r] - cell[0][along_r] + around) / std::sqrt(1.0 + slant.slope() * slant.slope());
}

Shares difference(Shares more, const Shares& less) {
  more.volume -= less.volume;
  more.meridian -= less.meridian;
  for (const Direction normal : mesh::directions) {
    for (const int side : {0, 1}) more.faces[normal][side] -= less.faces[normal][side];
  }
  return more;
}

Bounds bounds_of(const std::vector<Point>& points) {
  Bounds bounds{points.front(), points.front()};
  for (const Point& point : points) {
    for (const Direction direction : mesh::directions) {
      bounds[0][direction] = std::min(bounds[0][direction], point[direction]);
      bounds[1][direction] = std::max(bounds[1][direction], point[direction]);
    }
  }
  return bounds;
}

Point middle_of(const Bounds& bounds) {
  return {0.5 * (bounds[0][0] + bounds[1][0]), 0.5 * (bounds[0][1] + bounds[1][1]),
          0.5 * (bounds[0][2] + bounds[1][2])};
}

Placement::Surface surface_of(const Slant& slant) { return {std::max(slant.solid, Placement::none), slant.side}; }

}  // namespace

CellShapes::CellShapes(const Problem& problem, const mesh::Faces& faces, std::span<const Slant> slants)
    : problem_(problem), faces_(faces), slants_(slants), placement_(problem) {
  for (const Direction direction : mesh::directions) count_[direction] = static_cast<int>(faces[direction].size()) - 1;
}

Bounds CellShapes::bounds(const Triple& cell) const {
  Bounds box{};
  for (const Direction direction : mesh::directions) {
    for (const int end : {0, 1}) box[end][direction] = faces_[direction][cell[direction] + end];
  }
  return box;
}

Point CellShapes::centre(const Triple& cell) const { return middle_of(bounds(cell)); }

std::optional<Triple> CellShapes::neighbour(Triple cell, Direction direction, int step) const {
  cell[direction] += step;
  if (direction == along_theta) cell[direction] = (cell[direction] + count_[direction]) % count_[direction];
  return cell[direction] < 0 || cell[direction] == count_[direction] ? std::nullopt : std::optional(cell);
}

/// Gas enters through whole faces of the mesh, so the layers in which an inlet lies on a slant are not cut.
bool CellShapes::keeps_steps(const Slant& slant, const Span& layer) const {
  const Placement::Surface surface = surface_of(slant);
  const double half = 0.5 * (layer.to - layer.from);
  return std::ranges::any_of(problem_.boundaries, [&](const Boundary& boundary) {
    if (!std::holds_alternative<Inlet>(boundary.condition) || boundary.solid != surface.solid) return false;
    if (!boundary.is_on_an_end()) return boundary.side == surface.side && boundary.z.contains(layer.from + half);
    const double from_end = boundary.side == Side::z_min ? layer.from - slant.z.from : slant.z.to - layer.to;
    return slant.centre.r > 0.0 && from_end < half;
  });
}

void CellShapes::lay_out(Layer& layer, int index) const {
  const Span span{faces_[along_z][index], faces_[along_z][index + 1]};
  const double middle = 0.5 * (span.from + span.to);
  layer.index = index;
  layer.shapes.assign(std::size_t{1} * count_[along_r] * count_[along_theta], std::nullopt);
  layer.occupants.clear();
  for (int solid = 0; solid < std::ssize(problem_.solids); ++solid) {
    if (problem_.solids[solid].z.contains(middle)) layer.occupants.push_back({solid, {}});
  }
  if (problem_.domain.contour) layer.occupants.push_back({Slant::shell, {}});
  for (const Slant& slant : slants_) {
    if (!slant.z.contains(middle) || keeps_steps(slant, span)) continue;
    std::ranges::find(layer.occupants, slant.solid, &Occupant::solid)->slants.push_back(&slant);
  }
}

CellShapes::Cover CellShapes::cover(const Occupant& occupant, const Triple& cell) const {
  const Bounds box = bounds(cell);
  const Point middle = middle_of(box);
  if (occupant.slants.empty()) return {placement_.contains(occupant.solid, middle)};
  for (const Slant* slant : occupant.slants) {
    if (slant->depth(middle) <= -spread(*slant, box)) return {};
  }
  for (const Side side : {Side::r_min, Side::r_max, Side::all}) {
    const bool cuts = std::ranges::find(occupant.slants, side, &Slant::side) != occupant.slants.end();
    if (!cuts && occupant.solid != Slant::shell && placement_.depth(occupant.solid, side, middle) < 0.0) return {};
  }
  std::vector<Cover> crossing;
  for (const Slant* slant : occupant.slants) {
    if (slant->depth(middle) >= spread(*slant, box)) continue;
    const double volume = 1.0 - clip(box, std::span(&slant, 1)).gas.volume;
    if (volume < share_round_off) return {};
    if (volume < 1.0 - share_round_off) crossing.push_back({false, slant, volume});
  }
  if (crossing.size() == 1) return crossing.front();
  // A cell has one value, which cannot stand for the gas on both sides of a thin wall. Blocking it keeps the wall
  // tight.
  return {crossing.empty() || crossing.front().slant->centre.r == 0.0 || placement_.contains(occupant.solid, middle)};
}

CellShapes::Shape CellShapes::find_shape(const Layer& layer, const Triple& cell) const {
  std::vector<Cover> covers;
  for (const Occupant& occupant : layer.occupants) {
    const Cover found = cover(occupant, cell);
    if (found.is_whole) return {occupant.solid};
    if (found.slant != nullptr) covers.push_back(found);
  }
  // A surface that lies within another solid then has nothing left to cover.
  std::ranges::stable_sort(covers, std::greater{}, &Cover::volume);
  Shape shape;
  std::vector<const Slant*> slants;
  for (const Cover& next : covers) {
    slants.push_back(next.slant);
    const Clipped clipped = clip(bounds(cell), slants);
    if (clipped.gas.volume < least_open) return {.solid = slants.front()->solid, .is_sliver = true};
    if (clipped.on_last.empty() || shape.gas.volume - clipped.gas.volume < 0.5 * share_round_off) continue;
    const Bounds extent = bounds_of(clipped.on_last);
    shape.slopes.push_back({next.slant, difference(shape.gas, clipped.gas), middle_of(extent), extent,
                            placement_.claimant(surface_of(*next.slant), middle_of(extent))});
    shape.gas = clipped.gas;
  }
  return shape;
}

const CellShapes::Shape& CellShapes::shape(const Triple& cell) {
  if (!problem_.has_solids()) return whole_;
  Layer& layer = layers_[cell[along_z] % layers_.size()];
  if (layer.index != cell[along_z]) lay_out(layer, cell[along_z]);
  std::optional<Shape>& known = layer.shapes[std::size_t{1} * cell[along_theta] * count_[along_r] + cell[along_r]];
  if (!known) known = find_shape(layer, cell);
  return *known;
}

void CellShapes::add_side(const Triple& cell, const Shape& own, Direction normal, int step) {
  const int side = std::max(step, 0);
  const double reached = own.gas.faces[normal][side];
  const std::optional<Triple> next = neighbour(cell, normal, step);
  const Shape* other = next ? &shape(*next) : nullptr;
  double& open = rim_.open[normal][side];
  open = other == nullptr || other->is_blocked() ? 0.0 : std::min(reached, other->gas.faces[normal][1 - side]);
  if (open < least_open) open = 0.0;
  if (reached - open < share_round_off || (!next && normal == along_r && step < 0)) return;

  Point place = centre(cell);
  Flat flat{normal, step, reached - open, other != nullptr, Placement::domain_side(normal, step), Placement::none};
  if (other != nullptr) {
    const auto covered = [&](const Slope& slope) { return slope.covered.faces[normal][1 - side]; };
    const bool is_chink = reached < least_open && !own.slopes.empty();
    int solid = other->solid;
    if (!other->is_blocked())
      solid = is_chink ? own.slopes.front().slant->solid : std::ranges::max(other->slopes, {}, covered).slant->solid;
    const bool is_step =
        solid == Slant::shell && normal == along_z && problem_.domain.steps_at(faces_[normal][cell[normal] + side]);
    flat.surface = is_step ? Placement::domain_side(along_r, 1) : placement_.surface(solid, place, normal);
    // What slivers and chinks close is a part of the sloping wall beside it.
    const auto same = std::ranges::find_if(rim_.slopes, [&](const Slope& slope) {
      return slope.slant->solid == solid && (other->is_sliver || slope.slant->side == flat.surface.side);
    });
    if (!is_step && same != rim_.slopes.end()) {
      same->covered.faces[normal][side] += flat.share;
      return;
    }
  }
  place[normal] = faces_[normal][cell[normal] + side];
  flat.boundary = placement_.claimant(flat.surface, place);
  if (flat.boundary != Placement::none && open > 0.0 &&
      std::holds_alternative<Inlet>(problem_.boundaries[flat.boundary].condition)) {
    flat.boundary = Placement::none;  // the face's velocity is that of its open part
  }
  rim_.flats.push_back(flat);
}

const CellShapes::Rim& CellShapes::rim(const Triple& cell) {
  const Shape& own = shape(cell);
  rim_.flats.clear();
  rim_.slopes = own.slopes;
  rim_.open[along_theta] = {own.gas.meridian, own.gas.meridian};
  for (const Direction normal : std::span(mesh::directions).first(count_[along_theta] > 1 ? 3 : 2)) {
    for (const int step : {-1, 1}) add_side(cell, own, normal, step);
  }
  return rim_;
}

}  // namespace kilnflow::solver
