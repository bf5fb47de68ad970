// The grey gases and the ordinates in plane layers of given temperature and composition, which no case file can set.
// Each must match the exact transport of the same grey gases, and come near the line-by-line figures of Solovjov,
// Andre, Lemonnier and Webb (2017), and of Bordbar, Fraga and Hostikka (2020). It prints the errors for
// doc/theory/radiation.md.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <numbers>

#include "physics/radiation/grey_gases.hpp"
#include "physics/radiation/particles.hpp"
#include "solver/models/radiation/radiation.hpp"
#include "solver/models/walls/walls.hpp"

namespace kilnflow::solver {
namespace {

using Profile = std::function<double(double)>;
using physics::stefan_boltzmann;
using std::numbers::pi;

Profile uniform(double value) {
  return [value](double) { return value; };
}

struct Slab {
  double length;
  Profile temperature;
  Profile water;
  Profile dioxide;
  std::array<double, 2> walls{};
  double soot = 0.0;
  double emission_factor = 1.0;
};

constexpr int layers = 400;

class UniformSoot final : public Model {
 public:
  UniformSoot(const Context& context, double volume_fraction) : gas_(context.gas), volume_fraction_(volume_fraction) {}

  void add_optics(Optics& optics) const override {
    optics.absorb([&](Index at) { return physics::soot_absorption(volume_fraction_, gas_.temperature[at]); });
  }

 private:
  const GasState& gas_;
  double volume_fraction_;
};

/// The flux towards +z at every face.
std::vector<double> by_ordinates(const Slab& slab) {
  constexpr double radius = 1e4;  // so wide that few rays meet the mirror around it
  const auto black_wall = [](Side side, double temperature) {
    return Boundary{.side = side,
                    .r = {0.0, radius},
                    .condition = Wall{.thermal = WallTemperature{physics::Table(temperature)}, .emissivity = 1.0}};
  };
  const Problem problem{.domain = {.length = slab.length, .radius = radius},
                        .interior = {.frozen = true},
                        .boundaries = {black_wall(Side::z_min, slab.walls[0]),
                                       black_wall(Side::z_max, slab.walls[1]),
                                       {.side = Side::r_max, .z = {0.0, slab.length}, .condition = Slip{}}}};
  mesh::Faces faces{{{}, {0.0, 0.5 * radius, radius}, {0.0, 2.0 * pi}}};
  for (int face = 0; face <= layers; ++face) faces[along_z].push_back(slab.length * face / layers);
  Context context(problem, MPI_COMM_SELF, {faces, mesh::Partition::whole({layers, 2, 1})});
  const Grid& grid = context.grid;
  GasState& properties = context.gas;
  properties.temperature = grid.field();
  properties.heat_capacity = grid.field(1.0);
  properties.diffusivity = grid.field();
  const Radiation settings{.model = RadiationModel::discrete_ordinates, .weighted_gases = true};
  context.add<UniformSoot>(slab.soot);
  auto& radiation = context.add<RadiativeTransfer>(settings);
  auto& walls = context.add<Walls>(nullptr);
  properties.emission_factor = grid.field(slab.emission_factor);
  grid.storage().visit([&](At at) {
    const double z = grid.centre(at)[along_z];
    properties.temperature[at] = slab.temperature(z);
    properties.water[at] = slab.water(z);
    properties.carbon_dioxide[at] = slab.dioxide(z);
  });
  radiation.guess_gas();
  for (int sweep = 0; sweep < 3; ++sweep) {
    radiation.update_properties(true);
    walls.update_boundaries();
    radiation.iterate(1.0);
  }
  walls.update_boundaries();
  std::vector<double> flux{-context.walls[0][0].radiative};
  grid.cells().slab(along_r, 0).visit([&](At at) {
    flux.push_back(flux.back() - radiation.gain()[at] * slab.length / layers);
  });
  return flux;
}

/// The same along each of many rays, for a slab with one ratio of H2O to CO2.
std::vector<double> exactly(const Slab& slab) {
  namespace grey_gases = physics::grey_gases;
  constexpr int rays = 100;
  const double width = slab.length / layers;
  std::vector<double> flux(layers + 1);
  for (int index = 0; index <= grey_gases::count; ++index) {
    const auto gas = [&](int which) { return grey_gases::gas(which, slab.water(0.0), slab.dioxide(0.0)); };
    const auto black = [&](double temperature) {
      double window = 1.0;
      for (int other = 0; other < grey_gases::count; ++other) window -= grey_gases::weight(gas(other), temperature);
      return (index < grey_gases::count ? grey_gases::weight(gas(index), temperature) : window) * stefan_boltzmann *
             std::pow(temperature, 4);
    };
    std::vector<double> source;
    std::vector<double> thickness;
    for (int layer = 0; layer < layers; ++layer) {
      const double z = (layer + 0.5) * width;
      const double pressure = grey_gases::absorbing_pressure(slab.temperature(z), slab.water(z), slab.dioxide(z));
      const double lines =
          index < grey_gases::count ? pressure * grey_gases::absorption(gas(index), slab.temperature(z)) : 0.0;
      source.push_back(slab.emission_factor * black(slab.temperature(z)));
      thickness.push_back(width * (lines + physics::soot_absorption(slab.soot, slab.temperature(z))));
    }
    for (int ray = -rays; ray < rays; ++ray) {
      const double cosine = (ray + 0.5) / rays;
      double intensity = black(slab.walls[ray < 0 ? 1 : 0]);
      for (int step = 0; step <= layers; ++step) {
        flux[ray < 0 ? layers - step : step] += 2.0 * cosine * intensity / rays;
        if (step == layers) break;
        const int layer = ray < 0 ? layers - 1 - step : step;
        intensity = std::lerp(source[layer], intensity, std::exp(-thickness[layer] / std::abs(cosine)));
      }
    }
  }
  return flux;
}

std::vector<double> checked(const Slab& slab) {
  std::vector<double> found = by_ordinates(slab);
  const std::vector<double> expected = exactly(slab);
  double scale = 0.0;
  double error = 0.0;
  for (int face = 0; face <= layers; ++face) {
    scale = std::max(scale, std::abs(expected[face]));
    error = std::max(error, std::abs(found[face] - expected[face]));
  }
  fmt::print("against exact transport: {:.2f} %\n", 100.0 * error / scale);
  EXPECT_LT(error / scale, 0.01);
  return found;
}

/// By default, half of the 59 % by which grey gases with constant coefficients miss the worst of these.
void compare(const std::string& name, double found, double line_by_line, double tolerance = 0.295) {
  fmt::print("{}: {:.4g} for {:.4g}, {:+.1f} %\n", name, found, line_by_line, 100.0 * (found / line_by_line - 1.0));
  EXPECT_NEAR(found / line_by_line, 1.0, tolerance) << name;
}

/// kW/m3 into the gas.
double source_at(const Slab& slab, const std::vector<double>& flux, double z) {
  const auto layer = static_cast<std::size_t>(z / slab.length * layers);
  return 1e-3 * (flux[layer] - flux[layer + 1]) * layers / slab.length;
}

TEST(RadiatingSlab, HotGasBehindColdGas) {
  const auto flux_behind = [](double cold) {
    const Slab slab{0.5 + cold, [](double z) { return z <= 0.5 ? 2000.0 : 300.0; }, uniform(0.2), uniform(0.1)};
    return checked(slab).back() / (stefan_boltzmann * std::pow(2000.0, 4));
  };
  compare("flux behind 0 m", flux_behind(0.0), 0.15275, 0.05);  // an emissivity, to which the gases are fitted
  compare("flux behind 0.5 m", flux_behind(0.5), 0.0852);
  compare("flux behind 2 m", flux_behind(2.0), 0.0651);
}

// Steam alone must do as well as the published gases do at their best, which is 13 %.
TEST(RadiatingSlab, SteamWithAHotCore) {
  const Slab slab{1.0,
                  [](double z) { return 800.0 + 4000.0 * z * (1.0 - z); },
                  [](double z) { return 0.12 + 0.8 * z * (1.0 - z); },
                  uniform(0.0),
                  {800.0, 800.0}};
  compare("source in the middle", source_at(slab, checked(slab), 0.5), -321.7, 0.13);
}

TEST(RadiatingSlab, SteamBetweenAHotAndAColdWall) {
  const Slab slab{2.0,
                  [](double z) { return 1000.0 + 500.0 * std::cos(0.5 * pi * z); },
                  uniform(0.1),
                  uniform(0.0),
                  {1500.0, 500.0}};
  const std::vector<double> flux = checked(slab);
  compare("source at 0.13 m", source_at(slab, flux, 0.131), -32.33, 0.13);
  compare("source at 1.36 m", source_at(slab, flux, 1.358), 27.21, 0.13);
}

TEST(RadiatingSlab, FromCarbonDioxideToSteamAndBack) {
  const auto rise = [](double z) { return square(std::sin(pi * z)); };
  const std::vector<double> flux = by_ordinates({1.0,
                                                 [&](double z) { return 400.0 + 1400.0 * rise(z); },
                                                 [&](double z) { return 1e-4 + 0.9999 * rise(z); },
                                                 [&](double z) { return 0.9999 * (1.0 - rise(z)); },
                                                 {400.0, 400.0}});
  EXPECT_NEAR(flux.front() / flux.back(), -1.0, 1e-3);
  compare("flux into the wall", 1e-3 * flux.back(), 86.69);
  compare("flux at 0.7 m", 1e-3 * flux[layers * 7 / 10], 108.2);
}

TEST(RadiatingSlab, SootAndFluctuationsReachEveryBand) {
  checked({1.0, [](double z) { return 1000.0 + 800.0 * z; }, uniform(0.15), uniform(0.1), {900.0, 600.0}, 4e-7, 1.3});
}

}  // namespace
}  // namespace kilnflow::solver
