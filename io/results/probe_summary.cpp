#include "io/results/probe_summary.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

namespace kilnflow::io {

nlohmann::ordered_json probe_json(const solver::ProbeResult& probe) {
  using Object = nlohmann::ordered_json;
  const auto or_null = [](double value) { return std::isfinite(value) ? Object(value + 0.0) : Object(); };
  Object object = Object::object();
  if (probe.z) object["z"] = *probe.z;
  if (probe.r) object["r"] = *probe.r;
  object["theta"] = probe.theta;
  if (probe.is_point()) {
    for (const solver::Quantity& column : probe.columns) object[column.name] = or_null(column.values.front());
  } else {
    object["file"] = probe_file(probe.name);
    if (!probe.gaps.empty()) object["gaps"] = probe.gaps;
  }
  for (const solver::ProbeComparison& comparison : probe.comparisons) {
    object["rms_error"][comparison.quantity] = or_null(comparison.rms_error);
    object["mean_error"][comparison.quantity] = or_null(comparison.mean_error);
    Object& series = object["measured"][comparison.quantity];
    if (!probe.is_point()) series[probe.columns.front().name] = comparison.positions;
    series["values"] = comparison.measured;
    for (const double value : comparison.computed) series["computed"].push_back(or_null(value));
  }
  return object;
}

}  // namespace kilnflow::io
