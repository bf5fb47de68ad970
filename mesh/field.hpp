#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "mesh/box.hpp"

namespace kilnflow::mesh {

/// One value for each cell or face of a rank's block, ghosts included.
class Field {
 public:
  Field() = default;
  explicit Field(Index size, double value = 0.0);
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  Field(Field&&) = default;
  Field& operator=(Field&&) = default;
  ~Field() = default;

  double& operator[](Index index) { return data_[index]; }
  double operator[](Index index) const { return data_[index]; }
  [[nodiscard]] double* data() { return data_; }
  [[nodiscard]] const double* data() const { return data_; }
  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::span<double> values() { return {data_, static_cast<std::size_t>(size_)}; }
  [[nodiscard]] std::span<const double> values() const { return {data_, static_cast<std::size_t>(size_)}; }

  void fill(double value) { std::fill_n(data_, size_, value); }
  void assign(const Field& other) { std::copy_n(other.data_, size_, data_); }

 private:
  std::vector<double> storage_;
  double* data_ = nullptr;
  Index size_ = 0;
};

}  // namespace kilnflow::mesh
