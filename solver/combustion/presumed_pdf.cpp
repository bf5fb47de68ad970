#include "solver/combustion/presumed_pdf.hpp"

#include <fmt/format.h>

#include <array>

namespace kilnflow::solver {

PresumedPdf::PresumedPdf(const Region& region, const Species& species, std::span<Field> reactions,
                         Properties& properties, ScalarTransport& transport)
    : region_(region),
      mixture_(species.mixture()),
      thermal_surplus_(region.grid.field()),
      volume_factor_(region.grid.field()) {
  for (std::size_t gas = 0; gas < mixture_.gases().size(); ++gas) shares_.push_back(species.share(gas).data());
  for (Field& reaction : reactions) reactions_.push_back(reaction.data());
  points_ = {.shares = shares_,
             .reactions = reactions_,
             .thermal_surplus = thermal_surplus_.data(),
             .volume_factor = volume_factor_.data(),
             .count = static_cast<std::size_t>(volume_factor_.size())};
  if (region.problem.turbulence.model == TurbulenceModel::laminar || shares_.size() == 1) return;
  points_.variance = variance_.emplace(region, species, properties, transport).value().data();
  if (region.problem.radiation.model == RadiationModel::none) return;
  properties.emission_factor = region.grid.field(1.0);
  points_.emission_factor = properties.emission_factor.data();
}

void PresumedPdf::list_unknowns(std::vector<Unknown>& unknowns) {
  if (variance_) unknowns.push_back(variance_->unknown());
}

void PresumedPdf::update_table() {
  if (!table_ || !table_->serves(mixture_)) {
    const Case& problem = region_.problem;
    const double pressure = problem.domain.pressure;
    const double rich_limit = problem.combustion.rich_limit;
    TableShelf& shelf = *problem.combustion.shelf;
    table_.reset();
    if (!shelf.table || shelf.pressure != pressure || shelf.rich_limit != rich_limit ||
        !shelf.table->serves(mixture_)) {
      shelf.table.reset();  // before the new one takes its memory
      shelf = {std::make_shared<physics::PdfTable>(mixture_, pressure, rich_limit), pressure, rich_limit};
    }
    table_ = shelf.table;
  }
  points_.preheats = table_->preheats(mixture_);
}

void PresumedPdf::update_inlets() {
  update_table();
  if (variance_) variance_->update_inlets();
}

void PresumedPdf::refresh() {
  update_table();
  if (variance_) variance_->refresh();
}

void PresumedPdf::find_states(physics::Mixture::Points points) {
  points_.surplus_enthalpy = points.surplus_enthalpy;
  table_->look_up(points_);
  points.surplus_enthalpy = thermal_surplus_.data();
  mixture_.find_temperatures(points, region_.problem.domain.pressure);
  for_all(volume_factor_.size(), [&](Index at) { points.density[at] /= volume_factor_[at]; });
}

void PresumedPdf::add_warnings(const Field& surplus, std::vector<std::string>& warnings) const {
  physics::PdfTable::Points points = points_;
  points.surplus_enthalpy = surplus.data();
  constexpr std::array faults{
      "",  // in the order of `Excess`
      "have a larger variance than their mixture fraction allows, and were given the largest; refine the mesh",
      "have lost more heat than the table holds, and were given the composition at its edge; check the walls",
      "have gained more heat than the table holds, and dissociate too little; check the walls"};
  std::array<double, faults.size()> counts{};
  region_.grid.cells().visit([&](At at) {
    counts[static_cast<std::size_t>(table_->excess(points, static_cast<std::size_t>(at.index)))] += region_.gas[at];
  });
  region_.grid.sum(counts);
  for (std::size_t fault = 1; fault < faults.size(); ++fault) {
    if (counts[fault] == 0.0) continue;
    warnings.push_back(fmt::format("outside the table of equilibrium-pdf: {:.0f} of {} cells {}", counts[fault],
                                   region_.grid.total_cells(), faults[fault]));
  }
}

}  // namespace kilnflow::solver
