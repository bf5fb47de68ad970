#include "io/fit/search_keys.hpp"

#include "io/schema/csv.hpp"
#include "io/schema/forms.hpp"
#include "io/study/study_keys.hpp"

namespace kilnflow::io::input {
namespace {

constexpr const char* result_name = "name of a result";

Keys<VariedEntry> varied_keys() {
  Form<std::vector<const Node*>> ends = list_of(number_as_written());
  ends.shape = {.description = "[lowest, highest]", .items = {{.is_text = true}, {.is_text = true}}};
  return {
      key("start", &VariedEntry::start, number_as_written(), "Where the search begins")
          .by_default("the case's value, or else the middle of `range`"),
      key("range", &VariedEntry::range, ends, "Within which it stays").by_default("a fifth to five times the start"),
  };
}

Form<VariedEntry> parameter_form() {
  Keys<VariedEntry> keys = varied_keys();
  keys.push_back(
      key("sigma", &VariedEntry::sigma, number_as_written(), "Makes the start a prior with this standard deviation")
          .one_of("prior"));
  keys.push_back(key("factor", &VariedEntry::factor, quantity(number, above(1, 1e6)),
                     "Or a prior that is uncertain by this factor")
                     .one_of("prior"));
  return section(keys);
}

Form<PointEntry> point_form(bool is_predicted) {
  const auto reading = model_section<ReadingEntry>({
      key("value", &ReadingEntry::value, number_as_written(), "With its unit").one_of("source").required(),
      key("scan", &ReadingEntry::scan, scan_form(), "Temperatures along a profile, or the name of their CSV file")
          .one_of("source")
          .required(),
      key("sigma", &ReadingEntry::sigma, number_as_written(), "The standard deviation of its error").required(),
  });
  Keys<PointEntry> keys{
      key("set", &PointEntry::set, by_name(value_as_written()), "Paths of keys, each with its value at this point"),
      key("readings", &PointEntry::readings, by_name(reading),
          is_predicted ? "They test the prediction, and are not fitted" : "By the names of their results"),
  };
  if (!is_predicted) {
    keys.back().required();
    return section(keys);
  }
  Form<const Node*> name = number_as_written();
  name.shape.description = "names of results";
  keys.push_back(key("results", &PointEntry::results, list_of(name), "What to predict").required_unless("readings"));
  return section(keys);
}

Form<ColumnEntry> column_form() {
  return section<ColumnEntry>({
      key("set", &ColumnEntry::input, any_text("path of a key"), "The input that the column holds").one_of("meaning"),
      key("reading", &ColumnEntry::reading, any_text(result_name), "Or the result that it measures").one_of("meaning"),
      key("sigma", &ColumnEntry::sigma, number_as_written(), "Of a reading; in a period, that of its mean"),
      key("unit", &ColumnEntry::unit, any_text("unit of measure"), "Of its numbers").by_default("that in the file"),
  });
}

Form<PeriodEntry> period_form() {
  return section<PeriodEntry>({
      key("from", &PeriodEntry::from, any_text("name or time of a row"), "The first, as the file writes it").required(),
      key("to", &PeriodEntry::to, any_text("name or time of a row"), "The last").required(),
      key("predict", &PeriodEntry::is_predicted, flag(), "Test the fit on this period, and do not fit it"),
  });
}

/// Those of both kinds of file, around their own.
Form<SearchEntry> search_form(const Keys<SearchEntry>& own) {
  Keys<SearchEntry> keys{
      key("format", &SearchEntry::format, only(1, "this version reads only format 1; write the file in it"),
          "Version of the file format"),
      key("case", &SearchEntry::base, any_text("name of a case file"), "Relative to this file").required(),
      key("set", &SearchEntry::set, by_name(value_as_written()), "Paths of keys, each with its value in every trial"),
  };
  keys.insert(keys.end(), own.begin(), own.end());
  keys.push_back(key("starts", &SearchEntry::starts, count(1, 100),
                     "Searches to make; all but the first begin at places spread over the ranges"));
  keys.push_back(key("coarse-meshes", &SearchEntry::coarse_meshes, flag(),
                     "Take the first steps and the slopes on meshes coarser than the case's"));
  return section(keys);
}

}  // namespace

const Form<SearchEntry>& fit_form() {
  static const Form<SearchEntry> form = search_form({
      key("parameters", &SearchEntry::varied, by_name(parameter_form()), "What to find, by the paths of its keys")
          .required(),
      key("points", &SearchEntry::points, or_csv_file(by_name(point_form(false))), "The operating points").required(),
      key("columns", &SearchEntry::columns, by_name(column_form()), "What the headings of that file mean"),
      key("periods", &SearchEntry::periods, by_name(period_form()), "Points that are means over rows of that file")
          .by_default("a point for each row"),
      key("predict", &SearchEntry::predict, by_name(point_form(true)), "Further operating points"),
  });
  return form;
}

const Form<SearchEntry>& optimisation_form() {
  static const Form<SearchEntry> form = search_form({
      key("vary", &SearchEntry::varied, by_name(section(varied_keys())), "The inputs, by the paths of their keys")
          .required(),
      key("minimise", &SearchEntry::minimise, any_text(result_name), "What is to be least").one_of("aim").required(),
      key("maximise", &SearchEntry::maximise, any_text(result_name), "Or greatest").one_of("aim").required(),
      key("limits", &SearchEntry::limits,
          by_name(section<LimitEntry>({
              key("at-most", &LimitEntry::at_most, number_as_written(), "With its unit").required_unless("at-least"),
              key("at-least", &LimitEntry::at_least, number_as_written(), "Likewise"),
          })),
          "By the names of results"),
  });
  return form;
}

}  // namespace kilnflow::io::input
