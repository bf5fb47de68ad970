#include "solver/run/line.hpp"

#include <algorithm>

#include "physics/fuels/feed.hpp"
#include "solver/run/line_balance.hpp"

namespace kilnflow::solver {
namespace {

using physics::ProcessStream;

/// kg/s in the gas once it has burnt.
double dioxide_when_burnt(const ProcessStream& stream) {
  return stream.mass_flow * physics::fully_burnt(stream.composition)[physics::CO2];
}

/// Where a kiln's product leaves: behind its cooler if it has one, whose dust goes back.
std::size_t final_product(const Flowsheet& sheet, std::size_t product) {
  const std::optional<std::size_t>& next = sheet.outlets[product].taken_by;
  if (!next || line_part(sheet, sheet.inlets[*next].unit) != LinePart::cooler) return product;
  const PlacedUnit& cooler = sheet.units[sheet.inlets[*next].unit];
  return *std::ranges::find_if(
      cooler.outlets, [&](std::size_t outlet) { return sheet.outlets[outlet].name == cooler.name + ".clinker"; });
}

/// kg/s, of the streams that enter and leave the plant.
struct CarbonFlows {
  double in_feed = 0.0;
  double ignited_feed = 0.0;
  double in_solids_leaving = 0.0;
  double in_dust = 0.0;
  double ignited_dust = 0.0;
  double kiln_fuel = 0.0;
  double calciner_fuel = 0.0;
  double biogenic = 0.0;
  double in_gas_entering = 0.0;
  double at_stacks = 0.0;
};

CarbonFlows carbon_flows(const Network& network, std::span<const BoundaryResult> boundaries,
                         const std::vector<std::size_t>& products) {
  const Flowsheet& sheet = network.sheet();
  CarbonFlows flows;
  for (const BoundaryResult& boundary : boundaries) {
    if (boundary.kind != BoundaryKind::inlet) continue;
    flows.kiln_fuel -= boundary.carried.carbon_dioxide.fossil;
    flows.biogenic -= boundary.carried.carbon_dioxide.biogenic;
  }
  for (std::size_t inlet = 0; inlet < sheet.inlets.size(); ++inlet) {
    const ProcessStream& stream = network.at_inlet(inlet);
    const double biogenic = stream.fuel ? stream.mass_flow * stream.fuel->biogenic_carbon_dioxide() : 0.0;
    const double fossil = dioxide_when_burnt(stream) - biogenic;
    if (fires_calciner(sheet, inlet)) {
      flows.calciner_fuel += fossil;
      flows.kiln_fuel -= fossil;
    }
    if (sheet.inlets[inlet].from) continue;
    const physics::Minerals minerals = stream.mineral_flows();
    flows.in_feed += physics::carbon_dioxide_in(minerals);
    flows.ignited_feed += physics::total(physics::ignited(minerals));
    const bool is_fuel = physics::oxygen_demand(stream.composition) > 0.0;
    (is_fuel ? flows.kiln_fuel : flows.in_gas_entering) += fossil;
    flows.biogenic += biogenic;
  }
  for (std::size_t outlet = 0; outlet < sheet.outlets.size(); ++outlet) {
    if (sheet.outlets[outlet].taken_by) continue;
    const ProcessStream& stream = network.at_outlet(outlet);
    const physics::Minerals minerals = stream.mineral_flows();
    flows.at_stacks += dioxide_when_burnt(stream);
    flows.in_solids_leaving += physics::carbon_dioxide_in(minerals);
    if (std::ranges::count(products, outlet) > 0) continue;
    flows.in_dust += physics::carbon_dioxide_in(minerals);
    flows.ignited_dust += physics::total(physics::ignited(minerals));
  }
  return flows;
}

void add_carbon_dioxide(const CarbonFlows& flows, LineResult& line) {
  const double carbonates = flows.in_feed - flows.in_solids_leaving;
  const double of_dust =
      flows.ignited_feed > 0.0 ? flows.ignited_dust * flows.in_feed / flows.ignited_feed - flows.in_dust : 0.0;
  line.carbon_dioxide_origins = {{"carbonates", carbonates - of_dust}, {"discarded_dust", of_dust},
                                 {"kiln_fuel", flows.kiln_fuel},       {"calciner_fuel", flows.calciner_fuel},
                                 {"biogenic_fuel", flows.biogenic},    {"air", flows.in_gas_entering}};
  for (LineResult::Term& origin : line.carbon_dioxide_origins) origin.value /= line.output;
  line.carbon_dioxide = (carbonates + flows.kiln_fuel + flows.calciner_fuel + flows.biogenic) / line.output;
  line.at_stacks = flows.at_stacks / line.output;
}

void add_heat_use(LineResult& line) {
  const std::vector<LineResult::Term>& terms = line.balances.front().in;
  const auto heat_of = [&](const char* name) {
    const auto term = std::ranges::find(terms, name, &LineResult::Term::name);
    return term == terms.end() ? 0.0 : term->value;
  };
  line.heat_use = heat_of("kiln_fuel") + heat_of("calciner_fuel");
  if (line.heat_use > 0.0) line.kiln_fuel_share = heat_of("kiln_fuel") / line.heat_use;
}

}  // namespace

std::optional<LineResult> line_of(const Network& network, std::span<const BoundaryResult> boundaries) {
  const Flowsheet& sheet = network.sheet();
  if (boundaries.empty() && std::ranges::count(sheet.outlets, -1, &PlantOutlet::unit) > 0) return std::nullopt;
  LineResult line;
  std::vector<std::size_t> products;
  for (int unit = 0; unit < std::ssize(sheet.units); ++unit) {
    if (line_part(sheet, unit) != LinePart::kiln) continue;
    const std::size_t outlet = sheet.units[unit].outlets.front();
    const std::string& product = network.at_outlet(outlet).solid->name;
    if (product != "clinker" && product != "lime") continue;
    line.product = line.product.empty() || line.product == product ? product : "clinker and lime";
    products.push_back(final_product(sheet, outlet));
    line.output += network.at_outlet(products.back()).mass_flow;
  }
  if (!(line.output > 0.0)) return std::nullopt;
  add_heat_balances(network, boundaries, line);
  add_heat_use(line);
  add_carbon_dioxide(carbon_flows(network, boundaries, products), line);
  return line;
}

}  // namespace kilnflow::solver
