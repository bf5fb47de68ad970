#pragma once

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <span>
#include <vector>

#include "mesh/box.hpp"

namespace kilnflow::mesh {

/// One value for each cell or face of a rank's block, ghosts included.
template <class Real>
class BasicField {
 public:
  BasicField() = default;
  explicit BasicField(Index size, Real value = 0.0);
  BasicField(const BasicField&) = delete;
  BasicField& operator=(const BasicField&) = delete;
  BasicField(BasicField&&) noexcept = default;
  BasicField& operator=(BasicField&&) noexcept = default;
  ~BasicField() = default;

  Real& operator[](Index index) { return data_[index]; }
  Real operator[](Index index) const { return data_[index]; }
  [[nodiscard]] Real* data() { return data_; }
  [[nodiscard]] const Real* data() const { return data_; }
  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::span<Real> values() { return {data_, static_cast<std::size_t>(size_)}; }
  [[nodiscard]] std::span<const Real> values() const { return {data_, static_cast<std::size_t>(size_)}; }

  void fill(Real value) { std::fill_n(data_, size_, value); }
  void assign(const BasicField& other) { std::copy_n(other.data_, size_, data_); }

  /// The bytes that `move_to` needs.
  [[nodiscard]] std::size_t room() const;
  /// Gives up its own memory and its values for another's, which must outlive their use.
  void move_to(std::byte* memory);

 private:
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };

  std::unique_ptr<void, Free> storage_;
  Real* data_ = nullptr;
  Index size_ = 0;
};

using Field = BasicField<double>;
/// For what only steers an iteration. Large meshes wait for memory, so half the bytes take about half the time.
using NarrowField = BasicField<float>;

}  // namespace kilnflow::mesh
