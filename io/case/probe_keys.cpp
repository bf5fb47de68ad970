#include "io/case/probe_keys.hpp"

#include "io/case/measured_quantities.hpp"
#include "io/case/placement.hpp"
#include "io/schema/limits.hpp"
#include "io/text/text.hpp"
#include "solver/domain/placement.hpp"
#include "solver/run/probes.hpp"

namespace kilnflow::io::input {
namespace {

/// Of all probes together, so that the resolved case, which holds them inline, is small enough to read back.
constexpr std::size_t most_measurements = 5000;

Node write_measurements(const std::vector<solver::Measurements>& all) {
  Node map{.kind = Node::Kind::map};
  for (const auto& [name, positions, values] : all) {
    const Dimension dimension = find_measured_name(name).value().dimension;
    Node& rows = map.add(name, {.kind = Node::Kind::list});
    for (std::size_t row = 0; row < values.size(); ++row) {
      Node value = scalar_node(write_quantity(values[row], dimension));
      if (!positions.empty())
        value = {.kind = Node::Kind::list, .children = {scalar_node(write_quantity(positions[row], length)), value}};
      rows.children.push_back(std::move(value));
    }
  }
  return map;
}

Form<std::vector<solver::Measurements>> measurements_form() {
  return {{.description = "name of a CSV file, or {quantity: values}"},
          [](const Node&, std::vector<solver::Measurements>&, Diagnostics&) { return true; },
          write_measurements};
}

bool check_probe_name(const Named<ProbeEntry>& named, const CaseEntry& entry, Diagnostics& diagnostics) {
  const auto shares_file = [&](const Named<UnitEntry>& unit) {
    return ("probe-" + lower_case(named.name)).starts_with(lower_case(unit.name) + '-');
  };
  std::string fault;
  if (named.name.empty() || named.name.find_first_of("./\\") != nowhere) {
    fault = "a probe's name is a part of those of its results and its file; give one without dots and slashes";
  } else if (named.name.size() > longest_unit_name) {
    fault = fmt::format("a probe's name is a part of that of its file; shorten it to {} bytes", longest_unit_name);
  } else if (const auto unit = std::ranges::find_if(entry.units.value, shares_file); unit != entry.units.value.end()) {
    fault = fmt::format("its file could replace one of the unit {}; rename that unit", in_quotes(unit->name));
  }
  if (!fault.empty()) diagnostics.key_error(*named.node, fault);
  return fault.empty();
}

bool check_probe_coordinate(Given<double>& position, Axis axis, Diagnostics& diagnostics) {
  if (!position.given()) return true;
  position.value = axis.snap(position.value);
  if (position.value <= axis.size()) return true;
  if (check_metres(*position.node, position.value, axis.size(), diagnostics))
    diagnostics.error(*position.node,
                      fmt::format("this lies beyond {}; move the probe into the domain", axis.extent()));
  return false;
}

std::optional<solver::Probe> place_probe(Named<ProbeEntry>& named, const solver::Problem& problem,
                                         Diagnostics& diagnostics) {
  ProbeEntry& stated = named.value;
  if (!stated.z.given() && !stated.r.given()) {
    diagnostics.error(*named.node,
                      "a probe needs a place; give z and r for a point, z alone for a traverse along the radius, or r "
                      "alone for one along the axis");
    return std::nullopt;
  }
  const bool has_z = check_probe_coordinate(stated.z, {"z", "length", problem.domain.length}, diagnostics);
  if (!check_probe_coordinate(stated.r, {"r", "radius", problem.domain.radius}, diagnostics) || !has_z)
    return std::nullopt;
  solver::Probe probe{.name = named.name, .theta = stated.theta};
  if (stated.z.given()) probe.z = stated.z.value;
  if (stated.r.given()) probe.r = stated.r.value;
  const int solid = probe.is_point() ? solver::solid_around(problem, {stated.z.value, stated.r.value, probe.theta})
                                     : solver::Placement::none;
  if (solid == solver::Placement::none) return probe;
  if (solid == solver::Slant::shell) {
    diagnostics.error(*named.node,
                      fmt::format("the domain's radius is only {:.6g} m there; move this point into the gas",
                                  problem.domain.radius_at(stated.z.value)));
    return std::nullopt;
  }
  diagnostics.error(*named.node, fmt::format("this point lies within the solid {}; move it into the gas",
                                             in_quotes(problem.solids[solid].name)));
  return std::nullopt;
}

}  // namespace

Form<ProbeEntry> probe_form() {
  const auto position = quantity(length, not_negative);
  return section<ProbeEntry>({
      key("z", &ProbeEntry::z, position, "Without it, the probe is a traverse along the axis")
          .by_default("all of the length"),
      key("r", &ProbeEntry::r, position, "Without it, the probe is a traverse along the radius")
          .by_default("all of the radius"),
      key("theta", &ProbeEntry::theta, bearing(), "Around the axis; 90 deg is up"),
      key("measured", &ProbeEntry::measured, measurements_form(), "Measurements with which to compare the result")
          .by_default("none"),
  });
}

std::vector<solver::Probe> resolve_probes(CaseEntry& entry, const solver::Problem& problem, Diagnostics& diagnostics) {
  std::vector<solver::Probe> probes;
  std::size_t count = 0;
  for (Named<ProbeEntry>& named : entry.probes.value) {
    std::optional<solver::Probe> probe = place_probe(named, problem, diagnostics);
    if (!check_probe_name(named, entry, diagnostics) || !probe) continue;
    if (auto& measured = named.value.measured; measured.given()) {
      measured.value = resolve_measurements(*measured.node, *probe, problem.domain, entry.files, diagnostics);
      probe->measured = measured.value;
      for (const solver::Measurements& series : measured.value) count += series.values.size();
      if (count > most_measurements) {
        diagnostics.error(*measured.node, fmt::format("the probes have more than {} measurements in all; thin them out",
                                                      most_measurements));
        break;
      }
    }
    probes.push_back(std::move(*probe));
  }
  return probes;
}

}  // namespace kilnflow::io::input
