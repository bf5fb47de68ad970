#include "io/study/study_keys.hpp"

#include "io/schema/forms.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using Kind = Node::Kind;

Form<const Node*> kept_as_written(const Shape& shape, bool is_single) {
  const auto read = [=](const Node& node, const Node*& kept, Diagnostics& diagnostics) {
    kept = &node;
    if (is_single) return expect(node, Kind::scalar, shape.description, diagnostics);
    if (node.kind != Kind::empty) return true;
    const std::string word = lower_case(diagnostics.text(node.place.source).substr(node.place.offset, 4));
    const bool removes = word == "null" || word.starts_with('~');
    if (!removes) diagnostics.error(node, "the value is missing; give one, or null to remove the key");
    return removes;
  };
  return {shape, read, [](const Node* const& /*kept*/) { return Node{}; }};
}

Key<ValuesEntry> spacing_key() {
  return key("spacing", &ValuesEntry::spacing,
             choice<Spacing>({{"linear", Spacing::linear}, {"logarithmic", Spacing::logarithmic}}),
             "Equal differences, or equal ratios");
}

/// A list, which `read_list` reads, or else a map of these keys.
Form<ValuesEntry> list_or(const Keys<ValuesEntry>& keys, const Shape& list,
                          const Shared<bool, const Node&, ValuesEntry&, Diagnostics&>& read_list) {
  Form<ValuesEntry> form = section(keys);
  form.shape.description = list.description + ", or " + form.shape.description;
  form.shape.alternatives = {list};
  form.read = [read_list, read_map = form.read, wanted = form.shape.description](const Node& node, ValuesEntry& entry,
                                                                                 Diagnostics& diagnostics) {
    if (node.kind == Kind::list) return read_list(node, entry, diagnostics);
    if (node.kind == Kind::map) return read_map(node, entry, diagnostics);
    diagnostics.error(node, "this does not vary; give a " + wanted + R"(, or move the key to "set")");
    return false;
  };
  return form;
}

Form<ValuesEntry> sweep_form() {
  Form<std::vector<const Node*>> list = list_of(value_as_written());
  list.shape.description = "list of values";
  return list_or(
      {
          key("from", &ValuesEntry::from, number_as_written(),
              "The first value; a bare number is SI, here as in `to` and `step`")
              .required(),
          key("to", &ValuesEntry::to, number_as_written(), "The last").required(),
          key("step", &ValuesEntry::step, number_as_written(), "From one to the next").one_of("division").required(),
          key("count", &ValuesEntry::count, count(2), "Of values, with both ends").one_of("division").required(),
          spacing_key(),
      },
      list.shape, [list](const Node& node, ValuesEntry& entry, Diagnostics& diagnostics) {
        return read_into(entry.values, list, node, diagnostics);
      });
}

Form<ValuesEntry> sample_form() {
  const Form<const Node*> end = number_as_written();
  return list_or(
      {
          key("from", &ValuesEntry::from, end, "One end of the range").one_of("extent").required().needs("to"),
          key("to", &ValuesEntry::to, end, "The other").needs("from"),
          spacing_key().needs("from"),
          key("values", &ValuesEntry::values, list_of(value_as_written()), "Each is taken equally often")
              .one_of("extent")
              .required(),
      },
      {.description = "range [from, to]", .items = {end.shape, end.shape}},
      [end](const Node& node, ValuesEntry& entry, Diagnostics& diagnostics) {
        if (node.children.size() == 2) {
          return end.read(node.children[0], entry.from, diagnostics) &&
                 end.read(node.children[1], entry.to, diagnostics);
        }
        diagnostics.error(node, "a range has two ends; write [from, to], or {values: [...]} to draw from a list");
        return false;
      });
}

Form<HypercubeEntry> hypercube_form() {
  return section<HypercubeEntry>({
      key("samples", &HypercubeEntry::samples, count(1), "The number of cases").required(),
      key("seed", &HypercubeEntry::seed, count(0), "Another seed gives other samples"),
      key("vary", &HypercubeEntry::vary, by_name(sample_form()), "Paths of keys, each with its range").required(),
  });
}

}  // namespace

Form<const Node*> value_as_written() { return kept_as_written({"value of the key, as for --set"}, false); }

Form<const Node*> number_as_written() {
  return kept_as_written({.description = "number, with a unit or in SI", .is_text = true}, true);
}

const Form<StudyEntry>& study_form() {
  static const Form<StudyEntry> form = section<StudyEntry>({
      key("format", &StudyEntry::format, only(1, "this version reads only format 1; write the study in it"),
          "Version of the file format"),
      key("case", &StudyEntry::base, any_text("name of a case file"), "The base case, relative to the study file")
          .required(),
      key("set", &StudyEntry::set, by_name(value_as_written()), "Paths of keys, each with its value in every case"),
      key("vary", &StudyEntry::vary, by_name(sweep_form()), "Paths of keys, each with its values; all are combined"),
      key("latin-hypercube", &StudyEntry::hypercube, hypercube_form(), "Samples spread evenly over several ranges"),
      key("table", &StudyEntry::table, any_text("name of a CSV file"),
          "A case in each row, under paths of keys; relative to the study file"),
      key("results", &StudyEntry::results, list_of(any_text("paths in summary.json")), "The columns of study.csv")
          .by_default("all"),
      key("warm-start", &StudyEntry::warm_start, flag(), "Start each case from its nearest converged neighbour"),
  });
  return form;
}

const Shape& study_shape() { return study_form().shape; }

}  // namespace kilnflow::io::input
