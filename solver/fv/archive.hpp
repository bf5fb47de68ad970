#pragma once

#include <cstddef>
#include <functional>
#include <ranges>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "mesh/box.hpp"

namespace kilnflow::solver {

/// The state of a run as named arrays, on its way to a checkpoint or back. One function, by custom `serialise`, serves
/// both ways. Reading leaves a value as it is if its name is missing, so a release may add and drop names, but must not
/// change what one means. Every call is collective, but for reading a block.
class Archive {
 public:
  /// This rank's part of an array that is spread over the ranks.
  struct Block {
    mesh::Triple whole;  // the size of the array
    mesh::Triple start;  // where the box's lowest corner lies in it
    mesh::Box box;
    double* values;  // indexed by the box; they must last until the checkpoint is written
  };

  Archive() = default;
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  virtual ~Archive() = default;

  [[nodiscard]] virtual bool is_reading() const = 0;
  /// Whether this very program wrote it, so that layouts which are no part of the format are known.
  [[nodiscard]] virtual bool is_of_this_build() const = 0;
  [[nodiscard]] virtual bool has(const std::string& name) const = 0;

  /// Values that all ranks hold alike. Reading sets their number too. These return false if the name is missing.
  virtual bool numbers(const std::string& name, std::vector<double>& values) = 0;
  virtual bool block(const std::string& name, const Block& block) = 0;
  template <class Number>
  bool number(const std::string& name, Number& value) {
    std::vector<double> one{static_cast<double>(value)};
    if (!numbers(name, one) || one.size() != 1) return false;
    value = static_cast<Number>(one.front());
    return true;
  }

  /// Working memory: this rank's own values, which set the path of the iteration but not its end. They come back only
  /// to the same build, mesh and partition. They must hold no pointer, have their size before they are read, and last
  /// until the checkpoint is written.
  template <class Values>
  void restart_state(const std::string& name, Values&& values) {
    if constexpr (std::ranges::contiguous_range<Values>) {
      static_assert(std::is_trivially_copyable_v<std::ranges::range_value_t<Values>>);
      if (has_restart_state_) bytes(name, std::as_writable_bytes(std::span(values.data(), values.size())));
    } else {
      static_assert(std::is_lvalue_reference_v<Values>);
      restart_state(name, std::span(&values, 1));
    }
  }
  /// For a reader on another mesh or partition.
  void drop_restart_state() { has_restart_state_ = false; }

 protected:
  virtual void bytes(const std::string& name, std::span<std::byte> values) = 0;

 private:
  bool has_restart_state_ = true;
};

/// Passes some state through an archive.
using Serialiser = std::function<void(Archive&)>;

}  // namespace kilnflow::solver
