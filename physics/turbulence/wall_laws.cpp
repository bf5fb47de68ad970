#include "physics/turbulence/wall_laws.hpp"

#include <algorithm>
#include <cmath>

#include "physics/turbulence/k_omega_sst.hpp"
#include "physics/turbulence/two_layer.hpp"
#include "physics/turbulence/wall_profile.hpp"

namespace kilnflow::physics {
namespace {

double friction_speed_of(double k) { return std::sqrt(std::sqrt(c_mu) * k); }

/// The P function of Jayatilleke (1969), of the molecular over the turbulent Prandtl number.
double sublayer_resistance(double ratio) {
  return 9.24 * (std::sqrt(ratio * std::sqrt(ratio)) - 1.0) * (1.0 + 0.28 * std::exp(-0.007 * ratio));
}

/// Solves y+ u+(y+) = Re by secants of the logarithms. The exponent of y+ on the left lies between 1 and 2.
template <class Law>
double y_plus_of(double reynolds, Law u_plus_of) {
  double y_plus = std::max(std::sqrt(reynolds), reynolds / 25.0);
  double last_lack = 0.0;
  double change = 0.0;
  for (int step = 0; step < 60 && y_plus > 0.0; ++step) {
    const double u_plus = u_plus_of(y_plus);
    const double lack = std::log(reynolds / (y_plus * u_plus));
    const double estimate = y_plus < 10.0 ? 2.0 : 1.0 + std::min(0.8, 1.5 / (kappa * u_plus));
    change = lack / (step == 0 ? estimate : std::clamp((last_lack - lack) / change, 1.0, 2.5));
    last_lack = lack;
    y_plus *= std::exp(change);
    if (std::abs(change) < 1e-7) break;  // what is left is about the square of it
  }
  return y_plus;
}

/// What the automatic treatment has in common for all models.
struct WallLayer {
  WallResponse response;
  double friction_speed;
  double shear_rate;
};

WallLayer automatic_layer(const NearWall& gas, const WallProfile& profile) {
  const double unit = gas.viscosity / (gas.density * gas.distance);  // the friction speed at which y+ is 1
  const auto resistance = [&](double y_plus) {
    const WallProfile::Point point = profile(y_plus);
    return point.u_plus + point.missed;
  };
  // The shear sets the scale of an attached layer, and k where the flow reattaches (Menter, Ferreira, Esch and Konno,
  // 2003).
  double y_plus = std::max(friction_speed_of(gas.k) / unit, 1e-6);
  double u_plus = resistance(y_plus);
  if (y_plus * u_plus < gas.speed / unit) {
    y_plus = y_plus_of(gas.speed / unit, resistance);
    u_plus = resistance(y_plus);
  }
  // Above a Prandtl number of about one, conduction rules in a thinner layer than viscosity: so much thinner that the
  // logarithmic law has Jayatilleke's intercept.
  const double ratio = gas.prandtl / gas.turbulent_prandtl;
  const double thinning =
      ratio > 1.01 ? std::max(profile.whole_sublayer() * (ratio - 1.0) / sublayer_resistance(ratio), 1.0) : 1.0;
  const WallProfile::Point thermal = profile(thinning * y_plus);
  const double t_plus = gas.turbulent_prandtl * (u_plus + (ratio - 1.0) * thermal.sublayer / thinning) + thermal.leaked;

  const double mass_speed = gas.density * unit * y_plus;
  const double stress = mass_speed / u_plus * gas.speed;
  const double viscous = profile.slope(y_plus, profile(y_plus).u_plus);
  const double shear_rate = viscous * stress / gas.viscosity;
  return {.response = {.drag = mass_speed / u_plus,
                       .transfer = mass_speed / t_plus,
                       .production = (1.0 - viscous) * stress * shear_rate},
          .friction_speed = unit * y_plus,
          .shear_rate = shear_rate};
}

WallResponse two_layer_wall(const NearWall& gas, const WallProfile& profile) {
  WallResponse response = automatic_layer(gas, profile).response;
  const InnerLayer inner(gas.k, gas.distance, gas.viscosity / gas.density);
  response.dissipation = inner.dissipation();
  response.damping = inner.eddy_viscosity() * response.dissipation / (c_mu * gas.k * gas.k);
  return response;
}

}  // namespace

WallResponse laminar_wall(const NearWall& gas) {
  return {.drag = gas.viscosity / gas.distance, .transfer = gas.viscosity / (gas.prandtl * gas.distance)};
}

WallResponse launder_spalding_wall(const NearWall& gas) {
  constexpr double roughness = 9.8;  // E, of a smooth wall
  const double friction_speed = friction_speed_of(gas.k);
  const double y_star = gas.density * friction_speed * gas.distance / gas.viscosity;
  // Each law is the lower of its linear and logarithmic branches. Below the point where their slopes are equal the
  // logarithm is held, since it would cross the line a second time.
  const auto log_law = [&](double least) { return std::log(roughness * std::max(y_star, least)) / kappa; };
  const double u_plus = std::min(y_star, log_law(1.0 / kappa));
  const double ratio = gas.prandtl / gas.turbulent_prandtl;
  const double sublayer = sublayer_resistance(ratio);
  const double t_plus =
      std::min(gas.prandtl * y_star, gas.turbulent_prandtl * (log_law(1.0 / (kappa * ratio)) + sublayer));
  const double drag = gas.density * friction_speed / u_plus;
  const double shear_rate = friction_speed / (kappa * gas.distance);
  return {.drag = drag,
          .transfer = gas.density * friction_speed / t_plus,
          .production = drag * gas.speed * shear_rate,
          .dissipation = friction_speed * friction_speed * shear_rate};
}

double trubaev_u_plus(double y_plus) { return mixing_length_profile()(y_plus).u_plus; }

WallResponse trubaev_wall(const NearWall& gas) {
  const double diffusivity = gas.viscosity / gas.density;
  const double unit = diffusivity / gas.distance;  // the friction speed at which y+ is 1
  const double by_shear = y_plus_of(gas.speed / unit, trubaev_u_plus);
  const double by_k = friction_speed_of(gas.k) / unit;
  // Eq. 3.48 with k = u*^2/sqrt(c_mu). The source sets k from the shear alone, which leaves no turbulence and no heat
  // transfer where the flow reattaches. Here the cell produces what the source's k would dissipate, so k takes the
  // book's value wherever it is not carried in from outside.
  const auto dissipation = [&](double y_plus) {
    const double length = kappa * y_plus;
    return std::pow(unit * unit * y_plus / kappa, 2) * 0.5 * (1.0 + std::sqrt(1.0 + 4.0 * length * length)) /
           diffusivity;
  };
  const double y_plus = std::sqrt(0.5 * (by_shear * by_shear + by_k * by_k));
  const auto [u_plus, sublayer, missed, leaked] = mixing_length_profile()(y_plus);
  const double t_plus = gas.turbulent_prandtl * u_plus + (gas.prandtl - gas.turbulent_prandtl) * sublayer;
  const double mass_speed = gas.density * unit * y_plus;
  return {.drag = mass_speed / u_plus,
          .transfer = mass_speed / t_plus,
          .production = gas.density * dissipation(by_shear),
          .dissipation = dissipation(by_k),
          .damping = eddy_ratio_of(damped_length(y_plus)) / eddy_ratio_of(kappa * y_plus)};  // eq. 3.45
}

WallResponse automatic_epsilon_wall(const NearWall& gas) { return two_layer_wall(gas, mixing_length_profile()); }

WallResponse automatic_realizable_wall(const NearWall& gas) { return two_layer_wall(gas, spalding_profile()); }

WallResponse automatic_omega_wall(const NearWall& gas) {
  // Omega falls as 1/y^2, so its exact value in the first cell, differenced on the mesh, overfeeds the second. The
  // third and the exponent that make up for it are those of the ANSYS Fluent Theory Guide.
  constexpr double share = 1.0 / 3.0;
  constexpr double exponent = 1.3;
  constexpr KOmegaSst model;
  auto [response, friction_speed, shear_rate] = automatic_layer(gas, mixing_length_profile());
  const double viscous = share * 6.0 * gas.viscosity / (gas.density * model.beta_1 * gas.distance * gas.distance);
  const double logarithmic = friction_speed / (std::sqrt(c_mu) * kappa * gas.distance);
  const double omega = viscous * std::pow(1.0 + std::pow(logarithmic / viscous, exponent), 1.0 / exponent);
  response.dissipation = c_mu * gas.k * omega;
  response.damping = model.eddy_viscosity(gas.k, omega, shear_rate) * omega / gas.k;
  return response;
}

}  // namespace kilnflow::physics
