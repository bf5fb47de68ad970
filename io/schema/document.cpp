#include "io/schema/document.hpp"

#include <fmt/format.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <set>
#include <span>
#include <sstream>

#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using Kind = Node::Kind;

std::string too_deep() {
  return fmt::format("values are nested more than {} deep; check the brackets", deepest_nesting);
}

/// Whether YAML has cut one number in two at a decimal comma, as in {a: 0,75}.
bool split_at_comma(const Node& whole, const std::string& decimals, Place decimals_place) {
  return whole.kind == Kind::scalar && !whole.text.empty() && !decimals.empty() && is_digit(decimals.front()) &&
         whole.text.find_first_not_of("+-0123456789,") == std::string::npos &&
         whole.place.offset + whole.place.length + 1 == decimals_place.offset;
}

/// Joins such numbers again, so that they are refused as what they are. [0,2] stays the pair that lists of numbers are.
void rejoin_decimal_commas(Node& parent) {
  const bool is_map = parent.kind == Kind::map;
  std::vector<Node> kept;
  std::size_t size = parent.children.size();
  for (Node& child : parent.children) {
    const std::string& decimals = is_map ? child.key : child.text;
    const bool stray = is_map ? child.kind == Kind::empty : size > 2 && decimals.find('.') == std::string::npos;
    if (stray && !kept.empty() && split_at_comma(kept.back(), decimals, is_map ? child.key_place : child.place)) {
      kept.back().text += "," + decimals;
      kept.back().place.length += decimals.size() + 1;
      --size;
    } else {
      kept.push_back(std::move(child));
    }
  }
  parent.children = std::move(kept);
}

/// As YAML 1.1 has it: a map's own key counts before a merged one, and of two merged ones the first.
void add_merged(Node& map, std::vector<Node> merged) {
  if (merged.empty()) return;
  std::set<std::string> keys;
  for (const Node& own : map.children) keys.insert(own.key);
  std::erase_if(merged, [&](const Node& entry) { return !keys.insert(entry.key).second; });
  map.children.insert(map.children.begin(), std::move_iterator(merged.begin()), std::move_iterator(merged.end()));
}

/// Builds nodes from the parser's events, which unlike yaml-cpp's own nodes can be stopped at a limit.
class Builder final : public YAML::EventHandler {
 public:
  struct Refusal : std::runtime_error {
    Refusal(Place where, const std::string& message) : std::runtime_error(message), place(where) {}
    Place place;
  };

  Builder(std::string_view text, std::size_t source, std::size_t start) : text_(text), source_(source), start_(start) {}

  [[nodiscard]] Place at(const YAML::Mark& mark, std::size_t length = 1) const {
    return {source_, start_ + static_cast<std::size_t>(std::max(mark.pos, 0)), length};
  }
  [[nodiscard]] Node take_root() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& mark) override {
    // At a stray comma, yaml-cpp starts one empty document after another.
    if (document_ && document_->offset == at(mark).offset) throw Refusal(at(mark), "this is not valid YAML; remove it");
    document_ = at(mark);
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { finish({.place = at(mark)}, anchor); }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw Refusal(at(mark), "this alias is inside its own anchor; write the value out");
    charge_copy(found->second, open_.size(), at(mark));
    Node copy = found->second;
    copy.naming = Node::Naming::alias;
    finish(std::move(copy), YAML::NullAnchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    refuse_tag(mark, tag);
    const bool quoted = tag == "!";
    if (quoted) refuse_open_quote(at(mark));
    finish({.kind = Kind::scalar, .text = value, .quoted = quoted, .place = at(mark, value.size() + (quoted ? 2 : 0))},
           anchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Kind::list, mark, tag, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Kind::map, mark, tag, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Collection {
    Node node;
    YAML::anchor_t anchor;
    std::optional<Node> key;   // waiting for its value
    std::vector<Node> merged;  // the entries that `<<` has brought
  };

  void refuse_tag(const YAML::Mark& mark, const std::string& tag) const {
    if (tag.size() > 1 && tag != "tag:yaml.org,2002:str") {
      throw Refusal(at(mark), "YAML tags have no meaning here; remove the word that starts with \"!\"");
    }
  }

  /// yaml-cpp lets an open quote swallow the rest of the file.
  void refuse_open_quote(Place place) const {
    const std::string_view rest = text_.substr(std::min(place.offset, text_.size()));
    if (!rest.starts_with('"') && !rest.starts_with('\'')) return;
    const std::size_t end = rest.find_first_of(std::string{rest.front(), '\n'}, 1);
    if (end == std::string_view::npos || rest[end] == '\n') {
      throw Refusal(place, "this quote is not closed on its line; close it, or remove it");
    }
  }

  void charge(const Node& node, std::size_t depth, Place place) {
    constexpr std::size_t bytes_per_value = 256;  // a long text counts as the memory that it takes
    values_ += 1 + (node.text.size() + node.key.size()) / bytes_per_value;
    if (depth > deepest_nesting) throw Refusal(place, too_deep());
    if (values_ > most_values) {
      throw Refusal(place, fmt::format("there are more than {} values, with aliases expanded; use fewer", most_values));
    }
  }

  void charge_copy(const Node& node, std::size_t depth, Place place) {
    for (const Node& child : node.children) {
      charge(child, depth + 1, place);
      charge_copy(child, depth + 1, place);
    }
  }

  void open(Kind kind, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
    refuse_tag(mark, tag);
    if (open_.size() >= deepest_nesting) throw Refusal(at(mark), too_deep());
    open_.push_back({{.kind = kind, .place = at(mark)}, anchor});
  }

  static void merge(Collection& parent, Node value, Place place) {
    for (Node& map : value.kind == Kind::list ? std::span(value.children) : std::span(&value, 1)) {
      if (map.kind != Kind::map)
        throw Refusal(place, "this merges keys; give it a map, as in <<: *name, or a list of maps");
      std::ranges::move(map.children, std::back_inserter(parent.merged));
    }
  }

  void close() {
    Collection closed = std::move(open_.back());
    open_.pop_back();
    rejoin_decimal_commas(closed.node);
    add_merged(closed.node, std::move(closed.merged));
    finish(std::move(closed.node), closed.anchor);
  }

  void finish(Node node, YAML::anchor_t anchor) {
    charge(node, open_.size(), node.place);
    if (anchor != YAML::NullAnchor) {
      charge_copy(node, open_.size(), node.place);
      node.naming = Node::Naming::anchor;
      anchors_[anchor] = node;
    }
    if (open_.empty()) {
      if (root_.kind == Kind::empty) {
        root_ = std::move(node);
      } else if (node.kind != Kind::empty) {
        throw Refusal(document_.value_or(node.place), "a second YAML document starts here; keep one case in a file");
      }
      return;
    }
    Collection& parent = open_.back();
    if (parent.node.kind == Kind::list) {
      parent.node.children.push_back(std::move(node));
    } else if (parent.key && parent.key->text == "<<" && !parent.key->quoted) {
      merge(parent, std::move(node), parent.key->place);
      parent.key.reset();
    } else if (parent.key) {
      parent.node.add(parent.key->text, std::move(node)).key_place = parent.key->place;
      parent.key.reset();
    } else if (node.text.empty()) {
      throw Refusal(node.place, "a key is expected here; write \"key: value\", and put a name like null in quotes");
    } else {
      parent.key = std::move(node);
    }
  }

  std::string_view text_;
  std::size_t source_;
  std::size_t start_;
  std::optional<Place> document_;  // where the last one starts
  std::size_t values_ = 0;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  Node root_;
};

/// Refuses what yaml-cpp would misread, explain badly or spend its memory on.
bool is_plain_text(std::size_t source, std::size_t start, Diagnostics& diagnostics) {
  constexpr int most_open_brackets = 1000;  // generous, since those in comments count too
  const std::string& text = diagnostics.text(source);
  const auto refuse = [&](std::size_t offset, const std::string& message) {
    diagnostics.error({source, offset}, "", message);
    return false;
  };
  int brackets = 0;
  for (std::size_t offset = start; offset < text.size(); ++offset) {
    const char letter = text[offset];
    if (static_cast<unsigned char>(letter) < ' ' && letter != '\n' && letter != '\t') {
      return refuse(offset, "this is not text: it holds a control character; save it as plain text in UTF-8");
    }
    if (letter == '[' || letter == '{') ++brackets;
    if ((letter == ']' || letter == '}') && brackets > 0) --brackets;
    if (brackets > most_open_brackets) return refuse(offset, too_deep());
  }
  bool plain = true;
  for (std::size_t line = start; line < text.size(); line = std::min(text.find('\n', line), text.size()) + 1) {
    const std::size_t indent = text.find_first_not_of(' ', line);
    const std::size_t content = text.find_first_not_of(" \t", line);
    if (content != std::string::npos && content != indent && text[content] != '#' && text[content] != '\n') {
      plain = refuse(indent, "this line is indented with a tab; YAML needs spaces");
    } else if (text.compare(line, 3, "```") == 0) {
      return refuse(line,
                    "this is the fence around a block of code in Markdown; remove it, and the one that closes it");
    }
  }
  return plain;
}

std::string explain(const std::string& fault) {
  if (fault.starts_with(YAML::ErrorMsg::UNKNOWN_ANCHOR)) {
    return "no anchor of this name comes before; put &name back in front of the value to repeat, or write the value "
           "out";
  }
  const bool unclosed = fault == YAML::ErrorMsg::END_OF_MAP_FLOW || fault == YAML::ErrorMsg::END_OF_SEQ_FLOW;
  return fmt::format("this is not valid YAML ({}); {}", excerpt(fault),
                     unclosed ? "look for a missing comma or closing bracket, here or above"
                              : "check the indentation, quotes and brackets, and that each key is followed by \": \"");
}

/// Keys that YAML 1.1 readers take for something other than text.
bool needs_quotes(const std::string& key) {
  static const std::set<std::string> special{"y", "n", "yes", "no", "on", "off", "true", "false", "null"};
  const std::string word = lower_case(key);
  return special.contains(word) || word.front() < 'a' ||
         word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") != std::string::npos;
}

void emit(const Node& node, YAML::Emitter& out) {
  if (node.kind == Kind::scalar) {
    if (node.quoted) out << YAML::DoubleQuoted;
    out << node.text;
    return;
  }
  const bool is_map = node.kind == Kind::map;
  if (std::ranges::all_of(node.children, [](const Node& child) { return child.kind == Kind::scalar; }))
    out << YAML::Flow;
  out << (is_map ? YAML::BeginMap : YAML::BeginSeq);
  for (const Node& child : node.children) {
    if (is_map && needs_quotes(child.key)) out << YAML::DoubleQuoted;
    if (is_map) out << child.key;
    emit(child, out);
  }
  out << (is_map ? YAML::EndMap : YAML::EndSeq);
}

}  // namespace

std::optional<Node> parse_document(std::size_t source, std::size_t start, Diagnostics& diagnostics) {
  if (!is_plain_text(source, start, diagnostics)) return std::nullopt;
  std::istringstream stream(diagnostics.text(source).substr(start));
  Builder builder(diagnostics.text(source), source, start);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) continue;  // the builder refuses a second that is not empty
    return builder.take_root();
  } catch (const Builder::Refusal& refusal) {
    diagnostics.error(refusal.place, "", refusal.what());
  } catch (const YAML::Exception& fault) {
    diagnostics.error(builder.at(fault.mark), "", explain(fault.msg));
  }
  return std::nullopt;
}

std::optional<Node> load_document(const std::string& bytes, const std::string& file_name, Diagnostics& diagnostics) {
  const bool too_large = bytes.size() > largest_document;
  const std::size_t source = diagnostics.add_source(file_name, too_large ? "" : decode(bytes));
  if (too_large) {
    diagnostics.error({source}, "",
                      fmt::format("the file is larger than {} bytes; is it the right file?", largest_document));
    return std::nullopt;
  }
  return parse_document(source, 0, diagnostics);
}

void index_document(Node& node, Diagnostics& diagnostics) {
  std::map<std::string, std::size_t> seen;
  std::vector<Node> kept;
  for (Node& child : node.children) {
    const std::string step = node.kind == Kind::map ? excerpt(child.key) : std::to_string(kept.size());
    child.path = node.path.empty() ? step : node.path + "." + step;
    if (node.kind == Kind::map && !seen.emplace(child.key, kept.size()).second) {
      diagnostics.conflict({.place = child.key_place, .path = child.path}, {.place = kept[seen[child.key]].key_place},
                           fmt::format("the key {} is repeated; remove or rename one", in_quotes(child.key)));
      continue;
    }
    index_document(child, diagnostics);
    kept.push_back(std::move(child));
  }
  node.children = std::move(kept);
}

std::string write_document(const Node& root) {
  YAML::Emitter out;
  emit(root, out);
  return std::string(out.c_str()) + "\n";
}

}  // namespace kilnflow::io::input
