#include "physics/units/exchangers/recuperator_unit.hpp"

#include <fmt/format.h>

#include <numeric>

#include "physics/units/table_of.hpp"

namespace kilnflow::physics::exchangers {
namespace {

constexpr std::size_t air_port = 0;
constexpr std::size_t flue_port = 1;

std::vector<int> indices(int count) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

UnitTable element_table(const TubeBank& bank, const BankRating& rating) {
  const auto mean = [&](double ElementState::*member) {
    return [&rating, member](int index) { return rating.states[index].*member; };
  };
  std::vector<ColumnOf<int>> columns{{"row", "", [&](int index) { return 1 + index / bank.lanes; }},
                                     {"element", "", [&](int index) { return 1 + index % bank.lanes; }},
                                     {"pass", "", [&](int index) { return 1 + bank.pass_of(index / bank.lanes); }},
                                     {"T_air_out", "K", [&](int index) { return rating.elements[index].air_out; }},
                                     {"T_flue_out", "K", [&](int index) { return rating.elements[index].flue_out; }},
                                     {"T_surface", "K", mean(&ElementState::outer_surface)},
                                     {"T_wall", "K", mean(&ElementState::outer_metal)},
                                     {"T_wall_inside", "K", mean(&ElementState::inner_metal)},
                                     {"h_air", "W/(m2 K)", mean(&ElementState::air_film)},
                                     {"h_flue", "W/(m2 K)", mean(&ElementState::flue_film)},
                                     {"heat_flux", "W/m2", mean(&ElementState::heat_flux)}};
  if (rating.least_dew_margin) {
    columns.push_back({"dew_margin", "K", [&](int index) { return rating.states[index].dew_margin.value_or(0.0); }});
  }
  return table_of<int>("elements", indices(bank.size()), columns);
}

UnitTable pass_table(const TubeBank& bank, const BankRating& rating) {
  return table_of<int>("passes", indices(bank.passes),
                       {{"pass", "", [](int pass) { return pass + 1; }},
                        {"T_air_out", "K", [&](int pass) { return rating.pass_outlets[pass]; }}});
}

void warn_of_walls(const BankRating& rating, const RecuperatorLimits& limits, std::vector<std::string>& warnings) {
  if (rating.wet_elements > 0) {
    warnings.push_back(fmt::format(
        "{} of {} elements lie under the dew point of the flue gas, by up to {:.1f} K, so the tubes will corrode, and "
        "the heat of condensation is left out; warm the air first, or recover less heat",
        rating.wet_elements, rating.states.size(), -rating.least_dew_margin.value_or(0.0)));
  }
  if (limits.hottest_wall && rating.hottest_metal > *limits.hottest_wall) {
    warnings.push_back(fmt::format(
        "the tubes reach {:.1f} K, above their limit of {:.1f} K; dilute the flue gas, or use parallel flow",
        rating.hottest_metal, *limits.hottest_wall));
  }
  if (limits.coldest_wall && rating.coldest_metal < *limits.coldest_wall) {
    warnings.push_back(fmt::format(
        "the tubes fall to {:.1f} K, below their limit of {:.1f} K; warm the air first, or use parallel flow",
        rating.coldest_metal, *limits.coldest_wall));
  }
}

UnitResult result_of(const Exchange& exchange, const UnitInput& input, const GasFlow& air, const GasFlow& flue) {
  const double greatest = greatest_duty(air, flue);
  const double supplied = -air.heat_to(normal_temperature) - flue.heat_to(normal_temperature);
  UnitResult result{.outlets = {input.inlets[air_port].with_temperature(exchange.air_temperature),
                                input.inlets[flue_port].with_temperature(exchange.flue_temperature)},
                    .figures = {{"duty", "W", exchange.duty},
                                {"effectiveness", "", greatest == 0.0 ? 0.0 : exchange.duty / greatest}}};
  if (supplied > 0.0) result.figures.push_back({"recovery_ratio", "", exchange.duty / supplied});
  if (const auto dew = dew_point(vapour_pressure(flue))) result.figures.push_back({"dew_point", "K", *dew});
  warn_of_condensation(air, exchange.air_temperature, "air", result.warnings);
  warn_of_condensation(flue, exchange.flue_temperature, "flue gas", result.warnings);
  return result;
}

void lower_pressure(UnitResult& result, std::size_t port, double drop) {
  ProcessStream& stream = result.outlets[port];
  if (drop >= 0.5 * stream.pressure) {
    result.fault.emplace(port == air_port ? "air" : "flue",
                         fmt::format("{:.6g} kg/s would lose more than half of its {:.6g} Pa in this recuperator; "
                                     "check the flow, or give it more tubes in a row",
                                     stream.mass_flow, stream.pressure));
  }
  stream.pressure = std::max(stream.pressure - drop, 0.5 * stream.pressure);
}

UnitResult rate_tubes(const TubeBank& bank, const RecuperatorLimits& limits, const UnitInput& input, const GasFlow& air,
                      const GasFlow& flue) {
  const BankRating rating = rate(bank, air, flue);
  if (!rating.converged) {
    throw UnitError("tubes", "the temperatures of the elements do not settle; check the flows, or use more elements");
  }
  UnitResult result = result_of(rating, input, air, flue);
  lower_pressure(result, flue_port, rating.flue_pressure_drop);
  lower_pressure(result, air_port, rating.air_pressure_drop);
  result.figures.insert(result.figures.end(), {{"area", "m2", bank.area()},
                                               {"conductance", "W/K", rating.conductance},
                                               {"air_pressure_drop", "Pa", rating.air_pressure_drop},
                                               {"flue_pressure_drop", "Pa", rating.flue_pressure_drop},
                                               {"air_velocity", "m/s", rating.air_velocity},
                                               {"flue_velocity", "m/s", rating.flue_velocity},
                                               {"hottest_wall", "K", rating.hottest_metal},
                                               {"coldest_wall", "K", rating.coldest_metal}});
  if (rating.least_dew_margin) {
    result.figures.push_back({"least_dew_margin", "K", *rating.least_dew_margin, true});
    result.figures.push_back({"wet_elements", "", static_cast<double>(rating.wet_elements)});
  }
  result.tables = {element_table(bank, rating), pass_table(bank, rating)};
  result.warnings.insert(result.warnings.end(), rating.warnings.begin(), rating.warnings.end());
  warn_of_walls(rating, limits, result.warnings);
  return result;
}

}  // namespace

Ports RecuperatorUnit::ports() const {
  return {{{.name = "air"}, {.name = "flue"}}, {{"air", {air_port}}, {"flue", {flue_port}}}};
}

UnitResult RecuperatorUnit::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const GasFlow air = GasFlow::of(input.inlets[air_port]), flue = GasFlow::of(input.inlets[flue_port]);
  const auto& [bank, conductance, effectiveness, arrangement, limits] = recuperator_;
  UnitResult result = bank ? rate_tubes(*bank, limits, input, air, flue)
                           : result_of(conductance ? exchange_by_conductance(*conductance, arrangement, air, flue)
                                                   : exchange_by_effectiveness(effectiveness.value(), air, flue),
                                       input, air, flue);
  const double preheat = result.outlets[air_port].temperature;
  if (limits.hottest_air && air.mass_flow > 0.0 && preheat > *limits.hottest_air) {
    result.warnings.push_back(
        fmt::format("the heated stream leaves at {:.1f} K, above its limit of {:.1f} K; lead some flue gas around",
                    preheat, *limits.hottest_air));
  }
  return result;
}

}  // namespace kilnflow::physics::exchangers
