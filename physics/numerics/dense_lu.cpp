#include "physics/numerics/dense_lu.hpp"

#include <Eigen/LU>
#include <utility>

namespace kilnflow::physics {
namespace {

using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

}  // namespace

DenseLu::DenseLu(std::vector<double> matrix, int size) : factors_(std::move(matrix)) {
  Eigen::Map<Matrix> in_place(factors_.data(), size, size);
  const Eigen::PartialPivLU<Eigen::Ref<Matrix>> factorisation(in_place);
  const int* places = factorisation.permutationP().indices().data();
  places_.assign(places, places + size);
}

void DenseLu::solve(std::span<double> values) const {
  const auto size = std::ssize(places_);
  const Eigen::Map<const Matrix> factors(factors_.data(), size, size);
  Eigen::VectorXd permuted(size);
  for (int row = 0; row < size; ++row) permuted[places_[row]] = values[row];
  Eigen::Map<Eigen::VectorXd>(values.data(), size) =
      factors.triangularView<Eigen::Upper>().solve(factors.triangularView<Eigen::UnitLower>().solve(permuted));
}

}  // namespace kilnflow::physics
