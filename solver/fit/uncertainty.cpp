#include "solver/fit/uncertainty.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace kilnflow::solver::fit {
namespace {

constexpr double telling_share = 0.7;  // of the prior's sigma, below which the readings have told something
constexpr double close_correlation = 0.9;
constexpr double close_inflation = 20.0;  // of a variance by the other parameters: a multiple correlation of 0.975
constexpr double part_in_trade = 0.25;    // a standardised coefficient of regression
constexpr double loose_range = 5.0;

/// Where the readings say nothing the range still does, as a prior whose sigma is so many times its width.
MatrixXd information_of(const MatrixXd& slopes, double widths) {
  MatrixXd information = slopes.transpose() * slopes;
  information.diagonal().array() += 1.0 / (widths * widths);
  return information;
}

MatrixXd inverse_of(const MatrixXd& information) {
  return information.llt().solve(MatrixXd::Identity(information.rows(), information.cols()));
}

double correlation_in(const MatrixXd& covariance, Index one, Index other) {
  return covariance(one, other) / std::sqrt(covariance(one, one) * covariance(other, other));
}

/// Neighbours in a scan share much of their error. With a correlation ρ of successive residuals, n readings are worth
/// n (1 - ρ)/(1 + ρ) independent ones (Bartlett 1935).
void thin_scans(const std::vector<Reading>& readings, const VectorXd& residuals, MatrixXd& slopes, Fitted& fitted) {
  for (Index first = 0, count = 0; first < std::ssize(readings); first += count) {
    for (count = 1; first + count < std::ssize(readings) && readings[first + count].continues_scan;) ++count;
    const VectorXd scan = residuals.segment(first, count);
    const auto size = static_cast<double>(count);
    // Residuals far below their sigma are no evidence of a shared error.
    const double correlation = scan.head(count - 1).dot(scan.tail(count - 1)) / std::max(scan.squaredNorm(), size);
    if (correlation <= coverage_factor / std::sqrt(size)) continue;
    const double worth = std::max(size * (1.0 - correlation) / (1.0 + correlation), 1.0);
    slopes.middleRows(first, count) *= std::sqrt(worth / size);
    fitted.thinned_scans.emplace_back(first, worth);
  }
}

/// `covariance` is that with the priors, which may hide what the readings alone cannot tell apart.
std::vector<Trade> trades_in(const MatrixXd& of_readings, const MatrixXd& covariance) {
  const MatrixXd information = information_of(of_readings, loose_range);
  const MatrixXd open = inverse_of(information);
  const auto count = static_cast<std::size_t>(open.rows());
  std::vector<Trade> trades;
  std::vector<bool> is_named(count, false);
  const auto add = [&](const Trade& trade) {
    trades.push_back(trade);
    for (const std::size_t parameter : trade.parameters) is_named[parameter] = true;
  };
  for (Index one = 0; one < open.rows(); ++one) {
    for (Index other = one + 1; other < open.rows(); ++other) {
      const double with_priors = correlation_in(covariance, one, other);
      const double correlation =
          std::abs(with_priors) > close_correlation ? with_priors : correlation_in(open, one, other);
      if (std::abs(correlation) > close_correlation)
        add({{static_cast<std::size_t>(one), static_cast<std::size_t>(other)}, correlation});
    }
  }
  for (Index one = 0; one < open.rows(); ++one) {
    const double inflation = open(one, one) * information(one, one);
    if (is_named[one] || inflation < close_inflation) continue;
    Trade trade{{static_cast<std::size_t>(one)}, std::sqrt(1.0 - 1.0 / inflation)};
    for (Index other = 0; other < open.rows(); ++other) {
      const double part =
          open(one, other) / open(one, one) * std::sqrt(information(other, other) / information(one, one));
      if (other != one && std::abs(part) > part_in_trade) trade.parameters.push_back(other);
    }
    if (trade.parameters.size() > 2) add(trade);
  }
  return trades;
}

/// Of the position. Without a prior it is that of an even chance over the range.
double prior_sigma(const Parameter& parameter, double position) {
  if (!parameter.has_prior()) return 1.0 / std::sqrt(12.0);
  const double of_value = parameter.sigma > 0.0 ? parameter.sigma : parameter.at(position) * std::log(parameter.factor);
  return of_value / parameter.slope(position);
}

Estimate estimate_of(const Parameter& parameter, double position, double variance) {
  const double value = parameter.at(position);
  const double sigma = parameter.slope(position) * std::sqrt(variance);
  const double reach = coverage_factor * sigma;
  const bool by_ratio = parameter.factor > 0.0;
  return {value, sigma, std::max(by_ratio ? value * std::exp(-reach / value) : value - reach, parameter.low),
          std::min(by_ratio ? value * std::exp(reach / value) : value + reach, parameter.high)};
}

}  // namespace

Misfit::Misfit(const Calibration& calibration)
    : parameters_(calibration.parameters), readings_(calibration.readings.size()), sigmas_(readings_.size()) {
  for (Index index = 0; index < std::ssize(parameters_); ++index) {
    if (parameters_[index].has_prior()) priors_.push_back(index);
  }
  for (Index index = 0; index < readings_.size(); ++index) {
    readings_[index] = calibration.readings[index].value;
    sigmas_[index] = calibration.readings[index].sigma;
  }
}

int Misfit::degrees_of_freedom() const {
  return static_cast<int>(readings_.size() + std::ssize(priors_) - std::ssize(parameters_));
}

double Misfit::scatter(double chi_square) const {
  return std::max(chi_square / std::max(degrees_of_freedom(), 1), 1.0);
}

VectorXd Misfit::residuals(const VectorXd& at, const VectorXd& values) const {
  VectorXd all(readings_.size() + std::ssize(priors_));
  all.head(readings_.size()) = (values - readings_).cwiseQuotient(sigmas_);
  Index row = readings_.size();
  for (const Index index : priors_) {
    const Parameter& parameter = parameters_[index];
    const double value = parameter.at(at[index]);
    all[row++] = parameter.sigma > 0.0 ? (value - parameter.start) / parameter.sigma
                                       : std::log(value / parameter.start) / std::log(parameter.factor);
  }
  return all;
}

MatrixXd Misfit::slopes(const VectorXd& at, const MatrixXd& of_values) const {
  MatrixXd all = MatrixXd::Zero(readings_.size() + std::ssize(priors_), at.size());
  all.topRows(readings_.size()) = sigmas_.cwiseInverse().asDiagonal() * of_values;
  Index row = readings_.size();
  for (const Index index : priors_) all(row++, index) = 1.0 / prior_sigma(parameters_[index], at[index]);
  return all;
}

MatrixXd assess(const Calibration& calibration, const VectorXd& at, const VectorXd& values, const MatrixXd& slopes,
                Fitted& fitted) {
  const Misfit misfit(calibration);
  const VectorXd residuals = misfit.residuals(at, values);
  fitted.chi_square = residuals.squaredNorm();
  fitted.degrees_of_freedom = misfit.degrees_of_freedom();
  fitted.widening = std::sqrt(misfit.scatter(fitted.chi_square));
  MatrixXd weighted = misfit.slopes(at, slopes) / fitted.widening;
  thin_scans(calibration.readings, residuals, weighted, fitted);
  MatrixXd covariance = inverse_of(information_of(weighted, 1.0));
  // A parameter that is held only by the range of another is not known.
  const MatrixXd loose = inverse_of(information_of(weighted, loose_range));
  for (Index index = 0; index < at.size(); ++index) {
    const Parameter& parameter = calibration.parameters[index];
    fitted.parameters.push_back({estimate_of(parameter, at[index], covariance(index, index)),
                                 std::sqrt(loose(index, index)) <= telling_share * prior_sigma(parameter, at[index]),
                                 at[index] <= 0.0 || at[index] >= 1.0});
    std::vector<double>& row = fitted.correlations.emplace_back();
    for (Index other = 0; other < at.size(); ++other) row.push_back(correlation_in(loose, index, other));
  }
  fitted.trades = trades_in(weighted.topRows(values.size()), loose);
  fitted.model = propagated(values, slopes, covariance);
  return covariance;
}

std::vector<Estimate> propagated(const VectorXd& values, const MatrixXd& slopes, const MatrixXd& covariance) {
  std::vector<Estimate> estimates;
  for (Index row = 0; row < values.size(); ++row) {
    const VectorXd gradient = slopes.row(row).transpose();
    const double sigma = std::sqrt(std::max(gradient.dot(covariance * gradient), 0.0));
    const double value = values[row];
    estimates.push_back({value, sigma, value - coverage_factor * sigma, value + coverage_factor * sigma});
  }
  return estimates;
}

}  // namespace kilnflow::solver::fit
