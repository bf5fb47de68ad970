#include "solver/steady/snapshot.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "physics/gas/thermo.hpp"
#include "solver/model/heat.hpp"

namespace kilnflow::solver {
namespace {

struct Suspect {
  double score = -1.0;
  std::array<double, 3> place{};
};

template <class Score>
Suspect highest(const Grid& grid, Score score) {
  Suspect local;
  grid.cells().visit([&](At at) {
    const double found = score(at);
    const double value = std::isnan(found) ? std::numeric_limits<double>::infinity() : found;
    if (value > local.score) local = {value, grid.centre(at)};
  });
  struct {
    double score;
    int rank;
  } winner{local.score, 0};
  MPI_Comm_rank(grid.communicator(), &winner.rank);
  MPI_Allreduce(MPI_IN_PLACE, &winner, 1, MPI_DOUBLE_INT, MPI_MAXLOC, grid.communicator());
  MPI_Bcast(local.place.data(), 3, MPI_DOUBLE, winner.rank, grid.communicator());
  return {winner.score, local.place};
}

std::string describe(const Grid& grid, std::string_view fault, const Suspect& suspect) {
  const auto [z, r, theta] = suspect.place;
  const std::string around =
      grid.resolved().size() == 3 ? fmt::format(", theta = {:.4g} deg", theta * 180.0 / std::numbers::pi) : "";
  return fmt::format("{} at z = {:.4g} m, r = {:.4g} m{}", fault, z, r, around);
}

}  // namespace

Snapshot::Snapshot(Level& level) : level_(level) {
  values_.reserve(level.unknowns().size());
  for (const Unknown& unknown : level.unknowns()) values_.emplace_back(level.grid(), unknown);
  take();
}

void Snapshot::take() {
  for (PackedField& values : values_) values.take();
}

void Snapshot::restore() {
  for (std::size_t index = 0; index < values_.size(); ++index) {
    const Unknown& unknown = level_.unknowns()[index];
    Field& field = *unknown.field;
    field.fill(unknown.range == Unknown::Range::positive ? 1.0 : 0.0);  // no ghost may stay NaN
    values_[index].box().visit([&](At at) { field[at] = values_[index](at); });
    if (!unknown.normal) level_.region().fill_ghosts({&field});
  }
  level_.update(true);
}

std::string Snapshot::place_of_divergence() const {
  const Grid& grid = level_.grid();
  Suspect worst;
  std::string name;
  for (std::size_t index = 0; index < values_.size(); ++index) {
    const Unknown& unknown = level_.unknowns()[index];
    const Suspect suspect = highest(grid, [&](At at) {
      const double before = values_[index](at);
      return std::abs((*unknown.field)[at] - before) / (std::abs(before) + unknown.floor + tiny);
    });
    if (suspect.score <= worst.score) continue;
    worst = suspect;
    name = unknown.name;
  }
  if (const Field& temperature = level_.context().gas.temperature; !temperature.empty() && std::isfinite(worst.score)) {
    const Field& defect = level_.context().require<Heat>().enthalpy_defect();
    const Suspect suspect = highest(grid, [&](Index at) { return temperature[at] > 0.0 ? 0.0 : std::abs(defect[at]); });
    if (suspect.score > 0.0) {
      return describe(grid,
                      fmt::format("temperature left the range of {:g} to {:g} K", physics::Thermo::lowest_usable,
                                  physics::Thermo::highest_usable),
                      suspect);
    }
  }
  return describe(grid, name + " grew without bound", worst);
}

}  // namespace kilnflow::solver
