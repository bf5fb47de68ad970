#include "solver/run/simulation.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <tuple>

#include "solver/run/set_point_search.hpp"
#include "tests/solver/case_builder.hpp"

namespace kilnflow::solver {
namespace {

/// Laminar flow in a pipe, with the inputs "flow" and "viscosity" and the result "pressure". It counts its variants.
class Pipe final : public CaseDefinition {
 public:
  explicit Pipe(int& variants) : variants_(variants) {
    case_ = CaseBuilder(1.0, 0.1)
                .inlet(Side::z_min, 0.0, 0.1, {.mass_flow = 2.0})
                .far_outlet()
                .graded(24, 1.0, 1.0)
                .turbulence({.model = TurbulenceModel::laminar})
                .problem();
    case_.fluid = Fluid{.density = 1000.0, .viscosity = 10.0};
  }

  [[nodiscard]] const Case& problem() const override { return case_; }

  [[nodiscard]] std::shared_ptr<const CaseDefinition> with(std::span<const Input> inputs) const override {
    ++variants_;
    auto changed = std::make_shared<Pipe>(*this);
    for (const Input& input : inputs) {
      const double value = std::get<double>(input.value);
      if (value <= 0.0) throw InvalidInput("it must be positive");
      if (input.path == "flow") std::get<Inlet>(changed->case_.boundaries[0].condition).stream.mass_flow = value;
      if (input.path == "viscosity") changed->case_.fluid = Fluid{.density = 1000.0, .viscosity = value};
    }
    return changed;
  }

  [[nodiscard]] NamedResult result(const Solution& solution, const std::string& name) const override {
    if (name != "pressure") return {NAN, "there is no such result"};
    return {solution.boundaries.at(0).pressure};
  }

 private:
  int& variants_;
  Case case_;
};

class PipeSimulation : public testing::Test {
 protected:
  double pressure() {
    EXPECT_EQ(simulation.solve().status, Status::converged);
    return simulation.result("pressure").value;
  }

  int variants = 0;
  std::shared_ptr<Pipe> pipe = std::make_shared<Pipe>(variants);
  Simulation simulation{pipe, MPI_COMM_WORLD};
};

// In creeping flow the pressure is proportional to the flow and to the viscosity.
TEST_F(PipeSimulation, KeepsEachInputUntilItIsSetAgain) {
  const double first = pressure();
  simulation.set({"flow", 3.0});
  EXPECT_NEAR(pressure() / first, 1.5, 0.02);
  simulation.set({"viscosity", 20.0});
  EXPECT_NEAR(pressure() / first, 3.0, 0.04);
  simulation.set({"flow", 2.0});
  EXPECT_NEAR(pressure() / first, 2.0, 0.03);
}

TEST_F(PipeSimulation, IsLeftAsItWasByAnInvalidInput) {
  simulation.set({"flow", 3.0});
  EXPECT_THROW(simulation.set(std::array{Input{"flow", 4.0}, Input{"viscosity", -1.0}}), InvalidInput);
  simulation.set({"viscosity", 5.0});
  EXPECT_EQ(simulation.problem().inlet_streams().at(0).mass_flow, 3.0);
}

TEST_F(PipeSimulation, MakesNoNewCaseForTheSameValues) {
  simulation.set({"flow", 3.0});
  simulation.set({"flow", 3.0});
  EXPECT_EQ(variants, 1);
}

TEST_F(PipeSimulation, StartsFromTheLastFields) {
  const std::size_t cold = simulation.solve().history.rows.size();
  simulation.set({"flow", 2.001});
  EXPECT_LT(simulation.solve().history.rows.size() - cold, cold / 2);
}

TEST_F(PipeSimulation, ASearchMeetsItsTarget) {
  const double target = 1.5 * pressure();
  const std::array points{SetPoint{"flow", "pressure", {2.0, 0.5, 8.0, target, 1e-3 * target}}};
  const SetPointOutcome outcome = search_set_points(pipe, points, MPI_COMM_WORLD);
  EXPECT_EQ(outcome.search.value_or(SearchOutcome{SearchOutcome::End::failed}).end, SearchOutcome::End::met);
  EXPECT_NEAR(pipe->result(outcome.solution, "pressure").value, target, 1e-3 * target);
  EXPECT_NEAR(outcome.solved->problem().inlet_streams().at(0).mass_flow, 3.0, 0.04);
}

TEST_F(PipeSimulation, ASearchRefusesAnUnknownResult) {
  const std::array points{SetPoint{"flow", "colour", {2.0, 0.5, 8.0, 1.0, 1e-3}}};
  EXPECT_THROW(std::ignore = search_set_points(pipe, points, MPI_COMM_WORLD), UnknownResult);
}

}  // namespace
}  // namespace kilnflow::solver
