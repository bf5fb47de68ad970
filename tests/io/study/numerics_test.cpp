#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

#include "io/study/schedule.hpp"
#include "physics/numerics/grid_convergence.hpp"
#include "physics/numerics/latin_hypercube.hpp"

namespace kilnflow::physics {
namespace {

using Behaviour = GridConvergence::Behaviour;

TEST(GridConvergence, FindsThePowerLawOnUnevenlyRefinedMeshes) {
  const std::array sizes{0.1, 0.15, 0.3};
  for (const double order : {0.5, 1.0, 2.0, 3.7}) {
    const auto value = [&](double size) { return 7.0 - 3.0 * std::pow(size, order); };
    const GridConvergence found = grid_convergence(sizes, {value(sizes[0]), value(sizes[1]), value(sizes[2])});
    EXPECT_EQ(found.behaviour, Behaviour::monotone);
    EXPECT_NEAR(found.order.value_or(0.0), order, 1e-8);
    EXPECT_NEAR(found.extrapolated.value_or(0.0), 7.0, 1e-8);
    EXPECT_NEAR(found.index.value_or(0.0), 1.25 * (7.0 / value(sizes[0]) - 1.0), 1e-8);
  }
}

// The first and the last column of table 1 in Celik et al. (2008).
TEST(GridConvergence, GivesThePublishedExamples) {
  const GridConvergence length = grid_convergence({1.0, 1.5, 2.0}, {6.063, 5.972, 5.863});
  EXPECT_NEAR(length.order.value_or(0.0), 1.53, 0.005);
  EXPECT_NEAR(length.extrapolated.value_or(0.0), 6.1685, 0.0005);
  EXPECT_NEAR(length.index.value_or(0.0), 0.022, 0.0005);

  const GridConvergence velocity = grid_convergence({1.0, 2.0, 2.0 * 2.143}, {6.0042, 5.9624, 6.0909});
  EXPECT_EQ(velocity.behaviour, Behaviour::oscillating);
  EXPECT_NEAR(velocity.order.value_or(0.0), 1.51, 0.005);
  EXPECT_NEAR(velocity.index.value_or(0.0), 0.005, 0.0005);
  EXPECT_FALSE(velocity.extrapolated);
}

TEST(GridConvergence, GivesNoOrderToChangesThatGrowOrVanish) {
  const std::array sizes{1.0, 2.0, 4.0};
  EXPECT_EQ(grid_convergence(sizes, {13.0, 11.0, 10.0}).behaviour, Behaviour::diverging);
  EXPECT_EQ(grid_convergence(sizes, {9.0, 11.0, 10.0}).behaviour, Behaviour::diverging);
  EXPECT_EQ(grid_convergence(sizes, {9.0, 10.0, 10.0}).behaviour, Behaviour::diverging);
  EXPECT_EQ(grid_convergence(sizes, {0.0, 0.0, 0.0}).behaviour, Behaviour::unchanged);
  EXPECT_FALSE(grid_convergence(sizes, {13.0, 11.0, 10.0}).index);
}

TEST(LatinHypercube, HasOnePointInEachPartAndIndependentAxes) {
  constexpr std::size_t samples = 1000;
  const std::vector<double> first = latin_hypercube_axis(samples, 1, 0);
  const std::vector<double> second = latin_hypercube_axis(samples, 1, 1);
  std::set<int> parts;
  double covariance = 0.0;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    parts.insert(static_cast<int>(std::floor(first[sample] * samples)));
    covariance += (first[sample] - 0.5) * (second[sample] - 0.5) / samples;
  }
  EXPECT_EQ(parts.size(), samples);
  EXPECT_EQ(*parts.begin(), 0);
  EXPECT_EQ(*parts.rbegin(), samples - 1);
  EXPECT_LT(std::abs(12.0 * covariance), 4.0 / std::sqrt(samples));  // four standard deviations of the correlation
  EXPECT_EQ(first, latin_hypercube_axis(samples, 1, 0));
  EXPECT_NE(first, latin_hypercube_axis(samples, 2, 0));
}

TEST(Schedule, TeamsShareOutEveryCaseAndThenHelpFromTheEnd) {
  using Cases = std::vector<std::size_t>;
  const Cases cases{0, 1, 2, 3, 4, 5, 6};
  for (const int teams : {1, 3, 9}) {
    Cases joined;
    for (int team = 0; team < teams; ++team)
      std::ranges::copy(io::share_of(cases, team, teams, false), std::back_inserter(joined));
    EXPECT_EQ(joined, cases);
  }
  EXPECT_EQ(io::share_of(cases, 1, 2, true), (Cases{3, 4, 5, 6, 2, 1, 0}));
}

}  // namespace
}  // namespace kilnflow::physics
