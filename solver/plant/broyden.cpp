#include "solver/plant/broyden.hpp"

#include <Eigen/LU>
#include <algorithm>

namespace kilnflow::solver {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;
using Vector = Broyden::Vector;

Eigen::Map<const VectorXd> view(const Vector& values) { return {values.data(), std::ssize(values)}; }

Vector listed(const VectorXd& values) { return {values.begin(), values.end()}; }

// Most of a plant's unknowns are shares of species that a stream does not hold. These two pass over their zeros.
VectorXd product(const Vector& matrix, const Vector& values) {
  const Eigen::Map<const MatrixXd> columns(matrix.data(), std::ssize(values), std::ssize(values));
  VectorXd sum = VectorXd::Zero(columns.rows());
  for (Eigen::Index column = 0; column < columns.cols(); ++column) {
    if (values[column] != 0.0) sum += values[column] * columns.col(column);
  }
  return sum;
}

void add_outer_product(Vector& matrix, const VectorXd& left, const VectorXd& right) {
  Eigen::Map<MatrixXd> columns(matrix.data(), left.size(), right.size());
  for (Eigen::Index column = 0; column < columns.cols(); ++column) {
    if (right[column] != 0.0) columns.col(column) += right[column] * left;
  }
}

}  // namespace

void Broyden::start(std::size_t size) {
  size_ = size;
  slopes_.assign(size * size, 0.0);
  for (std::size_t row = 0; row < size; ++row) slopes_[row * size + row] = -1.0;
  inverse_ = slopes_;
}

void Broyden::set_slope(std::size_t residual, std::size_t unknown, double value) {
  slopes_[unknown * size_ + residual] = value;
  inverse_.clear();
}

double Broyden::steepest() const { return view(slopes_).lpNorm<Eigen::Infinity>(); }

Vector Broyden::foreseen(const Vector& step) const { return listed(product(slopes_, step)); }

void Broyden::learn(const Vector& step, const Vector& change) {
  const double length = view(step).squaredNorm();
  if (length == 0.0) return;
  add_outer_product(slopes_, (view(change) - product(slopes_, step)) / length, view(step));
  if (inverse_.empty()) return;
  const VectorXd implied = product(inverse_, change);  // by the formula of Sherman and Morrison
  const double agreement = view(step).dot(implied);
  if (agreement == 0.0) return inverse_.clear();
  const Eigen::Map<const MatrixXd> inverse(inverse_.data(), implied.size(), implied.size());
  add_outer_product(inverse_, view(step) - implied, inverse.transpose().lazyProduct(view(step)) / agreement);
}

Vector Broyden::newton_step(const Vector& residual, const std::vector<std::size_t>& held) const {
  if (held.empty() && inverse_.size() == slopes_.size()) return listed(-product(inverse_, residual));
  std::vector<std::size_t> free;
  for (std::size_t unknown = 0; unknown < size_; ++unknown) {
    if (std::ranges::count(held, unknown) == 0) free.push_back(unknown);
  }
  const auto count = std::ssize(free);
  MatrixXd slopes(count, count);
  VectorXd left(count);
  for (Eigen::Index row = 0; row < count; ++row) {
    left[row] = residual[free[row]];
    for (Eigen::Index column = 0; column < count; ++column) slopes(row, column) = slope(free[row], free[column]);
  }
  if (!slopes.allFinite() || !left.allFinite()) return {};
  const Eigen::FullPivLU<MatrixXd> factors(slopes);
  if (!factors.isInvertible()) return {};
  const VectorXd solved = factors.solve(-left);
  Vector step(size_, 0.0);
  for (Eigen::Index row = 0; row < count; ++row) step[free[row]] = solved[row];
  return step;
}

/// It learns nothing that would turn the steps round, or lengthen them by more than the most gain.
void Broyden::learn_from(const Vector& point, const Vector& residual) {
  const Vector moved = listed(view(point) - view(point_));
  const Vector change = listed(view(residual) - view(residual_));
  const VectorXd implied = product(inverse_, change);
  const double length = view(moved).squaredNorm();
  if (implied.squaredNorm() < 1e-18 * length) {
    // A residual that did not answer at all lies on a plateau, such as a flow held at zero; the stride then doubles.
    learn(moved, listed(0.5 * product(slopes_, moved)));
  } else if (view(moved).dot(implied) * most_gain_ > length) {
    learn(moved, change);
  }
}

Vector Broyden::step(const Vector& point, const Vector& residual) {
  if (size_ != point.size() || inverse_.size() != size_ * size_) {
    start(point.size());
  } else if (!point_.empty()) {
    learn_from(point, residual);
  }
  point_ = point;
  residual_ = residual;
  Vector change = newton_step(residual);
  const double longest = most_gain_ * view(residual).lpNorm<Eigen::Infinity>();
  if (const double length = view(change).lpNorm<Eigen::Infinity>(); length > longest) {
    for (double& part : change) part *= longest / length;
  }
  return change;
}

}  // namespace kilnflow::solver
