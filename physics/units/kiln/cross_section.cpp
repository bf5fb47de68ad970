#include "physics/units/kiln/cross_section.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/gas/transport.hpp"
#include "physics/radiation/grey_gas.hpp"

namespace kilnflow::physics::kiln {
namespace {

using std::numbers::pi;

constexpr double normal_molar_volume = molar_gas_constant * normal_temperature / normal_pressure;

/// Items 36 to 39. The conductivity is part of the fit.
double trubaev_convection(const CrossSection& section, const Freeboard& gas) {
  const Thermo thermo = Thermo::of(gas.flows);
  const double degrees = gas.temperature - normal_temperature;
  const double capacity = std::abs(degrees) < 1e-3
                              ? thermo.heat_capacity(gas.temperature)
                              : (thermo.enthalpy(gas.temperature) - thermo.enthalpy(normal_temperature)) / degrees;
  const double conductivity = 0.0228 + 8.6e-5 * std::max(degrees, -100.0);
  const double flux = capacity / section.gas_area;
  return 0.026 * flux * std::pow(conductivity / (flux * std::sqrt(4.0 / pi * section.gas_area)), 0.2);
}

/// The freeboard as a duct.
struct Passage {
  double diameter;  // hydraulic
  double conductivity;
  double kinematic_viscosity;
  double prandtl;
  double reynolds;

  Passage(const CrossSection& section, const Freeboard& gas)
      : diameter(4.0 * section.gas_area / (section.open + section.chord)) {
    const double flow = gas.flows.sum();
    Composition fractions{};
    add_scaled(fractions, 1.0 / flow, gas.flows);
    const Transport molecular = transport(fractions, gas.temperature);
    const Thermo thermo = Thermo::of(fractions);
    conductivity = molecular.conductivity;
    kinematic_viscosity = molecular.viscosity / thermo.density(gas.temperature, gas.pressure);
    prandtl = molecular.viscosity * thermo.heat_capacity(gas.temperature) / conductivity;
    reynolds = flow * diameter / (section.gas_area * molecular.viscosity);
  }

  /// Dittus and Boelter, as McAdams (1954) gives it. The jet from a duct adds up to the peak that Zemanick and Dougall
  /// (1970) found behind a sudden widening, here threefold, and that fades over a few diameters.
  [[nodiscard]] double forced_film(double behind_duct) const {
    const double developed = 0.023 * std::pow(reynolds, 0.8) * std::pow(prandtl, 0.4);
    const double by_jet = 0.2 * std::cbrt(9.0 * reynolds * reynolds) * std::exp(-behind_duct / (3.0 * diameter));
    return conductivity / diameter * (developed + by_jet);
  }
  /// Turbulent free convection, Nu = 0.13 Ra^(1/3) (McAdams 1954), from which the length cancels. Returns its cube.
  [[nodiscard]] double cubed_free_film(double gas, double surface) const {
    constexpr double gravity = 9.80665;
    const double buoyancy = gravity * std::abs(gas - surface) / (0.5 * (gas + surface));
    return std::pow(0.13 * conductivity, 3) * buoyancy * prandtl / (kinematic_viscosity * kinematic_viscosity);
  }
};

/// Tscheng and Watkinson (1979).
Films tscheng_convection(const CrossSection& section, const Freeboard& gas, double rotation) {
  const Passage duct(section, gas);
  const double turning = rotation * duct.diameter * duct.diameter / duct.kinematic_viscosity;
  const double unit = duct.conductivity / duct.diameter;
  return {
      .wall = unit * 1.54 * std::pow(duct.reynolds, 0.575) * std::pow(turning, -0.292),
      .bed = unit * 0.46 * std::pow(duct.reynolds, 0.535) * std::pow(turning, 0.104) * std::pow(section.fill, -0.341)};
}

/// At the lining, forced and free convection add as cubes (Churchill 1977): in a small drum the free part rules, and in
/// a production kiln the forced one. Gas that the bed has cooled lies stably on it, so there only the forced part acts.
Films mixed_convection(const Passage& duct, const Films& forced, double gas, double wall) {
  constexpr double rolling = 1.3;  // of tumbling grains over a plane; chosen on Tscheng's and Barr's kilns together
  return {std::cbrt(std::pow(forced.wall, 3) + duct.cubed_free_film(gas, wall)), rolling * forced.bed};
}

}  // namespace

double LiningZone::shell_diameter() const {
  double diameter = inner_diameter;
  for (const Layer& layer : lining.layers) diameter += 2.0 * layer.thickness;
  return diameter;
}

Lining::Loss LiningZone::loss(double wall_temperature, double diameter) const {
  const Lining::Loss per_area = lining.loss(wall_temperature, 2.0 / diameter);
  return {pi * diameter * per_area.flux, pi * diameter * per_area.slope, per_area.shell_temperature};
}

const LiningZone& Kiln::lining_at(double place) const {
  return *std::find_if(lining.begin(), lining.end() - 1, [&](const LiningZone& zone) { return place <= zone.to; });
}

double segment_angle(double fill) {
  if (fill > 0.5) return 2.0 * pi - segment_angle(1.0 - fill);
  // The series of the inverse is within 1 %, so three of Newton's steps reach round-off.
  const double first = std::cbrt(12.0 * pi * fill);
  double angle = first * (1.0 + first * first * (1.0 / 60.0 + first * first / 1400.0));
  for (int step = 0; step < 3 && angle > 1e-2; ++step) {
    angle -= (angle - std::sin(angle) - 2.0 * pi * fill) / (1.0 - std::cos(angle));
  }
  return angle;
}

CrossSection::CrossSection(const Kiln& kiln, double inner_diameter, const BedState& content, double flow,
                           bool in_chains, double known_fill)
    : diameter(inner_diameter), repose(content.repose) {
  const double area = 0.25 * pi * diameter * diameter;
  const double swept = flow / (content.bulk_density * area);
  if (in_chains) {
    speed = kiln.chains->bed_speed;
  } else if (known_fill > 0.0) {
    speed = swept / known_fill;
  } else {  // item 23
    speed = kiln.fill ? swept / *kiln.fill
                      : 0.5 * diameter * kiln.rotation * std::tan(kiln.slope) / std::sin(content.repose);
  }
  fill = swept / speed;
  const double possible = std::min(fill, 0.9);
  const double angle = segment_angle(possible);
  chord = diameter * std::sin(0.5 * angle);
  covered = 0.5 * diameter * angle;
  open = pi * diameter - covered;
  gas_area = area * (1.0 - possible);
}

double Freeboard::normal_volume_flow() const {
  return Thermo::of(flows).gas_constant * normal_temperature / normal_pressure;
}

double dust_opacity(double dust_flow, double gas_flow, double diameter) {
  return 7e3 * dust_flow / gas_flow / std::cbrt(1e12 * diameter * diameter);  // the law is in g/Nm3 and micrometres
}

Glow::Glow(const Freeboard& gas, double beam_length, double dust_diameter)
    : beam_length_(beam_length), luminous_(gas.luminous) {
  const double volume = gas.normal_volume_flow();
  const auto partial_pressure = [&](Species species) {
    return std::max(gas.flows[species], 0.0) / molar_mass(species) * normal_molar_volume / volume * gas.pressure;
  };
  water_ = partial_pressure(H2O);
  dioxide_ = partial_pressure(CO2);
  of_gas_ = (0.8 + 1.6 * water_ / normal_pressure) * std::sqrt((water_ + dioxide_) / normal_pressure / beam_length);
  if (gas.dust > 0.0) of_dust_ = dust_opacity(gas.dust, volume, dust_diameter);
}

double Glow::dust_absorption(double temperature) const {
  return of_dust_ > 0.0 ? of_dust_ / std::cbrt(temperature * temperature) : 0.0;
}

double Glow::operator()(double temperature) const {
  double absorption = held_to_spectrum(of_gas_ * (1.0 - 0.38e-3 * std::min(temperature, 2000.0)), temperature, water_,
                                       dioxide_, beam_length_);
  absorption += dust_absorption(temperature);
  if (luminous_) absorption = std::max(absorption, 1.6e-3 * temperature - 0.5);
  return -std::expm1(-absorption * beam_length_);
}

Films convection(const Kiln& kiln, const CrossSection& section, const Freeboard& gas, double wall_temperature) {
  if (kiln.convection == Kiln::Convection::tscheng) return tscheng_convection(section, gas, kiln.rotation);
  if (kiln.convection == Kiln::Convection::trubaev) {
    const double film = trubaev_convection(section, gas);
    return {film, film};
  }
  const Passage duct(section, gas);
  const double forced = duct.forced_film(gas.behind_duct);
  return mixed_convection(duct, {forced, forced}, gas.temperature, wall_temperature);
}

Films excess_convection(const Kiln& kiln, const CrossSection& section, const Freeboard& gas, double wall_temperature,
                        const Films& resolved) {
  if (kiln.convection == Kiln::Convection::mixed) {
    const Films films = mixed_convection(Passage(section, gas), resolved, gas.temperature, wall_temperature);
    return {films.wall - resolved.wall, films.bed - resolved.bed};
  }
  const Films films = convection(kiln, section, gas, wall_temperature);
  const double plain = trubaev_convection(section, gas);
  return {std::max(films.wall - plain, 0.0), std::max(films.bed - plain, 0.0)};
}

double chain_conductance(const Chains& chains, const CrossSection& section, const Freeboard& gas) {
  const double film = 14.2 * std::pow(gas.normal_volume_flow() / section.gas_area, chains.exponent);
  return film / chains.factor.value_or(1.0) * pi * section.diameter * (1.0 + chains.surface);
}

SectionLoad section_load(const Kiln& kiln, const CrossSection& section, const Freeboard& gas, double wall_temperature,
                         double bed_temperature, const Core& core) {
  const Glow glow(gas, 0.9 * core.radius_share * std::sqrt(4.0 / pi * section.gas_area), kiln.dust.diameter);
  Freeboard touching = gas;
  add_scaled(touching.flows, 1.0, core.outer_flows);
  const double outer_share = core.outer_flows.sum() / touching.flows.sum();
  touching.temperature += outer_share * (core.outer_temperature - gas.temperature);
  const Films films = convection(kiln, section, touching, wall_temperature);
  const double emissivity_of_gas = glow(gas.temperature);
  const double emitted = emissivity_of_gas * stefan_boltzmann * std::pow(gas.temperature, 4);
  // Radiation diffuses through dense dust. In a cylinder that cools evenly, the mean emission exceeds that at the edge
  // by 3/16 of the optical radius times the flux (Deissler 1964).
  const double optical_radius = 0.5 * core.radius_share * section.diameter * glow.dust_absorption(gas.temperature);
  const double screen = gas.is_screened ? 3.0 / 16.0 * optical_radius + core.radius_share * kiln.veil() : 0.0;
  const double unscreened = 1.0 / (1.0 + screen * emissivity_of_gas);
  const auto surface = [&](double length, double emissivity, double film, double absorptivity) {
    const double radiating = unscreened * core.radius_share * 0.5 * (1.0 + emissivity) * length;
    return WallLoad{.offered = radiating * emitted + film * length * touching.temperature,
                    .radiating = radiating * absorptivity,
                    .convecting = film * length,
                    .by_gas = 4.0 * radiating * emitted / gas.temperature + (1.0 - outer_share) * film * length};
  };
  const double at_wall = glow(wall_temperature);
  return {.wall = surface(section.open, kiln.wall_emissivity, films.wall, at_wall),
          .bed = surface(section.chord, kiln.bed_emissivity, films.bed, glow(bed_temperature)),
          .mutual = kiln.wall_emissivity * kiln.bed_emissivity * (1.0 - unscreened * core.radius_share * at_wall) *
                    section.chord};
}

}  // namespace kilnflow::physics::kiln
