#include "solver/linear/radial_lines.hpp"

#include <cstring>

namespace kilnflow::solver {
namespace {

constexpr Index lanes = std::tuple_size_v<Bundle>;

using WidePack = double __attribute__((vector_size(lanes * sizeof(double))));
// The factors only steer an iteration, and substitution in these matrices cancels nothing, so single precision serves.
using NarrowPack = float __attribute__((vector_size(lanes * sizeof(float))));
template <class Real>
using Pack = std::conditional_t<std::is_same_v<Real, float>, NarrowPack, WidePack>;

template <class Real, class Stored>
Pack<Real> load(const Stored* from) {
  if constexpr (std::is_same_v<Real, Stored>) {
    Pack<Real> pack;
    std::memcpy(&pack, from, sizeof pack);
    return pack;
  } else {
    return Pack<Real>{static_cast<Real>(from[0]), static_cast<Real>(from[1]), static_cast<Real>(from[2]),
                      static_cast<Real>(from[3])};
  }
}

template <class Stored, class AnyPack>
void store(Stored* to, AnyPack pack) {
  const auto converted = __builtin_convertvector(pack, Pack<Stored>);
  std::memcpy(to, &converted, sizeof converted);
}

template <class Real, class Stored>
Pack<Real> gather(const Stored* from, const Bundle& lines) {
  const std::array values{from[lines[0]], from[lines[1]], from[lines[2]], from[lines[3]]};
  return Pack<Real>{static_cast<Real>(values[0]), static_cast<Real>(values[1]), static_cast<Real>(values[2]),
                    static_cast<Real>(values[3])};
}

/// Turns four positions of each line into the lanes at each position, or back. It costs half of four gathers.
template <class AnyPack>
void transpose(AnyPack& a, AnyPack& b, AnyPack& c, AnyPack& d) {
  const AnyPack low_ab = __builtin_shufflevector(a, b, 0, 1, 4, 5);
  const AnyPack low_cd = __builtin_shufflevector(c, d, 0, 1, 4, 5);
  const AnyPack high_ab = __builtin_shufflevector(a, b, 2, 3, 6, 7);
  const AnyPack high_cd = __builtin_shufflevector(c, d, 2, 3, 6, 7);
  a = __builtin_shufflevector(low_ab, low_cd, 0, 2, 4, 6);
  b = __builtin_shufflevector(low_ab, low_cd, 1, 3, 5, 7);
  c = __builtin_shufflevector(high_ab, high_cd, 0, 2, 4, 6);
  d = __builtin_shufflevector(high_ab, high_cd, 1, 3, 5, 7);
}

/// In double precision, since a pivot is a small difference where the cells are long.
template <class Real>
KILNFLOW_VECTORISED void factorise_bundles(const Stencil<Real> matrix, std::span<const Bundle> bundles, int length,
                                           float* factors) {
  for (const Bundle lines : bundles) {
    WidePack upper{};
    for (int r = 0; r < length; ++r, factors += 3 * lanes) {
      const WidePack lower = gather<double>(matrix.lower[along_r] + r, lines);
      const WidePack inverse_pivot = 1.0 / (gather<double>(matrix.centre + r, lines) - lower * upper);
      upper = gather<double>(matrix.upper[along_r] + r, lines) * inverse_pivot;
      store(factors, inverse_pivot);
      store(factors + lanes, lower * inverse_pivot);
      store(factors + 2 * lanes, upper);
    }
  }
}

template <class Real, class Given>
void substitute(const float* factors, Index length, const Given* right_side, const Bundle rows, Real* forward, Real* x,
                const Bundle lines) {
  const Index whole = length - length % lanes;
  Pack<Real> value{};
  const auto eliminate = [&](Index r, Pack<Real> given) {
    const float* factor = factors + 3 * lanes * r;
    value = load<Real>(factor + lanes) * value + given * load<Real>(factor);
    store(forward + lanes * r, value);
  };
  for (Index r = 0; r < whole; r += lanes) {
    Pack<Real> a = load<Real>(right_side + rows[0] + r);
    Pack<Real> b = load<Real>(right_side + rows[1] + r);
    Pack<Real> c = load<Real>(right_side + rows[2] + r);
    Pack<Real> d = load<Real>(right_side + rows[3] + r);
    transpose(a, b, c, d);
    eliminate(r, a);
    eliminate(r + 1, b);
    eliminate(r + 2, c);
    eliminate(r + 3, d);
  }
  for (Index r = whole; r < length; ++r) eliminate(r, gather<Real>(right_side + r, rows));

  value = Pack<Real>{};
  const auto solved = [&](Index r) {
    return value = load<Real>(factors + 3 * lanes * r + 2 * lanes) * value + load<Real>(forward + lanes * r);
  };
  for (Index r = length - 1; r >= whole; --r) {
    solved(r);
    for (int lane = 0; lane < lanes; ++lane) x[lines[lane] + r] = value[lane];
  }
  for (Index r = whole - lanes; r >= 0; r -= lanes) {
    Pack<Real> d = solved(r + 3);
    Pack<Real> c = solved(r + 2);
    Pack<Real> b = solved(r + 1);
    Pack<Real> a = solved(r);
    transpose(a, b, c, d);
    store(x + lines[0] + r, a);
    store(x + lines[1] + r, b);
    store(x + lines[2] + r, c);
    store(x + lines[3] + r, d);
  }
}

/// The right side of one line, with what its neighbours add.
template <bool around, class Real>
void fill_row(const Stencil<Real>& matrix, const Box& box, Index line, const double* right_side, const Real* x,
              Real* row) {
  const auto neighbours = [&](Direction direction) {
    return [lower = matrix.lower[direction] + line, upper = matrix.upper[direction] + line,
            below = x + line - box.stride[direction],
            above = x + line + box.stride[direction]](int r) { return lower[r] * below[r] + upper[r] * above[r]; };
  };
  const auto axial = neighbours(along_z);
  const auto azimuthal = neighbours(around ? along_theta : along_z);
  const int length = box.count(along_r);
  KILNFLOW_INDEPENDENT
  for (int r = 0; r < length; ++r) {
    const Real sum = static_cast<Real>(right_side[line + r]) + axial(r);
    row[r] = around ? sum + azimuthal(r) : sum;
  }
  const Index last = line + length - 1;
  row[0] += matrix.lower[along_r][line] * x[line - 1];
  row[length - 1] += matrix.upper[along_r][last] * x[last + 1];
}

template <bool around, class Real>
KILNFLOW_VECTORISED void sweep_bundles(typename RadialLines<Real>::Factorised& lines, const double* right_side, Real* x,
                                       Sweep order) {
  const Index length = lines.box.count(along_r);
  const Bundle rows{0, length, 2 * length, 3 * length};
  for (std::size_t step = 0; step < lines.bundles.size(); ++step) {
    const std::size_t bundle = order == Sweep::forward ? step : lines.bundles.size() - 1 - step;
    for (int lane = 0; lane < lanes; ++lane) {
      fill_row<around>(lines.matrix, lines.box, lines.bundles[bundle][lane], right_side, x, &lines.rows[rows[lane]]);
    }
    substitute(lines.factors.data() + bundle * 3 * lanes * length, length, lines.rows.data(), rows,
               lines.forward.data(), x, lines.bundles[bundle]);
  }
}

template <class Real>
KILNFLOW_VECTORISED void solve_bundles(typename RadialLines<Real>::Factorised& lines, const double* right_side,
                                       Real* x) {
  const Index length = lines.box.count(along_r);
  for (std::size_t bundle = 0; bundle < lines.bundles.size(); ++bundle) {
    substitute(lines.factors.data() + bundle * 3 * lanes * length, length, right_side, lines.bundles[bundle],
               lines.forward.data(), x, lines.bundles[bundle]);
  }
}

}  // namespace

std::vector<Bundle> marching(std::span<const Index> lines, std::size_t least_steps) {
  const std::size_t steps = std::max((lines.size() + lanes - 1) / lanes, std::min(lines.size(), least_steps));
  std::vector<Bundle> bundles(steps);
  for (std::size_t step = 0; step < steps; ++step) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::size_t line = lane * steps + step;
      bundles[step][lane] = lines[line < lines.size() ? line : step];
    }
  }
  return bundles;
}

std::vector<Bundle> abreast(std::span<const Index> lines) {
  std::vector<Bundle> bundles((lines.size() + lanes - 1) / lanes);
  for (std::size_t place = 0; place < lanes * bundles.size(); ++place) {
    bundles[place / lanes][place % lanes] = lines[std::min(place, lines.size() - 1)];
  }
  return bundles;
}

template <class Real>
RadialLines<Real>::RadialLines(std::size_t bundles, int length)
    : lines_{.factors = NarrowField(3 * lanes * static_cast<Index>(bundles) * length),
             .rows = std::vector<Real>(lanes * length),
             .forward = std::vector<Real>(lanes * length)} {}

template <class Real>
void RadialLines<Real>::factorise(const Stencil<Real>& matrix, const Box& box, std::span<const Bundle> bundles) {
  lines_.matrix = matrix;
  lines_.box = box;
  lines_.bundles = bundles;
  factorise_bundles(matrix, bundles, box.count(along_r), lines_.factors.data());
}

template <class Real>
void RadialLines<Real>::sweep(const Field& right_side, mesh::BasicField<Real>& x, Sweep order) {
  if (lines_.matrix.lower[along_theta] != nullptr) {
    sweep_bundles<true>(lines_, right_side.data(), x.data(), order);
  } else {
    sweep_bundles<false>(lines_, right_side.data(), x.data(), order);
  }
}

template <class Real>
void RadialLines<Real>::solve_alone(const Field& right_side, mesh::BasicField<Real>& x) {
  solve_bundles(lines_, right_side.data(), x.data());
}

template class RadialLines<float>;
template class RadialLines<double>;

}  // namespace kilnflow::solver
