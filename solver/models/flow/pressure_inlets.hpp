#pragma once

#include <vector>

#include "solver/model/context.hpp"

namespace kilnflow::solver {

/// The inlets that open on still gas. The flow through each of their faces follows Bernoulli's equation, in either
/// direction, and enters the pressure equation as a link to the outside. To the momentum equations they are inlets like
/// any other. See doc/theory/flow.md.
class PressureInlets {
 public:
  explicit PressureInlets(Context& context);

  [[nodiscard]] bool empty() const { return !exists_; }

  /// Gives the mass velocity the flows that the case guesses.
  void impose_guess();
  /// Takes the flows from the mass velocity, before the other boundaries are imposed on that.
  void take_flows();
  /// Puts them back, with the flows and velocities that follow.
  void impose_flows();
  /// Tells the inlets' patches what enters, once the halos are right.
  void update_patches();

  /// Finds how each face's flow would change with the pressure next to it, and how far it is from balance.
  [[nodiscard]] Residual linearise(double reference_density, double underrelaxation);
  /// Like `Patch::owned_reserve`, for the scale of the momentum's residual.
  [[nodiscard]] double reserve_of_momentum() const;
  /// Adds to the cells' net inflow the change that the present pressure asks for.
  void add_pseudo_flows(Field& net_inflow) const;
  void add_links(Field& sink) const;
  /// Moves the flows, and tells the momentum equations next to them.
  void advance(const Field& pressure_change);

 private:
  /// Mass velocities count inwards.
  struct Face {
    std::size_t inlet;  // among the region's
    std::size_t index;  // among that patch's near faces
    Entering guess;
    double height = 0.0;  // gravity's potential over that of the outlets, J/kg
    double rise = 0.0;    // the same from the face to its cell's centre
    double mass_velocity = 0.0;
    double mobility = 0.0;  // its change for each pascal
    double excess = 0.0;    // Pa by which the outside pushes more than this flow needs
    double defect = 0.0;    // on a correcting mesh, the excess with which it began
  };

  [[nodiscard]] const Patch<Inlet>& patch_of(const Face& face) const { return region_.inlets[face.inlet]; }
  [[nodiscard]] const BoundaryFace& place_of(const Face& face) const { return patch_of(face).near[face.index]; }
  [[nodiscard]] bool is_owned(const Face& face) const { return face.index < patch_of(face).owned_count; }
  /// The speed over that of the face's own flow. It is not one where the faces only approximate the opening.
  [[nodiscard]] double contraction(const Face& face) const;
  [[nodiscard]] double upstream_density(const Face& face) const;
  void find_heights();

  Region& region_;
  const GasState& gas_;
  FlowState& flow_;
  Workspace& work_;
  bool corrects_;
  bool exists_;  // on any rank
  std::vector<Face> faces_;
};

}  // namespace kilnflow::solver
