#pragma once

#include <span>
#include <vector>

namespace kilnflow::physics {

/// The LU factors of a small square matrix, with partial pivoting. Keeps Eigen out of the files that use it.
class DenseLu {
 public:
  DenseLu() = default;
  /// `matrix` holds `size` rows, one after the other.
  DenseLu(std::vector<double> matrix, int size);

  /// Replaces a right-hand side with the solution.
  void solve(std::span<double> values) const;

 private:
  std::vector<double> factors_;
  std::vector<int> places_;  // to which pivoting moved each row
};

}  // namespace kilnflow::physics
