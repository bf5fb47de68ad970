#pragma once

#include <array>
#include <cstddef>

namespace kilnflow::physics::preheater {

inline constexpr std::size_t most_stages = 20;

/// One number for each stage, from the top.
using ByStage = std::array<double, most_stages>;

/// The way of one compound through the cyclones. Each sends the share that it catches to the stage below, and the rest
/// with the gas to the stage above.
class Cascade {
 public:
  /// `returned` is the share of the top stage's dust that comes back to it.
  Cascade(const ByStage& efficiencies, std::size_t count, double returned);

  /// The flow that leaves each stage, as meal and dust together. `fed` enters from outside; `survival` is the share of
  /// all that enters a stage which does not react there; and `made` arises there.
  [[nodiscard]] ByStage flows(const ByStage& fed, const ByStage& survival, const ByStage& made) const;
  /// Of a compound that does not react.
  [[nodiscard]] ByStage flows(const ByStage& fed) const;
  /// What the neighbours send into a stage.
  [[nodiscard]] double arriving(const ByStage& flows, std::size_t stage) const;

  /// The flows of an inert solid for one kilogram that is fed at the top, or at the bottom.
  [[nodiscard]] const ByStage& from_top() const { return from_top_; }
  [[nodiscard]] const ByStage& from_bottom() const { return from_bottom_; }
  /// The part of these flows that leaves as hot meal.
  [[nodiscard]] double delivered(const ByStage& flows) const { return efficiencies_[count_ - 1] * flows[count_ - 1]; }

 private:
  ByStage efficiencies_;
  std::size_t count_;
  double returned_;
  ByStage from_top_{};
  ByStage from_bottom_{};
};

}  // namespace kilnflow::physics::preheater
