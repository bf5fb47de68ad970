#include "solver/run/analytical_flame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <numbers>

#include "physics/fuels/fuel.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/units/stream.hpp"
#include "solver/domain/mesh_design.hpp"
#include "solver/model/profiles.hpp"
#include "solver/run/analytical_burner.hpp"

namespace kilnflow::solver {
namespace {

using physics::FlameSection;
using physics::Table;

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
constexpr double turn = 2.0 * std::numbers::pi;

const std::vector<double>& column(const Solution& solution, std::string_view name) {
  for (const Quantity& quantity : solution.axial) {
    if (quantity.name == name) return quantity.values;
  }
  throw std::logic_error(fmt::format("the profiles lack {}", name));
}

/// The marched flame, and how it lies in the domain.
struct Flame {
  const Case& problem;
  Burner burner;
  physics::ConfinedFlame marched;

  [[nodiscard]] Table profile(double FlameSection::*member) const {
    std::vector<Table::Point> points;
    points.reserve(marched.sections.size());
    for (const FlameSection& section : marched.sections) points.emplace_back(section.x, section.*member);
    return Table(std::move(points));
  }
  /// A staircase. Where the wall has no temperature, the gas's stands in.
  [[nodiscard]] Table wall_temperature() const {
    std::vector<Table::Point> points;
    for (std::size_t step = 1; step < marched.sections.size(); ++step) {
      const FlameSection& end = marched.sections[step];
      const double temperature = end.wall.temperature.value_or(end.mean_temperature);
      points.emplace_back(marched.sections[step - 1].x, temperature);
      points.emplace_back(end.x, temperature);
    }
    return Table(std::move(points));
  }
  [[nodiscard]] double highest(double FlameSection::*member) const {
    return std::ranges::max(marched.sections, {}, member).*member;
  }
};

Flame find_flame(const Case& problem, const std::vector<double>& faces) {
  Flame flame{problem, find_burner(problem)};
  for (const double z : faces) flame.burner.jet.stops.push_back(flame.burner.from_nozzle(z));
  const physics::ConfinedFlame& marched = flame.marched = physics::march(flame.burner.jet);
  if (marched.recirculates) {
    throw NotAnalytical(
        fmt::format("the jet has taken in all the air {:.3g} m from the nozzle but meets the wall only at {:.3g} m, so "
                    "the products recirculate",
                    marched.jet_length.value_or(0.0), marched.wall_reached));
  }
  return flame;
}

std::vector<std::string> cautions(const Flame& flame) {
  const physics::ConfinedJet& jet = flame.burner.jet;
  std::vector<std::string> texts = flame.burner.cautions;
  if (flame.marched.length > jet.length) {
    texts.push_back(fmt::format("the analytical flame is longer than the domain: about {:.3g} m from the nozzle",
                                flame.marched.length));
  }
  if (flame.marched.length < 30.0 * jet.nozzle_diameter) {
    texts.emplace_back("the analytical flame is under 30 nozzle diameters long, where a jet is hardly similar yet");
  }
  if (flame.highest(&FlameSection::front_radius) > jet.radius) {
    texts.emplace_back(
        "the analytical flame's front reaches the wall, which slows the mixing more than the model knows");
  }
  double unmet = 0.0;
  const std::vector<FlameSection>& sections = flame.marched.sections;
  for (std::size_t step = 1; step < sections.size(); ++step) {
    if (!sections[step].wall.temperature) unmet += sections[step].x - sections[step - 1].x;
  }
  if (unmet > 0.0) {
    texts.push_back(
        fmt::format("over {:.3g} m the analytical flame cannot radiate the wall's heat flux; there all the "
                    "gas gives it alike, and T_wall is the gas's",
                    unmet));
  }
  return texts;
}

std::vector<Quantity> profiles(const Flame& flame, const std::vector<double>& faces) {
  const Burner& burner = flame.burner;
  const physics::ConfinedJet& jet = burner.jet;
  std::vector<Quantity> columns;
  const auto add = [&](const char* name, const char* units, const std::function<double(double, double)>& of_layer) {
    Quantity& quantity = columns.emplace_back(Quantity{name, units});
    for (std::size_t face = 1; face < faces.size(); ++face)
      quantity.values.push_back(of_layer(faces[face - 1], faces[face]));
  };
  // Behind the nozzle all is as at the nozzle, but for what is given here.
  const auto add_profile = [&](const char* name, const char* units, double FlameSection::*member,
                               std::optional<double> behind = {}, double most = HUGE_VAL) {
    add(name, units, [&, table = flame.profile(member)](double from, double to) {
      const double x = burner.from_nozzle(0.5 * (from + to));
      return x < 0.0 && behind ? *behind : std::min(table(x), most);
    });
  };
  add("z", "m", [](double from, double to) { return 0.5 * (from + to); });
  add_profile("u_axis", "m/s", &FlameSection::axis_speed);
  for (double& speed : columns.back().values) speed *= burner.reversed ? -1.0 : 1.0;
  add_profile("T_mean", "K", &FlameSection::mean_temperature, jet.air.temperature);
  add_profile("f_axis", "1", &FlameSection::axis_mixture_fraction);
  add_profile("unburnt", "1", &FlameSection::unburnt);
  add("T_wall", "K", [&, table = flame.wall_temperature()](double from, double to) {
    const Wall* wall = shell_at(flame.problem, 0.5 * (from + to));
    const auto* fixed = wall != nullptr ? std::get_if<WallTemperature>(&wall->thermal) : nullptr;
    if (fixed != nullptr) return fixed->along_z.mean(from, to);
    const double one = burner.from_nozzle(from);
    const double other = burner.from_nozzle(to);
    return one + other < 0.0 ? jet.air.temperature : table.mean(std::min(one, other), std::max(one, other));
  });
  add("q_wall", "W/m2", [&, heat = flame.profile(&FlameSection::wall_heat)](double from, double to) {
    const double one = burner.from_nozzle(from);
    const double other = burner.from_nozzle(to);
    return (heat(other) - heat(one)) / ((other - one) * turn * jet.radius) + 0.0;
  });
  add_profile("T_jet", "K", &FlameSection::jet_temperature);
  add_profile("r_jet", "m", &FlameSection::jet_radius, 0.0);
  add_profile("r_front", "m", &FlameSection::front_radius, 0.0, jet.radius);
  add_profile("entrained", "1", &FlameSection::entrained);
  for (double& share : columns.back().values) share *= jet.fuel.mass_flow / jet.air.mass_flow;
  return columns;
}

double sensible_heat(const physics::Stream& stream) {
  const physics::Thermo gas = physics::Thermo::of(stream.composition);
  return stream.mass_flow * (gas.enthalpy(stream.temperature) - gas.enthalpy(physics::reference_temperature));
}

/// A flow into the domain is negative.
void describe_stream(const physics::Stream& stream, BoundaryResult& result) {
  result.mass_flow = stream.mass_flow;
  result.temperature = stream.temperature;
  result.heat_sensible = sensible_heat(stream);
  result.heat_chemical = stream.mass_flow * physics::lower_heating_value(stream.composition);
  for (std::size_t species = 0; species < physics::species_count; ++species) {
    if (stream.composition[species] < 1e-12) continue;
    result.mass_fractions.emplace_back(physics::species_name(species), stream.composition[species]);
  }
}

/// All solid and liquid fuel comes through one inlet.
void describe_carried(const Case& problem, BoundaryResult& result) {
  for (const physics::ProcessStream& fuel : problem.fuel_streams()) {
    result.carried.mass_flow -= fuel.mass_flow;
    result.heat_sensible -= fuel.sensible_heat();
    result.heat_chemical -= fuel.chemical_heat();
  }
}

void describe_wall(const Flame& flame, const Boundary& boundary, const Solution& solution, BoundaryResult& result) {
  const auto* lining = std::get_if<physics::Lining>(&std::get<Wall>(boundary.condition).thermal);
  const std::vector<double>& faces = solution.fields.z;
  double length = 0.0;
  double mean = 0.0;
  double hottest = 0.0;
  for (std::size_t layer = 0; layer + 1 < faces.size(); ++layer) {
    if (!boundary.z.contains(column(solution, "z")[layer])) continue;
    const double width = faces[layer + 1] - faces[layer];
    const double temperature = column(solution, "T_wall")[layer];
    result.heat_radiative += column(solution, "q_wall")[layer] * turn * flame.problem.domain.radius * width;
    length += width;
    mean += width * temperature;
    hottest = std::max(hottest, temperature);
  }
  result.temperature = mean / length;
  if (lining != nullptr) {
    result.shell_temperature = lining->loss(hottest, 1.0 / flame.problem.domain.radius).shell_temperature;
  }
}

/// Several outlets share the gas by their areas.
std::vector<BoundaryResult> boundaries(const Flame& flame, const Solution& solution, bool with_areas) {
  const Case& problem = flame.problem;
  const FlameSection& last = flame.marched.sections.back();
  const auto area = [&](const Boundary& boundary) {
    return with_areas && boundary.side != Side::all ? problem.area(boundary) : unknown;
  };
  const auto weight = [&](const Boundary& boundary) { return with_areas ? area(boundary) : 1.0; };
  double all_outlets = 0.0;
  for (const Boundary& boundary : problem.boundaries) {
    if (std::holds_alternative<Outlet>(boundary.condition)) all_outlets += weight(boundary);
  }
  std::vector<BoundaryResult> results;
  for (const Boundary& boundary : problem.boundaries) {
    BoundaryResult& result = results.emplace_back(BoundaryResult{.name = boundary.name,
                                                                 .area = area(boundary),
                                                                 .momentum_flow = unknown,
                                                                 .angular_momentum_flow = unknown,
                                                                 .pressure = unknown});
    if (const auto* inlet = std::get_if<Inlet>(&boundary.condition)) {
      result.kind = BoundaryKind::inlet;
      describe_stream({-inlet->stream.mass_flow, inlet->stream.temperature, inlet->stream.composition}, result);
      if (!inlet->carries.empty()) describe_carried(problem, result);
    } else if (std::holds_alternative<Outlet>(boundary.condition)) {
      result.kind = BoundaryKind::outlet;
      const double share = weight(boundary) / all_outlets;
      const double flow = flame.burner.jet.fuel.mass_flow + flame.burner.jet.air.mass_flow;
      describe_stream({share * flow, last.mean_temperature, flame.marched.exhaust}, result);
      const physics::ConfinedJet& jet = flame.burner.jet;
      result.heat_chemical += share * (last.dissociation + last.unburnt * jet.fuel.mass_flow * jet.carried_heat);
      for (const Carried& carried : problem.carried()) {
        result.carried.mass_flow += share * carried.mass_flow * carried.fuel->ash;
      }
    } else if (std::holds_alternative<Slip>(boundary.condition)) {
      result.kind = BoundaryKind::slip;
    } else if (boundary.solid < 0 && boundary.side == Side::r_max && !boundary.theta.is_narrowed()) {
      describe_wall(flame, boundary, solution, result);
    }
  }
  return results;
}

Balance balance_of(const Solution& solution, double firing_rate) {
  double mass = 0.0;
  double inflow = 0.0;
  double heat = 0.0;
  for (const BoundaryResult& boundary : solution.boundaries) {
    mass += boundary.mass_flow + boundary.carried.mass_flow;
    inflow += std::max(-boundary.mass_flow, 0.0);
    heat += boundary.heat_sensible + boundary.heat_chemical + boundary.heat_radiative;
  }
  return {.mass = std::abs(mass) / inflow, .energy = std::abs(heat) / firing_rate};
}

/// Where the unburnt share first falls to a level.
std::optional<double> burnt_down_to(double level, const Burner& burner, const Solution& solution) {
  const std::vector<double>& z = column(solution, "z");
  const std::vector<double>& unburnt = column(solution, "unburnt");
  Table::Point last{0.0, 1.0};
  for (std::size_t count = 0; count < z.size(); ++count) {
    const std::size_t layer = burner.reversed ? z.size() - 1 - count : count;
    const Table::Point next{burner.along(z[layer]), unburnt[layer]};
    if (next.second <= level) {
      return std::lerp(last.first, next.first, (last.second - level) / (last.second - next.second));
    }
    last = next;
  }
  return std::nullopt;
}

FlameFigures figures_of(const Burner& burner, const Solution& solution) {
  FlameFigures figures{.half_burnt = burnt_down_to(0.5, burner, solution),
                       .nearly_burnt = burnt_down_to(0.05, burner, solution),
                       .length = solution.flame ? solution.flame->length : std::nullopt,
                       .highest_mean_temperature = std::ranges::max(column(solution, "T_mean"))};
  double outflow = 0.0;
  for (const BoundaryResult& boundary : solution.boundaries) {
    if (boundary.kind == BoundaryKind::wall) figures.wall_heat += boundary.heat_convective + boundary.heat_radiative;
    if (boundary.kind != BoundaryKind::outlet || boundary.mass_flow <= 0.0) continue;
    outflow += boundary.mass_flow;
    figures.exit_temperature += boundary.mass_flow * boundary.temperature.value_or(unknown);
  }
  figures.exit_temperature /= outflow;
  return figures;
}

Solution solution_of(const Flame& flame, const std::vector<double>& faces, bool with_areas) {
  const Burner& burner = flame.burner;
  const physics::ConfinedJet& jet = burner.jet;
  Solution solution{.status = Status::converged, .cells = std::ssize(faces) - 1, .has_heat = true};
  solution.fields = {.z = faces, .r = {0.0, jet.radius}, .theta = {0.0, turn}};
  solution.axial = profiles(flame, faces);
  solution.boundaries = boundaries(flame, solution, with_areas);
  const FlameResult result{
      .peak_temperature = flame.highest(&FlameSection::jet_temperature),
      .length = flame.marched.length <= jet.length ? std::optional(burner.nozzle + flame.marched.length) : std::nullopt,
      .firing_rate = firing_of(flame.problem).rate,
      .unburnt = flame.marched.sections.back().unburnt};
  solution.flame = result;
  solution.balance = balance_of(solution, result.firing_rate);
  const std::optional<double>& jet_length = flame.marched.jet_length;
  solution.analytical = {.cautions = cautions(flame),
                         .figures = figures_of(burner, solution),
                         .peak_temperature = result.peak_temperature,
                         .nozzle_position = burner.nozzle,
                         .nozzle_diameter = jet.nozzle_diameter,
                         .nozzle_speed = jet.nozzle_speed(),
                         .air_demand = jet.air_demand(),
                         .air_ratio = jet.air_ratio(),
                         .pole_distance = flame.marched.pole,
                         .jet_section_end = jet_length ? std::optional(burner.nozzle + *jet_length) : std::nullopt};
  return solution;
}

/// Behind the nozzle there is no flame to compare.
double largest_difference(const Burner& burner, const Solution& field, const Solution& analytical, const char* name) {
  const std::vector<double>& z = column(field, "z");
  double largest = 0.0;
  for (std::size_t layer = 0; layer < z.size(); ++layer) {
    const double difference = column(field, name)[layer] - column(analytical, name)[layer];
    if (burner.from_nozzle(z[layer]) > 0.0 && std::abs(difference) > std::abs(largest)) largest = difference;
  }
  return largest;
}

}  // namespace

Solution solve_analytically(const Case& problem) {
  const auto start = std::chrono::steady_clock::now();
  try {
    if (!problem.has_domain()) throw NotAnalytical("the case has no domain");
    const std::vector<double> faces = design_mesh(problem).faces[mesh::along_z];
    Solution solution = solution_of(find_flame(problem, faces), faces, true);
    solution.flame->adiabatic_temperature = problem.adiabatic_temperature();
    solution.warnings = solution.analytical->cautions;
    solution.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return solution;
  } catch (const std::domain_error& objection) {
    return {.analytical = AnalyticalResult{.objection = objection.what()}};
  }
}

void compare_with_analytical(const Case& problem, Solution& solution) {
  if (!solution.flame) return;
  try {
    const Flame flame = find_flame(problem, solution.fields.z);
    const Solution analytical = solution_of(flame, solution.fields.z, false);
    solution.analytical = analytical.analytical;
    solution.analytical->comparison = {
        .field = figures_of(flame.burner, solution),
        .unburnt_difference = largest_difference(flame.burner, solution, analytical, "unburnt"),
        .temperature_difference = largest_difference(flame.burner, solution, analytical, "T_mean")};
    for (const Quantity& quantity : analytical.axial) {
      if (quantity.name != "z")
        solution.axial.push_back({quantity.name + "_analytical", quantity.units, quantity.values});
    }
  } catch (const std::domain_error& objection) {
    solution.analytical = {.objection = objection.what()};
  }
}

}  // namespace kilnflow::solver
