#include <gtest/gtest.h>

#include <cmath>

#include "physics/turbulence/corrections.hpp"
#include "physics/turbulence/k_epsilon.hpp"
#include "physics/turbulence/k_omega_sst.hpp"
#include "physics/turbulence/round_jet.hpp"
#include "physics/turbulence/two_layer.hpp"

namespace kilnflow::physics {
namespace {

Deformation simple_shear(double rate) { return {.strain_squared = rate * rate, .rotation_squared = rate * rate}; }

/// Production over dissipation once k and epsilon of a homogeneous shear flow grow at the same rate.
template <class Closure>
double homogeneous_shear(const Closure& closure) {
  Eddies eddies{.k = 1.0, .scale = 0.3, .density = 1.0, .viscosity = 0.0, .eddy_viscosity = 0.3};
  double ratio = 0.0;
  for (int step = 0; step < 20000; ++step) {
    const EddySources sources = closure.sources(eddies, simple_shear(1.0));
    ratio = sources.production / eddies.scale;
    eddies.k += 0.01 * (sources.production - eddies.scale);
    eddies.scale += 0.01 * (sources.gain - sources.loss);
    eddies.eddy_viscosity = closure.eddy_viscosity(eddies.k, eddies.scale, sources.limiter);
  }
  return ratio;
}

TEST(Corrections, LeaveAStraightShearLayerInEquilibriumAlone) {
  const double frequency = std::sqrt(c_mu);  // at which production equals dissipation
  EXPECT_NEAR(curvature_factor(simple_shear(1.0), 0.0, frequency), 1.0, 1e-12);
  EXPECT_GT(stress_limit(1.0, 1.0), StandardKEpsilon{}.eddy_viscosity(1.0, frequency, 0.0));
}

TEST(Corrections, CurvatureStopsTheProductionInASolidBodyAndRaisesItByAQuarterAtMost) {
  EXPECT_EQ(curvature_factor({.rotation_squared = 4.0}, 0.0, 1.0), 0.0);
  EXPECT_EQ(curvature_factor(simple_shear(1.0), -1.0, 0.3), 1.25);
}

// In a contraction with S_zz = a, 2 S_ij S_ij is 3 a^2, and the axial stress is 2 k/3 - 2 nu_t a.
TEST(Corrections, TheStressLimitKeepsNormalStressesPositive) {
  const double a = 1e3;
  EXPECT_NEAR(2.0 * stress_limit(1.0, 3.0 * a * a) * a, 0.6 * 2.0 / 3.0, 1e-12);
}

TEST(Elementary, FollowsTheLibrary) {
  for (int step = -120; step < 60; ++step) {
    const double x = std::pow(1.15, step);
    EXPECT_NEAR(elementary::saturation(x) / -std::expm1(-x), 1.0, 1e-5) << x;
    EXPECT_NEAR(elementary::tanh(-x) / std::tanh(-x), 1.0, 1e-5) << x;
  }
  for (int step = -100; step <= 100; ++step) {
    EXPECT_NEAR(elementary::cosine_of_third(0.01 * step), std::cos(std::acos(0.01 * step) / 3.0), 6e-4);
  }
}

TEST(StandardKEpsilon, ReachesItsFixedPointInHomogeneousShear) {
  EXPECT_NEAR(homogeneous_shear(StandardKEpsilon{}), 0.92 / 0.44, 1e-6);  // (c_2 - 1)/(c_1 - 1)
  EXPECT_NEAR(homogeneous_shear(StandardKEpsilon{.c_1 = 1.6}), 0.92 / 0.6, 1e-6);
}

TEST(RngKEpsilon, ReachesEtaZeroInHomogeneousShear) {
  EXPECT_NEAR(std::sqrt(homogeneous_shear(RngKEpsilon{}) / 0.0845), 4.38, 0.005);  // how Yakhot et al. define it
}

TEST(RealizableKEpsilon, HasTheUsualCoefficientInTheLogarithmicLayer) {
  const RealizableKEpsilon closure;
  const Eddies eddies{.k = 1.0, .scale = 1.0, .density = 1.0};
  EXPECT_NEAR(closure.eddy_viscosity(1.0, 1.0, closure.sources(eddies, simple_shear(1.0 / 0.3)).limiter), 0.09, 1e-4);
}

TEST(RealizableKEpsilon, KeepsNormalStressesPositiveInAnyStrain) {
  const RealizableKEpsilon closure;
  const Eddies eddies{.k = 1.0, .scale = 1.0, .density = 1.0};
  for (const double rate : {-1e4, -1.0, 1.0, 1e4}) {  // along one axis; the other two have -rate/2
    const Deformation flow{.strain_squared = 3.0 * rate * rate, .strain_cubed = 0.75 * rate * rate * rate};
    const double viscosity = closure.eddy_viscosity(1.0, 1.0, closure.sources(eddies, flow).limiter);
    const double least_stress = 2.0 / 3.0 - 2.0 * viscosity * std::max(rate, -0.5 * rate);
    EXPECT_GT(least_stress, 0.0);
    EXPECT_LT(least_stress, 2.0 / std::abs(rate));  // and no more cautious than it must be
  }
}

TEST(KOmegaSst, HoldsTheLogarithmicLayer) {
  // With a friction speed of 1 at y = 1: k = 1/0.3 and omega = 1/(0.3 kappa), whose diffusion is sigma/0.3.
  const KOmegaSst closure;
  const Eddies eddies{.k = 1.0 / 0.3,
                      .scale = 1.0 / (0.3 * kappa),
                      .density = 1.0,
                      .viscosity = 1e-9,
                      .eddy_viscosity = kappa,
                      .wall_distance = 1.0};
  const EddySources sources = closure.sources(eddies, simple_shear(1.0 / kappa));
  EXPECT_NEAR(sources.inner, 1.0, 1e-6);
  EXPECT_NEAR(sources.production, 0.09 * eddies.k * eddies.scale, 1e-12);
  EXPECT_NEAR((sources.gain + 0.5 / 0.3) / sources.loss, 1.0, 0.005);
  EXPECT_NEAR(closure.eddy_viscosity(eddies.k, eddies.scale, sources.limiter), kappa, 1e-12);
}

TEST(KOmegaSst, LimitsStressNearWallsAndProductionEverywhere) {
  const KOmegaSst closure;
  Eddies eddies{.k = 1.0, .scale = 1.0, .density = 1.0, .viscosity = 1e-5, .eddy_viscosity = 1.0, .wall_distance = 1.0};
  EXPECT_NEAR(100.0 * closure.eddy_viscosity(1.0, 1.0, closure.sources(eddies, simple_shear(100.0)).limiter), 0.31,
              1e-6);
  eddies.wall_distance = 1e6;
  const EddySources far = closure.sources(eddies, simple_shear(100.0));
  EXPECT_NEAR(far.inner, 0.0, 1e-12);
  EXPECT_DOUBLE_EQ(closure.eddy_viscosity(1.0, 1.0, far.limiter), 1.0);
  EXPECT_DOUBLE_EQ(far.production, 0.9);
}

TEST(RoundJet, FollowsPopeWithinItsGuards) {
  const RoundJet correction;
  EXPECT_DOUBLE_EQ(correction.relief({.stretching = 0.01}, 2.0, 0.48), 0.79 * 0.08);
  EXPECT_EQ(correction.relief(simple_shear(10.0), 2.0, 0.48), 0.0);
  EXPECT_EQ(correction.relief({.stretching = -0.01}, 2.0, 0.48), 0.0);
  EXPECT_EQ(correction.relief({.stretching = 1.0}, 2.0, 0.48), 0.48);
}

TEST(InnerLayer, JoinsTheWallToTheLogarithmicLayer) {
  EXPECT_NEAR(InnerLayer(1e-8, 0.1, 1.0).dissipation() / (2.0 * 1e-8 / 0.01), 1.0, 1e-5);
  const InnerLayer far(1.0 / 0.3, 1000.0, 1.0);
  EXPECT_NEAR(far.dissipation() * kappa * 1000.0, 1.0, 1e-9);
  EXPECT_NEAR(far.eddy_viscosity() / (kappa * 1000.0), 1.0, 1e-9);
  EXPECT_NEAR(InnerLayer(1.0, 50.0, 1.0).outer_share(), 0.01, 1e-4);
  EXPECT_NEAR(InnerLayer(1.0, 70.0, 1.0).outer_share(), 0.99, 1e-4);
}

}  // namespace
}  // namespace kilnflow::physics
