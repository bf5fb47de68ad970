#include "io/api/case_overview.hpp"

#include <fmt/format.h>

#include <cctype>
#include <cmath>
#include <numbers>

#include "io/text/figures.hpp"
#include "physics/combustion/equilibrium.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/units/fuel_streams.hpp"
#include "solver/model/model.hpp"

namespace kilnflow::io {
namespace {

double normal_cubic_metres_per_hour(const physics::Stream& stream) {
  const auto gas = physics::Thermo::of(stream.composition);
  return 3600.0 * stream.mass_flow / gas.density(physics::normal_temperature, physics::normal_pressure);
}

std::string inlet_table(const solver::Case& problem) {
  std::vector<Row> rows{{"Inlet", "kg/s"}};
  if (!problem.fluid) rows[0].emplace_back("Nm3/h");
  rows[0].emplace_back("m/s");
  if (problem.has_heat()) rows[0].insert(rows[0].end(), {"K", "degC"});

  for (const solver::Boundary& boundary : problem.boundaries) {
    const auto* inlet = std::get_if<solver::Inlet>(&boundary.condition);
    if (!inlet) continue;
    const physics::Stream& stream = inlet->stream;
    Row& row = rows.emplace_back(
        Row{"  " + boundary.name + (inlet->still_gas ? " (by pressure; a guess)" : ""), significant(stream.mass_flow)});
    if (!problem.fluid) row.push_back(significant(normal_cubic_metres_per_hour(stream)));
    row.push_back(significant(stream.mass_flow / (problem.density(stream) * problem.area(boundary))));
    if (problem.has_heat()) {
      row.push_back(fixed(stream.temperature, 1));
      row.push_back(fixed(stream.temperature - physics::normal_temperature, 1));
    }
  }
  return rows.size() > 1 ? table(rows) : "No inlets.\n";
}

void add_firing(std::vector<Row>& rows, const solver::Case& problem) {
  const std::vector<physics::Stream> streams = problem.inlet_streams();
  if (problem.fluid || streams.empty()) return;
  physics::Stream feed = physics::mixed(streams);
  double firing_rate = feed.mass_flow * physics::lower_heating_value(feed.composition);
  for (const physics::ProcessStream& fuel : problem.fuel_streams()) {
    feed = physics::premixed(fuel, feed);
    firing_rate += fuel.chemical_heat();
  }
  const double demand = physics::oxygen_demand(feed.composition);
  if (demand <= 0.0) return;

  // The char's gas has taken some of the oxygen already.
  double taken = 0.0;
  for (const physics::ProcessStream& fuel : problem.fuel_streams()) {
    taken -= fuel.mass_flow * fuel.composition[physics::O2] / feed.mass_flow;
  }
  const double air_ratio = (feed.composition[physics::O2] + taken) / (demand + taken);
  rows.push_back({"Firing rate", with_prefix(firing_rate, "W") + ", by the lower heating value"});
  rows.push_back({"Excess air", fmt::format("{} % (air ratio {:.3f})", fixed(100.0 * (air_ratio - 1.0), 1), air_ratio) +
                                    (problem.has_pressure_inlets() ? ", by the guessed flows" : "")});
  rows.push_back(
      {"Adiabatic temperature", temperature_text(problem.adiabatic_temperature()) + " for the hottest mixture"});
  const double mixed = problem.combustion.model == solver::CombustionModel::equilibrium_pdf
                           ? physics::equilibrium_flame(feed, problem.gas_pressure()).temperature
                           : std::fmin(physics::burnt(feed).temperature, physics::Thermo::highest_usable);
  rows.push_back({"", temperature_text(mixed) + " for all inlets mixed"});
}

void add_models(std::vector<Row>& rows, std::span<const ModelChoice> models) {
  for (const ModelChoice& choice : models) {
    std::string title = choice.key;
    title.front() = static_cast<char>(std::toupper(title.front()));
    rows.push_back({title, choice.details});
    if (!choice.reason.empty()) rows.push_back({"", "by default, since " + choice.reason});
  }
}

double in_degrees(double angle) { return angle * 180.0 / std::numbers::pi; }

std::string rotation_text(double rotation) { return fmt::format("{:.4g} rpm", rotation * 30.0 / std::numbers::pi); }

std::string shape_text(const solver::Ring& ring) {
  std::string text = fmt::format("ring, r {:g} to {:g} m", ring.inner[0], ring.outer[0]);
  if (ring.inner[0] != ring.inner[1] || ring.outer[0] != ring.outer[1]) {
    text += fmt::format(" ending at {:g} to {:g} m", ring.inner[1], ring.outer[1]);
  }
  if (ring.centre.r > 0.0)
    text += fmt::format(" around {:g} m at {:g} deg", ring.centre.r, in_degrees(ring.centre.theta));
  if (ring.theta.is_narrowed()) {
    text += fmt::format(", theta {:g} to {:g} deg", in_degrees(ring.theta.from), in_degrees(ring.theta.to));
  }
  return text;
}

std::string shape_text(const solver::Bed& bed) {
  return fmt::format("bed, {:g} % full, tilted {:g} deg", 100.0 * bed.fill, in_degrees(bed.tilt));
}

std::vector<Row> geometry_rows(const solver::Case& problem) {
  std::vector<Row> rows;
  const solver::Domain& domain = problem.domain;
  const double copies = std::round(2.0 * std::numbers::pi / problem.mesh.sector);
  if (copies > 1.0) rows.push_back({"Sector", fmt::format("{:g} deg, repeated {:g} times", 360.0 / copies, copies)});
  if (domain.rotation != 0.0) rows.push_back({"Rotation", rotation_text(domain.rotation)});
  if (domain.gravity != 0.0) {
    rows.push_back({"Gravity", fmt::format("{:g} m/s2, slope {:.4g} deg", domain.gravity, in_degrees(domain.slope))});
  }
  for (const solver::Solid& solid : problem.solids) {
    const std::string shape = std::visit([](const auto& body) { return shape_text(body); }, solid.shape);
    const std::string turning = solid.rotation != 0.0 ? ", " + rotation_text(solid.rotation) : "";
    rows.push_back(
        {"Solid " + solid.name, fmt::format("{}, z {:g} to {:g} m{}", shape, solid.z.from, solid.z.to, turning)});
  }
  return rows;
}

}  // namespace

std::string set_up_text(const CaseFile& file) {
  std::vector<Row> rows;
  add_models(rows, file.models);
  for (Row& row : geometry_rows(file.problem.value())) rows.push_back(std::move(row));
  return table(rows, 2);
}

std::string mesh_text(const solver::Preview& preview) {
  const long cells = static_cast<long>(preview.cells_z) * preview.cells_r * preview.cells_theta;
  const std::string around = preview.cells_theta > 1 ? fmt::format(", {} along theta", preview.cells_theta) : "";
  return fmt::format("{} ({} along z, {} along r{})", counted(cells, "cell"), preview.cells_z, preview.cells_r, around);
}

std::string case_overview(const CaseFile& file, const solver::Preview& preview) {
  const solver::Case& problem = file.problem.value();
  std::vector<Row> rows;
  add_firing(rows, problem);
  add_models(rows, file.models);
  for (const auto& model : problem.further_models) {
    if (const auto [label, text] = model->description(); !label.empty()) rows.push_back({label, text});
  }
  for (Row& row : geometry_rows(problem)) rows.push_back(std::move(row));
  rows.push_back({"Mesh", mesh_text(preview)});
  rows.push_back({"Memory", fmt::format("about {}, besides the program's own", with_prefix(preview.bytes, "B"))});
  return inlet_table(problem) + '\n' + table(rows, 2);
}

}  // namespace kilnflow::io
