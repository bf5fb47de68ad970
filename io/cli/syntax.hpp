#pragma once

#include <functional>
#include <span>
#include <string>
#include <variant>
#include <vector>
#include "io/api/case_source.hpp"

/// What a subcommand takes. The parser, --help, the manual page and the completion all follow from this.
namespace kilnflow::io {

/// What the shell offers as an option's value.
enum class Offer { nothing, yaml_file, folder };

struct Option {
  /// Takes a word that needs converting. Throws std::invalid_argument with the fault and its remedy.
  using Reader = std::function<void(const std::string&)>;

  std::string name;   // "--out", or in capitals for a word that stands alone
  std::string value;  // as in "DIR"; empty for a flag and for a word that stands alone
  std::string help;
  std::variant<bool*, std::string*, std::vector<std::string>*, Reader> target;  // a list may be given repeatedly
  Offer offer = Offer::nothing;      // any other is a path, which must not be empty
  std::vector<std::string> choices;  // for the shell to offer; the command checks the word itself
  bool may_be_left_out = false;      // of a word that stands alone

  [[nodiscard]] bool stands_alone() const { return !name.starts_with('-'); }
};

/// Points into the command that it describes.
struct Syntax {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::string notes;                                  // lines that follow the options
  std::vector<std::string>* petsc_options = nullptr;  // takes the words after --
  std::function<void()> finish;  // sets defaults that follow from other options; may throw std::invalid_argument
};

[[nodiscard]] Option case_option(CaseSource& source);
[[nodiscard]] Option set_option(CaseSource& source);
[[nodiscard]] Option out_option(std::string& folder, const std::string& by_default);

/// results/<the file's name without its extension>
[[nodiscard]] std::string default_folder(const std::string& file);

inline constexpr const char* program_summary =
    "Flow, combustion and heat transfer in rotary kilns and cylindrical furnaces.";
inline constexpr const char* exit_codes =
    "Exit codes: 0 converged, 1 internal or file-system error, 2 bad input, 3 not converged, 4 diverged, "
    "5 interrupted.";

/// The answer to --help or --version.
struct Reply {
  std::string text;
};

struct UsageError {
  std::string message;
};

/// Reads the words that follow the program's name into the targets of one subcommand, and gives its place in the list.
[[nodiscard]] std::variant<std::size_t, Reply, UsageError> parse(std::span<const Syntax> subcommands,
                                                                 std::span<const std::string> words);

}  // namespace kilnflow::io
