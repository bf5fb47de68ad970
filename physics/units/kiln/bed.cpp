#include "physics/units/kiln/bed.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/numerics/root.hpp"
#include "physics/units/kiln/bed_transfer.hpp"
#include "physics/units/mean_position.hpp"
#include "physics/walls/refractories.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double coldest = 210.0;  // K; the bounds of the search
constexpr double hottest = 5000.0;
constexpr double tangent_reach = 0.5;     // K
constexpr double longest_secant = 100.0;  // K
constexpr double closure = 1e-5;          // J/kg, of a cell

constexpr double usual_grain = 1e-3;  // m
constexpr double meal_grain = 5e-5;
constexpr double nodule = 1e-2;
constexpr double settling_diameters = 3.0;  // the length over which the cooler's dust comes down

double mean_temperature(const BedCell& cell, double leaving_temperature) {
  return cell.entering.temperature + cell.weight * (leaving_temperature - cell.entering.temperature);
}

const Layer& coating_layer() {
  static const Layer coating = refractory("coating", 0.0);
  return coating;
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

Bed::Bed(const Kiln& kiln, std::shared_ptr<const BedMaterial> material, double output, ProcessStream raised,
         ProcessStream cooler_dust)
    : kiln_(&kiln),
      material_(std::move(material)),
      output_(output),
      raised_(std::move(raised)),
      dust_datum_(dust().enthalpy(normal_temperature)),
      cooler_dust_(std::move(cooler_dust)),
      takes_gas_(kiln.custom && kiln.custom->takes_gas()) {
  if (!cooler_dust_.solid) cooler_dust_.mass_flow = 0.0;
}

double Bed::bore(const BedCell& cell) const {
  return kiln_->diameter_at(cell.middle()) - (kiln_->coating.narrows ? 2.0 * cell.coating : 0.0);
}

double Bed::grain(const BedState& state) const {
  if (kiln_->grain_diameter) return *kiln_->grain_diameter;
  if (material_->lumps() != nullptr) return material_->lumps()->sauter_diameter();
  if (material_->kind() != BedMaterial::Kind::raw_meal) return usual_grain;
  const double share = stickiness(material_->melt(state.progress));
  return share > 0.0 ? meal_grain * std::pow(nodule / meal_grain, share) : meal_grain;
}

double Bed::airborne_heat(double dust_flow, double latent_heat, double temperature) const {
  constexpr double condensed = celsius(800.0);
  constexpr double dew_point = celsius(1100.0);
  const double way = std::clamp((dew_point - temperature) / (dew_point - condensed), 0.0, 1.0);
  return (dust_flow > 0.0 ? dust_flow * dust_enthalpy(temperature) : 0.0) - latent_heat * way * way * (3.0 - 2.0 * way);
}

void Bed::lay_dust(BedCell& cell) const {
  const double reach = std::min(settling_diameters * kiln_->diameter_at(0.0), kiln_->length);
  const auto to_settle = [&](double z) { return cooler_dust_.mass_flow * std::max(1.0 - z / reach, 0.0); };
  const auto to_raise = [&](double z) { return raised_dust() * kiln_->from_discharge(z) / kiln_->length; };
  cell.dust_entering = to_raise(kiln_->is_co_current ? cell.from : cell.to);
  cell.dust_leaving = to_raise(kiln_->is_co_current ? cell.to : cell.from);
  cell.settled_entering = to_settle(cell.to);
  cell.settled_leaving = to_settle(cell.from);
}

bool Bed::is_scanned(const BedCell& cell) const {
  const std::optional<Table>& scan = kiln_->shell_scan;
  return scan && cell.middle() >= scan->points().front().first && cell.middle() <= scan->points().back().first;
}

/// Melt freezes on the wall, and the coating tears off where it is too hot. Radiation sets the wall's temperature
/// almost whatever the thickness, so the temperatures of the last crossing will do.
void Bed::grow_coating(BedCell& cell) const {
  const LiningZone& zone = kiln_->lining_at(cell.middle());
  const CoatingGrowth& growth = kiln_->coating;
  cell.coating = cell.coating_resistance = 0.0;
  cell.brick_diameter = kiln_->diameter_at(cell.middle());
  const double melt = zone.grows_coating && !cell.is_fresh() ? material_->melt(cell.temperature) : 0.0;
  if (!(melt > 0.0) || is_scanned(cell)) return;
  constexpr double softening = 50.0;  // K
  cell.coating = std::min(growth.thickest, 0.2 * cell.brick_diameter) * stickiness(melt) /
                 (1.0 + std::exp((cell.wall_temperature - growth.tearing_temperature) / softening));
  cell.brick_diameter = bore(cell) + 2.0 * cell.coating;
  const double conductivity = coating_layer().conductivity(0.5 * (cell.wall_temperature + cell.brick_face));
  cell.coating_resistance = std::log(cell.brick_diameter / bore(cell)) / (2.0 * std::numbers::pi * conductivity);
}

void Bed::enter(BedCell& cell, const BedState& state) const {
  cell.entering = state;
  grow_coating(cell);
  cell.section =
      CrossSection(*kiln_, bore(cell), state, output_ * state.mass + cell.mean_dust(), is_in_chains(cell), cell.fill);
  // The mean flow and density of the last crossing make the time of second order.
  if (cell.fill > 0.0 && !cell.is_fresh()) {
    const BedState& last = cell.leaving;
    cell.section.speed *= (0.5 * output_ * (state.mass + last.mass) + cell.mean_dust()) /
                          (output_ * state.mass + cell.mean_dust()) * 2.0 * state.bulk_density /
                          (state.bulk_density + last.bulk_density);
  }
}

BedState Bed::state_after(const BedCell& cell, double leaving_temperature) const {
  return material_->advance(cell.entering, {leaving_temperature, mean_temperature(cell, leaving_temperature),
                                            cell.time(), takes_gas_ ? &cell.offered : nullptr});
}

double Bed::heat_needed(const BedCell& cell, const BedState& leaving) const {
  const BedState& entering = cell.entering;
  const double mean = mean_temperature(cell, leaving.temperature);
  double heat = output_ * (material_->enthalpy(leaving) - material_->enthalpy(entering) +
                           material_->released_heat(entering, leaving, mean));
  const double hot_half = 0.5 * kiln_->length;
  if (kindling_ > 0.0)
    heat -= output_ * kindling_ * (std::min(cell.to, hot_half) - std::min(cell.from, hot_half)) / hot_half;
  // Dust passes between bed and gas at `passing`.
  const auto add_dust = [&](const Material& solid, double flow_in, double flow_out, double passing) {
    if (flow_in == 0.0 && flow_out == 0.0) return;
    const double passed = solid.enthalpy(passing);
    heat += flow_out * (solid.enthalpy(leaving.temperature) - passed) +
            flow_in * (passed - solid.enthalpy(entering.temperature));
  };
  add_dust(dust(), cell.dust_entering, cell.dust_leaving, mean);
  if (cooler_dust_.solid)
    add_dust(*cooler_dust_.solid, cell.settled_entering, cell.settled_leaving, cooler_dust_.temperature);
  return heat - cell.fuel_heat;
}

Lining::Loss Bed::loss_of(const BedCell& cell) const {
  const LiningZone& zone = kiln_->lining_at(cell.middle());
  if (!is_scanned(cell)) return zone.loss(cell.brick_face, cell.brick_diameter);
  // A wall that is colder than the reading, as it is early in a run, can lose no more than a bare shell would.
  const double reading = kiln_->shell_scan->mean(cell.from, cell.to), shell = std::min(reading, cell.wall_temperature);
  const double diameter = zone.shell_diameter() - kiln_->narrowing(cell.middle()), girth = std::numbers::pi * diameter;
  const Shell& outside = zone.lining.shell;
  return {girth * outside.flux(shell, diameter), shell < reading ? girth * outside.flux_slope(shell, diameter) : 0.0,
          shell};
}

void Bed::find_loss(BedCell& cell) const {
  cell.tangent_at = cell.brick_face;
  cell.tangent = loss_of(cell);
  cell.tangent.flux /= cell.brick_diameter;
  cell.tangent.slope /= cell.brick_diameter;
}

bool Bed::has_own_tangent(BedCell cell) const {
  const double flux = cell.tangent.flux;
  cell.brick_face = cell.tangent_at;
  find_loss(cell);
  return !kiln_->shell_scan && cell.tangent.flux == flux;
}

void Bed::balance(BedCell& cell) const {
  const auto surplus = [&](double leaving_temperature) {
    cell.temperature = mean_temperature(cell, leaving_temperature);
    cell.balance_surfaces();
    cell.leaving = state_after(cell, leaving_temperature);
    return cell.heat - heat_needed(cell, cell.leaving);
  };
  double found = cell.leaving.temperature;
  // Within an iteration a cell's last result is close, and two or three secants then do.
  if (!follow_secants(surplus, found, cell.resistance, closure * output_, longest_secant)) {
    found = search(surplus, found);
    constexpr double probe = 1e-4;  // K
    const double below = surplus(found - probe);
    cell.resistance = probe / (below - surplus(found));
  }
  cell.loss = cell.length() * cell.shell_loss();
  cell.brick_face = cell.wall_temperature - cell.coating_resistance * cell.shell_loss();
}

void Bed::set_transfer(BedCell& cell) const {
  const BedState& state = cell.entering;
  const double entering = state.temperature;
  // Without the heat of a melt, whose slope jumps.
  const double melting = std::min(entering, celsius(1270.0));
  const double heat_capacity = material_->enthalpy(state, melting + 1.0) - material_->enthalpy(state, melting);
  const Grains grains{grain(state), entering, state.bulk_density * heat_capacity / state.mass};
  const Layer& bricks = kiln_->lining_at(cell.middle()).lining.layers.front();
  cell.contact = contact_coefficient(*kiln_, cell.section, grains, bricks) * cell.section.covered;
  if (cell.factor > 0.0) cell.contact /= cell.factor;
  cell.surface_resistance = cell.factor > 0.0 || is_in_chains(cell)
                                ? 0.0
                                : surface_resistance(*kiln_, cell.section, grains) / cell.section.chord;
  const double open = cell.load.bed.stiffness(entering) + cell.mutual_slope(entering);
  const double conductance = cell.contact + open / (1.0 + open * cell.surface_resistance);
  cell.capacity = heat_capacity * (output_ + cell.mean_dust() / state.mass);
  cell.weight = mean_position(std::max(conductance * cell.length() / cell.capacity, 0.0));
}

void Bed::cross(BedCell& cell) const {
  set_transfer(cell);
  if (cell.is_fresh()) {
    cell.wall_temperature = cell.surface_temperature = cell.brick_face = cell.leaving.temperature =
        cell.entering.temperature;
    find_loss(cell);
  }
  const auto is_off_tangent = [&](double reach) { return std::abs(cell.brick_face - cell.tangent_at) > reach; };
  if (is_off_tangent(tangent_reach)) find_loss(cell);
  balance(cell);
  for (int pass = 0; pass < 5 && is_off_tangent(50.0); ++pass) {
    find_loss(cell);
    balance(cell);
  }
  if (std::isnan(cell.leaving.mass + cell.leaving.temperature))
    return;  // the last release stays, so that a caller can step back
  cell.released = gases_given(cell.entering, cell.leaving);
  for (double& flow : cell.released) flow *= output_;
  if (!material_->loses_salts() || kiln_->follows_preheater) return;
  double latent = 0.0;
  for (const Mineral salt : condensed_salts)
    latent += 1e3 * mineral_data[salt].kilojoules[0] * (cell.leaving.compounds[salt] - cell.entering.compounds[salt]);
  cell.latent_heat = output_ * (1.0 - kiln_->salt_escape) * latent;
}

double kindling_for(const Bed& bed, const BedState& product) {
  constexpr double burning = celsius(1380.0);
  constexpr double hopeless = 0.5;  // kg of CaCO3, which is two fifths of the meal's
  constexpr double calcination_heat = 1.7e6;
  constexpr double margin = 2e5;  // J/kg
  const double carbonate = product.compounds[CaCO3];
  const bool may_be_cold =
      bed.material().kind() == BedMaterial::Kind::raw_meal && product.progress < burning && carbonate < hopeless;
  return may_be_cold ? calcination_heat * carbonate + margin : 0.0;
}

}  // namespace kilnflow::physics::kiln
