#include "physics/units/exchangers/period.hpp"

#include <algorithm>
#include <cmath>

#include "physics/numerics/vectorise.hpp"
#include "physics/units/exchangers/correlations.hpp"

namespace kilnflow::physics::exchangers {
namespace {

/// K between the inlets, under which heat capacities count as constant.
constexpr double least_span = 1e-2;

/// Cells of nearly equal area, whose faces include the ends of the zones.
std::vector<CheckerCell> cut_into_cells(const Regenerator& regenerator) {
  const std::vector<CheckerZone>& zones = regenerator.zones;
  std::vector<int> counts(zones.size(), 1);
  for (auto placed = std::ssize(zones); placed < regenerator.cells; ++placed) {
    std::size_t coarsest = 0;
    for (std::size_t zone = 1; zone < zones.size(); ++zone) {
      if (zones[zone].area * counts[coarsest] > zones[coarsest].area * counts[zone]) coarsest = zone;
    }
    ++counts[coarsest];
  }
  std::vector<CheckerCell> cells;
  for (std::size_t zone = 0; zone < zones.size(); ++zone) {
    cells.insert(cells.end(), counts[zone], {zone, zones[zone].area / counts[zone]});
  }
  return cells;
}

/// One cell in one step, for all columns of the derivatives at once.
KILNFLOW_VECTORISED void pass_derivatives(double by_gas, double by_brick, double per_gas, double per_brick, int count,
                                          double* gas, double* brick) {
#pragma omp simd
  for (int column = 0; column < count; ++column) {
    const double heat = by_gas * gas[column] - by_brick * brick[column];
    gas[column] -= heat * per_gas;
    brick[column] += heat * per_brick;
  }
}

}  // namespace

HeatCurve HeatCurve::of(const Thermo& gas, const TemperatureScale& scale) {
  const double cold = scale.temperature(0.0), hot = scale.temperature(1.0);
  HeatCurve curve{.heat_capacity = mean_heat_capacity(gas, cold, hot)};
  curve.temperature = Sampled([&](double level) {
    if (std::abs(scale.span()) < least_span) return level;
    const double enthalpy = std::lerp(gas.enthalpy(cold), gas.enthalpy(hot), level);
    return scale.share(temperature_between(gas, enthalpy, cold, hot));
  });
  curve.slope = Sampled([&](double level) {
    return curve.heat_capacity / gas.heat_capacity(scale.temperature(curve.temperature(level)));
  });
  return curve;
}

HeatCurve HeatCurve::of(const Table& heat_capacity, const TemperatureScale& scale) {
  const double cold = scale.temperature(0.0);
  HeatCurve curve{.heat_capacity = heat_capacity.mean(cold, scale.temperature(1.0))};
  curve.temperature = Sampled([&](double level) {
    if (std::abs(scale.span()) < least_span) return level;
    return heat_capacity.reach(cold, level * curve.heat_capacity * scale.span()) / scale.span();
  });
  curve.slope = Sampled(
      [&](double level) { return curve.heat_capacity / heat_capacity(scale.temperature(curve.temperature(level))); });
  return curve;
}

Bricks::Bricks(const Regenerator& regenerator, const TemperatureScale& inlets)
    : scale(inlets), cells(cut_into_cells(regenerator)) {
  const double middle = scale.temperature(0.5);
  for (const CheckerZone& zone : regenerator.zones) {
    const double factor = conduction_factor(zone.shape, zone.fourier_number(regenerator.flue_period, middle),
                                            zone.fourier_number(regenerator.air_period, middle));
    const HeatCurve curve = HeatCurve::of(zone.brick.heat_capacity, scale);
    const auto resistance = [&](double level) {
      return factor * zone.depth() / zone.brick.conductivity(scale.temperature(curve.temperature(level)));
    };
    zones.push_back({curve, Sampled(resistance)});
  }
  for (const CheckerCell& cell : cells) {
    const CheckerZone& zone = regenerator.zones[cell.zone];
    capacities.push_back(cell.area * zone.thickness * zone.brick.density * zones[cell.zone].curve.heat_capacity);
  }
}

Period::Period(const Regenerator& regenerator, const Bricks& bricks, const GasFlow& flow, Of stream)
    : bricks_(bricks),
      thermo_(flow.gas.thermo),
      from_top_(stream == Of::flue),
      cell_count_(static_cast<int>(bricks.cells.size())),
      steps_(regenerator.steps),
      duration_(from_top_ ? regenerator.flue_period : regenerator.air_period),
      gas_(HeatCurve::of(thermo_, bricks.scale)),
      gas_capacity_((from_top_ ? regenerator.useful_share : 1.0) * flow.flow_or_trickle() * gas_.heat_capacity *
                    duration_ / steps_),
      gas_changes_(steps_),
      contacts_(steps_ * cell_count_) {
  const FilmLaw& law = from_top_ ? regenerator.flue_film : regenerator.air_film;
  radiating_ = !law.convection;
  const double factor = regenerator.heat_transfer_factor;
  const auto kelvin = [&](double level) { return bricks.scale.temperature(gas_.temperature(level)); };
  for (const CheckerZone& zone : regenerator.zones) {
    Film& film = films_.emplace_back();
    film.coefficient = Sampled([&](double level) { return factor * law.coefficient(zone, flow, kelvin(level)); });
    if (!radiating_) continue;
    film.emission = Sampled([&](double level) {
      return factor * gas_emission(flow.gas.composition, kelvin(level), flow.pressure, 0.9 * zone.channel_diameter);
    });
  }
  if (radiating_) {
    least_ratio_ = std::min({kelvin(0.0) / kelvin(1.0), kelvin(1.0) / kelvin(0.0), 0.9});
    ratio_range_ = 1.0 / least_ratio_ - least_ratio_;
    wall_factor_ = Sampled([&](double share) { return wall_factor(least_ratio_ + share * ratio_range_); });
  }
}

void Period::march(std::span<const double> start, std::span<double> change) {
  if (radiating_) {
    march_with<true>(start, change);
  } else {
    march_with<false>(start, change);
  }
}

// The trapezoidal rule in height and time, with the coefficients at the middle of the cell and the step, which a first
// estimate of the heat locates. A cell needs the cell before it and its own last step, so those on a diagonal are
// independent, and the processor overlaps them.
template <bool radiating>
void Period::march_with(std::span<const double> start, std::span<double> change) {
  const double inlet = from_top_ ? 1.0 : 0.0, per_gas = 1.0 / gas_capacity_, per_ratio = 1.0 / ratio_range_;
  struct Place {
    int cell;
    const Bricks::Zone* zone;
    const Film* film;
    double per_exposure, per_brick, heat;
  };
  std::vector<Place> places(cell_count_);
  for (int place = 0; place < cell_count_; ++place) {
    const int cell = cell_at(place);
    const CheckerCell& part = bricks_.cells[cell];
    places[place] = {cell, &bricks_.zones[part.zone], &films_[part.zone], steps_ / (part.area * duration_),
                     1.0 / bricks_.capacities[cell]};
  }
  const auto estimate = [&](Place& place, int step, double share) {
    const double gas = inlet + gas_changes_[step], brick = start[place.cell] + change[place.cell];
    const double mean_gas = gas - share * place.heat * per_gas,
                 mean_brick = brick + share * place.heat * place.per_brick;
    const HeatCurve& curve = place.zone->curve;
    double film = place.film->coefficient(mean_gas);
    if constexpr (radiating) {
      const double ratio = bricks_.scale.temperature(curve.temperature(mean_brick)) /
                           bricks_.scale.temperature(gas_.temperature(mean_gas));
      film += place.film->emission(mean_gas) * wall_factor_((ratio - least_ratio_) * per_ratio);
    }
    const double resistance = (1.0 / film + place.zone->resistance(mean_brick)) * place.per_exposure;
    const double gas_slope = gas_.slope(mean_gas), brick_slope = curve.slope(mean_brick);
    // Beyond two transfer units the rule would overshoot, and leans towards the outlet just enough not to.
    const auto lag = [resistance](double warming) { return std::max(0.5 * warming, warming - resistance); };
    const double conductance = 1.0 / (resistance + lag(gas_slope * per_gas) + lag(brick_slope * place.per_brick));
    place.heat = conductance * (gas_.temperature(gas) - curve.temperature(brick));
    return Contact{resistance, conductance * gas_slope, conductance * brick_slope};
  };

  std::fill(gas_changes_.begin(), gas_changes_.end(), 0.0);
  for (int diagonal = 0; diagonal < cell_count_ + steps_ - 1; ++diagonal) {
    const int first = std::max(0, diagonal - steps_ + 1), last = std::min(diagonal, cell_count_ - 1);
    for (int place = first; place <= last; ++place) estimate(places[place], diagonal - place, 0.0);
    for (int index = first; index <= last; ++index) {
      Place& place = places[index];
      const int step = diagonal - index;
      contacts_[step * cell_count_ + place.cell] = estimate(place, step, 0.5);
      // Nor may the error of the slopes carry the gas or the brick past an inlet temperature.
      const double gas = inlet + gas_changes_[step], brick = start[place.cell] + change[place.cell];
      const double capacity = bricks_.capacities[place.cell];
      const double heat = std::min(std::max(place.heat, std::max((gas - 1.0) * gas_capacity_, -brick * capacity)),
                                   std::min(gas * gas_capacity_, (1.0 - brick) * capacity));
      gas_changes_[step] -= heat * per_gas;
      change[place.cell] += heat * place.per_brick;
    }
  }
}

void Period::march_derivatives(std::span<double> derivatives) const {
  const double per_gas = 1.0 / gas_capacity_;
  std::vector<double> gas(cell_count_);
  for (int step = 0; step < steps_; ++step) {
    std::fill(gas.begin(), gas.end(), 0.0);
    for (int place = 0; place < cell_count_; ++place) {
      const int cell = cell_at(place);
      const Contact& contact = contacts_[step * cell_count_ + cell];
      const double per_brick = 1.0 / bricks_.capacities[cell];
      double* brick = &derivatives[cell * cell_count_];
      pass_derivatives(contact.by_gas, contact.by_brick, per_gas, per_brick, cell_count_, gas.data(), brick);
      gas[cell] += contact.by_brick * per_gas;  // the part of the brick's level that is its own `start`
      brick[cell] -= contact.by_brick * per_brick;
    }
  }
}

PeriodResult Period::result() const {
  const TemperatureScale& scale = bricks_.scale;
  const double inlet = from_top_ ? 1.0 : 0.0, cold = scale.temperature(0.0), hot = scale.temperature(1.0);
  const auto kelvin = [&](double level) {
    return temperature_between(thermo_, std::lerp(thermo_.enthalpy(cold), thermo_.enthalpy(hot), level), cold, hot);
  };
  PeriodResult result;
  std::vector<Table::Point> history(steps_ + 2);
  double mean_change = 0.0;
  for (int step = 0; step < steps_; ++step) {
    history[step + 1] = {(step + 0.5) * duration_ / steps_, kelvin(inlet + gas_changes_[step])};
    result.mean_temperature += history[step + 1].second / steps_;
    mean_change += gas_changes_[step] / steps_;
  }
  history.front() = {0.0, scale.within(1.5 * history[1].second - 0.5 * history[2].second)};
  history.back() = {duration_, scale.within(1.5 * history[steps_].second - 0.5 * history[steps_ - 1].second)};
  result.outlet = Table(std::move(history));
  result.mean_temperature = scale.within(result.mean_temperature);
  result.mixed_temperature = kelvin(inlet + mean_change);
  result.heat = (from_top_ ? -1.0 : 1.0) * mean_change * steps_ * gas_capacity_ * scale.span();

  double conductance = 0.0, capacity = 0.0;
  for (const Contact& contact : contacts_) conductance += 1.0 / contact.resistance;
  for (const double part : bricks_.capacities) capacity += part;
  result.reduced_length = conductance / (steps_ * gas_capacity_);
  result.reduced_period = conductance / capacity;
  return result;
}

std::pair<double, double> Period::coarseness() const {
  double length = 0.0, period = 0.0;
  for (int step = 0; step < steps_; ++step) {
    for (int cell = 0; cell < cell_count_; ++cell) {
      const double conductance = 1.0 / contacts_[step * cell_count_ + cell].resistance;
      length = std::max(length, conductance / gas_capacity_);
      period = std::max(period, conductance / bricks_.capacities[cell]);
    }
  }
  return {length, period};
}

}  // namespace kilnflow::physics::exchangers
