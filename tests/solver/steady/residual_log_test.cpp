#include <gtest/gtest.h>

#include <cmath>

#include "solver/steady/residual_log.hpp"

namespace kilnflow::solver {
namespace {

TEST(ResidualLog, TakesNaNForTheWorstResidual) {
  EXPECT_EQ(worst_of(std::array{0.1, 0.3, 0.2}), 0.3);
  EXPECT_TRUE(std::isinf(worst_of(std::array<double, 3>{0.1, NAN, 0.2})));
}

TEST(ResidualLog, AppendsToTheHistoryAndTellsTheObserver) {
  History history{.equations = {"mass", "momentum"}, .rows = {{9, 10}}, .residuals = {1.0, 2.0}};
  std::string told;
  const Observer observer{.iteration = [&](const Progress& progress) {
    told = progress.equations.back() + std::to_string(progress.iteration) + (progress.final_mesh ? " final" : "");
  }};
  ResidualLog(history, observer, 40, true, 5).record(1, std::array{3.0, 4.0});
  EXPECT_EQ(history.residuals, (std::vector{1.0, 2.0, 3.0, 4.0}));
  EXPECT_EQ(history.rows.back().cells, 40);
  EXPECT_EQ(told, "momentum1 final");
}

}  // namespace

}  // namespace kilnflow::solver
