#include "physics/units/packed_bed.hpp"

#include <cmath>

namespace kilnflow::physics {
namespace {

/// Nu = Pr^prandtl_power max(min(branch 0, branch 1), branch 2) + constant, each branch a factor times a power of Re.
struct NusseltLaw {
  std::array<double, 3> factors;
  std::array<double, 3> powers;
  double prandtl_power;
  double constant;
  bool on_pores;  // Nu and Re are formed with the diameter of the pores and the speed in them, (7.4)
};

constexpr NusseltLaw nusselt_law(BedHeatTransfer law) {
  switch (law) {
    case BedHeatTransfer::timofeev: return {{0.106, 0.61, 0.0}, {1.0, 0.67, 0.0}, 0.0, 0.0, false};
    case BedHeatTransfer::wakao: return {{0.0, 0.0, 1.1}, {0.0, 0.0, 0.6}, 1.0 / 3.0, 2.0, false};
    case BedHeatTransfer::aerov: break;
  }
  return {{0.51, 0.72, 0.39}, {0.85, 0.47, 0.64}, 0.33, 0.0, true};
}

/// The friction factor of (7.3) is the sum of these over Re, over its root and over 1.
std::array<double, 3> friction_law(BedFriction law, double porosity) {
  const double solid = 1.0 - porosity;
  if (law == BedFriction::bernstein) {
    const double scale = 1.53 * std::pow(porosity, -4.2);
    const double stretch = solid * std::sqrt(porosity) / 0.45;
    return {scale * 75.0 * stretch, scale * 15.0 * std::sqrt(stretch), scale};
  }
  const double scale = 2.0 * solid / (porosity * porosity * porosity);
  const bool rough = law == BedFriction::macdonald_rough;
  return {scale * solid * (rough ? 180.0 : 150.0), 0.0, scale * (rough ? 4.0 : 1.75)};
}

}  // namespace

PackedBed::Factors PackedBed::of_air(const AirState& air) const {
  const NusseltLaw law = nusselt_law(heat_transfer);
  const double prandtl = air.viscosity * air.heat_capacity / air.conductivity;
  const double scale = air.conductivity * std::pow(prandtl, law.prandtl_power);
  Factors factors{.friction = {air.viscosity / air.density, std::sqrt(air.viscosity) / air.density, 1.0 / air.density}};
  for (std::size_t branch = 0; branch < law.powers.size(); ++branch) {
    factors.heat[branch] = scale * std::pow(air.viscosity, -law.powers[branch]);
  }
  factors.heat[3] = air.conductivity;
  return factors;
}

PackedBed::Factors PackedBed::of_flow(double flux, double porosity) const {
  const auto [viscous, between, inertial] = friction_law(friction, porosity);
  const double head = flux * flux / (2.0 * diameter);
  const double flow = flux * diameter;  // Re times the viscosity
  Factors factors{.friction = {head * viscous / flow, head * between / std::sqrt(flow), head * inertial}};

  const NusseltLaw law = nusselt_law(heat_transfer);
  const double length = law.on_pores ? 2.0 / 3.0 * diameter * porosity / (1.0 - porosity) : diameter;
  const double logarithm = std::log(law.on_pores ? flux / porosity * length : flow);
  for (std::size_t branch = 0; branch < law.powers.size(); ++branch) {
    factors.heat[branch] = law.factors[branch] * std::exp(law.powers[branch] * logarithm) / length;
  }
  factors.heat[3] = law.constant / length;
  return factors;
}

double perforated_plate_loss(double open_area) {
  const double root = (1.0 + 0.707 * std::sqrt(1.0 - open_area) - open_area) / open_area;
  return root * root;
}

}  // namespace kilnflow::physics
