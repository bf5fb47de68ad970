#pragma once

#include <span>
#include <vector>

#include "mesh/arena.hpp"
#include "solver/linear/stencil.hpp"

namespace kilnflow::solver {

/// The first index of each of the lines that are solved at once. A short bundle repeats a line.
using Bundle = std::array<Index, 4>;
enum class Sweep { forward, backward };

/// Bundles in which every lane marches through its own part of the lines, in the order given.
[[nodiscard]] std::vector<Bundle> marching(std::span<const Index> lines, std::size_t least_steps);
/// Bundles of neighbours in the list, which read memory in one stream. They suit lines that do not touch each other.
[[nodiscard]] std::vector<Bundle> abreast(std::span<const Index> lines);

/// Gauss-Seidel over radial lines, each solved exactly by the tridiagonal algorithm. Its recurrences cannot be
/// vectorised along a line, so the lines of a bundle take one vector lane each. `Real` is the type of links and
/// unknowns.
template <class Real>
class RadialLines {
 public:
  /// Reserves room for this many bundles of lines of this length.
  RadialLines(std::size_t bundles, int length);

  /// The bundles and the stencil's arrays must outlive the sweeps.
  void factorise(const Stencil<Real>& matrix, const Box& box, std::span<const Bundle> bundles);
  /// Reads the neighbours of each line in `x`, ghosts included, and overwrites the line.
  void sweep(const Field& right_side, mesh::BasicField<Real>& x, Sweep order = Sweep::forward);
  /// The same with all neighbours taken as zero.
  void solve_alone(const Field& right_side, mesh::BasicField<Real>& x);

  void list_work_arrays(mesh::WorkArrays& arrays) { arrays.emplace_back(&lines_.factors); }

  /// The matrix on its box, and the room to solve it.
  struct Factorised {
    Stencil<Real> matrix;
    Box box;
    std::span<const Bundle> bundles;
    NarrowField factors;        // for each bundle and position: 1/pivot, lower/pivot and upper/pivot, by lane
    std::vector<Real> rows;     // right sides, line by line
    std::vector<Real> forward;  // the eliminated right sides, by lane
  };

 private:
  Factorised lines_;
};

}  // namespace kilnflow::solver
