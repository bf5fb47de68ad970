#include "solver/run/flue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "physics/gas/species_data.hpp"
#include "solver/plant/network.hpp"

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

/// What enters the plant and reaches the domain, which leaves out returned flue gas.
std::vector<physics::Stream> fresh_streams(const Case& problem) {
  if (!problem.network) return problem.inlet_streams();
  const Flowsheet& sheet = problem.network->sheet();
  std::set<std::size_t> feeds;
  for (std::size_t feed = 0; feed < sheet.inlets.size(); ++feed) {
    if (sheet.inlets[feed].boundary < 0) continue;
    std::ranges::copy(sheet.upstream_of(feed), std::inserter(feeds, feeds.end()));
  }
  std::vector<physics::Stream> streams;
  for (const std::size_t feed : feeds) {
    if (!sheet.inlets[feed].from) streams.push_back(problem.network->at_inlet(feed));
  }
  return streams;
}

/// The dry O2 of the gas with which spare oxygen comes: air, unless what the plant takes in is enriched.
double oxygen_in_oxidant(const Case& problem) {
  constexpr double least = 0.2;  // a poorer gas is air that something has diluted or used
  double oxygen = 0.0;
  double dry = 0.0;
  for (const physics::Stream& stream : fresh_streams(problem)) {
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

}  // namespace

std::optional<FlueReport> flue_report(const Case& problem, std::span<const BoundaryResult> boundaries) {
  std::vector<const BoundaryResult*> outlets;
  Moles all;
  for (const BoundaryResult& boundary : boundaries) {
    if (boundary.kind != BoundaryKind::outlet || !(boundary.mass_flow > 0.0) || boundary.mass_fractions.empty())
      continue;
    outlets.push_back(&boundary);
    all.add(boundary);
  }
  if (outlets.empty()) return std::nullopt;

  FlueReport report{.reference_oxygen = problem.flue.reference_oxygen, .oxidant_oxygen = oxygen_in_oxidant(problem)};
  const bool makes_monoxide = problem.combustion.model == CombustionModel::equilibrium_pdf;
  constexpr double trace = 1e-6;  // of the CO2
  const Known known{.carbon_monoxide = makes_monoxide || all.species[physics::CO] > trace * all.species[physics::CO2],
                    .nitric_oxide = std::ranges::any_of(outlets.front()->mass_fractions,
                                                        [](const auto& fraction) { return fraction.first == "NO"; }),
                    .sulphur_dioxide = all.species[physics::SO2] > 0.0};
  if (makes_monoxide) {
    report.notes.emplace_back("CO is that of equilibrium at the outlet; gas that was quenched holds more");
  } else {
    report.notes.emplace_back(known.carbon_monoxide
                                  ? "CO is only what is left of the fuel's own: this combustion model makes none"
                                  : "CO is not predicted: this combustion model makes none, but equilibrium-pdf does");
  }
  if (!known.nitric_oxide) report.notes.emplace_back("NO is not predicted: set models.nox to thermal");
  for (const BoundaryResult* outlet : outlets) {
    Moles moles;
    moles.add(*outlet);
    report.outlets.push_back(analyse(outlet->name, moles, known, report));
  }
  report.total = analyse("", all, known, report);
  constexpr double rich = 1e-3;  // of O2 in the dry gas
  if (known.nitric_oxide && report.total.oxygen < rich) {
    report.notes.emplace_back("the flue gas has next to no oxygen, and NO is too high: fuel would reduce much of it");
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
