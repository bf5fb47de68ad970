#include <benchmark/benchmark.h>

#include <vector>

#include "physics/gas/transport.hpp"
#include "physics/walls/lining.hpp"

namespace kilnflow::physics {
namespace {

void transport_run(benchmark::State& state) {
  const auto species = static_cast<std::size_t>(state.range(0));
  const auto points = static_cast<std::size_t>(state.range(1));
  const std::vector<double> temperature(points, 1200.0), fraction(points, 1.0 / static_cast<double>(species));
  std::vector<double> viscosity(points), conductivity(points);
  std::vector<SpeciesRun> present;
  while (present.size() < species) present.push_back({present.size(), fraction.data()});
  while (state.KeepRunningBatch(state.range(1))) transport(present, temperature, viscosity, conductivity);
}
BENCHMARK(transport_run)->ArgNames({"species", "points"})->ArgsProduct({{5, 12}, {10, 400}});

void lining_loss(benchmark::State& state) {
  const Lining lining{.layers = {{0.1, Table(1.0)}, {0.23, Table({{273.15, 3.8}, {2273.15, 1.8}})}}};
  while (state.KeepRunning()) benchmark::DoNotOptimize(lining.loss(1600.0, 0.5));
}
BENCHMARK(lining_loss);

}  // namespace
}  // namespace kilnflow::physics
