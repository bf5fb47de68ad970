#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <numbers>

#include "physics/radiation/grey_gases.hpp"
#include "physics/radiation/particles.hpp"
#include "physics/radiation/quadrature.hpp"

namespace kilnflow::physics {
namespace {

double emissivity_at(double water_share, double temperature, double atmosphere_metres) {
  return grey_gases::emissivity(temperature, water_share * normal_pressure, (1.0 - water_share) * normal_pressure,
                                atmosphere_metres);
}

struct Row {
  double ratio;
  double temperature;
  double path;
  double bordbar;  // from an independent transcription of the coefficients
  double dorigon;  // by the fit of Dorigon et al. (2013)
};
constexpr std::array rows{Row{1, 600, 0.01, 0.082154, 0.081471}, Row{1, 1500, 1, 0.380532, 0.360559},
                          Row{1, 2000, 10, 0.588318, 0.563269},  Row{2, 600, 10, 0.780013, 0.768020},
                          Row{2, 1000, 0.1, 0.217923, 0.214339}, Row{2, 1500, 1, 0.393754, 0.395773},
                          Row{2, 2000, 0.01, 0.018273, 0.019007}};

TEST(GreyGases, GiveTheEmissivitiesOfBothPublishedFits) {
  for (const Row& row : rows) {
    const double emissivity = emissivity_at(row.ratio / (1.0 + row.ratio), row.temperature, row.path);
    EXPECT_NEAR(emissivity / row.bordbar, 1.0, 0.06);  // as near as the two published fits are to each other
    EXPECT_NEAR(emissivity / row.dorigon, 1.0, 0.06);
  }
}

TEST(GreyGases, ShareOutTheSpectrumAtAnyRatioAndTemperature) {
  for (int percent = 0; percent <= 100; ++percent) {
    for (int temperature = 100; temperature <= 3500; temperature += 50) {
      double window = 1.0;
      for (int index = 0; index < grey_gases::count; ++index) {
        const grey_gases::Gas gas = grey_gases::gas(index, percent, 100 - percent);
        ASSERT_GT(grey_gases::absorption(gas, temperature), 0.0);
        ASSERT_GT(grey_gases::weight(gas, temperature), 0.0) << percent << " % H2O at " << temperature << " K";
        window -= grey_gases::weight(gas, temperature);
      }
      ASSERT_GT(window, 0.0);
    }
  }
}

TEST(GreyGases, LeaveAGasWithoutAbsorbersClear) { EXPECT_EQ(grey_gases::emissivity(1500.0, 0.0, 0.0, 1.0), 0.0); }

TEST(GreyGases, GiveDilutedSteamTheEmissivityOfLeckner) {
  EXPECT_NEAR(grey_gases::emissivity(1500.0, 0.33 * normal_pressure, 0.0, 0.95) / 0.223, 1.0, 0.1);
}

TEST(Soot, AbsorbsThePlanckMeanOfSmallSpheres) {
  // 6 pi E(m) f_v / wavelength, with E = 0.2595 for m = 1.57 - 0.56 i, under Planck's curve.
  const double temperature = 1800.0;
  double absorbed = 0.0;
  double emitted = 0.0;
  for (int step = 1; step < 4000; ++step) {
    const double wavenumber = 1e3 * step;
    const double planck = std::pow(wavenumber, 3) / std::expm1(0.0143878 * wavenumber / temperature);
    absorbed += 6.0 * std::numbers::pi * 0.2595 * 1e-6 * wavenumber * planck;
    emitted += planck;
  }
  EXPECT_NEAR(soot_absorption(1e-6, temperature) / (absorbed / emitted), 1.0, 1e-3);
}

TEST(Quadrature, CarriesAUniformIntensityExactly) {
  for (int order = 2; order <= 32; order += 2) {
    const Quadrature rule(order);
    ASSERT_EQ(std::ssize(rule.cones), order / 2);
    std::array<double, 4> sums{};
    double turned_in = 0.0;
    for (const Quadrature::Wedge& wedge : rule.wedges) {
      EXPECT_NEAR(wedge.radial + wedge.turning - turned_in, 0.0, 1e-13);
      turned_in = wedge.turning;
      for (const Quadrature::Cone& cone : rule.cones) {
        const double weight = cone.weight / order;
        sums[0] += weight;
        sums[1] += weight * cone.axial;
        sums[2] += weight * cone.lateral * std::abs(wedge.radial);
        sums[3] += weight * cone.lateral * wedge.tangential;
      }
    }
    EXPECT_NEAR(sums[0], 1.0, 1e-14);
    for (int normal = 1; normal <= 3; ++normal) EXPECT_NEAR(sums[normal], 0.5, 1e-14) << order;
  }
}

}  // namespace
}  // namespace kilnflow::physics
