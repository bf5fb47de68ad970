#include "physics/units/heating/moving_load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/units/table_of.hpp"
#include "physics/walls/refractories.hpp"
#include "physics/walls/schedule.hpp"

namespace kilnflow::physics::heating {
namespace {

using Station = Passage::Station;

constexpr double least_steps = 64.0;  // through the furnace, however coarse its mesh

std::optional<UnitError> fault_of(const Layer& material, const std::vector<Station>& stations) {
  const Station& hottest = *std::ranges::max_element(stations, {}, &Station::hottest);
  const Station& coldest = *std::ranges::min_element(stations, {}, &Station::coldest);
  const auto beyond = [&](double temperature, double z) {
    return UnitError("material", beyond_data_text(material, temperature, fmt::format("at z = {:.3g} m", z)));
  };
  if (!has_data_at(material, hottest.hottest)) return beyond(hottest.hottest, hottest.z);
  if (!has_data_at(material, coldest.coldest)) return beyond(coldest.coldest, coldest.z);
  return std::nullopt;
}

}  // namespace

double MovingLoad::surface() const {
  return mass_flow * residence_time / (load.material.density * Conduction(load.layers(), load.shape, 1).volume());
}

Passage::Passage(const MovingLoad& load, std::span<const double> faces)
    : load_(load),
      body_(load.load.layers(), load.load.shape, load.cells),
      length_(std::abs(faces.back() - faces.front())),
      start_(body_.nodes()),
      known_(body_.nodes()) {
  const double cold = load.charge_temperature;
  std::size_t stages = 0;
  for (std::size_t face = 1; face < faces.size(); ++face) {
    cells_.push_back({.from = faces[face - 1],
                      .to = faces[face],
                      .emission = stefan_boltzmann * std::pow(cold, 4),
                      .temperature = cold});
    stages += Stages::instant.size() * steps_in(cells_.back());
  }
  temperatures_.assign((stages + 1) * body_.nodes(), cold);
}

int Passage::steps_in(const LoadCell& cell) const {
  return static_cast<int>(std::ceil(least_steps * std::abs(cell.to - cell.from) / length_));
}

double Passage::time_in(const LoadCell& cell) const {
  return load_.residence_time * std::abs(cell.to - cell.from) / length_;
}

double Passage::march() {
  const std::size_t nodes = body_.nodes();
  const double surface_flow = load_.mass_flow / (load_.load.material.density * body_.volume());  // m2/s
  std::span<double> now(temperatures_.data(), nodes);
  double moved = 0.0;
  for (LoadCell& cell : cells_) {
    const int steps = steps_in(cell);
    const double interval = Stages::share * time_in(cell) / steps;
    const double area = surface_flow * time_in(cell);
    const FaceCondition face{cell.offered / area, cell.radiating / area, cell.convecting / area};
    const double before = cell.temperature;
    cell.emission = cell.temperature = cell.heat = 0.0;
    for (int step = 0; step < steps; ++step) {
      body_.find_contents(now, start_);
      for (std::size_t stage = 0; stage < Stages::instant.size(); ++stage) {
        if (stage > 0) body_.find_known(start_, now, known_);
        const std::span<double> next(now.data() + nodes, nodes);
        if (!has_marched_ || !std::isfinite(next[0])) std::ranges::copy(now, next.begin());
        now = next;
        const double weight = Stages::weight[stage] / steps;
        cell.heat += weight * area * body_.solve(stage > 0 ? known_ : start_, interval, face, {}, now).front;
        cell.emission += weight * stefan_boltzmann * (now[0] * now[0]) * (now[0] * now[0]);
        cell.temperature += weight * now[0];
      }
    }
    moved = std::fmax(moved, std::abs(cell.temperature - before));
  }
  has_marched_ = true;
  return moved;
}

std::vector<Station> Passage::stations() const {
  const std::size_t nodes = body_.nodes();
  const double surface = load_.surface();
  std::vector<Station> stations;
  const auto add = [&](const LoadCell& cell, double z) {
    const std::size_t first = Stages::instant.size() * stations.size() * nodes;
    stations.push_back({load_.load.section(body_, std::span(temperatures_).subspan(first, nodes)), z,
                        load_.residence_time * std::abs(z - cells_.front().from) / length_,
                        cell.heat * load_.residence_time / (surface * time_in(cell))});
  };
  add(cells_.front(), cells_.front().from);
  for (const LoadCell& cell : cells_) {
    const int steps = steps_in(cell);
    for (int step = 1; step <= steps; ++step)
      add(cell, std::lerp(cell.from, cell.to, static_cast<double>(step) / steps));
  }
  return stations;
}

Ports MovingLoadUnit::ports() const { return {.inlets = {{"charge", solid_}}, .outlets = {{"discharge", {0}}}}; }

UnitResult MovingLoadUnit::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& charge = input.inlets.front();
  const auto* found = input.found<LoadUnderFlame>();
  if (found == nullptr) return {.outlets = {charge}};

  const Load& load = load_.load;
  const std::vector<Station>& stations = found->stations;
  const Station& end = stations.back();
  const Station& widest = *std::ranges::max_element(stations, {}, &Station::spread);
  Crossing ready;
  for (const Station& station : stations) ready.sample(station.time, load.readiness(station, charge.temperature));
  const ProcessStream discharge = charge.with_temperature(end.mean);
  const double duty = discharge.enthalpy_flow() - charge.enthalpy_flow();
  const bool is_fired = found->firing_rate > 0.0;
  UnitResult result{
      .outlets = {discharge},
      .heat_from_walls = found->from_gas,
      .heat_terms = {{"to_lining", found->to_lining}},
      .figures = {{"duty", "W", duty},
                  {"surface_temperature", "K", end.surface},
                  {"core_temperature", "K", end.core},
                  {"mean_temperature", "K", end.mean},
                  {"spread", "K", end.spread(), true},
                  {"largest_spread", "K", widest.spread(), true},
                  {"largest_spread_position", "m", widest.z},
                  {"hottest_surface_temperature", "K", std::ranges::max(stations, {}, &Station::surface).surface},
                  {"hottest_lining_temperature", "K", found->hottest_lining > 0.0 ? found->hottest_lining : NAN},
                  {"time_to_target", "s", ready.time()},
                  {"target_position", "m", std::lerp(stations.front().z, end.z, ready.time() / end.time)},
                  {"speed", "m/s", std::abs(end.z - stations.front().z) / end.time},
                  {"surface", "m2", load_.surface()},
                  {"covered_area", "m2", found->covered_area},
                  {"efficiency", "", is_fired ? duty / found->firing_rate : NAN},
                  {"heat_use", "J/kg", is_fired ? found->firing_rate / charge.mass_flow : NAN}},
      .tables = {table_of<Station>("profile", stations,
                                   {{"z", "m", &Station::z},
                                    {"residence", "s", &Station::time},
                                    {"T_surface", "K", &Station::surface},
                                    {"T_core", "K", &Station::core},
                                    {"T_mean", "K", &Station::mean},
                                    {"spread", "K", &Station::spread},
                                    {"q", "W/m2", &Station::flux}})},
      .fault = fault_of(load.material, stations)};
  if (load.target && load.readiness(end, charge.temperature) < 0.0) {
    result.warnings.push_back(load.shortfall(end, "change the firing, or give it a longer residence-time"));
  }
  if (constexpr double slack = 1.02; found->covered_area > slack * load_.surface()) {
    result.warnings.push_back(fmt::format(
        "the load covers {:.4g} m2 of the walls but has only {:.4g} m2 of heated surface, so it takes up too "
        "much heat; lower `covered` on its walls, or check the residence-time",
        found->covered_area, load_.surface()));
  }
  return result;
}

}  // namespace kilnflow::physics::heating
