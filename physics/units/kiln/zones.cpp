#include "physics/units/kiln/zones.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "physics/numerics/root.hpp"
#include "physics/units/kiln/bed_supply.hpp"
#include "physics/units/unit.hpp"
#include "physics/walls/surface_balance.hpp"

namespace kilnflow::physics::kiln {
namespace {

using std::numbers::pi;

constexpr double infinite = std::numeric_limits<double>::infinity();
constexpr double none = std::numeric_limits<double>::quiet_NaN();
constexpr double luminous_above = celsius(1300.0);  // the bed under the flame
constexpr double hottest_chains = celsius(600.0);   // the bed behind them

/// Items 40 to 44: how much of the heat that the turning lining stores it gives to the bed.
double storage_factor(double biot, double open_share) {
  if (open_share >= 0.8) return std::min(0.024 + 0.08 * biot, 0.2);
  return std::min(0.03 + (open_share > 0.7 ? 0.09 : 0.11) * biot, 0.2);
}

double total_length(const std::vector<BedCell>& zones) { return zones.front().to; }

const PrescribedStages& stages_of(const Bed& bed) { return dynamic_cast<const PrescribedStages&>(bed.material()); }

/// The progress at which the bed holds this share of water.
double progress_at_moisture(const PrescribedStages& material, double moisture) {
  const auto excess = [&](double at) { return material.at(at).compounds[Water] / material.at(at).mass - moisture; };
  return find_root(excess, material.feed().progress, BedMaterial::boiling);
}

/// What one solution tells the next, per kilogram of output.
struct Start {
  double material = 0.0;  // of fuel and air
  std::vector<Table::Point> dust_shares{{0.0, 0.0}};
};

/// The zones for one output, with the fuel that leaves the exit gas at its temperature.
class FuelSearch {
 public:
  FuelSearch(Kiln kiln, const Duty& duty, double output, double feed_temperature, const Stream& firing, double pressure)
      : kiln_(std::move(kiln)),
        bed_(bed_of(kiln_, {{{0.0, feed_temperature}}}, output)),
        duty_(duty),
        enthalpy_(Thermo::of(firing.composition).enthalpy(firing.temperature)),
        burnt_(burnt(firing.composition)),
        pressure_(pressure) {}
  FuelSearch(const FuelSearch&) = delete;
  FuelSearch& operator=(const FuelSearch&) = delete;

  ZonalResult solve(Start& start) {
    // Dust rises evenly along the length, which is known only afterwards.
    for (int pass = 0; pass < 30; ++pass) {
      std::vector<Table::Point> points = start.dust_shares;
      for (Table::Point& point : points) point.second *= bed_.raised_dust();
      dust_ = Table(points);
      const double before = result_.charge_flow;
      if (!find_fuel_near(start.material * bed_.output())) find_fuel();
      start = {result_.charge_flow / bed_.output(), {}};
      for (const BedCell& zone : std::span(result_.zones).first(result_.zones.size() - 1)) {
        start.dust_shares.emplace_back(zone.entering.temperature, zone.to / total_length(result_.zones));
      }
      start.dust_shares.emplace_back(duty_.peak_temperature, 0.0);
      if (bed_.raised_dust() == 0.0 || std::abs(result_.charge_flow - before) < 1e-8 * before) return result_;
    }
    throw UnitError("dust", "the dust and the zones' lengths do not settle; raise less dust");
  }

 private:
  /// What the gas brings to the feed end beyond the heat of its exit temperature, W; NaN if the duty is infeasible.
  double surplus(double flow) {
    Composition flows{};
    add_scaled(flows, flow, burnt_);
    const double peak = duty_.peak_temperature;
    const ZoneMarch march(bed_, flows, peak, dust_, pressure_);
    const BedState feed = bed_.material().feed();
    const BedState hottest = stages_of(bed_).at(peak);
    BedCell cooling{
        .entering = hottest, .leaving = hottest.with_temperature(duty_.discharge_temperature), .temperature = peak};
    cooling.heat = march.bed_enthalpy(cooling.leaving) - march.bed_enthalpy(cooling.entering);
    std::vector<BedCell> zones{cooling};
    const std::optional<BedCell> chains = kiln_.chains ? std::optional(chain_zone(march)) : std::nullopt;
    double enthalpy = march.march(flow * enthalpy_ - cooling.heat, chains ? chains->leaving : feed, zones);
    if (std::isnan(enthalpy)) return none;
    if (chains) {
      zones.push_back(*chains);
      enthalpy -= march.bed_enthalpy(chains->leaving) - march.bed_enthalpy(feed) + chains->loss;
    }
    double z = 0.0;
    for (BedCell& zone : zones) {
      zone.from = z;
      z = zone.to += z;
    }
    std::ranges::reverse(zones);
    result_ = {bed_.output(), flow, kiln_.length_factor.value_or(1.0),
               kiln_.chains ? kiln_.chains->factor.value_or(1.0) : 1.0, zones};
    return enthalpy - march.exit_enthalpy(duty_.exit_temperature);
  }

  BedCell chain_zone(const ZoneMarch& march) {
    if (duty_.chains_temperature || duty_.chains_moisture) {  // eq. 6.2
      const double leaving = duty_.chains_temperature ? *duty_.chains_temperature
                                                      : progress_at_moisture(stages_of(bed_), *duty_.chains_moisture);
      kiln_.chains->factor = 1.0;
      BedCell zone = march.chain_zone(duty_.exit_temperature, leaving);
      if (!std::isfinite(zone.to))
        throw UnitError("chains", "the gas is too cold to bring the bed to this state behind the chains; lower it");
      kiln_.chains->factor = kiln_.chains->length / zone.to;
      zone.to = kiln_.chains->length;
      return zone;
    }
    return march.chain_zone(duty_.exit_temperature);
  }

  /// The result is that of the last trial, which is within the tolerance of the root.
  bool find_fuel_near(double flow) {
    return flow > 0.0 && !std::isnan(find_root([&](double trial) { return surplus(trial); }, 0.98 * flow, 1.02 * flow,
                                               {.relative = 1e-10}));
  }

  void find_fuel() {
    // Too little fuel is infeasible, so the search comes from above and halves its way down to a feasible deficit.
    const double heat = enthalpy_ - Thermo::of(burnt_).enthalpy(duty_.exit_temperature);
    double rich = 4e6 * bed_.output() / heat;
    for (int step = 0; heat > 0.0 && step < 8 && !(surplus(rich) > 0.0); ++step) rich *= 2.0;
    if (!(heat > 0.0 && surplus(rich) > 0.0)) {
      throw UnitError("duty",
                      "no amount of this fuel and air can heat the bed to its peak temperature and cover the "
                      "shell's loss; lower the peak temperature or the excess air, or preheat the air");
    }
    double infeasible = 0.0;
    while (rich - infeasible > 1e-6 * rich) {
      const double trial = std::lerp(infeasible, rich, 0.7);
      const double found = surplus(trial);
      if (found <= 0.0) {
        const double root = find_root([&](double flow) { return surplus(flow); }, trial, rich, {.relative = 1e-10});
        if (!std::isnan(surplus(root))) return;
        break;
      }
      (std::isnan(found) ? infeasible : rich) = trial;
    }
    Composition flows{};
    add_scaled(flows, rich, burnt_);
    const ZoneMarch march(bed_, flows, duty_.peak_temperature, dust_, pressure_);
    const double leaving = surplus(rich) + march.exit_enthalpy(duty_.exit_temperature);
    const double least = find_root([&](double t) { return march.exit_enthalpy(t) - leaving; }, Caloric::lowest, 5000.0);
    throw UnitError("duty.exit-temperature",
                    fmt::format("with so cold an exit gas, the gas would be no hotter than the bed in some zone; it "
                                "can leave at {:.0f} degC or more",
                                std::ceil(least - normal_temperature)));
  }

  Kiln kiln_;
  Bed bed_;
  const Duty& duty_;
  double enthalpy_;  // J/kg of fuel and air
  Composition burnt_;
  double pressure_;
  Table dust_;
  ZonalResult result_;
};

/// The argument at which a length that rises with it is the kiln's. The search widens from one in both directions.
template <class Length>
double fill_length(const Length& length_at, double wanted, const char* what) {
  const auto shortfall = [&](double at) { return wanted - length_at(at); };
  const auto [near, far, holds_root] = find_bracket(shortfall, 1.0, [strides = 30](double here, bool is_short) mutable {
    return strides-- > 0 ? here * (is_short ? 1.3 : 1.0 / 1.3) : here;
  });
  if (holds_root) return find_root(shortfall, near, far, {.relative = 1e-8});
  throw UnitError("length", fmt::format("no {} makes the zones fill this length, as they take {:.4g} m at the end of "
                                        "the search; check the length and the chains",
                                        what, length_at(near)));
}

}  // namespace

ZoneTransfer zone_transfer(const Kiln& kiln, const LiningZone& lining, const CrossSection& section,
                           const Freeboard& gas, double bed_temperature) {
  const double period = 2.0 * pi / kiln.rotation;
  const double round = pi * section.diameter;
  const Layer& face = lining.lining.layers.front();
  const auto at = [&](double wall) {
    const SectionLoad load = section_load(kiln, section, gas, wall, bed_temperature);
    const Lining::Loss loss = lining.loss(wall);
    const double black = stefan_boltzmann * (std::pow(wall, 4) - std::pow(bed_temperature, 4));
    const auto inverse = [](double difference) { return 1.0 / std::max(std::abs(difference), 1e-6); };
    const double mean_film = kiln.bed_emissivity * kiln.wall_emissivity * std::abs(black) * section.chord / round *
                             (inverse(gas.temperature - wall) + inverse(wall - bed_temperature));
    const double soaking = std::sqrt(face.conductivity(wall) * face.heat_capacity(wall) / period);
    const double storage = storage_factor(mean_film / soaking, section.open / round);
    return ZoneTransfer{.wall_temperature = wall,
                        .shell_temperature = loss.shell_temperature,
                        .storage = storage,
                        .gas_to_wall = load.wall.gain(wall),
                        .gas_to_bed = load.bed.gain(bed_temperature),
                        .radiated_to_bed = load.mutual * black,
                        .stored_for_bed = round * soaking * storage * (gas.temperature - bed_temperature),
                        .loss = loss.flux};
  };
  const auto surplus = [&](double wall) {
    const ZoneTransfer flows = at(wall);
    return flows.gas_to_wall - flows.radiated_to_bed - flows.stored_for_bed - flows.loss;
  };
  const auto [low, high] = std::minmax({lining.lining.shell.ambient_temperature, gas.temperature, bed_temperature});
  const auto gain_at = [&](double wall) {
    constexpr double probe = 1e-3;  // K
    const double gain = surplus(wall);
    return SurfaceGain{gain, std::max((gain - surplus(wall + probe)) / probe, 1e-9)};
  };
  // Where the gas gives little, the source's stored heat can exceed it at any temperature. The bed then gets what is
  // left.
  if (surplus(low) >= 0.0) {
    double wall = 0.5 * (gas.temperature + bed_temperature);
    balance_surface(gain_at, wall, 1e-7, high);
    return at(wall);
  }
  ZoneTransfer flows = at(low);
  flows.stored_for_bed += surplus(low);
  return flows;
}

ZoneMarch::ZoneMarch(const Bed& bed, const Composition& burnt, double peak_temperature, Table dust, double pressure)
    : bed_(bed),
      stages_(stages_of(bed)),
      burnt_(burnt),
      peak_(peak_temperature),
      dust_(std::move(dust)),
      pressure_(pressure) {}

Composition ZoneMarch::flows(double progress) const {
  const BedState here = stages_.at(progress);
  const BedState last = stages_.at(peak_);
  Composition sum = burnt_;
  sum[CO2] += bed_.output() * (here.carbon_dioxide() - last.carbon_dioxide());
  sum[H2O] += bed_.output() * (here.water() - last.water());
  return sum;
}

double ZoneMarch::gas_enthalpy(const BedState& beside, double temperature) const {
  return Thermo::of(flows(beside.progress)).enthalpy(temperature) + dust_at(beside) * bed_.dust_enthalpy(temperature);
}

double ZoneMarch::exit_enthalpy(double temperature) const {
  const PrescribedStages& material = stages_;
  const BedState dry = material.at(material.conversion().stages.front().temperature);
  const double lost = bed_.output() * bed_.kiln().dust.lost / (1.0 - bed_.kiln().dust.lost);
  return gas_enthalpy(material.feed(), temperature) +
         lost * (material.enthalpy(dry, temperature) - material.enthalpy(dry, material.feed().temperature));
}

double ZoneMarch::gas_temperature(const BedState& beside, double enthalpy) const {
  return find_root([&](double t) { return gas_enthalpy(beside, t) - enthalpy; }, Caloric::lowest, 5000.0);
}

double ZoneMarch::bed_enthalpy(const BedState& state) const {
  const PrescribedStages& material = stages_;
  // The gas's enthalpy includes the formation of the gases that the bed still holds.
  return bed_.output() * material.enthalpy(state) + Thermo::of(flows(state.progress)).enthalpy(normal_temperature) +
         dust_at(state) * bed_.dust_enthalpy(state.temperature);
}

BedCell ZoneMarch::zone_between(const BedState& cold, const BedState& hot, bool in_chains, Freeboard& gas) const {
  const PrescribedStages& material = stages_;
  BedCell zone{.dust_entering = dust_(cold.temperature),
               .dust_leaving = dust_(hot.temperature),
               .entering = cold,
               .leaving = hot,
               .temperature = 0.5 * (cold.temperature + hot.temperature)};
  zone.released = gases_given(cold, hot);
  for (double& flow : zone.released) flow *= bed_.output();
  const double raised = bed_.dust_enthalpy(zone.temperature);
  zone.heat = bed_.output() * material.heat_between(cold, hot) +
              zone.dust_leaving * (bed_.dust_enthalpy(hot.temperature) - raised) +
              zone.dust_entering * (raised - bed_.dust_enthalpy(cold.temperature));
  gas = {.dust = 0.5 * (zone.dust_entering + zone.dust_leaving),
         .pressure = pressure_,
         .luminous = cold.temperature >= luminous_above};
  add_scaled(gas.flows, 0.5, flows(cold.progress));
  add_scaled(gas.flows, 0.5, flows(hot.progress));
  zone.section =
      CrossSection(bed_.kiln(), bed_.kiln().lining_at(zone.temperature).inner_diameter, in_chains ? cold : hot,
                   0.5 * bed_.output() * (cold.mass + hot.mass) + gas.dust, in_chains);
  return zone;
}

/// Finds the zone's length together with its loss, and moves `enthalpy` from its hot end to its cold end.
bool ZoneMarch::settle(BedCell& zone, Freeboard& gas, double& enthalpy) const {
  const Kiln& kiln = bed_.kiln();
  const double hot = gas_temperature(zone.leaving, enthalpy);
  const double without_loss = enthalpy - bed_enthalpy(zone.leaving) + bed_enthalpy(zone.entering);
  for (int pass = 0; pass < 200; ++pass) {
    const double cold = gas_temperature(zone.entering, without_loss - zone.loss);
    if (!(cold > zone.entering.temperature && hot > zone.leaving.temperature)) return false;
    gas.temperature = zone.gas_temperature = 0.5 * (hot + cold);
    const ZoneTransfer transfer =
        zone_transfer(kiln, kiln.lining_at(zone.temperature), zone.section, gas, zone.temperature);
    if (!(transfer.to_bed() > 0.0)) return false;
    zone.wall_temperature = transfer.wall_temperature;
    // A zone that heats itself needs no length.
    zone.to = kiln.length_factor.value_or(1.0) * std::max(zone.heat, 0.0) / transfer.to_bed();
    const double before = std::exchange(zone.loss, transfer.loss * zone.to);
    enthalpy = without_loss - zone.loss;
    if (std::abs(zone.loss - before) <= 1e-9 * std::abs(zone.heat)) return true;
  }
  return false;
}

double ZoneMarch::march(double hot_enthalpy, const BedState& coldest, std::vector<BedCell>& zones) const {
  std::vector<BedState> ends{coldest};
  for (const Stage& stage : stages_.stages()) {
    const double at = stage.temperature;
    if (at > coldest.temperature && at < peak_) ends.push_back(stages_.at(at));
  }
  ends.push_back(stages_.at(peak_));
  for (std::size_t hot = ends.size() - 1; hot > 0; --hot) {
    Freeboard gas;
    BedCell zone = zone_between(ends[hot - 1], ends[hot], false, gas);
    if (!settle(zone, gas, hot_enthalpy)) return none;
    zones.push_back(zone);
  }
  return hot_enthalpy;
}

BedCell ZoneMarch::chain_zone(double exit_temperature, double leaving) const {
  const Kiln& kiln = bed_.kiln();
  const BedState feed = bed_.material().feed();
  Freeboard gas;
  BedCell zone = zone_between(feed, stages_.at(std::max(leaving, feed.progress)).with_temperature(leaving), true, gas);
  zone.wall_temperature = zone.temperature;
  zone.loss = kiln.chains->length * kiln.lining_at(zone.temperature).loss(zone.temperature).flux;
  const double hot = gas_temperature(
      zone.leaving, exit_enthalpy(exit_temperature) + zone.loss + bed_enthalpy(zone.leaving) - bed_enthalpy(feed));
  zone.gas_temperature = 0.5 * (hot + exit_temperature);
  const double first = hot - leaving;
  const double second = exit_temperature - feed.temperature;
  const double mean = std::abs(first - second) < 1e-6 ? first : (first - second) / std::log(first / second);
  zone.to = first > 0.0 ? zone.heat / (chain_conductance(*kiln.chains, zone.section, gas) * mean) : infinite;
  return zone;
}

BedCell ZoneMarch::chain_zone(double exit_temperature) const {
  const double length = bed_.kiln().chains->length;
  const auto excess = [&](double leaving) {
    return std::min(chain_zone(exit_temperature, leaving).to, 2.0 * length) - length;
  };
  const double hottest = std::min(hottest_chains, peak_ - 1.0);
  const double leaving =
      excess(hottest) <= 0.0 ? hottest : find_root(excess, bed_.material().feed().temperature, hottest);
  BedCell zone = chain_zone(exit_temperature, leaving);
  zone.to = length;
  return zone;
}

ZonalResult solve_zones(Kiln kiln, const Duty& duty, std::optional<double> output, double feed_temperature,
                        const Stream& firing, double pressure) {
  Start start;
  const auto solve = [&](double flow) {
    return FuelSearch(kiln, duty, flow, feed_temperature, firing, pressure).solve(start);
  };
  if (output && kiln.length > 0.0) {  // eq. 6.3
    const auto length_at = [&](double factor) {
      kiln.length_factor = factor;
      return total_length(solve(*output).zones);
    };
    kiln.length_factor = fill_length(length_at, kiln.length, "length factor");
  } else if (!output) {  // eq. 6.4, from the output of a wet kiln of this size
    const double usual = 0.007 * kiln.length * std::pow(kiln.lining.front().inner_diameter, 2) * pi / 4.0;
    const auto length_at = [&](double share) { return total_length(solve(share * usual).zones); };
    output = usual * fill_length(length_at, kiln.length, "output");
  }
  ZonalResult result = solve(*output);
  const double behind_chains = result.zones.front().leaving.temperature;
  if (kiln.chains && !duty.chains_temperature &&
      behind_chains >= std::min(hottest_chains, duty.peak_temperature - 1.0)) {
    throw UnitError("chains",
                    fmt::format("the chains would heat the bed beyond {:.0f} degC; shorten them, or calibrate them by "
                                "`factor`, `bed-temperature` or `bed-moisture`",
                                behind_chains - normal_temperature));
  }
  return result;
}

}  // namespace kilnflow::physics::kiln
