#include "physics/walls/conduction.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <limits>

#include "physics/constants.hpp"
#include "physics/walls/refractories.hpp"
#include "physics/walls/surface_balance.hpp"

namespace kilnflow::physics {
namespace {

using std::numbers::pi;

template <class Value>
using ByNode = boost::container::small_vector<Value, 256>;

constexpr double clustering = 0.75;  // the cells at a face are thinner than the mean by this share
constexpr double settled = 1e-4;     // K; the error left after such a step of Newton's is about its square
constexpr int most_iterations = 400;

/// The square root of the time that heat takes to cross the layer; zero for a gap.
double slowness(const Layer& layer) {
  constexpr double typical = 800.0;  // K
  return layer.thickness * std::sqrt(layer.heat_capacity(typical) / layer.conductivity(typical));
}

double greatest_slowness(std::span<const Layer> layers) {
  return slowness(*std::ranges::max_element(layers, {}, slowness));
}

int cells_in(const Layer& layer, double slowest, int cells) {
  constexpr double least_share = 0.125;
  if (slowness(layer) == 0.0) return 1;
  return static_cast<int>(std::ceil(cells * std::max(slowness(layer) / slowest, least_share)));
}

double area_at(const BodyShape& shape, double depth) {
  return std::pow(std::max(1.0 + shape.curvature * depth, 0.0), shape.exponent);
}

/// Simpson's rule is exact for these areas.
double volume_between(const BodyShape& shape, double from, double to) {
  return (to - from) * (area_at(shape, from) + 4.0 * area_at(shape, 0.5 * (from + to)) + area_at(shape, to)) / 6.0;
}

/// The area over the length, as it is in the steady state.
double steady_conductance(const BodyShape& shape, double from, double to) {
  const double near = 1.0 + shape.curvature * from;
  if (shape.exponent == 0 || shape.curvature == 0.0) return 1.0 / (to - from);
  if (shape.exponent == 1) return shape.curvature / std::log1p(shape.curvature * (to - from) / near);
  return near * (1.0 + shape.curvature * to) / (to - from);
}

/// Of a face that is not held.
SurfaceGain gain_of(const FaceCondition& face, double temperature, double diameter) {
  const double emitting = face.radiating * stefan_boltzmann * temperature * temperature * std::abs(temperature);
  SurfaceGain gain{face.offered - (emitting + face.convecting) * temperature, 4.0 * emitting + face.convecting};
  if (face.shell == nullptr) return gain;
  if (diameter == 0.0) diameter = face.shell->flat_width;
  return {gain.flux - face.shell->flux(temperature, diameter),
          gain.stiffness + face.shell->flux_slope(temperature, diameter)};
}

}  // namespace

struct Conduction::Local {
  double conductivity, potential, capacity, content;
};

/// A node's equation: lower, centre and upper times the changes of temperature make up its shortage.
struct Conduction::Row {
  double lower, centre, upper;
  double shortage;  // W/m2 that it gains less what it stores
};

FaceCondition FaceCondition::facing(double temperature, double emissivity, double convection) {
  return {.offered = emissivity * stefan_boltzmann * std::pow(temperature, 4) + convection * temperature,
          .radiating = emissivity,
          .convecting = convection};
}

Conduction::Conduction(std::span<const Layer> layers, BodyShape shape, int cells) : depths_{0.0} {
  const double slowest = greatest_slowness(layers);
  for (const Layer& layer : layers) {
    Part& part = parts_.emplace_back(Part{.first = nodes() - 1, .layer = layer});
    const double start = depths_.back();
    const int count = cells_in(layer, slowest, cells);
    for (int node = 1; node <= count; ++node) {
      const double even = static_cast<double>(node) / count;
      depths_.push_back(start + layer.thickness * (even - clustering * std::sin(2.0 * pi * even) / (2.0 * pi)));
    }
    part.last = nodes() - 1;

    std::vector<double> knots;
    for (const Table* table : {&layer.conductivity, &layer.heat_capacity}) {
      for (const Table::Point& point : table->points()) knots.push_back(point.first);
    }
    std::ranges::sort(knots);
    knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
    knots.insert(knots.begin(), knots.front() - 1.0);
    for (std::size_t knot = 0; knot < knots.size(); ++knot) {
      const double from = knots[knot];
      const double half = knot + 1 < knots.size() ? 0.5 * (knots[knot + 1] - from) : 1.0;
      const auto slope = [&](const Table& table) { return (table(from + half) - table(from)) / half; };
      part.pieces.push_back({from, layer.conductivity(from), slope(layer.conductivity),
                             layer.conductivity.integral(reference_temperature, from), layer.heat_capacity(from),
                             slope(layer.heat_capacity), layer.heat_capacity.integral(reference_temperature, from)});
    }
  }

  // No steady flow reaches the centre of a solid body. There the middle's area is exact, for a parabola.
  const double back_radius = 1.0 + shape.curvature * depths_.back();  // over the front's
  const bool is_solid = shape.exponent > 0 && back_radius < 1e-9;
  back_area_ = is_solid ? 0.0 : area_at(shape, depths_.back());
  if (shape.exponent > 0 && shape.curvature != 0.0) back_diameter_ = 2.0 * back_radius / std::abs(shape.curvature);
  for (std::size_t node = 0; node + 1 < nodes(); ++node) {
    const double from = depths_[node], to = depths_[node + 1], middle = 0.5 * (from + to);
    cells_.push_back({is_solid ? area_at(shape, middle) / (to - from) : steady_conductance(shape, from, to),
                      volume_between(shape, from, middle), volume_between(shape, middle, to)});
  }
}

int Conduction::cells_for_period(std::span<const Layer> layers, double period, int least) {
  constexpr double for_each_depth = 8.0;  // over which the wave falls to 1/e
  constexpr double most = 1000.0;
  const double wanted = for_each_depth * greatest_slowness(layers) / std::sqrt(period / pi);
  return std::max(least, static_cast<int>(std::min(wanted, most)));
}

double Conduction::volume() const {
  double sum = 0.0;
  for (const Cell& cell : cells_) sum += cell.front_volume + cell.back_volume;
  return sum;
}

/// Calls `visit` with each cell's index and its material's state at the two nodes.
template <class Visit>
void Conduction::for_each_cell(std::span<const double> temperatures, Visit visit) const {
  for (const Part& part : parts_) {
    // Neighbours are near in temperature, so each search goes on from the last.
    auto piece = std::ranges::upper_bound(part.pieces.begin() + 1, part.pieces.end(), temperatures[part.first], {},
                                          &Piece::from) -
                 1;
    const auto local_at = [&](double temperature) {
      while (piece != part.pieces.begin() && temperature < piece->from) --piece;
      while (piece + 1 != part.pieces.end() && temperature >= (piece + 1)->from) ++piece;
      const double rise = temperature - piece->from;
      const double conductivity = piece->conductivity + piece->conductivity_slope * rise;
      const double capacity = piece->capacity + piece->capacity_slope * rise;
      return Local{conductivity, piece->potential + 0.5 * (piece->conductivity + conductivity) * rise, capacity,
                   piece->content + 0.5 * (piece->capacity + capacity) * rise};
    };
    Local near = local_at(temperatures[part.first]);
    for (std::size_t cell = part.first; cell < part.last; ++cell) {
      const Local far = local_at(temperatures[cell + 1]);
      visit(cell, near, far);
      near = far;
    }
  }
}

void Conduction::find_contents(std::span<const double> temperatures, std::span<double> contents) const {
  contents[0] = 0.0;
  for_each_cell(temperatures, [&](std::size_t cell, const Local& near, const Local& far) {
    contents[cell] += cells_[cell].front_volume * near.content;
    contents[cell + 1] = cells_[cell].back_volume * far.content;
  });
}

void Conduction::find_known(std::span<const double> start, std::span<const double> temperatures,
                            std::span<double> known) const {
  find_contents(temperatures, known);
  for (std::size_t node = 0; node < nodes(); ++node) {
    known[node] = start[node] + Stages::weight[0] / Stages::share * (known[node] - start[node]);
  }
}

double Conduction::content(std::span<const double> temperatures) const {
  double sum = 0.0;
  for_each_cell(temperatures, [&](std::size_t cell, const Local& near, const Local& far) {
    sum += cells_[cell].front_volume * near.content + cells_[cell].back_volume * far.content;
  });
  return sum;
}

std::optional<Conduction::Excess> Conduction::beyond_data(std::span<const double> temperatures) const {
  for (std::size_t layer = 0; layer < parts_.size(); ++layer) {
    const Part& part = parts_[layer];
    const auto [coldest, hottest] = std::ranges::minmax(temperatures.subspan(part.first, part.last - part.first + 1));
    if (!has_data_at(part.layer, hottest)) return Excess{layer, hottest};
    if (!has_data_at(part.layer, coldest)) return Excess{layer, coldest};
  }
  return std::nullopt;
}

/// All but what the faces gain.
void Conduction::assemble(std::span<const double> known, double rate, std::span<const double> temperatures,
                          std::span<Row> rows) const {
  rows[0] = {0.0, 0.0, 0.0, rate * known[0]};
  for_each_cell(temperatures, [&](std::size_t index, const Local& near, const Local& far) {
    const Cell& cell = cells_[index];
    const double flow = cell.conductance * (near.potential - far.potential);
    Row& before = rows[index];
    before.centre += cell.conductance * near.conductivity + rate * cell.front_volume * near.capacity;
    before.upper = -cell.conductance * far.conductivity;
    before.shortage -= flow + rate * cell.front_volume * near.content;
    rows[index + 1] = {-cell.conductance * near.conductivity,
                       cell.conductance * far.conductivity + rate * cell.back_volume * far.capacity, 0.0,
                       flow + rate * (known[index + 1] - cell.back_volume * far.content)};
  });
}

Conduction::Flows Conduction::solve(std::span<const double> known, double interval, const FaceCondition& front,
                                    const FaceCondition& back, std::span<double> temperatures) const {
  const std::size_t last = nodes() - 1;
  ByNode<Row> rows(nodes(), boost::container::default_init);
  ByNode<double> changes(nodes(), boost::container::default_init);
  if (front.held) temperatures[0] = *front.held;
  if (back.held) temperatures[last] = *back.held;

  double last_error = std::numeric_limits<double>::infinity();
  int halvings = 0;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    assemble(known, 1.0 / interval, temperatures, {rows.data(), rows.size()});
    const Row bare_back = rows[last];
    const SurfaceGain at_front = gain_of(front, temperatures[0], 0.0);
    const SurfaceGain at_back = gain_of(back, temperatures[last], back_diameter_);
    rows[last].centre += back_area_ * at_back.stiffness;
    rows[last].shortage += back_area_ * at_back.flux;
    if (back.held) rows[last] = {0.0, 1.0, 0.0, 0.0};

    // A step across a peak of heat capacity can overshoot for ever, so one that made things worse is halved.
    double error = front.held ? 0.0 : std::abs(rows[0].shortage + at_front.flux);
    for (std::size_t node = 1; node <= last; ++node) error += std::abs(rows[node].shortage);
    if (!std::isfinite(error)) break;
    if (constexpr int most_halvings = 8; error > last_error && ++halvings <= most_halvings) {
      for (std::size_t node = 0; node <= last; ++node) temperatures[node] -= changes[node] *= 0.5;
      continue;
    }
    last_error = error;
    halvings = 0;

    // Eliminating towards the front leaves there the answer of the whole body.
    for (std::size_t node = last; node > 0; --node) {
      Row& row = rows[node];
      const double inverse = 1.0 / row.centre;
      row.lower *= inverse;
      row.shortage *= inverse;
      rows[node - 1].centre -= rows[node - 1].upper * row.lower;
      rows[node - 1].shortage -= rows[node - 1].upper * row.shortage;
    }
    changes[0] = front.held ? 0.0 : (rows[0].shortage + at_front.flux) / (rows[0].centre + at_front.stiffness);
    for (std::size_t node = 1; node <= last; ++node) {
      changes[node] = rows[node].shortage - rows[node].lower * changes[node - 1];
    }
    double largest = 0.0;
    for (std::size_t node = 0; node <= last; ++node) {
      temperatures[node] += changes[node];
      largest = std::max(largest, std::abs(changes[node]));
    }
    if (largest > settled) continue;
    return {.front = front.held ? -rows[0].shortage : at_front.flux - at_front.stiffness * changes[0],
            .back = back.held ? bare_back.lower * changes[last - 1] - bare_back.shortage
                              : back_area_ * (at_back.flux - at_back.stiffness * changes[last]),
            .slope = rows[0].centre};
  }
  constexpr double none = std::numeric_limits<double>::quiet_NaN();
  std::ranges::fill(temperatures, none);
  return {none, none, none};
}

}  // namespace kilnflow::physics
