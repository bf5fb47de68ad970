#pragma once

#include <array>
#include <span>
#include <vector>

#include "physics/radiation/quadrature.hpp"
#include "solver/models/radiation/enclosure.hpp"
#include "solver/models/radiation/passages.hpp"

namespace kilnflow::solver {

/// Solves the transfer equation of one band for given inflow, cell by cell along the rays, for one bundle of up to four
/// cones at a time. Intensities are 4 pi times the true ones, so a black body's is 4 sigma T^4.
class RaySweep {
 public:
  struct Problem {
    const Field& absorption;
    const Field& emission;
    std::span<const double> sent;    // by each surface
    std::span<const Rays> entering;  // through the passages
    // The bundle's part is added to these.
    Field& incident;
    std::span<double> arriving;  // at each surface: the uniform intensity that would bring the same flux
  };

  RaySweep(const Region& region, const Enclosure& enclosure, int order);

  [[nodiscard]] int bundles() const { return static_cast<int>(bundles_.size()); }
  [[nodiscard]] Passages& passages() { return passages_; }
  [[nodiscard]] const Passages& passages() const { return passages_; }
  void run(int bundle, const Problem& problem);
  /// The watts that one passage gains if these rays enter in place of those.
  [[nodiscard]] double gain(int bundle, const RayPassage& passage, const Rays* these, const Rays* those) const;

 private:
  struct Bundle {
    Rays weight;  // of one direction
    Rays axial;
    Rays lateral;
    std::array<std::vector<Rays>, 3> flux;  // by normal and wedge: the weight times the cosine to the normal
  };
  /// With the factors of the weighted diamond in angle.
  struct Wedge {
    double radial;  // not negative
    double tangential;
    double turning;
    double overshoot;
  };
  /// What lies beyond one face of a cell, where that is not gas of this rank.
  struct Edge {
    int surface = -1;
    int passage = -1;
  };
  using Edges = std::array<std::array<Edge, 2>, 3>;  // by normal and side
  /// By normal: the side through which rays enter a cell, and their place among a passage's.
  struct Heading {
    std::array<int, 3> entry;
    std::array<int, 3> place;
    int first_wedge;
  };
  using Fronts = std::array<Rays*, 3>;

  [[nodiscard]] Edge& edge(const At& cell, Direction normal, int side);
  template <bool around>
  void run_quarter(const Bundle& bundle, const Problem& problem, int z_entry, int theta_entry);
  template <bool around>
  void cross(const Bundle& bundle, const Problem& problem, const Heading& heading, const At& cell);
  void enter(const Problem& problem, const Heading& heading, const Edges& edges, const Fronts& fronts) const;
  void leave(const Bundle& bundle, const Problem& problem, const Heading& heading, const Edges& edges,
             const Fronts& fronts);

  const Region& region_;
  int order_;
  int half_;         // the wedges that point inwards, and as many outwards
  int theta_signs_;  // with one cell in theta, the two are alike
  Passages passages_;
  std::vector<Bundle> bundles_;
  std::vector<Wedge> wedges_;
  std::vector<int> edges_of_;  // by cell: a place in `edges_`, or `inner`, or `blocked`
  std::vector<Edges> edges_;
  std::array<std::vector<Rays>, 3> fronts_;  // the intensities on the faces that the sweep has reached
  std::vector<Rays> turned_;                 // by radius: between the inward wedges and the outward ones
};

}  // namespace kilnflow::solver
