#include "physics/units/kiln/shaft_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "physics/units/fluidisation.hpp"
#include "physics/units/fuel_streams.hpp"
#include "physics/units/kiln/bed_findings.hpp"
#include "physics/units/kiln/firing.hpp"
#include "physics/units/kiln/prescribed_stages.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double analysis_slack = 0.1;  // by which a measured calcination may pass 100 %
constexpr double oxygen_slack = 0.01;   // of the dry gas
constexpr double hard_burning = 0.1;    // of the firing rate, as heat that the burning zone has to spare

/// W over oxides, CO2, steam and air at 25 degC.
double heat_in(const ProcessStream& stream) { return stream.sensible_heat() + stream.chemical_heat(); }

double dry_share(const Composition& gas, Species species) {
  const Composition moles = to_mole_fractions(gas);
  return moles[species] / (1.0 - moles[H2O]);
}

/// One operating point. Every flow of mass and heat in it is linear in the calcination.
class ShaftBalance {
 public:
  ShaftBalance(const Shaft& shaft, const ProcessStream& feed, const ProcessStream& fuel, const ProcessStream& air)
      : shaft_(shaft),
        material_(shaft.conversion, feed.temperature),
        feed_(feed),
        output_(feed.mass_flow / material_.at(material_.feed().progress).mass),
        pressure_(air.pressure),
        firing_(firing_of(std::array<Stream, 1>{air}, std::array{fuel})),
        ash_(ash_stream(ash_in(fuel)).with_temperature(shaft.product_temperature)),
        fired_heat_(heat_in(fuel) + heat_in(air)),
        loss_(shaft.shell_loss.value_or(Shaft::usual_loss * firing_.rate)),
        result_{.drawn = {feed.mass_flow, fuel.mass_flow, air.mass_flow}} {
    add_scaled(fired_, fuel.mass_flow, fuel.composition);
    add_scaled(fired_, air.mass_flow, air.composition);
  }

  UnitResult solve() {
    std::optional<double> stated = shaft_.calcination;
    if (shaft_.flue_analysis) {
      stated = read_analysis(*shaft_.flue_analysis);
    } else {
      Composition unburnt{};
      add_scaled(unburnt, shaft_.unburnt.value_or(0.0), fuel_part(fired_));
      burn_all_but(unburnt, "air");
    }
    calcination_ = stated ? *stated : (shaft_.flue_temperature ? from_flue_temperature() : most_calcination());
    if (stated && shaft_.flue_temperature) loss_ += surplus(calcination_, *shaft_.flue_temperature);
    result_.heat_lost = loss_;
    result_.outlets = {lime(calcination_), flue()};
    report_heat();
    report_product();
    report_gas();
    check_heat();
    if (shaft_.diameter) report_shaft(0.25 * std::numbers::pi * *shaft_.diameter * *shaft_.diameter);
    capture_sulphur(shaft_.sulphur_capture, result_.outlets.back(), result_.outlets.front(), result_);
    return result_;
  }

 private:
  /// The conversion table's last two stages are the beginning and the end of calcination.
  [[nodiscard]] double progress_at(double calcination) const {
    return std::lerp(material_.stages().rbegin()[1].temperature, front_temperature(), calcination);
  }
  [[nodiscard]] double front_temperature() const { return material_.stages().back().temperature; }

  [[nodiscard]] ProcessStream solid(double calcination, double temperature) const {
    const double progress = progress_at(calcination);
    return {{output_ * material_.at(progress).mass, temperature},
            normal_pressure,
            std::make_shared<const Material>(material_.solid(material_.at(progress)))};
  }
  [[nodiscard]] ProcessStream lime(double calcination) const {
    const ProcessStream burnt_stone = solid(calcination, shaft_.product_temperature);
    return ash_.mass_flow > 0.0 ? mixed_streams(std::array{burnt_stone, ash_}) : burnt_stone;
  }

  /// Where the stone on its way down has made this progress.
  [[nodiscard]] ProcessStream gas(double progress, double calcination, double temperature) const {
    const BedState here = material_.at(progress);
    Composition flows = burnt_;
    flows[CO2] += output_ * (here.carbon_dioxide() - material_.at(progress_at(calcination)).carbon_dioxide());
    flows[H2O] += output_ * here.water();
    return ProcessStream{stream_of(flows, temperature), pressure_};
  }

  /// W that the whole kiln has left over.
  [[nodiscard]] double surplus(double calcination, double flue_temperature) const {
    return fired_heat_ + heat_in(feed_) - heat_in(lime(calcination)) - loss_ -
           heat_in(gas(material_.feed().progress, calcination, flue_temperature));
  }

  /// The same below the level at which calcination begins. Gas that is colder than that calcines nothing.
  [[nodiscard]] double spare_heat(double calcination) const {
    return fired_heat_ + heat_in(solid(0.0, front_temperature())) - heat_in(lime(calcination)) - loss_ -
           heat_in(gas(progress_at(0.0), calcination, front_temperature() + shaft_.approach));
  }

  template <class Linear>
  [[nodiscard]] static double zero_of(const Linear& function) {
    const double raw = function(0.0);
    return raw / (raw - function(1.0));
  }
  [[nodiscard]] double calcination_at(double flue_temperature) const {
    return zero_of([&](double calcination) { return surplus(calcination, flue_temperature); });
  }

  void burn_all_but(const Composition& unburnt, const char* key) {
    burnt_ = fully_burnt(fired_);
    add_scaled(burnt_, -1.0, combustion_change(unburnt));
    const double round_off = 1e-12 * feed_.mass_flow;
    if (burnt_[O2] < -round_off) {
      throw UnitError(key, fmt::format("the fuel that burns needs {:.3g} kg/s more oxygen than the air brings; give "
                                       "more air, or leave more fuel unburnt",
                                       -burnt_[O2]));
    }
    if (std::ranges::min(burnt_) < -round_off) {
      throw UnitError(key, "this holds more unburnt gas than the fuel can leave; check it and the flows");
    }
    for (const Species each : burnt_.present()) burnt_[each] = std::max(burnt_[each], 0.0);
  }

  /// Nitrogen and argon pass unchanged, and give the flow of dry gas. The carbon that the fuel does not explain is the
  /// stone's. Returns the calcination.
  double read_analysis(const Composition& analysis) {
    const double moles = (fired_[N2] / molar_mass(N2) + fired_[Ar] / molar_mass(Ar)) / (analysis[N2] + analysis[Ar]);
    Composition measured{};
    for (const Species each : analysis.present()) measured[each] = moles * analysis[each] * molar_mass(each);
    burn_all_but(fuel_part(measured), "flue-analysis");
    const double released = measured[CO2] - burnt_[CO2];
    add("dry_flue_flow", "Nm3/s", moles * molar_gas_constant * normal_temperature / normal_pressure);
    add("stone_carbon_dioxide", "kg/s", released);
    const double oxygen = analysis[O2] - burnt_[O2] / molar_mass(O2) / moles;
    add("unexplained_oxygen", "", oxygen);
    if (std::abs(oxygen) > oxygen_slack) {
      warn(
          fmt::format("the analysis has {:.2f} % of O2, but the flows leave {:.2f} %; check the flows of fuel and "
                      "air, and count air that leaks in",
                      100.0 * analysis[O2], 100.0 * (analysis[O2] - oxygen)));
    }
    const double in_feed = material_.at(material_.feed().progress).carbon_dioxide();
    return measured_calcination(zero_of([&](double calcination) {
                                  return released / output_ - in_feed +
                                         material_.at(progress_at(calcination)).carbon_dioxide();
                                }),
                                "flue-analysis");
  }

  double from_flue_temperature() {
    return measured_calcination(calcination_at(shaft_.flue_temperature.value_or(0.0)), "flue-temperature");
  }

  double measured_calcination(double found, const char* key) {
    const std::string finding = fmt::format("{:.1f} % of the CaCO3 would have decomposed", 100.0 * found);
    if (!(found >= 0.0 && found <= 1.0 + analysis_slack)) {
      throw UnitError(key, fmt::format("by this, {}; check it, and the flows of feed, fuel and air", finding));
    }
    if (found > 1.0 + 1e-9) warn(fmt::format("by `{}`, {}, and the balance takes 100 %; check the data", key, finding));
    return std::min(found, 1.0);
  }

  [[nodiscard]] double stone_speed() const {
    const double area = 0.25 * std::numbers::pi * std::pow(shaft_.diameter.value_or(0.0), 2);
    return feed_.mass_flow * (1.0 - shaft_.conversion.moisture) /
           (shaft_.conversion.stages.front().bulk_density * area);
  }

  /// What the lumps can do in the time that they have.
  [[nodiscard]] double lumps_limit() const {
    if (!shaft_.burning_zone) return 1.0;
    const double excess = shaft_.burning_zone->temperature - front_temperature();
    return 1.0 - shaft_.conversion.lumps->left_after(excess * shaft_.burning_zone->height / stone_speed());
  }

  [[nodiscard]] double most_calcination() const {
    const double by_heat = std::min(zero_of([&](double calcination) { return spare_heat(calcination); }),
                                    calcination_at(feed_.temperature + shaft_.approach));
    if (by_heat >= 0.0) return std::min(by_heat, lumps_limit());
    throw UnitError("fuel",
                    "this fuel and air cannot bring the stone to its calcination temperature; fire more, or with "
                    "less air, or feed less");
  }

  [[nodiscard]] ProcessStream flue() const {
    const ProcessStream cold = gas(material_.feed().progress, calcination_, feed_.temperature);
    const double heat = surplus(calcination_, feed_.temperature);
    if (heat < 0.0) {
      throw UnitError(shaft_.flue_analysis ? "flue-analysis" : "calcination",
                      fmt::format("the fuel is {:.3g} MW short of this, even with a flue as cold as the feed; at most "
                                  "{:.1f} % can calcine",
                                  -1e-6 * heat, 100.0 * std::max(calcination_at(feed_.temperature), 0.0)));
    }
    return cold.heated_by(heat);
  }

  void report_heat() {
    const ProcessStream& product = result_.outlets.front();
    add("output", "kg/s", product.mass_flow);
    add("firing_rate", "W", firing_.rate);
    add("heat_use", "J/kg", firing_.rate / product.mass_flow);
    add("efficiency", "", (product.chemical_heat() - feed_.chemical_heat()) / firing_.rate);
    add("flue_loss", "W", result_.outlets.back().sensible_heat());
    add("unburnt_loss", "W", result_.outlets.back().chemical_heat());
    add("product_loss", "W", product.sensible_heat());
    add("shell_loss", "W", loss_);
    add("spare_heat", "W", spare_heat(calcination_));
  }

  void report_product() {
    report_calcination(calcination_, shaft_.wanted_calcination, result_);
    const BedState content = material_.at(progress_at(calcination_));
    add("free_lime", "", content.compounds[CaO] / content.mass);
    add("residual_carbon_dioxide", "", content.carbon_dioxide() / content.mass);
    if (shaft_.conversion.lumps) report_sizes(*shaft_.conversion.lumps, 1.0 - calcination_, result_);
  }

  void report_gas() {
    const ProcessStream& leaving = result_.outlets.back();
    add("air_ratio", "", firing_.air_ratio.value_or(0.0));
    add("flue_temperature", "K", leaving.temperature);
    add("flue_oxygen", "", dry_share(leaving.composition, O2));
    add("flue_carbon_dioxide", "", dry_share(leaving.composition, CO2));
  }

  void check_heat() {
    const double spare = spare_heat(calcination_) / firing_.rate;
    const double shortfall = -spare_heat(calcination_) - loss_;  // even if the shell lost all its heat further up
    if (loss_ < 0.0) {
      warn(fmt::format("{:.3g} MW more leave than enter, so the shell's loss is negative; check the data",
                       -1e-6 * loss_));
    } else if (shortfall > 1e-6 * firing_.rate) {
      warn(
          fmt::format("the gas below the preheating zone is {:.3g} MW short of this calcination, so no shaft kiln "
                      "could run so; check the data",
                      1e-6 * shortfall));
    } else if (spare > hard_burning) {
      warn(
          fmt::format("the kiln is overfired: {:.0f} % of the firing rate is spare in the burning zone, and burns "
                      "the lime hard on its way to the flue; fire less",
                      100.0 * spare));
    }
    if (calcination_ > lumps_limit() + 1e-9) {
      warn(fmt::format("only {:.1f} % of these lumps can calcine in the burning zone; check its height and temperature",
                       100.0 * lumps_limit()));
    }
  }

  void report_shaft(double area) {
    add("specific_output", "kg/(m2 s)", result_.outlets.front().mass_flow / area);
    if (shaft_.height) add("residence_time", "s", *shaft_.height / stone_speed());
    if (!shaft_.conversion.lumps) return;
    const Lumps& lumps = *shaft_.conversion.lumps;
    const double hottest = shaft_.burning_zone.value_or(Shaft::BurningZone{}).temperature;
    if (shaft_.burning_zone) {
      add("burning_time", "s", shaft_.burning_zone->height / stone_speed());
      const double largest = std::ranges::max(lumps.classes(), {}, &SizeClass::largest).largest;
      add("burn_through_time", "s", lumps.core().soak(largest, 0.0) / (hottest - front_temperature()));
    }
    const ProcessStream hot = gas(progress_at(0.0), calcination_, hottest);
    const Fluidisation lift = Fluidisation::in_gas(hot.composition, hottest, pressure_, lumps.core().density);
    const double speed = hot.mass_flow / (lift.gas_density * area);
    const double onset = lift.onset_speed(lumps.sauter_diameter());
    const double carried = lift.carried_diameter(speed);
    add("gas_speed", "m/s", speed);
    add("fluidisation_speed", "m/s", onset);
    add("carried_diameter", "m", carried);
    if (speed > onset) {
      warn(
          fmt::format("the gas would lift the bed: it rises at {:.3g} m/s in the burning zone, and these lumps float "
                      "from {:.3g} m/s; use less gas, a wider shaft or a coarser feed",
                      speed, onset));
    }
    check_carry_over(lumps.share_below(carried), carried, speed, "in the burning zone", result_);
  }

  void add(std::string name, const char* units, double value) {
    result_.figures.push_back({std::move(name), units, value});
  }
  void warn(std::string text) { result_.warnings.push_back(std::move(text)); }

  const Shaft& shaft_;
  PrescribedStages material_;
  const ProcessStream& feed_;
  double output_;  // kg/s of ignited product
  double pressure_;
  Firing firing_;
  ProcessStream ash_;  // as it leaves
  double fired_heat_;
  double loss_;
  Composition fired_{};  // kg/s of fuel and air
  Composition burnt_{};  // the same as they leave
  double calcination_ = 0.0;
  UnitResult result_;
};

}  // namespace

ShaftUnit::ShaftUnit(Shaft shaft) : shaft_(std::move(shaft)) {
  const PrescribedStages material(shaft_.conversion, reference_temperature);
  feed_ = std::make_shared<const Material>(material.solid(material.feed()));
}

Ports ShaftUnit::ports() const {
  return {.inlets = {{.name = "feed", .solid = feed_},
                     {.name = "fuel", .takes_fuel = true},
                     {.name = "air", .draws = shaft_.excess_air.has_value()}},
          .outlets = {{"product", {0}}, {"flue", {1, 2}}}};
}

UnitResult ShaftUnit::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& feed = input.inlets[0];
  const ProcessStream& fuel = input.inlets[1];
  require_flow(feed, "feed");
  require_flow(fuel, "fuel");
  const double needed = air_needed(fuel, input.inlets[2], 1.0 + shaft_.excess_air.value_or(0.0));
  const ProcessStream air = shaft_.excess_air ? input.inlets[2].with_flow(needed) : input.inlets[2];
  require_flow(air, "air");
  return ShaftBalance(shaft_, feed, fuel, air).solve();
}

}  // namespace kilnflow::physics::kiln
