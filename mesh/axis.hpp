#pragma once

#include <span>
#include <vector>

#include "mesh/box.hpp"

namespace kilnflow::mesh {

/// Values along one axis of a rank's block, indexed by the local coordinate, which is negative in the lower ghosts.
class Profile {
 public:
  static constexpr int margin = 3;

  Profile() = default;
  template <class Function>
  Profile(int cells, Function function) {
    for (int position = -margin; position <= cells + margin; ++position) values_.push_back(function(position));
  }

  double operator[](int position) const { return origin()[position]; }
  [[nodiscard]] const double* origin() const { return values_.data() + margin; }

 private:
  std::vector<double> values_;
};

/// Unknowns along an axis and the bounds of their control volumes. Bound i lies between nodes i - 1 and i.
struct Nodes {
  Profile position;
  Profile inverse_gap;  // to the node below; zero where the two coincide
  Profile to_lower;     // distances to the bounds
  Profile to_upper;
  /// The same distances, held to 0.8 of the gap so that a limited slope overshoots on no mesh, however uneven.
  Profile lower_reach;
  Profile upper_reach;
  Profile crowding;  // the inverse gap over that of node 0; exactly one on an even axis
};

/// Whether the cells between these faces are all alike.
[[nodiscard]] bool are_even(std::span<const double> faces);

/// One coordinate of a rank's block. Ghost cells beyond the domain have no width: their centres lie on the boundary,
/// so interpolation and the half cell of a boundary face need no special case.
struct Axis {
  Axis(std::span<const double> all_faces, int start, int count, bool periodic);

  bool is_even;
  Nodes centres;
  Nodes faces;
  Profile width;
  Profile inverse_width;  // zero beyond the domain
  Profile upper_share;    // of cell i in linear interpolation to face i
};

}  // namespace kilnflow::mesh
