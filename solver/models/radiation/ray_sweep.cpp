#include "solver/models/radiation/ray_sweep.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

using Pack = Rays::Pack;

constexpr int inner = -1;
constexpr int blocked = -2;

template <class Function>
KILNFLOW_VECTORISED void vectorised(const Function function) {
  function();
}

}  // namespace

RaySweep::RaySweep(const Region& region, const Enclosure& enclosure, int order)
    : region_(region),
      order_(order),
      half_(order / 2),
      theta_signs_(region.grid.resolved().size() == 3 ? 2 : 1),
      passages_(region, theta_signs_ * order, half_),
      edges_of_(region.gas.size(), inner) {
  const physics::Quadrature quadrature(order);
  double turned_in = 0.0;
  for (const auto& [radial, tangential, turning] : quadrature.wedges) {
    const double overshoot = wedges_.empty() ? 0.0 : 1.0;  // nothing enters the first, to extrapolate from
    wedges_.push_back({std::abs(radial), tangential, turned_in + overshoot * turning, overshoot});
    turned_in = turning;
  }
  for (int first = 0; first < half_; first += Rays::lanes) {
    Bundle& bundle = bundles_.emplace_back();
    for (int lane = 0; lane < Rays::lanes; ++lane) {  // spare lanes repeat the last cone, without weight
      const physics::Quadrature::Cone& cone = quadrature.cones[std::min(first + lane, half_ - 1)];
      bundle.weight.pack[lane] = first + lane < half_ ? cone.weight / (2.0 * theta_signs_ * order) : 0.0;
      bundle.axial.pack[lane] = cone.axial;
      bundle.lateral.pack[lane] = cone.lateral;
    }
    for (const Wedge& wedge : wedges_) {
      bundle.flux[along_z].push_back({bundle.weight.pack * bundle.axial.pack});
      bundle.flux[along_r].push_back({bundle.weight.pack * bundle.lateral.pack * wedge.radial});
      bundle.flux[along_theta].push_back({bundle.weight.pack * bundle.lateral.pack * wedge.tangential});
    }
  }

  const Box& cells = region.grid.cells();
  cells.visit([&](At cell) { edges_of_[cell] = region.gas[cell] == 0.0 ? blocked : inner; });
  find_surfaces(enclosure);
  int index = 0;
  for (const RayPassage& passage : passages_.list())
    edges_at(passage.cell).faces[passage.normal][passage.side].passage = index++;

  const std::size_t radial = cells.count(along_r);
  fronts_[along_z].resize(radial * cells.count(along_theta) * order);
  fronts_[along_r].resize(half_);
  fronts_[along_theta].resize(radial * order);
  turned_.resize(radial);
}

RaySweep::Edges& RaySweep::edges_at(const At& cell) {
  if (edges_of_[cell] == inner) {
    edges_of_[cell] = static_cast<int>(edges_.size());
    edges_.emplace_back();
  }
  return edges_[edges_of_[cell]];
}

double RaySweep::gain(int bundle, const RayPassage& passage, const Rays* these, const Rays* those) const {
  const bool radial = passage.normal == along_r;
  const Rays* flux = &bundles_[bundle].flux[passage.normal][radial && passage.side == 0 ? half_ : 0];
  const int run = radial ? half_ : order_;
  Pack sum{};
  for (int first = 0; first < passages_.rays(); first += run) {
    for (int ray = 0; ray < run; ++ray) sum += flux[ray].pack * (these[first + ray].pack - those[first + ray].pack);
  }
  return passage.area * total(sum);
}

inline void RaySweep::enter(const Problem& problem, const Heading& heading, const Edges& edges,
                            const Fronts& fronts) const {
  for (const Direction normal : mesh::directions) {
    const auto [surface, passage] = edges.faces[normal][heading.entry[normal]];
    if (surface >= 0) {
      std::fill_n(fronts[normal], half_, Rays{Pack{} + problem.sent[surface]});
    } else if (passage >= 0) {
      std::copy_n(&problem.entering[Index{passage} * passages_.rays() + heading.place[normal]], half_, fronts[normal]);
    }
  }
}

inline void RaySweep::leave(const Bundle& bundle, const Problem& problem, const Heading& heading, const Edges& edges,
                            const Fronts& fronts) {
  for (const Direction normal : mesh::directions) {
    const auto [surface, passage] = edges.faces[normal][1 - heading.entry[normal]];
    if (surface >= 0) {
      const Rays* flux = &bundle.flux[normal][heading.first_wedge];
      Pack sum{};
      for (int wedge = 0; wedge < half_; ++wedge) sum += flux[wedge].pack * fronts[normal][wedge].pack;
      problem.arriving[surface] += 4.0 * total(sum);
    } else if (passage >= 0) {
      std::copy_n(fronts[normal], half_,
                  &passages_.leaving()[Index{passage} * passages_.rays() + heading.place[normal]]);
    }
  }
}

/// The balance of one cell, for half of the wedges. What leaves through a face is  I + w (I - what entered opposite),
/// where w is that direction's share of all that removes rays from the cell. So the scheme is the diamond along a thin
/// cell's short side, and tends to the upwind step where the diamond would oscillate. Theta has no part in the other
/// two shares, so that a symmetric case gives the same answer with any number of cells around.
template <bool around>
inline void RaySweep::cross(const Bundle& bundle, const Problem& problem, const Heading& heading, const At& cell) {
  const int edges = edges_of_[cell];
  if (edges == blocked) return;
  const Grid& grid = region_.grid;
  const Index ring = Index{cell.r} * order_ + heading.first_wedge;
  const Fronts fronts{&fronts_[along_z][Index{cell.theta} * grid.cells().count(along_r) * order_ + ring],
                      fronts_[along_r].data(), &fronts_[along_theta][ring]};
  if (edges != inner) {
    enter(problem, heading, edges_[edges], fronts);
    if (edges_[edges].cut >= 0) [[unlikely]] {
      cross_cut(bundle, problem, heading, cell, cuts_[edges_[edges].cut], fronts);
      return leave(bundle, problem, heading, edges_[edges], fronts);
    }
  }

  // All are per unit of the cell's length and angle.
  const mesh::Axis& radius = grid.axis(along_r);
  const bool outwards = heading.entry[along_r] == 0;
  const double width = radius.width[cell.r];
  const double section = radius.centres.position[cell.r] * width;
  const double absorbing = problem.absorption[cell] * section;
  const double emitted = absorbing * problem.emission[cell];
  const Pack axial = bundle.axial.pack * (section * grid.axis(along_z).inverse_width[cell.z]);
  const Pack entry = bundle.lateral.pack * radius.faces.position[cell.r + (outwards ? 0 : 1)];
  const Pack exit = bundle.lateral.pack * radius.faces.position[cell.r + (outwards ? 1 : 0)];
  const Pack turning = bundle.lateral.pack * width;
  const Pack flank = turning * (around ? grid.chords().inverse_width[cell.theta] : 0.0);
  const Pack straight = absorbing + axial;

  Pack turned = outwards ? turned_[cell.r].pack : Pack{};
  Pack sum{};
  const Wedge* wedges = &wedges_[heading.first_wedge];
  const int count = half_;
  for (int ray = 0; ray < count; ++ray) {
    const Wedge wedge = wedges[ray];
    const Pack from_z = fronts[along_z][ray].pack;
    const Pack from_r = fronts[along_r][ray].pack;
    const Pack radial = entry * wedge.radial;
    const Pack inverse = 1.0 / (straight + radial);
    const Pack share_z = axial * inverse;
    const Pack share_r = radial * inverse;
    const Pack link_z = axial + share_z * axial;
    const Pack link_r = radial + share_r * (exit * wedge.radial);
    const Pack link_turn = turning * wedge.turning;
    Pack removal = (absorbing + link_turn) + (link_z + link_r);
    Pack supply = emitted + link_z * from_z + link_r * from_r;
    [[maybe_unused]] Pack share_theta{};
    if constexpr (around) {
      const Pack tangential = flank * wedge.tangential;
      share_theta = tangential / (straight + radial + tangential);
      const Pack link_theta = tangential + share_theta * tangential;
      removal += link_theta;
      supply += link_theta * fronts[along_theta][ray].pack;
    }
    const Pack intensity = (supply + link_turn * turned) * (1.0 / removal);
    if constexpr (around) {
      fronts[along_theta][ray].pack = intensity + share_theta * (intensity - fronts[along_theta][ray].pack);
    }
    fronts[along_z][ray].pack = intensity + share_z * (intensity - from_z);
    fronts[along_r][ray].pack = intensity + share_r * (intensity - from_r);
    turned = intensity * (1.0 + wedge.overshoot) - turned * wedge.overshoot;
    sum += intensity;
  }
  turned_[cell.r].pack = turned;
  problem.incident[cell] += total(sum * bundle.weight.pack);
  if (edges != inner) leave(bundle, problem, heading, edges_[edges], fronts);
}

template <bool around>
inline void RaySweep::run_quarter(const Bundle& bundle, const Problem& problem, int z_entry, int theta_entry) {
  const Box cells = region_.grid.cells();
  const auto in_turn = [&](Direction direction, int entry, int step) {
    return entry == 0 ? step : cells.count(direction) - 1 - step;
  };
  for (int layer = 0; layer < cells.count(along_z); ++layer) {
    for (int slice = 0; slice < cells.count(along_theta); ++slice) {
      for (const int r_entry : {1, 0}) {
        const int first = r_entry == 1 ? 0 : half_;
        const Heading heading{.entry = {z_entry, r_entry, theta_entry},
                              .place = {theta_entry * order_ + first, (z_entry * theta_signs_ + theta_entry) * half_,
                                        z_entry * order_ + first},
                              .first_wedge = first};
        for (int ring = 0; ring < cells.count(along_r); ++ring) {
          cross<around>(bundle, problem, heading,
                        cells.at(in_turn(along_z, z_entry, layer), in_turn(along_r, r_entry, ring),
                                 in_turn(along_theta, theta_entry, slice)));
        }
      }
    }
  }
}

void RaySweep::run(int bundle, const Problem& problem) {
  for (int z_entry = 0; z_entry < 2; ++z_entry) {
    if (theta_signs_ == 1) {
      vectorised([&] { run_quarter<false>(bundles_[bundle], problem, z_entry, 0); });
      continue;
    }
    for (int theta_entry = 0; theta_entry < 2; ++theta_entry) {
      vectorised([&] { run_quarter<true>(bundles_[bundle], problem, z_entry, theta_entry); });
    }
  }
}

}  // namespace kilnflow::solver
