// Tumbling and swirling air in a closed can, at 300 to 1000 K, that crosses the axis. The exact fields and the sources
// that sustain them are written in Cartesian coordinates, so they share none of the solver's curvature terms.
#include <gtest/gtest.h>

#include <cmath>
#include <iostream>
#include <map>

#include "tests/solver/case_builder.hpp"
#include "tests/solver/field_error.hpp"
#include "tests/solver/manufactured_flow.hpp"

namespace kilnflow::solver {
namespace {

using manufactured::air;
using manufactured::length;
using manufactured::radius;
using manufactured::thermo;
using manufactured::wave_number;
using Vector = std::array<double, 3>;  // x, y, z

template <class Function>
double derivative(Function function, Vector point, int axis) {
  point[axis] += manufactured::step;
  const double above = function(point);
  point[axis] -= 2.0 * manufactured::step;
  return (above - function(point)) / (2.0 * manufactured::step);
}

double parabola(const Vector& p) { return 1.0 - (p[0] * p[0] + p[1] * p[1]) / (radius * radius); }
double temperature(const Vector& p) {
  return manufactured::wall_temperature +
         parabola(p) * (450.0 + 150.0 * std::cos(wave_number * p[2]) + 200.0 * p[0] / radius);
}
double density(const Vector& p) { return thermo.density(temperature(p), physics::normal_pressure); }
double pressure(const Vector& p) {
  return 2e-3 * std::cos(wave_number * p[2] + 0.5) * (0.5 + parabola(p) + p[1] / radius);
}

/// The mass velocity is grad(parabola^2 sin^2 kz) x constant: it meets continuity and vanishes on the walls.
double velocity(const Vector& p, int axis) {
  constexpr Vector constant{4e-4, 2e-4, 3e-4};
  const double radial = -4.0 * parabola(p) / (radius * radius) * std::pow(std::sin(wave_number * p[2]), 2);
  const Vector gradient{radial * p[0], radial * p[1],
                        std::pow(parabola(p), 2) * wave_number * std::sin(2.0 * wave_number * p[2])};
  const int next = (axis + 1) % 3;
  const int last = (axis + 2) % 3;
  return (gradient[next] * constant[last] - gradient[last] * constant[next]) / density(p);
}

double momentum_flux(const Vector& p, int component, int axis) {
  const auto slope = [&](int of, int along) {
    return derivative([&](const Vector& q) { return velocity(q, of); }, p, along);
  };
  const double viscosity = physics::transport(air, temperature(p)).viscosity;
  const double isotropic =
      component == axis ? pressure(p) + 2.0 / 3.0 * viscosity * (slope(0, 0) + slope(1, 1) + slope(2, 2)) : 0.0;
  return density(p) * velocity(p, component) * velocity(p, axis) + isotropic -
         viscosity * (slope(component, axis) + slope(axis, component));
}

double heat_flux(const Vector& p, int axis) {
  return density(p) * velocity(p, axis) * thermo.enthalpy(temperature(p)) -
         physics::transport(air, temperature(p)).conductivity * derivative(temperature, p, axis);
}

template <class Flux>
double divergence(Flux flux, const Vector& p) {
  double sum = 0.0;
  for (int axis = 0; axis < 3; ++axis) sum += derivative([&](const Vector& q) { return flux(q, axis); }, p, axis);
  return sum;
}

double force(const Vector& p, int component) {
  return divergence([&](const Vector& q, int axis) { return momentum_flux(q, component, axis); }, p);
}

Sources::Function scalar(const std::function<double(const Vector&)>& function) {
  return [=](double z, double r, double theta) { return function({r * std::cos(theta), r * std::sin(theta), z}); };
}

/// Along z, r and theta.
std::array<Sources::Function, 3> components(double (*vector)(const Vector&, int)) {
  const auto in_plane = [=](double ahead) -> Sources::Function {
    return [=](double z, double r, double theta) {
      const Vector p{r * std::cos(theta), r * std::sin(theta), z};
      return vector(p, 0) * std::cos(theta + ahead) + vector(p, 1) * std::sin(theta + ahead);
    };
  };
  return {scalar([=](const Vector& p) { return vector(p, 2); }), in_plane(0.0), in_plane(0.5 * std::numbers::pi)};
}

std::map<std::string, double> errors_on(int cells) {
  const Sources sources{.force = components(force),
                        .heat = scalar([](const Vector& p) { return divergence(heat_flux, p); })};
  Case problem = CaseBuilder(length, radius)
                     .graded(cells, 2.0, 0.7)
                     .side_wall({.thermal = WallTemperature{physics::Table(manufactured::wall_temperature)}})
                     .turbulence({.model = TurbulenceModel::laminar})
                     .stirred({air, 600.0}, sources)
                     .controls({.tolerance = 1e-6})
                     .problem();
  problem.mesh.theta_cells = cells;
  const Solution solution = solve(problem, MPI_COMM_WORLD);
  EXPECT_EQ(solution.status, Status::converged) << cells << " cells: " << solution.failure;
  std::cout << cells << " cells each way: " << solution.iterations << " iterations\n";
  const auto [axial, radial, around] = components(velocity);
  const std::map<std::string, Sources::Function> exact{{"velocity_z", axial},
                                                       {"velocity_r", radial},
                                                       {"velocity_theta", around},
                                                       {"pressure", scalar(pressure)},
                                                       {"temperature", scalar(temperature)}};
  std::map<std::string, double> errors;
  for (const Quantity& quantity : solution.fields.quantities) {
    if (!exact.contains(quantity.name)) continue;
    errors[quantity.name] = error_of(solution.fields, quantity, exact.at(quantity.name), cells);
    errors[quantity.name + " in the innermost cells"] = error_of(solution.fields, quantity, exact.at(quantity.name), 1);
  }
  EXPECT_EQ(errors.size(), 2 * exact.size());
  return errors;
}

TEST(ManufacturedSolution, IsOfSecondOrderInThreeDimensions) {
  const auto coarse = errors_on(20);
  for (const auto& [name, error] : errors_on(40)) {
    const double order = std::log2(coarse.at(name) / error);
    std::cout << name << ": order " << order << ", error on the finer mesh " << error << "\n";
    EXPECT_GT(order, 1.8) << name;
  }
}

}  // namespace
}  // namespace kilnflow::solver
