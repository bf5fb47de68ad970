#include "io/text/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <numeric>
#include <vector>

namespace kilnflow::io::input {
namespace {

constexpr std::string_view replacement_mark = "\uFFFD";

char lower_letter(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Insertions, deletions, changes and swaps of neighbours that turn one word into the other.
std::size_t edit_distance(std::string_view first, std::string_view second) {
  std::vector<std::vector<std::size_t>> cost(first.size() + 1, std::vector<std::size_t>(second.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (std::size_t i = 1; i <= first.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= second.size(); ++j) {
      const std::size_t change = first[i - 1] == second[j - 1] ? 0 : 1;
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::string decode(std::string_view bytes) {
  static_assert(U_CHARSET_IS_UTF8, "ICU must take bytes without a mark for UTF-8, whatever the locale");
  const auto size = static_cast<std::int32_t>(bytes.size());
  UErrorCode status = U_ZERO_ERROR;
  std::string text;
  icu::UnicodeString(bytes.data(), size, ucnv_detectUnicodeSignature(bytes.data(), size, nullptr, &status))
      .toUTF8String(text);

  for (const char* unseen : {"\uFEFF", "\u200B", "\u200E", "\u200F", "\u2060"}) replace_all(text, unseen, "");
  for (const char* end : {"\r\n", "\r"}) replace_all(text, end, "\n");
  for (const char* space : {"\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u202F", "\u3000"})
    replace_all(text, space, " ");
  while (text.ends_with('\x1A')) text.pop_back();  // ends a file from DOS
  return text;
}

bool has_lost_characters(std::string_view text) { return text.find(replacement_mark) != nowhere; }

std::string printable(std::string_view text) {
  icu::UnicodeString characters = icu::UnicodeString::fromUTF8(text);
  for (std::int32_t index = 0; index < characters.length(); ++index) {
    if (u_charType(characters[index]) == U_CONTROL_CHAR) characters.setCharAt(index, u'\uFFFD');
  }
  std::string result;
  return characters.toUTF8String(result);
}

bool is_printable(std::string_view text) { return printable(text) == text; }

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  if (text.size() <= longest) return printable(text);
  std::size_t end = longest;
  while (end > 0 && U8_IS_TRAIL(text[end])) --end;
  return printable(text.substr(0, end)) + "...";
}

std::string in_quotes(std::string_view text) { return '"' + excerpt(text) + '"'; }

std::size_t character_count(std::string_view text) { return icu::UnicodeString::fromUTF8(text).countChar32(); }

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\n") - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) letter = lower_letter(letter);
  return result;
}

bool same_word(std::string_view first, std::string_view second) {
  return std::ranges::equal(first, second, {}, lower_letter, lower_letter);
}

std::optional<std::size_t> find_word(std::string_view written, std::span<const std::string> words) {
  auto found = std::find(words.begin(), words.end(), written);
  if (found == words.end()) {
    const auto is_same = [written](const std::string& word) { return same_word(word, written); };
    if (std::ranges::count_if(words, is_same) != 1) return std::nullopt;
    found = std::ranges::find_if(words, is_same);
  }
  return static_cast<std::size_t>(found - words.begin());
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return;
  std::string result;
  std::size_t start = 0;
  for (std::size_t found = text.find(from); found != std::string::npos; found = text.find(from, start)) {
    result.append(text, start, found - start).append(to);
    start = found + from.size();
  }
  text = result.append(text, start);
}

std::string listed(std::span<const std::string> words, std::string_view conjunction) {
  if (words.size() < 2) return words.empty() ? "" : words.front();
  return fmt::format("{} {} {}", fmt::join(words.first(words.size() - 1), ", "), conjunction, words.back());
}

std::optional<std::size_t> closest(std::string_view written, std::span<const std::string> words) {
  constexpr std::size_t longest_misspelling = 40;
  if (written.size() > longest_misspelling) return std::nullopt;
  const std::string wanted = lower_case(written);
  std::optional<std::size_t> best;
  std::size_t least = wanted.size() / 3 + 1;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::size_t distance = edit_distance(wanted, lower_case(words[index]));
    if (distance >= least) continue;
    least = distance;
    best = index;
  }
  for (std::size_t index = 0; !best && wanted.size() >= 4 && index < words.size(); ++index) {
    if (words[index].starts_with(wanted) || words[index].ends_with(wanted)) best = index;  // an abbreviation
  }
  return best;
}

std::string suggestion(std::string_view written, std::span<const std::string> words) {
  const auto meant = closest(written, words);
  return meant ? fmt::format("did you mean {}?", in_quotes(words[*meant])) : "use " + listed(words);
}

}  // namespace kilnflow::io::input
