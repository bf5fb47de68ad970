#include "physics/fuels/piece.hpp"

#include <algorithm>
#include <numeric>

#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

constexpr double ash_density = 2500.0;  // kg/m3
constexpr double trace = 1e-9;          // of a shell's water or volatiles, below which none leaves
// What one step may change.
constexpr double kelvins_in_step = 60.0;
constexpr double volatiles_in_step = 0.1;
constexpr double char_in_step = 0.2;  // of what is left

/// The share of its first amount that a shell loses in a step, as a line in the rise of its temperature.
struct Decay {
  double share = 0.0;
  double slope = 0.0;

  Decay() = default;
  Decay(const Arrhenius& law, double left, double temperature, double step) {
    if (left < trace) return;
    const double exponent = law(temperature) * step;
    const double lost = elementary::saturation(exponent);
    share = left * lost;
    slope = 0.5 * left * (1.0 - lost) * std::min(exponent, 64.0) * law.energy /
            (molar_gas_constant * temperature * temperature);
  }
  [[nodiscard]] double after(double rise, double left) const { return std::clamp(share + slope * rise, 0.0, left); }
};

}  // namespace

FuelParts heats_over_gas(const Fuel& fuel) {
  return {-Fuel::latent_heat_of_water, fuel.unplaced_heat - fuel.heat_of_release(),
          fuel.char_formation() - Thermo::of(fuel.char_gas()).enthalpy(reference_temperature)};
}

Piece::Piece(const Fuel& fuel, double diameter, double temperature)
    : fuel_(fuel),
      drag_(fuel.sphericity),
      first_diameter_(diameter),
      first_surface_(6.0 / (fuel.density * diameter * fuel.sphericity)),
      first_{fuel.moisture, fuel.volatile_share(), fuel.char_share(), fuel.ash},
      over_gas_(heats_over_gas(fuel)),
      parts_(first_),
      sensible_(fuel.moisture * Fuel::water_heat_capacity * (temperature - reference_temperature) +
                (1.0 - fuel.moisture) * raw_heat(temperature)) {
  // The slab, cylinder or sphere has the piece's own volume and surface.
  const int curved = static_cast<int>(fuel.shape);
  const double half_shell = 0.5 * (curved + 1) / (fuel.density * first_surface_) / shells;
  double within = 0.0;
  for (std::size_t shell = 0; shell < shells; ++shell) {
    const double place = static_cast<double>(shell + 1) / shells;
    const double area = curved == 0 ? 1.0 : place * (curved == 1 ? 1.0 : place);
    volume_[shell] = area * place - std::exchange(within, area * place);
    link_[shell] = first_surface_ * area / half_shell;
  }
  temperature_.fill(temperature);
  wet_.fill(first_.water > 0.0 ? 1.0 : 0.0);
  raw_.fill(first_.volatiles > 0.0 ? 1.0 : 0.0);
}

double Piece::char_heat(double temperature) const {
  return fuel_.interior.char_heat_capacity.integral(reference_temperature, temperature);
}

double Piece::raw_heat(double temperature) const {
  return fuel_.interior.heat_capacity.integral(reference_temperature, temperature);
}

double Piece::mean_temperature() const {
  return std::inner_product(volume_.begin(), volume_.end(), temperature_.begin(), 0.0);
}

double Piece::reynolds(const AroundPiece& gas) const { return gas.density * gas.slip * diameter() / gas.viscosity; }

double Piece::drag_rate(const AroundPiece& gas) const {
  const double density = fuel_.density * parts_.sum() / (scale_ * scale_ * scale_);
  return 18.0 * gas.viscosity * drag_(reynolds(gas)) / (density * diameter() * diameter());
}

double Piece::film_conductance(const AroundPiece& gas, double nusselt) const {
  if (gas.heat_transfer) return surface() * *gas.heat_transfer;
  const double root = std::sqrt(0.5 + 0.5 * surface_temperature() / gas.temperature);
  const double conductivity = gas.conductivity * root * std::sqrt(root);  // half way to the surface
  const double still = surface() * nusselt * conductivity / diameter();
  return still * particles::blowing(gas.heat_capacity * outflow_ / still);
}

Piece::Burning Piece::char_burning(const AroundPiece& gas, double sherwood) const {
  if (parts_.char_mass <= 0.0) return {};
  const FuelKinetics& rates = fuel_.kinetics;
  const double core = std::cbrt(parts_.char_mass / first_.char_mass);
  const double t = surface_temperature();
  const double film = particles::film_coefficient(1.0, sherwood, 0.5 * (t + gas.temperature), first_diameter_ * core);
  const double by_oxygen = gas.oxygen * particles::char_coefficient(rates.oxidation(t), rates.oxygen_diffusion * film);
  const double gasifying = particles::char_coefficient(rates.gasification(t), rates.gasifier_diffusion * film);
  const double flux = by_oxygen + gasifying * (gas.dioxide + gas.steam);
  if (!(flux > 0.0)) return {};
  const double bare = first_.volatiles > 0.0 ? 1.0 - parts_.volatiles / first_.volatiles : 1.0;
  return {bare * first_surface_ * core * core * flux,
          (by_oxygen * particles::heat_of_oxidation +
           gasifying * (gas.dioxide * particles::heat_of_gasification_by_dioxide +
                        gas.steam * particles::heat_of_gasification_by_steam)) /
              flux};
}

double Piece::pace(const AroundPiece& gas) const {
  if (pace_ > 0.0) return pace_;
  const double t = surface_temperature();
  const double radiation = gas.radiates ? fuel_.emissivity * surface() * 0.25 * gas.incident : 0.0;
  const double convection = film_conductance(gas, particles::nusselt(reynolds(gas))) * std::abs(gas.temperature - t);
  return (radiation + convection) / (fuel_.interior.heat_capacity(t) * 0.5 * kelvins_in_step);
}

void Piece::give_off(const FuelParts& gases, double sensible, double absorbed, Shed& shed) {
  shed.gases = gases;
  shed.heat += sensible + absorbed + gases.dot(over_gas_);
  sensible_ -= sensible + absorbed;
  parts_.water = std::max(parts_.water - gases.water, 0.0);
  parts_.volatiles = std::max(parts_.volatiles - gases.volatiles, 0.0);
  parts_.char_mass = std::max(parts_.char_mass - gases.char_mass, 0.0);
}

/// It keeps its size while it has all its char, or without char shrinks with its volatiles. Its ash keeps a volume.
void Piece::shrink() {
  const double of_ash = std::min(fuel_.density * first_.ash / ash_density, 1.0);
  const double left =
      first_.char_mass > 0.0 ? parts_.char_mass / first_.char_mass : parts_.volatiles / first_.volatiles;
  scale_ = std::cbrt(std::max(std::lerp(of_ash, 1.0, left), 1e-12));
}

Shed Piece::advance(const AroundPiece& gas, double step) {
  const Interior& interior = fuel_.interior;
  const double nusselt = particles::nusselt(reynolds(gas));
  const double film = film_conductance(gas, nusselt);
  const Burning burning = char_burning(gas, nusselt);
  const double burnt = std::min(burning.rate * step, parts_.char_mass);
  const double skin = surface_temperature();
  const double radiating = gas.radiates ? fuel_.emissivity * surface() : 0.0;
  const double glow = radiating * stefan_boltzmann * skin * skin * skin;

  // The tridiagonal system for the rise of each node's temperature, in J.
  ByNode diagonal{};
  ByNode gain{};
  ByShell resistance{};  // of each shell, times `link_`
  std::array<Decay, shells> drying;
  std::array<Decay, shells> pyrolysis;
  const double release = fuel_.heat_of_release();
  const double residue = parts_.char_mass + parts_.ash;
  for (std::size_t shell = 0; shell < shells; ++shell) {
    const double t = temperature_[shell];
    const double raw = raw_[shell];
    const bool is_charred = raw < trace;
    drying[shell] = Decay(fuel_.kinetics.drying, wet_[shell], t, step);
    pyrolysis[shell] = Decay(fuel_.kinetics.devolatilisation, raw, t, step);
    const double evaporating = first_.water * Fuel::latent_heat_of_water;
    const double capacity = first_.water * wet_[shell] * Fuel::water_heat_capacity +
                            (is_charred ? 0.0 : raw * (first_.volatiles + residue) * interior.heat_capacity(t)) +
                            (1.0 - raw) * residue * interior.char_heat_capacity(t);
    if (release < 0.0) pyrolysis[shell].slope = 0.0;  // it would take from the diagonal
    diagonal[shell] = volume_[shell] * (capacity + evaporating * drying[shell].slope +
                                        first_.volatiles * release * pyrolysis[shell].slope);
    gain[shell] =
        -volume_[shell] * (evaporating * drying[shell].share + first_.volatiles * release * pyrolysis[shell].share);
    // Without char, a shell that has lost its volatiles is gone.
    resistance[shell] = first_.char_mass > 0.0 ? 1.0 / std::lerp(interior.char_conductivity(t),
                                                                 is_charred ? 0.0 : interior.conductivity(t), raw)
                                               : (raw + 1e-3) / interior.conductivity(t);
  }
  diagonal.back() = step * (film + 4.0 * glow);
  gain.back() =
      step * (film * (gas.temperature - skin) + 0.25 * radiating * gas.incident - glow * skin) + burnt * burning.heat;

  ByShell link{};
  for (std::size_t shell = 0; shell < shells; ++shell) {
    const double outer = shell + 1 < shells ? resistance[shell + 1] : 0.0;
    link[shell] = step * scale_ * link_[shell] / (resistance[shell] + outer);
    const double passing = link[shell] * (temperature_[shell + 1] - temperature_[shell]);
    gain[shell] += passing;
    gain[shell + 1] -= passing;
    const double share = link[shell] / (diagonal[shell] + link[shell]);
    diagonal[shell + 1] += share * diagonal[shell];
    gain[shell + 1] += share * gain[shell];
  }
  const double skin_rise = std::max(gain.back() / diagonal.back(), -0.25 * skin);
  temperature_.back() += skin_rise;

  FuelParts gases{.char_mass = burnt};
  double rise = skin_rise;
  double mean_rise = 0.0;
  double water_warmth = 0.0;  // kg K
  double volatile_warmth = 0.0;
  for (std::size_t shell = shells; shell-- > 0;) {
    rise = (gain[shell] + link[shell] * rise) / (diagonal[shell] + link[shell]);
    temperature_[shell] = std::max(temperature_[shell] + rise, Thermo::lowest_usable);
    mean_rise += volume_[shell] * std::abs(rise);
    const double dried = drying[shell].after(rise, wet_[shell]);
    const double charred = pyrolysis[shell].after(rise, raw_[shell]);
    wet_[shell] -= dried;
    raw_[shell] -= charred;
    gases.water += volume_[shell] * dried * first_.water;
    gases.volatiles += volume_[shell] * charred * first_.volatiles;
    water_warmth += volume_[shell] * dried * first_.water * (temperature_[shell] - reference_temperature);
    volatile_warmth += volume_[shell] * charred * first_.volatiles * temperature_[shell];
  }

  Shed shed{.heat = -step * film * (gas.temperature - surface_temperature()),
            .absorbing = step * 0.25 * radiating,
            .scattering = step * 0.25 * (1.0 - fuel_.emissivity) * surface(),
            .emitted = step * glow * (skin + 4.0 * skin_rise)};
  sensible_ += shed.absorbing * gas.incident - shed.emitted - shed.heat;
  double sensible = Fuel::water_heat_capacity * water_warmth + (burnt > 0.0 ? burnt * char_heat(skin) : 0.0);
  if (gases.volatiles > 0.0) {
    const double t = volatile_warmth / gases.volatiles;
    sensible += gases.volatiles * (raw_heat(t) + residue / first_.volatiles * (raw_heat(t) - char_heat(t)));
  }
  const double needed = mean_rise / kelvins_in_step + gases.volatiles / (volatiles_in_step * first_.volatiles + trace) +
                        burnt / (char_in_step * (parts_.char_mass + 0.1 * first_.char_mass) + trace);
  give_off(gases, sensible, gases.water * Fuel::latent_heat_of_water + gases.volatiles * release - burnt * burning.heat,
           shed);
  shrink();
  outflow_ = gases.sum() / step;
  pace_ = std::max({needed / step, 0.6 * pace_, trace});
  return shed;
}

Shed Piece::finish(bool vanishes) {
  Shed shed;
  if (vanishes) give_off({parts_.water, parts_.volatiles, parts_.char_mass}, 0.0, 0.0, shed);
  const double residue = parts_.char_mass + parts_.ash;
  double held = 0.0;
  for (std::size_t shell = 0; shell < shells; ++shell) {
    const double t = temperature_[shell];
    const double raw = vanishes ? 0.0 : raw_[shell];
    const double water = vanishes ? 0.0 : first_.water * wet_[shell];
    held += volume_[shell] * (water * Fuel::water_heat_capacity * (t - reference_temperature) +
                              raw * (first_.volatiles + residue) * raw_heat(t) + (1.0 - raw) * residue * char_heat(t));
  }
  shed.heat += std::exchange(sensible_, held) - held;
  return shed;
}

double terminal_speed(double diameter, double density, double sphericity) {
  constexpr double room = 293.15;  // K
  const double air = Thermo::of(dry_air()).density(room, normal_pressure);
  const double viscosity = transport(dry_air(), room).viscosity;
  const double stokes = (density - air) * standard_gravity * diameter * diameter / (18.0 * viscosity);
  const particles::Drag drag(sphericity);
  return find_root([&](double speed) { return speed * drag(air * speed * diameter / viscosity) - stokes; }, 0.0,
                   stokes);
}

}  // namespace kilnflow::physics
