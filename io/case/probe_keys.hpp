#pragma once

#include <vector>

#include "io/schema/file_loader.hpp"
#include "io/schema/forms.hpp"
#include "solver/run/case.hpp"

namespace kilnflow::io::input {

struct ProbeEntry {
  Given<double> z;
  Given<double> r;
  double theta = solver::Probe{}.theta;
  /// Read by `resolve_measurements`, since their form depends on the probe's. The resolved case holds them inline.
  Given<std::vector<solver::Measurements>> measured;
};

struct CaseEntry;

[[nodiscard]] Form<ProbeEntry> probe_form();
/// Once the rest of the case is valid.
[[nodiscard]] std::vector<solver::Probe> resolve_probes(CaseEntry& entry, const solver::Problem& problem,
                                                        Diagnostics& diagnostics);

/// From a map of quantities, or from the CSV file that a scalar names. Nothing after an error.
[[nodiscard]] std::vector<solver::Measurements> resolve_measurements(const Node& stated, const solver::Probe& probe,
                                                                     const solver::Domain& domain,
                                                                     const NamedFiles& files, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
