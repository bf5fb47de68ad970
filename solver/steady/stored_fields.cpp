#include "solver/steady/stored_fields.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

constexpr std::array face_names{"mesh/z", "mesh/r", "mesh/theta"};
constexpr const char* mask_name = "mesh/gas";
constexpr Index most_values_at_once = 1 << 18;  // that a rank reads from another mesh, unless one layer needs more

std::string name_of(const Unknown& unknown) { return "unknowns/" + unknown.name; }

/// Around the circle there are as many faces as cells.
mesh::Triple size_of(const mesh::Faces& faces, std::optional<Direction> normal) {
  mesh::Triple size{};
  for (const Direction direction : mesh::directions) {
    size[direction] =
        static_cast<int>(faces[direction].size()) - (direction == normal && direction != along_theta ? 0 : 1);
  }
  return size;
}

Archive::Block block_of(const Grid& grid, double* values, std::optional<Direction> normal) {
  return {.whole = size_of(grid.all_faces(), normal),
          .start = {grid.start(along_z), grid.start(along_r), grid.start(along_theta)},
          .box = normal ? grid.faces(*normal) : grid.cells(),
          .values = values};
}

struct Share {
  int node;  // of the stored mesh
  double weight;
};
using Shares = std::vector<Share>;

/// Linear between the nodes, and constant beyond them.
Shares shares_along_line(const std::vector<double>& nodes, double position) {
  const int last = static_cast<int>(nodes.size()) - 1;
  const int above = static_cast<int>(std::ranges::upper_bound(nodes, position) - nodes.begin());
  if (above == 0 || above > last) return {{std::min(above, last), 1.0}};
  const double weight = (position - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  return {{above - 1, 1.0 - weight}, {above, weight}};
}

/// The nodes repeat after the period.
Shares shares_around(std::vector<double> nodes, double period, double position) {
  const int count = static_cast<int>(nodes.size());
  nodes.push_back(nodes.front() + period);
  Shares shares = shares_along_line(nodes, position - period * std::floor((position - nodes.front()) / period));
  for (Share& share : shares) share.node %= count;
  return shares;
}

/// For each of a block's nodes along one direction.
std::vector<Shares> shares_of(const mesh::Faces& stored, const Grid& grid, const Archive::Block& target,
                              Direction direction, std::optional<Direction> normal) {
  const bool on_faces = direction == normal;
  const std::vector<double>& from = stored[direction];
  const std::vector<double>& to = grid.all_faces()[direction];
  const auto node = [&](const std::vector<double>& faces, int index) {
    return on_faces ? faces[index] : 0.5 * (faces[index] + faces[index + 1]);
  };
  const int count = size_of(stored, normal)[direction];
  std::vector<double> nodes(count);
  for (int index = 0; index < count; ++index) nodes[index] = node(from, index);

  std::vector<Shares> all(target.box.count(direction));
  for (int index = 0; index < std::ssize(all); ++index) {
    const double position = node(to, target.start[direction] + index);
    if (direction != along_theta) {
      all[index] = shares_along_line(nodes, position * from.back() / to.back());
    } else if (target.whole[along_theta] > 1) {
      all[index] = shares_around(nodes, from.back(), position);
    } else {
      for (int other = 0; other < count; ++other)
        all[index].push_back({other, (from[other + 1] - from[other]) / from.back()});
    }
  }
  return all;
}

/// Reads the stored layers in batches, so that a fine mesh costs a coarse one little memory. Stored values in solids
/// are left out wherever others are at hand.
void interpolate(Archive& archive, const mesh::Faces& stored, const Grid& grid, const Unknown& unknown) {
  const Archive::Block target = block_of(grid, unknown.field->data(), unknown.normal);
  std::array<std::vector<Shares>, 3> shares;
  for (const Direction direction : mesh::directions) {
    shares[direction] = shares_of(stored, grid, target, direction, unknown.normal);
  }
  Archive::Block source{.whole = size_of(stored, unknown.normal)};
  const Index layer = Index{source.whole[along_r]} * source.whole[along_theta];
  const int layers = target.box.count(along_z);
  const auto end_of = [&](int z) { return shares[along_z][z].back().node + 1; };
  std::vector<double> values;
  std::vector<double> gas;
  for (int first = 0, end = 1; first < layers; first = end++) {
    const int lowest = source.start[along_z] = shares[along_z][first].front().node;
    while (end < layers && (end_of(end) - lowest) * layer <= most_values_at_once) ++end;
    source.box = {.high = {end_of(end - 1) - lowest, source.whole[along_r], source.whole[along_theta]},
                  .stride = {layer, 1, source.whole[along_r]}};
    values.resize(source.box.size());
    source.values = values.data();
    if (!archive.block(name_of(unknown), source)) return;
    gas.assign(values.size(), 1.0);
    source.values = gas.data();
    if (!unknown.normal) archive.block(mask_name, source);

    target.box.slab(along_z, first, end - first).visit([&](At at) {
      constexpr double weight_of_solids = 1e-9;
      double sum = 0.0;
      double weights = 0.0;
      for (const Share& z : shares[along_z][at.z]) {
        for (const Share& theta : shares[along_theta][at.theta]) {
          for (const Share& r : shares[along_r][at.r]) {
            const Index place = source.box.at(z.node - lowest, r.node, theta.node);
            const double weight = z.weight * theta.weight * r.weight * larger(gas[place], weight_of_solids);
            sum += weight * values[place];
            weights += weight;
          }
        }
      }
      target.values[at] = sum / weights;
    });
  }
}

}  // namespace

void store_fields(const Level& level, Archive& archive) {
  const Grid& grid = level.grid();
  mesh::Faces faces = grid.all_faces();
  for (const Direction direction : mesh::directions) archive.numbers(face_names[direction], faces[direction]);
  if (level.region().has_solids()) {
    archive.block(mask_name, block_of(grid, const_cast<double*>(level.region().gas.data()), std::nullopt));
  }
  for (const Unknown& unknown : level.unknowns()) {
    archive.block(name_of(unknown), block_of(grid, unknown.field->data(), unknown.normal));
  }
}

std::optional<mesh::Faces> stored_mesh(Archive& archive) {
  mesh::Faces faces;
  for (const Direction direction : mesh::directions) {
    if (!archive.numbers(face_names[direction], faces[direction]) || faces[direction].size() < 2) return std::nullopt;
  }
  return faces;
}

void load_fields(Level& level, Archive& archive) {
  const Grid& grid = level.grid();
  const mesh::Faces stored = stored_mesh(archive).value();
  if (!std::ranges::all_of(level.unknowns(), [&](const Unknown& unknown) { return archive.has(name_of(unknown)); })) {
    level.guess();
  }
  for (const Unknown& unknown : level.unknowns()) {
    if (stored == grid.all_faces()) {
      archive.block(name_of(unknown), block_of(grid, unknown.field->data(), unknown.normal));
    } else {
      interpolate(archive, stored, grid, unknown);
    }
  }
}

}  // namespace kilnflow::solver
