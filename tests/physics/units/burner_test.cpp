// "Printed" values are those of Zaiets (2017), tables 3.6 and 3.7. "Recomputed" ones come from a separate program.
#include <array>
#include <limits>

#include "physics/gas/species_data.hpp"
#include "physics/units/exchangers/burner_unit.hpp"
#include "tests/physics/units/exchanger_checks.hpp"

namespace kilnflow::physics::exchangers {
namespace {

constexpr double none = std::numeric_limits<double>::quiet_NaN();

struct Blend {
  int share;  // of coke-oven gas, %
  char season;
  double heating_value, air;  // MJ/m3, and m3/m3
  double printed_flue, printed_co2, printed_water, printed_oxygen, printed_preheat, printed_preheat_with_hot_fuel;
  double flue, co2, water, preheat, preheat_with_hot_fuel, calorimetric;
};
constexpr std::array<Blend, 13> blends{{
    {0, 'W', 3.05, 0.631, 1.512, 27.4, 6.0, 0.6, 953, 780, 1.5093, 27.43, 6.02, 970, 792, 1229},
    {0, 'S', 3.05, 0.640, 1.528, 27.1, 6.6, 0.7, 987, 812, 1.5183, 27.27, 6.58, 981, 807, 1231},
    {4, 'W', 3.61, 0.781, 1.656, 24.9, 8.1, 0.7, 595, 438, 1.6522, 24.97, 8.08, 607, 454, 1324},
    {7, 'W', 4.03, 0.894, 1.764, 23.3, 9.4, 0.8, none, 247, 1.7594, 23.39, 9.41, 405, 265, 1386},
    {8, 'W', 4.17, 0.932, 1.800, 22.9, 9.8, 0.8, 329, 193, 1.7952, 22.91, 9.82, 347, 211, 1405},
    {8, 'S', 4.17, 0.945, 1.824, 22.5, 10.4, 0.8, 372, 239, 1.8084, 22.74, 10.48, 370, 237, 1406},
    {9, 'S', 4.31, 0.983, 1.861, 22.1, 10.8, 0.8, 319, 189, 1.8446, 22.27, 10.88, 317, 188, 1424},
    {10, 'W', 4.45, 1.007, 1.871, 21.9, 10.6, 0.8, 224, 95, 1.8666, 21.99, 10.59, 241, 113, 1440},
    {11, 'W', 4.59, 1.044, 1.907, 21.5, 10.9, 0.9, 176, 51, 1.9023, 21.56, 10.95, 194, 70, 1457},
    {11, 'S', 4.59, 1.059, 1.934, 21.2, 11.6, 0.9, 222, 100, 1.9172, 21.39, 11.64, 220, 99, 1458},
    {12, 'S', 4.73, 1.097, 1.971, 20.8, 11.9, 0.9, 178, 60, 1.9534, 20.98, 11.99, 177, 58, 1474},
    {16, 'W', 5.29, 1.232, 2.087, 19.6, 12.5, 0.9, none, none, 2.0810, 19.63, 12.57, -4, -111, 1533},
    {16, 'S', 5.29, 1.250, 2.119, 19.3, 13.2, 0.9, 27.7, none, 2.0985, 19.46, 13.30, 26, -79, 1533},
}};

/// The source's heating values, (3.4) and (3.6), with 71 MJ/m3 for the hydrocarbons that burn as ethylene.
double printed_heat(const Composition& gas) {
  const Composition moles = to_mole_fractions(gas);
  return 1e6 * (12.7 * moles[CO] + 10.8 * moles[H2] + 35.7 * moles[CH4] + 71.0 * moles[C2H4]) /
         normal_density(Thermo::of(gas));
}

std::vector<ProcessStream> inlets_of(char season, double fuel_temperature = 50.0) {
  const Composition lean = by_moles({{CO2, 19.8}, {CO, 21.6}, {H2, 2.8}, {N2, 49.9}, {H2O, 5.9}});
  const Composition rich =
      by_moles({{CO2, 2.4}, {CO, 6.7}, {H2, 55.0}, {N2, 3.0}, {O2, 0.9}, {CH4, 23.4}, {C2H4, 2.7}, {H2O, 5.9}});
  const double water = 0.00124 * (season == 'W' ? 5.0 : 16.5);
  return {by_volume(lean, 1.0, fuel_temperature),
          by_volume(humid_air(water / (1.0 + water)), 0.0, season == 'W' ? 3.0 : 33.0),
          by_volume(rich, 0.0, fuel_temperature)};
}

BurnerFeed feed_of(const std::vector<ProcessStream>& inlets) { return {inlets[0], inlets[2], inlets[1]}; }

TEST(Burner, ReproducesThePrintedBlends) {
  for (const Blend& blend : blends) {
    SCOPED_TRACE(std::to_string(blend.share) + blend.season);
    const Firing firing = fire({0.08, 0.01 * blend.share}, feed_of(inlets_of(blend.season)), printed_heat);
    const Stream &lean = firing.feed.fuel, &rich = firing.feed.rich_fuel.value();
    const double heat =
        lean.mass_flow * printed_heat(lean.composition) + rich.mass_flow * printed_heat(rich.composition);
    EXPECT_NEAR(1e-6 * heat * (1.0 - firing.rich_share), blend.heating_value, 0.01);
    EXPECT_NEAR(firing.air_volume.value_or(none), blend.air, 0.002);
    EXPECT_NEAR(firing.flue_volume.value_or(none) / blend.printed_flue, 1.0, 0.012);
    EXPECT_NEAR(firing.flue_volume.value_or(none), blend.flue, 0.001);
    const Composition moles = to_mole_fractions(firing.flue.composition);
    EXPECT_NEAR(100.0 * moles[CO2], blend.printed_co2, 0.3);
    EXPECT_NEAR(100.0 * moles[H2O], blend.printed_water, 0.3);
    EXPECT_NEAR(100.0 * moles[O2], blend.printed_oxygen, 0.3);
    EXPECT_NEAR(100.0 * moles[CO2], blend.co2, 0.01);
    EXPECT_NEAR(100.0 * moles[H2O], blend.water, 0.01);
    EXPECT_NEAR(celsius(firing.calorimetric_temperature), blend.calorimetric, 3.0);
  }
}

TEST(Burner, FindsThePrintedPreheats) {
  for (const Blend& blend : blends) {
    SCOPED_TRACE(std::to_string(blend.share) + blend.season);
    const auto check = [&](double fuel_temperature, double printed, double recomputed) {
      const Burner burner{.excess_air = 0.08,
                          .rich_share = 0.01 * blend.share,
                          .pyrometric_ratio = 1350.0 / 1530.0,
                          .target = DomeTarget{kelvin(1350.0)}};
      const BurnerFeed feed = feed_of(inlets_of(blend.season, fuel_temperature));
      const Firing firing = fire(burner, feed, printed_heat);
      const double preheat = celsius(firing.required_preheat.value_or(none));
      EXPECT_NEAR(preheat, recomputed, 6.0);
      EXPECT_FALSE(std::abs(preheat - printed) > 25.0) << preheat;
      EXPECT_EQ(warns(firing.warnings, "no preheat is needed"), kelvin(recomputed) < feed.air.temperature);
    };
    check(50.0, blend.printed_preheat, blend.preheat);
    check(170.0, blend.printed_preheat_with_hot_fuel, blend.preheat_with_hot_fuel);
  }
}

TEST(Burner, FindsTheBlendOrTheFuelTemperatureThatGoesWithAPreheat) {
  std::vector<ProcessStream> inlets = inlets_of('S');
  inlets[1].temperature = kelvin(237.0);  // what 8 % needs with fuel at 170 degC
  Burner burner{.excess_air = 0.08, .rich_share = 0.08, .pyrometric_ratio = 1350.0 / 1530.0};
  burner.target = {kelvin(1350.0), DomeTarget::By::fuel_temperature};
  const Firing heated = fire(burner, feed_of(inlets), printed_heat);
  EXPECT_NEAR(celsius(heated.required_preheat.value_or(none)), 170.0, 6.0);
  EXPECT_NEAR(celsius(heated.calorimetric_temperature), 1530.0, 1e-6);

  inlets[0].temperature = inlets[2].temperature = heated.feed.fuel.temperature;
  burner.rich_share.reset();
  burner.target = {kelvin(1350.0), DomeTarget::By::rich_share};
  EXPECT_NEAR(fire(burner, feed_of(inlets), printed_heat).rich_share, 0.08, 1e-9);
  burner.target = {kelvin(1000.0), DomeTarget::By::rich_share};
  EXPECT_TRUE(warns(fire(burner, feed_of(inlets)).warnings, "no rich fuel is needed"));
}

TEST(Burner, GivesTheRangeThatItCanReach) {
  const BurnerFeed feed = feed_of(inlets_of('W'));
  for (const auto by :
       {DomeTarget::By::air_temperature, DomeTarget::By::fuel_temperature, DomeTarget::By::rich_share}) {
    const Burner burner{.excess_air = 0.08, .target = DomeTarget{kelvin(2400.0), by}};
    const std::string message = fire(burner, feed, printed_heat).shortfall;
    ASSERT_TRUE(message.starts_with("it is out of reach")) << message;
    EXPECT_NEAR(std::stod(message.substr(message.find('(') + 1)), 1229.0, 3.0) << message;
  }
}

TEST(Burner, RefusesWhatCannotBurn) {
  const BurnerFeed feed = feed_of(inlets_of('W'));
  EXPECT_TRUE(refusal([&] { return fire({}, feed); }).starts_with("air: 0 kg/s cannot burn the fuel"));
  EXPECT_TRUE(refusal([&] { return fire({0.1}, {.fuel = {feed.air}, .air = feed.air}); }).starts_with("fuel:"));
  EXPECT_TRUE(refusal([&] { return fire({0.1}, {.fuel = feed.fuel, .air = feed.fuel}); }).starts_with("air:"));
}

// Stoichiometric flames in air at 298 K and 1 atm, from Turns, An Introduction to Combustion, table B.1.
TEST(Burner, TheDomeIsNoHotterThanEquilibrium) {
  for (const auto& [fuel, adiabatic] : {std::pair{CH4, 2226.0}, {C3H8, 2267.0}}) {
    const BurnerFeed feed{.fuel = {{1.0, 298.15, pure(fuel)}}, .air = {0.0, 298.15, dry_air()}};
    const Firing firing = fire({0.0}, feed);
    EXPECT_NEAR(firing.dome_temperature, adiabatic, 5.0);
    EXPECT_EQ(firing.heat_lost, 0.0);
  }
}

/// Moles of C, H, O and N each second.
std::array<double, 4> atoms_of(const std::vector<ProcessStream>& streams) {
  std::array<double, 4> sum{};
  for (const ProcessStream& stream : streams) {
    for (std::size_t species = 0; species < species_count; ++species) {
      const double moles = stream.mass_flow * stream.composition[species] / molar_mass(species);
      const auto& atoms = species_data[species].atoms;
      sum = {sum[0] + moles * atoms.carbon, sum[1] + moles * atoms.hydrogen, sum[2] + moles * atoms.oxygen,
             sum[3] + moles * atoms.nitrogen};
    }
  }
  return sum;
}

TEST(Burner, RandomOnesConserveAtomsAndHeat) {
  Dice dice(8);
  for (int trial = 0; trial < 500; ++trial) {
    SCOPED_TRACE(trial);
    std::vector<ProcessStream> inlets = inlets_of('S', dice.between(0.0, 300.0));
    inlets[0].mass_flow = trial % 7 == 0 ? 0.0 : dice.between(0.1, 1.0);
    inlets[1].mass_flow = dice.between(2.5, 5.0);
    inlets[2].mass_flow = trial % 7 == 0 ? 0.0 : dice.between(0.0, 0.1);
    Burner burner{.pyrometric_ratio = dice.between(0.8, 1.0)};
    if (dice.chance(0.7)) {
      burner.excess_air = std::max(dice.between(-0.1, 0.3), 0.0);
      if (dice.chance(0.7)) burner.rich_share = dice.between(0.0, 0.3);
      if (burner.rich_share && dice.chance(0.5)) burner.firing_rate = 1e6;
      if (dice.chance(0.5)) burner.target = {kelvin(1150.0), static_cast<DomeTarget::By>(dice.whole(0, 2))};
    }
    const UnitResult result = evaluated(BurnerUnit(burner, true), inlets);
    for (std::size_t port = 0; port < inlets.size(); ++port) inlets[port].mass_flow = result.drawn[port];
    EXPECT_NEAR(imbalance(inlets, result), 0.0, 1e-9 * figure(result, "firing_rate") + 1e-6);
    EXPECT_NEAR(inlets[0].chemical_heat() + inlets[2].chemical_heat(),
                burner.firing_rate.value_or(figure(result, "firing_rate")), 1e-6);
    const std::array<double, 4> fed = atoms_of(inlets), left = atoms_of(result.outlets);
    for (std::size_t element = 0; element < fed.size(); ++element)
      EXPECT_NEAR(left[element], fed[element], 1e-12 * fed[element]);
    for (const Figure& each : result.figures) EXPECT_TRUE(std::isfinite(each.value)) << each.name;
  }
}

}  // namespace
}  // namespace kilnflow::physics::exchangers
