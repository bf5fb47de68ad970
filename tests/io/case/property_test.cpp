// Seeded trials of what must hold for any input. scripts/fuzz searches for breaches of the same properties.
#include <array>
#include <cmath>

#include "io/schema/csv_table.hpp"
#include "io/text/quantity.hpp"
#include "io/text/text.hpp"
#include "tests/io/case/properties.hpp"
#include "tests/io/case/samples.hpp"

namespace kilnflow::io::properties {
namespace {

using namespace input;

template <class Choices>
auto pick(const Choices& choices, std::mt19937& random) {
  return choices[random() % choices.size()];
}

std::string jumble(const std::vector<std::string>& pieces, std::size_t most, std::mt19937& random) {
  std::string text;
  for (std::size_t count = 1 + random() % most; count > 0; --count) text += pick(pieces, random);
  return text;
}

TEST(Property, AnyTextIsAFiniteQuantityOrAPrintableFault) {
  const std::vector<std::string> pieces{"1", "0", "25",  ".",   ",",    "-",    "+",  "−",   "e", "e308",
                                        " ", "m", "K",   "k",   "/",    "s",    "²",  "°",   "C", "(",
                                        ")", "%", "nan", "inf", "\xB0", "\xE2", "\n", {'\0'}};
  std::mt19937 random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const std::string text = (trial % 2 == 0 ? "7" : "") + jumble(pieces, 5, random);
    ASSERT_EQ(broken_by_quantity(text), "") << text;
  }
}

TEST(Property, EveryUnitIsLinearAndKeepsItsSizeInAnotherLetterCase) {
  std::mt19937 random(2);
  for (int index = 0; index < dimension_count; ++index) {
    const auto dimension = static_cast<Dimension>(index);
    for (const std::string& unit : unit_names(dimension)) {
      const auto read = [&](double number, const std::string& written) {
        return parse_quantity(fmt::format("{} {}", number, written), dimension);
      };
      const double number = std::ldexp(static_cast<double>(random()), -20);
      const double zero = read(0.0, unit).value;
      const double expected = zero + number * (read(1.0, unit).value - zero);
      ASSERT_GT(expected, zero) << unit;
      EXPECT_NEAR(read(number, unit).value, expected, 1e-12 * expected) << unit;
      for (std::size_t place = 0; place < unit.size(); ++place) {
        std::string flipped = unit;
        flipped[place] ^= 'a' - 'A';
        if (!same_word(flipped, unit)) continue;
        const Quantity other = read(number, flipped);
        if (other.fault.empty()) {
          EXPECT_EQ(other.value, read(number, unit).value) << flipped;
        }
        // Milli and mega are never taken for each other.
        if (std::ranges::count(std::array<std::string, 5>{"mg", "MW", "MJ", "mP", "MP"}, unit.substr(place, 2)) > 0) {
          EXPECT_NE(other.fault, "") << flipped;
        }
      }
    }
  }
}

/// How one spreadsheet in one country saves a table.
struct Dialect {
  std::string separator, mark, thousands, line_end;
  bool quotes_all;

  [[nodiscard]] std::string cell(const std::string& text) const {
    return quotes_all || text.find(separator) != std::string::npos ? fmt::format("\"{}\"", text) : text;
  }
  [[nodiscard]] std::string number(long hundredths) const {
    std::string whole = std::to_string(std::abs(hundredths) / 100);
    for (auto place = std::ssize(whole) - 3; place > 0; place -= 3)
      whole.insert(static_cast<std::size_t>(place), thousands);
    return cell(fmt::format("{}{}{}{:02}", hundredths < 0 ? "-" : "", whole, mark, std::abs(hundredths) % 100));
  }
};

Dialect any_dialect(std::mt19937& random) {
  const bool comma = random() % 2 == 0;
  return {pick(std::array{",", ";", "\t"}, random), comma ? "," : ".",
          pick(std::array{"", "\u00A0", "'", comma ? "." : ","}, random), pick(std::array{"\n", "\r\n", "\r"}, random),
          random() % 3 == 0};
}

TEST(Property, ATableSavedInAnyDialectGivesItsNumbersBack) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 500; ++trial) {
    const Dialect dialect = any_dialect(random);
    const std::size_t columns = 1 + random() % 4;
    std::string file = pick(std::array{"", "\uFEFF"}, random);
    file += pick(std::array{"", "Line 2; kiln, 3.5 m\n", "2024\n\n", "# note\n"}, random);
    for (std::size_t column = 0; column < columns; ++column)
      file += (column > 0 ? dialect.separator : "") + dialect.cell(fmt::format("x{}", column));
    std::vector<double> written;
    for (std::size_t rows = 1 + random() % 5; rows > 0; --rows) {
      file += dialect.line_end +
              pick(std::array{std::string(), dialect.line_end, dialect.separator + dialect.line_end}, random);
      for (std::size_t column = 0; column < columns; ++column) {
        const long hundredths =
            (static_cast<long>(random()) - (1L << 31)) / pick(std::array{1L, 10'000L, 10'000'000L}, random);
        file += (column > 0 ? dialect.separator : "") + dialect.number(hundredths);
        written.push_back(static_cast<double>(hundredths) / 100.0);
      }
    }
    Diagnostics diagnostics;
    const std::size_t source = diagnostics.add_source("table.csv", decode(file));
    const auto is_column = [](std::string_view heading) { return heading.starts_with('x'); };
    std::vector<double> found;
    for (const std::vector<Node>& row : read_csv_table(source, "", is_column, diagnostics).value_or(CsvTable{}).rows) {
      for (const Node& cell : row) found.push_back(parse_quantity(cell.text, Dimension::number).value);
    }
    ASSERT_EQ(found, written) << file;
  }
}

TEST(Property, AnyTextIsATableOrAPrintableFault) {
  const std::vector<std::string> pieces{"r",  "u",  "1", "2,5", "1.250", ",", ",",  ";", "\t",       "\n",   "\n",
                                        "\r", "\"", "#", " ",   "[",     "]", "mm", "-", "\xFF\xFE", "\xA0", {'\0'}};
  std::mt19937 random(4);
  for (int trial = 0; trial < 3000; ++trial) {
    const std::string text = pick(std::array{"", "r,u\n", "r;u\n1;2\n"}, random) + jumble(pieces, 12, random);
    ASSERT_EQ(broken_by_table(text), "") << text;
  }
}

TEST(Property, ANameInACodePageReachesNoMessage) {
  EXPECT_EQ(broken_by_case("units:\n  \xE9: {type: leak, in: {from: nowhere}, share: 5 %}\n"
                           "  next: {type: leak, in: {from: elsewhere}, share: 5 %}\n"),
            "");
}

TEST(Property, AChangedCaseIsRefusedWithAPlaceOrResolvesToItself) {
  const std::vector<std::string> bases{samples::project_file("cases/templates/furnace.yaml"),
                                       samples::project_file("cases/templates/cooler.yaml"),
                                       samples::project_file("cases/shell-scan.yaml"),
                                       samples::flame,
                                       samples::pipe,
                                       samples::closed,
                                       samples::burner};
  std::mt19937 random(5);
  for (int trial = 0; trial < 500; ++trial) {
    std::string text = pick(bases, random);
    for (int change = 0; change <= trial % 3; ++change) text = with_one_change(text, random);
    ASSERT_EQ(broken_by_case(text), "") << text;
  }
}

}  // namespace
}  // namespace kilnflow::io::properties
