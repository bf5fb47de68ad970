#pragma once

#include <array>
#include <span>
#include <vector>

#include "solver/domain/region.hpp"

namespace kilnflow::solver {

/// The intensities of four cones in one wedge, which are swept together.
struct alignas(32) Rays {
  static constexpr int lanes = 4;
  using Pack = double __attribute__((vector_size(lanes * sizeof(double))));
  Pack pack{};
};

[[nodiscard]] inline double total(const Rays::Pack& pack) { return (pack[0] + pack[2]) + (pack[1] + pack[3]); }

/// A face through which rays come that this rank's sweep cannot know in time: a mirror, a cut between ranks, or the
/// seam in theta. What leaves through one in a sweep enters through its counterpart in the next.
struct RayPassage {
  At cell;
  Direction normal;
  int side;  // 0 for the cell's lower face, 1 for its upper
  double area;
};

class Passages {
 public:
  /// Each passes `rays` in either direction. On a radial face they come in runs of `run` wedges.
  Passages(const Region& region, int rays, int run);

  [[nodiscard]] std::span<const RayPassage> list() const { return list_; }
  [[nodiscard]] int rays() const { return rays_; }
  /// `rays` for each passage.
  [[nodiscard]] std::span<Rays> leaving() { return leaving_; }
  /// Turns what has left into what enters, in the same place. Collective.
  [[nodiscard]] std::span<const Rays> deliver();

 private:
  struct Cut {
    Direction normal;
    std::array<std::size_t, 3> bounds;  // in the list: of its lower side, its upper side, and its end
  };

  const Grid& grid_;
  int rays_;
  int run_;
  std::vector<RayPassage> list_;
  std::size_t mirrors_ = 0;  // they come first
  std::vector<Cut> cuts_;
  std::vector<Rays> leaving_;
  std::vector<Rays> received_;
};

}  // namespace kilnflow::solver
