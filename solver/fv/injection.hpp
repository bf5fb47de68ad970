#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "physics/gas/species.hpp"
#include "solver/fv/fuel_flow.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// Gas that a model brings into some owned cells, as a kiln's bed does, with the heat and whatever else comes with it.
/// The gas takes the velocity of its cell. Once the context has it, every equation takes its part and the balances book
/// it.
class Injection {
 public:
  struct Site {
    Index cell = 0;
    int boundary = -1;  // to which the summary books it, if any
    double heat = 0.0;  // W above 25 degC
    /// By how many kg/s its char gas falls for each unit of that gas's share, as the oxygen is used up.
    double oxygen_damping = 0.0;
  };

  /// Each of the `streams` must be among those that the model's settings announce.
  explicit Injection(std::vector<physics::Composition> streams) : streams_(std::move(streams)) {}

  /// Before the first `rates`.
  void add_site(Index cell, int boundary);
  [[nodiscard]] std::span<Site> sites() { return sites_; }
  [[nodiscard]] std::span<const Site> sites() const { return sites_; }
  [[nodiscard]] std::span<const physics::Composition> streams() const { return streams_; }

  /// kg/s by stream.
  [[nodiscard]] std::span<double> flows(std::size_t site) {
    return std::span(flows_).subspan(site * streams_.size(), streams_.size());
  }
  [[nodiscard]] std::span<const double> flows(std::size_t site) const {
    return std::span(flows_).subspan(site * streams_.size(), streams_.size());
  }
  [[nodiscard]] double mass_flow(std::size_t site) const;
  [[nodiscard]] std::span<double> all_flows() { return flows_; }

  /// By site, what an unknown gains: newtons for a velocity, and kg/s times its unit for a scalar such as "NO".
  [[nodiscard]] std::span<double> rates(const std::string& unknown);
  /// Empty if it brings none of that.
  [[nodiscard]] std::span<const double> given_rates(std::string_view unknown) const;

  /// Its gas comes from fuel in flight. The balances then book that fuel where it passes the boundaries, of which
  /// `fuel_flows` holds this rank's part.
  bool is_from_fuel = false;
  std::vector<FuelFlow> fuel_flows;

 private:
  std::vector<physics::Composition> streams_;
  std::vector<Site> sites_;
  std::vector<double> flows_;
  std::vector<std::pair<std::string, std::vector<double>>> rates_;
};

/// All those of one mesh.
class Injections {
 public:
  /// It must outlive the list.
  void add(const Injection& injection) { all_.push_back(&injection); }
  [[nodiscard]] auto begin() const { return all_.begin(); }
  [[nodiscard]] auto end() const { return all_.end(); }
  [[nodiscard]] bool empty() const { return all_.empty(); }

  /// Calls `body(site, mass flow)` for each site.
  template <class Body>
  void for_each_site(Body body) const {
    for (const Injection* injection : all_) {
      for (std::size_t site = 0; site < injection->sites().size(); ++site)
        body(injection->sites()[site], injection->mass_flow(site));
    }
  }
  /// The same with the flow of one stream alone.
  template <class Body>
  void for_each_flow_of(const physics::Composition& stream, Body body) const {
    for (const Injection* injection : all_) {
      for (std::size_t own = 0; own < injection->streams().size(); ++own) {
        if (injection->streams()[own] != stream) continue;
        for (std::size_t site = 0; site < injection->sites().size(); ++site)
          body(injection->sites()[site], injection->flows(site)[own]);
      }
    }
  }
  /// The same with what an unknown gains.
  template <class Body>
  void for_each_rate_of(std::string_view unknown, Body body) const {
    for (const Injection* injection : all_) {
      const std::span<const double> rates = injection->given_rates(unknown);
      for (std::size_t site = 0; site < rates.size(); ++site) body(injection->sites()[site], rates[site]);
    }
  }

 private:
  std::vector<const Injection*> all_;
};

}  // namespace kilnflow::solver
