#pragma once

#include <vector>

namespace kilnflow::physics {

/// Directions in the local frame of a cylinder, as a product of two rules. It covers the quarter of the sphere that
/// points towards +z and +theta; the rest are its mirror images. Each rule's weights add up to one, and a uniform
/// intensity sends exactly its true flux through a face of any of the three orientations.
struct Quadrature {
  /// Gauss points in the angle from the z axis.
  struct Cone {
    double weight;
    double axial;    // the angle's cosine
    double lateral;  // and its sine
  };
  /// Equal wedges of the angle around z, from inwards to outwards, which is the order in which a ray passes them.
  struct Wedge {
    double radial;      // the mean cosine; negative inwards
    double tangential;  // the mean sine
    double turning;     // the rate at which rays leave for the next wedge (Carlson and Lathrop 1968)
  };

  /// `order` is even. There are order / 2 cones and `order` wedges.
  explicit Quadrature(int order);

  std::vector<Cone> cones;
  std::vector<Wedge> wedges;
};

}  // namespace kilnflow::physics
