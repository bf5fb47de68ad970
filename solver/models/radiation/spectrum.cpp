#include "solver/models/radiation/spectrum.hpp"

#include <fmt/format.h>

#include <cmath>

#include "physics/radiation/grey_gases.hpp"

namespace kilnflow::solver {
namespace {

namespace grey_gases = physics::grey_gases;

constexpr int anti_grey_bands = 2;

bool is_outside_fit(double temperature) {
  constexpr double noise = 50.0;  // K; cold air and cooled walls lie just below the fit
  return temperature < grey_gases::coldest - noise || temperature > grey_gases::hottest + noise;
}

}  // namespace

int Spectrum::bands(const Radiation& settings) {
  if (!settings.weighted_gases) return 1;
  return settings.model == RadiationModel::smart ? anti_grey_bands : most_bands;
}

Spectrum::Spectrum(const Context& context, const Radiation& settings, const Enclosure& enclosure)
    : context_(context),
      settings_(settings),
      region_(context.region),
      properties_(context.gas),
      enclosure_(enclosure),
      atmospheres_(region_.problem.gas_pressure() / physics::normal_pressure) {
  for (int band = 0; band < bands(settings); ++band) {
    absorption_.push_back(region_.grid.field());
    emission_.push_back(region_.grid.field());
  }
  if (!is_grey()) {
    whole_emission_ = region_.grid.field();
    absorbing_pressure_ = region_.grid.field();
  }
  if (std::ranges::any_of(context.models(), &Model::has_own_optics)) {
    while (extinction_.size() < absorption_.size()) extinction_.push_back(region_.grid.field());
    scattering_ = region_.grid.field();
    surplus_ = region_.grid.field();
  }
  tangents_.resize(enclosure.surfaces().size() * absorption_.size());
}

double Spectrum::mean(const Field& field) const {
  const Grid& grid = region_.grid;
  const Metric volume = grid.volume();
  return grid.sum(sum_over(grid.cells(), [&](At at) { return region_.gas[at] * volume(at) * field[at]; })) /
         enclosure_.volume();
}

void Spectrum::update() {
  const Field& temperature = properties_.temperature;
  const Index size = temperature.size();
  Field& whole = is_grey() ? emission_.front() : whole_emission_;
  for_all(size, [&](Index at) { whole[at] = black_body_irradiation(temperature[at]); });
  if (const Field& factor = properties_.emission_factor; !factor.empty()) {
    for_all(size, [&](Index at) { whole[at] *= factor[at]; });
  }
  Field& grey = absorption_[window];
  grey.fill(settings_.dust + (is_grey() ? settings_.absorption : 0.0));
  surplus_.fill(0.0);
  scattering_.fill(0.0);
  Optics optics({grey, whole, surplus_, scattering_});
  for (const auto& model : context_.models()) model->add_optics(optics);
  if (is_grey()) return add_own_optics();
  for_all(size, [&, atmospheres = atmospheres_](Index at) {
    absorbing_pressure_[at] = grey_gases::absorbing_pressure(temperature[at], atmospheres * properties_.water[at],
                                                             atmospheres * properties_.carbon_dioxide[at]);
  });
  find_mean_gas();
  if (bands() == anti_grey_bands) {
    find_anti_grey_band();
  } else {
    find_grey_gases();
  }
  find_tangents();
  add_own_optics();
}

/// The bands share the particles' surplus as they share the gas's emission. But SMART's window holds no particles.
void Spectrum::add_own_optics() {
  if (extinction_.empty()) return;
  const bool has_one_band = bands() <= anti_grey_bands;
  for (int band = 0; band < bands(); ++band) {
    const Field& absorption = absorption_[band];
    Field& extinction = extinction_[band];
    Field& emission = emission_[band];
    for_all(emission.size(), [&](Index at) { extinction[at] = absorption[at] + scattering_[at]; });
    if (has_one_band && band + 1 < bands()) continue;
    const Field& whole = has_one_band ? emission : whole_emission_;
    for_all(emission.size(), [&](Index at) {
      constexpr double least = 1e-3;
      emission[at] *= larger(1.0 + surplus_[at] / (absorption[at] * whole[at] + tiny), least);
    });
  }
}

void Spectrum::find_mean_gas() {
  const double water = mean(properties_.water);
  const double dioxide = mean(properties_.carbon_dioxide);
  for (int index = 0; index < grey_gases::count; ++index) {
    mean_gas_.gases[index] = grey_gases::gas(index, water, dioxide);
  }
  if (bands() != anti_grey_bands) return;
  const double particles = mean(absorption_[window]);
  const double beam_length = 0.9 * enclosure_.mean_chord();
  const double temperature = mean(properties_.temperature);
  const double pressure = grey_gases::absorbing_pressure(temperature, atmospheres_ * water, atmospheres_ * dioxide);
  for (int band = 0; band < most_bands; ++band) {
    const double lines =
        band == window ? 0.0 : pressure * grey_gases::absorption(mean_gas_.gases[band - 1], temperature);
    mean_gas_.absorption[band] = particles + lines;
    mean_gas_.absorptance[band] = -std::expm1(-mean_gas_.absorption[band] * beam_length);
  }
}

/// What one grey gas adds to the Planck mean of a cell, 1/m.
inline double Spectrum::planck_part(int index, Index at) const {
  const double temperature = properties_.temperature[at];
  const grey_gases::Gas local = grey_gases::gas(index, properties_.water[at], properties_.carbon_dioxide[at]);
  return absorbing_pressure_[at] * grey_gases::absorption(local, temperature) * grey_gases::weight(local, temperature);
}

void Spectrum::find_grey_gases() {
  const Field& temperature = properties_.temperature;
  const Field& particles = absorption_[window];
  Field& clear = emission_[window];
  clear.assign(whole_emission_);
  for (int index = 0; index < grey_gases::count; ++index) {
    Field& absorption = absorption_[index + 1];
    Field& emission = emission_[index + 1];
    for_all(clear.size(), [&, index, common = mean_gas_.gases[index]](Index at) {
      const double share = grey_gases::weight(common, temperature[at]);
      absorption[at] = particles[at] + planck_part(index, at) / share;
      emission[at] = share * whole_emission_[at];
      clear[at] -= emission[at];
    });
  }
}

/// The Planck mean over alpha = (alpha_P - dA/dl) / A: eq. 4.30 of Trubaev, Kuznetsov and Besedin (2008).
inline double Spectrum::MeanGas::anti_grey_share(double temperature) const {
  double planck_mean = absorption[window];
  double emissivity = absorptance[window];
  double reabsorbed = absorption[window] * absorptance[window];  // alpha_P - dA/dl
  for (int band = 1; band < most_bands; ++band) {
    const double weight = grey_gases::weight(gases[band - 1], temperature);
    planck_mean += weight * (absorption[band] - absorption[window]);
    emissivity += weight * (absorptance[band] - absorptance[window]);
    reabsorbed += weight * (absorption[band] * absorptance[band] - absorption[window] * absorptance[window]);
  }
  return planck_mean * emissivity / (reabsorbed + tiny);
}

void Spectrum::find_anti_grey_band() {
  const Field& temperature = properties_.temperature;
  Field& absorption = absorption_.back();
  Field& emission = emission_.back();
  Field& clear = emission_[window];
  absorption.assign(absorption_[window]);
  absorption_[window].fill(0.0);
  for (int index = 0; index < grey_gases::count; ++index) {
    for_all(clear.size(), [&, index](Index at) { absorption[at] += planck_part(index, at); });
  }
  for_all(clear.size(), [&, common = mean_gas_](Index at) {
    const double share = common.anti_grey_share(temperature[at]);
    absorption[at] /= share + tiny;
    emission[at] = share * whole_emission_[at];
    clear[at] = whole_emission_[at] - emission[at];
  });
}

void Spectrum::find_tangents() {
  const auto share_at = [&](int band, double temperature) {
    return bands() == anti_grey_bands ? mean_gas_.anti_grey_share(temperature)
                                      : grey_gases::weight(mean_gas_.gases[band - 1], temperature);
  };
  auto tangents = tangents_.begin();
  for (const Surface& surface : enclosure_.surfaces()) {
    // A wall has no temperature before its first balance or after a failed step. Then the gas's share serves.
    const bool known = enclosure_.temperature(surface) > 0.0;
    const double temperature = known ? enclosure_.temperature(surface) : properties_.temperature[surface.face->cell];
    tangents[window] = {};
    for (int band = 1; band < bands(); ++band) {
      constexpr double step = 1e-3;
      constexpr double least = 0.1;  // of the share; the strongest gas's emission peaks within the fit
      const double share = share_at(band, temperature);
      const double rise = known ? (share_at(band, temperature * (1.0 + step)) - share) / (4.0 * step) : 0.0;
      const double slope = larger(share + rise, least * share);
      tangents[band] = {(share - slope) * black_body_irradiation(temperature), slope};
      tangents[window].offset -= tangents[band].offset;
      tangents[window].slope -= slope;
    }
    tangents += bands();
  }
}

void Spectrum::report(Solution& solution) const {
  if (is_grey()) return;
  constexpr double trace = 1e-3;  // air's own CO2 does not count
  const Grid& grid = region_.grid;
  enum : std::size_t { cold_cells, hot_cells, faces, emitted_outside, emitted, absorbers, count };
  std::array<double, count> sums{};
  grid.cells().visit([&](At at) {
    if (region_.gas[at] == 0.0 || properties_.water[at] + properties_.carbon_dioxide[at] < trace) return;
    double watts = 0.0;
    for (int band = 0; band < bands(); ++band) watts += absorption_[band][at] * emission_[band][at] * grid.volume()(at);
    sums[emitted] += watts;
    sums[absorbers] += 1.0;
    if (!is_outside_fit(properties_.temperature[at])) return;
    sums[properties_.temperature[at] < grey_gases::coldest ? cold_cells : hot_cells] += 1.0;
    sums[emitted_outside] += watts;
  });
  for (const Surface& surface : enclosure_.surfaces()) {
    const double temperature = enclosure_.temperature(surface);
    const double watts = 0.25 * surface.emissivity * surface.face->area * black_body_irradiation(temperature);
    sums[emitted] += watts;
    if (watts == 0.0 || !is_outside_fit(temperature)) continue;
    sums[faces] += 1.0;
    sums[emitted_outside] += watts;
  }
  grid.sum(sums);
  const OutsideFit outside{std::lround(sums[cold_cells]), std::lround(sums[hot_cells]), std::lround(sums[faces]),
                           sums[emitted_outside] / (sums[emitted] + tiny)};
  solution.outside_wsgg = outside;
  if (sums[absorbers] == 0.0) return;
  std::vector<std::string>& warnings = solution.warnings;
  constexpr double negligible = 1e-3;  // such as the edge of a cold jet, which every flame has
  if (outside.emission_share > negligible) {
    warnings.push_back(fmt::format(
        "wsgg is fitted from {:g} to {:g} K, and its weights were held at these limits in {} colder and {} hotter "
        "cells and on {} boundary faces, which give {:.3g} % of all emission",
        grey_gases::coldest, grey_gases::hottest, outside.cold_cells, outside.hot_cells, outside.boundary_faces,
        100.0 * outside.emission_share));
  }
  constexpr double leeway = 1.5;
  if (atmospheres_ > leeway || atmospheres_ < 1.0 / leeway) {
    warnings.push_back(
        fmt::format("wsgg is fitted at 1 atm, and all cells are at {:.3g} atm; it follows the partial pressures, but "
                    "not the broadening of the lines",
                    atmospheres_));
  }
}

}  // namespace kilnflow::solver
