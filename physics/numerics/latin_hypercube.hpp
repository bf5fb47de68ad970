#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace kilnflow::physics {

/// One coordinate of a Latin hypercube (McKay, Beckman and Conover 1979): in random order, one random point within
/// each of `samples` equal parts of [0, 1). A seed and an axis give the same points on every machine.
[[nodiscard]] std::vector<double> latin_hypercube_axis(std::size_t samples, std::uint32_t seed, std::uint32_t axis);

}  // namespace kilnflow::physics
