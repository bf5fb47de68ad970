#include "io/text/quantity.hpp"

#include <numbers>
#include <set>
#include <utility>

#include "io/text/units.hpp"
#include "tests/io/case/samples.hpp"

namespace kilnflow::io::input {
namespace {

using enum Dimension;

TEST(Quantity, ConvertsToSi) {
  const std::vector<std::tuple<const char*, Dimension, double>> rows{{"1e5", pressure, 100000.0},
                                                                     {"010", number, 10.0},
                                                                     {"+.5", number, 0.5},
                                                                     {"60mm", length, 0.06},
                                                                     {"1100 degC", temperature, 1373.15},
                                                                     {"\u221220 °C", temperature, 253.15},
                                                                     {"25 mbar", pressure, 2500.0},
                                                                     {"2 atm", pressure, 202650.0},
                                                                     {"72 t/h", mass_flow, 20.0},
                                                                     {"864 t/d", mass_flow, 10.0},
                                                                     {"7200 Nm³/h", normal_volume_flow, 2.0},
                                                                     {"3.6 GJ/h", power, 1e6},
                                                                     {"1 kcal/h", power, 1.163},
                                                                     {"4 kW/m^2", heat_flux, 4000.0},
                                                                     {"2 W/m/K", conductivity, 2.0},
                                                                     {"2 W/mK", conductivity, 2.0},
                                                                     {"2 W/(m·K)", conductivity, 2.0},
                                                                     {"9 W/(m² K)", heat_transfer, 9.0},
                                                                     {"1.1 kJ/(kg K)", heat_capacity, 1100.0},
                                                                     {"18 µPa s", viscosity, 1.8e-5},
                                                                     {"0.2 1/m", absorption, 0.2},
                                                                     {"5%", fraction, 0.05},
                                                                     {"30min", time, 1800.0},
                                                                     {"180°", angle, std::numbers::pi},
                                                                     {"60 rpm", rotation, 2.0 * std::numbers::pi}};
  for (const auto& [text, dimension, value] : rows) {
    const Quantity read = parse_quantity(text, dimension);
    EXPECT_EQ(read.fault, "");
    EXPECT_DOUBLE_EQ(read.value, value) << text;
  }
}

// The factors are those of NIST Special Publication 811, appendix B, to its seven digits.
TEST(Quantity, ReadsTheUnitsOfPlants) {
  const std::vector<std::tuple<Dimension, double, std::vector<const char*>>> rows{
      {power, 1e3, {"KW", "kw", "kWth", "kJ/s", "kJ/sec"}},
      {power, 293071.1, {"MMBtu/h", "MMBTU/HR", "mmbtu/hr", "MM Btu/hr"}},
      {mass_flow, 1.0 / 3600, {"kg/hr", "KG/HR", "kg h-1", "kg·h⁻¹", "kg / hour"}},
      {mass_flow, 1.0 / 3.6, {"tph", "TPH", "T/h", "tonnes/hr", "Mg/h"}},
      {mass_flow, 1.259979e-4, {"lb/hr", "lbs/h"}},
      {mass_flow, 0.2519958, {"stph", "short tons/h"}},
      {normal_volume_flow, 1.0 / 3600, {"Nm3/hr", "NM3/H", "m3(n)/h", "m³N/h"}},
      {normal_volume_flow, 273.15 / 288.15 / 3600, {"Sm3/h", "Sm³/hr", "scmh"}},
      {normal_volume_flow, 0.02831685 * 491.67 / 519.67 / 60, {"scfm", "SCFM", "scf/min"}},
      {length, 0.0254, {"in", "inch"}},
      {length, 0.3048, {"ft", "feet"}},
      {length, 1e-6, {"um", "µm", "μm", "micron"}},
      {length, 1e-3, {"MM"}},
      {temperature, 255.9278, {"degF", "°F", "deg F", "F", "℉"}},
      {temperature, 274.15, {"C", "° C", "deg. C"}},
      {temperature_difference, 0.5555556, {"degF"}},
      {pressure, 6894.757, {"psi", "psia", "psi(a)"}},
      {pressure, 201325.0, {"barg", "bar(g)", "bar g", "BARG", "bar gauge"}},
      {pressure, 101425.0, {"mbar(g)", "mbarg"}},
      {pressure, 133.3224, {"mmHg", "Torr"}},
      {pressure_difference, 100.0, {"mbar(g)", "mbar", "MBAR"}},
      {pressure_difference, 9.80665, {"mmH2O", "mm H₂O", "mmWC", "mm w.c.", "mmWG", "mmWS"}},
      {pressure_difference, 249.0889, {"inH2O", "in w.c."}},
      {conductivity, 1.0, {"W/m°C", "W/(m degC)", "W/m-K", "W/m.K", "W m-1 K-1", "W/(K m)"}},
      {conductivity, 1.163, {"kcal/(m h °C)", "kcal/mh°C"}},
      {conductivity, 1.730735, {"Btu/(h ft °F)"}},
      {conductivity, 0.1442279, {"Btu in/(h ft2 degF)", "Btu-in/hr-ft2-F"}},
      {heat_transfer, 5.678263, {"Btu/(h ft² °F)"}},
      {heat_capacity, 4186.8, {"kcal/kg°C", "Btu/(lb degF)"}},
      {specific_heat_use, 2326.0, {"Btu/lb"}},
      {specific_heat_use, 3600.0, {"kWh/t"}},
      {density, 16.01846, {"lb/ft3"}},
      {velocity, 1.0, {"m s^-1", "m/sec"}},
      {turbulent_energy, 1.0, {"m^2 s^-2"}},
      {volume_flow, 4.719474e-4, {"cfm", "acfm", "ft3/min"}},
      {rate, 1.0, {"1/s", "s-1", "/s"}},
      {fraction, 1e-3, {"g/kg", "kg/t"}},
      {concentration, 1e-6, {"mg/Nm3"}},
      {rotation, 0.1047198, {"1/min", "rev/min", "U/min"}}};
  for (const auto& [dimension, size, units] : rows) {
    for (const std::string unit : units) {
      const Quantity read = parse_quantity("1 " + unit, dimension);
      EXPECT_NEAR(read.value, size, 5e-7 * size) << unit << ": " << read.fault;
    }
  }
}

/// Each product of one unit from each list, with its size.
std::vector<std::pair<std::string, double>> products(const std::vector<Units>& lists) {
  std::vector<std::pair<std::string, double>> all{{"", 1.0}};
  for (const Units& units : lists) {
    for (const auto& [words, size] : std::exchange(all, {})) {
      for (const Unit& unit : units) all.emplace_back(words + ' ' + unit.name, size * unit.times / unit.over);
    }
  }
  return all;
}

// Spaces and letter case do not count, so kJ/(K g) would be kJ/kg.
TEST(Quantity, NoCompoundUnitCanBeTakenForAnother) {
  const std::set<std::pair<Dimension, Dimension>> twins{{pressure, pressure_difference},
                                                        {temperature, temperature_difference},
                                                        {turbulent_energy, specific_heat_use},
                                                        {rate, rotation}};
  for (const Measure& known : measures()) {
    for (const Compound& compound : known.compounds) {
      if (compound.above.size() + compound.below.size() > 3) continue;  // too many, and too long to be alike
      const auto divisors = products(compound.below);
      for (const auto& [above, times] : products(compound.above)) {
        for (const auto& [below, over] : divisors) {
          const std::string unit = below.empty() ? above : fmt::format("{}/({})", above, below);
          const double size =
              parse_quantity("1 " + unit, known.dimension).value - parse_quantity("0 " + unit, known.dimension).value;
          ASSERT_NEAR(size, times / over, 1e-9 * times / over) << unit;
          const Dimension first = dimension_of("1 " + unit).value_or(number);
          EXPECT_TRUE(first == known.dimension || twins.contains({first, known.dimension})) << unit;
        }
      }
    }
  }
}

TEST(Quantity, RefusesWhatCouldMeanTwoThings) {
  const std::vector<std::tuple<const char*, Dimension, const char*>> rows{
      {"5 tons/h", mass_flow, "907, 1000 or 1016 kg"},
      {"5 t/a", mass_flow, "a year may be"},
      {"5 MBtu/h", power, "a thousand or a million"},
      {"5 mpa", pressure, "m is milli and M is mega"},
      {"500 mmH2O", pressure, "add (g) or (a)"},
      {"1 bara", pressure_difference, "is absolute"},
      {"5 m3(STP)/h", normal_volume_flow, "standard conditions differ"},
      {"1 kJ/kg", heat_capacity, "unit of heat per mass"},
      {"5 W/cm", conductivity, "unknown unit"},
      {"5 W/cm2", heat_transfer, "unit of heat flux"},
      {"5 m3/h", normal_volume_flow, "unit of volume flow"}};
  for (const auto& [text, dimension, words] : rows)
    EXPECT_TRUE(samples::only({parse_quantity(text, dimension).fault}, words));
}

TEST(Quantity, NamesTheFaultAndItsRemedy) {
  const std::vector<std::pair<const char*, const char*>> rows{{"0,75 kW", "write 0.75 kW"},
                                                              {"1,500 kW", "1.500 kW or 1500 kW"},
                                                              {"1.500,5 kW", "no thousands separator"},
                                                              {"1 500 kW", "without separators"},
                                                              {"1_500", "without separators"},
                                                              {"5 kg/s", "unit of mass flow, not of power"},
                                                              {"5 mW", "m is milli and M is mega"},
                                                              {"0x10", "unknown unit"},
                                                              {"5 ()", "unknown unit"},
                                                              {".nan", "not a finite"},
                                                              {"NaN", "not a finite"},
                                                              {"-.inf", "not a finite"},
                                                              {"inf W", "not a finite"},
                                                              {"1e999", "too large"},
                                                              {"1e308 MW", "too large"},
                                                              {"", "not a number"},
                                                              {"+-1", "not a number"}};
  for (const auto& [text, words] : rows) EXPECT_TRUE(samples::only({parse_quantity(text, power).fault}, words));
}

TEST(Quantity, IsWrittenSoThatOlderYamlReadersSeeANumber) {
  EXPECT_EQ(write_quantity(1e-5, number), "1.0e-05");
  EXPECT_EQ(write_quantity(0.1, viscosity), "0.1 Pa s");
}

}  // namespace
}  // namespace kilnflow::io::input
