#include "io/case/case_document.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/case/entries.hpp"
#include "io/schema/document.hpp"
#include "io/schema/overrides.hpp"
#include "io/schema/spelling.hpp"

namespace kilnflow::io {

CaseDocument parse_case(const std::string& bytes, const std::string& file_name, FileLoader load, double memory) {
  CaseDocument document{.file_name = file_name, .load = std::move(load), .memory = memory};
  std::optional<input::Node> root = input::load_document(bytes, file_name, document.diagnostics);
  if (!root) return document;
  if (root->kind != input::Node::Kind::map) {
    const bool empty = root->kind == input::Node::Kind::empty;
    document.diagnostics.error(
        empty ? input::Place{} : root->place, "",
        fmt::format(
            "the file is {}; a case has the keys \"domain\" and \"boundaries\", as in that of kilnflow init kiln",
            empty ? "empty" : "not a map of keys"));
    return document;
  }
  input::respell(*root, input::case_form().shape);
  input::index_document(*root, document.diagnostics);  // before an override can hide a repeated key
  document.root = std::move(root);
  return document;
}

CaseDocument overridden(CaseDocument document, std::span<const std::string> overrides) {
  for (const std::string& assignment : overrides) {
    if (document.root)
      input::apply_override(*document.root, input::case_form().shape, assignment, document.diagnostics);
  }
  return document;
}

}  // namespace kilnflow::io
