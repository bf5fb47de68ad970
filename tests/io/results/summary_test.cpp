#include "io/results/summary.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "io/formats/csv_tables.hpp"
#include "tests/io/results/sample_solution.hpp"

namespace kilnflow::io {
namespace {

nlohmann::json summary_of(const solver::Solution& solution) {
  return nlohmann::json::parse(summary_json(solution, {.case_file = "kiln.yaml", .ranks = 3}));
}

TEST(Summary, HoldsTheRunAndItsLastResiduals) {
  const auto summary = summary_of(sample_solution());
  EXPECT_EQ(summary.at("format"), 1);
  EXPECT_EQ(summary.at("status"), "converged");
  EXPECT_EQ(summary.at("ranks"), 3);
  EXPECT_EQ(summary.at("mesh").dump(), R"({"r":2,"theta":1,"z":3})");
  EXPECT_EQ(summary.at("residuals").at("enthalpy"), 2e-5);
  EXPECT_EQ(summary.at("warnings").dump(), "[]");
  EXPECT_FALSE(summary.contains("failure"));
  EXPECT_FALSE(summary.contains("flame"));
}

TEST(Summary, LeavesOutWhatIsAbsentOrNotFiniteButForTheFlameLength) {
  solver::Solution solution = sample_solution();
  solution.status = solver::Status::diverged;
  solution.failure = "temperature at z = 1 m";
  solution.flame = {.peak_temperature = std::numeric_limits<double>::quiet_NaN(), .adiabatic_temperature = 2300.0};
  solution.boundaries = {{.name = "lining", .heat_convective = std::numeric_limits<double>::infinity()}};
  const auto summary = summary_of(solution);
  EXPECT_EQ(summary.at("failure"), "temperature at z = 1 m");
  EXPECT_TRUE(summary.at("flame").at("length").is_null());
  EXPECT_FALSE(summary.at("flame").contains("peak_temperature"));
  const auto& lining = summary.at("boundaries").at("lining");
  EXPECT_FALSE(lining.contains("heat_convective"));
  EXPECT_FALSE(lining.contains("temperature"));
  EXPECT_TRUE(lining.contains("heat_radiative"));
}

TEST(Summary, HoldsMomentumFlowsAndSwings) {
  solver::Solution solution = sample_solution();
  EXPECT_FALSE(summary_of(solution).contains("swing"));
  solution.boundaries = {{.name = "jet", .kind = solver::BoundaryKind::inlet, .momentum_flow = -7.0},
                         {.name = "lining", .angular_momentum_flow = 0.5}};
  solution.oscillations = {{"peak_temperature", "K", 2000.0, 2040.0}};
  const auto summary = summary_of(solution);
  EXPECT_EQ(summary.at("boundaries").at("jet").at("momentum_flow"), -7.0);
  EXPECT_EQ(summary.at("boundaries").at("lining").at("angular_momentum_flow"), 0.5);
  EXPECT_FALSE(summary.at("boundaries").at("lining").contains("momentum_flow"));
  EXPECT_EQ(summary.at("swing").dump(), R"({"peak_temperature":{"highest":2040.0,"lowest":2000.0,"units":"K"}})");
}

TEST(Summary, StaysJsonWhateverANameHolds) {
  solver::Solution solution = sample_solution();
  solution.boundaries = {{.name = "a \"b\"\\\n"}};
  solution.warnings = {"Latin-1 \xfc"};
  const auto summary = summary_of(solution);
  EXPECT_TRUE(summary.at("boundaries").contains("a \"b\"\\\n"));
  EXPECT_EQ(summary.at("warnings").at(0), "Latin-1 \uFFFD");
}

TEST(Tables, HaveAPlainHeaderAndFullPrecision) {
  const solver::Solution solution = sample_solution();
  EXPECT_EQ(columns_csv(solution.axial), "z,u_axis\n0.5,0.1\n1.5,0.3333333333333333\n3,1e-20\n");
  EXPECT_EQ(residuals_csv(solution.history), "iteration,cells,mass,enthalpy\n1,2,1,0.5\n1,6,1e-05,2e-05\n");
}

}  // namespace
}  // namespace kilnflow::io
