#include <gtest/gtest.h>

#include "io/api/file_definition.hpp"
#include "io/api/solve_case.hpp"

namespace kilnflow::io {
namespace {

constexpr const char* duct = R"(
domain: {length: 1 m, radius: 0.1 m}
mesh: {refine: 0.3}
fluid: {density: 1000, viscosity: 10}
boundaries:
  in: {type: inlet, side: z-min, mass-flow: 2 kg/s}
  out: {type: outlet, side: z-max}
)";

std::shared_ptr<FileDefinition> definition_of(const std::vector<std::string>& overrides = {}) {
  const CaseFile file = read_case(duct, "duct.yaml", overrides);
  EXPECT_EQ(file.errors, std::vector<std::string>());
  return std::make_shared<FileDefinition>(file);
}

TEST(FileDefinition, TakesInputsInSiOrWithAUnitAndGivesResultsByTheirPaths) {
  solver::Simulation simulation(definition_of(), MPI_COMM_WORLD);
  const auto flow_with = [&](const solver::Input& input) {
    simulation.set(input);
    simulation.solve();
    return std::abs(simulation.result("boundaries.out.mass_flow").value);
  };
  EXPECT_NEAR(flow_with({"boundaries.in.mass-flow", 3.0}), 3.0, 1e-4);
  EXPECT_NEAR(flow_with({"boundaries.in.mass-flow", "9 t/h"}), 2.5, 1e-4);
  EXPECT_NE(simulation.result("boundaries.out.mass_flo").fault.find("did you mean"), std::string::npos);
}

TEST(FileDefinition, GivesTheCaseThatTheSameOverrideGives) {
  const auto changed = definition_of()->with(std::array{solver::Input{"domain.radius", 0.25}});
  EXPECT_EQ(dynamic_cast<const FileDefinition&>(*changed).file().resolved,
            definition_of({"domain.radius=250 mm"})->file().resolved);
}

TEST(FileDefinition, RefusesAnUnknownKeyAndAValueOutOfRange) {
  solver::Simulation simulation(definition_of(), MPI_COMM_WORLD);
  EXPECT_THROW(simulation.set({"domain.radios", 0.2}), solver::InvalidInput);
  EXPECT_THROW(simulation.set({"domain.radius", -1.0}), solver::InvalidInput);
}

TEST(SolveCase, MeetsASetPointAndRecordsTheCaseThatDoes) {
  const auto definition = definition_of(
      {"set-points.flow={vary: boundaries.in.mass-flow, result: boundaries.out.mass_flow, target: 3 kg/s}"});
  RunRecord record;
  EXPECT_EQ(solve_case(definition->file(), record, MPI_COMM_WORLD).status, solver::Status::converged);
  EXPECT_NEAR(record.set_points.at(0).value, 3.0, 3e-3);
  EXPECT_EQ(record.resolved_case.find("set-points"), std::string::npos);
}

}  // namespace
}  // namespace kilnflow::io
