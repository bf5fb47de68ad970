#include "solver/run/field_samples.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace kilnflow::solver {
namespace {

/// A cell along one axis, and its part in an interpolation.
struct CellShare {
  int index;
  double weight;
  bool is_opposite = false;  // of a ring: its cell beyond the axis
};
using CellPair = std::array<CellShare, 2>;

double middle_of(const std::vector<double>& faces, int cell) { return 0.5 * (faces[cell] + faces[cell + 1]); }

int cell_count(const std::vector<double>& faces) { return static_cast<int>(faces.size()) - 1; }

/// The last cell whose centre is not above the position, or -1.
int centre_below(const std::vector<double>& faces, double position) {
  const int above = static_cast<int>(std::ranges::upper_bound(faces, position) - faces.begin());
  const int cell = std::clamp(above - 1, 0, cell_count(faces) - 1);
  return position < middle_of(faces, cell) ? cell - 1 : cell;
}

CellPair layers_around(const std::vector<double>& faces, double position) {
  const int below = centre_below(faces, position);
  if (below < 0 || below + 1 == cell_count(faces)) return {{{std::max(below, 0), 1.0}, {0, 0.0}}};
  const double share = (position - middle_of(faces, below)) / (middle_of(faces, below + 1) - middle_of(faces, below));
  return {{{below, 1.0 - share}, {below + 1, share}}};
}

CellPair rings_around(const std::vector<double>& faces, double radius) {
  const double share = 0.5 + 0.5 * std::abs(radius) / middle_of(faces, 0);
  CellPair rings =
      share < 1.0 ? CellPair{{{0, share}, {0, 1.0 - share, true}}} : layers_around(faces, std::abs(radius));
  for (CellShare& ring : rings) ring.is_opposite = ring.is_opposite != (radius < 0.0);
  return rings;
}

CellPair wedges_around(const std::vector<double>& faces, double angle) {
  const int count = cell_count(faces);
  const double period = faces.back() - faces.front();
  angle -= period * std::floor((angle - faces.front()) / period);
  const int below = centre_below(faces, angle);
  const double from = below < 0 ? middle_of(faces, count - 1) - period : middle_of(faces, below);
  const double to = below + 1 == count ? middle_of(faces, 0) + period : middle_of(faces, below + 1);
  const double share = (angle - from) / (to - from);
  return {{{(below + count) % count, 1.0 - share}, {(below + 1) % count, share}}};
}

/// Calls `visit(place among the values, weight, is beyond the axis)` for those cells around a point that this rank has.
template <class Visit>
void visit_own_cells(const Fields& fields, const Point& point, const Visit& visit) {
  const auto [z, r, theta] = point;
  for (const CellShare& layer : layers_around(fields.z, z)) {
    for (const CellShare& ring : rings_around(fields.r, r)) {
      for (const CellShare& wedge : wedges_around(fields.theta, theta + (ring.is_opposite ? 0.5 * full_turn : 0.0))) {
        const std::array cell{layer.index, wedge.index, ring.index};
        std::size_t place = 0;
        bool is_own = true;
        for (std::size_t axis = 0; axis < cell.size(); ++axis) {
          const int offset = cell[axis] - fields.start[axis];
          is_own = is_own && offset >= 0 && offset < fields.count[axis];
          place = place * fields.count[axis] + offset;
        }
        const double weight = layer.weight * ring.weight * wedge.weight;
        if (is_own && weight > 0.0) visit(place, weight, ring.is_opposite);
      }
    }
  }
}

}  // namespace

std::vector<Quantity> sample_fields(const Fields& fields, std::span<const Point> places, MPI_Comm communicator) {
  const Quantity* blocked = nullptr;
  std::vector<const Quantity*> sampled;
  std::vector<double> beyond_axis;  // the sign of each there
  for (const Quantity& field : fields.quantities) {
    if (field.name == "blocked") {
      blocked = &field;
      continue;
    }
    sampled.push_back(&field);
    beyond_axis.push_back(field.name == "velocity_r" || field.name == "velocity_theta" ? -1.0 : 1.0);
  }
  const std::size_t width = sampled.size() + 1;  // the last is the sum of the weights
  std::vector<double> sums(places.size() * width);
  for (std::size_t row = 0; row < places.size(); ++row) {
    const std::span<double> sum = std::span(sums).subspan(row * width, width);
    visit_own_cells(fields, places[row], [&](std::size_t cell, double weight, bool is_opposite) {
      if (blocked != nullptr && blocked->values[cell] >= 1.0) return;
      for (std::size_t field = 0; field < sampled.size(); ++field)
        sum[field] += weight * (is_opposite ? beyond_axis[field] : 1.0) * sampled[field]->values[cell];
      sum.back() += weight;
    });
  }
  MPI_Allreduce(MPI_IN_PLACE, sums.data(), static_cast<int>(sums.size()), MPI_DOUBLE, MPI_SUM, communicator);

  std::vector<Quantity> samples;
  for (std::size_t field = 0; field < sampled.size(); ++field) {
    Quantity& sample = samples.emplace_back(Quantity{sampled[field]->name, sampled[field]->units, {}});
    for (std::size_t row = 0; row < places.size(); ++row) {
      const double weight = sums[row * width + sampled.size()];
      sample.values.push_back(weight > 0.0 ? sums[row * width + field] / weight : NAN);
    }
  }
  return samples;
}

}  // namespace kilnflow::solver
