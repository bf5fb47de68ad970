#include "solver/models/pollutants/nitric_oxide.hpp"

#include <fmt/format.h>

#include <optional>

#include "physics/combustion/nitric_oxide.hpp"
#include "physics/combustion/soot.hpp"
#include "solver/models/combustion/presumed_pdf.hpp"
#include "solver/steady/anderson.hpp"
#include "solver/steady/level.hpp"

namespace kilnflow::solver {
namespace {

/// Repeats `pass(relaxation)` on one unknown in a flow that stands. Tells if that does not converge.
template <class Pass>
void settle(const Region& region, const Unknown& unknown, Pass pass, NitricOxide& result) {
  constexpr int depth = 5;
  constexpr int patience = 100;  // passes without progress, after which the limiter is taken to rattle
  const Controls& controls = region.problem.controls;
  const std::vector<Unknown> unknowns{unknown};
  Anderson anderson(region.grid, unknowns, depth);
  double relaxation = 0.95;
  double relative = 1.0;
  double best = relative;
  for (int iteration = 0, waited = 0; iteration < controls.max_iterations; ++iteration) {
    anderson.remember();
    const Residual residual = pass(relaxation);
    std::array sums{residual.sum, residual.scale};
    region.grid.sum(sums);
    relative = sums[0] / (sums[1] + tiny);
    if (relative <= controls.tolerance) return;
    if (relative < 0.9 * best) {
      best = relative;
      waited = 0;
    } else if (++waited % patience == 0) {
      relaxation = larger(0.7 * relaxation, 0.3);
    }
    anderson.mix();
    region.fill_ghosts({unknown.field});
  }
  result.converged = false;
  result.warnings.push_back(
      fmt::format("NO is not to be trusted: the residual of {} is still {:.2g} after {} iterations", unknown.name,
                  relative, controls.max_iterations));
}

/// See `NitricOxideKinetics::rates`. A fluctuation lives as long as the variance does.
double exposure(const Level& level, const At& cell) {
  const RadiativeTransfer* radiation = level.energy()->radiation();
  const TwoEquationModel* eddies = level.turbulence();
  if (radiation == nullptr || eddies == nullptr) return 0.0;
  const Properties& gas = level.properties();
  const double lifetime =
      eddies->k()[cell] / (level.region().problem.combustion.variance_decay * eddies->epsilon()[cell]);
  const double fourth_power =
      square(square(gas.temperature[cell])) * (gas.emission_factor.empty() ? 1.0 : gas.emission_factor[cell]);
  return lifetime * radiation->emission(cell) / (gas.density[cell] * fourth_power);
}

/// The rates of the fluctuating states in each owned cell, weighted by the mass that is in them.
class Rates {
 public:
  /// Fills the prompt source.
  Rates(const Level& level, const Field* variance, NitricOxide& result);

  [[nodiscard]] Source thermal(Index cell, double mass_fraction) const {
    Source source;
    for (std::size_t state = rates_.first[cell]; state < rates_.first[cell + 1]; ++state) {
      const auto [rate, slope] = rates_.thermal[state].at(mass_fraction);
      source.rate += rate;
      source.damping -= slope;
    }
    return source;
  }

 private:
  physics::NitricOxideKinetics::Rates rates_;  // by a field's index
};

Rates::Rates(const Level& level, const Field* variance, NitricOxide& result) {
  const Case& problem = level.region().problem;
  const Species& species = *level.species();
  Field exposures = level.grid().field();
  level.grid().cells().visit([&](At at) { exposures[at] = level.region().gas[at] > 0.0 ? exposure(level, at) : 0.0; });
  rates_ = physics::NitricOxideKinetics(species.mixture(), problem.gas_pressure(), problem.combustion.rich_limit)
               .rates({.shares = species.share_arrays(),
                       .variance = variance != nullptr ? variance->data() : nullptr,
                       .surplus_enthalpy = level.energy()->surplus().data(),
                       .exposure = exposures.data(),
                       .count = static_cast<std::size_t>(exposures.size())});
  if (problem.nox.prompt) {
    result.prompt_source =
        species.consumption([](const physics::Composition& gas) { return physics::hydrocarbons_in(gas).carbon; });
  }
  level.grid().cells().visit([&](At at) {
    const double gas = level.region().gas[at];
    for (std::size_t state = rates_.first[at.index]; state < rates_.first[at.index + 1]; ++state) {
      rates_.thermal[state] = rates_.thermal[state].times(gas * level.properties().density[at]);
    }
    if (!problem.nox.prompt) return;
    result.prompt_source[at] = gas * rates_.prompt_yield[at.index] * larger(result.prompt_source[at], 0.0);
  });
}

}  // namespace

NitricOxide find_nitric_oxide(const Level& level, ScalarTransport& transport) {
  const Region& region = level.region();
  const Grid& grid = level.grid();
  const Species& species = *level.species();
  NitricOxide result{.mass_fraction = grid.field(), .thermal_source = grid.field()};

  const Field* variance = species.pdf() != nullptr ? species.pdf()->variance() : nullptr;
  std::optional<Variance> own;
  if (const TwoEquationModel* eddies = level.turbulence(); eddies != nullptr && variance == nullptr) {
    variance = &own.emplace(region, species, level.properties(), transport).value();
    settle(
        region, own->unknown(),
        [&](double relaxation) { return own->iterate(eddies->k(), eddies->epsilon(), relaxation); }, result);
  }

  const Rates rates(level, variance, result);
  Field& oxide = result.mass_fraction;
  const auto prompt = [&](At at) { return result.prompt_source.empty() ? 0.0 : result.prompt_source[at]; };
  const auto pass = [&](double relaxation) {
    transport.begin([&](At at) {
      Source source = rates.thermal(at, oxide[at]);
      result.thermal_source[at] = source.rate;
      source.rate += prompt(at);
      return source;
    });
    const double turnover = transport.measure();
    transport.add_transport(oxide, transport.mixing(region.problem.turbulence.schmidt),
                            [](std::size_t, const Entering&) { return 0.0; });
    const Residual residual{transport.measure(), turnover};
    transport.solve(oxide, Unknown::Range::fraction, relaxation);
    return residual;
  };
  // The mixing needs to know what is a small change, and the amount of NO spans orders of magnitude among cases.
  pass(1.0);
  const double mean = grid.sum(sum_over(grid.cells(), [&](At at) { return oxide[at]; })) / grid.total_cells();
  constexpr double least = 1e-30;  // within single precision
  settle(region, {.name = "NO", .field = &oxide, .floor = mean + least, .range = Unknown::Range::fraction}, pass,
         result);
  return result;
}

}  // namespace kilnflow::solver
