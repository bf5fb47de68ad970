#include "mesh/grid.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "mesh/grading.hpp"
#include "mesh/transfer.hpp"

namespace kilnflow::mesh {
namespace {

using std::numbers::pi;
constexpr double length = 3.0;
constexpr double radius = 0.7;

/// Calls `check(grid)` for an axisymmetric and a full mesh, divided in every way that the number of ranks allows.
/// The checks are collective, so they use EXPECT: a rank that returned early would leave the others waiting.
template <class Check>
void for_each_division(Check check) {
  int ranks = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int divisions = 0;
  for (const int around : {1, 14}) {
    const Faces faces{segment_faces(std::array{Segment{length, 17, 5.0}}, 1.0),
                      segment_faces(std::array{Segment{radius, 16, 0.3}}, 1.0),
                      segment_faces(std::array{Segment{2.0 * pi, around}}, 1.0)};
    for (int axial = 1; axial <= 4; ++axial) {
      for (int radial = 1; radial <= 4; ++radial) {
        const auto partition = Partition::among(ranks, {17, 16, around}, {axial, radial, 0});
        if (!partition || partition->pieces(along_theta) > 3) continue;
        SCOPED_TRACE(testing::Message() << axial << " by " << radial << " pieces, " << around << " cells around");
        check(Grid(MPI_COMM_WORLD, faces, *partition));
        ++divisions;
      }
    }
  }
  EXPECT_GE(divisions, 2);
}

double total(const Grid& grid, const Box& box, const Metric& metric) {
  double sum = 0.0;
  box.visit([&](At at) { sum += metric(at); });
  return grid.sum(sum);
}

TEST(DividedGrid, MetricsSumToTheCylinder) {
  for_each_division([](const Grid& grid) {
    const double section = pi * radius * radius;
    EXPECT_NEAR(total(grid, grid.cells(), grid.volume()), section * length, 1e-12);
    EXPECT_NEAR(total(grid, grid.faces(along_z), grid.along(along_z).face_volume), section * length, 1e-12);
    EXPECT_NEAR(total(grid, grid.faces(along_theta), grid.along(along_theta).face_volume), section * length, 1e-12);
    const auto last_area = [&](Direction normal) {
      const Box last = grid.cells().slab(normal, grid.cells().count(normal), grid.ends_above(normal) ? 1 : 0);
      return total(grid, last, grid.along(normal).area);
    };
    EXPECT_NEAR(last_area(along_z), section, 1e-12);
    EXPECT_NEAR(last_area(along_r), 2.0 * pi * radius * length, 1e-12);
    const int around = grid.partition().cells(along_theta);
    const double arc_over_chord = around == 1 ? 1.0 : (pi / around) / std::sin(pi / around);
    EXPECT_NEAR(total(grid, grid.cells(), grid.along(along_theta).area), radius * length * around * arc_over_chord,
                1e-11);
  });
}

TEST(DividedGrid, HalosHoldTheNeighboursValuesInCornersAndAroundTheAxis) {
  for_each_division([](const Grid& grid) {
    const int around = grid.partition().cells(along_theta);
    const auto label = [&](const At& at) {
      const int theta = (grid.start(along_theta) + at.theta + around) % around;
      return 1e4 * (grid.start(along_z) + at.z) + 1e2 * (grid.start(along_r) + at.r) + theta + 0.5;
    };
    // A rank also owns the ghosts beyond the domain, where boundary values live.
    Box owned = grid.cells();
    for (const Direction direction : {along_z, along_r}) {
      owned = owned.grown(direction, grid.ends_below(direction) ? halo_width : 0,
                          grid.ends_above(direction) ? halo_width : 0);
    }
    Field first = grid.field();
    Field second = grid.field();
    owned.visit([&](At at) {
      first[at] = label(at);
      second[at] = -label(at);
    });
    grid.exchange({&first, &second});
    int wrong = 0;
    grid.storage().visit([&](At at) { wrong += first[at] != label(at) || second[at] != -label(at) ? 1 : 0; });
    EXPECT_EQ(wrong, 0);
  });
}

TEST(DividedGrid, InterpolationIsExactForLinearFields) {
  for_each_division([](const Grid& fine) {
    Faces faces;
    for (const Direction direction : directions) faces[direction] = coarser_faces(fine.all_faces()[direction], {});
    const Grid coarse(MPI_COMM_WORLD, faces, coarse_partition(fine.all_faces(), fine.partition(), faces));
    // Ghosts around the axis have angles beyond the full turn, so the field stays linear across the seam.
    const double twist = fine.partition().cells(along_theta) > 1 ? 0.5 : 0.0;
    for (const std::optional<Direction> normal :
         std::array<std::optional<Direction>, 4>{std::nullopt, along_z, along_r, along_theta}) {
      const auto linear = [&](const Grid& grid, const At& at) {
        const auto [z, r, theta] = normal ? grid.face_centre(at, *normal) : grid.centre(at);
        return 1.0 + 2.0 * z - 3.0 * r + twist * theta;
      };
      Field from = coarse.field();
      coarse.storage().visit([&](At at) { from[at] = linear(coarse, at); });
      Field to = fine.field();
      interpolate(coarse, from, fine, to, normal);
      double error = 0.0;
      (normal ? fine.faces(*normal) : fine.cells()).visit([&](At at) { error += std::abs(to[at] - linear(fine, at)); });
      EXPECT_LT(error, 1e-10);
    }
  });
}

}  // namespace
}  // namespace kilnflow::mesh
