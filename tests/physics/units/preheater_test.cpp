#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "physics/gas/water_vapour.hpp"
#include "physics/solids/calcination.hpp"
#include "physics/solids/raw_meal.hpp"
#include "physics/units/preheater/preheater_unit.hpp"

namespace kilnflow::physics::preheater {
namespace {

using enum PreheaterUnit::Outlet;

constexpr double argon_capacity = 2.5 * molar_gas_constant / 39.95e-3;  // J/(kg K), at any temperature
constexpr double celsius(double degrees) { return normal_temperature + degrees; }

Minerals minerals_of(std::initializer_list<std::pair<Mineral, double>> amounts) {
  Minerals minerals{};
  for (const auto& [mineral, amount] : amounts) minerals[mineral] = amount;
  return minerals;
}

std::shared_ptr<const Material> material_of(const Minerals& minerals) {
  return std::make_shared<const Material>(Material::of_minerals("feed", minerals));
}

ProcessStream gas_of(std::initializer_list<std::pair<Species, double>> flows, double temperature) {
  ProcessStream gas{{0.0, temperature}};
  for (const auto& [species, flow] : flows) gas.composition[species] = flow;
  gas.mass_flow = gas.composition.sum();
  gas.composition.normalise();
  return gas;
}

/// A tower with its streams. As it stands it is the reference tower, for about one kilogram of clinker a second.
struct Plant {
  Settings settings{.feed = material_of(minerals_of({{CaCO3, 0.78}, {SiO2, 0.22}})),
                    .calciner = Calciner{.temperature = celsius(880), .excess_air = 0.15},
                    .has_kiln_dust = true};
  ProcessStream feed{{1.62, celsius(60)}};
  ProcessStream gas = gas_of({{CO2, 0.13}, {H2O, 0.055}, {N2, 0.35}, {O2, 0.015}}, celsius(1100));
  ProcessStream kiln_dust{{0.15, celsius(1100)}};
  ProcessStream fuel{{0.0, celsius(20), pure(CH4)}};
  ProcessStream air{{0.0, celsius(900), dry_air()}};
  UnitState state;
  UnitInput input;
  UnitResult result;

  Plant() { set_stages(5); }

  void set_stages(std::size_t count) {
    settings.stages = usual_stages(count);
    for (Stage& stage : settings.stages) stage.pressure_drop = 0.0;
  }

  Plant& run() {
    const PreheaterUnit unit(settings);
    const Ports ports = unit.ports();
    input.inlets = {feed, gas, {{0.0, celsius(20), dry_air()}}};
    if (settings.has_kiln_dust) input.inlets.push_back(kiln_dust);
    if (settings.calciner) input.inlets.insert(input.inlets.end(), {fuel, air});
    for (std::size_t port = 0; port < ports.inlets.size(); ++port) {
      if (!input.inlets[port].solid) input.inlets[port].solid = ports.inlets[port].solid;
    }
    result = unit.evaluate(input, state);
    for (std::size_t port = 0; port < ports.inlets.size(); ++port) {
      if (ports.inlets[port].draws) input.inlets[port].mass_flow = result.drawn[port];
    }
    return *this;
  }

  [[nodiscard]] double figure(const std::string& name) const {
    const auto found = std::ranges::find(result.figures, name, &Figure::name);
    return found == result.figures.end() ? NAN : found->value;
  }
  [[nodiscard]] std::vector<double> column(const std::string& name) const {
    return std::ranges::find(result.tables.at(0).columns, name, &UnitTable::Column::name)->values;
  }
  [[nodiscard]] std::string fault() const { return result.fault ? result.fault->what() : ""; }
  [[nodiscard]] bool warns_of(const std::string& words) const {
    return std::ranges::any_of(result.warnings, [&](const std::string& text) { return text.find(words) != text.npos; });
  }
  /// What enters less what leaves.
  template <class Amount>
  [[nodiscard]] double left_over(Amount amount) const {
    double sum = 0.0;
    for (const ProcessStream& stream : input.inlets) sum += amount(stream);
    for (const ProcessStream& stream : result.outlets) sum -= amount(stream);
    return sum;
  }
};

void expect_closed(const Plant& plant) {
  EXPECT_NEAR(plant.left_over([](const ProcessStream& stream) { return stream.mass_flow; }), 0.0, 1e-9);
  double lost = plant.result.heat_lost;
  for (const HeatTerm& term : plant.result.heat_terms) lost += term.watts;
  EXPECT_NEAR(plant.left_over([](const ProcessStream& s) { return s.sensible_heat() + s.chemical_heat(); }), lost,
              0.01);
  const auto burnt_flow = [](const ProcessStream& s, Species species) {
    return s.mass_flow * fully_burnt(s.composition)[species];
  };
  EXPECT_NEAR(plant.left_over(
                  [&](const ProcessStream& s) { return burnt_flow(s, CO2) + carbon_dioxide_in(s.mineral_flows()); }),
              0.0, 1e-9);
  EXPECT_NEAR(plant.left_over([&](const ProcessStream& s) { return burnt_flow(s, H2O) + water_in(s.mineral_flows()); }),
              0.0, 1e-9);
  for (Mineral oxide = 0; oxide < oxide_count; ++oxide) {
    EXPECT_NEAR(plant.left_over([&](const ProcessStream& s) { return oxides_in(s.mineral_flows())[oxide]; }), 0.0,
                1e-9);
  }
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    EXPECT_NEAR(plant.left_over([&](const ProcessStream& s) {
      const Minerals flows = s.mineral_flows();
      return flows[condensed_salts[salt]] + flows[salt_vapours[salt]] +
             (salt == sulphate ? burnt_flow(s, SO2) * 80.057 / 64.058 : 0.0);
    }),
                0.0, 1e-7);
  }
}

/// Stages without losses, between argon at 1300 K and a solid at 300 K with `ratio` times its capacity flow.
Plant ideal_tower(std::size_t count, double ratio, std::optional<double> efficiency = std::nullopt) {
  Plant plant;
  plant.settings = {.feed = std::make_shared<const Material>(Material::of_heat_capacity("sand", Table(900.0), 273.15))};
  plant.set_stages(count);
  for (Stage& stage : plant.settings.stages) stage = {efficiency.value_or(stage.efficiency), 0.0, 0.0, 0.0};
  plant.feed = {{1.0, 300.0}};
  plant.gas = {{900.0 / (ratio * argon_capacity), 1300.0, pure(Ar)}};
  return plant;
}

Minerals ordinary_meal(double moisture) {
  Oxides oxides = oxides_from_saturation_factor(0.95, 2.5, 1.6, 0.015);
  return moistened(meal_minerals({oxides, usual_salts}), moisture);
}

TEST(Preheater, PerfectCyclonesHeatTheMealAsTheSeriesSays) {
  for (const int count : {1, 2, 4, 6, 20}) {
    for (const double ratio : {0.5, 1.0, 1.7}) {
      const double share =
          ratio == 1.0 ? count / (count + 1.0) : (1.0 - std::pow(ratio, count)) / (1.0 - std::pow(ratio, count + 1));
      EXPECT_NEAR(ideal_tower(count, ratio, 1.0).run().result.outlets[meal].temperature, 300.0 + 1000.0 * share, 1e-6);
    }
  }
}

TEST(Preheater, EqualCyclonesDeliverWhatTheSeriesSays) {
  for (const int count : {1, 3, 5}) {
    const double q = 0.3 / 0.7;
    Plant plant = ideal_tower(count, 0.8, 0.7);
    EXPECT_NEAR(plant.run().result.outlets[meal].mass_flow, (1.0 - q) / (1.0 - std::pow(q, count + 1)), 1e-12);
    expect_closed(plant);
  }
}

TEST(Preheater, UsualStagesHaveTheReferenceFlowsAndTemperatures) {
  Plant plant = ideal_tower(5, 0.8);
  EXPECT_NEAR(plant.run().result.outlets[dust].mass_flow, 0.05855, 1e-5);
  const std::array solids{1.1710, 1.3152, 1.3519, 1.3845, 1.1768};
  const std::array shares{0.30294, 0.51614, 0.67939, 0.80753, 0.90667};
  for (std::size_t stage = 0; stage < solids.size(); ++stage) {
    EXPECT_NEAR(plant.column("meal")[stage] + plant.column("dust")[stage], solids[stage], 1e-4);
    EXPECT_NEAR(plant.column("T_gas")[stage], 300.0 + 1000.0 * shares[stage], 0.01);
  }
}

TEST(Preheater, OneStageCalcinesAsAStirredVessel) {
  EXPECT_NEAR(calcination_temperature(0.25 * normal_pressure), celsius(808.74), 0.01);
  EXPECT_NEAR(calcination_temperature(normal_pressure), celsius(894.25), 0.01);
  for (const auto& [degrees, share] : {std::pair(860.0, 0.8541), std::pair(890.0, 0.9293)}) {
    Plant plant = ideal_tower(1, 1.0, 1.0);
    plant.settings.feed = material_of(minerals_of({{CaCO3, 1.0}}));
    plant.feed.mass_flow = 1e-7;  // too little to change the gas
    plant.gas = gas_of({{CO2, 0.3 * molar_mass(CO2)}, {N2, 0.7 * molar_mass(N2)}}, celsius(degrees)).with_flow(1.0);
    EXPECT_NEAR(plant.run().figure("calcination"), share, 1e-4);
  }
}

TEST(Preheater, GivesTheReferenceTowers) {
  struct Reference {
    double bypass, fuel;
    std::vector<double> stages;
    double pressure, calcination, apparent;
  };
  for (const Reference& reference :
       {Reference{0.0, 2099e3, {373.4, 577.0, 738.7}, 0.2686, 0.9322, 0.9410},
        Reference{0.0, 2029e3, {329.2, 505.6, 646.6, 768.4}, 0.2717, 0.9318, 0.9407},
        Reference{0.0, 1986e3, {298.0, 454.6, 580.1, 688.8, 786.7}, 0.2736, 0.9316, 0.9405},
        Reference{0.1, 2061e3, {321.3, 496.1, 638.3, 763.4}, 0.2738, 0.9316, 0.9397}}) {
    Plant plant;
    plant.set_stages(reference.stages.size() + 1);
    plant.settings.bypass.share = reference.bypass;
    ASSERT_EQ(plant.run().fault(), "");
    EXPECT_NEAR(plant.figure("calciner_firing_rate") / reference.fuel, 1.0, 0.015);
    for (std::size_t stage = 0; stage < reference.stages.size(); ++stage)
      EXPECT_NEAR(plant.column("T_gas")[stage], celsius(reference.stages[stage]), 8.0);
    EXPECT_NEAR(plant.figure("carbon_dioxide_pressure") / normal_pressure / reference.pressure, 1.0, 1e-3);
    EXPECT_NEAR(plant.figure("calcination") / reference.calcination, 1.0, 1e-3);
    EXPECT_NEAR(plant.figure("apparent_calcination") / reference.apparent, 1.0, 1e-3);
    expect_closed(plant);
  }
}

TEST(Preheater, TheFuelAndTheAirThatWereFoundGiveTheSameTowerWhenStated) {
  Plant sought;
  sought.settings.calciner = Calciner{.temperature = celsius(875), .oxygen = 0.025, .duct_loss = 60.0};
  EXPECT_NEAR(sought.run().figure("calciner_oxygen"), 0.025, 1e-10);
  EXPECT_NEAR(sought.figure("tertiary_air_temperature"), celsius(840), 1e-9);
  expect_closed(sought);
  Plant stated;
  stated.settings.calciner = Calciner{.duct_loss = 60.0};
  stated.fuel = sought.input.inlets[4];
  stated.air = sought.input.inlets[5];
  EXPECT_NEAR(stated.run().figure("calciner_temperature"), celsius(875), 1e-6);
}

/// A kiln that evaporates the share `volatility` of the chlorine in its feed, and raises no dust.
void send_chlorine(Plant& plant, double in_meal, double volatility) {
  Material vapour = Material::of_minerals("dust", minerals_of({{salt_vapours[chloride], 1.0}}));
  vapour.volatility[chloride] = volatility;
  plant.kiln_dust = {{volatility * in_meal, celsius(1100)}, normal_pressure, std::make_shared<const Material>(vapour)};
}

TEST(Preheater, FillsASaltCycleInOneStep) {
  constexpr double unit = 1e-3;  // kg/s
  Plant plant;
  for (Stage& stage : plant.settings.stages) stage.efficiency = 1.0;
  plant.settings.feed = material_of(minerals_of({{CaCO3, 1.62 - 0.3 * unit}, {condensed_salts[chloride], 0.3 * unit}}));
  plant.settings.bypass.share = 0.05;
  plant.settings.salt_escape = {};
  send_chlorine(plant, 0.1 * unit, 0.99);
  const double in_meal = plant.run().result.outlets[meal].mineral_flows()[condensed_salts[chloride]];
  EXPECT_NEAR(in_meal / unit, 5.042, 1e-3);
  EXPECT_NEAR(plant.result.outlets[bypass_dust].mineral_flows()[condensed_salts[chloride]] / unit, 0.24958, 1e-5);
  send_chlorine(plant, in_meal, 0.99);
  expect_closed(plant.run());
}

TEST(Preheater, FilledCyclesAreThoseThatPassingTheSaltsRoundWouldReach) {
  const Salts volatility{0.5, 0.7, 0.4, 0.2};
  const auto in_meal_after = [&](int turns, bool tells_volatility) {
    Plant plant;
    plant.settings.feed = material_of(ordinary_meal(0.01));
    plant.settings.bypass = {.share = 0.08, .dust_share = 0.03};
    plant.gas = gas_of({{CO2, 0.13}, {H2O, 0.055}, {N2, 0.35}, {O2, 0.015}, {SO2, 0.002}}, celsius(1100));
    Minerals in_meal = plant.run().result.outlets[meal].mineral_flows();
    for (int turn = 0; turn < turns; ++turn) {
      Minerals raised = minerals_of({{CaO, 0.1}});
      for (std::size_t salt = 0; salt < salt_count; ++salt) {
        raised[salt_vapours[salt]] = volatility[salt] * in_meal[condensed_salts[salt]];
        raised[condensed_salts[salt]] = 0.1 * in_meal[condensed_salts[salt]];
      }
      Material dust = Material::of_minerals("dust", raised);
      if (tells_volatility) dust.volatility = volatility;
      plant.kiln_dust = {{total(raised), celsius(1100)}, normal_pressure, std::make_shared<const Material>(dust)};
      in_meal = plant.run().result.outlets[meal].mineral_flows();
    }
    if (turns > 1) expect_closed(plant);
    return in_meal;
  };
  const Minerals passed = in_meal_after(100, false);
  const Minerals filled = in_meal_after(1, true);
  for (const Mineral salt : condensed_salts) EXPECT_NEAR(filled[salt] / passed[salt], 1.0, 1e-9);
}

TEST(Preheater, ReturnedDustLeavesWithTheMealAndCostsItsHeat) {
  Plant plant;
  plant.settings.dust_returned = 1.0;
  plant.settings.has_kiln_dust = false;
  EXPECT_EQ(plant.run().result.outlets[dust].mass_flow, 0.0);
  EXPECT_NEAR(oxides_in(plant.result.outlets[meal].mineral_flows())[SiO2], 0.22 * 1.62, 1e-12);
  const double cooling = plant.column("T_gas")[0] - plant.feed.temperature;
  EXPECT_NEAR(plant.figure("returned_dust_loss") / (plant.figure("returned_dust") * cooling), 1000.0, 60.0);
  expect_closed(plant);
}

TEST(Preheater, BeliteTakesItsShareOfTheSilicaAndSparesFuel) {
  Plant plant;
  plant.settings.has_kiln_dust = false;
  const double without = plant.run().figure("calciner_firing_rate");
  plant.settings.belite_share = 0.2;
  const Minerals hot = plant.run().result.outlets[meal].mineral_flows();
  EXPECT_NEAR(hot[C2S] * share_of(SiO2, C2S) / oxides_in(hot)[SiO2], 0.2, 1e-12);
  EXPECT_NEAR((without - plant.figure("calciner_firing_rate")) / hot[C2S], 730e3, 150e3);
  expect_closed(plant);
}

TEST(Preheater, RecarbonationDrawsItsStageTowardsEquilibrium) {
  Plant plant;
  const double without = plant.run().column("T_gas")[3];
  plant.settings.recarbonation = 0.2;
  const double with = plant.run().column("T_gas")[3];
  EXPECT_GT(with, without + 2.0);
  EXPECT_LT(with, plant.figure("equilibrium_temperature"));
  expect_closed(plant);
}

TEST(Preheater, OffDesignItKeepsItsConductanceAndItsLossCoefficients) {
  Plant plant = ideal_tower(1, 1.0, 1.0);
  plant.settings.stages.front() = {.efficiency = 1.0, .false_air = 0.0, .heat_loss = 2e4, .pressure_drop = 800.0};
  plant.settings.design = {.output = 2.0, .exhaust = 2.0 * plant.gas.normal_volume_flow(), .temperatures = {693.15}};
  const double conductance = 2e4 * 2.0 / 400.0;
  const double expected = (900.0 * 1600.0 + conductance * celsius(20)) / (1800.0 + conductance);
  EXPECT_NEAR(plant.run().result.outlets[exhaust].temperature, expected, 1e-6);
  EXPECT_NEAR(plant.figure("draught"), 800.0 / 4.0 * expected / 693.15, 1e-6);
}

TEST(Preheater, AFlashDryerDriesUntilItsGasIsSaturated) {
  Plant plant;
  plant.settings = {.feed = material_of(moistened(minerals_of({{CaCO3, 0.98}, {MgCO3, 0.02}}), 0.25))};
  plant.set_stages(1);
  plant.gas = gas_of({{CO2, 0.6}, {H2O, 0.3}, {N2, 1.5}}, celsius(650));
  const Minerals dried = plant.run().result.outlets[meal].mineral_flows();
  EXPECT_EQ(dried[Water] + dried[MgO], 0.0);
  expect_closed(plant);
  plant.gas.temperature = celsius(300);
  const ProcessStream gas = plant.run().result.outlets[exhaust];
  EXPECT_NEAR(gas.pressure * to_mole_fractions(gas.composition)[H2O] / saturation_pressure(gas.temperature), 1.0, 1e-9);
  EXPECT_TRUE(plant.warns_of("saturated"));
  expect_closed(plant);
}

TEST(Preheater, NamesWhatItCannotDo) {
  const auto fault_with = [](auto change) {
    Plant plant;
    change(plant);
    return plant.run().fault();
  };
  const auto expect_words = [](const std::string& text, const char* words) {
    EXPECT_NE(text.find(words), text.npos) << text;
  };
  expect_words(fault_with([](Plant& plant) {
                 plant.settings.calciner->temperature = celsius(765);
                 plant.air.composition[CO2] = 1.0;
                 plant.air.composition.normalise();
               }),
               "below the equilibrium temperature");
  expect_words(fault_with([](Plant& plant) { plant.settings.calciner->excess_air = -0.3; }), "too little air");
  expect_words(fault_with([](Plant& plant) { plant.feed.mass_flow = 0.05; }), "without any fuel");
  expect_words(fault_with([](Plant& plant) { plant.fuel.composition = pure(N2); }), "holds no fuel");
  EXPECT_EQ(fault_with([](Plant& plant) { plant.state.assign(12, NAN); }), "");  // as after a step that ran away
  expect_words(fault_with([](Plant& plant) {
                 plant.settings.feed = material_of(ordinary_meal(0.0));
                 plant.settings.dust_returned = 1.0;
                 plant.settings.salt_escape = {};
                 send_chlorine(plant, 0.01, 0.9999);
               }),
               "no way out");
  expect_words(fault_with([](Plant& plant) { plant.air.composition = pure(N2); }), "no oxygen");
  expect_words(fault_with([](Plant& plant) {
                 plant.settings.calciner = Calciner{celsius(880), {}, 0.3};
               }),
               "only 20.9");
  expect_words(fault_with([](Plant& plant) {
                 plant.settings.calciner->excess_air = 3.0;
                 plant.air.temperature = celsius(20);
               }),
               "no flow of this fuel");
  expect_words(fault_with([](Plant& plant) {
                 plant.settings.calciner.reset();
                 plant.settings.feed = material_of(ordinary_meal(0.25));
               }),
               "dry");
}

TEST(Preheater, WarnsOfAnUnsteadyCalcinerAndOfBuildUps) {
  Plant plant;
  EXPECT_TRUE(plant.run().result.warnings.empty());
  plant.settings.calciner->temperature = celsius(950);
  EXPECT_TRUE(plant.run().warns_of("little is left to hold"));
  plant.settings.calciner->temperature = celsius(800);
  EXPECT_TRUE(plant.run().warns_of("above its equilibrium"));
  plant.settings.feed = material_of(minerals_of({{CaCO3, 0.998}, {condensed_salts[chloride], 0.002}}));
  send_chlorine(plant, 0.01, 0.99);
  EXPECT_TRUE(plant.run().warns_of("build-ups"));
}

TEST(Preheater, AnyPlausibleTowerIsSolvedFromColdAndFromAnyOther) {
  std::mt19937 random(17);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same towers in every run
  const auto between = [&](double low, double high) { return std::lerp(low, high, random() / 4294967296.0); };
  UnitState other;
  for (int trial = 0; trial < 400; ++trial) {
    SCOPED_TRACE(trial);
    Plant plant;
    plant.settings.feed = material_of(ordinary_meal(between(0.0, 0.02)));
    plant.settings.stages = usual_stages(1 + trial / 50);
    for (Stage& stage : plant.settings.stages) {
      stage = {between(0.6, 1.0), between(0.0, 0.05), between(0.0, 4e4), between(0.0, 2e3), between(0.0, 30.0)};
    }
    plant.settings.bypass.share = between(0.0, 0.5);
    plant.settings.dust_returned = between(0.0, 1.0);
    plant.settings.recarbonation = between(0.0, 0.5);
    plant.settings.belite_share = between(0.0, 0.3);
    plant.settings.reaction_time = between(3.0, 100.0);
    plant.gas = plant.gas.with_flow(between(0.3, 0.9)).with_temperature(celsius(between(800, 1300)));
    plant.kiln_dust.mass_flow = between(0.0, 0.4);
    plant.air.temperature = celsius(between(20, 1050));
    if (trial % 3 == 0) {
      plant.settings.calciner = Calciner{.temperature = celsius(between(840, 1000)), .oxygen = between(0.01, 0.05)};
    } else if (trial % 3 == 1) {
      plant.settings.calciner->temperature.reset();
      plant.fuel.mass_flow = between(0.015, 0.08);
    } else {
      plant.settings.calciner.reset();
      plant.gas.mass_flow = between(1.2, 4.0);
    }
    // Some have so little gas that they end below its dew point, but those too are solved.
    ASSERT_TRUE(plant.run().fault().empty() || plant.fault().find("dew point") != std::string::npos) << plant.fault();
    expect_closed(plant);
    const double cold = plant.result.outlets[exhaust].temperature;
    std::swap(plant.state, other);
    EXPECT_NEAR(plant.run().result.outlets[exhaust].temperature, cold, 1e-6);
  }
}

}  // namespace
}  // namespace kilnflow::physics::preheater
