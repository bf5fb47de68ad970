// "Printed" values are those of Zaiets (2017). "Recomputed" ones come from a separate program with the same equations
// and other gas data.
#include <array>
#include <numbers>

#include "physics/units/exchangers/recuperator_unit.hpp"
#include "tests/physics/units/exchanger_checks.hpp"

namespace kilnflow::physics::exchangers {
namespace {

struct Limit {
  double units, ratio, counter, parallel, mixed, one_row, unmixed, one_pass, two_passes;
};
constexpr std::array<Limit, 6> limits{{
    {0.5, 0.5, 0.362266, 0.351756, 0.356901, 0.357506, 0.357827, 0.357817, 0.360967},
    {1, 1, 0.500000, 0.432332, 0.462117, 0.468536, 0.476222, 0.476067, 0.491319},
    {2, 0.5, 0.774600, 0.633475, 0.690843, 0.717546, 0.732409, 0.731947, 0.756971},
    {2, 1, 0.666667, 0.490842, 0.551561, 0.578807, 0.614247, 0.613465, 0.641996},
    {2, 2, 0.463711, 0.332507, 0.371218, 0.387889, 0.434843, 0.434016, 0.448928},
    {5, 1, 0.833333, 0.499977, 0.551399, 0.629633, 0.750904, 0.746651, 0.780796},
}};

/// The air's share of the inlets' difference, for a constant overall coefficient.
double grid_effectiveness(const GridShape& shape, double units, double ratio) {
  const double air = units / (shape.passes * shape.lanes), flue = units * ratio / shape.all_rows();
  const double difference = mean_difference(Arrangement::cross_flow_both_mixed, air, flue);
  std::vector<GridElement> elements(shape.size(), {air * difference, flue * difference});
  solve_grid(shape, 0.0, 1.0, std::vector(shape.passes, 0.0), elements);
  const int last = shape.passes - 1;
  double sum = 0.0;
  for (int row = 0; row < shape.rows; ++row) {
    sum += elements[shape.index(shape.first_row(last) + row, shape.lane_at(last, shape.lanes - 1))].air_out;
  }
  return sum / shape.rows;
}

double simple_effectiveness(Arrangement arrangement, double units, double ratio) {
  const Exchange exchange =
      exchange_by_conductance(units, arrangement, plain_gas(1.0, 300.0), plain_gas(1.0 / ratio, 400.0));
  return (exchange.air_temperature - 300.0) / 100.0;
}

TEST(SimpleRecuperator, MeetsTheExactArrangements) {
  using enum Arrangement;
  for (const Limit& exact : limits) {
    EXPECT_NEAR(simple_effectiveness(counter_flow, exact.units, exact.ratio), exact.counter, 1e-6);
    EXPECT_NEAR(simple_effectiveness(parallel_flow, exact.units, exact.ratio), exact.parallel, 1e-6);
    EXPECT_NEAR(simple_effectiveness(cross_flow_both_mixed, exact.units, exact.ratio), exact.mixed, 1e-6);
    EXPECT_NEAR(simple_effectiveness(cross_flow_air_mixed, exact.units, exact.ratio), exact.one_row, 1e-6);
    EXPECT_NEAR(simple_effectiveness(cross_flow, exact.units, exact.ratio), exact.unmixed, 1e-6);
    EXPECT_NEAR(simple_effectiveness(cross_flow_flue_mixed, exact.units * exact.ratio, 1.0 / exact.ratio),
                exact.one_row * exact.ratio, 2e-6);
  }
  EXPECT_NEAR(simple_effectiveness(cross_flow, 399.999, 1.0), simple_effectiveness(cross_flow, 400.001, 1.0), 1e-5);
}

TEST(SimpleRecuperator, TakesItsShareOfTheWeakerStreamsHeat) {
  const Exchange exchange = exchange_by_effectiveness(0.6, plain_gas(2000.0, 300.0), plain_gas(1000.0, 800.0));
  EXPECT_NEAR(exchange.duty, 3e5, 1e-6);
  EXPECT_NEAR(exchange.air_temperature, 450.0, 1e-9);
  EXPECT_NEAR(exchange.flue_temperature, 500.0, 1e-9);
}

TEST(ElementGrid, MeetsTheExactLimits) {
  for (const Limit& exact : limits) {
    EXPECT_NEAR(grid_effectiveness({1, 10, 10}, exact.units, exact.ratio), exact.one_pass, 1e-6);
    EXPECT_NEAR(grid_effectiveness({2, 53, 10}, exact.units, exact.ratio), exact.two_passes, 1e-6);
    EXPECT_NEAR(grid_effectiveness({1, 1, 1}, exact.units, exact.ratio), exact.mixed, 1e-6);
    EXPECT_NEAR(grid_effectiveness({1, 1, 200}, exact.units, exact.ratio),
                simple_effectiveness(Arrangement::cross_flow_air_mixed, exact.units, exact.ratio), 4e-6);
    EXPECT_NEAR(grid_effectiveness({50, 1, 1}, exact.units, exact.ratio), exact.counter, 5e-4);
    EXPECT_NEAR(grid_effectiveness({50, 1, 1, false}, exact.units, exact.ratio), exact.parallel, 5e-4);
    EXPECT_NEAR(grid_effectiveness({3, 4, 5}, exact.units, 0.0), -std::expm1(-exact.units), 1e-10);
  }
  for (const auto& [count, error] : {std::pair{10, -7.8e-4}, {20, -2.0e-4}, {40, -4.9e-5}}) {
    EXPECT_NEAR(grid_effectiveness({1, count, count}, 2.0, 1.0) - 0.614247, error, -0.03 * error);
  }
}

enum Heater { air, fuel, large, second };
struct Design {
  Heater heater;
  int share;  // of coke-oven gas, %
  char season;
  double air_flow, flue_flow;
  double printed_air, printed_flue, printed_duty, printed_drop;  // degC, MJ/h and Pa
  double literal_air, literal_flue, literal_drop, literal_margin;
  double air, flue, flue_drop;
};
// Tables 4.13, 4.14, 4.16 and 4.20. The second of two heaters takes its air from the first.
constexpr std::array<Design, 25> designs{{
    {air, 7, 'W', 49.606, 52.048, 163.29, 102.38, 28829, 1112, 163.4, 101.6, 1153, 2.4, 170.3, 95.1, 1429},
    {air, 7, 'S', 49.68, 51.898, 173.08, 119.13, 25543, 1181, 173.5, 118.6, 1225, 25.3, 179.4, 113.0, 1462},
    {air, 8, 'W', 51.055, 52.256, 161.43, 100.83, 29319, 1172, 161.5, 100.0, 1215, 0.5, 168.5, 93.3, 1438},
    {air, 8, 'S', 51.112, 52.055, 171.45, 117.77, 25968, 1245, 171.8, 117.1, 1292, 23.6, 177.8, 111.4, 1471},
    {air, 9, 'W', 52.41, 52.393, 159.68, 99.38, 29759, 1229, 159.8, 98.5, 1275, -1.4, 166.8, 91.6, 1445},
    {air, 9, 'S', 52.48, 52.263, 169.95, 116.52, 26369, 1308, 170.4, 115.9, 1357, 21.9, 176.4, 110.0, 1481},
    {fuel, 7, 'S', 54.774, 51.898, 170.10, 116.53, 26031, 1882, 169.2, 115.6, 1958, 29.2, 174.8, 109.2, 1439},
    {fuel, 8, 'W', 54.781, 52.256, 169.92, 116.44, 26204, 1895, 169.2, 115.5, 1972, 29.4, 174.8, 109.1, 1456},
    {fuel, 8, 'S', 54.087, 52.055, 170.78, 117.17, 26066, 1851, 170.0, 116.2, 1925, 28.7, 175.7, 109.8, 1454},
    {large, 10, 'W', 53.79, 105.11, 219.86, 142.60, 42624, 676, 219.9, 142.2, 669, 21.0, 223.6, 140.4, 1311},
    {large, 10, 'S', 53.79, 104.75, 222.80, 154.60, 37729, 700, 223.1, 154.4, 693, 41.3, 226.2, 152.8, 1324},
    {large, 11, 'W', 55.06, 105.59, 219.00, 141.26, 43442, 705, 219.1, 140.8, 698, 19.3, 222.8, 138.9, 1322},
    {large, 11, 'S', 55.11, 105.25, 222.01, 153.37, 38485, 732, 222.3, 153.2, 725, 39.6, 225.6, 151.5, 1336},
    {large, 12, 'W', 56.52, 106.1, 217.98, 139.69, 44379, 740, 218.1, 139.3, 732, 17.4, 222.0, 137.3, 1334},
    {large, 12, 'S', 56.56, 105.74, 221.13, 152.03, 39308, 768, 221.4, 151.8, 760, 38.1, 224.8, 150.1, 1348},
    {air, 10, 'W', 53.79, 52.56, 157.97, 97.99, 30205, 1290, 158.1, 97.1, 1337, -3.2, 165.2, 90.1, 1453},
    {air, 10, 'S', 53.82, 52.4, 168.48, 115.31, 26747, 1371, 168.9, 114.7, 1422, 20.3, 174.9, 108.6, 1489},
    {air, 11, 'W', 55.06, 52.79, 156.53, 96.88, 30620, 1346, 156.6, 95.9, 1396, -4.5, 163.7, 88.7, 1464},
    {air, 11, 'S', 55.11, 52.65, 167.23, 114.36, 27131, 1433, 167.7, 113.7, 1487, 18.9, 173.7, 107.5, 1503},
    {air, 12, 'S', 56.56, 52.87, 165.74, 113.20, 27533, 1504, 166.2, 112.5, 1561, 17.6, 172.3, 106.2, 1513},
    {second, 10, 'W', 53.79, 52.56, 214.82, 191.77, 11230, 1691, 215.1, 191.4, 1759, 125.6, 219.6, 193.8, 1676},
    {second, 10, 'S', 53.82, 52.4, 218.32, 197.99, 9956, 1728, 218.7, 197.9, 1799, 133.3, 222.7, 199.9, 1685},
    {second, 11, 'W', 55.06, 52.79, 213.78, 190.46, 11571, 1765, 214.0, 190.1, 1838, 123.5, 218.7, 192.4, 1690},
    {second, 11, 'S', 55.11, 52.65, 217.41, 196.85, 10262, 1807, 217.8, 196.7, 1882, 131.3, 221.8, 198.7, 1702},
    {second, 12, 'S', 56.56, 52.87, 216.32, 195.47, 10610, 1898, 216.7, 195.3, 1977, 129.3, 220.8, 197.3, 1715},
}};

/// With the source's velocity in the empty duct, and its beam length.
TubeBank literal(TubeBank bank) {
  bank.velocity_basis = VelocityBasis::face;
  bank.beam_length = 1.91;
  return bank;
}

// Tables 3.5 and 3.6.
std::vector<ProcessStream> streams_of(const Design& design) {
  constexpr std::array co2{23.0, 23.3, 22.5, 22.9, 22.1, 22.4, 21.6, 21.9, 21.2, 21.5, 20.8, 21.1};
  constexpr std::array water{10.0, 9.4, 10.4, 9.8, 10.8, 10.2, 11.2, 10.6, 11.6, 10.9, 11.9, 11.3};
  const bool winter = design.season == 'W';
  const int column = 2 * (design.share - 7) + (winter ? 1 : 0);
  Stream heated{design.air_flow, kelvin(winter ? 3.0 : 33.0), humid_air(winter ? 0.006 : 0.019)};
  if (design.heater == fuel) {
    heated.temperature = kelvin(50.0);
    heated.composition =
        design.share == 7
            ? by_moles({{CO2, 18.58}, {CO, 20.56}, {H2, 6.45}, {O2, 0.06}, {CH4, 1.83}, {H2O, 5.9}, {N2, 46.62}})
            : by_moles({{CO2, 18.41}, {CO, 20.41}, {H2, 6.98}, {O2, 0.07}, {CH4, 2.09}, {H2O, 5.9}, {N2, 46.14}});
  }
  const Composition flue = flue_gas(co2.at(column), water.at(column), design.share > 10 ? 0.9 : 0.8);
  return {{heated, 106943.0}, {{design.flue_flow, kelvin(246.0), flue}, 104000.0}};
}

UnitResult rated(const Design& design, bool as_printed) {
  TubeBank bank = as_printed ? literal(small_bundle()) : small_bundle();
  if (design.heater == fuel) bank.inner_diameter = 0.035;
  if (design.heater == large) {
    bank.length = 5.95;
    bank.rows = 60;
    bank.tubes_per_row = 101;
  }
  const RecuperatorUnit unit({.bank = bank});
  std::vector<ProcessStream> inlets = streams_of(design);
  if (design.heater == second) inlets.front() = evaluated(unit, inlets).outlets.front();
  return evaluated(unit, inlets);
}

TEST(TubeBank, ReproducesThePrintedDesignsWithTheSourcesSlips) {
  for (const Design& design : designs) {
    SCOPED_TRACE(design.printed_duty);
    const UnitResult result = rated(design, true);
    EXPECT_NEAR(celsius(result.outlets[0].temperature), design.printed_air, 2.0);
    EXPECT_NEAR(celsius(result.outlets[1].temperature), design.printed_flue, 2.0);
    EXPECT_NEAR(figure(result, "duty") * 3.6e-3 / design.printed_duty, 1.0, 0.02);
    EXPECT_NEAR(figure(result, "air_pressure_drop") / design.printed_drop, 1.0, 0.07);
    EXPECT_NEAR(celsius(result.outlets[0].temperature), design.literal_air, 1.5);
    EXPECT_NEAR(celsius(result.outlets[1].temperature), design.literal_flue, 1.5);
    EXPECT_NEAR(figure(result, "air_pressure_drop") / design.literal_drop, 1.0, 0.04);
    EXPECT_NEAR(figure(result, "least_dew_margin"), design.literal_margin, 1.5);
    if (std::abs(design.literal_margin) > 1.5) {
      EXPECT_EQ(warns(result.warnings, "under the dew point"), design.literal_margin < 0.0);
    }
  }
}

TEST(TubeBank, ReproducesTheRecomputedDesignsOnDefaults) {
  for (const Design& design : designs) {
    SCOPED_TRACE(design.printed_duty);
    const UnitResult result = rated(design, false);
    EXPECT_NEAR(celsius(result.outlets[0].temperature), design.air, 1.5);
    EXPECT_NEAR(celsius(result.outlets[1].temperature), design.flue, 1.5);
    EXPECT_NEAR(figure(result, "flue_pressure_drop") / design.flue_drop, 1.0, 0.04);
  }
}

TEST(TubeBank, ReproducesThePrintedField) {
  constexpr double none = std::numeric_limits<double>::quiet_NaN();
  // Tables 4.3-4.12: row and element; then printed and recomputed flue gas, air, wall and dew margin.
  constexpr std::array<std::array<double, 10>, 6> points{{
      {28, 1, 219.83, 219.5, 170.04, 170.5, 194.91, 195.6, 149.5, 148.2},
      {28, 10, 193.89, 193.5, 110.71, 110.8, 152.05, 152.7, 107.28, 105.4},
      {55, 1, 193.28, 192.8, 47.83, 47.8, 121.81, 122.1, 77.76, 74.8},
      {55, 10, 162.55, 161.7, 122.24, 121.9, 141.97, 141.6, none, 94.3},
      {106, 1, 105.61, 105.0, 39.18, 39.3, 70.23, 70.7, 23.97, 23.6},
      {106, 10, 125.18, 124.6, 84.39, 84.7, 103.5, 103.9, 56.83, 56.8},
  }};
  const TubeBank bank = literal(small_bundle());
  const BankRating rating = rate(bank, GasFlow::of(summer_air()), GasFlow::of(summer_flue()));
  EXPECT_NEAR(celsius(rating.pass_outlets.front()), 102.21, 2.0);
  EXPECT_NEAR(rating.flue_duty / rating.duty, 1.0, 1e-9);
  for (const auto& point : points) {
    const int index = bank.index(static_cast<int>(point[0]) - 1, static_cast<int>(point[1]) - 1);
    for (const int source : {0, 1}) {
      EXPECT_NEAR(celsius(rating.elements[index].flue_out), point[2 + source], 2.0);
      EXPECT_NEAR(celsius(rating.elements[index].air_out), point[4 + source], 2.0);
      EXPECT_NEAR(celsius(rating.states[index].outer_surface), point[6 + source], 2.0);
      if (std::isnan(point[8 + source])) continue;
      EXPECT_NEAR(rating.states[index].dew_margin.value_or(none), point[8 + source], 4.0);
    }
  }
}

// Table 4.15, for 9 %. The source misprints the fuel heater for that share, so that for 8 % stands in.
TEST(TubeBank, RecoversHalfOfTheHeatInWinter) {
  double duty = 0.0, supplied = 0.0;
  for (const Design& design : {designs[4], designs[7]}) {
    const UnitResult result = rated(design, true);
    duty += figure(result, "duty");
    supplied += figure(result, "duty") / figure(result, "recovery_ratio");
  }
  EXPECT_NEAR(duty * 3.6e-3 / 55873.0, 1.0, 0.02);
  EXPECT_NEAR(supplied * 3.6e-3 / 108986.0, 1.0, 0.02);
}

TEST(TubeBank, NeedsNoMoreThanTenElements) {
  TubeBank fine = small_bundle();
  fine.lanes = 40;
  const GasFlow air = GasFlow::of(summer_air()), flue = GasFlow::of(summer_flue());
  EXPECT_NEAR(rate(fine, air, flue).air_temperature, rate(small_bundle(), air, flue).air_temperature, 0.02);
}

Recuperator furnace_recuperator() {
  TubeBank bank{{.passes = 2, .rows = 8}, 0.057, 0.050, 0.114, 0.100, 1.5, 12, 25.0};
  bank.drag_factor = 1.3;
  return {.bank = bank};
}

std::vector<ProcessStream> furnace_streams() {
  return {{{2.0, kelvin(20.0), humid_air(0.0)}, 106000.0}, {{2.1, kelvin(900.0), flue_gas(8.7, 17.4, 1.7)}}};
}

TEST(TubeBank, ReproducesTheRecomputedFurnaceCase) {
  const UnitResult result = evaluated(RecuperatorUnit(furnace_recuperator()), furnace_streams());
  EXPECT_NEAR(celsius(result.outlets[0].temperature), 360.0, 10.0);
  EXPECT_NEAR(celsius(result.outlets[1].temperature), 647.0, 10.0);
  EXPECT_NEAR(celsius(figure(result, "hottest_wall")), 685.0, 10.0);
  EXPECT_NEAR(figure(result, "duty") / 698e3, 1.0, 0.05);
  EXPECT_NEAR(figure(result, "air_pressure_drop") / 410.0, 1.0, 0.05);
  EXPECT_NEAR(figure(result, "flue_pressure_drop") / 60.0, 1.0, 0.05);
  EXPECT_EQ(result.outlets[0].pressure, 106000.0 - figure(result, "air_pressure_drop"));
  EXPECT_TRUE(result.warnings.empty());
}

TEST(TubeBank, NozzlesCostTheirVelocityHeads) {
  Recuperator recuperator = furnace_recuperator();
  const std::vector<ProcessStream> inlets = furnace_streams();
  const UnitResult plain = evaluated(RecuperatorUnit(recuperator), inlets);
  recuperator.bank->inlet_nozzle_area = recuperator.bank->outlet_nozzle_area = 1.0;
  const auto head = [](const ProcessStream& gas) {
    return 0.5 * gas.mass_flow * gas.mass_flow / Thermo::of(gas.composition).density(gas.temperature, gas.pressure);
  };
  EXPECT_NEAR(plain.outlets[1].pressure - evaluated(RecuperatorUnit(recuperator), inlets).outlets[1].pressure,
              1.5 * head(inlets[1]) + head(plain.outlets[1]), 0.05);
}

TEST(Recuperator, WarnsAtItsLimits) {
  Recuperator recuperator = furnace_recuperator();
  recuperator.limits = {kelvin(600.0), kelvin(500.0), kelvin(170.0)};
  const UnitResult result = evaluated(RecuperatorUnit(recuperator), furnace_streams());
  EXPECT_TRUE(warns(result.warnings, "the tubes reach"));
  EXPECT_TRUE(warns(result.warnings, "the tubes fall"));
  EXPECT_TRUE(warns(result.warnings, "the heated stream leaves"));
  const UnitResult wet =
      evaluated(RecuperatorUnit({.effectiveness = 1.0}), {summer_air().with_flow(100.0), summer_flue()});
  EXPECT_TRUE(warns(wet.warnings, "below its dew point"));
  EXPECT_NEAR(celsius(dew_point(1e4).value_or(0.0)), 45.9, 0.05);
}

TEST(Recuperator, RefusesAFlowThatCannotPass) {
  const UnitResult result = evaluated(RecuperatorUnit(furnace_recuperator()), {summer_air(), furnace_streams().back()});
  ASSERT_TRUE(result.fault);
  EXPECT_EQ(result.fault->key(), "air");
}

TubeBank random_bank(Dice& dice) {
  TubeBank bank{{dice.whole(1, 5), dice.whole(1, 12), dice.whole(1, 10), dice.chance(0.7)}, dice.between(0.02, 0.1)};
  bank.inner_diameter = bank.outer_diameter * dice.between(0.7, 0.95);
  bank.outer_deposit = {dice.between(0.0, 1e-3), dice.spread(0.1, 3.0)};
  bank.inner_deposit = {dice.between(0.0, 1e-3), dice.spread(0.1, 3.0)};
  bank.pitch_across = bank.fouled_diameter() * dice.between(1.2, 3.5);
  bank.pitch_along = bank.fouled_diameter() * dice.between(1.0, 3.0);
  bank.length = dice.spread(0.5, 6.0);
  bank.tubes_per_row = dice.whole(2, 60);
  bank.roughness = dice.spread(1e-6, 1e-3);
  return bank;
}

TEST(Recuperator, RandomBanksAreSound) {
  Dice dice(5);
  for (int trial = 0; trial < 1000; ++trial) {
    SCOPED_TRACE(trial);
    const TubeBank bank = random_bank(dice);
    const double section = bank.tubes_per_row * std::min(bank.rows * bank.bore() * bank.bore(),
                                                         bank.length * (bank.pitch_across - bank.fouled_diameter()));
    const std::vector<ProcessStream> inlets = dice.streams(trial, section * dice.spread(0.01, 0.5));
    expect_sound(inlets, evaluated(RecuperatorUnit({.bank = bank}), inlets));
  }
}

TEST(Recuperator, RandomSimpleOnesAreSound) {
  Dice dice(6);
  for (int trial = 0; trial < 2000; ++trial) {
    SCOPED_TRACE(trial);
    const std::vector<ProcessStream> inlets = dice.streams(trial, 1.0);
    const Recuperator by_area{.conductance = dice.spread(1.0, 1e8),
                              .arrangement = static_cast<Arrangement>(dice.whole(0, 5))};
    expect_sound(inlets, evaluated(RecuperatorUnit(by_area), inlets));
    expect_sound(inlets, evaluated(RecuperatorUnit({.effectiveness = std::min(dice.between(0.01, 1.2), 1.0)}), inlets));
  }
}

}  // namespace
}  // namespace kilnflow::physics::exchangers
