#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

/// The reading of input files. This header has the handling of text that came from a user.
namespace kilnflow::io::input {

/// What a search in a text gives if it finds nothing.
inline constexpr std::size_t nowhere = std::string_view::npos;

/// UTF-8 with plain spaces and LF line ends, from UTF-8 or from what a byte-order mark names. Bytes that are not of
/// that encoding become replacement marks, which do no harm in comments and titles.
[[nodiscard]] std::string decode(std::string_view bytes);
/// Whether it holds such a mark.
[[nodiscard]] bool has_lost_characters(std::string_view text);

/// The text with a replacement mark for each control character and each byte that is not UTF-8.
[[nodiscard]] std::string printable(std::string_view text);
[[nodiscard]] bool is_printable(std::string_view text);
/// Printable, and cut to a length that suits a message.
[[nodiscard]] std::string excerpt(std::string_view text);
[[nodiscard]] std::string in_quotes(std::string_view text);
[[nodiscard]] std::size_t character_count(std::string_view text);

[[nodiscard]] constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);
/// Whether the two differ in letter case at most.
[[nodiscard]] bool same_word(std::string_view first, std::string_view second);
/// The index of the word that is written so, or else of the only one that is in another letter case.
[[nodiscard]] std::optional<std::size_t> find_word(std::string_view written, std::span<const std::string> words);
void replace_all(std::string& text, std::string_view from, std::string_view to);

/// "a, b or c".
[[nodiscard]] std::string listed(std::span<const std::string> words, std::string_view conjunction = "or");
/// The index of the word that was probably meant.
[[nodiscard]] std::optional<std::size_t> closest(std::string_view written, std::span<const std::string> words);
/// "did you mean ...?" if a word is close, or else all the words.
[[nodiscard]] std::string suggestion(std::string_view written, std::span<const std::string> words);

}  // namespace kilnflow::io::input
