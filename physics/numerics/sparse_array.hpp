#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace kilnflow::physics {

/// An array of numbers of which most stay zero. It marks those that may not be, so that arithmetic takes time for them
/// alone. Indices are visited in rising order, so every sum is that of the whole array to the last bit.
template <std::size_t length>
class SparseArray {
  using Word = std::uint64_t;
  static constexpr std::size_t word_bits = 64;
  static constexpr std::size_t words = (length + word_bits - 1) / word_bits;

 public:
  /// A set of indices, as a range and as its own iterator.
  class Indices {
   public:
    struct End {};

    void insert(std::size_t index) { bits_[words == 1 ? 0 : index / word_bits] |= Word{1} << (index % word_bits); }

    [[nodiscard]] Indices begin() const { return *this; }
    [[nodiscard]] End end() const { return {}; }
    [[nodiscard]] bool operator==(End /*end*/) const { return bits_[first_word()] == 0; }
    [[nodiscard]] std::size_t operator*() const {
      const std::size_t word = first_word();
      return word * word_bits + static_cast<std::size_t>(std::countr_zero(bits_[word]));
    }
    Indices& operator++() {
      Word& bits = bits_[first_word()];
      bits &= bits - 1;
      return *this;
    }

   private:
    [[nodiscard]] std::size_t first_word() const {
      std::size_t word = 0;
      while (word + 1 < words && bits_[word] == 0) ++word;
      return word;
    }

    std::array<Word, words> bits_{};
  };

  [[nodiscard]] static constexpr std::size_t size() { return length; }
  [[nodiscard]] const double& operator[](std::size_t index) const { return values_[index]; }
  /// Marks the index, even if it is only read.
  [[nodiscard]] double& operator[](std::size_t index) {
    present_.insert(index);
    return values_[index];
  }
  [[nodiscard]] auto begin() const { return values_.begin(); }
  [[nodiscard]] auto end() const { return values_.end(); }

  /// All indices whose value is not zero, and perhaps some whose value is.
  [[nodiscard]] Indices present() const { return present_; }

  [[nodiscard]] double sum() const {
    double total = 0.0;
    for (const std::size_t index : present_) total += values_[index];
    return total;
  }

  /// Adds `factor` times `part`. Its zeros leave no mark.
  void add(double factor, const SparseArray& part) {
    Indices present = present_;
    for (const std::size_t index : part.present_) {
      if (part.values_[index] == 0.0) continue;
      values_[index] += factor * part.values_[index];
      present.insert(index);
    }
    present_ = present;
  }

  /// Scales the values to sum to one.
  void normalise() {
    const double total = sum();
    for (const std::size_t index : present_) values_[index] /= total;
  }

  [[nodiscard]] friend bool operator==(const SparseArray& first, const SparseArray& second) {
    return first.values_ == second.values_;
  }

 private:
  std::array<double, length> values_{};
  Indices present_;
};

}  // namespace kilnflow::physics
