#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/study/study.hpp"
#include "io/text/notation.hpp"
#include "solver/fit/calibration.hpp"
#include "solver/fit/optimisation.hpp"

/// A search is a fit or an optimisation, as its file states it.
namespace kilnflow::io {

enum class SearchKind { fit, optimisation };

inline constexpr std::size_t most_varied_inputs = 50;
inline constexpr std::size_t most_points = 200;
inline constexpr std::size_t most_asked_results = 10'000;  // at all points together

/// What a number measures, and how the user writes it.
struct Shown {
  std::string units;  // as in summary.json
  std::optional<Notation> notation;

  [[nodiscard]] std::string text(double value, int digits = 5) const;
  [[nodiscard]] std::string difference(double value, int digits = 3) const;
};

struct VariedInput {
  std::string path;
  input::Place place;
  Shown shown;
  solver::fit::Parameter parameter;

  /// The override that gives it this value.
  [[nodiscard]] std::string setting(double value) const { return path + '=' + shown.text(value, 12); }
};

/// A result at one point, with its reading if it has one.
struct AskedResult {
  input::Node name;                  // its text, at the place that states it
  std::vector<input::Node> written;  // the reading, or those of which it is the mean
  input::Node written_sigma;
  std::string profile;    // of which it is a part, if it comes from a scan
  double position = NAN;  // m, along that
  // These follow once the case has told what the result measures.
  Shown shown;
  solver::fit::Reading reading;

  [[nodiscard]] bool has_reading() const { return !written.empty(); }
};

struct OperatingPoint {
  std::string name;
  std::vector<StudyInput> settings;
  std::vector<AskedResult> results;
  bool is_predicted = false;
  CaseFile at_start;
};

struct StatedLimit : solver::fit::Limit {
  input::Node written;
};

/// Holds every file that its trials need.
struct Search {
  SearchKind kind = SearchKind::fit;
  Study common;  // the case, and what is set at every point; it has no inputs
  std::vector<VariedInput> varied;
  std::vector<OperatingPoint> points;  // an optimisation has one, whose first result is the objective
  bool maximises = false;
  std::vector<StatedLimit> limits;
  int starts = 1;
  bool coarse_meshes = true;

  [[nodiscard]] const char* noun() const { return kind == SearchKind::fit ? "fit" : "optimisation"; }
  [[nodiscard]] bool has_domain() const;
  [[nodiscard]] std::vector<double> start() const;
  /// What is set in all trials, then at this point, and then the varied inputs if they are given.
  [[nodiscard]] std::vector<std::string> overrides(const OperatingPoint& point, std::span<const double> inputs) const;
  /// The values of the varied inputs, in a row.
  [[nodiscard]] std::string inputs_text(std::span<const double> inputs) const;
};

/// Throws `CaseErrors` if there are any.
void refuse_faults(const Search& search, const std::vector<std::string>& errors);

}  // namespace kilnflow::io
