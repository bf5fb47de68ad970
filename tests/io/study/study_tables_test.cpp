#include "io/study/study_tables.hpp"

#include "io/formats/csv_tables.hpp"
#include "tests/io/study/sample_study.hpp"

namespace kilnflow::io {
namespace {

TEST(TextCell, IsNeverAFormulaNorTwoCells) {
  EXPECT_EQ(text_cell("plain words"), "plain words");
  for (const std::string formula : {"=1+1", "+1", "-A1", "@SUM(A1)"}) EXPECT_EQ(text_cell(formula), '\'' + formula);
  EXPECT_EQ(text_cell(" =1"), " '=1");
  EXPECT_EQ(text_cell("a;=1"), "\"a;'=1\"");
  EXPECT_EQ(text_cell("a, \"b\""), "\"a, \"\"b\"\"\"");
  EXPECT_EQ(text_cell("\t=1\r\n=2").find_first_of("\t\r\n"), std::string::npos);
}

/// Converged rows whose one result is 5 plus the squared size of the cells along z, times `factor`.
void add_meshes(StudyResults& results, double factor, const std::vector<std::array<double, 3>>& meshes) {
  results.columns = {"flame.length"};
  for (const std::array<double, 3>& mesh : meshes) {
    results.rows.push_back(
        {.status = CaseStatus::converged, .mesh = mesh, .figures = {5.0 + factor / (mesh[0] * mesh[0])}});
  }
}

TEST_F(SampleStudy, MeshesAreComparedWithinEachSettingOfTheOtherKeys) {
  const Study meshes = study("vary: {domain.length: [10, 20], mesh.refine: [1, 4, 2]}");
  StudyResults results;
  for (const double factor : {100.0, -300.0}) add_meshes(results, factor, {{20, 10, 8}, {80, 40, 8}, {40, 20, 8}});
  const std::vector<MeshConvergence> found = mesh_convergence(meshes, results);
  ASSERT_EQ(found.size(), 2);
  EXPECT_EQ(found[1].cases, (std::array<std::size_t, 3>{4, 5, 3}));
  for (const MeshConvergence& one : found) {
    EXPECT_NEAR(one.estimate.order.value_or(0.0), 2.0, 1e-9);  // theta was not refined, and does not count
    EXPECT_NEAR(one.estimate.extrapolated.value_or(0.0), 5.0, 1e-9);
  }
  EXPECT_TRUE(results.warnings.empty());
}

TEST_F(SampleStudy, UnlikeMeshesGiveNoOrder) {
  StudyResults results;
  add_meshes(results, 1.0, {{20, 10, 1}, {40, 10, 1}, {40, 20, 1}});
  EXPECT_TRUE(mesh_convergence(study("vary: {mesh.refine: [1, 2, 3]}"), results).empty());
  EXPECT_NE(results.warnings.at(0).find("not refined alike"), std::string::npos);
}

TEST_F(SampleStudy, AnInputAndAResultOfOnePathHaveTwoColumns) {
  const StudyResults results{.columns = {"boundaries.air.temperature"}, .rows = {{.figures = {-2.5}}}};
  const std::string table = study_csv(study("vary: {boundaries.air.temperature: [-10 degC]}"), results);
  EXPECT_TRUE(table.starts_with("index,name,status,boundaries.air.temperature,boundaries.air.temperature (result),"));
  EXPECT_NE(table.find("\n0,,pending,263.15,-2.5,"), std::string::npos) << table;
}

}  // namespace
}  // namespace kilnflow::io
