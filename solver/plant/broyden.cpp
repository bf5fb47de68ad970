#include "solver/plant/broyden.hpp"

#include "solver/plant/broyden_update.hpp"

namespace kilnflow::solver {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

Eigen::Map<const VectorXd> view(const std::vector<double>& values) { return {values.data(), std::ssize(values)}; }

}  // namespace

void Broyden::learn(const std::vector<double>& point, const std::vector<double>& residual) {
  Eigen::Map<MatrixXd> inverse(inverse_.data(), std::ssize(point), std::ssize(point));
  const VectorXd moved = view(point) - view(point_);
  const VectorXd foreseen = inverse.lazyProduct(view(residual_) - view(residual));
  const double length = moved.squaredNorm();
  if (length == 0.0) return;
  // A residual that did not answer at all lies on a plateau, such as a flow held at zero; the stride then doubles.
  const double agreement = foreseen.squaredNorm() < 1e-18 * length ? length : moved.dot(foreseen);
  if (agreement * most_gain_ <= length) return;
  const Eigen::RowVectorXd weights = moved.transpose().lazyProduct(inverse) / agreement;
  broyden_update(inverse, moved - foreseen, weights);
}

std::vector<double> Broyden::step(const std::vector<double>& point, const std::vector<double>& residual) {
  const std::size_t size = point.size();
  if (inverse_.empty()) {
    inverse_.assign(size * size, 0.0);
    for (std::size_t row = 0; row < size; ++row) inverse_[row * size + row] = 1.0;
  } else if (!point_.empty()) {
    learn(point, residual);
  }
  point_ = point;
  residual_ = residual;
  VectorXd change =
      Eigen::Map<MatrixXd>(inverse_.data(), std::ssize(point), std::ssize(point)).lazyProduct(view(residual));
  const double longest = most_gain_ * view(residual).lpNorm<Eigen::Infinity>();
  if (const double length = change.lpNorm<Eigen::Infinity>(); length > longest) change *= longest / length;
  return {change.begin(), change.end()};
}

}  // namespace kilnflow::solver
