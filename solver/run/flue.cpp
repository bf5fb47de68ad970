#include "solver/run/flue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "physics/gas/species_data.hpp"
#include "solver/models/walls/bed_settings.hpp"
#include "solver/plant/tracer.hpp"
#include "solver/run/drawn_streams.hpp"

namespace kilnflow::solver {
namespace {

constexpr double normal_molar_volume =
    physics::molar_gas_constant * physics::normal_temperature / physics::normal_pressure;
constexpr double oxygen_in_air = 0.21;      // as permits take it
constexpr double undiluted = 0.205 / 0.21;  // of the oxidant's O2; beyond it the referred figures are mostly its error
constexpr double nitric_oxide_mass = physics::Atoms{.oxygen = 1, .nitrogen = 1}.molar_mass();
constexpr double nitrogen_dioxide_mass = physics::Atoms{.oxygen = 2, .nitrogen = 1}.molar_mass();

/// mol/s. Radicals are left out: they do not outlive the way to an analyser.
struct Moles {
  physics::Composition species{};
  double nitric_oxide = 0.0;

  void add(const BoundaryResult& outlet) {
    for (const auto& [name, fraction] : outlet.mass_fractions) {
      if (name == "NO") {
        nitric_oxide += outlet.mass_flow * fraction / nitric_oxide_mass;
      } else if (const std::optional<physics::Species> known = physics::find_species(name)) {
        species[*known] += outlet.mass_flow * fraction / physics::molar_mass(*known);
      }
    }
  }
};

/// What enters the plant and reaches the domain, if there is one, which leaves out returned flue gas.
std::vector<physics::Stream> fresh_streams(const Case& problem, const Solution& solution) {
  std::vector<physics::Stream> streams = drawn_streams(problem, solution);
  if (!problem.network) {
    for (const Boundary& boundary : problem.boundaries) {
      const auto* inlet = std::get_if<Inlet>(&boundary.condition);
      if (inlet != nullptr && !inlet->still_gas) streams.push_back(inlet->stream);
    }
    return streams;
  }
  const Flowsheet& sheet = problem.network->sheet();
  std::set<std::size_t> feeds;
  for (std::size_t feed = 0; feed < sheet.inlets.size(); ++feed) {
    if (problem.has_domain() && sheet.inlets[feed].boundary < 0) continue;
    std::ranges::copy(sheet.upstream_of(feed), std::inserter(feeds, feeds.end()));
  }
  for (const std::size_t feed : feeds) {
    if (!sheet.inlets[feed].from) streams.push_back(problem.network->at_inlet(feed));
  }
  return streams;
}

/// The dry O2 of the gas with which spare oxygen comes: air, unless what the plant takes in is enriched.
double oxygen_in_oxidant(const Case& problem, const Solution& solution) {
  constexpr double least = 0.2;  // a poorer gas is air that something has diluted or used
  double oxygen = 0.0;
  double dry = 0.0;
  for (const physics::Stream& stream : fresh_streams(problem, solution)) {
    physics::Composition moles{};
    for (std::size_t species = 0; species < moles.size(); ++species) {
      if (species != physics::H2O) moles[species] = stream.composition[species] / physics::molar_mass(species);
    }
    const double total = std::accumulate(moles.begin(), moles.end(), 0.0);
    if (physics::oxygen_deficit(stream.composition) >= 0.0 || moles[physics::O2] < least * total) continue;
    oxygen += stream.mass_flow * moles[physics::O2];
    dry += stream.mass_flow * total;
  }
  return oxygen > oxygen_in_air * dry ? oxygen / dry : oxygen_in_air;
}

/// The pollutants of which the case's models can tell.
struct Known {
  bool carbon_monoxide = false;
  bool nitric_oxide = false;
  bool sulphur_dioxide = false;
};

FlueGas analyse(const std::string& outlet, const Moles& moles, const Known& known, const FlueReport& basis) {
  double wet = moles.nitric_oxide;
  for (const double part : moles.species) wet += part;
  const double dry = wet - moles.species[physics::H2O];
  FlueGas gas{.outlet = outlet,
              .dry_flow = dry * normal_molar_volume,
              .water = moles.species[physics::H2O] / wet,
              .oxygen = moles.species[physics::O2] / dry,
              .carbon_dioxide = moles.species[physics::CO2] / dry};
  const auto add = [&](const char* name, double flow, double molar_mass) {
    Emission& emission = gas.emissions.emplace_back(Emission{name, flow / dry, flow * molar_mass});
    if (!(gas.oxygen < undiluted * basis.oxidant_oxygen)) return;
    const double referred =
        emission.fraction * (basis.oxidant_oxygen - basis.reference_oxygen) / (basis.oxidant_oxygen - gas.oxygen);
    emission.referred_fraction = referred;
    emission.referred_density = referred * molar_mass / normal_molar_volume;
  };
  if (known.carbon_monoxide) add("CO", moles.species[physics::CO], physics::molar_mass(physics::CO));
  if (known.nitric_oxide) {
    add("NO", moles.nitric_oxide, nitric_oxide_mass);
    add("NO_as_NO2", moles.nitric_oxide, nitrogen_dioxide_mass);
  }
  if (known.sulphur_dioxide) add("SO2", moles.species[physics::SO2], physics::molar_mass(physics::SO2));
  return gas;
}

std::vector<std::string> notes_on_models(const Solution& solution, const Known& known, bool makes_monoxide,
                                         bool finite_rate) {
  if (!solution.flame) return {"NO and the CO of a flame are not predicted: only a flame in a domain makes them"};
  const bool burns_in_units = solution.plant && solution.plant->burns_in_units;
  std::vector<std::string> notes;
  if (makes_monoxide) {
    if (!finite_rate) notes.emplace_back("CO is that of equilibrium at the outlet; gas that was quenched holds more");
    if (burns_in_units) notes.emplace_back("the units burn CO as far as there is oxygen; a real stack holds more");
  } else {
    notes.emplace_back(known.carbon_monoxide
                           ? "CO is only what is left of the fuel's own: this combustion model makes none"
                           : "CO is not predicted: this combustion model makes none, but equilibrium-pdf does");
  }
  if (!known.nitric_oxide) {
    notes.emplace_back("NO is not predicted: set models.nox to thermal");
  } else if (burns_in_units) {
    notes.emplace_back("NO is that of the domain's flame: a calciner or a lumped burner neither forms nor reduces any");
  }
  return notes;
}

bool is_nitric_oxide(const std::pair<std::string, double>& fraction) { return fraction.first == "NO"; }

BoundaryResult gas_at(const std::string& name, const physics::ProcessStream& stream) {
  BoundaryResult gas{.name = name, .kind = BoundaryKind::outlet, .mass_flow = stream.mass_flow};
  for (const physics::Species species : stream.composition.present())
    gas.mass_fractions.emplace_back(physics::species_name(species), stream.composition[species]);
  return gas;
}

void add_to_ports(const Flowsheet& sheet, std::span<const double> oxide, PlantResult& plant) {
  for (std::size_t index = 0; index < sheet.units.size(); ++index) {
    const PlacedUnit& unit = sheet.units[index];
    for (std::size_t port = 0; port < unit.inlets.size(); ++port) {
      const std::optional<std::size_t>& from = sheet.inlets[unit.inlets[port]].from;
      plant.units[index].inlets[port].nitric_oxide = from ? oxide[*from] : 0.0;
    }
    for (std::size_t port = 0; port < unit.outlets.size(); ++port)
      plant.units[index].outlets[port].nitric_oxide = oxide[unit.outlets[port]];
  }
}

std::vector<FlueOutlet> flowing_outlets(const Solution& solution) {
  std::vector<FlueOutlet> outlets;
  if (solution.plant) {
    outlets = solution.plant->flue_outlets;
  } else {
    for (const BoundaryResult& boundary : solution.boundaries) outlets.push_back({boundary});
  }
  std::erase_if(outlets, [](const FlueOutlet& outlet) {
    const BoundaryResult& gas = outlet.gas;
    return gas.kind != BoundaryKind::outlet || !(gas.mass_flow > 0.0) || gas.mass_fractions.empty();
  });
  return outlets;
}

/// A preheater, or a kiln with a flue of its own, takes the SO2 out of its stream. A bed under the whole domain cannot,
/// so its share comes off here. Returns a note on that.
std::optional<std::string> bind_sulphur_in_bed(const Case& problem, std::vector<FlueOutlet>& outlets) {
  if (!problem.bed || std::ranges::count(problem.network->sheet().units, "preheater", &PlacedUnit::type) > 0) return {};
  const physics::kiln::KilnSettings& kiln = problem.bed->unit->settings();
  if (kiln.sulphur_capture == 0.0) {
    return "SO2 is an upper bound: lime and alkalis bind much of it, which the kiln's sulphur-capture can state";
  }
  if (kiln.has_gas_port()) return {};
  for (FlueOutlet& outlet : outlets) {
    for (auto& [species, fraction] : outlet.gas.mass_fractions)
      fraction *= species == "SO2" ? 1.0 - kiln.sulphur_capture : 1.0;
  }
  return fmt::format("SO2 is less the {:.3g} % that the bed binds, which the streams do not show",
                     100.0 * kiln.sulphur_capture);
}

}  // namespace

void add_flue_outlets(const Network& network, std::span<const BoundaryResult> boundaries, PlantResult& plant) {
  const Flowsheet& sheet = network.sheet();
  std::vector<double> formed(sheet.outlets.size(), 0.0);
  bool has_oxide = false;
  for (std::size_t outlet = 0; outlet < sheet.outlets.size(); ++outlet) {
    plant.burns_in_units = plant.burns_in_units || burns_before(network, outlet);
    if (sheet.outlets[outlet].boundary < 0 || boundaries.empty()) continue;
    const BoundaryResult& gas = boundaries[sheet.outlets[outlet].boundary];
    const auto oxide = std::ranges::find_if(gas.mass_fractions, is_nitric_oxide);
    if (oxide == gas.mass_fractions.end()) continue;
    has_oxide = true;
    formed[outlet] = std::max(gas.mass_flow, 0.0) * oxide->second;
  }
  const std::vector<double> oxide = traced(network, formed);
  if (has_oxide) add_to_ports(sheet, oxide, plant);

  const std::vector<bool> holds_flue_gas = outlets_of_flue_gas(network);
  for (std::size_t outlet = 0; outlet < sheet.outlets.size(); ++outlet) {
    const PlantOutlet& place = sheet.outlets[outlet];
    if (place.unit < 0 ? boundaries.empty() : (place.taken_by || !holds_flue_gas[outlet])) continue;
    BoundaryResult gas = place.unit < 0 ? boundaries[place.boundary] : gas_at(place.name, network.at_outlet(outlet));
    std::erase_if(gas.mass_fractions, is_nitric_oxide);
    if (has_oxide && gas.mass_flow > 0.0) gas.mass_fractions.emplace_back("NO", oxide[outlet] / gas.mass_flow);
    plant.flue_outlets.push_back({std::move(gas), !place.taken_by});
  }
  for (const BoundaryResult& boundary : boundaries) {
    if (boundary.of_inlet >= 0) plant.flue_outlets.push_back({boundary});
  }
  std::ranges::stable_sort(plant.flue_outlets, {}, &FlueOutlet::is_stack);
}

std::optional<FlueReport> flue_report(const Case& problem, const Solution& solution) {
  std::vector<FlueOutlet> outlets = flowing_outlets(solution);
  const std::optional<std::string> on_sulphur = bind_sulphur_in_bed(problem, outlets);
  if (std::ranges::none_of(outlets, &FlueOutlet::is_stack)) return std::nullopt;
  Moles all;
  Moles anywhere;
  for (const FlueOutlet& outlet : outlets) {
    anywhere.add(outlet.gas);
    if (outlet.is_stack) all.add(outlet.gas);
  }

  FlueReport report{.reference_oxygen = problem.flue.reference_oxygen,
                    .oxidant_oxygen = oxygen_in_oxidant(problem, solution)};
  const bool makes_monoxide = solution.flame && problem.combustion.model == CombustionModel::equilibrium_pdf;
  constexpr double trace = 1e-6;  // of the CO2
  const Known known{
      .carbon_monoxide = makes_monoxide || anywhere.species[physics::CO] > trace * anywhere.species[physics::CO2],
      .nitric_oxide = std::ranges::any_of(outlets.front().gas.mass_fractions, is_nitric_oxide),
      .sulphur_dioxide = anywhere.species[physics::SO2] > 0.0};
  report.notes = notes_on_models(solution, known, makes_monoxide, problem.combustion.finite_rate);
  if (on_sulphur && known.sulphur_dioxide) report.notes.push_back(*on_sulphur);
  for (const FlueOutlet& outlet : outlets) {
    Moles moles;
    moles.add(outlet.gas);
    report.outlets.push_back(analyse(outlet.gas.name, moles, known, report));
    report.outlets.back().is_stack = outlet.is_stack;
  }
  report.total = analyse("", all, known, report);
  constexpr double rich = 1e-3;  // of O2 in the dry gas
  if (known.nitric_oxide && report.total.oxygen < rich) {
    report.notes.emplace_back(
        "the flue gas has next to no oxygen, and NO is too high: much of it is HCN and NH3 until more air comes");
  }
  if (!known.carbon_monoxide && !known.nitric_oxide && !known.sulphur_dioxide) return report;
  if (report.oxidant_oxygen > oxygen_in_air / undiluted) {
    report.notes.push_back(fmt::format("figures are referred to the reference by taking away oxidant with {:.3g} % O2",
                                       100.0 * report.oxidant_oxygen));
  }
  const double most = undiluted * report.oxidant_oxygen;
  if (std::ranges::any_of(report.outlets, [&](const FlueGas& gas) { return gas.oxygen >= most; })) {
    report.notes.push_back(
        fmt::format("gas with {:.3g} % O2 or more cannot be referred to the reference", 100.0 * most));
  }
  return report;
}

}  // namespace kilnflow::solver
