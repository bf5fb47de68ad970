#include "physics/walls/conduction.hpp"

#include <gtest/gtest.h>

#include <boost/math/special_functions/bessel.hpp>
#include <cmath>
#include <functional>
#include <limits>

#include "physics/constants.hpp"
#include "physics/numerics/root.hpp"
#include "physics/walls/refractories.hpp"
#include "physics/walls/schedule.hpp"

namespace kilnflow::physics {
namespace {

using std::numbers::pi;

constexpr double for_ever = std::numeric_limits<double>::infinity();

struct Marched {
  std::vector<double> temperatures;
  double heat = 0.0;  // that has come in
};

Marched march(const Conduction& body, double initial, double time, int steps,
              const std::function<FaceCondition(double)>& front) {
  Marched found{std::vector(body.nodes(), initial)};
  std::vector<double> start(body.nodes());
  const double step = time / steps;
  for (int done = 0; done < steps; ++done) {
    body.find_contents(found.temperatures, start);
    std::vector<double> known = start;
    for (std::size_t stage = 0; stage < 2; ++stage) {
      if (stage == 1) body.find_known(start, found.temperatures, known);
      const FaceCondition face = front((done + Stages::instant[stage]) * step);
      found.heat +=
          Stages::weight[stage] * step * body.solve(known, Stages::share * step, face, {}, found.temperatures).front;
    }
  }
  return found;
}

/// The share of the initial difference that is left in a body of unit size and diffusivity under convection (Carslaw
/// and Jaeger 1959).
double series(int exponent, double biot, double radius, double time) {
  const auto mode = [&](double x) {
    return exponent == 0 ? std::cos(x)
                         : (exponent == 1 ? boost::math::cyl_bessel_j(0, x) : boost::math::sph_bessel(0, x));
  };
  const auto fall = [&](double x) {  // minus its derivative
    return exponent == 0 ? std::sin(x)
                         : (exponent == 1 ? boost::math::cyl_bessel_j(1, x) : boost::math::sph_bessel(1, x));
  };
  double sum = 0.0;
  for (int interval = 0; interval < 30; ++interval) {
    const double root = find_root([&](double x) { return x * fall(x) - biot * mode(x); }, interval, interval + 1.0);
    if (std::isnan(root)) continue;
    const double norm =
        0.5 * (mode(root) * mode(root) + fall(root) * fall(root) + (1 - exponent) * mode(root) * fall(root) / root);
    sum += fall(root) / root / norm * mode(root * radius) * std::exp(-root * root * time);
  }
  return sum;
}

const Layer unit_layer{1.0, Table(1.0), Table(1.0)};

/// The largest in the body, over the initial difference.
double error_against_series(int exponent, int cells, int steps) {
  constexpr double biot = 3.0, time = 0.2, initial = 300.0, furnace = 1300.0;
  const Conduction body({&unit_layer, 1}, {exponent, -1.0}, cells);
  const Marched found =
      march(body, initial, time, steps, [](double) { return FaceCondition::facing(furnace, 0.0, biot); });
  double error = 0.0;
  for (std::size_t node = 0; node < body.nodes(); node += body.nodes() / 10) {
    const double exact = series(exponent, biot, std::max(1.0 - body.depths()[node], 0.0), time);
    error = std::max(error, std::abs((furnace - found.temperatures[node]) / (furnace - initial) - exact));
  }
  return error;
}

class EachShape : public testing::TestWithParam<int> {};

TEST_P(EachShape, IsOfSecondOrderInSpace) {
  const double order =
      std::log2(error_against_series(GetParam(), 20, 1000) / error_against_series(GetParam(), 40, 1000));
  RecordProperty("order", std::to_string(order));
  EXPECT_NEAR(order, 2.0, 0.05);
}

TEST_P(EachShape, IsOfSecondOrderInTime) {
  const double order =
      std::log2(error_against_series(GetParam(), 2000, 16) / error_against_series(GetParam(), 2000, 32));
  RecordProperty("order", std::to_string(order));
  EXPECT_NEAR(order, 2.0, 0.1);
}

INSTANTIATE_TEST_SUITE_P(Conduction, EachShape, testing::Values(0, 1, 2));

/// A lining under a flame is driven through the temperature of its face. The series is for one that rises steadily.
TEST(Conduction, IsOfSecondOrderInTimeUnderAFaceThatChanges) {
  constexpr double time = 0.5, rate = 1000.0;
  double exact = time - 1.0 / 3.0;  // the heat taken in, over the rate
  for (int mode = 0; mode < 20; ++mode) {
    const double root = (mode + 0.5) * pi;
    exact += 2.0 * std::exp(-root * root * time) / std::pow(root, 4);
  }
  const Conduction body({&unit_layer, 1}, {}, 2000);
  const auto error = [&](int steps) {
    return march(body, 300.0, time, steps, [](double now) { return FaceCondition{.held = 300.0 + rate * now}; }).heat /
               rate -
           exact;
  };
  EXPECT_NEAR(std::log2(error(8) / error(16)), 2.0, 0.1);
}

TEST(Conduction, ComesToTheSteadyLiningOnAnyMesh) {
  const Lining lining{{refractory("fireclay", 0.2), gap(2e-3, 0.8), refractory("ceramic-fibre", 0.05), contact(150.0),
                       refractory("steel", 0.01)},
                      {.wind = 3.0}};
  for (const double curvature : {0.0, 1.5}) {
    const Conduction body(lining.layers, {1, curvature}, 3);
    std::vector<double> temperatures(body.nodes(), 300.0);
    const Conduction::Flows flows =
        body.solve(std::vector(body.nodes(), 0.0), for_ever, {.held = 1500.0}, {.shell = &lining.shell}, temperatures);
    const Lining::Loss steady = lining.loss(1500.0, curvature);
    EXPECT_NEAR(flows.front / steady.flux, 1.0, 1e-9);
    EXPECT_NEAR(flows.back / steady.flux, -1.0, 1e-9);
    EXPECT_NEAR(flows.slope / steady.slope, 1.0, 1e-6);
    EXPECT_NEAR(temperatures.back(), steady.shell_temperature, 1e-7);
  }
}

TEST(Conduction, LosesNoHeatInLongStepsOverAPeakOfHeatCapacity) {
  const Table capacity({{900.0, 4e6}, {900.0, 4e8}, {905.0, 4e8}, {905.0, 4e6}});
  const Layer melting{0.1, Table(30.0), capacity};
  const Conduction body({&melting, 1}, {2, -10.0}, 40);
  for (const int steps : {3, 30, 300}) {
    const Marched found =
        march(body, 300.0, 1500.0, steps, [](double) { return FaceCondition::facing(1500.0, 0.8, 20.0); });
    const double stored = body.content(found.temperatures) - body.content(std::vector(body.nodes(), 300.0));
    EXPECT_GT(found.temperatures.front(), 905.0);
    EXPECT_NEAR(found.heat / stored, 1.0, 1e-6);
  }
}

/// Gurvich, Zhmakin and Timoshpolskaya (1986), eq. 3: a coating in series with a gap that conducts and radiates.
TEST(Gap, HasThePublishedConductance) {
  constexpr double emissivity = 2.0 / 3.0, exchange = 0.5;
  const double temperature = std::cbrt(100.0 / (4.0 * exchange * stefan_boltzmann));  // it radiates 100 W/(m2 K)
  const Lining joint{{Layer{1e-4, Table(0.2)}, gap(2e-4, emissivity, Table(0.05))},
                     {.ambient_temperature = temperature - 0.5, .convection = 1e12}};
  EXPECT_NEAR(joint.loss(temperature + 0.5, 0.0).flux, 297.87, 0.05);
}

TEST(Gap, RadiatesAsTwoGreyPlates) {
  const Lining vacuum{{gap(0.01, 0.6, Table(1e-12))}, {.ambient_temperature = 500.0, .convection = 1e12}};
  const double exact = stefan_boltzmann * (std::pow(1400.0, 4) - std::pow(500.0, 4)) / (2.0 / 0.6 - 1.0);
  EXPECT_NEAR(vacuum.loss(1400.0, 0.0).flux / exact, 1.0, 3e-4);
}

/// Voronova, Kozlov and Smuraga (1986), table 1.
TEST(CarbonSteel, HasThePublishedProperties) {
  const Layer steel = refractory("carbon-steel", 0.1);
  EXPECT_NEAR(steel.heat_capacity(673.15) / steel.density, 620.0, 0.05);
  EXPECT_NEAR(steel.heat_capacity(1073.15) / steel.density, 920.2, 0.05);
  EXPECT_NEAR(steel.heat_capacity(1000.0) / steel.density, 1390.0, 1e-9);
  EXPECT_NEAR(steel.conductivity(673.15), 47.06, 0.005);
  EXPECT_NEAR(steel.conductivity(1473.15), 29.80, 0.005);
  EXPECT_TRUE(has_data_at(steel, 1573.15));
  EXPECT_FALSE(has_data_at(steel, 1575.0));
}

TEST(TimeSteps, EndOnEveryRowAndKeepToTheirSideOfAJump) {
  const Schedule schedule{Table({{0.0, 1.0}, {7.0, 2.0}, {40.0, 2.0}, {40.0, 9.0}, {150.0, 9.0}})};
  const std::vector<TimeStep> steps = time_steps({100.0, 2}, {&schedule, 1}, {10, 12, 0.1, 0.5}, 1000);
  double time = 0.0, integral = 0.0;
  for (const TimeStep& step : steps) {
    EXPECT_DOUBLE_EQ(step.cycle_start + step.from, time);
    EXPECT_LE(step.length(), step.from == 0.0 || step.from == 40.0 ? 1.00001 : 10.0001);
    time = step.end();
    for (std::size_t stage = 0; stage < 2; ++stage) {
      integral += Stages::weight[stage] * step.length() * schedule(step.at(Stages::instant[stage]));
    }
  }
  EXPECT_EQ(time, 200.0);
  EXPECT_NEAR(integral, 2.0 * (10.5 + 66.0 + 540.0), 1e-6);
  EXPECT_TRUE(time_steps({100.0, 2}, {&schedule, 1}, {10, 12, 0.1, 0.5}, 20).empty());
}

}  // namespace
}  // namespace kilnflow::physics
