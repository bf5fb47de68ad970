#include "physics/units/cooler/cooler.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"
#include "physics/numerics/root.hpp"
#include "physics/numerics/table.hpp"
#include "physics/units/cooler/section.hpp"

namespace kilnflow::physics {
namespace {

void require(bool holds, const std::string& fault, const char* key = "") {
  if (!holds) throw UnitError(key, fault);
}

bool positive(double value) { return value > 0.0 && std::isfinite(value); }

void check(const Cooler& cooler, const CoolerFeed& feed) {
  const auto porous = [](double porosity) { return porosity > 0.0 && porosity < 1.0; };
  require(positive(feed.clinker_flow), "no clinker enters; a cooler needs a flow above zero", "clinker");
  require(positive(feed.clinker_temperature) && positive(feed.air_temperature), "an inlet has no valid temperature");
  require(positive(cooler.width) && positive(cooler.bed.diameter) && positive(cooler.granule_density) &&
              cooler.granule_conductivity > 0.0,
          "the width and the granules' diameter, density and conductivity must be above zero");
  require(porous(cooler.porosity) && porous(cooler.channel_porosity), "a porosity must lie between 0 and 1");
  require(cooler.channel_width >= 0.0 && cooler.channel_width < 1.0, "the channel's width must be from 0 to below 1");
  require(cooler.mixing_length >= 0.0 && cooler.mixing_time >= 0.0 && cooler.grate_loss >= 0.0,
          "mixing length, mixing time and grate loss cannot be negative");
  require(cooler.dust == 0.0 || (positive(cooler.dust) && !cooler.offtakes.empty()),
          "the dust cannot be negative, and needs an offtake whose air carries it", "dust");
  require(cooler.columns > 0 && cooler.rows > 0 && !cooler.sections.empty(), "it needs a section, a column and a row");
}

void check(const CoolerSection& section) {
  const std::string fault = specification_fault(section);
  require(fault.empty(), fault);
  require(positive(section.length) && positive(section.bed_height.value_or(1.0)) &&
              positive(section.pressure_drop.value_or(1.0)) && (!section.air || positive(section.air->value)),
          "length, air, bed height and pressure drop must be above zero");
}

/// The air that has left the bed, summed from the hot end.
struct Exhaust {
  std::vector<Table::Point> flow_by_place{{0.0, 0.0}};   // kg/s against m
  std::vector<Table::Point> charge_by_flow{{0.0, 0.0}};  // kg/s times charge, against kg/s

  [[nodiscard]] double length() const { return flow_by_place.back().first; }
  [[nodiscard]] double flow() const { return flow_by_place.back().second; }
  void add(double step, double added_flow, double added_charge) {
    charge_by_flow.emplace_back(flow() + added_flow, charge_by_flow.back().second + added_charge);
    flow_by_place.emplace_back(length() + step, flow() + added_flow);
  }
};

void record(const Cooler& cooler, const ScaledProperties& properties, const Grate& grate, Exhaust& exhaust,
            CoolerResult& result) {
  const int section = static_cast<int>(result.sections.size());
  const double step = cooler.sections[section].length / cooler.columns;
  double section_charge = 0.0;
  double channel_flow = 0.0;
  double bed_drop = 0.0;
  for (int column = 0; column < cooler.columns; ++column) {
    const auto paths = grate.paths(column);
    double flow = 0.0;
    double charge = 0.0;
    for (std::size_t strip = 0; strip < paths.size(); ++strip) {
      const double strip_flow = paths[strip].flux * grate.area(strip);
      flow += strip_flow;
      charge += strip_flow * paths[strip].charge;
      if (strip > 0) channel_flow += strip_flow;
    }
    const Grate::Slice& slice = grate.slices()[column];
    result.columns.push_back({.section = section,
                              .from = exhaust.length(),
                              .to = exhaust.length() + step,
                              .clinker_temperature = properties.clinker.temperature(slice.mean),
                              .bottom_temperature = properties.clinker.temperature(slice.bottom),
                              .top_temperature = properties.clinker.temperature(slice.top),
                              .air_temperature = properties.air.temperature(charge / flow),
                              .air_flux = flow / (cooler.width * step),
                              .channel_flux = paths.size() > 1 ? paths[1].flux : 0.0});
    exhaust.add(step, flow, charge);
    section_charge += charge;
    bed_drop = std::max(bed_drop, paths[0].bed_drop);
  }
  const double load = cooler.load(grate.height());
  result.sections.push_back({.air_flow = grate.air_flow(),
                             .bed_height = grate.height(),
                             .pressure_drop = grate.pressure_drop(),
                             .clinker_temperature = result.columns.back().clinker_temperature,
                             .air_temperature = properties.air.temperature(section_charge / grate.air_flow()),
                             .channel_share = channel_flow / grate.air_flow(),
                             .lift_ratio = bed_drop / (load * standard_gravity)});
  result.residence_time += load * cooler.width * cooler.sections[section].length / result.clinker.mass_flow;
}

/// Returns the flow times the charge of the air that the offtakes take.
double divide_air(const Cooler& cooler, const ScaledProperties& properties, const AirMeter& meter,
                  const Exhaust& exhaust, CoolerResult& result) {
  constexpr double round_off = 1e-9;
  const Table flow_up_to(exhaust.flow_by_place);
  const Table charge_up_to(exhaust.charge_by_flow);
  const double total = result.air_flow = exhaust.flow();
  const auto between = [&](double from, double to) {
    // An outlet without flow gets the temperature of the last air before it.
    const double width = std::max(to - from, round_off * total);
    const double end = std::max(to, width);
    const double charge = (charge_up_to(end) - charge_up_to(end - width)) / width;
    return CoolerResult::Outlet{to - from, properties.air.temperature(charge),
                                (to - from) * properties.air.heat(charge)};
  };

  double taken = 0.0;
  for (const CoolerOfftake& offtake : cooler.offtakes) {
    const double end =
        offtake.up_to ? flow_up_to(*offtake.up_to) : taken + meter.mass_flow(offtake.air.value_or(AirAmount{}));
    const double unit = meter.mass_flow({1.0});
    if (offtake.up_to && (*offtake.up_to > exhaust.length() * (1.0 + round_off) || !(end > taken))) {
      throw UnitError(
          "offtakes." + offtake.name,
          fmt::format("it cannot end at {:g} m; end it behind the offtakes before it and within the grate's {:g} m",
                      *offtake.up_to, exhaust.length()));
    }
    if (!(end >= taken && end <= total * (1.0 + round_off))) {
      throw UnitError(
          "offtakes." + offtake.name,
          fmt::format(
              "it asks for {:.4g} kg/s ({:.4g} Nm3/kg), but the fans leave it 0 to {:.4g} kg/s ({:.4g} Nm3/kg); "
              "draw less or blow more",
              end - taken, (end - taken) / unit, total - taken, (total - taken) / unit));
    }
    result.offtakes.push_back(between(taken, std::min(end, total)));
    taken = std::min(end, total);
  }
  result.vent = between(taken, total);
  return charge_up_to(taken);
}

/// The fines are blown out of the clinker as it falls onto the grate, and come to one temperature with the air that
/// carries them. Returns their flow times the charge that they lose.
double raise_dust(const ScaledProperties& properties, const CoolerFeed& feed, CoolerResult& result) {
  CoolerResult::Outlet& air = result.offtakes.front();
  CoolerResult::Outlet& dust = result.dust;
  dust.temperature = feed.clinker_temperature;
  if (feed.clinker_temperature == feed.air_temperature) return 0.0;
  const auto heat_of = [](const CoolerResult::Outlet& outlet, const ScaledProperties::Medium& medium, double t) {
    return outlet.mass_flow * medium.heat(medium.charge(t));
  };
  const double both =
      heat_of(air, properties.air, air.temperature) + heat_of(dust, properties.clinker, dust.temperature);
  const double common =
      find_root([&](double t) { return heat_of(air, properties.air, t) + heat_of(dust, properties.clinker, t) - both; },
                air.temperature, dust.temperature);
  if (!std::isnan(common)) dust.temperature = common;  // else the two differ only by round-off
  air.temperature = dust.temperature;
  air.heat = heat_of(air, properties.air, air.temperature);
  dust.heat = heat_of(dust, properties.clinker, dust.temperature);
  return dust.mass_flow * (1.0 - properties.clinker.charge(dust.temperature));
}

/// From the outlets' temperatures and the enthalpies as given, so that it checks the tables too.
double imbalance(const CoolerResult& result, const CoolerFeed& feed, const CoolerProperties& properties) {
  const auto heat = [&](const auto& enthalpy, double flow, double temperature) {
    return flow * (enthalpy(temperature) - enthalpy(feed.air_temperature));
  };
  const double brought = heat(properties.clinker_enthalpy, feed.clinker_flow, feed.clinker_temperature);
  double left = brought - heat(properties.air_enthalpy, result.vent.mass_flow, result.vent.temperature);
  for (const auto& outlet : {result.clinker, result.dust})
    left -= heat(properties.clinker_enthalpy, outlet.mass_flow, outlet.temperature);
  for (const auto& outlet : result.offtakes)
    left -= heat(properties.air_enthalpy, outlet.mass_flow, outlet.temperature);
  return brought == 0.0 ? 0.0 : std::abs(left / brought);
}

}  // namespace

CoolerProperties CoolerProperties::of(const Composition& air, double pressure,
                                      std::function<double(double)> clinker_enthalpy) {
  const Thermo thermo = Thermo::of(air);
  const auto state = [=](double temperature) {
    const Transport molecular = transport(air, temperature);
    return AirState{thermo.density(temperature, pressure), thermo.heat_capacity(temperature), molecular.viscosity,
                    molecular.conductivity};
  };
  return {.clinker_enthalpy = std::move(clinker_enthalpy),
          .air_enthalpy = [=](double temperature) { return thermo.enthalpy(temperature); },
          .air = state,
          .normal_density = thermo.density(normal_temperature, normal_pressure)};
}

CoolerResult solve(const Cooler& cooler, const CoolerFeed& feed, const CoolerProperties& properties, UnitState& state) {
  check(cooler, feed);
  const ScaledProperties scaled(properties, feed, cooler.bed);
  const double net_flow = feed.clinker_flow / (1.0 + cooler.dust);
  const AirMeter meter{properties.normal_density, net_flow};
  const double slack = feed.slack / std::max(feed.clinker_temperature, feed.air_temperature);
  const std::size_t per_section = Grate::state_size(cooler);
  if (state.size() != per_section * cooler.sections.size()) state.assign(per_section * cooler.sections.size(), 0.0);
  CoolerResult result{.clinker = {net_flow}, .dust = {cooler.dust * net_flow, feed.clinker_temperature}};
  Exhaust exhaust;
  std::vector<double> rows(cooler.rows, 1.0);
  for (const CoolerSection& section : cooler.sections) {
    try {
      check(section);
      Grate grate(cooler, scaled, net_flow, section.length, rows,
                  std::span(state).subspan(result.sections.size() * per_section, per_section));
      meet_specification(grate, section, scaled.clinker, meter, slack);
      record(cooler, scaled, grate, exhaust, result);
      rows = grate.leaving();
      result.clinker.temperature = result.sections.back().clinker_temperature;
      result.clinker.heat = net_flow * scaled.clinker.heat(grate.slices().back().mean);
    } catch (const UnitError& error) {
      state.clear();
      const std::string place = fmt::format("sections.{}", result.sections.size());
      throw UnitError(error.key().empty() ? place : place + "." + error.key(), error.what());
    }
  }
  const double from_bed =
      divide_air(cooler, scaled, meter, exhaust, result) * scaled.air.heat_capacity() / scaled.clinker.heat_capacity();
  const double from_dust = cooler.dust > 0.0 ? raise_dust(scaled, feed, result) : 0.0;
  result.efficiency = (from_bed + from_dust) / (net_flow + from_dust);
  result.imbalance = imbalance(result, feed, properties);
  return result;
}

CoolerResult solve(const Cooler& cooler, const CoolerFeed& feed, const CoolerProperties& properties) {
  UnitState state;
  return solve(cooler, feed, properties, state);
}

}  // namespace kilnflow::physics
