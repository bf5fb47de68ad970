#include "solver/models/radiation/radiation.hpp"

#include <algorithm>
#include <utility>

#include "mesh/timing.hpp"
#include "solver/fv/archive.hpp"
#include "solver/model/gas_composition.hpp"
#include "solver/model/report.hpp"
#include "solver/models/radiation/ordinates.hpp"
#include "solver/models/radiation/p1.hpp"
#include "solver/models/radiation/smart.hpp"

namespace kilnflow::solver {
namespace {

/// Diffusion cannot describe a clear window, so every model leaves that to the ordinates.
int swept_bands(const Radiation& settings) {
  const int bands = Spectrum::bands(settings);
  return settings.model == RadiationModel::discrete_ordinates ? bands : (bands == 1 ? 0 : 1);
}

std::vector<std::unique_ptr<BandSolver>> make_solvers(const Medium& medium) {
  const RadiationModel model = medium.settings.model;
  const int bands = medium.spectrum.bands();
  const int swept = swept_bands(medium.settings);
  std::vector<std::unique_ptr<BandSolver>> solvers;
  if (swept > 0) solvers.push_back(std::make_unique<Ordinates>(medium, 0, swept));
  for (int band = swept; band < bands; ++band) {
    if (model == RadiationModel::smart) {
      solvers.push_back(std::make_unique<Smart>(medium, band));
    } else {
      solvers.push_back(std::make_unique<P1>(medium, band));
    }
  }
  return solvers;
}

}  // namespace

RadiativeTransfer::RadiativeTransfer(Context& context, const Radiation& settings)
    : context_(context),
      settings_(settings),
      region_(context.region),
      properties_(context.gas),
      enclosure_(region_, properties_, context.walls),
      spectrum_(context, settings, enclosure_),
      layers_(region_, context.flow, properties_, enclosure_),
      gain_(context.grid.field()),
      damping_(context.grid.field()),
      unsettled_(context.grid.partition().cells(along_z)),
      solvers_(make_solvers({region_, settings, enclosure_, spectrum_, context.work, gain_, unsettled_})),
      residual_(context.add_residual("radiation")) {
  context.provide<Irradiation>(*this);
  for (const auto& solver : solvers_) solver->declare_unknowns(context);
  if (settings.weighted_gases) {
    properties_.water = context.grid.field();
    properties_.carbon_dioxide = context.grid.field();
  }
  const Chemistry* chemistry = context.find<Chemistry>();
  if (chemistry != nullptr && chemistry->variance() != nullptr) properties_.emission_factor = context.grid.field(1.0);
}

void RadiativeTransfer::guess_gas() {
  update_properties(true);
  for (const auto& solver : solvers_) solver->guess();
}

void RadiativeTransfer::update_properties(bool /*thorough*/) {
  update_absorbers();
  update_bands();
}

void RadiativeTransfer::update_bands() {
  spectrum_.update();
  for (const auto& solver : solvers_) solver->update();
}

void RadiativeTransfer::begin_iteration(const Step& /*step*/) {
  // On a new mesh the spectrum was last updated before the walls had temperatures.
  if (!std::exchange(has_iterated_, true)) update_bands();
}

void RadiativeTransfer::serialise(Archive& archive) {
  archive.restart_state("radiation/has_iterated", has_iterated_);
  // Finding the temperatures anew moves their last digits, which an unsteady stretch of the iteration can amplify.
  if (archive.is_reading() && has_iterated_) update_bands();
  archive.restart_state("radiation/gain", gain_.values());
  for (const auto& solver : solvers_) solver->serialise(archive);
}

void RadiativeTransfer::update_absorbers() {
  const GasComposition* composition = context_.find<GasComposition>();
  if (composition == nullptr || !settings_.weighted_gases) return;
  composition->find_mole_fractions({{physics::H2O, &properties_.water}, {physics::CO2, &properties_.carbon_dioxide}});
}

Irradiation::OnSurface RadiativeTransfer::on_surface(std::size_t surface) const {
  double conductance = 0.0;
  double absorbed = 0.0;
  for (const auto& solver : solvers_) {
    for (int band = solver->first_band(); band < solver->end_band(); ++band) {
      const BandSolver::Exchange exchange = solver->exchange(band, surface);
      conductance += exchange.conductance * spectrum_.surface_share(band, surface);
      absorbed += exchange.conductance * (exchange.arriving - spectrum_.surface_offset(band, surface));
    }
  }
  return {conductance, absorbed / (conductance + tiny)};
}

double RadiativeTransfer::through(std::size_t index) const {
  const Surface& surface = enclosure_.surfaces()[index];
  const auto [conductance, incident] = on_surface(index);
  return surface.face->area * conductance * (incident - black_body_irradiation(enclosure_.temperature(surface)));
}

/// Emission is linearised about the last temperature (Trubaev, Kuznetsov and Besedin 2008, eq. 4.52). But what a strong
/// band emits is absorbed again nearby, and to count all of it would hold the temperature back for hundreds of
/// iterations. So it counts as far as it reaches a wall, or outdoes conduction over one free path.
void RadiativeTransfer::find_damping() {
  const double strength = settings_.model == RadiationModel::smart ? Smart::strength : 1.0;
  const double conducts = region_.problem.interior.frozen ? 0.0 : 3.0;
  const double inverse_prandtl = 1.0 / properties_.eddies.prandtl;
  const double chord = enclosure_.mean_chord();
  damping_.fill(0.0);
  for (int band = 0; band < spectrum_.bands(); ++band) {
    const Field& absorption = spectrum_.absorption(band);
    const Field& emission = spectrum_.emission(band);
    for_each(region_.grid.cells(), [&, strength, conducts, inverse_prandtl, chord](At at) {
      const double slope = 4.0 * emission[at] / properties_.temperature[at];
      const double conduction = conducts * absorption[at] * properties_.heat_capacity[at] *
                                (properties_.diffusivity[at] + inverse_prandtl * properties_.eddy_viscosity[at]);
      const double counted = slope / (slope + conduction + tiny) + 1.0 / (1.0 + absorption[at] * chord);
      damping_[at] += strength * absorption[at] * slope * smaller(counted, 1.0);
    });
  }
}

void RadiativeTransfer::iterate(double heat_scale) {
  const mesh::Timed timed("radiation");
  const std::span<Surface> surfaces = enclosure_.surfaces();
  for (std::size_t index = 0; index < surfaces.size(); ++index) {
    Surface& surface = surfaces[index];
    surface.conductance = on_surface(index).conductance;
    const bool follows = surface.wall != nullptr && surface.conductance > 0.0;
    surface.following = follows ? std::clamp(1.0 - surface.wall->radiative_slope / surface.conductance, 0.0, 1.0) : 0.0;
  }
  gain_.fill(0.0);
  std::ranges::fill(unsettled_, 0.0);
  residual_ = {.scale = heat_scale};
  for (const auto& solver : solvers_) residual_.sum += solver->iterate();
  find_damping();
}

void RadiativeTransfer::correct(const Field& before, Field& defect) {
  const mesh::Timed timed("radiation");
  const Grid& grid = region_.grid;
  const Metric width = grid.metric(along_z, grid.axis(along_z).width);
  const Field& whole = spectrum_.whole_emission();
  ScratchPool& pool = context_.work.scratch;
  Scratch incident(pool);
  Scratch diffusivity(pool);
  Scratch rise(pool);
  Scratch scratch(pool);
  find_incident(incident);
  diffusivity.fill(0.0);
  for (const auto& solver : solvers_) {
    for (int band = solver->first_band(); band < solver->end_band(); ++band) {
      const Field& extinction = spectrum_.extinction(band);
      const Field& emission = spectrum_.emission(band);
      for_each(grid.cells(), [&, diffusion = solver->diffusion()](At at) {
        const double path =
            larger(1.0 / (extinction[at] + diffusion.transport_opacity), diffusion.least_path * width(at));
        diffusivity[at] += emission[at] * path / (3.0 * whole[at]);
      });
    }
  }
  layers_.apply({context_.transport.equation(), before, damping_, incident, diffusivity, unsettled_}, defect, rise,
                scratch);
  for (const auto& solver : solvers_) solver->shift(rise);
}

void RadiativeTransfer::find_incident(Field& incident) const {
  incident.fill(0.0);
  for (const auto& solver : solvers_) {
    const Field& part = solver->incident();
    for_each(region_.grid.cells(), [&](At at) { incident[at] += part[at]; });
  }
}

double RadiativeTransfer::emission(const At& cell) const {
  double sum = 0.0;
  for (int band = 0; band < spectrum_.bands(); ++band)
    sum += spectrum_.absorption(band)[cell] * spectrum_.emission(band)[cell];
  return sum;
}

double RadiativeTransfer::net_emission() const {
  const Metric volume = region_.grid.volume();
  return -sum_over(region_.grid.cells(), [&](At at) { return region_.gas[at] * volume(at) * gain_[at]; });
}

void RadiativeTransfer::report(Report& report) const {
  spectrum_.report(report.solution());
  for (const auto& solver : solvers_) solver->add_warnings(report.solution().warnings);
  report.field("incident_radiation", "W/m2", [&](At at) {
    double sum = 0.0;
    for (const auto& solver : solvers_) sum += solver->incident()[at];
    return sum;
  });
}

double radiation_bytes_per_cell(const Radiation& settings, const mesh::Triple& cells) {
  constexpr double for_a_field = 9.0;  // with its ghosts
  constexpr double for_an_unknown = 80.0;
  if (settings.model == RadiationModel::none) return 0.0;
  const int bands = Spectrum::bands(settings);
  const int swept = swept_bands(settings);
  const bool smart = settings.model == RadiationModel::smart;
  const int unknowns = (smart ? 3 : bands - swept) + (swept > 0 ? 1 : 0);
  const int fields = 2 + 2 * bands + (bands > 1 ? 3 : 0) + (smart ? 1 : 0) + (swept > 0 ? 2 : 0);
  double bytes = for_an_unknown * unknowns + for_a_field * fields;
  if (swept > 0 && cells[along_theta] > 1) {  // the rays that cross the seam in theta
    const int bundles = (settings.order / 2 + Rays::lanes - 1) / Rays::lanes;
    constexpr double with_the_coarser_mesh = 1.25;
    bytes += with_the_coarser_mesh * 4.0 * settings.order * sizeof(Rays) * (swept * bundles + 1) / cells[along_theta];
  }
  return bytes;
}

}  // namespace kilnflow::solver
