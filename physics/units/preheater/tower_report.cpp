#include "physics/units/preheater/tower_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "physics/fuels/char_burnout.hpp"
#include "physics/gas/water_vapour.hpp"
#include "physics/solids/calcination.hpp"
#include "physics/units/preheater/preheater_unit.hpp"
#include "physics/units/table_of.hpp"

namespace kilnflow::physics::preheater {
namespace {

double in_celsius(double temperature) { return temperature - normal_temperature; }

/// For each kilogram that ignition leaves.
double loss_on_ignition(const Minerals& minerals) {
  const double lost = carbon_dioxide_in(minerals) + water_in(minerals);
  return (lost - minerals[Water]) / (total(minerals) - lost);
}

/// A laboratory's figure, which the burnt dust of the kiln raises.
double apparent_calcination(const Minerals& feed, const Minerals& meal) {
  return 1.0 - loss_on_ignition(meal) / loss_on_ignition(feed);
}

class Report {
 public:
  Report(const Tower& tower, const Inflow& inflow, UnitResult& result)
      : tower_(tower),
        settings_(tower.settings()),
        inflow_(inflow),
        result_(result),
        feed_(tower.feed().solids.minerals),
        meal_(result.outlets[PreheaterUnit::meal].mineral_flows()) {}

  void add_calciner() {
    if (!settings_.calciner) return;
    const Firing& firing = tower_.firing();
    const StageState& outlet = tower_.stages().back();
    const GasMoles moles(outlet.gas);
    add("calciner_firing_rate", "W", tower_.fuel_flow() * firing.heating_value());
    add("calciner_heat_use", "J/kg", tower_.fuel_flow() * firing.heating_value() / tower_.output());
    add("calciner_temperature", "K", outlet.temperature);
    add("calciner_oxygen", "", moles.of_dry_gas(moles.oxygen));
    if (const double needed = tower_.fuel_flow() * firing.air_demand(); needed > 0.0)
      add("calciner_excess_air", "", tower_.air_flow() / needed - 1.0);
    add("tertiary_air_temperature", "K", firing.air_temperature());
    if (inflow_.fuel->fuel && tower_.fuel_flow() > 0.0) add_char(*inflow_.fuel->fuel, outlet);
  }

  /// What is left burns in the kiln's inlet, whose gas brings its heat straight back. So no balance changes.
  void add_char(const FuelFeed& feed, const StageState& outlet) {
    const GasMoles moles(outlet.gas);
    const UnburntChar left = char_left_by_calciner(feed, settings_.calciner.value_or(Calciner{}).gas_time,
                                                   outlet.temperature, moles.oxygen / moles.all);
    add("calciner_burnout", "", 1.0 - left.share);
    add("hot_meal_carbon", "", tower_.fuel_flow() * left.carbon / result_.outlets[PreheaterUnit::meal].mass_flow);
    Composition gas{};
    add_scaled(gas, inflow_.gas.mass_flow, fully_burnt(inflow_.gas.composition));
    const double spare = gas[O2];
    add_scaled(gas, tower_.fuel_flow(), left.products);
    const GasMoles at_inlet(gas);
    add("kiln_inlet_oxygen", "", std::max(at_inlet.of_dry_gas(at_inlet.oxygen), 0.0));
    if (gas[O2] >= 0.0 || !(spare > 0.0)) return;
    warn(
        fmt::format("{:.0f} % of the calciner's fuel goes into the kiln as char, and needs more oxygen than the kiln's "
                    "gas has left, which drives off sulphur; give the calciner more air or time, or the kiln more air",
                    100.0 * left.share));
  }

  void add_calcination() {
    if (!(feed_[CaCO3] > 0.0)) return;
    const Cascade& cascade = tower_.cascade();
    const double calcination =
        1.0 - carbon_dioxide_in(meal_) / (cascade.delivered(cascade.from_top()) * carbon_dioxide_in(feed_));
    add("calcination", "", calcination);
    add("apparent_calcination", "", apparent_calcination(feed_, meal_));
    const StageState& outlet = tower_.stages().back();
    const double pressure = outlet.carbon_dioxide_pressure();
    if (!(pressure > 0.0)) return;
    const double equilibrium = calcination_temperature(pressure);
    add("carbon_dioxide_pressure", "Pa", pressure);
    add("equilibrium_temperature", "K", equilibrium);
    if (!settings_.calciner) return;
    if (outlet.meal_temperature <= equilibrium) {
      const std::string finding = fmt::format(
          "nothing calcines: the meal is at {:.0f} degC, below the equilibrium temperature of {:.0f} degC under "
          "its {:.3g} kPa of CO2",
          in_celsius(outlet.meal_temperature), in_celsius(equilibrium), 1e-3 * pressure);
      if (settings_.calciner->temperature) return fail("calciner.temperature", finding + "; raise the temperature");
      warn(finding + "; give it more fuel");
    } else if (constexpr double near = 15.0; outlet.meal_temperature < equilibrium + near) {
      warn(fmt::format(
          "the calciner's meal is only {:.0f} K above its equilibrium temperature of {:.0f} degC, so that its "
          "own CO2 holds the calcination at {:.0f} %; run it hotter",
          outlet.meal_temperature - equilibrium, in_celsius(equilibrium), 100.0 * calcination));
    } else if (calcination > settings_.calciner->highest_calcination) {
      warn(
          fmt::format("{:.1f} % of the meal is calcined, so that little is left to hold the calciner's temperature of "
                      "{:.0f} degC, and the meal may stick; fire it less",
                      100.0 * calcination, in_celsius(outlet.temperature)));
    }
  }

  void add_gas() {
    const StageState& top = tower_.stages().front();
    const GasMoles moles(top.gas);
    const double draught = inflow_.gas.pressure - top.pressure;
    add("exhaust_volume", "Nm3/kg", result_.outlets[PreheaterUnit::exhaust].normal_volume_flow() / tower_.output());
    add("exhaust_oxygen", "", moles.of_dry_gas(moles.oxygen));
    add("draught", "Pa", draught);
    add("false_air", "kg/s", tower_.false_air());
    add("dust_share", "", 1.0 - tower_.cascade().delivered(tower_.cascade().from_top()));
    if (settings_.dust_returned > 0.0) {
      add("returned_dust", "kg/s",
          settings_.dust_returned * (1.0 - settings_.stages.front().efficiency) * tower_.materials().mass(top.solids));
    }
    if (draught > 0.5 * inflow_.gas.pressure) {
      fail("stages", "the gas would lose over half of its pressure; check the pressure drops and the design point");
    }
    if (!(inflow_.gas.mass_flow > 0.0) && !settings_.calciner) fail("gas", "no gas heats the feed; give it a flow");
    if (const double unburnt = lower_heating_value(top.gas); unburnt > 1e3 * tower_.output() && !result_.fault) {
      warn(fmt::format("{:.3g} MW of fuel leave unburnt with the exhaust; give the kiln more air", 1e-6 * unburnt));
    }
  }

  void add_water() {
    const StageState& top = tower_.stages().front();
    if (meal_[Water] > 0.0) {
      const double moisture = meal_[Water] / result_.outlets[PreheaterUnit::meal].mass_flow;
      add("meal_moisture", "", moisture);
      warn(fmt::format("the gas is saturated, and the meal keeps {:.3g} % of water; bring more or hotter gas",
                       100.0 * moisture));
      return;
    }
    const GasMoles moles(top.gas);
    if (!(moles.all > 0.0)) return;
    const double dew = dew_point(top.pressure * (1.0 - moles.dry / moles.all)).value_or(0.0);
    if (top.temperature >= dew) return;
    fail("feed",
         fmt::format("the gas cannot dry this feed: it would leave at {:.0f} degC, below its dew point of {:.0f} "
                     "degC; feed less or drier, or bring more heat",
                     in_celsius(top.temperature), in_celsius(dew)));
  }

  void add_salts() {
    const double meal = result_.outlets[PreheaterUnit::meal].mass_flow;
    Salts shares{};
    for (std::size_t salt = 0; salt < salt_count; ++salt) shares[salt] = meal_[condensed_salts[salt]] / meal;
    if (shares == Salts{}) return;
    for (std::size_t salt = 0; salt < salt_count; ++salt)
      add(fmt::format("hot_meal_{}", mineral_name(condensed_salts[salt])), "", shares[salt]);
    if (shares[sulphate] > 0.0) {  // by moles, of the alkalis that chlorine leaves
      add("alkali_sulphur_ratio", "",
          (shares[potash] / 94.2 + shares[soda] / 62.0 - shares[chloride] / 70.9) / (shares[sulphate] / 80.06));
    }
    const double sticky = 2.0 * shares[chloride] + shares[sulphate];
    if (constexpr double most = 0.25; std::reduce(shares.begin(), shares.end()) > most) {
      result_.fault.reset();  // any other only follows from their heat
      fail("bypass",
           "the salts have no way out of their cycles, and make up over a quarter of the hot meal; open a bypass, "
           "or discard some dust");
    }
    if (sticky <= settings_.highest_salts) return;
    warn(
        fmt::format("expect build-ups: the hot meal holds {:.2g} % of Cl and {:.2g} % of SO3, and 2 Cl + SO3 is above "
                    "{:.3g} %; open a bypass, or bring in less of them",
                    100.0 * shares[chloride], 100.0 * shares[sulphate], 100.0 * settings_.highest_salts));
  }

  void add_losses(const Quenched& bypass) {
    const auto lose = [&](const char* name, double watts) {
      add(name, "W", watts);
      result_.heat_lost += watts;
    };
    lose("wall_loss", std::transform_reduce(tower_.stages().begin(), tower_.stages().end(), 0.0, std::plus{},
                                            [](const StageState& stage) { return stage.heat_lost; }));
    if (settings_.calciner) lose("duct_loss", tower_.air_flow() * tower_.firing().duct_loss());
    if (settings_.dust_returned > 0.0) lose("returned_dust_loss", tower_.returned_dust_loss());
    if (settings_.bypass.share == 0.0) return;
    add("quench_air", "kg/s", bypass.air);
    add("bypass_heat", "W",
        result_.outlets[PreheaterUnit::bypass].sensible_heat() +
            result_.outlets[PreheaterUnit::bypass_dust].sensible_heat());
  }

  void add_table() {
    struct Row {
      const StageState* state;
      double number, efficiency, solids;
      GasMoles moles;
    };
    std::vector<Row> rows;
    for (const StageState& stage : tower_.stages()) {
      rows.push_back({&stage, static_cast<double>(rows.size() + 1), settings_.stages[rows.size()].efficiency,
                      tower_.materials().mass(stage.solids), GasMoles(stage.gas)});
    }
    std::vector<ColumnOf<Row>> columns{
        {"stage", "", &Row::number},
        {"T_gas", "K", [](const Row& row) { return row.state->temperature; }},
        {"T_meal", "K", [](const Row& row) { return row.state->meal_temperature; }},
        {"draught", "Pa", [&](const Row& row) { return inflow_.gas.pressure - row.state->pressure; }},
        {"efficiency", "", &Row::efficiency},
        {"meal", "kg/s", [](const Row& row) { return row.efficiency * row.solids; }},
        {"dust", "kg/s", [](const Row& row) { return (1.0 - row.efficiency) * row.solids; }},
        {"gas", "kg/s", [](const Row& row) { return row.state->gas.sum(); }},
        {"oxygen", "", [](const Row& row) { return row.moles.of_dry_gas(row.moles.oxygen); }},
        {"carbon_dioxide", "", [](const Row& row) { return row.moles.of_dry_gas(row.moles.carbon_dioxide); }}};
    if (feed_[CaCO3] > 0.0) {
      columns.push_back({"apparent_calcination", "", [&](const Row& row) {
                           const double share = apparent_calcination(feed_, row.state->solids.minerals);
                           return share < 1e-12 ? 0.0 : share;
                         }});
    }
    result_.tables.push_back(table_of<Row>("stages", rows, columns, true));
  }

 private:
  void add(std::string name, const char* units, double value) {
    result_.figures.push_back({std::move(name), units, value});
  }
  void warn(std::string text) { result_.warnings.push_back(std::move(text)); }
  void fail(const char* key, const std::string& text) {
    if (!result_.fault) result_.fault.emplace(key, text);
  }

  const Tower& tower_;
  const Settings& settings_;
  const Inflow& inflow_;
  UnitResult& result_;
  const Minerals& feed_;
  Minerals meal_;
};

}  // namespace

void report(const Tower& tower, const Inflow& inflow, const Quenched& bypass, UnitResult& result) {
  Report report(tower, inflow, result);
  report.add_calciner();
  report.add_calcination();
  report.add_gas();
  report.add_water();
  report.add_salts();
  report.add_losses(bypass);
  report.add_table();
}

}  // namespace kilnflow::physics::preheater
