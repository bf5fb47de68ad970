#include "physics/units/exchangers/checker.hpp"
#include "physics/units/packed_bed.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "physics/units/exchangers/correlations.hpp"

namespace kilnflow::physics::exchangers {
namespace {

/// The eigenvalues of an insulated brick, which are the zeros of Bessel's function of half the number of directions.
/// McMahon's expansion is exact for the plate, and otherwise within 1e-4.
double eigenvalue(int directions, double mode) {
  const double plain = std::numbers::pi * (mode + 0.25 * (directions - 1));
  const double square = directions * directions, inverse = 1.0 / (8.0 * plain);
  return plain - (square - 1.0) * inverse * (1.0 + 4.0 / 3.0 * (7.0 * square - 31.0) * inverse * inverse);
}

/// The factors of the gas's state and of its flow.
std::pair<PackedBed::Factors, PackedBed::Factors> factors_of(const BallBed& balls, const GasFlow& flow,
                                                             double temperature) {
  const PackedBed bed{balls.diameter, BedFriction::ergun, BedHeatTransfer::wakao};
  const Thermo& thermo = flow.gas.thermo;
  const Transport gas = flow.gas.transport(temperature);
  return {bed.of_air({thermo.density(temperature, flow.pressure), thermo.heat_capacity(temperature), gas.viscosity,
                      gas.conductivity}),
          bed.of_flow(flow.flow_or_trickle() / balls.cross_section, balls.porosity)};
}

}  // namespace

double BallBed::coefficient(const GasFlow& flow, double temperature) const {
  const auto [of_state, of_flow] = factors_of(*this, flow, temperature);
  return PackedBed::coefficient(of_state.heat, of_flow.heat);
}

double BallBed::pressure_loss(const GasFlow& flow, double temperature) const {
  const auto [of_state, of_flow] = factors_of(*this, flow, temperature);
  return PackedBed::pressure_gradient(of_state.friction, of_flow.friction) /
         (PackedBed{diameter}.surface(porosity) * cross_section);
}

double CheckerZone::fourier_number(double period, double temperature) const {
  const double diffusivity = brick.conductivity(temperature) / (brick.density * brick.heat_capacity(temperature));
  return diffusivity * period / (depth() * depth());
}

// The periodic solution for a flux that is constant within each period: Zaiets (2017), eq. 2.21, with its sign mended
// and rearranged so that it serves every shape.
double conduction_factor(BrickShape shape, double first, double second) {
  const int directions = static_cast<int>(shape);
  const int modes = 50 + static_cast<int>(std::min(2.0 / std::sqrt(std::min(first, second)), 1e4));
  double sum = 2.0 / (3.0 * std::numbers::pi * std::pow(eigenvalue(directions, modes + 0.5), 3));  // of all later ones
  for (int mode = modes; mode > 0; --mode) {
    const double rate = std::pow(eigenvalue(directions, mode), 2);
    sum -= 2.0 / (rate * rate) * std::expm1(-rate * first) * std::expm1(-rate * second) /
           std::expm1(-rate * (first + second));
  }
  return std::max(1.0 / (directions + 2) - (1.0 / first + 1.0 / second) * sum, 0.0);
}

double FilmLaw::coefficient(const CheckerZone& zone, const GasFlow& flow, double temperature) const {
  const double added = radiation * 1e-9 * temperature * temperature * temperature;
  if (convection) {
    if (!reference_flow) return added + *convection;
    const double normal_flow = flow.flow_or_trickle() / normal_density(flow.gas.thermo);
    return added + *convection * std::pow(normal_flow / *reference_flow, exponent);
  }
  if (zone.balls) return added + zone.balls->coefficient(flow, temperature);
  constexpr double laminar_nusselt = 3.66;
  const Transport gas = flow.gas.transport(temperature);
  const double prandtl = gas.viscosity * flow.gas.thermo.heat_capacity(temperature) / gas.conductivity;
  const double nusselt = turbulent_nusselt(channel_reynolds(zone, flow, temperature), prandtl);
  return added + std::max(laminar_nusselt, nusselt) * gas.conductivity / zone.channel_diameter;
}

double channel_reynolds(const CheckerZone& zone, const GasFlow& flow, double temperature) {
  return flow.mass_flow * zone.channel_diameter / (zone.free_section * flow.gas.transport(temperature).viscosity);
}

}  // namespace kilnflow::physics::exchangers
