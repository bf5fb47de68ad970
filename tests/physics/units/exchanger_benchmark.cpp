#include <benchmark/benchmark.h>

#include "physics/units/exchangers/recuperator_unit.hpp"
#include "physics/units/exchangers/regenerator_unit.hpp"
#include "tests/physics/units/exchanger_designs.hpp"

namespace kilnflow::physics::exchangers {
namespace {

/// A warm start is from a flue gas 1 K away, as late in a coupled run.
void exchanger(benchmark::State& timer, const Unit& unit, UnitInput input, bool warm) {
  UnitState state;
  double change = 1.0;
  while (timer.KeepRunning()) {
    if (!warm) state.clear();
    input.inlets.back().temperature += change = -change;
    benchmark::DoNotOptimize(unit.evaluate(input, state));
  }
}
BENCHMARK_CAPTURE(exchanger, tube_bank, RecuperatorUnit({.bank = small_bundle()}), {{summer_air(), summer_flue()}},
                  false);
BENCHMARK_CAPTURE(exchanger, stoves_cold, StoveBlock(fitted_stove(), 3), {{cold_blast(), dome_gas()}}, false);
BENCHMARK_CAPTURE(exchanger, stoves_warm, StoveBlock(fitted_stove(), 3), {{cold_blast(), dome_gas()}}, true);

}  // namespace
}  // namespace kilnflow::physics::exchangers
