#pragma once

#include <cmath>

#include "solver/models/radiation/band_solver.hpp"

namespace kilnflow::solver {

/// The terms that the diffusion problems of P1 and SMART share, in one band. The flux is -grad(value) / 3 kappa.
class BandDiffusion {
 public:
  /// Radiation diffuses as if the gas absorbed at least `least_absorption`, and along z `transport_opacity` more.
  BandDiffusion(const Medium& medium, int band, double least_absorption, double transport_opacity)
      : medium_(medium), band_(band), least_absorption_(least_absorption), transport_opacity_(transport_opacity) {}

  [[nodiscard]] double resisting(Index cell) const {
    return larger(medium_.spectrum.extinction(band_)[cell], least_absorption_);
  }
  [[nodiscard]] double transport_opacity() const { return transport_opacity_ + least_absorption_; }

  /// Sets the links of the workspace's matrix, with none on the boundary.
  void set_links() const {
    const Grid& grid = medium_.region.grid;
    const Field& extinction = medium_.spectrum.extinction(band_);
    for (const Direction normal : grid.resolved()) {
      const Index step = grid.stride(normal);
      const Grid::Metrics metrics = grid.along(normal);
      const OpenArea open_area = medium_.region.open_area(normal);
      auto& link = medium_.work.elliptic.matrix().link[normal];
      const double least = least_absorption_;
      const double transport_opacity = normal == along_z ? transport_opacity_ : 0.0;
      for_each(grid.cells().grown(normal, 0, 1), [&, least, transport_opacity](At at) {
        const double in_series = blend(extinction[at], extinction[at - step], metrics.upper_share(at));
        link[at] =
            open_area(at) * metrics.inverse_path(at) / (3.0 * (larger(in_series, least) + transport_opacity) + tiny);
      });
    }
  }

  /// Adds what diffuses into each cell. Call it after `set_links` and before `hold`.
  void add_inflow(const Field& value, Field& residual) const {
    const Grid& grid = medium_.region.grid;
    for (const Direction normal : grid.resolved()) {
      const Index step = grid.stride(normal);
      const auto& link = medium_.work.elliptic.matrix().link[normal];
      for_each(grid.cells(), [&](At at) {
        residual[at] += link[at] * (value[at - step] - value[at]) + link[at + step] * (value[at + step] - value[at]);
      });
    }
  }

  /// Puts a boundary's conductance per unit area into the matrix.
  void hold(const BoundaryFace& face, double conductance) const {
    Conductances& matrix = medium_.work.elliptic.matrix();
    if (face.on_solid) {
      matrix.sink[face.cell] += face.area * conductance;
    } else {
      matrix.link[face.normal][face.face] += face.area * conductance;
    }
  }

  /// The share of a gain in this band that a surface emits again in the same band, given the band's conductance.
  [[nodiscard]] double echo(std::size_t index, double conductance) const {
    const Surface& surface = medium_.enclosure.surfaces()[index];
    return surface.following * conductance * medium_.spectrum.surface_share(band_, index) /
           (surface.conductance + tiny);
  }

  /// Leaves unsettled, layer by layer, what a rough solve has left of the band's balance, but for the surfaces.
  /// `value(at)` diffuses, and needs its halos; the gas gains `gain(at)` per unit volume.
  template <class Value, class Gain>
  void leave_imbalance(Value value, Gain gain) const {
    const Grid& grid = medium_.region.grid;
    const Index step = grid.stride(along_z);
    const Metric volume = grid.volume();
    const OpenArea open_area = medium_.region.open_area(along_z);
    const OpenArea open_above = open_area.shifted(along_z, 1);
    const auto& link = medium_.work.elliptic.matrix().link[along_z];
    const auto flow = [&](Index face) { return link[face] * (value(face - step) - value(face)); };
    for (int z = 0; z < grid.cells().count(along_z); ++z) {
      medium_.unsettled[grid.start(along_z) + z] += sum_over(grid.cells().slab(along_z, z), [&](At at) {
        return open_area.mask(at) * flow(at) - open_above.mask(at) * flow(at + step) -
               medium_.region.gas[at] * volume(at) * gain(at);
      });
    }
  }

  /// The same for one surface, which took `flux` before the solve. Of the `rise` since, it emits some again.
  void leave_imbalance(const Surface& surface, double flux, double rise) const {
    medium_.leave_unsettled(surface.face->cell, -surface.face->area * (flux + (1.0 - surface.following) * rise));
  }

  [[nodiscard]] double size(const Field& residual) const {
    return sum_over(medium_.region.grid.cells(), [&](At at) { return std::abs(residual[at]); });
  }

 private:
  Medium medium_;
  int band_;
  double least_absorption_;
  double transport_opacity_;
};

}  // namespace kilnflow::solver
