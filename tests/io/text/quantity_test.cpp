#include "io/text/quantity.hpp"

#include <numbers>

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

TEST(Quantity, NamesTheFaultAndItsRemedy) {
  const std::vector<std::pair<const char*, const char*>> rows{{"0,75 kW", "write 0.75 kW"},
                                                              {"1,500 kW", "1.500 kW or 1500 kW"},
                                                              {"1.500,5 kW", "no thousands separator"},
                                                              {"1 500 kW", "without separators"},
                                                              {"1_500", "without separators"},
                                                              {"5 kg/s", "unit of mass flow, not of power"},
                                                              {"5 mW", "unknown unit \"mW\"; use W, kW, MW"},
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
