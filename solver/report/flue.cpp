#include "solver/report/flue.hpp"

#include <algorithm>

#include "physics/gas/species_data.hpp"

namespace kilnflow::solver {
namespace {

constexpr double normal_molar_volume =
    physics::molar_gas_constant * physics::normal_temperature / physics::normal_pressure;
constexpr double oxygen_in_air = 0.21;  // as permits take it
constexpr double nearly_air = 0.205;    // beyond this the referred figures are mostly the error of the oxygen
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

/// The pollutants of which the case's models can tell.
struct Known {
  bool carbon_monoxide = false;
  bool nitric_oxide = false;
  bool sulphur_dioxide = false;
};

FlueGas analyse(const std::string& outlet, const Moles& moles, const Known& known, double reference_oxygen) {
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
    if (!(gas.oxygen < nearly_air)) return;
    const double referred = emission.fraction * (oxygen_in_air - reference_oxygen) / (oxygen_in_air - gas.oxygen);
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

  FlueReport report{.reference_oxygen = problem.flue.reference_oxygen};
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
    report.outlets.push_back(analyse(outlet->name, moles, known, report.reference_oxygen));
  }
  report.total = analyse("", all, known, report.reference_oxygen);
  constexpr double rich = 1e-3;  // of O2 in the dry gas
  if (known.nitric_oxide && report.total.oxygen < rich) {
    report.notes.emplace_back("the flue gas has next to no oxygen, and NO is too high: fuel would reduce much of it");
  }
  if (!known.carbon_monoxide && !known.nitric_oxide && !known.sulphur_dioxide) return report;
  if (std::ranges::any_of(report.outlets, [](const FlueGas& gas) { return gas.oxygen >= nearly_air; })) {
    report.notes.emplace_back("gas with 20.5 % O2 or more cannot be referred to the reference");
  }
  return report;
}

}  // namespace kilnflow::solver
