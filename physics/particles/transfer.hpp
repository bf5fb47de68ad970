#pragma once

#include <cmath>

#include "physics/constants.hpp"
#include "physics/fuels/fuel.hpp"
#include "physics/numerics/elementary.hpp"

/// What passes between a particle and the gas around it; see doc/theory/particles.md. `Real` is double or `Lanes`.
namespace kilnflow::physics::particles {

using elementary::max;
using elementary::min;
using std::exp;
using std::log;
using std::sqrt;

// J that a particle gains for each kg of its char that turns into CO.
inline constexpr double heat_of_oxidation = 9.20e6;
inline constexpr double heat_of_gasification_by_dioxide = -14.36e6;
inline constexpr double heat_of_gasification_by_steam = -10.93e6;

/// For a base above zero.
template <class Real>
[[nodiscard]] Real power(const Real& base, double exponent) {
  return exp(exponent * log(base));
}

template <class Real>
[[nodiscard]] Real rate_at(const Arrhenius& law, const Real& inverse_temperature) {
  return law.factor * exp((-law.energy / molar_gas_constant) * inverse_temperature);
}

/// Of spheres by Schiller and Naumann (1933), and of other shapes by Haider and Levenspiel (1989).
class Drag {
 public:
  explicit Drag(double sphericity) {
    if (sphericity >= 1.0) return;
    const double s = sphericity;
    is_sphere_ = false;
    factor_ = std::exp(2.3288 + s * (-6.4581 + s * 2.4486));
    exponent_ = 0.0964 + 0.5565 * s;
    newton_ = std::exp(4.905 + s * (-13.8944 + s * (18.4222 - s * 10.2599)));
    transition_ = std::exp(1.4681 + s * (12.2584 + s * (-20.7322 + s * 15.8855)));
  }

  /// The drag over Stokes's, C_D Re/24. Both are those of the sphere of equal volume.
  template <class Real>
  [[nodiscard]] Real operator()(const Real& reynolds) const {
    const Real viscous = 1.0 + factor_ * power<Real>(reynolds + 1e-30, exponent_);
    const Real inertial = (newton_ / 24.0) * reynolds;
    return is_sphere_ ? max(viscous, inertial) : viscous + inertial * reynolds / (reynolds + transition_);
  }

 private:
  bool is_sphere_ = true;
  double factor_ = 0.15;
  double exponent_ = 0.687;
  double newton_ = 0.44;
  double transition_ = 0.0;
};

/// Ranz and Marshall (1952), at a Prandtl number of 0.7. It is the Sherwood number too.
template <class Real>
[[nodiscard]] Real nusselt(const Real& reynolds) {
  constexpr double cube_root_of_prandtl = 0.8879;
  return 2.0 + 0.6 * cube_root_of_prandtl * sqrt(reynolds);
}

/// The share of the convection that the gas from a particle lets through, B/(e^B - 1). B is the heat capacity flow of
/// that gas over the conductance.
template <class Real>
[[nodiscard]] Real blowing(const Real& b) {
  const Real bounded = min(b, Real(50.0)) + 1e-5;
  return bounded / (exp(bounded) - 1.0);
}

/// kg of char/(m2 s Pa) that a gas could take by diffusion alone (Field 1967), with `FuelKinetics`' constant for it.
template <class Real>
[[nodiscard]] Real film_coefficient(double constant, const Real& sherwood, const Real& film_temperature,
                                    const Real& diameter) {
  const Real root = sqrt(film_temperature);
  return 0.5 * constant * sherwood * root * sqrt(root) / diameter;
}

/// kg of char/(m2 s Pa), with the surface's rate and the film in series (Baum and Street 1971).
template <class Real>
[[nodiscard]] Real char_coefficient(const Real& surface, const Real& film) {
  return surface * film / (surface + film);
}

}  // namespace kilnflow::physics::particles
