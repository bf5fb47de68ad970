#include <fmt/ranges.h>

#include <cstdlib>

#include "io/case/json_schema.hpp"
#include "io/case/reference.hpp"
#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

std::string contents(const solver::Wall& side) {
  std::string text = fmt::format("{} {} {}", side.thermal.index(), side.emissivity, side.rotation);
  if (const auto* fixed = std::get_if<solver::WallTemperature>(&side.thermal))
    text += fmt::format("{}", fixed->along_z.points());
  if (const auto* flux = std::get_if<solver::WallHeatFlux>(&side.thermal))
    text += fmt::format("{}", flux->along_z.points());
  if (const auto* lining = std::get_if<physics::Lining>(&side.thermal)) {
    for (const physics::Layer& layer : lining->layers)
      text += fmt::format(" {} {}", layer.thickness, layer.conductivity.points());
    const auto& [ambient, emissivity, convection, wind, width, air] = lining->shell;
    text +=
        fmt::format(" {} {} {} {} {} {}", ambient, emissivity, convection.value_or(-1), wind.value_or(-1), width, air);
  }
  return text;
}

std::string contents(const solver::InletProfile& profile) {
  const physics::Table absent(-1.0);
  return fmt::format("{} {} {} {} {}", profile.normal.points(), profile.radial.points(), profile.swirl.points(),
                     profile.k.value_or(absent).points(), profile.epsilon.value_or(absent).points());
}

std::string contents(const solver::Solid& solid) {
  const std::string text = fmt::format("{} {} {} {} ", solid.name, solid.z.from, solid.z.to, solid.rotation);
  if (const auto* bed = std::get_if<solver::Bed>(&solid.shape))
    return text + fmt::format("{} {}", bed->fill, bed->tilt);
  const auto& [inner, outer, theta, centre] = std::get<solver::Ring>(solid.shape);
  return text + fmt::format("{} {} {} {} {} {}", inner, outer, theta.from, theta.to, centre.r, centre.theta);
}

/// Every member to its last bit, written without the reader's help.
std::string contents(const solver::Case& problem) {
  std::string text;
  const auto add = [&](const auto&... values) { text += (fmt::format("{} ", values) + ...) + "\n"; };
  add(problem.domain.length, problem.domain.radius, problem.domain.pressure);
  add(problem.domain.rotation, problem.domain.gravity, problem.domain.slope, problem.mesh.sector,
      problem.mesh.ranks_theta);
  for (const solver::Solid& solid : problem.solids) add(contents(solid));
  add(problem.mesh.theta_cells, problem.mesh.refine, problem.mesh.ranks_r, problem.mesh.z.size());
  for (const auto& segments : {problem.mesh.z, problem.mesh.r}) {
    for (const auto& [to, cells, stretch] : segments) add(to, cells, stretch);
  }
  if (const auto& fluid = problem.fluid) {
    add(fluid->density, fluid->viscosity, fluid->heat_capacity.value_or(-1), fluid->conductivity.value_or(-1));
  }
  add(problem.interior.composition, problem.interior.temperature, problem.interior.frozen);
  for (const auto& [name, side, body, z, r, theta, centre, condition] : problem.boundaries) {
    add(name, static_cast<int>(side), body, z.from, z.to, r.from, r.to, theta.from, theta.to, centre.r, centre.theta,
        condition.index());
    if (const auto* entry = std::get_if<solver::Inlet>(&condition)) {
      add(entry->stream.mass_flow, entry->stream.temperature, entry->stream.composition, entry->turbulence_intensity,
          entry->turbulence_length, entry->emissivity);
      add(entry->swirl_number, entry->vane_angle, entry->spread_angle, entry->tilt, entry->tilt_towards);
      if (entry->profile) add(contents(*entry->profile));
    }
    if (const auto* outlet = std::get_if<solver::Outlet>(&condition)) add(outlet->pressure, outlet->emissivity);
    if (const auto* solid = std::get_if<solver::Wall>(&condition)) add(contents(*solid));
  }
  add(static_cast<int>(problem.turbulence.model), static_cast<int>(problem.turbulence.wall), problem.turbulence.prandtl,
      problem.turbulence.schmidt, static_cast<int>(problem.combustion.model), problem.combustion.mixing_constant);
  add(static_cast<int>(problem.radiation.model), problem.radiation.absorption, problem.radiation.weighted_gases,
      problem.radiation.dust, problem.radiation.order, problem.radiation.wall_constant);
  add(problem.controls.max_iterations, problem.controls.tolerance, static_cast<int>(problem.controls.convection));
  return text;
}

TEST(Resolved, ReadsBackToTheSameCase) {
  const std::vector<std::pair<std::string, Overrides>> cases{
      {project_file("cases/kiln.yaml"), {}},
      {project_file("cases/jet.yaml"),
       {"mesh.refine=0.7", "mesh.ranks.r=2", "solver={tolerance: 1e-7, convection: power-law}"}},
      {project_file("cases/kiln-benchmark.yaml"),
       {"models.radiation={model: p1, absorption: wsgg, dust: 0.1, order: 4}"}},
      {project_file("cases/kiln-benchmark.yaml"), {"models.radiation.model=none", "models.turbulence.wall=trubaev"}},
      {replaced(replaced(flame, "fuel:", "'null':"), "exit:", "'Düse: \"#1\"':"),
       {"boundaries.lining.layers=[{thickness: 0.2, conductivity: [[20 degC, 1], [900 degC, 2]]}]"}},
      {pipe,
       {"fluid.heat-capacity=4180", "fluid.conductivity=0.6", "boundaries.feed.temperature=20 degC",
        "boundaries.tube={type: wall, side: r-max, heat-flux: [[0, 1], [1, 1], [1, -5], [2, 7]]}"}},
      {closed,
       {"interior={gas: H2O, frozen: true}", "models.radiation=p1", "boundaries.floor={type: slip, side: z-min}"}},
      {project_file("cases/kiln-3d.yaml"), {"domain.rotation=-2 rpm", "mesh.ranks.theta=2"}},
      {burner,
       {"mesh.theta.sector=120 deg",
        "solids.dam={type: ring, z: [7, 8], r: [1, 1], r-end: [0.6, 1], theta: [-10 deg, 50 deg]}",
        "boundaries.crest.side=z-max", "boundaries.tip.vane-angle=20 deg", "boundaries.tip.spread-angle=5 deg"}},
      {burner,
       {"solids.pipe.centre={r: 0.4, theta: 15 deg}", "boundaries.coat={type: wall, solid: pipe, side: r-max}",
        "boundaries.tip.velocity=null", "boundaries.tip.profile={r: [0, 0.3], u: [3, 1], w: [0, 1], k: [1, 2]}"}},
      {pipe, {"boundaries={}"}}};
  for (const auto& [text, overrides] : cases) {
    EXPECT_EQ(contents(valid(read(text, overrides).resolved)), contents(valid(text, overrides)));
  }
}

TEST(Resolved, IsInSiWithDefaultsWrittenOut) {
  const std::string resolved = read(replaced(flame, "exit:", "NO:")).resolved;
  for (const char* words :
       {"r: [0 m, 0.06 m]", "pressure: 101325 Pa", "model: equilibrium-pdf", "\"NO\":", "Ar: 0.01"}) {
    EXPECT_TRUE(only({resolved}, words));
  }
}

TEST(Reference, InTheManualIsCurrent) {
  const std::string manual = project_file("doc/reference/keys.md");
  const std::string current = manual.substr(0, manual.find("## Keys\n")) + case_reference();
  if (std::getenv("KILNFLOW_UPDATE_DOCS") != nullptr)
    std::ofstream(KILNFLOW_SOURCE_DIR "/doc/reference/keys.md") << current;
  EXPECT_EQ(project_file("doc/reference/keys.md"), current) << "run this test with KILNFLOW_UPDATE_DOCS=1";
}

TEST(Reference, TheSchemaIsCurrent) {
  if (std::getenv("KILNFLOW_UPDATE_DOCS") != nullptr)
    std::ofstream(KILNFLOW_SOURCE_DIR "/doc/case.schema.json") << case_schema();
  EXPECT_TRUE(project_file("doc/case.schema.json") == case_schema()) << "run this test with KILNFLOW_UPDATE_DOCS=1";
}

}  // namespace
}  // namespace kilnflow::io::samples
