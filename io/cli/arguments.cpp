#include "io/cli/arguments.hpp"

#include <utility>

namespace kilnflow::io {
namespace {

template <std::size_t Index = 0>
void add_each(Subcommands& all) {
  using Kind = std::variant_alternative_t<Index, Command>;
  if constexpr (requires(Kind & command) { syntax_of(command); }) {
    all.syntaxes.push_back(syntax_of(std::get<Kind>(all.commands.emplace_back(Kind{}))));
  }
  if constexpr (Index + 1 < std::variant_size_v<Command>) add_each<Index + 1>(all);
}

}  // namespace

Subcommands::Subcommands() {
  commands.reserve(std::variant_size_v<Command>);  // the syntaxes point into them
  add_each(*this);
}

Command parse_arguments(std::span<const std::string> words) {
  Subcommands all;
  const auto outcome = parse(all.syntaxes, words);
  if (const auto* reply = std::get_if<Reply>(&outcome)) return *reply;
  if (const auto* error = std::get_if<UsageError>(&outcome)) return *error;
  return std::move(all.commands[std::get<std::size_t>(outcome)]);
}

}  // namespace kilnflow::io
