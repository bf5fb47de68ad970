#include "io/report/numbers.hpp"

#include <vtkBase64Utilities.h>

#include <algorithm>
#include <bit>
#include <nlohmann/json.hpp>

namespace kilnflow::io::report {

Json Numbers::add(std::span<const double> values) {
  const std::size_t first = values_.size();
  values_.insert(values_.end(), values.begin(), values.end());
  return {{"numbers", {first, values.size()}}};
}

void Numbers::append_to(std::string& page) const {
  static_assert(std::endian::native == std::endian::little);
  const std::size_t bytes = values_.size() * sizeof(float);
  const std::size_t start = page.size();
  page.resize(start + (bytes + 2) / 3 * 4);
  vtkBase64Utilities::Encode(reinterpret_cast<const unsigned char*>(values_.data()), bytes,
                             reinterpret_cast<unsigned char*>(page.data() + start));
}

std::vector<std::size_t> spread(std::size_t count, std::size_t most) {
  std::vector<std::size_t> indices(std::min(count, std::max<std::size_t>(most, 2)));
  for (std::size_t place = 1; place < indices.size(); ++place) {
    indices[place] = place * (count - 1) / (indices.size() - 1);
  }
  return indices;
}

}  // namespace kilnflow::io::report
