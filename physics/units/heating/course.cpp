#include "physics/units/heating/course.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/walls/refractories.hpp"

namespace kilnflow::physics::heating {
namespace {

using std::numbers::pi;

constexpr StepRule step_rule{.in_cycle = 400, .in_period = 64, .first = 1e-4, .growth = 0.05};
constexpr std::size_t most_steps = 200000;
constexpr std::size_t most_rows = 4000;
constexpr double sections = 40.0;  // over the whole run
constexpr std::size_t most_depths = 60;

void add_section(const Conduction& body, const Moment& moment, UnitTable& table) {
  const std::size_t stride = 1 + body.nodes() / most_depths;
  for (std::size_t node = 0; node < body.nodes(); ++node) {
    if (node % stride != 0 && node + 1 < body.nodes()) continue;
    table.columns[0].values.push_back(moment.step.end());
    table.columns[1].values.push_back(body.depths()[node]);
    table.columns[2].values.push_back(moment.temperatures[node]);
  }
}

void check_data(const Course& course, const Moment& moment) {
  const auto place = [&] { return fmt::format("after {}", time_text(moment.step.end())); };
  if (!std::isfinite(moment.stored)) {
    throw UnitError("", fmt::format("no temperatures are found {}; shorten the time-step, or smooth the tables of the "
                                    "properties",
                                    place()));
  }
  if (const auto excess = course.body.beyond_data(moment.temperatures)) {
    throw UnitError(course.key_of(excess->layer),
                    beyond_data_text(course.layers[excess->layer], excess->temperature, place()));
  }
}

}  // namespace

FaceCondition Surroundings::at(Instant instant) const {
  if (holds_face) return {.held = temperature(instant)};
  return FaceCondition::facing(temperature(instant), emissivity, convection);
}

UnitTable follow(const Course& course, const std::function<void(const Moment&)>& visit) {
  const std::vector<TimeStep> steps = time_steps(course.timing, course.schedules, step_rule, most_steps);
  if (steps.empty()) throw UnitError("duration", too_many_steps_text(most_steps));
  const Conduction& body = course.body;
  std::vector<double> temperatures(body.nodes(), course.initial_temperature);
  std::vector<double> start(body.nodes());
  std::vector<double> known(body.nodes());
  const double initial_content = body.content(temperatures);
  UnitTable section{.name = "section", .columns = {{"time", "s", {}}, {"depth", "m", {}}, {"T", "K", {}}}};
  Moment moment{.temperatures = temperatures, .front_flux = NAN, .back_flux = NAN};
  visit(moment);
  add_section(body, moment, section);

  const double section_interval = steps.back().end() / sections * (1.0 + 1e-12);
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const TimeStep& step = steps[index];
    body.find_contents(temperatures, start);
    known = start;
    for (std::size_t stage = 0; stage < Stages::instant.size(); ++stage) {
      if (stage > 0) body.find_known(start, temperatures, known);
      const Instant instant = step.at(Stages::instant[stage]);
      const Conduction::Flows flows =
          body.solve(known, Stages::share * step.length(), course.front(instant), course.back(instant), temperatures);
      moment.front_flux = flows.front;
      moment.back_flux = flows.back;
      moment.front_heat += Stages::weight[stage] * step.length() * flows.front;
      moment.back_heat += Stages::weight[stage] * step.length() * flows.back;
    }
    const bool is_last = index + 1 == steps.size();
    const bool is_section =
        std::floor(step.end() / section_interval) > std::floor(moment.step.end() / section_interval);
    moment.step = step;
    moment.stored = body.content(temperatures) - initial_content;
    moment.is_row = is_last || index % (1 + steps.size() / most_rows) == 0;
    check_data(course, moment);
    visit(moment);
    if (is_last || is_section) add_section(body, moment, section);
  }
  return section;
}

int cells_under(std::span<const Layer> layers, std::span<const Schedule> schedules, int least) {
  for (const Schedule& schedule : schedules) {
    if (schedule.period > 0.0) least = Conduction::cells_for_period(layers, schedule.period, least);
  }
  return least;
}

void Harmonic::sample(double time, double value) {
  if (period_ > 0.0 && time > start_ && time > last_.first) {
    const double from = std::max(last_.first, start_);
    const double first = std::lerp(last_.second, value, (from - last_.first) / (time - last_.first));
    const double weight = (time - from) / period_;
    for (const auto& [at, sampled] : {Table::Point{from, first}, {time, value}}) {
      const std::complex<double> wave = std::polar(weight, 2.0 * pi * at / period_);
      sum_ += sampled * wave;
      sum_of_one_ += wave;
      mean_ += 0.5 * weight * sampled;
    }
  }
  last_ = {time, value};
}

void Harmonic::add_figures(const std::string& name, std::vector<Figure>& figures) const {
  if (period_ == 0.0 || start_ < 0.0) return;
  const std::complex<double> swing = sum_ - mean_ * sum_of_one_;
  const double turns = std::arg(swing) / (2.0 * pi);
  figures.push_back({name + "_amplitude", "K", std::abs(swing), true});
  figures.push_back({name + "_lag", "s", period_ * (turns < -1e-4 ? turns + 1.0 : std::max(turns, 0.0))});
}

bool is_noticeable(const Moment& last) {
  constexpr double least = 10.0;  // J/m2
  return std::abs(last.front_heat) + std::abs(last.back_heat) > least;
}

}  // namespace kilnflow::physics::heating
