#include <gtest/gtest.h>

#include <algorithm>

#include "io/report/terminal/heat_balance.hpp"
#include "io/report/terminal/progress.hpp"
#include "io/report/terminal/run_report.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

using solver::BoundaryKind;
using Boundaries = std::vector<solver::BoundaryResult>;

/// All that a display writes in a run of iterations that each take the same time.
std::string progress_text(std::optional<int> columns, int iterations, double seconds_each) {
  const std::vector<std::string> equations{"mass", "enthalpy"};
  const std::vector residuals{1e-3, 2e-3};
  std::string text;
  {
    ProgressDisplay display(columns, [&](std::string_view part) { text += part; });
    for (int iteration = 1; iteration <= iterations; ++iteration) {
      display.iteration({iteration, 8000, true, equations, residuals}, iteration * seconds_each);
    }
  }
  return text;
}

TEST(Progress, ALogGetsFewLinesFromAFastRun) {
  const std::string text = progress_text(std::nullopt, 5000, 1e-3);
  EXPECT_EQ(std::ranges::count(text, '\n'), 10);
  EXPECT_TRUE(text.ends_with("iteration 5000  residual 2.0e-03 (enthalpy)\n")) << text;
}

TEST(Progress, ALogGetsEveryIterationOfASlowRun) {
  EXPECT_EQ(std::ranges::count(progress_text(std::nullopt, 7, 60.0), '\n'), 7);
}

TEST(Progress, ALiveLineFitsItsTerminalAndIsErased) {
  EXPECT_EQ(progress_text(20, 2, 1.0), "    1.0 s     8000 \r\x1b[K    2.0 s     8000 \r\x1b[K");
}

TEST(Text, FiguresKeepFourDigitsAndZeroHasNoSign) {
  EXPECT_EQ(significant(0.0123456), "0.01235");
  EXPECT_EQ(significant(79431.6), "79432");
  EXPECT_EQ(significant(-2e-9), "-2.000e-09");
  EXPECT_EQ(with_prefix(75.04e6, "W"), "75.04 MW");
  EXPECT_EQ(fixed(-1e-9, 3), "0.000");
}

TEST(HeatBalance, ListsEachFlowWithTotalsAndTheRemainder) {
  const Boundaries boundaries{
      {.name = "fuel",
       .kind = BoundaryKind::inlet,
       .heat_radiative = 1e3,
       .heat_sensible = 2e3,
       .heat_chemical = -102e3},
      {.name = "Tür", .heat_convective = 10e3, .heat_radiative = 50e3},
      {.name = "exit", .kind = BoundaryKind::outlet, .heat_sensible = 35e3, .heat_chemical = 3.5e3}};
  EXPECT_EQ(heat_balance(boundaries),
            "Heat balance, from 25 degC                   kW        %\n"
            "  fuel: chemical heat                   102.000   102.00\n"
            "  fuel: sensible heat                    -2.000    -2.00\n"
            "Total in                                100.000   100.00\n"
            "  fuel: radiation through the opening     1.000     1.00\n"
            "  Tür: convection                        10.000    10.00\n"
            "  Tür: radiation                         50.000    50.00\n"
            "  exit: sensible heat                    35.000    35.00\n"
            "  exit: unburnt fuel                      3.500     3.50\n"
            "Total out                                99.500    99.50\n"
            "Remainder (in - out)                      0.500     0.50\n");
}

TEST(HeatBalance, AWallThatHeatsTheGasIsAnInput) {
  const Boundaries boundaries{{.name = "hot", .heat_radiative = -5.0}, {.name = "cold", .heat_radiative = 5.0}};
  const std::string text = heat_balance(boundaries);
  EXPECT_LT(text.find("hot: radiation"), text.find("Total in"));
  EXPECT_GT(text.find("cold: radiation"), text.find("Total in"));
  EXPECT_EQ(text.find("-5"), std::string::npos);
}

TEST(HeatBalance, AFrozenGasClosesIt) {
  const std::string text = heat_balance(Boundaries{{.name = "cold", .heat_radiative = 5.0}}, 5.0);
  EXPECT_LT(text.find("frozen gas: net emission"), text.find("Total in"));
  EXPECT_TRUE(text.ends_with(" 0.000     0.00\n")) << text;
}

TEST(HeatBalance, IsEmptyWhenNoHeatPasses) { EXPECT_EQ(heat_balance(Boundaries{{.name = "wall"}}), ""); }

TEST(RunReport, OfADivergedRunNamesTheFailure) {
  const solver::Solution solution{.status = solver::Status::diverged, .failure = "k at z = 2 m", .iterations = 7};
  EXPECT_TRUE(run_report(solution, 1.0).starts_with("DIVERGED after 7 iterations and 1.00 s: k at z = 2 m\n"));
}

}  // namespace
}  // namespace kilnflow::io
