#include "mesh/grading.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace kilnflow::mesh {
namespace {

int refined(double cells, double refine) { return std::max(1, static_cast<int>(std::lround(cells * refine))); }

double wished_size(std::span<const SizeWish> wishes, double position) {
  double size = std::numeric_limits<double>::infinity();
  for (const SizeWish& wish : wishes) {
    const double distance = std::max({wish.from - position, position - wish.to, 0.0});
    size = std::min(size, wish.size + wish.growth * distance);
  }
  return size;
}

bool is_edge(std::span<const double> edges, double position) { return std::ranges::binary_search(edges, position); }

}  // namespace

std::vector<double> segment_faces(std::span<const Segment> segments, double refine) {
  std::vector<double> faces{0.0};
  for (const Segment& segment : segments) {
    const double start = faces.back();
    const int cells = refined(segment.cells, refine);
    const double rate = std::log(segment.stretch);
    for (int face = 1; face < cells; ++face) {
      const double even = static_cast<double>(face) / cells;
      faces.push_back(start + (segment.to - start) * (rate == 0.0 ? even : std::expm1(rate * even) / std::expm1(rate)));
    }
    faces.push_back(segment.to);
  }
  return faces;
}

std::vector<double> graded_faces(std::span<const double> edges, std::span<const SizeWish> wishes, double refine) {
  constexpr double samples_per_cell = 16.0;
  std::vector<double> faces{edges.front()};
  for (const double end : edges.subspan(1)) {
    // Equal steps in the integral of 1/size give cells of the wished size.
    std::vector<double> samples{faces.back()};
    double last_step = 0.0;
    while (samples.back() < end) {
      last_step = wished_size(wishes, samples.back()) / samples_per_cell;
      samples.push_back(samples.back() + last_step);
    }
    const double steps = static_cast<double>(samples.size() - 1) - (samples.back() - end) / last_step;
    const int cells = refined(std::ceil(steps / samples_per_cell - 1e-6), refine);
    for (int face = 1; face < cells; ++face) {
      const double step = steps * face / cells;
      const auto below = static_cast<std::size_t>(step);
      faces.push_back(std::lerp(samples[below], samples[below + 1], step - static_cast<double>(below)));
    }
    faces.push_back(end);
  }
  return faces;
}

std::vector<double> fit_faces(std::vector<double>& faces, std::span<const double> edges) {
  constexpr double round_off = 1e-6;
  std::vector<double> missed;
  for (const double edge : edges) {
    const auto above = std::ranges::lower_bound(faces, edge);
    if (above == faces.begin() || above == faces.end() || *above == edge) continue;
    const double share = (edge - *(above - 1)) / (*above - *(above - 1));
    const auto nearest = share < 0.5 ? above - 1 : above;
    const double offset = std::min(share, 1.0 - share);
    const bool movable = !is_edge(edges, *nearest) && nearest != faces.begin() && nearest != faces.end() - 1;
    if (offset > round_off) missed.push_back(edge);
    if (movable) {
      *nearest = edge;
    } else {
      faces.insert(above, edge);
    }
  }
  return missed;
}

std::vector<double> coarser_faces(std::span<const double> faces, std::span<const double> edges) {
  std::vector<double> coarse{faces.front()};
  std::size_t start = 0;
  for (std::size_t end = 1; end < faces.size(); ++end) {
    if (end + 1 < faces.size() && !is_edge(edges, faces[end])) continue;
    const std::size_t step = end - start > 2 ? 2 : 1;  // a nozzle keeps two cells
    for (std::size_t face = start + step; face < end; face += step) coarse.push_back(faces[face]);
    coarse.push_back(faces[end]);
    start = end;
  }
  return coarse;
}

}  // namespace kilnflow::mesh
