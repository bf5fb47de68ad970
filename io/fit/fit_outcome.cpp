// What a fit has found: the figures of fit.json, the tables on the terminal, and the warnings of both.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/fit/outcome.hpp"
#include "io/text/figures.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;
using solver::fit::Estimate;

constexpr double outlying_residual = 3.0;  // in sigmas
constexpr std::size_t most_listed_readings = 60;
constexpr std::size_t most_named_misfits = 10;

/// A reading beside the model's value.
struct ComparedReading {
  const OperatingPoint* point;
  const AskedResult* asked;
  Estimate model;

  /// A reading that was not fitted is independent of the model's own uncertainty.
  [[nodiscard]] double residual() const {
    return (asked->reading.value - model.value) /
           std::hypot(asked->reading.sigma, point->is_predicted ? model.sigma : 0.0);
  }
  [[nodiscard]] bool fits() const { return std::abs(residual()) <= outlying_residual; }
};

std::string interval_text(const Shown& shown, const Estimate& estimate) {
  return fmt::format("{} to {}", shown.text(estimate.low), shown.text(estimate.high));
}

class FitWriter {
 public:
  FitWriter(const Search& search, const solver::fit::Fitted& fitted)
      : search_(search), fitted_(fitted), outcome_(outcome_after(fitted.end, fitted.failure)) {}

  SearchOutcome write() {
    if (fitted_.end == solver::fit::End::failed) return outcome_;
    outcome_.figures = {{"chi_square", fitted_.chi_square},
                        {"degrees_of_freedom", fitted_.degrees_of_freedom},
                        {"widening", fitted_.widening},
                        {"coarsening_of_slopes", fitted_.coarsening_of_slopes}};
    for (const OperatingPoint& point : search_.points) {
      outcome_.figures["points"][point.name] = {{"fitted", !point.is_predicted}, {"set", Json::object()}};
      for (const StudyInput& input : point.settings)
        outcome_.figures["points"][point.name]["set"][input.key] = input.values.front().text;
      for (const AskedResult& asked : point.is_predicted ? std::span<const AskedResult>() : std::span(point.results))
        readings_.push_back({&point, &asked, fitted_.model.at(readings_.size())});
    }
    add_parameters();
    add_trades();
    const std::string predictions = add_predictions();
    add_readings();
    outcome_.tables += predictions;
    warn_of_misfits();
    add_other_minima();
    return outcome_;
  }

 private:
  void warn(std::string text) { outcome_.warnings.push_back(std::move(text)); }

  void add_parameters() {
    std::vector<Row> rows{{"Parameter", "value", "sigma", "95 % interval", ""}};
    for (std::size_t index = 0; index < search_.varied.size(); ++index) {
      const VariedInput& input = search_.varied[index];
      const solver::fit::FittedParameter& found = fitted_.parameters[index];
      outcome_.inputs.push_back(found.value);
      Json& entry = outcome_.figures["parameters"][input.path] = {{"value", found.value},
                                                                  {"sigma", found.sigma},
                                                                  {"identified", found.is_identified},
                                                                  {"interval", {found.low, found.high}},
                                                                  {"trades_with", Json::array()}};
      entry.update(varied_json(input, found.value));
      if (input.parameter.sigma > 0.0) entry["prior_sigma"] = input.parameter.sigma;
      if (input.parameter.factor > 0.0) entry["prior_factor"] = input.parameter.factor;
      rows.push_back({"  " + input.path, input.shown.text(found.value), input.shown.difference(found.sigma),
                      interval_text(input.shown, found), found.is_identified ? "" : "not identified"});
      if (!found.is_identified) {
        warn(
            fmt::format("{} is not identified: the readings tell little more of it than its {}; add a reading that "
                        "depends on it, or give it a fixed value",
                        input.path, input.parameter.has_prior() ? "prior" : "range"));
      }
      if (found.is_at_bound) {
        warn(
            fmt::format("{} ends at a bound of its range, {}, so the intervals are only a guide; widen the range, or "
                        "look for what the model lacks",
                        input.path, input.shown.text(found.value)));
      }
    }
    outcome_.figures["correlations"] = fitted_.correlations;
    outcome_.tables += fmt::format("Chi-square {:.4g}, with {} of freedom.\n\n{}", fitted_.chi_square,
                                   counted(fitted_.degrees_of_freedom, "degree"), table(rows));
  }

  void add_trades() {
    Json trades = Json::array();
    for (const solver::fit::Trade& trade : fitted_.trades) {
      std::vector<std::string> paths;
      paths.reserve(trade.parameters.size());
      for (const std::size_t index : trade.parameters) paths.push_back(search_.varied[index].path);
      trades.push_back({{"parameters", paths}, {"correlation", trade.correlation}});
      for (const std::string& path : paths) {
        Json& others = outcome_.figures["parameters"][path]["trades_with"];
        for (const std::string& other : paths) {
          if (other != path && std::count(others.begin(), others.end(), other) == 0) others.push_back(other);
        }
      }
      warn(fmt::format(
          "{} trade against each other, with a correlation of {:.3f}: the readings cannot tell them "
          "apart{}; fix one, or add a reading that depends on only one",
          input::listed(paths, "and"), trade.correlation, std::abs(trade.correlation) < 0.99 ? " well" : ""));
    }
    outcome_.figures["trades"] = trades;
  }

  /// Returns their table.
  std::string add_predictions() {
    std::vector<Row> rows{{"Prediction", "point", "value", "sigma", "95 % interval"}};
    Json all = Json::object();
    auto prediction = fitted_.predictions.begin();
    for (const OperatingPoint& point : search_.points) {
      if (!point.is_predicted) continue;
      const solver::fit::Prediction& found = *prediction++;
      all[point.name] = Json::object();
      if (found.results.empty()) fail_prediction(point, found.failure);
      for (std::size_t index = 0; index < found.results.size(); ++index) {
        const AskedResult& asked = point.results[index];
        const Estimate& estimate = found.results[index];
        if (asked.has_reading()) readings_.push_back({&point, &asked, estimate});
        if (!asked.profile.empty()) continue;
        all[point.name][asked.name.text] = with_units(
            {{"value", estimate.value}, {"sigma", estimate.sigma}, {"interval", {estimate.low, estimate.high}}},
            asked.shown);
        rows.push_back({"  " + asked.name.text, point.name, asked.shown.text(estimate.value),
                        asked.shown.difference(estimate.sigma), interval_text(asked.shown, estimate)});
      }
    }
    outcome_.figures["predictions"] = all;
    return rows.size() > 1 ? '\n' + table(rows, 2) : "";
  }

  void fail_prediction(const OperatingPoint& point, const std::string& failure) {
    warn(fmt::format("there is no prediction for {}, since its solution failed {}", input::in_quotes(point.name),
                     failure));
    outcome_.status = "not-converged";
    outcome_.code = ExitCode::not_converged;
  }

  void add_readings() {
    std::vector<Row> rows{{"Reading", "point", "read", "model", "off by", ""}};
    Json all = Json::array();
    std::size_t unlisted = 0;
    for (const ComparedReading& reading : readings_) {
      const AskedResult& asked = *reading.asked;
      Json& entry = all.emplace_back(with_units({{"point", reading.point->name},
                                                 {"result", asked.name.text},
                                                 {"value", asked.reading.value},
                                                 {"sigma", asked.reading.sigma},
                                                 {"model", reading.model.value},
                                                 {"model_sigma", reading.model.sigma},
                                                 {"residual", reading.residual()},
                                                 {"fits", reading.fits()}},
                                                asked.shown));
      if (!asked.profile.empty()) entry.update({{"profile", asked.profile}, {"position", asked.position}});
      if (rows.size() > most_listed_readings || (!asked.profile.empty() && reading.fits())) {
        ++unlisted;
        continue;
      }
      rows.push_back({"  " + asked.name.text, reading.point->name, asked.shown.text(asked.reading.value),
                      asked.shown.text(reading.model.value), fixed(reading.residual(), 1) + " sigma",
                      !reading.fits() ? "does not fit" : (reading.point->is_predicted ? "not fitted" : "")});
    }
    outcome_.figures["readings"] = std::move(all);
    if (rows.size() > 1) outcome_.tables += '\n' + table(rows, 2);
    if (unlisted > 0)
      outcome_.tables += fmt::format("The report has {}.\n", counted(static_cast<long>(unlisted), "further reading"));
  }

  void warn_of_misfits() {
    for (const auto& [first, worth] : fitted_.thinned_scans) {
      warn(
          fmt::format("along the scan of {} at the point {}, neighbouring readings miss the model alike; for the "
                      "intervals it counts as {}",
                      readings_[first].asked->profile, input::in_quotes(readings_[first].point->name),
                      counted(std::lround(worth), "independent reading")));
    }
    std::vector<ComparedReading> misfits = readings_;
    std::erase_if(misfits, [](const ComparedReading& reading) { return reading.fits(); });
    std::ranges::stable_sort(misfits, {}, [](const ComparedReading& reading) { return -std::abs(reading.residual()); });
    for (const ComparedReading& reading : std::span(misfits).first(std::min(misfits.size(), most_named_misfits))) {
      const AskedResult& asked = *reading.asked;
      warn(
          fmt::format("{} at the point {} does not fit: it reads {}, and the model gives {}, {:.1f} sigma away; check "
                      "the instrument and its sigma",
                      asked.name.text, input::in_quotes(reading.point->name), asked.shown.text(asked.reading.value),
                      asked.shown.text(reading.model.value), std::abs(reading.residual())));
    }
    if (misfits.size() > most_named_misfits)
      warn(fmt::format("{} readings in all do not fit; the report marks them", misfits.size()));
    if (fitted_.widening > 1.5) {
      warn(
          fmt::format("the readings scatter about the model {:.2g} times as much as their sigmas say, and every "
                      "interval has been widened by that factor",
                      fitted_.widening));
    }
  }

  void add_other_minima() {
    outcome_.figures["other_minima"] = minima_json(search_, fitted_.others, "chi_square");
    const double near = std::pow(solver::fit::coverage_factor * fitted_.widening, 2);
    for (const solver::fit::OtherMinimum& other : fitted_.others) {
      const auto is_within = [](double value, const Estimate& found) {
        return found.low <= value && value <= found.high;
      };
      if (other.figure > fitted_.chi_square + near || std::ranges::equal(other.inputs, fitted_.parameters, is_within))
        continue;
      warn(
          fmt::format("the values {} fit almost as well, with a chi-square of {:.4g}, and the intervals do not cover "
                      "them; add a reading or a prior that decides",
                      search_.inputs_text(other.inputs), other.figure));
    }
  }

  const Search& search_;
  const solver::fit::Fitted& fitted_;
  SearchOutcome outcome_;
  std::vector<ComparedReading> readings_;  // those that were fitted come first
};

}  // namespace

SearchOutcome outcome_of(const Search& search, const solver::fit::Fitted& fitted) {
  return FitWriter(search, fitted).write();
}

}  // namespace kilnflow::io
