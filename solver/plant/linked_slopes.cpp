#include "solver/plant/linked_slopes.hpp"

#include <Eigen/SparseLU>

namespace kilnflow::solver {
namespace {

constexpr std::size_t linked = 3;  // the first numbers of a `StreamScale`
constexpr double nudge = 1e-4;     // in those numbers; far above the noise of a unit

using Slopes = std::vector<Eigen::Triplet<double>>;

int place_of(std::size_t outlet, std::size_t number) { return static_cast<int>(linked * outlet + number); }

/// Of the unit's outlets, by those of other units that it takes.
void add_slopes(const Network& network, const UnitTrial& trial, std::size_t unit, Slopes& slopes) {
  const PlacedUnit& placed = network.sheet().units[unit];
  const Network::Evaluation& last = network.evaluation(unit);
  for (std::size_t port = 0; port < placed.inlets.size(); ++port) {
    const PlantInlet& inlet = network.sheet().inlets[placed.inlets[port]];
    const std::array<bool, linked> arrives{!inlet.sets_flow(), true, !inlet.pressure};
    for (std::size_t number = 0; inlet.from && number < linked; ++number) {
      if (!arrives[number]) continue;
      physics::UnitInput input = last.input;
      std::array<double, StreamScale::size> step{};
      step[number] = nudge;
      network.scale().move(input.inlets[port], step);
      const physics::UnitResult moved = trial(unit, input);
      for (std::size_t out = 0; !moved.fault && out < placed.outlets.size(); ++out) {
        std::vector<double> both;
        network.scale().append(last.result.outlets[out], both);
        network.scale().append(moved.outlets[out], both);
        for (std::size_t row = 0; row < linked; ++row) {
          slopes.emplace_back(place_of(placed.outlets[out], row), place_of(*inlet.from, number),
                              (both[StreamScale::size + row] - both[row]) / nudge);
        }
      }
    }
  }
}

}  // namespace

// A unit has read a torn stream as it was before the sweep, which is the residual r less than it is now. So the changes
// d of all outlets, from what they are now, meet d = J (d + r).
std::vector<double> step_by_linked_slopes(const Network& network, const UnitTrial& trial,
                                          std::span<const double> residual) {
  const Flowsheet& sheet = network.sheet();
  const int size = place_of(sheet.outlets.size(), 0);
  Slopes slopes;
  for (std::size_t unit = 0; unit < sheet.units.size(); ++unit) add_slopes(network, trial, unit, slopes);
  Eigen::SparseMatrix<double> jacobian(size, size);
  Eigen::SparseMatrix<double> identity(size, size);
  jacobian.setFromTriplets(slopes.begin(), slopes.end());
  identity.setIdentity();
  const auto for_each_torn = [&](auto body) {
    for (std::size_t torn = 0; torn < sheet.torn.size(); ++torn) {
      for (std::size_t number = 0; number < linked; ++number)
        body(place_of(sheet.torn[torn], number), torn * StreamScale::size + number);
    }
  };
  Eigen::VectorXd lag = Eigen::VectorXd::Zero(size);
  for_each_torn([&](int place, std::size_t index) { lag[place] = residual[index]; });
  const Eigen::SparseLU<Eigen::SparseMatrix<double>> factors(identity - jacobian);
  if (factors.info() != Eigen::Success) return {};
  const Eigen::VectorXd changes = factors.solve(Eigen::VectorXd(jacobian * lag));
  if (!changes.allFinite()) return {};
  std::vector<double> step(residual.begin(), residual.end());
  for_each_torn([&](int place, std::size_t index) { step[index] += changes[place]; });
  return step;
}

}  // namespace kilnflow::solver
