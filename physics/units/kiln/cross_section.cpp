#include "physics/units/kiln/cross_section.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "physics/gas/transport.hpp"

namespace kilnflow::physics::kiln {
namespace {

using std::numbers::pi;

constexpr double normal_molar_volume = molar_gas_constant * normal_temperature / normal_pressure;

double total(const Composition& flows) { return std::accumulate(flows.begin(), flows.end(), 0.0); }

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

/// Tscheng and Watkinson (1979).
Films tscheng_convection(const CrossSection& section, const Freeboard& gas, double rotation) {
  const double flow = total(gas.flows);
  Composition fractions{};
  add_scaled(fractions, 1.0 / flow, gas.flows);
  const auto [viscosity, conductivity] = transport(fractions, gas.temperature);
  const double density = Thermo::of(fractions).density(gas.temperature, gas.pressure);
  const double diameter = 4.0 * section.gas_area / (section.open + section.chord);
  const double axial = flow * diameter / (section.gas_area * viscosity);
  const double turning = rotation * diameter * diameter * density / viscosity;
  return {.wall = conductivity / diameter * 1.54 * std::pow(axial, 0.575) * std::pow(turning, -0.292),
          .bed = conductivity / diameter * 0.46 * std::pow(axial, 0.535) * std::pow(turning, 0.104) *
                 std::pow(section.fill, -0.341)};
}

}  // namespace

double LiningZone::shell_diameter() const {
  double diameter = inner_diameter;
  for (const Layer& layer : lining.layers) diameter += 2.0 * layer.thickness;
  return diameter;
}

Lining::Loss LiningZone::loss(double wall_temperature) const {
  const Lining::Loss per_area = lining.loss(wall_temperature, 2.0 / inner_diameter);
  return {pi * inner_diameter * per_area.flux, pi * inner_diameter * per_area.slope, per_area.shell_temperature};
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

CrossSection::CrossSection(const Kiln& kiln, double inner_diameter, const Charge::Content& content, double flow,
                           bool in_chains)
    : diameter(inner_diameter), repose(content.repose) {
  const double area = 0.25 * pi * diameter * diameter;
  const double swept = flow / (content.bulk_density * area);
  if (in_chains) {
    speed = kiln.chains->bed_speed;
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

Glow::Glow(const Freeboard& gas, double beam_length, double dust_diameter)
    : beam_length_(beam_length), luminous_(gas.luminous) {
  const double volume = gas.normal_volume_flow();
  const auto atmospheres = [&](Species species) {
    return std::max(gas.flows[species], 0.0) / molar_mass(species) * normal_molar_volume / volume * gas.pressure /
           normal_pressure;
  };
  of_gas_ = (0.8 + 1.6 * atmospheres(H2O)) * std::sqrt((atmospheres(H2O) + atmospheres(CO2)) / beam_length);
  // In g/Nm3 and micrometres.
  if (gas.dust > 0.0) of_dust_ = 7e3 * gas.dust / volume / std::cbrt(1e12 * dust_diameter * dust_diameter);
}

double Glow::operator()(double temperature) const {
  double absorption = of_gas_ * (1.0 - 0.38e-3 * std::min(temperature, 2000.0));
  if (of_dust_ > 0.0) absorption += of_dust_ / std::cbrt(temperature * temperature);
  if (luminous_) absorption = std::max(absorption, 1.6e-3 * temperature - 0.5);
  return -std::expm1(-absorption * beam_length_);
}

Films convection(const Kiln& kiln, const CrossSection& section, const Freeboard& gas) {
  if (kiln.convection == Kiln::Convection::tscheng) return tscheng_convection(section, gas, kiln.rotation);
  const double film = trubaev_convection(section, gas);
  return {film, film};
}

Films excess_convection(const Kiln& kiln, const CrossSection& section, const Freeboard& gas) {
  const Films films = convection(kiln, section, gas);
  const double plain = trubaev_convection(section, gas);
  return {std::max(films.wall - plain, 0.0), std::max(films.bed - plain, 0.0)};
}

double chain_conductance(const Chains& chains, const CrossSection& section, const Freeboard& gas) {
  const double film = 14.2 * std::pow(gas.normal_volume_flow() / section.gas_area, chains.exponent);
  return film / chains.factor.value_or(1.0) * pi * section.diameter * (1.0 + chains.surface);
}

Exposure exposure_to(const Kiln& kiln, const CrossSection& section, const Freeboard& gas, double wall_temperature,
                     double bed_temperature, const Core& core) {
  const Glow glow(gas, 0.9 * core.radius_share * std::sqrt(4.0 / pi * section.gas_area), kiln.dust.diameter);
  Freeboard touching = gas;
  add_scaled(touching.flows, 1.0, core.outer_flows);
  const double outer_share = total(core.outer_flows) / total(touching.flows);
  touching.temperature += outer_share * (core.outer_temperature - gas.temperature);
  const Films films = convection(kiln, section, touching);
  const double emitted = glow(gas.temperature) * stefan_boltzmann * std::pow(gas.temperature, 4);
  const auto surface = [&](double length, double emissivity, double film, double absorptivity) {
    const double radiating = core.radius_share * 0.5 * (1.0 + emissivity) * length;
    return Surface{.offered = radiating * emitted + film * length * touching.temperature,
                   .radiating = radiating * absorptivity,
                   .convecting = film * length,
                   .by_gas = 4.0 * radiating * emitted / gas.temperature + (1.0 - outer_share) * film * length};
  };
  const double at_wall = glow(wall_temperature);
  return {.wall = surface(section.open, kiln.wall_emissivity, films.wall, at_wall),
          .bed = surface(section.chord, kiln.bed_emissivity, films.bed, glow(bed_temperature)),
          .mutual = kiln.wall_emissivity * kiln.bed_emissivity * (1.0 - core.radius_share * at_wall) * section.chord};
}

}  // namespace kilnflow::physics::kiln
