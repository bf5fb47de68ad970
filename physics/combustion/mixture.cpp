#include "physics/combustion/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "physics/gas/transport.hpp"
#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics {
namespace {

constexpr std::size_t chunk = 128;
using Run = std::array<double, chunk>;

/// `brought` is the enthalpy with which the composition entered.
Mixture::Term make_term(const Composition& composition, double brought) {
  Mixture::Term term{composition, Thermo::of(composition)};
  term.thermo.low[0] -= brought;
  term.thermo.high[0] -= brought;
  return term;
}

double enthalpy_of(const Stream& stream) { return Thermo::of(stream.composition).enthalpy(stream.temperature); }

/// run = the base's value + the sum of each term's value times its amount.
template <class Value>
void blend(const Mixture& mixture, const Mixture::Points& points, std::size_t first, std::size_t count, Run& run,
           Value value) {
  const double base = value(mixture.base());
  for (std::size_t i = 0; i < count; ++i) run[i] = base;
  for (std::size_t term = 0; term < mixture.terms().size(); ++term) {
    const double factor = value(mixture.terms()[term]);
    const double* amount = points.variables[term] + first;
    for (std::size_t i = 0; i < count; ++i) run[i] += factor * amount[i];
  }
}

}  // namespace

Mixture::Mixture(std::span<const Stream> streams, bool reacting, bool dissociating) {
  for (const Stream& stream : streams) {
    const auto same = std::ranges::find(streams_, stream.composition, &Stream::composition);
    if (same == streams_.end()) {
      streams_.push_back(stream);
    } else {
      const Stream both = mixed(std::array{*same, stream});
      same->mass_flow = both.mass_flow;
      same->temperature = both.temperature;
    }
  }
  std::ranges::stable_sort(streams_, std::greater{}, &Stream::mass_flow);
  coldest_inlets_.assign(streams_.size(), std::numeric_limits<double>::infinity());
  for (const Stream& stream : streams) {
    double& coldest = coldest_inlets_[stream_index(stream)];
    coldest = std::min(coldest, stream.temperature);
  }

  const Stream& first = streams_.front();
  base_ = make_term(first.composition, enthalpy_of(first));
  for (std::size_t gas = 1; gas < streams_.size(); ++gas) {
    Composition difference = streams_[gas].composition;
    add_scaled(difference, -1.0, first.composition);
    terms_.push_back(make_term(difference, enthalpy_of(streams_[gas]) - enthalpy_of(first)));
  }
  for (std::size_t gas = 0; reacting && gas < streams_.size(); ++gas) {
    const Composition& composition = streams_[gas].composition;
    if (oxygen_demand(composition) <= 0.0) continue;
    fuels_.push_back({gas, oxygen_demand(composition), lower_heating_value(composition)});
    terms_.push_back(make_term(combustion_change(composition), 0.0));
  }
  if (dissociating && !fuels_.empty()) allow_dissociation();
  for (std::size_t species = 0; species < species_count; ++species) {
    const auto holds = [&](const Term& term) { return term.composition[species] != 0.0; };
    if (holds(base_) || std::ranges::any_of(terms_, holds)) species_.push_back(species);
  }
}

void Mixture::allow_dissociation() {
  Composition oxides{};
  for (const Stream& gas : streams_) add_scaled(oxides, 1.0, fully_burnt(gas.composition));
  dissociates_ = true;
  for (const Species product : partial_products) {
    Composition change{};
    add_scaled(change, -1.0, combustion_change(pure(product)));
    const auto is_missing = [&](Species oxide) { return change[oxide] < 0.0 && oxides[oxide] <= 0.0; };
    if (is_missing(CO2) || is_missing(H2O) || is_missing(SO2)) continue;
    products_.push_back(product);
    terms_.push_back(make_term(change, 0.0));
  }
  terms_.push_back(make_term({}, -1.0));
}

std::size_t Mixture::stream_index(const Stream& stream) const {
  return static_cast<std::size_t>(std::ranges::find(streams_, stream.composition, &Stream::composition) -
                                  streams_.begin());
}

Composition Mixture::masses(double mass, std::span<const double> variables) const {
  Composition sum{};
  add_scaled(sum, mass, base_.composition);
  for (std::size_t term = 0; term < terms_.size(); ++term) add_scaled(sum, variables[term], terms_[term].composition);
  return sum;
}

Thermo Mixture::thermo(double mass, std::span<const double> variables) const {
  Thermo sum = base_.thermo;
  for (std::size_t term = 0; term < terms_.size(); ++term) sum.add(variables[term] / mass, terms_[term].thermo);
  return sum;
}

double Mixture::enthalpy_defect(const Stream& stream) const {
  return enthalpy_of(stream) - enthalpy_of(streams_[stream_index(stream)]);
}

KILNFLOW_VECTORISED void Mixture::find_temperatures(const Points& points, double pressure) const {
  constexpr double last_step = 2.0;  // K; Chebyshev's method leaves an error of about 1e-7 times its cube
  constexpr int most_steps = 30;
  std::array<Run, 6> low;
  std::array<Run, 6> high;
  Run gas_constant;
  Run steps;
  for (std::size_t first = 0; first < points.count; first += chunk) {
    const std::size_t count = std::min(chunk, points.count - first);
    for (std::size_t power = 0; power < low.size(); ++power) {
      blend(*this, points, first, count, low[power], [&](const Term& term) { return term.thermo.low[power]; });
      blend(*this, points, first, count, high[power], [&](const Term& term) { return term.thermo.high[power]; });
    }
    blend(*this, points, first, count, gas_constant, [](const Term& term) { return term.thermo.gas_constant; });
    const double* target = points.enthalpy_defect + first;
    double* temperature = points.temperature + first;
    double* heat_capacity = points.heat_capacity + first;
    double* density = points.density + first;
    double unsettled = 1.0;
    for (int step = 0; step < most_steps && unsettled > 0.0; ++step) {
      unsettled = 0.0;
#pragma omp simd reduction(+ : unsettled)
      for (std::size_t i = 0; i < count; ++i) {
        const double guess = temperature[i];
        const double floored = guess > Thermo::lowest_usable ? guess : Thermo::lowest_usable;  // also replaces NaN
        const double t = floored < Thermo::highest_usable ? floored : Thermo::highest_usable;
        const auto a = [&](std::size_t power) {
          const double below = low[power][i];
          const double above = high[power][i];
          return t < Thermo::switch_temperature ? below : above;
        };
        const double enthalpy = a(0) + t * (a(1) + t * (a(2) + t * (a(3) + t * (a(4) + t * a(5)))));
        const double slope = a(1) + t * (2.0 * a(2) + t * (3.0 * a(3) + t * (4.0 * a(4) + t * 5.0 * a(5))));
        const double half_bend = a(2) + t * (3.0 * a(3) + t * (6.0 * a(4) + t * 10.0 * a(5)));
        const double inverse_slope = 1.0 / slope;
        const double newton = (target[i] - enthalpy) * inverse_slope;
        const double bend = std::abs(newton) < 100.0 ? half_bend * newton : 0.0;  // further out it may mislead
        const double change = newton - bend * newton * inverse_slope;
        heat_capacity[i] = slope + 2.0 * bend;
        temperature[i] = t + change;
        // The fits bend differently on the two sides of their switch, and a step must not end outside their range.
        const bool crosses = (t - Thermo::switch_temperature) * (t + change - Thermo::switch_temperature) < 0.0;
        const bool leaves = (t + change - Thermo::lowest_usable) * (t + change - Thermo::highest_usable) > 0.0;
        const double size = std::abs(change) * (crosses ? 1e3 : 1.0) * (leaves ? 1e3 : 1.0);
        steps[i] = size;
        unsettled += size > last_step ? 1.0 : 0.0;  // a lost point must not stop the others
      }
    }
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      const double found = temperature[i];
      const double t = steps[i] <= last_step ? found : std::numeric_limits<double>::quiet_NaN();
      temperature[i] = t;
      density[i] = pressure / (gas_constant[i] * t);
    }
  }
}

KILNFLOW_VECTORISED void Mixture::find_transport(const Points& points, double* viscosity, double* conductivity) const {
  std::array<Run, species_count> mass_fractions;
  std::array<SpeciesRun, species_count> present;
  for (std::size_t first = 0; first < points.count; first += chunk) {
    const std::size_t count = std::min(chunk, points.count - first);
    for (std::size_t entry = 0; entry < species_.size(); ++entry) {
      const std::size_t species = species_[entry];
      blend(*this, points, first, count, mass_fractions[entry],
            [&](const Term& term) { return term.composition[species]; });
      present[entry] = {species, mass_fractions[entry].data()};
    }
    transport(std::span(present).first(species_.size()), {points.temperature + first, count},
              {viscosity + first, count}, {conductivity + first, count});
  }
}

}  // namespace kilnflow::physics
