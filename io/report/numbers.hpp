#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "io/report/source_files.hpp"

namespace kilnflow::io::report {

/// All that a page draws, in single precision. As text, these numbers would take thrice the room and most of the time.
class Numbers {
 public:
  Numbers() { values_.reserve(std::size_t{1} << 20); }  // growing would touch every page of memory twice

  /// Returns {"numbers": [first, count]}, which the page replaces by the values.
  [[nodiscard]] Json add(std::span<const double> values);
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  /// Little-endian, in base64.
  void append_to(std::string& page) const;

 private:
  std::vector<float> values_;
};

/// At most `most` of the indices below `count`, evenly spread, with the first and the last.
[[nodiscard]] std::vector<std::size_t> spread(std::size_t count, std::size_t most);

}  // namespace kilnflow::io::report
