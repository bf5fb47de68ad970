#include <gtest/gtest.h>

#include <cmath>
#include <iostream>
#include <map>

#include "tests/solver/case_builder.hpp"
#include "tests/solver/field_error.hpp"
#include "tests/solver/manufactured_flow.hpp"

namespace kilnflow::solver {
namespace {

using ByField = std::map<std::string, double>;

ByField errors_on(int cells, Convection scheme) {
  using namespace manufactured;
  const Solution solution = CaseBuilder(length, radius)
                                .graded(cells, 3.0, 0.5)
                                .side_wall({.thermal = WallTemperature{physics::Table(wall_temperature)}})
                                .turbulence({.model = TurbulenceModel::laminar})
                                .stirred({air, 600.0}, {.force = {axial_force, radial_force}, .heat = heat})
                                .controls({.tolerance = 1e-7, .convection = scheme})
                                .solved();
  EXPECT_EQ(solution.status, Status::converged) << cells << " cells: " << solution.failure;
  const std::map<std::string, double (*)(double, double)> exact{
      {"velocity_z", axial_speed}, {"velocity_r", radial_speed}, {"pressure", pressure}, {"temperature", temperature}};
  ByField errors;
  for (const Quantity& quantity : solution.fields.quantities) {
    if (exact.contains(quantity.name))
      errors[quantity.name] = error_of(
          solution.fields, quantity,
          [&](double z, double r, double /*theta*/) { return exact.at(quantity.name)(z, r); }, cells);
  }
  EXPECT_EQ(errors.size(), exact.size());
  return errors;
}

ByField orders_between(const ByField& coarse, const ByField& fine) {
  ByField orders;
  for (const auto& [name, error] : fine) {
    orders[name] = std::log2(coarse.at(name) / error);
    std::cout << name << ": order " << orders[name] << ", error on the finer mesh " << error << "\n";
  }
  return orders;
}

TEST(ManufacturedSolution, TheDefaultSchemeIsOfSecondOrder) {
  const ByField coarse = errors_on(32, Convection::second_order);
  const ByField middle = errors_on(64, Convection::second_order);
  for (const auto& [name, order] : orders_between(coarse, middle)) EXPECT_GT(order, 1.9) << name;
  const ByField fine = errors_on(128, Convection::second_order);
  for (const auto& [name, order] : orders_between(middle, fine)) EXPECT_GT(order, 1.9) << name;
}

// The power law's order rises from one to two as the cell Peclet number falls.
// Both schemes diffuse alike, so the difference also shows that convection matters here.
TEST(ManufacturedSolution, ThePowerLawConvergesMoreSlowly) {
  const ByField errors = errors_on(64, Convection::power_law);
  const ByField default_errors = errors_on(64, Convection::second_order);
  for (const auto& [name, order] : orders_between(errors_on(32, Convection::power_law), errors)) {
    EXPECT_GT(order, 1.0) << name;
    EXPECT_LT(order, 2.0) << name;
    EXPECT_GT(errors.at(name), 2.0 * default_errors.at(name)) << name;
  }
}

}  // namespace
}  // namespace kilnflow::solver
