#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "physics/units/heating/batch_load.hpp"
#include "physics/units/heating/moving_load.hpp"
#include "physics/units/heating/radiant_tube.hpp"
#include "physics/units/heating/transient_lining.hpp"
#include "physics/walls/refractories.hpp"

namespace kilnflow::physics::heating {
namespace {

using std::numbers::pi;

UnitResult result_of(const Unit& unit) {
  UnitState state;
  return unit.evaluate({}, state);
}

double figure(const UnitResult& result, const std::string& name) {
  const auto found = std::ranges::find(result.figures, name, &Figure::name);
  return found == result.figures.end() ? NAN : found->value;
}

// The papers' numbers are without dimension. Here they are those of 0.1 m of a steel in a furnace at 1500 K.
constexpr double size = 0.1, conductivity = 30.0, capacity = 5e6, furnace = 1500.0;

Surroundings surroundings(double stark, double biot, double temperature = furnace) {
  return {.temperature = {Table(temperature)},
          .emissivity = stark * conductivity / (stefan_boltzmann * std::pow(temperature, 3) * size),
          .convection = biot * conductivity / size};
}

Batch batch_of(int exponent, double thickness, double initial, const Surroundings& around) {
  const Layer material{
      .thickness = thickness, .conductivity = Table(conductivity), .heat_capacity = Table(capacity), .density = 7800.0};
  return {.load = {material, {exponent, -1.0 / size}}, .initial_temperature = initial * furnace, .furnace = around};
}

UnitResult after(Batch batch, double fourier) {
  batch.timing.duration = fourier * capacity * size * size / conductivity;
  return result_of(BatchLoad(batch));
}

/// Published: Kavaderov and Samoilovich (1963), as quoted by Timoshpolsky and others (1986). Recomputed: on a fine
/// mesh.
TEST(BatchLoad, HeatsACylinderByRadiationAsPublished) {
  const Batch batch = batch_of(1, size, 0.15, surroundings(0.25, 0.0));
  for (const auto [fourier, centre_published, centre, surface_published, surface] :
       {std::array{0.2, 0.1922, 0.1919, 0.3114, 0.3098},
        {0.5, 0.3373, 0.3356, 0.4588, 0.4562},
        {1.0, 0.5693, 0.5663, 0.6726, 0.6694},
        {1.5, 0.7533, 0.7503, 0.8249, 0.8223},
        {2.0, 0.8726, 0.8704, 0.9138, 0.9121}}) {
    const UnitResult result = after(batch, fourier);
    EXPECT_NEAR(figure(result, "core_temperature") / furnace, centre_published, 0.004);
    EXPECT_NEAR(figure(result, "core_temperature") / furnace, centre, 5e-4);
    EXPECT_NEAR(figure(result, "surface_temperature") / furnace, surface_published, 0.004);
    EXPECT_NEAR(figure(result, "surface_temperature") / furnace, surface, 5e-4);
  }
}

Batch cylinder_of_changing_properties() {
  Batch batch = batch_of(1, size, 0.196, surroundings(0.3, 0.05));
  batch.load.material.conductivity = Table({{0.0, conductivity}, {furnace, conductivity * (1.0 - 0.49)}});
  batch.load.material.heat_capacity = Table({{0.0, capacity}, {furnace, capacity * (1.0 + 1.33)}});
  return batch;
}

constexpr std::array<std::array<double, 3>, 4> of_changing_properties{
    {{0.5, 0.3344, 0.5165}, {1.0, 0.5029, 0.6791}, {2.0, 0.7299, 0.8575}, {4.0, 0.9230, 0.9666}}};

TEST(BatchLoad, FollowsPropertiesThatChange) {
  for (const auto [fourier, centre, surface] : of_changing_properties) {
    const UnitResult result = after(cylinder_of_changing_properties(), fourier);
    EXPECT_NEAR(figure(result, "core_temperature") / furnace, centre, 5e-4);
    EXPECT_NEAR(figure(result, "surface_temperature") / furnace, surface, 5e-4);
  }
}

/// Timoshpolsky (1986), table 1.
TEST(BatchLoad, HeatsASlabUnequallyAsPublished) {
  constexpr double below = 0.8433 * furnace;
  Batch batch = batch_of(0, 2.0 * size, 0.159, surroundings(0.5, 0.5));
  batch.back = surroundings(0.3, 0.3, below);
  batch.load.has_heated_back = true;
  for (const auto [fourier, top_published, top, bottom_published, bottom] :
       {std::array{0.4, 0.6316, 0.6410, 0.5154, 0.5238},
        {1.0, 0.8022, 0.8075, 0.7567, 0.7522},
        {2.0, 0.9227, 0.9217, 0.9569, 0.9462}}) {
    const UnitResult result = after(batch, fourier);
    EXPECT_NEAR(figure(result, "surface_temperature") / furnace, top_published, 0.015);
    EXPECT_NEAR(figure(result, "surface_temperature") / furnace, top, 5e-4);
    EXPECT_NEAR(figure(result, "back_temperature") / below, bottom_published, 0.015);
    EXPECT_NEAR(figure(result, "back_temperature") / below, bottom, 5e-4);
  }
}

TEST(BatchLoad, HeatsATube) {
  for (const auto [fourier, bore, outside] : {std::array{0.25, 0.4690, 0.5895}, {0.5, 0.7297, 0.8102}}) {
    const UnitResult result = after(batch_of(1, 0.5 * size, 0.2, surroundings(0.5, 0.0)), fourier);
    EXPECT_NEAR(figure(result, "core_temperature") / furnace, bore, 5e-4);
    EXPECT_NEAR(figure(result, "surface_temperature") / furnace, outside, 5e-4);
  }
}

TEST(BatchLoad, SwingsAsTheExactPeriodicState) {
  constexpr double radius = 0.016, period = 90.0, mean = 1173.15;
  int exponent = 0;
  for (const auto [surface, surface_lag, centre, centre_lag] :
       {std::array{6.444, 44.57, 3.886, 114.25}, {9.277, 59.63, 8.061, 102.71}, {12.853, 63.74, 12.173, 93.68}}) {
    const Layer steel{
        .thickness = radius, .conductivity = Table(27.8), .heat_capacity = Table(7589.0 * 656.0), .density = 7589.0};
    const UnitResult result = result_of(BatchLoad({.load = {steel, {exponent++, -1.0 / radius}},
                                                   .initial_temperature = mean,
                                                   .timing = {20.3 * period},
                                                   .furnace = {{Table(mean), 50.0, period}, 0.0, 500.0}}));
    EXPECT_NEAR(figure(result, "surface_amplitude") / surface, 1.0, 0.005);
    EXPECT_NEAR(figure(result, "core_amplitude") / centre, 1.0, 0.005);
    EXPECT_NEAR(figure(result, "surface_lag") * 360.0 / period, surface_lag, 0.5);
    EXPECT_NEAR(figure(result, "core_lag") * 360.0 / period, centre_lag, 0.5);
  }
}

TEST(BatchLoad, FindsTheTimeOfAThinPieceHoweverLongItLies) {
  constexpr double thickness = 1e-4, film = 50.0;
  for (const auto [initial, target, around] : {std::array{300.0, 1400.0, 1500.0}, {1500.0, 400.0, 300.0}}) {
    Batch batch = batch_of(0, thickness, initial / furnace, {{Table(around)}, 0.0, film});
    batch.load.target = {target};
    batch.timing.duration = 86400.0;
    const double exact = capacity * thickness / film * std::log(12.0);
    EXPECT_NEAR(figure(result_of(BatchLoad(batch)), "time_to_target") / exact, 1.0, 3e-3);
  }
}

TEST(MovingLoad, PassesAUniformFurnaceAsABatchLiesInIt) {
  const Batch batch = cylinder_of_changing_properties();
  const MovingLoad load{batch.load, 3.0, batch.initial_temperature, 4.0 * capacity * size * size / conductivity};
  const std::vector<double> faces{8.0, 7.0, 6.0, 4.0, 0.0};
  Passage passage(load, faces);
  for (LoadCell& cell : passage.cells()) {
    const FaceCondition face = batch.furnace.at({});
    const double area = load.surface() * (cell.from - cell.to) / 8.0;
    cell = {cell.from, cell.to, area * face.offered, area * face.radiating, area * face.convecting};
  }
  passage.march();
  const std::vector<Passage::Station> stations = passage.stations();
  for (const auto [fourier, centre, surface] : of_changing_properties) {
    const auto station = std::ranges::find(stations, 8.0 - 2.0 * fourier, &Passage::Station::z);
    ASSERT_NE(station, stations.end());
    EXPECT_NEAR(station->core / furnace, centre, 5e-4);
    EXPECT_NEAR(station->surface / furnace, surface, 5e-4);
  }
  double heat = 0.0;
  for (const LoadCell& cell : passage.cells()) {
    heat += cell.offered - cell.radiating * cell.emission - cell.convecting * cell.temperature;
  }
  const auto solid = load.load.solid("steel");
  EXPECT_NEAR(heat / (3.0 * (solid->enthalpy(stations.back().mean) - solid->enthalpy(load.charge_temperature))), 1.0,
              1e-9);
}

LiningCycle stepped_wall(double thickness, double its_conductivity, double its_capacity) {
  return {.lining = {{Layer{thickness, Table(its_conductivity), Table(its_capacity)}},
                     {.emissivity = 0.0, .convection = 12.0}},
          .timing = {86400.0},
          .furnace = {.temperature = {Table(1223.15)}, .holds_face = true},
          .ambient = {Table(293.15)}};
}

TEST(TransientLining, StoresAndLosesAsRecomputed) {
  for (const auto [thickness, its_conductivity, its_capacity, stored, in, out, steady] :
       {std::array{0.46, 0.75, 2e6, 361.7e6, 2186.5, 576.0, 1334.9},
        {0.15, 0.21, 2.8e5, 21.57e6, 1166.0, 1166.0, 1166.0}}) {
    const UnitResult result = result_of(TransientLining(stepped_wall(thickness, its_conductivity, its_capacity)));
    EXPECT_NEAR(figure(result, "stored_heat") / stored, 1.0, 0.005);
    EXPECT_NEAR(figure(result, "flux_in") / in, 1.0, 0.005);
    EXPECT_NEAR(figure(result, "flux_out") / out, 1.0, 0.005);
    EXPECT_NEAR(figure(result, "steady_flux") / steady, 1.0, 0.005);
    EXPECT_NEAR((figure(result, "heat_in") - figure(result, "lost_heat")) / figure(result, "stored_heat"), 1.0, 1e-8);
  }
}

/// A thick wall under a swinging ambient is a half-space: the shell's swing is 1 / (1 + (1 + i) k / (h depth)) of it.
TEST(TransientLining, FeelsAPeriodicAmbientAsAHalfSpace) {
  constexpr double period = 3600.0;
  LiningCycle cycle = stepped_wall(0.46, 0.75, 2e6);
  cycle.furnace.temperature = {Table(293.15)};
  cycle.ambient = {Table(293.15), 10.0, period};
  const double ratio = 0.75 / (12.0 * std::sqrt(0.75 / 2e6 * period / pi));
  const std::complex<double> exact = 10.0 / std::complex(1.0 + ratio, ratio);
  const UnitResult result = result_of(TransientLining(cycle));
  EXPECT_NEAR(figure(result, "shell_amplitude") / std::abs(exact), 1.0, 0.005);
  EXPECT_NEAR(figure(result, "shell_lag") * 360.0 / period, -std::arg(exact) * 180.0 / pi, 0.5);
}

struct Views {
  double spacing;
  double tube_opening, tube_tube, tube_backing, backing_tube, opening_tube, opening_backing, backing_opening,
      backing_backing;
};

/// The heater of Alekseev and Yakovleva (2010), with the view factors recomputed for exact shading and reciprocity.
TEST(RadiantTube, HasTheViewFactorsOfAUTube) {
  for (const Views& views : {Views{0.3, 0.4220, 0.0536, 0.5244, 0.2039, 0.2210, 0.5581, 0.4145, 0.1776},
                             Views{0.2, 0.4081, 0.0814, 0.5105, 0.2266, 0.2564, 0.4872, 0.3441, 0.2027}}) {
    const UnitResult result =
        result_of(RadiantTubeUnit({TubeScreen::of_u_tube(0.1, views.spacing, {0.18, 0.05, 0.15, pi / 3.0})}));
    EXPECT_NEAR(figure(result, "view_tubes_opening"), views.tube_opening, 0.001);
    EXPECT_NEAR(figure(result, "view_tubes_tubes"), views.tube_tube, 0.001);
    EXPECT_NEAR(figure(result, "view_tubes_backing"), views.tube_backing, 0.001);
    EXPECT_NEAR(figure(result, "view_backing_tubes") / 2.0, views.backing_tube, 0.001);
    EXPECT_NEAR(figure(result, "view_opening_tubes") / 2.0, views.opening_tube, 0.001);
    EXPECT_NEAR(figure(result, "view_opening_backing"), views.opening_backing, 0.001);
    EXPECT_NEAR(figure(result, "view_backing_opening"), views.backing_opening, 0.001);
    EXPECT_NEAR(figure(result, "view_backing_backing"), views.backing_backing, 0.001);
  }
}

/// The share of diffuse rays from a plane that meet a tube of unit diameter, in rows on equilateral triangles.
double share_stopped(double pitch, int rows) {
  constexpr int count = 600;
  int stopped = 0;
  for (int direction = 0; direction < count; ++direction) {
    const double angle = std::asin(2.0 * (direction + 0.5) / count - 1.0);
    for (int place = 0; place < count; ++place) {
      bool meets = false;
      for (int row = 0; row < rows; ++row) {
        const double x = pitch * ((place + 0.5) / count + row * (0.5 + std::sqrt(0.75) * std::tan(angle)));
        meets = meets || std::abs(std::remainder(x, pitch)) * std::cos(angle) < 0.5;
      }
      stopped += meets ? 1 : 0;
    }
  }
  return static_cast<double>(stopped) / (count * count);
}

TEST(RadiantTube, RowsStopTheRaysThatACountFinds) {
  for (const double pitch : {1.0, 1.5, 2.0, 3.0, 5.0}) {
    const double one = share_stopped(pitch, 1), two = share_stopped(pitch, 2);
    EXPECT_NEAR(TubeScreen::of_rows(1.0, pitch, 1).exchange_factor(), one * (2.0 - one), 5e-4);
    EXPECT_NEAR(TubeScreen::of_rows(1.0, pitch, 2).exchange_factor(), two * (2.0 - two), 5e-4);
  }
}

/// Against the radiosities of the three surfaces, found by substitution.
TEST(RadiantTube, SolvesItsRadiosityNetwork) {
  const TubeScreen screen = TubeScreen::of_u_tube(0.1, 0.3, {0.18, 0.05, 0.15, pi / 3.0});
  const UnitResult result = result_of(RadiantTubeUnit({.screen = screen,
                                                       .area = screen.tubes,
                                                       .emissivity = 0.7,
                                                       .load_temperature = 900.0,
                                                       .load_emissivity = 0.4,
                                                       .temperature = 1250.0}));
  double tubes = 0.0, backing = 0.0, load = 0.0, on_load = 0.0;
  for (int pass = 0; pass < 200; ++pass) {
    const auto arriving = [&](const std::string& at) {
      const double own = at == "opening" ? 0.0 : figure(result, "view_" + at + "_opening");
      return figure(result, "view_" + at + "_tubes") * tubes + figure(result, "view_" + at + "_backing") * backing +
             own * load;
    };
    tubes = 0.7 * stefan_boltzmann * std::pow(1250.0, 4) + 0.3 * arriving("tubes");
    backing = arriving("backing");
    on_load = arriving("opening");
    load = 0.4 * stefan_boltzmann * std::pow(900.0, 4) + 0.6 * on_load;
  }
  EXPECT_NEAR(figure(result, "duty") / (screen.opening * (on_load - load)), 1.0, 1e-9);
  EXPECT_NEAR(figure(result, "backing_temperature"), std::pow(backing / stefan_boltzmann, 0.25), 1e-6);
}

}  // namespace
}  // namespace kilnflow::physics::heating
