#include "physics/units/kiln/bed.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/gas/transport.hpp"
#include "physics/numerics/root.hpp"
#include "physics/units/mean_position.hpp"
#include "physics/walls/surface_balance.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double coldest = 210.0;  // K; the bounds of the search
constexpr double hottest = 5000.0;
constexpr double tangent_reach = 0.5;     // K
constexpr double longest_secant = 100.0;  // K
constexpr double closure = 1e-5;          // J/kg, of a cell

double mean_temperature(const BedCell& cell, double leaving_temperature) {
  return cell.entering.temperature + cell.weight * (leaving_temperature - cell.entering.temperature);
}

double dry_feed_per_output(const Kiln& kiln) {
  return total(kiln.conversion.stages.front().minerals) / (1.0 - kiln.dust.lost);
}

double fourth_power(double value) { return value * value * value * value; }

double wall_to_bed(const BedCell& cell, double bed) {
  const double wall = cell.wall_temperature;
  return cell.contact * (wall - bed) + stefan_boltzmann * cell.load.mutual * (fourth_power(wall) - fourth_power(bed));
}

double shell_loss(const BedCell& cell) {
  return cell.tangent.flux + cell.tangent.slope * (cell.wall_temperature - cell.tangent_at);
}

void balance_wall(BedCell& cell, double bed) {
  const auto gain_at = [&](double wall) {
    return SurfaceGain{cell.load.wall.gain(wall) - wall_to_bed(cell, bed) - shell_loss(cell),
                       cell.load.wall.stiffness(wall) + cell.wall_conductance()};
  };
  balance_surface(gain_at, cell.wall_temperature, 1e-4, hottest);
}

/// Goes out from a guess in ever longer strides until the surplus changes its sign, or to the bound.
template <class Surplus>
double search(const Surplus& surplus, double guess) {
  const auto next = [stride = 0.125](double here, bool is_too_cold) mutable {
    stride *= 8.0;
    return std::clamp(is_too_cold ? here + stride : here - stride, coldest, hottest);
  };
  const Bracket bracket = find_bracket(surplus, guess, next);
  return bracket.holds_root ? close_in(surplus, bracket) : bracket.near;
}

}  // namespace

double BedCell::radiating_temperature(double radiating_share) const {
  return std::sqrt(std::sqrt(std::lerp(fourth_power(wall_temperature), fourth_power(temperature), radiating_share)));
}

double feed_per_output(const Kiln& kiln) { return dry_feed_per_output(kiln) / (1.0 - kiln.conversion.moisture); }

Bed::Bed(const Kiln& kiln, double output, double feed_temperature)
    : kiln_(&kiln), material_(kiln.conversion, feed_temperature, kiln.dust.lost), output_(output) {}

double Bed::circulating_dust() const {
  return output_ * dry_feed_per_output(*kiln_) * std::max(kiln_->dust.raised - kiln_->dust.lost, 0.0);
}

void Bed::enter(BedCell& cell, const BedState& state) const {
  cell.entering = state;
  const BedMaterial::Content content = material_.at(state.progress);
  cell.section = CrossSection(*kiln_, kiln_->lining_at(cell.middle()).inner_diameter, content,
                              output_ * content.mass + cell.dust_entering, is_in_chains(cell));
}

/// Heat crosses a film of gas a tenth of a grain thick, and then soaks into the bed for as long as a grain lies on the
/// wall (Li and others 2005). Radiation crosses that gap too, and those between the grains (Damkohler 1937), which
/// is what carries the heat into hot lumps. Meanwhile the lining's face cools below its mean over a turn.
double Bed::contact_coefficient(const BedCell& cell, double heat_capacity) const {
  if (kiln_->contact) return *kiln_->contact;
  static const Composition air = dry_air();
  const BedMaterial::Content content = material_.at(cell.entering.progress);
  const double t = cell.entering.temperature;
  const auto across_gap_to = [&](double emissivity) {
    return 4.0 * stefan_boltzmann * t * t * t / (1.0 / emissivity + 1.0 / kiln_->bed_emissivity - 1.0);
  };
  const double grain = kiln_->grain();
  const double time = 2.0 * cell.section.covered / (cell.section.diameter * kiln_->rotation);
  const double conductivity = kiln_->bed_conductivity + grain * across_gap_to(kiln_->bed_emissivity);
  const double inertia = conductivity * content.bulk_density * heat_capacity / content.mass;
  const double film = transport(air, t).conductivity / (0.1 * grain) + across_gap_to(kiln_->wall_emissivity);
  // The mean of that dip is the Fourier series of a square wave of flux on a deep solid, which this fits within 5 % of
  // the whole resistance.
  const double open = cell.section.open / (cell.section.open + cell.section.covered);
  const Layer& face = kiln_->lining_at(cell.middle()).lining.layers.front();
  const double storage = face.conductivity(t) * face.heat_capacity(t);
  const double dip = storage > 0.0 ? 0.6 * open * open * std::sqrt(time / storage) : 0.0;
  return 1.0 / (1.0 / film + 0.5 * std::sqrt(std::numbers::pi * time / inertia) + dip);
}

BedState Bed::state_after(const BedCell& cell, double leaving_temperature) const {
  return {material_.advance(cell.entering.progress, leaving_temperature, mean_temperature(cell, leaving_temperature),
                            cell.length() / cell.section.speed),
          leaving_temperature};
}

double Bed::heat_needed(const BedCell& cell, double leaving_temperature, bool frozen) const {
  const double mean = mean_temperature(cell, leaving_temperature);
  const BedMaterial::Content before = material_.at(cell.entering.progress);
  const BedMaterial::Content after =
      material_.at((frozen ? cell.leaving : state_after(cell, leaving_temperature)).progress);
  const double entering_temperature = cell.entering.temperature;
  double heat =
      output_ * (material_.enthalpy(after, leaving_temperature) - material_.enthalpy(before, entering_temperature) +
                 material_.released_heat(before, after, mean));
  if (cell.dust_entering == 0.0) return heat;
  const double raised = material_.dust_enthalpy(mean);
  heat += cell.dust_leaving * (material_.dust_enthalpy(leaving_temperature) - raised);
  return heat + cell.dust_entering * (raised - material_.dust_enthalpy(entering_temperature));
}

Lining::Loss Bed::loss_of(const BedCell& cell) const {
  const LiningZone& zone = kiln_->lining_at(cell.middle());
  const std::optional<Table>& scan = kiln_->shell_scan;
  if (!scan || cell.middle() < scan->points().front().first || cell.middle() > scan->points().back().first) {
    return zone.loss(cell.wall_temperature);
  }
  // A wall that is colder than the reading, as it is early in a run, can lose no more than a bare shell would.
  const double reading = scan->mean(cell.from, cell.to), shell = std::min(reading, cell.wall_temperature);
  const double diameter = zone.shell_diameter(), girth = std::numbers::pi * diameter;
  const Shell& outside = zone.lining.shell;
  return {girth * outside.flux(shell, diameter), shell < reading ? girth * outside.flux_slope(shell, diameter) : 0.0,
          shell};
}

void Bed::find_loss(BedCell& cell) const {
  cell.tangent_at = cell.wall_temperature;
  cell.tangent = loss_of(cell);
}

void Bed::balance(BedCell& cell) const {
  const auto surplus = [&](double leaving_temperature) {
    cell.temperature = mean_temperature(cell, leaving_temperature);
    balance_wall(cell, cell.temperature);
    cell.heat = cell.length() * (cell.load.bed.gain(cell.temperature) + wall_to_bed(cell, cell.temperature));
    return cell.heat - heat_needed(cell, leaving_temperature, false);
  };
  double& found = cell.leaving.temperature;
  // Within an iteration a cell's last result is close, and two or three secants then do.
  if (!follow_secants(surplus, found, cell.resistance, closure * output_, longest_secant)) {
    found = search(surplus, found);
    constexpr double probe = 1e-4;  // K
    const double below = surplus(found - probe);
    cell.resistance = probe / (below - surplus(found));
  }
  cell.leaving = state_after(cell, found);
  cell.loss = cell.length() * shell_loss(cell);
}

void Bed::cross(BedCell& cell) const {
  const double entering = cell.entering.temperature;
  const BedMaterial::Content before = material_.at(cell.entering.progress);
  const double heat_capacity = material_.enthalpy(before, entering + 1.0) - material_.enthalpy(before, entering);
  cell.contact = cell.contact_share * contact_coefficient(cell, heat_capacity) * cell.section.covered;
  const double conductance = cell.load.bed.stiffness(entering) + cell.exchange_slope(entering);
  cell.weight = mean_position(std::max(conductance * cell.length() / (output_ * heat_capacity), 0.0));
  if (!(cell.wall_temperature > 0.0 && cell.leaving.temperature > 0.0)) {
    cell.wall_temperature = cell.leaving.temperature = entering;
    find_loss(cell);
  }
  const auto is_off_tangent = [&](double reach) { return std::abs(cell.wall_temperature - cell.tangent_at) > reach; };
  if (is_off_tangent(tangent_reach)) find_loss(cell);
  balance(cell);
  for (int pass = 0; pass < 5 && is_off_tangent(50.0); ++pass) {
    find_loss(cell);
    balance(cell);
  }
  const BedMaterial::Content after = material_.at(cell.leaving.progress);
  if (std::isnan(cell.leaving.progress)) return;  // the last release stays, so that a caller can step back
  cell.carbon_dioxide = output_ * (before.carbon_dioxide - after.carbon_dioxide);
  cell.water = output_ * (before.water - after.water);
}

}  // namespace kilnflow::physics::kiln
