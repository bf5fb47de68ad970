// The heat balance of a line and of its parts, in the form of VDZ Specification Vt 10 (1992).
#include "solver/run/line_balance.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string_view>

#include "solver/run/plant_report.hpp"

namespace kilnflow::solver {
namespace {

using physics::ProcessStream;
using Name = std::string_view;

/// In the order in which they are printed.
constexpr auto line_terms = std::to_array<Name>({"kiln_fuel",
                                                 "calciner_fuel",
                                                 "sensible_heat_of_fuel",
                                                 "sensible_heat_of_feed",
                                                 "sensible_heat_of_air",
                                                 "formation",
                                                 "evaporation",
                                                 "hot_meal",
                                                 "kiln_gas",
                                                 "kiln_dust",
                                                 "hot_product",
                                                 "secondary_air",
                                                 "tertiary_air",
                                                 "exhaust_gas",
                                                 "exhaust_dust",
                                                 "unburnt_fuel",
                                                 "bypass_gas",
                                                 "bypass_dust",
                                                 "cooler_offtakes",
                                                 "cooler_vent",
                                                 "cooler_dust",
                                                 "product",
                                                 "other_streams",
                                                 "preheater_walls",
                                                 "tertiary_air_duct",
                                                 "returned_dust",
                                                 "kiln_shell",
                                                 "kiln_openings",
                                                 "cooler_walls",
                                                 "other_losses",
                                                 "remainder"});

Name port_of(const std::string& name) { return Name(name).substr(name.find('.') + 1); }

/// The outlet of a preheater, kiln or cooler from which most of a stream comes. None if most enters the plant instead.
std::optional<std::size_t> source_of(const Network& network, std::optional<std::size_t> outlet) {
  const Flowsheet& sheet = network.sheet();
  std::vector<bool> seen(sheet.inlets.size(), false);
  while (outlet && line_part(sheet, sheet.outlets[*outlet].unit) == LinePart::other) {
    std::optional<std::size_t> largest;
    for (const std::size_t inlet : sheet.outlets[*outlet].carries) {
      if (seen[inlet]) continue;
      if (!largest || network.at_inlet(inlet).mass_flow > network.at_inlet(*largest).mass_flow) largest = inlet;
    }
    if (!largest) return std::nullopt;
    seen[*largest] = true;
    outlet = sheet.inlets[*largest].from;
  }
  return outlet;
}

/// Sums the heat that crosses the bounds of one part of the line, or of all of it.
class Envelope {
 public:
  Envelope(const Network& network, std::span<const BoundaryResult> boundaries, std::optional<LinePart> part)
      : network_(network), sheet_(network.sheet()), boundaries_(boundaries), part_(part) {
    for (std::size_t inlet = 0; inlet < sheet_.inlets.size(); ++inlet) add_inlet(inlet);
    for (std::size_t outlet = 0; outlet < sheet_.outlets.size(); ++outlet) add_outlet(outlet);
    for (int unit = 0; unit < std::ssize(sheet_.units); ++unit) add_losses(unit);
    add_domain_losses();
    add_carried();
  }

  [[nodiscard]] LineResult::HeatBalance balance(const char* name, double output) const {
    LineResult::HeatBalance balance{.name = name};
    const auto enter = [&](const std::map<Name, double>& watts, Name term, std::vector<LineResult::Term>& side) {
      if (!watts.contains(term)) return 0.0;
      side.push_back({std::string(term), watts.at(term) / output});
      return side.back().value;
    };
    double spent = 0.0;
    for (const Name term : line_terms) {
      balance.total += enter(in_, term, balance.in);
      spent += enter(out_, term, balance.out);
    }
    balance.out.push_back({"remainder", balance.total - spent});
    return balance;
  }

 private:
  [[nodiscard]] bool holds(int unit) const { return !part_ || line_part(sheet_, unit) == *part_; }
  [[nodiscard]] bool has(LinePart part) const {
    for (int unit = 0; unit < std::ssize(sheet_.units); ++unit) {
      if (line_part(sheet_, unit) == part) return true;
    }
    return false;
  }

  /// Of a stream that has left a preheater, a kiln or a cooler here.
  [[nodiscard]] Name name_of(std::size_t source) const {
    const PlantOutlet& outlet = sheet_.outlets[source];
    const Name port = port_of(outlet.name);
    switch (line_part(sheet_, outlet.unit)) {
      case LinePart::preheater:
        if (outlet.solid) return port == "meal" ? "hot_meal" : (port == "dust" ? "exhaust_dust" : "bypass_dust");
        return port == "bypass" ? "bypass_gas" : "exhaust_gas";
      case LinePart::kiln:
        if (!outlet.solid) return has(LinePart::preheater) ? "kiln_gas" : "exhaust_gas";
        if (port == "product") return outlet.taken_by ? "hot_product" : "product";
        return outlet.taken_by ? "kiln_dust" : "exhaust_dust";
      case LinePart::cooler:
        if (outlet.solid) return port == "clinker" ? "product" : "cooler_dust";
        return port == "vent" ? "cooler_vent" : "cooler_offtakes";
      case LinePart::other: break;
    }
    return "other_streams";
  }

  /// Of one that enters the line at a port.
  [[nodiscard]] static Name fresh_name(Name port, const ProcessStream& stream) {
    if (port == "kiln-dust") return "kiln_dust";
    if (stream.solid && !stream.is_laden_gas()) return "sensible_heat_of_feed";
    if (port == "fuel" || stream.fuel || physics::oxygen_deficit(stream.composition) > 0.0)
      return "sensible_heat_of_fuel";
    return port == "gas" ? "kiln_gas" : "sensible_heat_of_air";
  }

  /// Books what the stream's solid binds, and gives the chemical heat of the rest. `sign` is 1 if it leaves.
  double book_solid(const ProcessStream& stream, double sign) {
    if (!stream.solid) return stream.chemical_heat();
    static const double of_water = [] {
      physics::Minerals water{};
      water[physics::Water] = 1.0;
      return physics::Material::of_minerals("", water).chemical_heat;
    }();
    const double bound = stream.solid_part().chemical_heat();
    const double wet = of_water * stream.mineral_flows()[physics::Water];
    out_["formation"] += sign * (bound - wet);
    if (stream.solid->minerals[physics::Water] > 0.0) out_["evaporation"] += sign * wet;
    return stream.chemical_heat() - bound;
  }

  void add_inlet(std::size_t inlet) {
    const PlantInlet& place = sheet_.inlets[inlet];
    if (!holds(place.unit)) return;
    const ProcessStream& stream = network_.at_inlet(inlet);
    if (fires_calciner(sheet_, inlet)) {
      in_["calciner_fuel"] += stream.chemical_heat();
      if (!part_) in_["kiln_fuel"] -= stream.chemical_heat();
    }
    if (place.from && holds(sheet_.outlets[*place.from].unit)) return;
    double sensible = stream.sensible_heat();
    double fuel = book_solid(stream, -1.0);
    if (place.boundary >= 0) {
      sensible = -boundaries_[place.boundary].heat_sensible;
      fuel = -boundaries_[place.boundary].heat_chemical;
    }
    const std::optional<std::size_t> source = source_of(network_, place.from);
    Name name = source ? name_of(*source) : fresh_name(port_of(place.name), stream);
    if (name == "cooler_offtakes" || name == "cooler_vent")
      name = part_ == LinePart::preheater ? "tertiary_air" : "secondary_air";
    in_[name] += sensible;
    if (part_ && fires_calciner(sheet_, inlet)) return;
    if (source || part_ == LinePart::preheater) {
      in_[name] += fuel;
    } else if (part_ != LinePart::cooler) {
      in_["kiln_fuel"] += fuel;
    }
  }

  void add_outlet(std::size_t outlet) {
    const PlantOutlet& place = sheet_.outlets[outlet];
    if (!holds(place.unit) || (place.taken_by && holds(sheet_.inlets[*place.taken_by].unit))) return;
    const ProcessStream& stream = network_.at_outlet(outlet);
    double sensible = stream.sensible_heat();
    double fuel = book_solid(stream, 1.0);
    if (place.boundary >= 0) {
      const BoundaryResult& outlet_result = boundaries_[place.boundary];
      const CarriedFlow booked = place.taken_by ? outlet_result.carried : CarriedFlow{};  // by `add_carried`
      sensible = outlet_result.heat_sensible - booked.heat_sensible;
      fuel = outlet_result.heat_chemical - booked.heat_chemical;
    }
    const std::optional<std::size_t> source = source_of(network_, outlet);
    out_[source ? name_of(*source) : "other_streams"] += sensible;
    if (part_ != LinePart::cooler) out_["unburnt_fuel"] += fuel;
  }

  void add_losses(int unit) {
    if (!holds(unit)) return;
    const physics::UnitResult& result = network_.evaluation(unit).result;
    const LinePart part = line_part(sheet_, unit);
    double lost = result.heat_lost;
    for (const auto& [figure, name] :
         {std::pair("duct_loss", "tertiary_air_duct"), std::pair("returned_dust_loss", "returned_dust")}) {
      const auto found = std::ranges::find(result.figures, figure, &physics::Figure::name);
      if (part != LinePart::preheater || found == result.figures.end()) continue;
      out_[name] += found->value;
      lost -= found->value;
    }
    constexpr auto surfaces = std::to_array<Name>({"preheater_walls", "kiln_shell", "cooler_walls", "other_losses"});
    out_[surfaces.at(static_cast<std::size_t>(part))] += lost;
    for (const physics::HeatTerm& term : result.heat_terms)
      out_[term.name == "sulphation" ? "formation" : "other_losses"] += term.watts;
  }

  /// What passes a wall with a unit behind it stays inside.
  void add_domain_losses() {
    if (!holds(-1)) return;
    std::vector<bool> stays(boundaries_.size(), false);
    for (int unit = 0; unit < std::ssize(sheet_.units); ++unit) {
      for (const int wall : sheet_.units[unit].walls) stays.at(wall) = holds(unit);
    }
    for (std::size_t index = 0; index < boundaries_.size(); ++index) {
      const BoundaryResult& boundary = boundaries_[index];
      if (stays[index]) continue;
      out_[boundary.kind == BoundaryKind::wall ? "kiln_shell" : "kiln_openings"] +=
          boundary.heat_convective + boundary.heat_radiative;
    }
  }

  /// The solid fuel and the ash that leave the domain pass no port.
  void add_carried() {
    if (!holds(-1)) return;
    const auto leave = [&](double sensible, double chemical) {
      if (sensible != 0.0) out_["other_streams"] += sensible;
      if (chemical != 0.0) out_["unburnt_fuel"] += chemical;
    };
    for (const BoundaryResult& flow : beside_ports(network_, boundaries_))
      leave(flow.heat_sensible, flow.heat_chemical);
    for (const PlantOutlet& place : sheet_.outlets) {
      if (place.boundary < 0 || !place.taken_by) continue;
      leave(boundaries_[place.boundary].carried.heat_sensible, boundaries_[place.boundary].carried.heat_chemical);
    }
  }

  const Network& network_;
  const Flowsheet& sheet_;
  std::span<const BoundaryResult> boundaries_;
  std::optional<LinePart> part_;
  std::map<Name, double> in_;  // W
  std::map<Name, double> out_;
};

}  // namespace

LinePart line_part(const Flowsheet& sheet, int unit) {
  if (unit < 0) return LinePart::kiln;
  const std::string& type = sheet.units[unit].type;
  if (type == "kiln-bed" || type == "shaft-kiln") return LinePart::kiln;
  if (type == "preheater") return LinePart::preheater;
  return type == "cooler" ? LinePart::cooler : LinePart::other;
}

bool fires_calciner(const Flowsheet& sheet, std::size_t inlet) {
  const PlantInlet& place = sheet.inlets[inlet];
  return line_part(sheet, place.unit) == LinePart::preheater && port_of(place.name) == "fuel";
}

void add_heat_balances(const Network& network, std::span<const BoundaryResult> boundaries, LineResult& line) {
  line.term_names.assign(line_terms.begin(), line_terms.end());
  line.balances = {Envelope(network, boundaries, std::nullopt).balance("whole", line.output)};
  for (const auto& [part, name] : {std::pair(LinePart::preheater, "preheater"), std::pair(LinePart::kiln, "kiln"),
                                   std::pair(LinePart::cooler, "cooler")}) {
    LineResult::HeatBalance balance = Envelope(network, boundaries, part).balance(name, line.output);
    if (!balance.in.empty()) line.balances.push_back(std::move(balance));
  }
}

}  // namespace kilnflow::solver
