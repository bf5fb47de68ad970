#include "solver/steady/cycle.hpp"

#include "mesh/timing.hpp"
#include "solver/domain/mesh_checks.hpp"
#include "solver/fv/archive.hpp"

namespace kilnflow::solver {
namespace {

// These set the path to the solution, not the solution. They were chosen on the kilns and the random furnaces.
constexpr int passes_in_cycle = 2;
// Odd, or the mixing would be blind to a cell that flips between two states. Without a correction, passes do less.
constexpr int passes_in_long_cycle = 3;
constexpr int passes_in_long_plain_cycle = 5;
constexpr int plain_passes = 4;  // on a new mesh, whose first residuals are those of the interpolation
constexpr double usual_share = 0.8;
constexpr double cautious_share = 0.6;  // on a large mesh, and in a slow iteration
constexpr double least_share = 0.25;
constexpr int fewest_layers_when_large = 200;  // below this, their weaker correction only pays for itself
// Errors leave a small mesh fast enough for less correction to pay, unless swirl or a bed carries them upstream.
constexpr int fewest_cells_of_a_start = 3000;  // in a plane through the axis
constexpr int most_layers_for_one_mesh = 256;

/// The slowest errors lie in thin shear layers, which a coarser radius would blur, and radial lines are solved exactly.
/// So the radius keeps its cells, which halves the passes, except where memory is short.
std::vector<MeshLevel> correcting_meshes(const Level& level, std::span<const MeshLevel> nested, bool is_start) {
  const Problem& problem = level.region().problem;
  const Grid& grid = level.grid();
  const mesh::Triple cells = grid.partition().cells();
  // Where buoyancy alone drives the flow, a correction at a fixed density would lack what holds the flow back.
  const bool is_driven = !problem.interior.frozen &&
                         (!level.region().inlets.empty() || (level.region().swirls && !problem.has_buoyancy()));
  if (!is_driven || correcting_share(cells) == 0.0) return {};
  if (is_large(cells)) return {nested.begin(), nested.end()};
  const bool is_one_way = !level.region().swirls && level.context().injections.empty();
  if (is_start && is_one_way && cells[along_z] * cells[along_r] < fewest_cells_of_a_start) return {};
  std::vector<MeshLevel> meshes;
  int layers = cells[along_z];
  for (auto next = nested.rbegin(); next != nested.rend() && next->partition.cells(along_z) < layers; ++next) {
    MeshLevel mesh = *next;
    mesh.faces[along_r] = grid.all_faces()[along_r];
    mesh.partition.cuts[along_r] = grid.partition().cuts[along_r];
    if (!check_mesh(problem, mesh.faces).empty()) break;
    layers = mesh.partition.cells(along_z);
    meshes.insert(meshes.begin(), std::move(mesh));
    if (is_one_way && cells[along_z] <= most_layers_for_one_mesh) break;
  }
  return meshes;
}

}  // namespace

double correcting_share(const mesh::Triple& cells) {
  if (is_large(cells)) return cells[along_z] < fewest_layers_when_large ? 0.0 : 1.0 / 7.0;
  return cells[along_theta] < 16 ? 1.0 : 0.5;
}

Cycle::Cycle(Level& level, std::span<const MeshLevel> nested, bool is_start)
    : level_(level), meshes_(correcting_meshes(level, nested, is_start)) {
  restore();
}

void Cycle::restore() {
  pass_ = 0;
  if (!meshes_.empty()) share_ = saves_memory() || is_long_ ? cautious_share : usual_share;
  renew();
}

void Cycle::renew() {
  const mesh::Timed timed("set-up");
  correction_.reset();
  group_ = {};
  if (corrects()) correction_.emplace(level_, meshes_, level_.workspace().arena, group_);
}

bool Cycle::saves_memory() const { return is_large(level_.grid().partition().cells()); }

void Cycle::lengthen() {
  is_long_ = true;
  share_ = smaller(share_, cautious_share);
}

int Cycle::passes() const {
  if (is_long_) return corrects() ? passes_in_long_cycle : passes_in_long_plain_cycle;
  return corrects() ? passes_in_cycle : 1;
}

void Cycle::begin_pass(int iteration) {
  is_prepared_ = corrects() && pass_ + 1 == passes() && iteration > plain_passes;
  if (!is_prepared_ || !correction_) return;
  const mesh::Arena::Visit visit(group_);
  correction_->prepare();
}

void Cycle::end_pass(double underrelaxation) {
  pass_ = (pass_ + 1) % passes();
  if (is_prepared_ && !correct(underrelaxation)) weaken();
}

bool Cycle::correct(double underrelaxation) {
  const mesh::Arena::Visit visit(group_);
  return !correction_ || correction_->apply(underrelaxation, share_);
}

void Cycle::weaken() {
  pass_ = 0;
  share_ = 0.5 * share_ < least_share ? 0.0 : 0.5 * share_;
  renew();  // the work arrays may hold what is not finite
}

void Cycle::update_inlets() {
  const mesh::Arena::Visit visit(group_);
  if (correction_) correction_->update_inlets();
}

void Cycle::serialise(Archive& archive) {
  archive.restart_state("cycle/share", share_);
  if (!corrects()) correction_.reset();
  archive.restart_state("cycle/is_long", is_long_);
  archive.restart_state("cycle/pass", pass_);
}

}  // namespace kilnflow::solver
