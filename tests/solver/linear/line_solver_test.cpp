#include <gtest/gtest.h>

#include <cmath>

#include "solver/linear/line_solver.hpp"

namespace kilnflow::solver {
namespace {

/// An equation whose solution is known, on a block of cells that links to nothing outside.
class Lines : public testing::TestWithParam<int> {
 protected:
  /// `links` are by direction: from below, and from above.
  void make(const std::array<std::array<double, 2>, 3>& links, double sink) {
    cells.visit([&](At at) {
      exact[at] = 2.0 + std::sin(0.7 * at.z) + std::cos(0.5 * at.r + at.theta);
      equation.centre[at] = sink;
      for (const Direction direction : layout.resolved()) {
        const bool ends = direction != along_theta;
        const int place = at.along(direction);
        equation.link(at, direction, ends && place == 0 ? 0.0 : links[direction][0],
                      ends && place + 1 == cells.count(direction) ? 0.0 : links[direction][1]);
      }
    });
  }

  /// The largest, after this many solves for the residual.
  double error_after(int solves) {
    Field error = layout.field();
    error.assign(exact);
    for (int solve = 0; solve < solves; ++solve) {
      layout.exchange({&error});
      cells.visit([&](At at) {
        equation.residual[at] = equation.centre[at] * error[at];
        for (const Direction direction : layout.resolved()) {
          const Index step = layout.stride(direction);
          equation.residual[at] -=
              equation.lower[direction][at] * error[at - step] + equation.upper[direction][at] * error[at + step];
        }
      });
      const NarrowField& change = solver.solve(equation, cells);
      cells.visit([&](At at) { error[at] -= change[at]; });
    }
    double largest = 0.0;
    cells.visit([&](At at) { largest = larger(largest, std::abs(error[at])); });
    return largest;
  }

  mesh::Layout layout{MPI_COMM_SELF, mesh::Partition::whole({20, 9, GetParam()})};
  const Box& cells = layout.cells();
  Equation equation{layout};
  Field exact = layout.field();
  LineSolver solver{layout};
};

constexpr double single_precision = 1e-4;

TEST_P(Lines, SolveRadialDiffusionAtOnce) {
  make({{{0.0, 0.0}, {5.0, 5.0}, {0.0, 0.0}}}, 0.5);
  EXPECT_LT(error_after(1), single_precision);
}

TEST_P(Lines, ConvergeOnConvectionWithDiffusion) {
  make({{{11.0, 1.0}, {3.0, 3.0}, {2.0, 2.0}}}, 0.5);
  EXPECT_LT(error_after(20), single_precision);
}

TEST_P(Lines, ConvergeAgainstTheAxisToo) {
  make({{{1.0, 11.0}, {3.0, 3.0}, {2.0, 2.0}}}, 0.5);
  EXPECT_LT(error_after(20), single_precision);
}

TEST_P(Lines, LeaveAFixedValueAlone) {
  make({{{2.0, 1.0}, {3.0, 3.0}, {2.0, 2.0}}}, 0.5);
  const At fixed = cells.at(7, 4, 0);
  equation.centre[fixed] = fixed_value;
  cells.visit([&](At at) { equation.residual[at] = 1.0; });
  EXPECT_NEAR(solver.solve(equation, cells)[fixed], 0.0, 1e-20);
}

INSTANTIATE_TEST_SUITE_P(CellsInTheta, Lines, testing::Values(1, 8));

}  // namespace

}  // namespace kilnflow::solver
