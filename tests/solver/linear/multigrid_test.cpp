#include <gtest/gtest.h>

#include <cmath>

#include "solver/linear/elliptic_solver.hpp"
#include "solver/linear/ring_multigrid.hpp"

namespace kilnflow::solver {
namespace {

struct Shape {
  mesh::Triple cells;
  std::array<double, 3> links;
};

/// Poisson's equation with a value of zero beyond the last layer, as the pressure has at an outlet.
class Poisson : public testing::TestWithParam<Shape> {
 protected:
  Poisson() {
    cells.visit([&](At at) {
      exact[at] = 1.0 + std::sin(1.0 * at.index * at.index) + std::cos(3.0 * at.z / cells.count(along_z));
    });
    layout.exchange({&exact});
  }

  void fill(Conductances& matrix) const {
    cells.visit([&](At at) { matrix.sink[at] = blocked_sink; });
    for (const Direction direction : layout.resolved()) {
      cells.grown(direction, 0, 1).visit([&](At at) {
        matrix.link[direction][at] = link(direction, at.along(direction));
      });
    }
  }

  [[nodiscard]] double link(Direction direction, int face) const {
    const bool is_wall =
        (face == 0 && direction != along_theta) || (direction == along_r && face == cells.count(along_r));
    return is_wall ? 0.0 : GetParam().links[direction];
  }

  /// Returns the product's length.
  double multiply(Field& x, Field& product) const {
    layout.exchange({&x});
    double squares = 0.0;
    cells.visit([&](At at) {
      product[at] = 0.0;
      for (const Direction direction : layout.resolved()) {
        const Index step = layout.stride(direction);
        const int face = at.along(direction);
        product[at] +=
            link(direction, face) * (x[at] - x[at - step]) + link(direction, face + 1) * (x[at] - x[at + step]);
      }
      squares += square(product[at]);
    });
    return std::sqrt(squares);
  }

  mesh::Layout layout{MPI_COMM_SELF, mesh::Partition::whole(GetParam().cells)};
  const Box& cells = layout.cells();
  Field exact = layout.field();
};

// What makes it a multigrid: the rate depends on neither the number of the cells nor their shape.
TEST_P(Poisson, EachCycleAtLeastHalvesTheError) {
  RingMultigrid multigrid(layout);
  fill(multigrid.matrix());
  multigrid.prepare();
  Field& error = exact;
  constexpr int cycles = 10;
  for (int cycle = 0; cycle < cycles; ++cycle) {
    multiply(error, multigrid.right_side());
    multigrid.cycle();
    cells.visit([&](At at) { error[at] -= multigrid.solution()[at]; });
  }
  cells.visit([&](At at) { ASSERT_LT(std::abs(error[at]), 3.0 * std::pow(0.5, cycles)); });
}

TEST_P(Poisson, ConjugateGradientsFindTheSolution) {
  EllipticSolver solver(layout);
  fill(solver.matrix());
  Field values = layout.field();
  multiply(exact, values);
  solver.solve(values, 1e-10);
  cells.visit([&](At at) { ASSERT_NEAR(values[at], exact[at], 1e-4); });
}

INSTANTIATE_TEST_SUITE_P(Shapes, Poisson,
                         testing::Values(Shape{{16, 8, 1}, {1.0, 1.0, 0.0}}, Shape{{257, 64, 1}, {1.0, 1.0, 0.0}},
                                         Shape{{100, 20, 1}, {1.0, 1e3, 0.0}}, Shape{{100, 20, 1}, {1e3, 1.0, 0.0}},
                                         Shape{{32, 8, 12}, {1.0, 1.0, 1.0}}, Shape{{32, 8, 12}, {1.0, 1.0, 1e3}}));

}  // namespace

}  // namespace kilnflow::solver
