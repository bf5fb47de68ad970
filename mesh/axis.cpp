#include "mesh/axis.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::mesh {
namespace {

double inverse(double length) { return length > 0.0 ? 1.0 / length : 0.0; }

template <class Node, class Bound>
Nodes make_nodes(int count, Node node, Bound bound) {
  return {
      .position = Profile(count, node),
      .inverse_gap = Profile(count, [&](int i) { return inverse(node(i) - node(i - 1)); }),
      .to_lower = Profile(count, [&](int i) { return node(i) - bound(i); }),
      .to_upper = Profile(count, [&](int i) { return bound(i + 1) - node(i); }),
      .lower_reach = Profile(count, [&](int i) { return std::min(node(i) - bound(i), 0.8 * (node(i) - node(i - 1))); }),
      .upper_reach =
          Profile(count, [&](int i) { return std::min(bound(i + 1) - node(i), 0.8 * (node(i + 1) - node(i))); })};
}

}  // namespace

bool are_even(std::span<const double> faces) {
  const double width = faces[1] - faces[0];
  const auto differs = [&](double from, double to) { return std::abs(to - from - width) > 1e-9 * width; };
  return std::ranges::adjacent_find(faces, differs) == faces.end();
}

Axis::Axis(std::span<const double> all_faces, int start, int count, bool periodic) : is_even(are_even(all_faces)) {
  const int cells = static_cast<int>(all_faces.size()) - 1;
  const auto face = [&](int local) {
    const int global = start + local;
    if (!periodic) return all_faces[std::clamp(global, 0, cells)];
    const int within = (global % cells + cells) % cells;
    const int turns = (global - within) / cells;
    return all_faces[within] + turns * (all_faces.back() - all_faces.front());
  };
  const auto centre = [&](int local) { return 0.5 * (face(local) + face(local + 1)); };
  centres = make_nodes(count, centre, face);
  faces = make_nodes(count, face, [&](int i) { return centre(i - 1); });
  for (Nodes* nodes : {&centres, &faces}) {
    const Profile& inverse_gap = nodes->inverse_gap;
    nodes->crowding = Profile(count, [&](int i) { return is_even ? 1.0 : inverse_gap[i] * inverse(inverse_gap[0]); });
  }
  width = Profile(count, [&](int i) { return face(i + 1) - face(i); });
  inverse_width = Profile(count, [&](int i) { return inverse(width[i]); });
  upper_share = Profile(count, [&](int i) { return (face(i) - centre(i - 1)) * centres.inverse_gap[i]; });
}

}  // namespace kilnflow::mesh
