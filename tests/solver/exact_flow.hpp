#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <iostream>
#include <map>

#include "solver/run/solve.hpp"
#include "tests/solver/manufactured_flow.hpp"

namespace kilnflow::solver::manufactured {

using Vector = std::array<double, 3>;  // x, y, z
using Scalar = std::function<double(const Vector&)>;
using Components = std::function<double(const Vector&, int)>;

template <class Function>
double derivative(const Function& function, Vector point, int axis) {
  point[axis] += step;
  const double above = function(point);
  point[axis] -= 2.0 * step;
  return (above - function(point)) / (2.0 * step);
}

/// Any flow of air that meets continuity, and the sources that make it an exact solution.
struct ExactFlow {
  Scalar temperature;
  Scalar pressure;
  Components mass_velocity;

  [[nodiscard]] double velocity(const Vector& p, int axis) const {
    return mass_velocity(p, axis) / thermo.density(temperature(p), physics::normal_pressure);
  }
  /// They refer to this flow.
  [[nodiscard]] Sources sources() const {
    const auto force = [this](const Vector& p, int component) {
      return divergence_of([&](const Vector& q, int axis) { return momentum_flux(q, component, axis); }, p);
    };
    const auto heating = [this](const Vector& p) {
      return divergence_of([&](const Vector& q, int axis) { return heat_flux(q, axis); }, p);
    };
    return {.force = cylindrical_components(force), .heat = cylindrical(heating)};
  }
  /// By the names of the results.
  [[nodiscard]] std::map<std::string, Sources::Function> fields() const {
    const auto [axial, radial, around] =
        cylindrical_components([this](const Vector& p, int axis) { return velocity(p, axis); });
    return {{"velocity_z", axial},
            {"velocity_r", radial},
            {"velocity_theta", around},
            {"pressure", cylindrical(pressure)},
            {"temperature", cylindrical(temperature)}};
  }

 private:
  [[nodiscard]] double momentum_flux(const Vector& p, int component, int axis) const {
    const auto slope = [&](int of, int along) {
      return derivative([&](const Vector& q) { return velocity(q, of); }, p, along);
    };
    const double viscosity = physics::transport(air, temperature(p)).viscosity;
    const double isotropic =
        component == axis ? pressure(p) + 2.0 / 3.0 * viscosity * (slope(0, 0) + slope(1, 1) + slope(2, 2)) : 0.0;
    return mass_velocity(p, component) * velocity(p, axis) + isotropic -
           viscosity * (slope(component, axis) + slope(axis, component));
  }
  [[nodiscard]] double heat_flux(const Vector& p, int axis) const {
    return mass_velocity(p, axis) * thermo.enthalpy(temperature(p)) -
           physics::transport(air, temperature(p)).conductivity * derivative(temperature, p, axis);
  }
  static double divergence_of(const Components& flux, const Vector& p) {
    double sum = 0.0;
    for (int axis = 0; axis < 3; ++axis) sum += derivative([&](const Vector& q) { return flux(q, axis); }, p, axis);
    return sum;
  }
  static Sources::Function cylindrical(const Scalar& function) {
    return [=](double z, double r, double theta) { return function({r * std::cos(theta), r * std::sin(theta), z}); };
  }
  /// Along z, r and theta.
  static std::array<Sources::Function, 3> cylindrical_components(const Components& vector) {
    const auto in_plane = [=](double ahead) -> Sources::Function {
      return [=](double z, double r, double theta) {
        const Vector p{r * std::cos(theta), r * std::sin(theta), z};
        return vector(p, 0) * std::cos(theta + ahead) + vector(p, 1) * std::sin(theta + ahead);
      };
    };
    return {cylindrical([=](const Vector& p) { return vector(p, 2); }), in_plane(0.0),
            in_plane(0.5 * std::numbers::pi)};
  }
};

using Errors = std::map<std::string, double>;

/// Of each field, between two meshes whose cells differ by this factor.
inline void expect_order(const Errors& coarse, const Errors& fine, double factor, double least) {
  for (const auto& [name, error] : fine) {
    const double order = std::log(coarse.at(name) / error) / std::log(factor);
    std::cout << name << ": order " << order << ", error on the finer mesh " << error << "\n";
    EXPECT_GT(order, least) << name;
  }
}

}  // namespace kilnflow::solver::manufactured
