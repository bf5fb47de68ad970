#include "solver/models/radiation/p1.hpp"

namespace kilnflow::solver {
namespace {

/// A weak grey gas would diffuse through a long tube almost without resistance, where in truth the side walls stop each
/// ray. So their confinement is added to its absorption, as in Bosanquet's formula for gases in pores.
BandDiffusion terms_of(const Medium& medium, int band) {
  if (medium.spectrum.is_grey()) return {medium, band, 0.0, 0.0};
  constexpr double least_thickness = 0.01;  // keeps the diffusivity of pure air finite
  return {medium, band, least_thickness / medium.enclosure.mean_chord(), medium.enclosure.confinement()};
}

}  // namespace

P1::P1(const Medium& medium, int band)
    : BandSolver(medium, band, band + 1),
      terms_(terms_of(medium, band)),
      arrived_(medium.enclosure.surfaces().size()) {}

void P1::declare_unknowns(Context& context) {
  const std::string suffix = first_band() == 0 ? "" : std::string{'_', static_cast<char>('0' + first_band())};
  context.add_unknown(
      {.name = "incident_radiation" + suffix, .field = &incident_, .floor = 0.0, .range = Unknown::Range::positive});
}

/// Marshak's condition in series with the half cell.
P1::Exchange P1::exchange(int /*band*/, std::size_t index) const {
  const Surface& surface = medium_.enclosure.surfaces()[index];
  const double thickness = terms_.resisting(surface.face->cell) * surface.face->distance;
  return {surface.emissivity / (2.0 * (2.0 - surface.emissivity) + 3.0 * thickness * surface.emissivity),
          incident_[surface.face->cell]};
}

double P1::iterate() {
  const Grid& grid = medium_.region.grid;
  const int band = first_band();
  const std::span<const Surface> surfaces = medium_.enclosure.surfaces();
  const Field& gas = medium_.region.gas;
  const Field& absorption = medium_.spectrum.absorption(band);
  const Field& emission = medium_.spectrum.emission(band);
  const Metric volume = grid.volume();
  Conductances& matrix = medium_.work.elliptic.matrix();
  Scratch residual(medium_.work.scratch, Scratch::lasting);
  for_each(grid.cells(), [&](At at) {
    const double absorbing = gas[at] * absorption[at] * volume(at);
    matrix.sink[at] = absorbing + blocked_sink;
    residual[at] = absorbing * (emission[at] - incident_[at]);
  });
  terms_.set_links();
  terms_.add_inflow(incident_, residual);
  for (std::size_t index = 0; index < surfaces.size(); ++index) {
    const BoundaryFace& face = *surfaces[index].face;
    const auto [conductance, arriving] = exchange(band, index);
    residual[face.cell] -= face.area * conductance * (arriving - medium_.spectrum.surface_emission(band, index));
    arrived_[index] = arriving;
    terms_.hold(face, conductance * (1.0 - terms_.echo(index, conductance)));
  }

  const double size = terms_.size(residual);
  medium_.work.solve_elliptic(residual, 0.2);
  Field& gain = medium_.gain;
  for_each(grid.cells(), [&](At at) {
    incident_[at] = changed<Unknown::Range::positive>(incident_[at], gas[at] * residual[at]);
    gain[at] += absorption[at] * (incident_[at] - emission[at]);
  });
  leave_imbalance();
  return size;
}

void P1::leave_imbalance() {
  const int band = first_band();
  const Field& absorption = medium_.spectrum.absorption(band);
  const Field& emission = medium_.spectrum.emission(band);
  medium_.region.grid.exchange(along_z, {&incident_});
  terms_.leave_imbalance([&](Index at) { return incident_[at]; },
                         [&](Index at) { return absorption[at] * (incident_[at] - emission[at]); });
  for (std::size_t index = 0; index < arrived_.size(); ++index) {
    const auto [conductance, arriving] = exchange(band, index);
    terms_.leave_imbalance(medium_.enclosure.surfaces()[index],
                           conductance * (arrived_[index] - medium_.spectrum.surface_emission(band, index)),
                           conductance * (arriving - arrived_[index]));
  }
}

}  // namespace kilnflow::solver
