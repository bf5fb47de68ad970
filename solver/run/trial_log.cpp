#include "solver/run/trial_log.hpp"

#include <fmt/format.h>

#include "solver/fv/archive.hpp"

namespace kilnflow::solver {
namespace {

constexpr std::ptrdiff_t numbers_of_effort = 2;

}  // namespace

void TrialLog::serialise(Archive& archive) {
  std::size_t count = trials_.size();
  archive.number("trials/count", count);
  trials_.resize(count);
  for (std::size_t index = 0; index < count; ++index) {
    archive.numbers(fmt::format("trials/question_{}", index), trials_[index].question);
    archive.numbers(fmt::format("trials/results_{}", index), trials_[index].results);
  }
}

std::optional<std::vector<double>> TrialLog::begin(std::span<const double> inputs, const Effort& effort) {
  std::vector<double> question{static_cast<double>(effort.coarsening), effort.slack};
  question.insert(question.end(), inputs.begin(), inputs.end());
  const std::size_t index = begun_++;
  has_held_ = has_held_ && index < trials_.size() && trials_[index].question == question;
  if (has_held_ && begun_ < trials_.size()) return trials_[index].results;
  trials_.resize(index);
  trials_.push_back({.question = question});
  return std::nullopt;
}

void TrialLog::finish(const std::vector<double>& results) { trials_.back().results = results; }

std::vector<double> TrialLog::last_inputs() const {
  if (trials_.empty() || std::ssize(trials_.back().question) < numbers_of_effort) return {};
  return {trials_.back().question.begin() + numbers_of_effort, trials_.back().question.end()};
}

}  // namespace kilnflow::solver
