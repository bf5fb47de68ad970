#include "solver/fv/injection.hpp"

#include <numeric>

namespace kilnflow::solver {

void Injection::add_site(Index cell, int boundary) {
  sites_.push_back({cell, boundary});
  flows_.resize(sites_.size() * streams_.size());
}

double Injection::mass_flow(std::size_t site) const {
  const std::span<const double> own = flows(site);
  return std::accumulate(own.begin(), own.end(), 0.0);
}

std::span<double> Injection::rates(const std::string& unknown) {
  for (auto& [name, values] : rates_) {
    if (name == unknown) return values;
  }
  return rates_.emplace_back(unknown, std::vector<double>(sites_.size())).second;
}

std::span<const double> Injection::given_rates(std::string_view unknown) const {
  for (const auto& [name, values] : rates_) {
    if (name == unknown) return values;
  }
  return {};
}

}  // namespace kilnflow::solver
