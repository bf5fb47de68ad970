// The sizes of the units. Those of the foot, the pound, the calorie and the Btu are the international ones.
#include <algorithm>
#include <numbers>

#include "io/text/units.hpp"
#include "physics/constants.hpp"

namespace kilnflow::io::input {
namespace {

using physics::normal_pressure;
using physics::normal_temperature;

constexpr double hour = 3600.0;
constexpr double day = 86400.0;
constexpr double inch = 0.0254;
constexpr double foot = 0.3048;
constexpr double cubic_foot = foot * foot * foot;
constexpr double pound = 0.45359237;
constexpr double kilocalorie = 4186.8;
constexpr double btu = 1055.05585262;
constexpr double fahrenheit_zero = 459.67 / 1.8;  // K
constexpr double psi = pound * physics::standard_gravity / (inch * inch);
constexpr double metre_of_water = 1000.0 * physics::standard_gravity;  // Pa, by convention

/// One unit under several names.
Units called(std::initializer_list<const char*> names, const Unit& unit) {
  Units units;
  for (const char* name : names) units.push_back({name, unit.times, unit.over, unit.plus, unit.datum, unit.convention});
  return units;
}

Units called(std::initializer_list<const char*> names, double times, double over = 1.0, double plus = 0.0) {
  return called(names, {"", times, over, plus});
}

Units operator+(Units first, const Units& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Unit standard_cubic_metres(const char* name, double count, double seconds = 1.0) {
  return {name,
          count * normal_temperature / 288.15,
          seconds,
          0.0,
          Datum::unstated,
          "a standard cubic metre is taken at 15 degC and 101325 Pa (ISO 13443), and so as 0.9479 Nm3"};
}

Unit standard_cubic_feet(const char* name, double count, double seconds = 1.0) {
  return {name,
          count * cubic_foot * normal_temperature / (fahrenheit_zero + 60.0 / 1.8),
          seconds,
          0.0,
          Datum::unstated,
          "a standard cubic foot is taken at 60 degF and 14.696 psia, and so as 0.02679 Nm3"};
}

std::vector<Measure> make_measures() {
  using enum Dimension;
  constexpr double pi = std::numbers::pi;
  // clang-format off
  const Units one{{"1"}};
  const Units times = called({"s", "sec"}, 1) + called({"min"}, 60) + called({"h", "hr", "hrs", "hour", "hours"}, hour) +
                      called({"d", "day", "days"}, day);
  const Units lengths = Units{{"m"}, {"cm", 1, 100}, {"mm", 1, 1000}, {"km", 1e3}} +
                        called({"um", "micron", "microns"}, 1, 1e6) + called({"in", "inch", "inches"}, inch) +
                        called({"ft", "foot", "feet"}, foot);
  const Units areas = Units{{"m2"}, {"cm2", 1, 1e4}, {"mm2", 1, 1e6}} + called({"in2", "sq in"}, inch * inch) +
                      called({"ft2", "sq ft"}, foot * foot);
  const Units volumes = called({"m3", "Am3"}, 1) + called({"dm3", "L"}, 1, 1e3) + called({"cm3"}, 1, 1e6) +
                        called({"ft3", "cu ft", "cf", "acf"}, cubic_foot);
  const Units normal_volumes =
      called({"Nm3", "m3(N)", "mN3"}, 1) + called({"kNm3"}, 1e3) + called({"NL"}, 1, 1e3) +
      called({"Sm3", "scm"}, standard_cubic_metres("", 1)) +
      Units{standard_cubic_metres("kSm3", 1e3), standard_cubic_feet("scf", 1), standard_cubic_feet("kscf", 1e3),
            standard_cubic_feet("Mscf", 1e3), standard_cubic_feet("MMscf", 1e6)};
  const Units masses = Units{{"kg"}, {"g", 1, 1000}, {"klb", 1e3 * pound}} + called({"t", "tonne", "tonnes"}, 1e3) +
                       called({"lb", "lbs", "lbm"}, pound) + called({"short ton", "short tons"}, 2000 * pound);
  const Units joules{{"J"}, {"kJ", 1e3}, {"MJ", 1e6}, {"GJ", 1e9}};
  const Units energies =
      joules + Units{{"cal", kilocalorie, 1e3}, {"kcal", kilocalorie}, {"Mcal", 1e3 * kilocalorie},
                     {"Gcal", 1e6 * kilocalorie}, {"Wh", hour}, {"kWh", 1e3 * hour}, {"MWh", 1e6 * hour}, {"Btu", btu},
                     {"kBtu", 1e3 * btu}, {"MMBtu", 1e6 * btu}, {"therm", 1e5 * btu}};
  const Units powers = Units{{"W"}, {"GW", 1e9}} + called({"kW", "kWth"}, 1e3) + called({"MW", "MWth"}, 1e6);
  const Units watts{{"W"}, {"kW", 1e3}};
  const Units kelvins = called({"K", "degK", "degC"}, 1);
  const Units degrees = kelvins + called({"C"}, 1) + called({"degF", "F", "degR"}, 1, 1.8);
  const Units pressures = Units{{"Pa"}, {"daPa", 10}, {"hPa", 100}, {"kPa", 1e3}, {"MPa", 1e6}, {"mbar", 100},
                                {"bar", 1e5}, {"atm", normal_pressure}, {"psi", psi}, {"mmHg", 133.322387415},
                                {"inHg", 25.4 * 133.322387415}, {"Torr", normal_pressure, 760}} +
                          called({"kgf/cm2", "kg/cm2"}, 10 * metre_of_water);
  const Units water_columns = called({"mmH2O", "mmWC", "mmWS", "mmCE", "mmAq"}, metre_of_water, 1e3) +
                              called({"cmH2O"}, metre_of_water, 100) + called({"mH2O"}, metre_of_water) +
                              called({"inH2O", "inWC"}, inch * metre_of_water);
  const Units water_gauges{{"mmWG", metre_of_water, 1e3, 0, Datum::gauge},
                           {"inWG", inch * metre_of_water, 1, 0, Datum::gauge}};
  const Units gauge = called({"(g)", "gauge"}, {.name = "", .datum = Datum::gauge});
  const Units absolute = called({"(a)", "abs"}, {.name = "", .datum = Datum::absolute});
  const Units offered_pressures{{"Pa"}, {"hPa", 100}, {"kPa", 1e3}, {"MPa", 1e6}, {"mbar", 100}, {"bar", 1e5},
                                {"atm", normal_pressure}, {"psi", psi}};
  return {
      {number, "number", {{""}}},
      {fraction, "fraction", {{""}, {"%", 1, 100}, {"ppm", 1, 1e6}}, {{{masses}, {masses}}}},
      {length, "length", {{"m"}, {"cm", 1, 100}, {"mm", 1, 1000}, {"um", 1, 1e6}, {"in", inch}, {"ft", foot}},
       {{{lengths}}}},
      {temperature, "temperature", {{"K"}, {"degC", 1, 1, normal_temperature}, {"degF", 1, 1.8, fahrenheit_zero}},
       {{{called({"C", "oC"}, 1, 1, normal_temperature) + called({"F", "oF"}, 1, 1.8, fahrenheit_zero) +
          Units{{"degK"}, {"degR", 1, 1.8}}}}}},
      {pressure, "pressure",
       offered_pressures + Units{{"barg", 1e5, 1, 0, Datum::gauge}, {"mbar(g)", 100, 1, 0, Datum::gauge},
                                 {"psig", psi, 1, 0, Datum::gauge}},
       {{{pressures + water_gauges}}, {{pressures + water_columns, gauge + absolute}}}},
      {pressure_difference, "pressure difference",
       offered_pressures + Units{{"mmH2O", metre_of_water, 1e3}, {"inH2O", inch * metre_of_water}},
       {{{pressures + water_columns + water_gauges}}, {{pressures + water_columns, gauge}}}},
      {velocity, "velocity", {{"m/s"}, {"cm/s", 1, 100}, {"mm/s", 1, 1000}, {"ft/s", foot}},
       {{{lengths}, {times}}, {{{{"fps", foot}, {"fpm", foot, 60}, {"mph", 5280 * foot, hour}}}}}},
      {mass_flow, "mass flow", {{"kg/s"}, {"g/s", 1, 1000}, {"kg/min", 1, 60}, {"kg/h", 1, hour}, {"t/h", 1000, hour},
                                {"t/d", 1000, day}, {"lb/h", pound, hour}},
       {{{masses + Units{{"Mg", 1e3}}}, {times}},
        {{called({"tph", "mtph"}, 1000, hour) + called({"tpd", "mtpd"}, 1000, day) +
          Units{{"stph", 2000 * pound, hour}, {"stpd", 2000 * pound, day}}}}}},
      {normal_volume_flow, "normal volume flow",
       {{"Nm3/s"}, {"Nm3/min", 1, 60}, {"Nm3/h", 1, hour}, standard_cubic_metres("Sm3/h", 1, hour),
        standard_cubic_feet("scfh", 1, hour), standard_cubic_feet("scfm", 1, 60)},
       {{{normal_volumes}, {times}},
        {{{standard_cubic_metres("scmh", 1, hour), standard_cubic_metres("scmd", 1, day),
           standard_cubic_feet("scfd", 1, day), standard_cubic_feet("kscfh", 1e3, hour),
           standard_cubic_feet("Mscfh", 1e3, hour), standard_cubic_feet("Mscfd", 1e3, day),
           standard_cubic_feet("MMscfd", 1e6, day)}}}}},
      {power, "power", {{"W"}, {"kW", 1e3}, {"MW", 1e6}, {"MJ/h", 1e6, hour}, {"GJ/h", 1e9, hour},
                        {"kcal/h", kilocalorie, hour}, {"Gcal/h", 1e6 * kilocalorie, hour},
                        {"MMBtu/h", 1e6 * btu, hour}},
       {{{powers + Units{{"Btuh", btu, hour}, {"MMBtuh", 1e6 * btu, hour}}}}, {{energies}, {times}}}},
      {heat_flux, "heat flux", {{"W/m2"}, {"kW/m2", 1e3}, {"MW/m2", 1e6}},
       {{{powers}, {areas}}, {{energies}, {times, areas}}, {{energies}, {areas, times}}}},
      {density, "density", {{"kg/m3"}, {"g/cm3", 1e3}, {"t/m3", 1e3}, {"lb/ft3", pound, cubic_foot}},
       {{{masses}, {volumes}}}},
      {viscosity, "viscosity", {{"Pa s"}, {"mPa s", 1, 1e3}, {"uPa s", 1, 1e6}, {"cP", 1, 1e3}, {"kg/(m s)"}},
       {{{masses}, {lengths, times}}, {{{{"N s/m2"}}}}}},
      {heat_capacity, "heat capacity", {{"J/(kg K)"}, {"kJ/(kg K)", 1e3}},
       {{{energies}, {masses, degrees}}, {{energies}, {kelvins, {{"kg"}}}}}},  // not K g, which would be kg
      {conductivity, "conductivity", {{"W/(m K)"}, {"mW/(m K)", 1, 1e3}},
       {{{watts}, {lengths, degrees}}, {{watts}, {kelvins, lengths}}, {{energies}, {times, lengths, degrees}},
        {{energies}, {lengths, times, degrees}}, {{energies, lengths}, {times, areas, degrees}},
        {{energies, lengths}, {areas, times, degrees}}}},
      {heat_transfer, "heat transfer coefficient", {{"W/(m2 K)"}, {"kW/(m2 K)", 1e3}},
       {{{powers}, {areas, degrees}}, {{powers}, {kelvins, areas}}, {{energies}, {times, areas, degrees}},
        {{energies}, {areas, times, degrees}}}},
      {absorption, "absorption coefficient", {{"1/m"}, {"m-1"}, {"1/cm", 100}}, {{{one}, {lengths}}}},
      {time, "time", {{"s"}, {"ms", 1, 1e3}, {"min", 60}, {"h", hour}, {"d", day}}, {{{times}}}},
      {rate, "rate", {{"1/s"}, {"1/min", 1, 60}, {"1/h", 1, hour}}, {{{one}, {times}}}},
      {acceleration, "acceleration", {{"m/s2"}, {"ft/s2", foot}}},
      {turbulent_energy, "turbulent energy", {{"m2/s2"}, {"J/kg"}, {"ft2/s2", foot * foot}}},
      {dissipation, "dissipation rate", {{"m2/s3"}, {"W/kg"}, {"ft2/s3", foot * foot}}},
      {area, "area", {{"m2"}, {"cm2", 1, 1e4}, {"mm2", 1, 1e6}, {"ft2", foot * foot}}, {{{areas}}}},
      {volume, "volume", {{"m3"}, {"ft3", cubic_foot}}, {{{volumes}}}},
      {specific_area, "area per volume", {{"m2/m3"}}, {{{areas}, {volumes}}}},
      {conductance, "conductance", {{"W/K"}, {"kW/K", 1e3}, {"MW/K", 1e6}},
       {{{powers}, {degrees}}, {{energies}, {times, degrees}}}},
      {temperature_difference, "temperature difference", {{"K"}}, {{{degrees}}}},
      {specific_air, "normal volume per mass", {{"Nm3/kg"}, {"Nm3/t", 1, 1e3}}, {{{normal_volumes}, {masses}}}},
      {concentration, "mass per normal volume", {{"kg/Nm3"}, {"g/Nm3", 1, 1e3}, {"mg/Nm3", 1, 1e6}},
       {{{masses + Units{{"mg", 1, 1e6}}}, {normal_volumes}}}},
      {specific_heat_use, "heat per mass", {{"J/kg"}, {"kJ/kg", 1e3}, {"MJ/kg", 1e6}, {"GJ/t", 1e6},
                                            {"kcal/kg", kilocalorie}, {"Btu/lb", btu, pound}},
       {{{energies}, {masses}}}},
      {mass, "mass", {{"kg"}, {"t", 1e3}, {"lb", pound}}, {{{masses}}}},
      {mass_flux, "mass flux", {{"kg/(m2 s)"}, {"t/(m2 d)", 1e3, day}},
       {{{masses}, {areas, times}}, {{masses}, {times, areas}}}},
      {volume_flow, "volume flow", {{"m3/s"}, {"m3/min", 1, 60}, {"m3/h", 1, hour}, {"cfm", cubic_foot, 60}},
       {{{volumes}, {times}}, {{{{"acfm", cubic_foot, 60}, {"cfh", cubic_foot, hour}, {"acfh", cubic_foot, hour}}}}}},
      {thermal_mass, "thermal mass", {{"J/K"}, {"kJ/K", 1e3}, {"MJ/K", 1e6}}, {{{energies}, {degrees}}}},
      {molar_energy, "energy per mole", {{"J/mol"}, {"kJ/mol", 1e3}, {"J/kmol", 1, 1e3}, {"cal/mol", 4.184},
                                         {"kcal/mol", 4184}},  // kinetics uses the thermochemical calorie
       {{{joules}, {{{"mol"}, {"kmol", 1e3}}}}}},
      {expansion, "thermal expansion", {{"1/K"}}, {{{one}, {degrees}}}},
      {angle, "angle", {{"rad"}, {"deg", pi, 180}}, {{{called({"degree", "degrees"}, pi, 180)}}}},
      {rotation, "speed of rotation", {{"rad/s"}, {"rpm", pi, 30}},
       {{{called({"rev", "r", "U"}, 2 * pi)}, {times}}, {{{{"1/min", pi, 30}, {"rph", 2 * pi, hour}}}}}},
  };
  // clang-format on
}

}  // namespace

const std::vector<Measure>& measures() {
  static const std::vector<Measure> table = make_measures();
  return table;
}

const Measure& measure(Dimension dimension) { return *std::ranges::find(measures(), dimension, &Measure::dimension); }

}  // namespace kilnflow::io::input
