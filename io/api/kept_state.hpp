#pragma once

#include <map>
#include <string>
#include <vector>

#include "solver/fv/archive.hpp"

namespace kilnflow::io {

/// A checkpoint in memory, of a run on one rank.
class KeptState final : public solver::Archive {
 public:
  explicit KeptState(const solver::Serialiser& serialise);

  [[nodiscard]] bool is_reading() const override { return is_full_; }
  [[nodiscard]] bool is_of_this_build() const override { return true; }
  [[nodiscard]] bool has(const std::string& name) const override;
  bool numbers(const std::string& name, std::vector<double>& values) override;
  bool block(const std::string& name, const Block& block) override;

 private:
  void bytes(const std::string& name, std::span<std::byte> values) override;

  std::map<std::string, std::vector<double>> numbers_;
  std::map<std::string, std::vector<std::byte>> bytes_;
  bool is_full_ = false;
};

}  // namespace kilnflow::io
