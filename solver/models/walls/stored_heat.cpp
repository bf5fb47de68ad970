#include "solver/models/walls/stored_heat.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "solver/domain/problem.hpp"
#include "solver/fv/archive.hpp"

namespace kilnflow::solver {
namespace {

using physics::Conduction;

double squared_distance(const LiningPlace& one, const LiningPlace& other) {
  const auto [z, r, theta] = one.centre;
  const auto [other_z, other_r, other_theta] = other.centre;
  return (z - other_z) * (z - other_z) + (r - other_r) * (r - other_r) +
         2.0 * r * other_r * (1.0 - std::cos(theta - other_theta));
}

}  // namespace

const physics::Lining* lining_of(const Boundary& boundary) {
  const Wall* wall = std::get_if<Wall>(&boundary.condition);
  return wall == nullptr ? nullptr : std::get_if<physics::Lining>(&wall->thermal);
}

physics::Lining::Loss LiningColumn::loss(double inner_temperature, const physics::Shell& shell) {
  if (!std::isfinite(temperatures.back())) std::ranges::fill(temperatures, shell.ambient_temperature);
  const Conduction::Flows flows =
      body->solve(known, interval, {.held = inner_temperature}, {.shell = &shell}, temperatures);
  return {flows.front, flows.slope, temperatures.back()};
}

StoredHeat::StoredHeat(const Problem& problem, double initial_temperature, int cells)
    : initial_temperature_(initial_temperature),
      domain_(problem.domain),
      cells_(cells),
      hottest_shells_(problem.boundaries.size(), 0.0) {
  for (int boundary = 0; boundary < std::ssize(problem.boundaries); ++boundary) {
    if (const physics::Lining* lining = lining_of(problem.boundaries[boundary])) layers_[boundary] = lining->layers;
  }
}

const std::shared_ptr<const Conduction>& StoredHeat::body_at(const LiningPlace& place) const {
  const double curvature = place.is_curved ? domain_.curvature_at(place.centre[0]) : 0.0;
  std::shared_ptr<const Conduction>& body = bodies_[{place.boundary, curvature}];
  if (!body)
    body = std::make_shared<const Conduction>(layers_.at(place.boundary), physics::BodyShape{1, curvature}, cells_);
  return body;
}

StoredHeat::Entry StoredHeat::cold_entry(const LiningPlace& place) const {
  const Conduction& body = *body_at(place);
  Entry entry{place, std::vector(body.nodes(), initial_temperature_), std::vector(body.nodes(), 0.0)};
  body.find_contents(entry.temperatures, entry.start);
  return entry;
}

const StoredHeat::Entry* StoredHeat::nearest(const LiningPlace& place) const {
  const auto same = std::ranges::lower_bound(entries_, place, {}, &Entry::place);
  if (same != entries_.end() && same->place == place) return &*same;
  const Entry* found = nullptr;
  double least = std::numeric_limits<double>::infinity();
  for (const Entry& entry : entries_) {
    if (entry.place.boundary != place.boundary || entry.place.is_curved != place.is_curved) continue;
    if (const double distance = squared_distance(entry.place, place); distance < least) {
      least = distance;
      found = &entry;
    }
  }
  return found;
}

void StoredHeat::begin_stage(std::size_t stage, double step) {
  stage_ = stage;
  interval_ = physics::Stages::share * step;
  if (stage > 0) return;
  for (Entry& entry : entries_) body_at(entry.place)->find_contents(entry.temperatures, entry.start);
}

LiningColumn StoredHeat::column_at(const LiningPlace& place) const {
  const Entry* near = nearest(place);
  const Entry entry = near != nullptr ? *near : cold_entry(place);
  LiningColumn column{place, body_at(place), interval_, entry.start, entry.temperatures};
  if (stage_ > 0) column.body->find_known(entry.start, entry.temperatures, column.known);
  return column;
}

double StoredHeat::stored_in(const Entry& entry) const {
  const Conduction& body = *body_at(entry.place);
  return body.content(entry.temperatures) - body.content(std::vector(body.nodes(), initial_temperature_));
}

double StoredHeat::stored_at(const LiningPlace& place) const {
  const Entry* entry = nearest(place);
  return entry != nullptr ? stored_in(*entry) : 0.0;
}

StoredHeat::Totals StoredHeat::end_stage(std::vector<Finding> findings, const Problem& problem) {
  std::ranges::sort(findings, {}, &Finding::place);
  if (entries_.empty()) {
    for (const Finding& finding : findings) entries_.push_back(cold_entry(finding.place));
  }
  if (entries_.size() != findings.size()) throw std::logic_error("the linings' faces have changed within a run");
  Totals totals;
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    Entry& entry = entries_[index];
    const auto& [place, area, face] = findings[index];
    LiningColumn column = column_at(entry.place);
    const physics::Shell& shell = lining_of(problem.boundaries[place.boundary])->shell;
    const Conduction::Flows flows =
        column.body->solve(column.known, interval_, {.held = face.temperature}, {.shell = &shell}, entry.temperatures);
    totals.taken += area * face.flux;
    totals.lost -= area * flows.back;
    totals.stored += area * stored_in(entry);
    totals.area += area;
    totals.mean_face += area * face.temperature;
    if (area == 0.0) continue;  // a load hides it
    totals.hottest_face = std::max(totals.hottest_face, face.temperature);
    totals.hottest_shell = std::max(totals.hottest_shell, entry.temperatures.back());
    if (stage_ > 0)
      hottest_shells_[place.boundary] = std::max(hottest_shells_[place.boundary], entry.temperatures.back());
  }
  totals.mean_face /= totals.area;
  return totals;
}

std::optional<StoredHeat::Excess> StoredHeat::beyond_data() const {
  for (const Entry& entry : entries_) {
    if (const auto excess = body_at(entry.place)->beyond_data(entry.temperatures)) return Excess{*excess, entry.place};
  }
  return std::nullopt;
}

void StoredHeat::serialise(Archive& archive) {
  std::vector<double> places, temperatures, starts;
  for (const auto& [place, own_temperatures, start] : entries_) {
    places.insert(places.end(), {static_cast<double>(place.boundary), place.is_curved ? 1.0 : 0.0});
    places.insert(places.end(), place.centre.begin(), place.centre.end());
    temperatures.insert(temperatures.end(), own_temperatures.begin(), own_temperatures.end());
    starts.insert(starts.end(), start.begin(), start.end());
  }
  archive.numbers("transient/places", places);
  archive.numbers("transient/temperatures", temperatures);
  archive.numbers("transient/contents", starts);
  archive.numbers("transient/hottest_shells", hottest_shells_);
  if (!archive.is_reading()) return;

  constexpr std::size_t for_each_place = 5;
  entries_.clear();
  std::size_t next = 0;
  for (std::size_t first = 0; first + for_each_place <= places.size(); first += for_each_place) {
    const double* stored = &places[first];
    Entry& entry = entries_.emplace_back(
        cold_entry({static_cast<int>(stored[0]), stored[1] != 0.0, {stored[2], stored[3], stored[4]}}));
    for (std::size_t node = 0; node < entry.start.size(); ++node, ++next) {
      entry.temperatures[node] = temperatures.at(next);
      entry.start[node] = starts.at(next);
    }
  }
}

}  // namespace kilnflow::solver
