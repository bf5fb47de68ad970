#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

TEST(Overrides, ReachIntoListsAndCreateMaps) {
  const solver::Case problem = valid(project_file("cases/jet.yaml"), {"mesh.z.0.cells=50", "mesh.r[1].cells=010",
                                                                      "mesh.ranks.r=2", "solver.max-iterations=1e5"});
  EXPECT_EQ(problem.mesh.z[0].cells, 50);
  EXPECT_EQ(problem.mesh.r[1].cells, 10);
  EXPECT_EQ(problem.mesh.ranks_r, 2);
  EXPECT_EQ(problem.controls.max_iterations, 100000);
}

TEST(Overrides, RemoveKeys) {
  EXPECT_TRUE(valid(project_file("cases/jet.yaml"), {"mesh=null"}).mesh.z.empty());
  EXPECT_TRUE(
      std::holds_alternative<solver::Adiabatic>(wall(valid(flame, {"boundaries.lining.temperature=~"}), 2).thermal));
  EXPECT_TRUE(only(read(flame, {"boundaries.linning=null"}).warnings, "no such key"));
}

TEST(Overrides, ReplaceTheKeysThatTheyExclude) {
  const std::string lined =
      replaced(flame, "temperature: 1400 K", "layers: [{thickness: 1, conductivity: 2}], shell: {}");
  const solver::Case problem = valid(lined, {"boundaries.lining.temperature=900", "boundaries.air.temperature=500"});
  EXPECT_EQ(std::get<solver::WallTemperature>(wall(problem, 2).thermal).along_z(1.0), 900.0);
  EXPECT_EQ(inlet(problem, 1).stream.mass_flow, 2.0);
}

TEST(Overrides, SwitchModelsAndLeaveTheirOtherKeys) {
  const solver::Case problem =
      valid(project_file("cases/kiln-benchmark.yaml"),
            {"models.radiation.model=none", "models.turbulence.model=laminar", "models.combustion.model=flame-sheet"});
  EXPECT_EQ(problem.radiation.model, solver::RadiationModel::none);
  EXPECT_EQ(problem.turbulence.model, solver::TurbulenceModel::laminar);
  const solver::Case shortened =
      valid(std::string(closed) + "models: {radiation: p1}", {"models.radiation.absorption=3"});
  EXPECT_EQ(shortened.radiation.model, solver::RadiationModel::p1);
  EXPECT_EQ(shortened.radiation.absorption, 3.0);
}

TEST(Overrides, DoNotLeakThroughAliases) {
  const std::string text = replaced(replaced(flame, "300 K", "300 K, turbulence: &calm {intensity: 2 %}"), "800 K",
                                    "800 K, turbulence: *calm");
  const solver::Case problem = valid(text, {"boundaries.fuel.turbulence.intensity=0.1"});
  EXPECT_EQ(inlet(problem, 0).turbulence_intensity, 0.1);
  EXPECT_EQ(inlet(problem, 1).turbulence_intensity, 0.02);
}

TEST(Overrides, WarnOfAnAliasLeftBehind) {
  const std::string text = replaced(replaced(flame, "300 K", "&cold 300 K"), "800 K", "*cold");
  EXPECT_TRUE(only(read(text, {"boundaries.fuel.temperature=350"}).warnings, "set boundaries.air.temperature too"));
  EXPECT_TRUE(read(text, {"boundaries.air.temperature=350"}).warnings.empty());
  EXPECT_TRUE(read(text, {"boundaries.fuel.temperature=350", "boundaries.air.temperature=350"}).warnings.empty());
}

TEST(Overrides, AreThePlaceOfTheirErrors) {
  const std::vector<std::pair<std::string, std::string>> rows{
      {"mesh.refine=0,5", "write 0.5"},     {"solver.tolerence=1e-5", "did you mean"},
      {"mesh.refine", "key.path=value"},    {"mesh..refine=1", "key.path=value"},
      {"mesh.z[0=1", "key.path=value"},     {"mesh.refine=", "value is missing"},
      {"mesh.z.4.cells=5", "no element"},   {"domain.length.value=3", "has no part"},
      {"mesh={refine: 2", "not valid YAML"}};
  for (const auto& [assignment, words] : rows) {
    const auto errors = read(project_file("cases/jet.yaml"), {assignment}).errors;
    EXPECT_TRUE(only(errors, words));
    EXPECT_TRUE(only(errors, "--set " + assignment + ": "));
  }
}

}  // namespace
}  // namespace kilnflow::io::samples
