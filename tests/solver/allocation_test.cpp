#include <gtest/gtest.h>

#include <cerrno>

#include "tests/physics/gases.hpp"
#include "tests/solver/case_builder.hpp"

namespace {
thread_local long allocations = 0;  // MPI's own threads are no part of the iteration
}

// These stand in front of glibc's, for operator new, PETSc and MPI alike.
// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {
void* __libc_malloc(std::size_t);
void* __libc_calloc(std::size_t, std::size_t);
void* __libc_realloc(void*, std::size_t);
void* __libc_memalign(std::size_t, std::size_t);

void* malloc(std::size_t size) noexcept { return ++allocations, __libc_malloc(size); }
void* calloc(std::size_t count, std::size_t size) noexcept { return ++allocations, __libc_calloc(count, size); }
void* realloc(void* block, std::size_t size) noexcept { return ++allocations, __libc_realloc(block, size); }
void* memalign(std::size_t boundary, std::size_t size) noexcept {
  return ++allocations, __libc_memalign(boundary, size);
}
void* aligned_alloc(std::size_t boundary, std::size_t size) noexcept { return memalign(boundary, size); }
int posix_memalign(void** block, std::size_t boundary, std::size_t size) noexcept {
  *block = memalign(boundary, size);
  return *block != nullptr ? 0 : ENOMEM;
}
}
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)

namespace kilnflow::solver {
namespace {

CaseBuilder flame(const Wall& wall) {
  return CaseBuilder(6.0, 0.3)
      .inlet(Side::z_min, 0.0, 0.012, {0.01, 300.0, physics::pure(physics::CH4)})
      .inlet(Side::z_min, 0.012, 0.12, {0.22, 600.0, physics::dry_air()})
      .side_wall(wall)
      .far_outlet()
      .refine(0.6);
}

void expect_no_allocation_in_the_iteration(const CaseBuilder& builder) {
  constexpr int settling = 3;  // buffers grow to their size in the first iterations
  long at_start = 0;
  long at_end = 0;
  const long before = allocations;
  const Solution solution = builder.solved({.iteration = [&](const Progress& progress) {
    if (progress.final_mesh) (progress.iteration <= settling ? at_start : at_end) = allocations;
  }});
  ASSERT_EQ(solution.status, Status::converged);
  ASSERT_GT(solution.iterations, 5 * settling);
  ASSERT_GT(at_start, before) << "the count misses the set-up, so it would miss the iteration too";
  EXPECT_EQ(at_end - at_start, 0) << "in " << solution.iterations << " iterations";
}

TEST(Allocation, NoneInARadiatingFlameBehindALining) {
  const physics::Lining lining{.layers = {{0.2, physics::Table({{300.0, 1.0}, {1800.0, 2.0}})}}};
  expect_no_allocation_in_the_iteration(
      flame({.thermal = lining}).burning(CombustionModel::eddy_dissipation).radiating(0.4));
}

TEST(Allocation, NoneWithBandsOfRadiation) {
  for (const RadiationModel model : {RadiationModel::smart, RadiationModel::discrete_ordinates}) {
    expect_no_allocation_in_the_iteration(flame({.thermal = WallTemperature{physics::Table(1100.0)}})
                                              .burning(CombustionModel::eddy_dissipation)
                                              .radiating({.model = model, .weighted_gases = true}));
  }
}

TEST(Allocation, NoneWithTheOtherModels) {
  expect_no_allocation_in_the_iteration(flame({.thermal = WallTemperature{physics::Table(1100.0)}})
                                            .burning(CombustionModel::flame_sheet)
                                            .turbulence({.wall = WallLaw::trubaev, .schmidt = 0.6})
                                            .controls({.convection = Convection::power_law}));
}

TEST(Allocation, NoneInTheTableOfThePdf) {
  expect_no_allocation_in_the_iteration(
      flame({.thermal = WallTemperature{physics::Table(1100.0)}}).burning(CombustionModel::equilibrium_pdf));
}

// So loose a tolerance leaves it to the balances to hold the run back, and they are summed in every iteration.
TEST(Allocation, NoneWhileTheBalancesAreWatched) {
  expect_no_allocation_in_the_iteration(flame({.thermal = WallTemperature{physics::Table(1100.0)}})
                                            .burning(CombustionModel::eddy_dissipation)
                                            .radiating(0.4)
                                            .controls({.tolerance = 0.5}));
}

}  // namespace
}  // namespace kilnflow::solver
