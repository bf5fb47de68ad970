#include "solver/steady/level.hpp"

#include <algorithm>

#include "mesh/nesting.hpp"
#include "mesh/timing.hpp"
#include "mesh/transfer.hpp"
#include "solver/fv/archive.hpp"
#include "solver/models/walls/bed_wall.hpp"

namespace kilnflow::solver {
namespace {

const Field no_field;
constexpr double density_relaxation = 0.3;
constexpr double scalar_relaxation = 0.95;  // a whole step leaves the limiter's shortest waves undamped
constexpr double coarse_caution = 1.5;      // of the flow on a correcting mesh, which no mixing steadies

bool drives_flow(const Region& region) {
  const auto differs = [&](const Patch<Outlet>& outlet) {
    return outlet.condition->pressure != region.outlets.front().condition->pressure;
  };
  const auto given = [](const Sources::Function& force) { return static_cast<bool>(force); };
  return !region.inlets.empty() || region.swirls || has_buoyancy(region.problem) ||
         std::ranges::any_of(region.outlets, differs) || std::ranges::any_of(region.problem.sources.force, given);
}

}  // namespace

Level::Level(const Case& problem, MPI_Comm communicator, const MeshLevel& mesh)
    : Level(problem, communicator, mesh, false) {}

Level::Level(const Level& finer, const MeshLevel& mesh)
    : Level(finer.region_.problem, finer.grid().communicator(), mesh, true) {
  if (species_) species_->light_if_out();
}

Level::Level(const Case& problem, MPI_Comm communicator, const MeshLevel& mesh, bool corrects)
    : region_(problem, communicator, mesh),
      work_(region_, !corrects && is_large(mesh.partition.cells())),
      properties_{.density = grid().field(problem.fluid ? problem.fluid->density : 1.0),
                  .viscosity = grid().field(problem.fluid ? problem.fluid->viscosity : 1.0),
                  .eddy_viscosity = grid().field()},
      flow_(region_, properties_, walls_, work_),
      transport_(region_, flow(), properties_, work_),
      moves_(drives_flow(region_)),
      corrects_(corrects) {
  for (const Patch<Wall>& wall : region_.walls) walls_.emplace_back(wall.near.size());
  if (moves_) {
    flow_.list_unknowns(unknowns_);
    equations_ = {"mass", "momentum"};
  }
  if (moves_ && problem.turbulence.model != TurbulenceModel::laminar) {
    turbulence_.emplace(region_, flow(), properties_, walls_, transport_).list_unknowns(unknowns_);
    equations_.insert(equations_.end(), {"k", turbulence_->scale_name()});
  }
  if (!problem.fluid) {
    const std::size_t first = unknowns_.size();
    species_.emplace(region_, properties_, transport_).list_unknowns(unknowns_);
    for (const Unknown& unknown : std::span(unknowns_).subspan(first)) equations_.push_back(unknown.name);
  }
  if (corrects && species_) {
    properties_.diffusivity = grid().field(1.0);
    properties_.temperature = grid().field(1.0);
  }
  if (!corrects) add_heat();
  residuals_.resize(equations_.size());
  sums_.resize(2 * equations_.size());
}

void Level::add_heat() {
  const Case& problem = region_.problem;
  if (problem.soot.model != SootModel::none && species_ && turbulence_) {
    soot_.emplace(region_, properties_, *species_, transport_).list_unknowns(unknowns_);
    equations_.emplace_back("soot");
  }
  if (problem.bed) bed_ = std::make_unique<BedWall>(region_, properties_, walls_);
  if (problem.has_heat()) {
    energy_.emplace(region_, properties_, walls_, species_ ? &*species_ : nullptr, bed_.get(), transport_, work_)
        .list_unknowns(unknowns_);
    equations_.emplace_back("enthalpy");
    if (energy_->radiation() != nullptr) equations_.emplace_back("radiation");
  }
  if (bed_) equations_.emplace_back("bed");
}

Level::~Level() = default;

double Level::pressure(const At& cell) const {
  // The solved pressure has absorbed the isotropic stress of expansion.
  double expansion = 0.0;
  for (const Direction normal : grid().resolved()) {
    const At above = grid().cells().step(cell, normal, 1);
    const Metric& area = grid().along(normal).area;
    expansion += area(above) * flow().velocity[normal][above] - area(cell) * flow().velocity[normal][cell];
  }
  const double viscosity = properties_.viscosity[cell] + properties_.eddy_viscosity[cell];
  return flow().pressure[cell] - 2.0 / 3.0 * viscosity * expansion / grid().volume()(cell);
}

void Level::guess() {
  if (species_) species_->guess();
  if (energy_) energy_->guess();
  if (moves_) flow_.guess();
  if (turbulence_) turbulence_->guess();
  update(true);
}

void Level::start_from(const Level& coarser) {
  const mesh::Timed timed("set-up");
  for (std::size_t index = 0; index < unknowns_.size(); ++index) {
    const Unknown& unknown = unknowns_[index];
    const Field* known = region_.has_solids() && !unknown.normal ? &coarser.region_.gas : nullptr;
    mesh::interpolate(coarser.grid(), *coarser.unknowns_[index].field, grid(), *unknown.field, unknown.normal, known);
  }
  if (species_) species_->light_if_out();
  if (bed_ && coarser.bed_) bed_->start_from(*coarser.bed_);
  take_up_unknowns();
}

void Level::take_up_unknowns() {
  update(true);
  // The spectrum had no wall temperatures yet, so a bed got the wrong heat and would release the wrong gas. Each
  // round leaves about a tenth of that, and a start from a converged neighbour must keep next to nothing.
  constexpr int rounds = 3;
  for (int round = 0; bed_ && round < rounds; ++round) update(true);
}

void Level::update_inlets() {
  region_.update_inlets();
  if (species_) species_->update_inlets();
  if (energy_) energy_->update_inlets();
}

void Level::update_walls() {
  const mesh::Timed timed("wall laws");
  apply_wall_laws(region_, flow(), properties_, turbulence_ ? turbulence_->k() : no_field, walls_);
}

void Level::update(bool thorough) {
  const mesh::Timed timed("gas properties");
  // Next to the eddies' transport the molecular one hardly counts, and it is the dearest property to find.
  const int period = turbulence_ ? 8 : 1;
  if (species_) species_->update();
  if (soot_) soot_->update();
  if (energy_) energy_->update(thorough || ++refreshes_ % period == 0);
  if (turbulence_) turbulence_->update();
  if (!thorough) return;
  flow_.update();
  update_walls();
  if (bed_) bed_->follow_outlet(*this, false);
  if (energy_) energy_->balance_walls(true);
}

void Level::serialise(Archive& archive) {
  archive.restart_state("refreshes", refreshes_);
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    archive.restart_state(std::string("walls/").append(std::to_string(wall)), walls_[wall]);
  }
  if (species_) species_->serialise(archive);
  if (energy_) energy_->serialise(archive);
  if (bed_) bed_->serialise(archive);
}

void Level::settle(const Level& finer, mesh::Nesting& nesting) {
  if (species_) {
    for (Field Properties::*property :
         {&Properties::density, &Properties::viscosity, &Properties::diffusivity, &Properties::temperature}) {
      nesting.average(finer.properties_.*property, properties_.*property, std::nullopt);
    }
    region_.fill_ghosts(
        {&properties_.density, &properties_.viscosity, &properties_.diffusivity, &properties_.temperature});
  }
  update(false);
}

void Level::find_pollutants() {
  const mesh::Timed timed("pollutants");
  if (region_.problem.nox.model != NoxModel::none) nitric_oxide_ = find_nitric_oxide(*this, transport_);
}

std::span<const double> Level::iterate(double underrelaxation) {
  if (energy_) flow_.keeping_swirl([&] { energy_->relax_density(density_relaxation / underrelaxation); });
  flow_.update();
  update_walls();
  auto next = residuals_.begin();
  if (moves_) {
    const mesh::Timed timed("momentum and continuity");
    const auto [mass, momentum] = flow_.iterate(corrects_ ? coarse_caution * underrelaxation : underrelaxation);
    *next++ = mass;
    *next++ = momentum;
  }
  if (turbulence_) {
    const mesh::Timed timed("turbulence");
    update_walls();
    const auto [k, scale] = turbulence_->iterate(underrelaxation);
    *next++ = k;
    *next++ = scale;
  }
  const double relaxation = scalar_relaxation / std::pow(underrelaxation, 0.25);
  if (species_) {
    const mesh::Timed timed("species");
    species_->iterate(turbulence_ ? turbulence_->k() : no_field, turbulence_ ? turbulence_->epsilon() : no_field,
                      relaxation, std::span(next, species_->equations()));
    next += static_cast<std::ptrdiff_t>(species_->equations());
  }
  if (soot_ && turbulence_) *next++ = soot_->iterate(turbulence_->k(), turbulence_->epsilon(), relaxation);
  if (bed_) bed_->follow_outlet(*this, true);
  if (corrects_) return {};
  if (energy_) {
    const mesh::Timed timed("enthalpy and walls");
    const auto [enthalpy, radiation] = energy_->iterate(relaxation);
    *next++ = enthalpy;
    if (energy_->radiation() != nullptr) *next++ = radiation;
  }
  if (bed_) *next++ = bed_->finish_iteration();

  const std::size_t count = residuals_.size();
  for (std::size_t equation = 0; equation < count; ++equation) {
    sums_[equation] = residuals_[equation].sum;
    sums_[count + equation] = residuals_[equation].scale;
  }
  grid().sum(sums_);
  for (std::size_t equation = 0; equation < count; ++equation) sums_[equation] /= sums_[count + equation] + tiny;
  return std::span(sums_).first(count);
}

}  // namespace kilnflow::solver
