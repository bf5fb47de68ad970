#include "solver/steady/packed_field.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace kilnflow::solver {

PackedField::PackedField(const mesh::Layout& layout, const Unknown& unknown)
    : field_(*unknown.field),
      is_positive_(unknown.range == Unknown::Range::positive),
      box_(unknown.normal ? layout.faces(*unknown.normal) : layout.cells()),
      scales_(box_.slab(along_r, 0).size()),
      steps_(box_.size()) {}

void PackedField::take() {
  const int length = box_.count(along_r);
  // The bits of a positive number, read as an integer, are a cheap stand-in for its logarithm.
  const auto measure = [&](double value) {
    return is_positive_ ? static_cast<double>(std::bit_cast<std::int32_t>(static_cast<float>(value))) : value;
  };
  box_.slab(along_r, 0).visit([&](At first) {
    const std::span<const double> line(field_.data() + first.index, length);
    const auto [least, most] = std::ranges::minmax(line);
    const double low = measure(least);
    const double step = (measure(most) - low) / std::numeric_limits<std::uint16_t>::max();
    scales_[line_of(first)] = {low, step};
    const double inverse = step > tiny ? 1.0 / step : 0.0;
    std::uint16_t* steps = steps_.data() + line_of(first) * length;
    for (int r = 0; r < length; ++r) {
      const double count = (measure(line[r]) - low) * inverse + 0.5;
      steps[r] = static_cast<std::uint16_t>(count > 0.0 ? count : 0.0);
    }
  });
}

double PackedField::operator()(const At& at) const {
  const Scale& scale = scales_[line_of(at)];
  const double measure = scale.least + scale.step * steps_[line_of(at) * box_.count(along_r) + at.r];
  return is_positive_ ? std::bit_cast<float>(static_cast<std::int32_t>(std::lround(measure))) : measure;
}

}  // namespace kilnflow::solver
