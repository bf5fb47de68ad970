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
  /// The area of a surface as the directions find it: exact for a face of the mesh, and nearly so for a sloping wall.
  [[nodiscard]] double exposed_area(std::size_t surface) const { return exposed_[surface]; }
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
  struct Edges {
    std::array<std::array<Edge, 2>, 3> faces;  // by normal and side
    int cut = -1;                              // if so, its surfaces are listed there
  };
  struct Cut {
    struct Wall {
      int surface;
      std::array<double, 3> vector;
    };
    double volume;
    double turning = 0.0;  // the area by which its radial faces would differ, were it not for the walls
    FaceShares open{};     // m2
    std::vector<Wall> walls;
  };
  /// By normal: the side through which rays enter a cell, and their place among a passage's.
  struct Heading {
    std::array<int, 3> entry;
    std::array<int, 3> place;
    int first_wedge;
  };
  using Fronts = std::array<Rays*, 3>;

  [[nodiscard]] Edges& edges_at(const At& cell);
  // In ray_sweep_cut.cpp.
  void find_surfaces(const Enclosure& enclosure);
  [[nodiscard]] double find_exposed_area(const std::array<double, 3>& vector) const;
  void cross_cut(const Bundle& bundle, const Problem& problem, const Heading& heading, const At& cell, const Cut& cut,
                 const Fronts& fronts);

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
  std::vector<Cut> cuts_;
  std::vector<double> exposed_;              // by surface
  std::array<std::vector<Rays>, 3> fronts_;  // the intensities on the faces that the sweep has reached
  std::vector<Rays> turned_;                 // by radius: between the inward wedges and the outward ones
};

}  // namespace kilnflow::solver
