#pragma once

#include <cstdint>
#include <vector>

#include "solver/fv/unknown.hpp"

namespace kilnflow::solver {

/// An unknown's values in 16 bits each, evenly spaced between the least and the greatest of their radial line. For a
/// positive unknown the spacing is of the logarithm.
class PackedField {
 public:
  PackedField(const mesh::Layout& layout, const Unknown& unknown);

  /// The places that it holds: all but the ghosts.
  [[nodiscard]] const Box& box() const { return box_; }
  void take();
  [[nodiscard]] double operator()(const At& at) const;

 private:
  struct Scale {
    double least;
    double step;
  };

  [[nodiscard]] std::size_t line_of(const At& at) const {
    return static_cast<std::size_t>(at.z) * box_.count(along_theta) + at.theta;
  }

  const Field& field_;
  bool is_positive_;
  Box box_;
  std::vector<Scale> scales_;
  std::vector<std::uint16_t> steps_;
};

}  // namespace kilnflow::solver
