#pragma once

#include <string>
#include <vector>

#include "io/case/units/kiln_entry.hpp"
#include "io/schema/schema.hpp"

/// The keys of a fit and of an optimisation. Values stay nodes until the case has told what they measure.
namespace kilnflow::io::input {

using Settings = std::vector<Named<const Node*>>;

struct VariedEntry {
  const Node* start = nullptr;
  Given<std::vector<const Node*>> range;
  const Node* sigma = nullptr;
  Given<double> factor;
};

struct ReadingEntry {
  const Node* value = nullptr;
  Given<ScanEntry> scan;
  const Node* sigma = nullptr;
};

struct PointEntry {
  Settings set;
  std::vector<Named<ReadingEntry>> readings;
  std::vector<const Node*> results;
};

struct ColumnEntry {
  Given<std::string> input;
  Given<std::string> reading;
  const Node* sigma = nullptr;
  Given<std::string> unit;
};

struct PeriodEntry {
  Given<std::string> from;
  Given<std::string> to;
  bool is_predicted = false;
};

struct LimitEntry {
  const Node* at_most = nullptr;
  const Node* at_least = nullptr;
};

struct SearchEntry {
  int format = 1;
  Given<std::string> base;
  Settings set;
  Given<std::vector<Named<VariedEntry>>> varied;
  int starts = 1;
  bool coarse_meshes = true;

  Given<std::vector<Named<PointEntry>>> points;  // empty if the key names a file
  Given<std::vector<Named<ColumnEntry>>> columns;
  Given<std::vector<Named<PeriodEntry>>> periods;
  std::vector<Named<PointEntry>> predict;

  Given<std::string> minimise;
  Given<std::string> maximise;
  std::vector<Named<LimitEntry>> limits;
};

[[nodiscard]] const Form<SearchEntry>& fit_form();
[[nodiscard]] const Form<SearchEntry>& optimisation_form();

}  // namespace kilnflow::io::input
