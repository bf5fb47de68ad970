#include "physics/fuels/library.hpp"
#include "physics/fuels/piece.hpp"
#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

using physics::Fuel;

std::string with_fuel(const std::string& keys) { return std::string(flame) + "fuels:\n  coal: {" + keys + "}\n"; }
Fuel fuel_of(const std::string& keys) { return *valid(with_fuel(keys)).fuels.at(0); }

constexpr const char* dry_coal =
    "like: bituminous, moisture: 4 %, analysis: {basis: dry, ash: 20 %, volatiles: 32 %, C: 64 %, H: 4 %, O: 9.6 %, "
    "N: 1.6 %, S: 0.8 %}, higher-heating-value: 26 MJ/kg";

// One coal, converted by hand. Its lower heating value is 0.96 * 26 - 2.442 (0.04 + 8.936 * 0.0384) MJ/kg as fired.
TEST(Fuels, AreTheSameOnEveryBasis) {
  for (const char* keys : {
           dry_coal,
           "moisture: 4 %, analysis: {basis: daf, ash: 20 %, volatiles: 40 %, C: 80 %, H: 5 %, N: 2 %, S: 1 %}, "
           "higher-heating-value: 32.5 MJ/kg",
           "analysis: {basis: as-fired, moisture: 4 %, ash: 19.2 %, fixed-carbon: 46.08 %, C: 61.44 %, H: 3.84 %, "
           "O: 9.216 %, N: 1.536 %, S: 0.768 %}, lower-heating-value: 24.0244 MJ/kg",
           "moisture: 4 %, analysis: {basis: as-received, moisture: 10 %, ash: 18 %, volatiles: 28.8 %, C: 57.6 %, "
           "H: 3.6 %, N: 1.44 %, S: 0.72 %}, lower-heating-value: 22.3702 MJ/kg",
           "moisture: 4 %, proximate: {basis: air-dried, moisture: 2 %, ash: 19.6 %, volatiles: 31.36 %, fixed-carbon: "
           "47.04 %}, analysis: {basis: daf, C: 80 %, H: 5 %, O: 12 %, N: 2 %, S: 1 %}, lower-heating-value: 25.1271 "
           "MJ/kg, heating-value-basis: dry",
       }) {
    SCOPED_TRACE(keys);
    const Fuel fuel = fuel_of(keys);
    EXPECT_EQ(fuel.kind, "bituminous");
    EXPECT_NEAR(fuel.moisture, 0.04, 1e-12);
    EXPECT_NEAR(fuel.ash, 0.192, 1e-12);
    EXPECT_NEAR(fuel.elements.carbon, 0.80, 1e-12);
    EXPECT_NEAR(fuel.elements.oxygen, 0.12, 1e-12);
    EXPECT_NEAR(fuel.volatile_yield, 0.52, 1e-12);
    EXPECT_NEAR(fuel.lower_heating_value, 24.0244e6, 300.0);
  }
}

TEST(Fuels, TakeWhatIsNotStatedFromTheLibrary) {
  const Fuel& coke = physics::library_fuel("petcoke");
  EXPECT_NEAR(fuel_of("like: petcoke").lower_heating_value, coke.lower_heating_value, 1e-3);
  const Fuel sweeter = fuel_of("like: petcoke, analysis: {basis: daf, S: 3 %}");
  EXPECT_NEAR(sweeter.elements.sulphur, 0.03, 1e-12);
  EXPECT_NEAR(sweeter.elements.carbon, 0.876 * 0.97 / 0.938, 1e-12);
  EXPECT_GT(sweeter.lower_heating_value, coke.lower_heating_value);
  const double dry = physics::library_fuel("sawdust").lower_heating_value / 0.9 + 2.442e6 / 9.0;
  EXPECT_NEAR(fuel_of("like: sawdust, moisture: 30 %").lower_heating_value, 0.7 * dry - 0.3 * 2.442e6, 1.0);
}

TEST(Fuels, HaveTheSameSizesHoweverTheyAreStated) {
  for (const char* sizes : {"R90: 12 %, R200: 0.5 %", "mean: 46.74 um, spread: 1.147", "R90: 12 %, spread: 1.147",
                            "residues: [[5e-7, 100 %], [90 um, 12 %], [0.2 mm, 0.5 %], [1 mm, 0]]",
                            "passing: [[90 um, 88 %], [200 um, 99.5 %]]"}) {
    const Fuel fuel = fuel_of(fmt::format("like: bituminous, sizes: {{{}}}", sizes));
    EXPECT_NEAR(fuel.sizes.residue(46.74e-6), std::exp(-1.0), 2e-4) << sizes;
    EXPECT_NEAR(fuel.sizes.residue(200e-6), 0.005, 2e-5) << sizes;
    EXPECT_FALSE(fuel.in_pieces);
  }
  EXPECT_TRUE(fuel_of("like: sawdust, sizes: {diameter: 2 mm}").in_pieces);
}

TEST(Fuels, GetTheSphericityThatFallsAtTheirTerminalSpeed) {
  const Fuel flakes = fuel_of("like: srf, terminal-speed: 2 m/s");
  EXPECT_NEAR(physics::terminal_speed(flakes.sizes.median(), flakes.density, flakes.sphericity), 2.0, 1e-9);
  EXPECT_TRUE(only(read(with_fuel("like: srf, terminal-speed: 30 m/s")).errors, "whatever its shape"));
}

TEST(Fuels, ReadBackFromTheResolvedCase) {
  const CaseFile file = read(with_fuel(std::string(dry_coal) + ", sizes: {R90: 10 %}, kinetics: {char-reactivity: 2}"));
  const CaseFile again = read(file.resolved);
  ASSERT_TRUE(again.problem);
  EXPECT_EQ(again.resolved, file.resolved);
  EXPECT_EQ(again.problem->fuels.at(0)->kinetics.oxidation.factor, 4e-3);
}

TEST(Fuels, FaultsNameTheirCause) {
  expect_refusals(
      with_fuel(dry_coal).c_str(),
      {{{"fuels.coal.analysis.basis=null"}, "the basis is not stated"},
       {{"fuels.coal.analysis.C=54 %"}, "sum to 90 %, and do not add up"},
       {{"fuels.coal.analysis.basis=daf"}, "the basis may be dry"},
       {{"fuels.coal.analysis.basis=as-fired"}, "H and O include the moisture's"},
       {{"fuels.coal.analysis.O=29.6 %"}, "the basis may be daf"},
       {{"fuels.coal.analysis.O=5.6 %"}, "the basis may be as-fired"},
       {{"fuels.coal.analysis.basis=as-received"}, "needs the moisture of the sample"},
       {{"fuels.coal.analysis.moisture=3 %"}, "there is no moisture"},
       {{"fuels.coal.analysis.fixed-carbon=55 %"}, "the volatiles and the fixed carbon with 20 % of ash sum to 107 %"},
       {{"fuels.coal.analysis.volatiles=90 %"}, "do not add up"},
       {{"fuels.coal.analysis.C=64"}, "write 64 %"},
       {{"fuels.coal.higher-heating-value=32.5 MJ/kg"}, "heating-value-basis: daf"},
       {{"fuels.coal.higher-heating-value=12 MJ/kg"}, "far from the analysis, which gives about 25.7 MJ/kg"},
       {{"fuels.coal.higher-heating-value=26"}, "a bare number is in J/kg"},
       {{"fuels.coal.analysis=null"}, "its basis is not stated"},
       {{"fuels.coal={like: sawdust, moisture: 90 %}"}, "more heat than this fuel gives"},
       {{"fuels.coal.volatile-yield=10 %"}, "more carbon than the fuel can spare"},
       {{"fuels.coal.sizes={R90: 2 %, R200: 5 %}"}, "the residue rises with the size"},
       {{"fuels.coal.sizes={residues: [[90 um, 88 %], [200 um, 99 %]]}"}, "use \"passing\""},
       {{"fuels.coal.sizes={R90: 12 %, mean: 50 um}"}, "keep one"},
       {{"fuels.coal.sizes={R90: 12 %, R200: 11.9 %}"}, "would reach from"},
       {{"fuels.coal.sizes={spread: 2}"}, "no size is given"},
       {{"fuels.coal.sizes={mean: 47}"}, "a bare number is in m"},
       {{"fuels.coal.ash-oxides={SiO2: 80 %, Al2O3: 40 %}"}, "sum to 120 %"},
       {{"fuels.coal.liquid={latent-heat: 300 kJ/kg}"}, "is a solid"},
       {{"fuels.coal.like=bitumenous"}, "did you mean \"bituminous\""},
       {{"fuels.coal={moisture: 2 %}"}, "nothing says what this fuel is"}});
  EXPECT_TRUE(only(read(with_fuel(dry_coal), {"fuels.coal.higher-heating-value=27.5 MJ/kg"}).warnings, "far from"));
}

}  // namespace
}  // namespace kilnflow::io::samples
