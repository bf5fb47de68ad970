#pragma once

#include <span>
#include <vector>

/// The positions of the faces along one axis.
namespace kilnflow::mesh {

/// Face i of n lies at start + (to - start)(stretch^(i/n) - 1)/(stretch - 1); a segment starts where the last ended.
struct Segment {
  double to = 0.0;
  int cells = 0;
  double stretch = 1.0;
};

/// Faces from 0 to the end of the last segment. `refine` multiplies each cell count, to at least one.
[[nodiscard]] std::vector<double> segment_faces(std::span<const Segment> segments, double refine);

/// A stretch of an axis that wants cells of a given size. Away from it they may grow by `growth` per cell.
struct SizeWish {
  double from;
  double to;
  double size;
  double growth;
};

/// Smoothly graded faces that include every one of the sorted `edges`, the two ends among them.
[[nodiscard]] std::vector<double> graded_faces(std::span<const double> edges, std::span<const SizeWish> wishes,
                                               double refine);

/// Puts a face on each edge, by moving a near one or adding one. Returns the edges that had none.
std::vector<double> fit_faces(std::vector<double>& faces, std::span<const double> edges);

/// About every second face, keeping those on the edges.
[[nodiscard]] std::vector<double> coarser_faces(std::span<const double> faces, std::span<const double> edges);

}  // namespace kilnflow::mesh
