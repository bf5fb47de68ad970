#include <benchmark/benchmark.h>

#include "tests/physics/units/cooler_examples.hpp"

namespace kilnflow::physics {
namespace {

void grate_cooler(benchmark::State& state, const Cooler& cooler, const CoolerFeed& feed) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(solve(cooler, feed, product_properties()));
}
BENCHMARK_CAPTURE(grate_cooler, air_and_heights_given, dry_process_cooler(), dry_process_feed);
BENCHMARK_CAPTURE(grate_cooler, two_heights_sought, wet_process_cooler(), wet_process_feed);

/// As in a plant's loop: each solution starts from that for a clinker one kelvin away.
void grate_cooler_again(benchmark::State& state, double slack) {
  UnitState kept;
  CoolerFeed feed = dry_process_feed;
  feed.slack = slack;
  for (double step = 1.0; state.KeepRunning(); step = -step) {
    feed.clinker_temperature += step;
    benchmark::DoNotOptimize(solve(dry_process_cooler(), feed, product_properties(), kept));
  }
}
BENCHMARK_CAPTURE(grate_cooler_again, in_full, 0.0);
BENCHMARK_CAPTURE(grate_cooler_again, to_a_fiftieth_of_the_step, 0.02);

}  // namespace
}  // namespace kilnflow::physics
