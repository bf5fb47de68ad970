#include "solver/models/radiation/smart.hpp"

#include <fmt/format.h>

#include <cmath>

#include "solver/fv/archive.hpp"

namespace kilnflow::solver {
namespace {

constexpr double fading = 1.8 * 1.8 / 3.0;  // the potential's sink over alpha
constexpr double reduction = 0.1;
constexpr double thinnest = 3.0;  // from this optical thickness on, the flux is within 10 % of the exact one

/// With no resistance at the walls themselves, a pocket of pure air would else join them without any.
double least_absorption(const Medium& medium) {
  constexpr double least_thickness = 0.3;
  return medium.spectrum.is_grey() ? 0.0 : least_thickness / medium.enclosure.mean_chord();
}

}  // namespace

Smart::Smart(const Medium& medium, int band)
    : BandSolver(medium, band, band + 1),
      terms_(medium, band, least_absorption(medium), 0.0),
      unbounded_(medium.region.grid.field()),
      potential_(medium.region.grid.field()),
      retention_(medium.region.grid.field()),
      at_surfaces_(medium.enclosure.surfaces().size()) {}

void Smart::declare_unknowns(Context& context) {
  context.add_unknown({.name = "unbounded_radiation", .field = &unbounded_, .floor = faint});
  context.add_unknown({.name = "bounded_radiation", .field = &incident_, .floor = faint});
  context.add_unknown({.name = "radiation_correction", .field = &potential_});
}

void Smart::serialise(Archive& archive) {
  archive.restart_state("smart/retention", retention_.values());
  archive.restart_state("smart/iterations", iterations_);
}

void Smart::guess() {
  BandSolver::guess();
  unbounded_.assign(incident_);
}

/// The conductance from a cell's centre to its face. The distance is shortened by as much as the discrete solution's
/// resistance exceeds that of the true one, exp(-1.5 alpha y), so that a plane wall's flux is exact on any even mesh.
/// A surface that reflects everything is a plane of symmetry.
double Smart::half_cell(const Surface& surface) const {
  if (surface.emissivity == 0.0) return 0.0;
  const BoundaryFace& face = *surface.face;
  const double attenuation = std::sqrt(medium_.spectrum.absorption(first_band())[face.cell] *
                                       medium_.spectrum.extinction(first_band())[face.cell]);
  const double decay = 1.5 * attenuation * face.distance;
  const double shortened = face.distance * (1.0 - decay / (std::sqrt(1.0 + decay * decay) + 1.0));
  return 1.0 / (3.0 * terms_.resisting(face.cell) * shortened);
}

Smart::Exchange Smart::exchange(int /*band*/, std::size_t index) const {
  const Surface& surface = medium_.enclosure.surfaces()[index];
  return {0.5 * surface.emissivity * half_cell(surface), unbounded_[surface.face->cell]};  // eq. 4.29
}

void Smart::set_sink() {
  const Field& gas = medium_.region.gas;
  const Field& absorption = medium_.spectrum.absorption(first_band());
  const Metric volume = medium_.region.grid.volume();
  auto& sink = medium_.work.elliptic.matrix().sink;
  for_each(medium_.region.grid.cells(),
           [&](At at) { sink[at] = strength * gas[at] * absorption[at] * volume(at) + blocked_sink; });
}

void Smart::begin(const Field& value, Field& residual) {
  const Field& gas = medium_.region.gas;
  const Field& absorption = medium_.spectrum.absorption(first_band());
  const Field& emission = medium_.spectrum.emission(first_band());
  const Metric volume = medium_.region.grid.volume();
  for_each(medium_.region.grid.cells(), [&](At at) {
    residual[at] = strength * gas[at] * absorption[at] * volume(at) * (emission[at] - value[at]);
  });
  set_sink();
  terms_.set_links();
  terms_.add_inflow(value, residual);
}

void Smart::hold_at_surfaces() {
  set_sink();
  terms_.set_links();
  for (const Surface& surface : medium_.enclosure.surfaces()) terms_.hold(*surface.face, half_cell(surface));
}

void Smart::add_change(const Field& change, Field& value) const {
  const Field& gas = medium_.region.gas;
  for_each(medium_.region.grid.cells(), [&](At at) { value[at] += gas[at] * change[at]; });
}

/// Eqs. 4.25 and 4.26, and from them the boundary values of eqs. 4.29 and 4.32.
double Smart::solve_unbounded() {
  const int band = first_band();
  const std::span<const Surface> surfaces = medium_.enclosure.surfaces();
  Scratch residual(medium_.work.scratch, Scratch::lasting);
  begin(unbounded_, residual);
  for (std::size_t index = 0; index < surfaces.size(); ++index) {
    const BoundaryFace& face = *surfaces[index].face;
    const double link = half_cell(surfaces[index]);
    residual[face.cell] -= face.area * link * (unbounded_[face.cell] - medium_.spectrum.surface_emission(band, index));
    terms_.hold(face, link * (1.0 - terms_.echo(index, 0.5 * surfaces[index].emissivity * link)));
  }
  const double size = terms_.size(residual);
  medium_.work.solve_elliptic(residual, reduction);
  add_change(residual, unbounded_);

  const double wall_constant = medium_.settings.wall_constant;
  for (std::size_t index = 0; index < surfaces.size(); ++index) {
    const Surface& surface = surfaces[index];
    const double link = half_cell(surface);
    const double conductance = 0.5 * surface.emissivity * link;
    const double change = residual[surface.face->cell];
    const double emission = medium_.spectrum.surface_emission(band, index) + terms_.echo(index, conductance) * change;
    const double flux = link * (unbounded_[surface.face->cell] - emission);
    at_surfaces_[index] = {.flux = 0.5 * surface.emissivity * flux,
                           .incident = emission + 4.0 * (wall_constant - surface.emissivity / 3.0) * flux};
    const double before = unbounded_[surface.face->cell] - change - medium_.spectrum.surface_emission(band, index);
    terms_.leave_imbalance(surface, conductance * before, conductance * change);
  }
  return size;
}

/// By reciprocity, this is the field of a gas of unit emission between cold walls.
void Smart::find_retention() {
  const Field& gas = medium_.region.gas;
  const auto& sink = medium_.work.elliptic.matrix().sink;
  set_sink();
  for_each(medium_.region.grid.cells(), [&](At at) { retention_[at] = gas[at] * sink[at]; });
  hold_at_surfaces();
  medium_.work.solve_elliptic(retention_, 0.01);
  constexpr double least = 1e-4;
  for_each(medium_.region.grid.cells(), [&](At at) { retention_[at] = smaller(larger(retention_[at], least), 1.0); });
}

/// Eqs. 4.33 to 4.35. Most of what the correction takes from a thin gas comes straight back from the walls, as a change
/// in the flux that it corrects. So its matrix counts the retained share alone, and its residual foresees the rest.
double Smart::solve_bounded() {
  const Box& cells = medium_.region.grid.cells();
  const std::span<const Surface> surfaces = medium_.enclosure.surfaces();
  const Field& gas = medium_.region.gas;
  const Metric volume = medium_.region.grid.volume();
  const auto fades = [&](At at) { return fading * gas[at] * terms_.resisting(at) * volume(at); };
  Scratch residual(medium_.work.scratch, Scratch::lasting);
  Scratch mismatch(medium_.work.scratch, Scratch::lasting);
  begin(incident_, residual);
  for_each(cells, [&](At at) {
    mismatch[at] = -fades(at) * potential_[at];
    residual[at] -= mismatch[at];
  });
  terms_.add_inflow(potential_, mismatch);
  for (std::size_t index = 0; index < surfaces.size(); ++index) {
    const BoundaryFace& face = *surfaces[index].face;
    const double diffusing = half_cell(surfaces[index]) * (incident_[face.cell] - at_surfaces_[index].incident);
    residual[face.cell] -= face.area * diffusing;
    mismatch[face.cell] -= face.area * (at_surfaces_[index].flux - diffusing);
  }

  auto& sink = medium_.work.elliptic.matrix().sink;
  for_each(cells, [&](At at) {
    sink[at] = fades(at) * retention_[at] + blocked_sink;
    mismatch[at] += (1.0 - retention_[at]) * residual[at];
  });
  const double size = terms_.size(residual) + terms_.size(mismatch);
  medium_.work.solve_elliptic(mismatch, reduction);
  add_change(mismatch, potential_);
  for_each(cells, [&](At at) { residual[at] += fades(at) * mismatch[at]; });
  hold_at_surfaces();
  medium_.work.solve_elliptic(residual, reduction);
  add_change(residual, incident_);
  return size;
}

double Smart::iterate() {
  constexpr int period = 8;  // the retention only sets the path
  if (iterations_++ % period == 0) find_retention();
  double size = solve_unbounded();
  size += solve_bounded();
  if (!std::isfinite(medium_.region.grid.sum(size))) iterations_ = 0;
  const Field& absorption = medium_.spectrum.absorption(first_band());
  const Field& emission = medium_.spectrum.emission(first_band());
  const auto gain = [&](Index at) { return strength * absorption[at] * (incident_[at] - emission[at]); };
  for_each(medium_.region.grid.cells(), [&](At at) { medium_.gain[at] += gain(at); });
  medium_.region.grid.exchange(along_z, {&incident_, &potential_});
  terms_.leave_imbalance([&](Index at) { return incident_[at] + potential_[at]; }, gain);
  return size;
}

void Smart::add_warnings(std::vector<std::string>& warnings) const {
  const double thickness = medium_.spectrum.mean(medium_.spectrum.absorption(first_band())) * medium_.enclosure.depth();
  if (thickness > thinnest * (1.0 - 1e-6)) return;
  warnings.push_back(
      fmt::format("smart needs an optical thickness of {:g} or more, but here it is {:.3g}, so the radiation to the "
                  "walls comes out too low; use discrete-ordinates",
                  thinnest, thickness));
}

}  // namespace kilnflow::solver
