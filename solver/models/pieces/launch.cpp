#include "solver/models/pieces/launch.hpp"

#include <algorithm>
#include <cmath>

#include "mesh/gather.hpp"
#include "solver/domain/inflow.hpp"

namespace kilnflow::solver {
namespace {

struct Opening {
  Point low;  // corners; along the normal both lie just inside the gas
  Point high;
  std::array<double, 3> velocity;  // of the fuel, along z, r and theta
  double mass_flow;
  double fluctuation;  // of each component of the gas's velocity, over its speed
  Direction normal;

  [[nodiscard]] std::pair<double, double> ring() const { return {low[along_z], low[along_r]}; }
};

/// The faces of an inlet on all ranks, ring by ring.
std::vector<Opening> openings_of(const Region& region, const Patch<Inlet>& patch, const Carried& carried) {
  const Grid& grid = region.grid;
  std::vector<Opening> own;
  for (std::size_t index = 0; index < patch.owned_count; ++index) {
    const BoundaryFace& face = patch.near[index];
    const Entering& gas = patch.entering[index];
    if (!(gas.mass_flow > 0.0)) continue;
    Opening& opening =
        own.emplace_back(Opening{.velocity = particle_velocity(region.problem, grid, patch, index, carried),
                                 .mass_flow = gas.mass_flow,
                                 .fluctuation = std::sqrt(2.0 / 3.0 * gas.k) / std::abs(gas.velocity[face.normal]),
                                 .normal = face.normal});
    for (const Direction direction : mesh::directions) {
      const int place = grid.start(direction) + face.cell.along(direction);
      opening.low[direction] = grid.all_faces()[direction][place];
      opening.high[direction] = grid.all_faces()[direction][place + 1];
    }
    const double inside = std::lerp(opening.low[face.normal], opening.high[face.normal], 0.5 + 0.499 * face.outward);
    opening.low[face.normal] = opening.high[face.normal] = inside;
  }
  std::vector<Opening> all = mesh::gather_all(own, grid.communicator());
  std::ranges::sort(all, {}, &Opening::low);
  return all;
}

/// The opening at a share of the flow through some. The share becomes that within the one found.
const Opening& opening_at(std::span<const Opening> openings, double& share) {
  double total = 0.0;
  for (const Opening& opening : openings) total += opening.mass_flow;
  double left = share * total;
  const Opening* found = openings.data();
  for (; found != &openings.back() && left > found->mass_flow; ++found) left -= found->mass_flow;
  share = std::min(left / found->mass_flow, 1.0);
  return *found;
}

/// From four numbers between 0 and 1: across the inlet, around it, and the size and the bearing of the deflection.
physics::Flight start_at(std::span<const Opening> openings, std::array<double, 4> draw, double sector) {
  const Opening& first = opening_at(openings, draw[0]);
  const std::span<const Opening> ring(std::ranges::lower_bound(openings, first.ring(), {}, &Opening::ring),
                                      std::ranges::upper_bound(openings, first.ring(), {}, &Opening::ring));
  const double across = (static_cast<double>(&first - ring.data()) + draw[0]) / static_cast<double>(ring.size());
  double copy = 0.0;
  double around = std::modf(draw[1] * std::round(full_turn / sector), &copy);
  const Opening& opening = opening_at(ring, around);
  const double radius = std::sqrt(std::lerp(square(opening.low[along_r]), square(opening.high[along_r]), across));
  const double theta = copy * sector + std::lerp(opening.low[along_theta], opening.high[along_theta], around);

  // Pieces leave a pipe at angles that are spread as the gas's own fluctuations are (Box and Muller 1958).
  std::array<double, 3> velocity = opening.velocity;
  const double sideways =
      std::abs(velocity[opening.normal]) * opening.fluctuation * std::sqrt(-2.0 * std::log1p(-draw[2]));
  velocity[(opening.normal + 1) % 3] += sideways * std::cos(full_turn * draw[3]);
  velocity[(opening.normal + 2) % 3] += sideways * std::sin(full_turn * draw[3]);
  const double cosine = std::cos(theta);
  const double sine = std::sin(theta);
  return {{radius * cosine, radius * sine, std::lerp(opening.low[along_z], opening.high[along_z], across)},
          {velocity[along_r] * cosine - velocity[along_theta] * sine,
           velocity[along_r] * sine + velocity[along_theta] * cosine, velocity[along_z]}};
}

/// Kronecker's sequence on the powers of the root of x^5 = x + 1, of which no two fall in step.
std::array<double, 4> even_draw(int number) {
  constexpr double root = 1.1673039782614187;
  std::array<double, 4> draw{};
  double stride = 1.0;
  for (double& each : draw) each = std::fmod(0.5 + number * (stride /= root), 1.0);
  return draw;
}

}  // namespace

std::vector<Launch> launch_pieces(const Region& region, const std::vector<const physics::Fuel*>& fuels, int tracks) {
  std::vector<Launch> launches;
  for (const Patch<Inlet>& patch : region.inlets) {
    for (const Carried& carried : patch.condition->carries) {
      const auto fuel = std::ranges::find(fuels, carried.fuel.get());
      if (fuel == fuels.end() || !(carried.mass_flow > 0.0)) continue;
      const std::vector<Opening> openings = openings_of(region, patch, carried);
      for (int track = 0; track < tracks && !openings.empty(); ++track) {
        launches.push_back({.fuel = static_cast<std::size_t>(fuel - fuels.begin()),
                            .boundary = patch.boundary,
                            .mass_flow = carried.mass_flow / tracks,
                            .diameter = carried.fuel->sizes.size_at(1.0 - (track + 0.5) / tracks),
                            .temperature = carried.temperature.value_or(patch.condition->stream.temperature),
                            .flight = start_at(openings, even_draw(track), region.problem.mesh.sector)});
      }
    }
  }
  return launches;
}

}  // namespace kilnflow::solver
