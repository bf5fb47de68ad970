#include "physics/walls/lining.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "physics/constants.hpp"
#include "physics/walls/refractories.hpp"

namespace kilnflow::physics {
namespace {

constexpr Shell convecting{.ambient_temperature = 300.0, .emissivity = 0.0, .convection = 20.0};

TEST(Refractories, StoreTheHeatOfTheirMinerals) {
  const auto heat_capacity = [](const char* name, double temperature) {
    const Layer layer = refractory(name, 0.1);
    return layer.heat_capacity(temperature) / layer.density;
  };
  for (const auto& [degrees, mullite] : {std::pair{600.0, 1179.0}, {1000.0, 1244.0}, {1300.0, 1275.0}}) {
    EXPECT_NEAR(heat_capacity("high-alumina", 273.15 + degrees) / mullite, 1.0, 0.02) << degrees;
  }
  EXPECT_NEAR(heat_capacity("magnesia-spinel", 1000.0) / 1270.0, 1.0, 0.03);  // MgO, in the JANAF tables
}

TEST(Lining, ConstantLayersAreResistancesInSeries) {
  const Lining lining{{{0.2, Table(2.0)}, {0.1, Table(0.25)}}, convecting};
  const std::pair<double, double> resistance_by_curvature[] = {
      {0.0, 0.2 / 2.0 + 0.1 / 0.25 + 1.0 / 20.0},
      {1.0, std::log(1.2) / 2.0 + std::log(1.3 / 1.2) / 0.25 + 1.0 / (1.3 * 20.0)},
      {-1.0, std::log(1.0 / 0.8) / 2.0 + std::log(0.8 / 0.7) / 0.25 + 1.0 / (0.7 * 20.0)}};
  for (const auto& [curvature, resistance] : resistance_by_curvature) {
    for (const double inner : {100.0, 300.0, 1500.0}) {
      const Lining::Loss loss = lining.loss(inner, curvature);
      EXPECT_NEAR(loss.flux, (inner - 300.0) / resistance, 1e-8);
      EXPECT_NEAR(loss.slope, 1.0 / resistance, 1e-12);
      EXPECT_NEAR(loss.shell_temperature, 300.0 + loss.flux / (20.0 * (1.0 + 0.3 * curvature)), 1e-9);
    }
  }
}

// With lambda = 1 + T/1000 and q = 20 (T_shell - 300), the balance across 0.25 m is a quadratic in T_shell.
TEST(Lining, LinearConductivityMatchesTheClosedForm) {
  const Lining lining{{{0.25, Table({{0.0, 1.0}, {2000.0, 3.0}})}}, convecting};
  const double constant = 1600.0 + 0.0005 * 1600.0 * 1600.0 + 5.0 * 300.0;
  EXPECT_NEAR(lining.loss(1600.0, 0.0).shell_temperature, (std::sqrt(36.0 + 0.002 * constant) - 6.0) / 0.001, 1e-8);
}

// The inputs are those of figure 6.11 of Trubaev, Kuznetsov and Besedin (2008), with 1600 degC inside and 0.1 m of
// coating; the results are their equations 6.13 and 6.16, evaluated independently.
TEST(Lining, CoatedKilnInStillAir) {
  constexpr double radius = 2.5 - 0.23 - 0.1;
  const Layer brick{0.23, Table({{273.15, 3.8}, {2273.15, 1.8}})};
  for (const auto& [coating, kilowatts_per_metre, celsius] :
       {std::array{1.0, 110.9, 282.0}, std::array{0.85, 101.6, 269.1}}) {
    const Lining::Loss loss = Lining{{{0.1, Table(coating)}, brick}, {}}.loss(1873.15, 1.0 / radius);
    EXPECT_NEAR(2e-3 * std::numbers::pi * radius * loss.flux, kilowatts_per_metre, 0.1);
    EXPECT_NEAR(loss.shell_temperature - normal_temperature, celsius, 0.1);
  }
}

TEST(Lining, BalancesAtAnyTemperatureAndThickness) {
  const Table kinked({{250.0, 0.1}, {600.0, 4.0}, {600.0, 1.0}, {1400.0, 0.3}, {1800.0, 2.0}});
  for (const double thickness : {1e-4, 0.2, 3.0}) {
    const Lining lining{{{thickness, kinked}}, {.ambient_temperature = 300.0, .emissivity = 0.8, .convection = 0.0}};
    for (int inner = 50; inner <= 6000; inner += 70) {
      const auto [flux, slope, shell] = lining.loss(inner, 0.5);
      const double radiated = 0.8 * stefan_boltzmann * (std::pow(shell, 4) - std::pow(300.0, 4));
      ASSERT_NEAR(radiated * (1.0 + 0.5 * thickness) / flux, 1.0, 1e-10) << inner;
      ASSERT_NEAR(kinked.integral(shell, inner) / (2.0 * std::log1p(0.5 * thickness)) / flux, 1.0, 1e-7) << inner;
    }
  }
}

TEST(Lining, SlopeIsTheDerivativeOfTheFlux) {
  const Lining lining{{{0.2, Table({{300.0, 3.0}, {1500.0, 1.5}})}, {0.05, Table({{300.0, 0.1}, {900.0, 0.3}})}}, {}};
  for (const double inner : {60.0, 293.15, 800.0, 1700.0, 5900.0}) {
    const double difference = lining.loss(inner + 0.01, 0.5).flux - lining.loss(inner - 0.01, 0.5).flux;
    EXPECT_NEAR(lining.loss(inner, 0.5).slope * 0.02 / difference, 1.0, 1e-6) << inner;
  }
}

TEST(Lining, ReachesItsLimits) {
  const std::vector<Layer> brick{{0.5, Table(2.0)}};
  const Lining::Loss insulated = Lining{brick, {300.0, 0.0, 0.0}}.loss(1300.0, 0.0);
  EXPECT_EQ(insulated.flux, 0.0);
  EXPECT_EQ(insulated.shell_temperature, 1300.0);
  const Lining quenched{brick, {300.0, 0.9, 1e15}};
  EXPECT_NEAR(quenched.loss(1300.0, 0.0).flux, 4000.0, 1e-7);
  const Lining bare{{}, convecting};
  EXPECT_NEAR(bare.loss(1300.0, 0.5).flux, 20000.0, 1e-7);
  EXPECT_TRUE(std::isnan(quenched.loss(NAN, 0.0).flux));
}

}  // namespace
}  // namespace kilnflow::physics
