#include "solver/linear/conjugate_gradients.hpp"

namespace kilnflow::solver {
namespace {

/// Among the residual r, the direction p and its image q: r.p, p.q, r.r, r.q and q.q, in one pass over memory.
KILNFLOW_VECTORISED std::array<double, 5> products(const Box box, const double* r, const double* p, const double* q) {
  double rp = 0.0;
  double pq = 0.0;
  double rr = 0.0;
  double rq = 0.0;
  double qq = 0.0;
  for (int z = box.low[along_z]; z < box.high[along_z]; ++z) {
    for (int theta = box.low[along_theta]; theta < box.high[along_theta]; ++theta) {
      const Index first = box.at(z, 0, theta);
      const Index end = first + box.count(along_r);
#pragma omp simd reduction(+ : rp, pq, rr, rq, qq)
      for (Index at = first; at < end; ++at) {
        rp += r[at] * p[at];
        pq += p[at] * q[at];
        rr += r[at] * r[at];
        rq += r[at] * q[at];
        qq += q[at] * q[at];
      }
    }
  }
  return {rp, pq, rr, rq, qq};
}

}  // namespace

void ConjugateGradients::solve(Field& values, double reduction) {
  const Box& cells = layout_.cells();
  multigrid_.prepare();
  Field& residual = multigrid_.right_side();
  Field& preconditioned = multigrid_.solution();
  for_each(cells, [&](At at) { residual[at] = values[at]; });
  double goal = 0.0;
  double curvature = 0.0;
  for (int step = 0; step < most_steps; ++step) {
    multigrid_.cycle();
    if (step > 0) {
      const double overlap = layout_.sum(sum_over(cells, [&](At at) { return preconditioned[at] * image_[at]; }));
      const double kept = -overlap / curvature;
      for_each(cells, [&, kept](At at) { direction_[at] = preconditioned[at] + kept * direction_[at]; });
    }
    Field& direction = step == 0 ? preconditioned : direction_;
    multigrid_.multiply(direction, image_);
    std::array sums = products(cells, residual.data(), direction.data(), image_.data());
    layout_.sum(sums);
    const auto [rp, pq, rr, rq, qq] = sums;
    curvature = pq;
    const double length = pq == 0.0 ? 0.0 : rp / pq;  // what is not finite goes on to the outer iteration
    if (step == 0) {
      goal = square(reduction) * rr;
      for_each(cells, [&, length](At at) { values[at] = length * direction[at]; });
    } else {
      for_each(cells, [&, length](At at) { values[at] += length * direction[at]; });
    }
    if (!(pq > 0.0 && rr - length * (2.0 * rq - length * qq) > goal)) return;
    for_each(cells, [&, length](At at) {
      residual[at] -= length * image_[at];
      direction_[at] = direction[at];
    });
  }
}

}  // namespace kilnflow::solver
