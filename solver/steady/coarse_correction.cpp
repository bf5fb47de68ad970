#include "solver/steady/coarse_correction.hpp"

#include <cmath>

#include "mesh/timing.hpp"

namespace kilnflow::solver {
namespace {

// The first pass only repeats the finer mesh's. The next mesh is visited after the last but one.
constexpr int passes = 4;
constexpr int passes_on_coarsest = 5;
constexpr double most_factor = 1.5;  // by which one correction changes a positive unknown

constexpr int of_cells = 3;  // after the three kinds of faces

constexpr const char* task = "transfers between meshes";

}  // namespace

CoarseCorrection::CoarseCorrection(Level& fine, std::span<const MeshLevel> meshes, std::optional<mesh::Arena>& arena,
                                   mesh::Arena::Group& group)
    : fine_(fine), coarse_(fine, meshes.back()), nesting_(coarse_.grid(), fine.grid()) {
  if (arena) {
    mesh::WorkArrays arrays;
    coarse_.workspace().list_work_arrays(arrays);
    arena->place(arrays, group);
  }
  for (const Unknown& unknown : coarse_.unknowns()) {
    const auto same = std::ranges::find(fine.unknowns(), unknown.name, &Unknown::name);
    pairs_.push_back({&*same, &unknown, coarse_.grid().field()});
  }
  coarse_.workspace().defects.serve(coarse_.unknowns(), fine.workspace().defects, fine.unknowns(), nesting_);
  if (fine.region().has_solids()) {
    for (Pair& pair : pairs_) {
      if (pair.fine->normal && !fine.region().has_slants()) continue;
      Field& mean = open_shares_[pair.fine->normal ? *pair.fine->normal : of_cells];
      if (mean.empty()) average_open(fine.grid().field(1.0), mean = coarse_.grid().field(), pair.fine->normal);
    }
  }
  if (meshes.size() > 1)
    next_ = std::make_unique<CoarseCorrection>(coarse_, meshes.first(meshes.size() - 1), arena, group);
}

CoarseCorrection::~CoarseCorrection() { fine_.workspace().defects.release(); }

void CoarseCorrection::update_inlets() {
  coarse_.update_inlets();
  if (next_) next_->update_inlets();
}

void CoarseCorrection::average_open(const Field& value, Field& mean, std::optional<Direction> normal) {
  const Region& region = fine_.region();
  const Grid& grid = region.grid;
  Scratch weighted(fine_.workspace().scratch, Scratch::lasting);
  if (!region.has_slants()) {
    for_all(weighted.size(), [&](Index at) { weighted[at] = region.gas[at] * value[at]; });
  } else if (normal) {
    for_each(grid.storage(), [&, metrics = grid.along(*normal)](At at) {
      weighted[at] = value[at] * metrics.area(at) / (metrics.whole_area(at) + tiny);
    });
  } else {
    for_each(grid.storage(), [&, volume = grid.volume(), whole = grid.whole_volume()](At at) {
      weighted[at] = region.gas[at] * value[at] * volume(at) / (whole(at) + tiny);
    });
  }
  nesting_.average(weighted, mean, normal);
}

void CoarseCorrection::restrict_unknown(const Unknown& fine, Field& coarse) {
  nesting_.average(*fine.field, coarse, fine.normal);
  const Field& share = open_shares_[fine.normal ? *fine.normal : of_cells];
  if (share.empty()) return;
  Scratch mean(coarse_.workspace().scratch);
  average_open(*fine.field, mean, fine.normal);
  for_each(fine.normal ? coarse_.grid().faces(*fine.normal) : coarse_.grid().cells(), [&](At at) {
    const double of_all = coarse[at];
    const double of_gas = mean[at] / (share[at] + tiny);
    coarse[at] = share[at] > 0.0 ? of_gas : of_all;
  });
}

void CoarseCorrection::prepare() {
  const mesh::Timed timed(task);
  for (const Pair& pair : pairs_) restrict_unknown(*pair.fine, *pair.coarse->field);
  coarse_.restrict_from(fine_, nesting_);
  fine_.workspace().defects.set_recording(true);
}

double CoarseCorrection::find_change(Pair& pair, double share) {
  const Grid& grid = coarse_.grid();
  const Field& value = *pair.coarse->field;
  Field& change = pair.change;
  if (pair.coarse->range == Unknown::Range::positive) {
    for_all(change.size(), [&, share](Index at) {
      const double factor = smaller(larger(value[at] / (change[at] + tiny), 1.0 / most_factor), most_factor);
      change[at] = blend(1.0, factor, share);
    });
  } else {
    for_all(change.size(), [&, share](Index at) { change[at] = share * (value[at] - change[at]); });
  }
  for (const Direction direction : {along_r, along_z}) {
    if (direction != pair.coarse->normal) grid.extend(change, direction);
  }
  grid.exchange({&change});
  return sum_over(grid.cells(), [&](At at) { return change[at]; });
}

void CoarseCorrection::correct(const Pair& pair) {
  const std::optional<Direction> normal = pair.fine->normal;
  const Box box = normal ? fine_.grid().faces(*normal) : fine_.grid().cells();
  Field& value = *pair.fine->field;
  Scratch change(fine_.workspace().scratch, Scratch::lasting);
  nesting_.interpolate(pair.change, change, normal);
  switch (pair.fine->range) {
    case Unknown::Range::any: return for_each(box, [&](At at) { value[at] += change[at]; });
    case Unknown::Range::positive: return for_each(box, [&](At at) { value[at] *= change[at]; });
    case Unknown::Range::fraction:
      return for_each(box, [&](At at) { value[at] = changed<Unknown::Range::fraction>(value[at], change[at]); });
  }
}

bool CoarseCorrection::apply(double underrelaxation, double share) {
  const mesh::Timed timed(task);
  fine_.workspace().defects.set_recording(false);
  const int last = (next_ ? passes : passes_on_coarsest) - 1;
  for (int pass = 0; pass <= last; ++pass) {
    const bool descends = next_ && pass == last - 1;
    if (descends) next_->prepare();
    coarse_.workspace().defects.set_repeating(pass == 0);
    coarse_.iterate(underrelaxation);
    for (Pair& pair : pairs_) {
      if (pass == 0) pair.change.assign(*pair.coarse->field);
    }
    if (descends && !next_->apply(underrelaxation, share)) return false;
    if (pass < last) coarse_.update(false);
  }
  double sum = 0.0;
  for (Pair& pair : pairs_) sum += find_change(pair, share);
  if (!std::isfinite(coarse_.grid().sum(sum))) return false;
  for (const Pair& pair : pairs_) correct(pair);
  return true;
}

}  // namespace kilnflow::solver
