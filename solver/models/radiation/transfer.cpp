#include "solver/models/radiation/transfer.hpp"

#include <algorithm>

#include "mesh/timing.hpp"
#include "solver/fv/archive.hpp"
#include "solver/model/solution.hpp"
#include "solver/models/radiation/layer_correction.hpp"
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
  const RadiationModel model = medium.region.problem.radiation.model;
  const int bands = medium.spectrum.bands();
  const int swept = swept_bands(medium.region.problem.radiation);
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

/// The sum over the bands of the spectrum, which meet in the temperatures of gas and walls alone.
class BandedTransfer final : public RadiativeTransfer {
 public:
  BandedTransfer(const Region& region, const FlowState& flow, const Properties& properties, const WallStates& walls,
                 Workspace& work)
      : region_(region),
        properties_(properties),
        work_(work),
        enclosure_(region, properties, walls),
        spectrum_(region, properties, enclosure_),
        layers_(region, flow, properties, enclosure_),
        gain_(region.grid.field()),
        damping_(region.grid.field()),
        unsettled_(region.grid.partition().cells(along_z)),
        solvers_(make_solvers({region, enclosure_, spectrum_, work, gain_, unsettled_})) {}

  void list_unknowns(std::vector<Unknown>& unknowns) override {
    for (const auto& solver : solvers_) solver->list_unknowns(unknowns);
  }
  void serialise(Archive& archive) override {
    archive.restart_state("radiation/gain", gain_.values());
    for (const auto& solver : solvers_) solver->serialise(archive);
  }
  void guess() override {
    spectrum_.update();
    for (const auto& solver : solvers_) solver->guess();
  }
  void update() override {
    spectrum_.update();
    for (const auto& solver : solvers_) solver->update();
  }
  double iterate() override;
  void begin_enthalpy(ScalarTransport& transport) override {
    transport.begin([&](At at) { return Source{gain_[at], damping_[at] / properties_.heat_capacity[at]}; });
  }
  void correct(const Field& before, Field& surplus) override;

  [[nodiscard]] Offer offer(std::size_t wall, std::size_t index) const override {
    return offer_to(enclosure_.first_of_wall(wall) + index);
  }
  [[nodiscard]] double through_inlet(std::size_t inlet, std::size_t index) const override {
    return through(enclosure_.first_of_inlet(inlet) + index);
  }
  [[nodiscard]] double through_outlet(std::size_t outlet, std::size_t index) const override {
    return through(enclosure_.first_of_outlet(outlet) + index);
  }
  [[nodiscard]] double emission(const At& cell) const override {
    double sum = 0.0;
    for (int band = 0; band < spectrum_.bands(); ++band)
      sum += spectrum_.absorption(band)[cell] * spectrum_.emission(band)[cell];
    return sum;
  }
  [[nodiscard]] double net_emission() const override {
    const Metric volume = region_.grid.volume();
    return -sum_over(region_.grid.cells(), [&](At at) { return region_.gas[at] * volume(at) * gain_[at]; });
  }
  [[nodiscard]] double incident(const At& cell) const override {
    double sum = 0.0;
    for (const auto& solver : solvers_) sum += solver->incident()[cell];
    return sum;
  }
  void report(Solution& solution) const override {
    spectrum_.report(solution);
    for (const auto& solver : solvers_) solver->add_warnings(solution.warnings);
  }

 private:
  [[nodiscard]] Offer offer_to(std::size_t surface) const;
  [[nodiscard]] double through(std::size_t index) const;
  void find_damping();

  const Region& region_;
  const Properties& properties_;
  Workspace& work_;
  Enclosure enclosure_;
  Spectrum spectrum_;
  LayerCorrection layers_;
  Field gain_;
  Field damping_;  // W/(m3 K)
  std::vector<double> unsettled_;
  std::vector<std::unique_ptr<BandSolver>> solvers_;
};

BandedTransfer::Offer BandedTransfer::offer_to(std::size_t surface) const {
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

double BandedTransfer::through(std::size_t index) const {
  const Surface& surface = enclosure_.surfaces()[index];
  const auto [conductance, incident] = offer_to(index);
  return surface.face->area * conductance * (incident - black_body_irradiation(enclosure_.temperature(surface)));
}

/// Emission is linearised about the last temperature (Trubaev, Kuznetsov and Besedin 2008, eq. 4.52). But what a strong
/// band emits is absorbed again nearby, and to count all of it would hold the temperature back for hundreds of
/// iterations. So it counts as far as it reaches a wall, or outdoes conduction over one free path.
void BandedTransfer::find_damping() {
  const Case& problem = region_.problem;
  const double strength = problem.radiation.model == RadiationModel::smart ? Smart::strength : 1.0;
  const double conducts = problem.interior.frozen ? 0.0 : 3.0;
  const double inverse_prandtl = 1.0 / problem.turbulence.prandtl;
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

double BandedTransfer::iterate() {
  const mesh::Timed timed("radiation");
  const std::span<Surface> surfaces = enclosure_.surfaces();
  for (std::size_t index = 0; index < surfaces.size(); ++index) {
    Surface& surface = surfaces[index];
    surface.conductance = offer_to(index).conductance;
    const bool follows = surface.wall != nullptr && surface.conductance > 0.0;
    surface.following = follows ? std::clamp(1.0 - surface.wall->radiative_slope / surface.conductance, 0.0, 1.0) : 0.0;
  }
  gain_.fill(0.0);
  std::ranges::fill(unsettled_, 0.0);
  double residual = 0.0;
  for (const auto& solver : solvers_) residual += solver->iterate();
  find_damping();
  return residual;
}

void BandedTransfer::correct(const Field& before, Field& surplus) {
  const mesh::Timed timed("radiation");
  const Grid& grid = region_.grid;
  const Metric width = grid.metric(along_z, grid.axis(along_z).width);
  const Field& whole = spectrum_.whole_emission();
  Field& incident = work_.flow;
  Field& diffusivity = work_.conductance;
  Field& rise = work_.slope;
  incident.fill(0.0);
  diffusivity.fill(0.0);
  for (const auto& solver : solvers_) {
    const Field& part = solver->incident();
    for_each(grid.cells(), [&](At at) { incident[at] += part[at]; });
    for (int band = solver->first_band(); band < solver->end_band(); ++band) {
      const Field& absorption = spectrum_.absorption(band);
      const Field& emission = spectrum_.emission(band);
      for_each(grid.cells(), [&, diffusion = solver->diffusion()](At at) {
        const double path =
            larger(1.0 / (absorption[at] + diffusion.transport_opacity), diffusion.least_path * width(at));
        diffusivity[at] += emission[at] * path / (3.0 * whole[at]);
      });
    }
  }
  layers_.apply({work_.equations.front(), before, damping_, incident, diffusivity, unsettled_}, surplus, rise,
                work_.spare[1]);
  for (const auto& solver : solvers_) solver->shift(rise);
}

}  // namespace

std::unique_ptr<RadiativeTransfer> make_radiation(const Region& region, const FlowState& flow, Properties& properties,
                                                  const WallStates& walls, Workspace& work) {
  const Radiation& settings = region.problem.radiation;
  if (settings.model == RadiationModel::none) return nullptr;
  if (settings.weighted_gases) {
    properties.water = region.grid.field();
    properties.carbon_dioxide = region.grid.field();
  }
  return std::make_unique<BandedTransfer>(region, flow, properties, walls, work);
}

double radiation_bytes_per_cell(const Case& problem, const mesh::Triple& cells) {
  constexpr double for_a_field = 9.0;  // with its ghosts
  constexpr double for_an_unknown = 80.0;
  const Radiation& settings = problem.radiation;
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
