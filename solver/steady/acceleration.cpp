#include "solver/steady/acceleration.hpp"

#include "solver/fv/archive.hpp"

namespace kilnflow::solver {
namespace {

constexpr int usual_depth = 5;
constexpr int least_depth = 2;

}  // namespace

Acceleration::Acceleration(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, bool saves_memory)
    : layout_(layout),
      unknowns_(unknowns),
      saves_memory_(saves_memory),
      anderson_(std::in_place, layout, unknowns, saves_memory ? least_depth : usual_depth) {}

void Acceleration::lengthen_memory() {
  has_long_memory_ = true;
  anderson_.emplace(layout_, unknowns_, saves_memory_ ? usual_depth : Anderson::most_depth);
}

void Acceleration::serialise(Archive& archive) {
  const bool was_long = has_long_memory_;
  archive.restart_state("mixing/is_long", has_long_memory_);
  if (has_long_memory_ && !was_long) lengthen_memory();
  anderson_->serialise(archive);
}

}  // namespace kilnflow::solver
