#include "physics/units/cooler/cooler_unit.hpp"

#include <fmt/format.h>

#include <cmath>

#include "physics/units/table_of.hpp"

namespace kilnflow::physics {
namespace {

constexpr std::size_t clinker_inlet = 0;
constexpr std::size_t air_inlet = 1;
constexpr double least_slack = 1e-5;  // K; a full solution is hardly finer

bool on_demand(const CoolerOfftake& offtake) { return !offtake.air && !offtake.up_to; }

UnitTable section_table(const CoolerResult& result, double flow_per_specific_air) {
  using Section = CoolerResult::Section;
  return table_of<Section>(
      "sections", result.sections,
      {{"air", "Nm3/kg", [=](const Section& section) { return section.air_flow / flow_per_specific_air; }},
       {"air_flow", "kg/s", &Section::air_flow},
       {"bed_height", "m", &Section::bed_height},
       {"pressure_drop", "Pa", &Section::pressure_drop},
       {"T_clinker", "K", &Section::clinker_temperature},
       {"T_air", "K", &Section::air_temperature},
       {"channel_share", "", &Section::channel_share},
       {"lift_ratio", "", &Section::lift_ratio}},
      true);
}

UnitTable profile_table(const CoolerResult& result) {
  using Column = CoolerResult::Column;
  return table_of<Column>("profile", result.columns,
                          {{"x_from", "m", &Column::from},
                           {"x", "m", &Column::to},
                           {"section", "", &Column::section},
                           {"T_clinker", "K", &Column::clinker_temperature},
                           {"T_bottom", "K", &Column::bottom_temperature},
                           {"T_top", "K", &Column::top_temperature},
                           {"T_air", "K", &Column::air_temperature},
                           {"air_flux", "kg/(m2 s)", &Column::air_flux},
                           {"channel_flux", "kg/(m2 s)", &Column::channel_flux}});
}

std::vector<Figure> figures_of(const Cooler& cooler, const CoolerResult& result, double flow_per_specific_air) {
  std::vector<Figure> figures{{"efficiency", "", result.efficiency},
                              {"residence_time", "s", result.residence_time},
                              {"cooling_air", "Nm3/kg", result.air_flow / flow_per_specific_air}};
  const auto add = [&](const std::string& name, const CoolerResult::Outlet& outlet) {
    figures.push_back({name + "_air", "Nm3/kg", outlet.mass_flow / flow_per_specific_air});
    figures.push_back({name + "_heat", "J/kg", outlet.heat / result.clinker.mass_flow});
  };
  for (std::size_t index = 0; index < cooler.offtakes.size(); ++index) {
    add(cooler.offtakes[index].name, result.offtakes[index]);
  }
  add("vent", result.vent);
  figures.push_back({"clinker_heat", "J/kg", result.clinker.heat / result.clinker.mass_flow});
  if (cooler.dust > 0.0) figures.push_back({"dust_heat", "J/kg", result.dust.heat / result.clinker.mass_flow});
  return figures;
}

std::vector<std::string> warnings_of(const CoolerResult& result) {
  std::vector<std::string> warnings;
  for (std::size_t index = 0; index < result.sections.size(); ++index) {
    if (const double ratio = result.sections[index].lift_ratio; ratio > 1.0) {
      warnings.push_back(
          fmt::format("in sections.{} the air lifts {:.3g} times the bed's weight, so the bed would fluidise and the "
                      "model does not apply; blow less there, or make the section longer",
                      index, ratio));
    }
  }
  return warnings;
}

}  // namespace

Ports CoolerUnit::ports() const {
  Ports ports{.inlets = {{.name = "clinker", .solid = solid_}, {.name = "air", .draws = true}}};
  for (const CoolerOfftake& offtake : cooler_.offtakes) {
    ports.outlets.push_back({offtake.name, {air_inlet}, on_demand(offtake)});
  }
  ports.outlets.push_back({"vent", {air_inlet}});
  ports.outlets.push_back({"clinker", {clinker_inlet}});
  if (cooler_.dust > 0.0) ports.outlets.push_back({.name = "dust", .carries = {clinker_inlet}, .weight = cooler_.dust});
  return ports;
}

UnitResult CoolerUnit::evaluate(const UnitInput& input, UnitState& state) const {
  const ProcessStream& clinker = input.inlets[clinker_inlet];
  const ProcessStream& air = input.inlets[air_inlet];
  const bool is_rough = !fit_ && input.slack > least_slack;  // a fit needs smooth trials
  const CoolerFeed feed{clinker.mass_flow, clinker.temperature, air.temperature, is_rough ? input.slack : 0.0};
  const CoolerProperties properties =
      CoolerProperties::of(air.composition, air.pressure, [&](double t) { return clinker.solid->enthalpy(t); });

  Cooler cooler = cooler_;
  for (std::size_t index = 0; index < cooler.offtakes.size(); ++index) {
    CoolerOfftake& offtake = cooler.offtakes[index];
    if (on_demand(offtake)) offtake.air = {input.demands[index], AirAmount::Basis::mass_flow};
  }
  if (fit_) cooler = fitted(cooler, *fit_, feed, properties);
  const CoolerResult solved = solve(cooler, feed, properties, state);

  const double flow_per_specific_air = properties.normal_density * solved.clinker.mass_flow;
  UnitResult result{.drawn = {0.0, solved.air_flow},
                    .figures = figures_of(cooler, solved, flow_per_specific_air),
                    .tables = {section_table(solved, flow_per_specific_air), profile_table(solved)},
                    .warnings = warnings_of(solved)};
  result.is_rough = is_rough;
  const auto deliver = [&](const ProcessStream& source, const CoolerResult::Outlet& outlet) {
    result.outlets.push_back(source.with_flow(outlet.mass_flow).with_temperature(outlet.temperature));
  };
  for (const CoolerResult::Outlet& offtake : solved.offtakes) deliver(air, offtake);
  deliver(air, solved.vent);
  deliver(clinker, solved.clinker);
  if (cooler.dust > 0.0) deliver(clinker, solved.dust);
  if (fit_ && fit_->parameter == CoolerFit::Parameter::channel_width) {
    result.figures.push_back({"fitted_channel_width", "", cooler.channel_width});
  } else if (fit_) {
    result.figures.push_back({"fitted_mixing_length", "m", cooler.mixing_length});
  }
  return result;
}

}  // namespace kilnflow::physics
