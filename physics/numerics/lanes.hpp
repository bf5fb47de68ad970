#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

/// Eight points at a time, for kernels too long for a compiler to vectorise. The libraries for this fix their
/// instructions at compile time, whereas these follow the `KILNFLOW_VECTORISED` function into which they are inlined.
namespace kilnflow::physics {

struct Lanes {
  static constexpr std::size_t count = 8;
  using Half = double __attribute__((vector_size(32)));
  using Bits = std::int64_t __attribute__((vector_size(32)));

  struct Mask {
    Bits low, high;

    friend Mask operator&&(const Mask& a, const Mask& b) { return {a.low & b.low, a.high & b.high}; }
    friend Mask operator||(const Mask& a, const Mask& b) { return {a.low | b.low, a.high | b.high}; }
    friend bool any(const Mask& mask) {
      const Bits both = mask.low | mask.high;
      return (both[0] | both[1] | both[2] | both[3]) != 0;
    }
  };

  // Two vectors, so that each fills the other's waiting time.
  Half low{};
  Half high{};

  Lanes() = default;
  // GCC 12 fills the vectors piece by piece at first, and takes that for a use of what is not filled yet.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
  // NOLINTNEXTLINE(google-explicit-constructor): a number stands for itself in every lane
  Lanes(double value) : low(value - Half{}), high(value - Half{}) {}
#pragma GCC diagnostic pop
  Lanes(const Half& first, const Half& second) : low(first), high(second) {}

  /// With fewer than eight values, the last fills the other lanes.
  [[nodiscard]] static Lanes load(const double* values, std::size_t size) {
    std::array<double, count> all{};
    if (size < count) {
      for (std::size_t lane = 0; lane < count; ++lane) all[lane] = values[lane < size ? lane : size - 1];
      values = all.data();
    }
    return {Half{values[0], values[1], values[2], values[3]}, Half{values[4], values[5], values[6], values[7]}};
  }
  void store(double* values, std::size_t size) const {
    if (size >= count) {
      for (std::size_t lane = 0; lane < count / 2; ++lane) values[lane] = low[lane];
      for (std::size_t lane = 0; lane < count / 2; ++lane) values[count / 2 + lane] = high[lane];
    } else {
      for (std::size_t lane = 0; lane < size; ++lane) values[lane] = (*this)[lane];
    }
  }
  double operator[](std::size_t lane) const { return lane < count / 2 ? low[lane] : high[lane - count / 2]; }

  friend Lanes operator+(const Lanes& a, const Lanes& b) { return {a.low + b.low, a.high + b.high}; }
  friend Lanes operator-(const Lanes& a, const Lanes& b) { return {a.low - b.low, a.high - b.high}; }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return {a.low * b.low, a.high * b.high}; }
  friend Lanes operator/(const Lanes& a, const Lanes& b) { return {a.low / b.low, a.high / b.high}; }
  Lanes operator-() const { return {-low, -high}; }
  Lanes& operator+=(const Lanes& other) { return *this = *this + other; }
  Lanes& operator-=(const Lanes& other) { return *this = *this - other; }
  Lanes& operator*=(const Lanes& other) { return *this = *this * other; }
  friend Mask operator<(const Lanes& a, const Lanes& b) { return {a.low < b.low, a.high < b.high}; }
  friend Mask operator>(const Lanes& a, const Lanes& b) { return b < a; }

  friend Lanes select(const Mask& mask, const Lanes& a, const Lanes& b) {
    return {mask.low ? a.low : b.low, mask.high ? a.high : b.high};
  }
  /// These three pass on a NaN in their first argument.
  friend Lanes max(const Lanes& a, const Lanes& b) {
    return {a.low < b.low ? b.low : a.low, a.high < b.high ? b.high : a.high};
  }
  friend Lanes min(const Lanes& a, const Lanes& b) {
    return {b.low < a.low ? b.low : a.low, b.high < a.high ? b.high : a.high};
  }
  friend Lanes clamp(const Lanes& a, const Lanes& lowest, const Lanes& highest) { return min(max(a, lowest), highest); }
  friend Lanes abs(const Lanes& a) { return max(a, -a); }
  friend Lanes lerp(const Lanes& a, const Lanes& b, const Lanes& share) { return a + share * (b - a); }
  friend Lanes sqrt(const Lanes& a) {
    return {Half{std::sqrt(a.low[0]), std::sqrt(a.low[1]), std::sqrt(a.low[2]), std::sqrt(a.low[3])},
            Half{std::sqrt(a.high[0]), std::sqrt(a.high[1]), std::sqrt(a.high[2]), std::sqrt(a.high[3])}};
  }

  /// Within 1e-8 of its value, and held at exp(-300) below. The argument must be less than 700.
  friend Lanes exp(const Lanes& argument) {
    const Lanes x = max(argument, -300.0);
    const Lanes shifted = x * std::numbers::log2e + rounder;
    const Lanes r = x - (shifted - rounder) * std::numbers::ln2;
    const Lanes square = r * r;
    const Lanes tail = (1.0 / 24.0 + r * (1.0 / 120.0)) + square * (1.0 / 720.0 + r * (1.0 / 5040.0));
    const Lanes series = (1.0 + r) + square * ((0.5 + r * (1.0 / 6.0)) + square * tail);
    return {(Half)((Bits)series.low + ((Bits)shifted.low << fraction_bits)),
            (Half)((Bits)series.high + ((Bits)shifted.high << fraction_bits))};
  }

  /// Within 1e-12, for a positive and normal argument.
  friend Lanes log(const Lanes& x) {
    using Unsigned = std::uint64_t __attribute__((vector_size(32)));
    constexpr std::int64_t to_one = 0x3ff0000000000000 - 0x3fe6a09e667f3bcd;  // from sqrt(1/2)
    constexpr std::int64_t bias = 1023;
    const Bits low_power = (Bits)((Unsigned)((Bits)x.low + to_one) >> fraction_bits) - bias;
    const Bits high_power = (Bits)((Unsigned)((Bits)x.high + to_one) >> fraction_bits) - bias;
    const Lanes mantissa{(Half)((Bits)x.low - (low_power << fraction_bits)),
                         (Half)((Bits)x.high - (high_power << fraction_bits))};
    const Lanes zero(rounder);
    const Lanes power = Lanes{(Half)((Bits)zero.low + low_power), (Half)((Bits)zero.high + high_power)} - rounder;
    const Lanes s = (mantissa - 1.0) / (mantissa + 1.0);
    const Lanes q = s * s;
    const Lanes series = 2.0 / 7.0 + q * (2.0 / 9.0 + q * (2.0 / 11.0 + q * (2.0 / 13.0)));
    return power * std::numbers::ln2 + s * (2.0 + q * (2.0 / 3.0 + q * (2.0 / 5.0 + q * series)));
  }

 private:
  static constexpr int fraction_bits = 52;
  static constexpr double rounder = 0x1.8p52;  // a sum with it holds the nearest integer in its last bits
};

}  // namespace kilnflow::physics
