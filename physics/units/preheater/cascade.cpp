#include "physics/units/preheater/cascade.hpp"

namespace kilnflow::physics::preheater {

Cascade::Cascade(const ByStage& efficiencies, std::size_t count, double returned)
    : efficiencies_(efficiencies), count_(count), returned_(returned) {
  from_top_ = flows({1.0});
  ByStage fed{};
  fed[count_ - 1] = 1.0;
  from_bottom_ = flows(fed);
}

// The system is tridiagonal: going down, each flow is written as `flow + share * the flow below`.
ByStage Cascade::flows(const ByStage& fed, const ByStage& survival, const ByStage& made) const {
  ByStage flow{};
  ByStage share{};
  for (std::size_t stage = 0; stage < count_; ++stage) {
    const bool is_top = stage == 0;
    const double own = is_top ? returned_ * (1.0 - efficiencies_[0]) : efficiencies_[stage - 1] * share[stage - 1];
    const double from_above = is_top ? 0.0 : efficiencies_[stage - 1] * flow[stage - 1];
    const double gain = 1.0 / (1.0 - survival[stage] * own);
    flow[stage] = gain * (survival[stage] * (fed[stage] + from_above) + made[stage]);
    if (stage + 1 < count_) share[stage] = gain * survival[stage] * (1.0 - efficiencies_[stage + 1]);
  }
  for (std::size_t stage = count_ - 1; stage-- > 0;) flow[stage] += share[stage] * flow[stage + 1];
  return flow;
}

ByStage Cascade::flows(const ByStage& fed) const {
  ByStage all;
  all.fill(1.0);
  return flows(fed, all, {});
}

double Cascade::arriving(const ByStage& flows, std::size_t stage) const {
  const double from_above =
      stage == 0 ? returned_ * (1.0 - efficiencies_[0]) * flows[0] : efficiencies_[stage - 1] * flows[stage - 1];
  return from_above + (stage + 1 < count_ ? (1.0 - efficiencies_[stage + 1]) * flows[stage + 1] : 0.0);
}

}  // namespace kilnflow::physics::preheater
