#pragma once

#include <span>
#include <string>
#include <vector>

#include "solver/fv/archive.hpp"

namespace kilnflow::solver {

/// What another case's checkpoint may lend to a start. Given several, the fields are a weighted sum of theirs, which
/// foresees how the solution changes from case to case. All else is the first one's.
class Blend final : public Archive {
 public:
  struct Part {
    Archive* archive;
    double weight;  // the first archive takes what these leave of 1
  };

  /// The others count only if all have the first one's mesh. The archives must outlive the blend.
  explicit Blend(Archive& first, std::vector<Part> others = {});

  [[nodiscard]] bool is_reading() const override { return true; }
  [[nodiscard]] bool is_of_this_build() const override { return first_.is_of_this_build(); }
  [[nodiscard]] bool has(const std::string& name) const override { return first_.has(name); }
  bool numbers(const std::string& name, std::vector<double>& values) override { return first_.numbers(name, values); }
  bool block(const std::string& name, const Block& block) override;

 private:
  void bytes(const std::string& name, std::span<std::byte> values) override;

  Archive& first_;
  std::vector<Part> others_;
};

}  // namespace kilnflow::solver
