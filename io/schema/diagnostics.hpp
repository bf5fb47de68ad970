#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/schema/node.hpp"
#include "physics/constants.hpp"

namespace kilnflow::io::input {

/// Collects what is wrong with an input, so that all of it is shown at once. A message is "fault; remedy".
class Diagnostics {
 public:
  /// Returns the `Place::source` of the text. An override has no file name. A fault in a file that another
  /// names is reported at `named_at` too.
  std::size_t add_source(std::string file_name, std::string text, std::optional<Place> named_at = {});
  [[nodiscard]] const std::string& text(std::size_t source) const { return sources_[source].text; }

  void error(Place place, const std::string& path, const std::string& message);
  /// Points at a scalar, or at the key of anything else.
  void error(const Node& node, const std::string& message);
  void key_error(const Node& node, const std::string& message);
  /// Quotes both places.
  void conflict(const Node& node, const Node& other, const std::string& message);
  void warning(const Node& node, const std::string& message);
  /// Says how a sound value was understood. The same message is kept once.
  void note(const Node& node, const std::string& message);

  /// The pressure of the air at the site, if the input leaves no doubt of it.
  void set_atmosphere(std::optional<double> pressure) { atmosphere_ = pressure; }
  [[nodiscard]] double atmosphere() const { return atmosphere_.value_or(physics::normal_pressure); }
  /// For a value that depends on it, as a gauge pressure does. Reports that value if there is a doubt.
  [[nodiscard]] std::optional<double> atmosphere_for(const Node& node);

  /// A map with an unknown key may not lack what it seems to lack.
  void note_unknown_key(const Node& map) { with_unknown_key_.insert(&map); }
  [[nodiscard]] bool has_unknown_key(const Node& map) const { return with_unknown_key_.contains(&map); }

  [[nodiscard]] bool has_errors() const { return !errors_.empty(); }
  /// In the order of the file, and then of the overrides.
  [[nodiscard]] std::vector<std::string> errors() const { return render(errors_); }
  [[nodiscard]] std::vector<std::string> warnings() const { return render(warnings_); }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

 private:
  struct Source {
    std::string file_name;
    std::string text;
    std::optional<Place> named_at;
  };
  struct Finding {
    Place place;
    std::string path;
    std::string message;
    std::optional<Place> other;
  };
  struct Quotation {
    std::string location;
    std::string lines;
    std::string line;  // as it is in the source
  };

  [[nodiscard]] Quotation quote(Place place) const;
  [[nodiscard]] std::vector<std::string> render(std::vector<Finding> findings) const;

  std::vector<Source> sources_;
  std::vector<Finding> errors_;
  std::vector<Finding> warnings_;
  std::vector<std::string> notes_;
  std::optional<double> atmosphere_ = physics::normal_pressure;
  std::set<const Node*> with_unknown_key_;
};

}  // namespace kilnflow::io::input
