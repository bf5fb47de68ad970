#include "solver/models/radiation/ordinates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/fv/archive.hpp"

namespace kilnflow::solver {

Ordinates::Ordinates(const Medium& medium, int first_band, int end_band)
    : BandSolver(medium, first_band, end_band),
      sweep_(medium.region, medium.enclosure, medium.settings.order),
      swept_(medium.region.grid.field()),
      sent_(medium.enclosure.surfaces().size()),
      arrived_(sent_.size()) {
  bands_.resize(end_band - first_band);
  for (Band& band : bands_) {
    band.arriving.resize(sent_.size());
    if (!medium.spectrum.scattering().empty()) band.scattered = medium.region.grid.field();
    for (int bundle = 0; bundle < sweep_.bundles(); ++bundle)
      band.entering.emplace_back(sweep_.passages().leaving().size());
  }
  // The directions may find more area than a wall has, above all on steps, which see each other. With this emissivity
  // it has its true surface resistance, (1 - emissivity) / (emissivity area).
  for (const Surface& surface : medium.enclosure.surfaces()) {
    const double area = sweep_.exposed_area(face_area_.size());
    const double absorbing = surface.emissivity * surface.face->area;
    face_area_.push_back(area);
    face_emissivity_.push_back(absorbing / (absorbing + (1.0 - surface.emissivity) * area + tiny));
  }
}

void Ordinates::declare_unknowns(Context& context) {
  context.add_unknown({.name = "incident_radiation", .field = &incident_, .floor = faint});
}

void Ordinates::serialise(Archive& archive) {
  archive.restart_state("ordinates/swept", swept_.values());
  for (std::size_t band = 0; band < bands_.size(); ++band) {
    archive.restart_state(fmt::format("ordinates/arriving_{}", band), bands_[band].arriving);
    if (!bands_[band].scattered.empty())
      archive.restart_state(fmt::format("ordinates/scattered_{}", band), bands_[band].scattered.values());
    for (std::size_t bundle = 0; bundle < bands_[band].entering.size(); ++bundle) {
      archive.restart_state(fmt::format("ordinates/entering_{}_{}", band, bundle), bands_[band].entering[bundle]);
    }
  }
}

Ordinates::Exchange Ordinates::exchange(int band, std::size_t index) const {
  const double area = medium_.enclosure.surfaces()[index].face->area;
  return {0.25 * face_emissivity_[index] * face_area_[index] / (area + tiny),
          bands_[band - first_band()].arriving[index]};
}

Ordinates::Diffusion Ordinates::diffusion() const {
  constexpr double least_thickness = 0.01;
  return {.transport_opacity = medium_.enclosure.confinement() + least_thickness / medium_.enclosure.mean_chord(),
          .least_path = 0.75};
}

void Ordinates::forget() {
  swept_.fill(0.0);
  for (Band& band : bands_) {
    std::ranges::fill(band.arriving, 0.0);
    band.scattered.fill(0.0);
    for (std::vector<Rays>& rays : band.entering) std::ranges::fill(rays, Rays{});
  }
}

void Ordinates::follow_incident() {
  const Spectrum& spectrum = medium_.spectrum;
  const auto change = [&](int band, Index cell) {
    double carried = tiny;
    for (int other = first_band(); other < end_band(); ++other) carried += spectrum.emission(other)[cell];
    const double share = spectrum.emission(band)[cell] / carried;
    return std::isnan(share) ? 0.0 : share * (incident_[cell] - swept_[cell]);  // the cell may have no temperature
  };
  const std::span<const Surface> surfaces = medium_.enclosure.surfaces();
  const int rays = sweep_.passages().rays();
  Scratch rise_by_emission(medium_.work.scratch);
  if (!spectrum.scattering().empty()) {
    rise_by_emission.fill(tiny);
    for (int band = first_band(); band < end_band(); ++band) {
      const Field& emission = spectrum.emission(band);
      for_all(emission.size(), [&](Index at) { rise_by_emission[at] += emission[at]; });
    }
    for_all(swept_.size(),
            [&](Index at) { rise_by_emission[at] = (incident_[at] - swept_[at]) / rise_by_emission[at]; });
  }
  for (int band = first_band(); band < end_band(); ++band) {
    Band& stored = bands_[band - first_band()];
    for (std::size_t index = 0; index < surfaces.size(); ++index) {
      stored.arriving[index] += change(band, surfaces[index].face->cell);
    }
    if (!stored.scattered.empty()) {
      const Field& emission = spectrum.emission(band);
      for_each(medium_.region.grid.cells(), [&](At at) {
        const double part = emission[at] * rise_by_emission[at];
        stored.scattered[at] += std::isnan(part) ? 0.0 : part;
      });
    }
    for (std::vector<Rays>& entering : stored.entering) {
      Rays* next = entering.data();
      for (const RayPassage& passage : sweep_.passages().list()) {
        const double rise = change(band, passage.cell);
        for (int ray = 0; ray < rays; ++ray) (next++)->pack += rise;
      }
    }
  }
  swept_.assign(incident_);
}

void Ordinates::update() {
  medium_.region.fill_ghosts({&incident_});
  // After a step back the stored rays belong to a state that failed.
  const Field& gas = medium_.region.gas;
  const double unexplained = sum_over(medium_.region.grid.cells(), [&](At at) {
    return gas[at] * (std::abs(incident_[at] - swept_[at]) - std::abs(incident_[at]));
  });
  const auto is_finite = [](const Band& band) {
    return std::isfinite(std::accumulate(band.arriving.begin(), band.arriving.end(), 0.0));
  };
  if (!(unexplained <= 0.0) || !std::ranges::all_of(bands_, is_finite)) forget();
  follow_incident();
}

double Ordinates::sweep(int band) {
  const Box& cells = medium_.region.grid.cells();
  const std::span<const Surface> surfaces = medium_.enclosure.surfaces();
  const Field& absorption = medium_.spectrum.absorption(band);
  const Field& emission = medium_.spectrum.emission(band);
  Band& stored = bands_[band - first_band()];
  for (std::size_t index = 0; index < surfaces.size(); ++index) {
    sent_[index] =
        blend(stored.arriving[index], medium_.spectrum.surface_emission(band, index), face_emissivity_[index]);
  }
  Scratch incident(medium_.work.scratch);
  incident.fill(0.0);
  // What is scattered is that of the last sweep, as is what the walls reflect.
  const Field& scattering = medium_.spectrum.scattering();
  const Field& extinction = medium_.spectrum.extinction(band);
  Scratch with_scattered(medium_.work.scratch);
  for_all(scattering.size(), [&](Index at) {
    with_scattered[at] = blend(emission[at], stored.scattered[at], scattering[at] / (extinction[at] + tiny));
  });
  const Field& source = scattering.empty() ? emission : with_scattered;
  std::ranges::fill(arrived_, 0.0);
  double residual = 0.0;
  const auto leave_unsettled = [&](const At& cell, double watts) {
    medium_.leave_unsettled(cell, watts);
    residual += std::abs(watts);
  };
  for (int bundle = 0; bundle < sweep_.bundles(); ++bundle) {
    std::vector<Rays>& entering = stored.entering[bundle];
    sweep_.run(bundle, {extinction, source, sent_, entering, incident, arrived_});
    const std::span<const Rays> delivered = sweep_.passages().deliver();
    std::size_t first = 0;
    for (const RayPassage& passage : sweep_.passages().list()) {
      leave_unsettled(passage.cell, sweep_.gain(bundle, passage, &delivered[first], &entering[first]));
      first += sweep_.passages().rays();
    }
    std::ranges::copy(delivered, entering.begin());
  }
  for (std::size_t index = 0; index < surfaces.size(); ++index) {
    const double returned = 1.0 - face_emissivity_[index] * (1.0 - surfaces[index].following);
    leave_unsettled(surfaces[index].face->cell,
                    0.25 * face_area_[index] * returned * (arrived_[index] - stored.arriving[index]));
  }
  stored.arriving.swap(arrived_);

  const Field& gas = medium_.region.gas;
  Field& gain = medium_.gain;
  for_each(cells, [&](At at) {
    const double found = incident[at] + (1.0 - gas[at]) * emission[at];
    gain[at] += absorption[at] * (found - emission[at]);
    incident_[at] += found;
  });
  if (scattering.empty()) return residual;
  const Grid& grid = medium_.region.grid;
  const auto late = [&, volume = grid.volume()](At at) {
    return gas[at] * scattering[at] * volume(at) * (incident[at] - stored.scattered[at]);
  };
  for (int z = 0; z < cells.count(along_z); ++z)
    medium_.unsettled[grid.start(along_z) + z] += sum_over(cells.slab(along_z, z), late);
  residual += sum_over(cells, [&](At at) { return std::abs(late(at)); });
  stored.scattered.assign(incident);
  return residual;
}

double Ordinates::iterate() {
  incident_.fill(0.0);
  double residual = 0.0;
  for (int band = first_band(); band < end_band(); ++band) residual += sweep(band);
  swept_.assign(incident_);
  return residual;
}

void Ordinates::add_warnings(std::vector<std::string>& warnings) const {
  const Grid& grid = medium_.region.grid;
  const Field& absorption = medium_.spectrum.absorption(first_band());
  const double opaque = grid.sum(sum_over(grid.cells(), [&](At at) {
    const double width = smaller(grid.axis(along_z).width[at.z], grid.axis(along_r).width[at.r]);
    return absorption[at] * width > 1.0 ? medium_.region.gas[at] * grid.volume()(at) : 0.0;
  }));
  if (opaque < 0.1 * medium_.enclosure.volume()) return;
  warnings.push_back(
      fmt::format("cells that hold {:.0f} % of the gas are optically thicker than 1, and there the ordinates spread "
                  "heat too fast; refine the mesh{}",
                  100.0 * opaque / medium_.enclosure.volume(), medium_.spectrum.is_grey() ? ", or use p1" : ""));
}

}  // namespace kilnflow::solver
