#include "io/case/case_file.hpp"

#include <fmt/format.h>

#include "io/case/document.hpp"
#include "io/case/overrides.hpp"
#include "io/case/resolve.hpp"
#include "io/case/text.hpp"

namespace kilnflow::io {
namespace {

using namespace input;

std::optional<Node> read_document(const std::string& bytes, const std::string& file_name, Diagnostics& diagnostics) {
  const bool too_large = bytes.size() > largest_document;
  const std::optional<std::string> text = too_large ? std::nullopt : decode(bytes);
  const std::size_t source = diagnostics.add_source(file_name, text.value_or(""));
  if (!text) {
    diagnostics.error({}, "",
                      too_large ? fmt::format("the file is larger than {} bytes; is it a case file?", largest_document)
                                : "the file is marked as UTF-16 or UTF-32 but is not; save it as UTF-8");
    return std::nullopt;
  }
  std::optional<Node> root = parse_document(source, 0, diagnostics);
  if (!root || root->kind == Node::Kind::map) return root;
  const bool empty = root->kind == Node::Kind::empty;
  diagnostics.error(
      empty ? Place{} : root->place, "",
      fmt::format("the file is {}; a case has the keys \"domain\" and \"boundaries\", as in cases/kiln.yaml",
                  empty ? "empty" : "not a map of keys"));
  return std::nullopt;
}

solver::Boundary assemble(const BoundaryEntry& entry, solver::Boundary boundary) {
  switch (entry.type.value) {
    case BoundaryType::inlet: boundary.condition.emplace<solver::Inlet>(entry.inlet); break;
    case BoundaryType::outlet: boundary.condition = entry.outlet; break;
    case BoundaryType::wall: boundary.condition.emplace<solver::Wall>(entry.wall); break;
    case BoundaryType::slip: boundary.condition = solver::Slip{}; break;
  }
  return boundary;
}

/// The part of an entry that is the solver's.
template <class Part>
const Part& part(const Part& entry) {
  return entry;
}

solver::Case assemble(const CaseEntry& entry) {
  solver::Case problem{.domain = entry.domain,
                       .mesh = part<solver::MeshPlan>(entry.mesh.value),
                       .turbulence = part<solver::Turbulence>(entry.turbulence.value),
                       .combustion = part<solver::Combustion>(entry.combustion.value),
                       .radiation = part<solver::Radiation>(entry.radiation.value),
                       .controls = entry.controls};
  if (entry.fluid.valid) problem.fluid = entry.fluid.value;
  const InteriorEntry& interior = entry.interior.value;
  problem.interior.composition = interior.composition;
  problem.interior.frozen = interior.frozen.value;
  if (interior.temperature.valid) problem.interior.temperature = interior.temperature.value;
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    if (named.value.placed) problem.boundaries.push_back(assemble(named.value, *named.value.placed));
  }
  return problem;
}

}  // namespace

CaseFile read_case(const std::string& bytes, const std::string& file_name, std::span<const std::string> overrides) {
  CaseFile result;
  Diagnostics diagnostics;
  if (std::optional<Node> root = read_document(bytes, file_name, diagnostics)) {
    const Form<CaseEntry>& form = case_form();
    index_document(*root, diagnostics);  // before an override can hide a repeated key
    for (const std::string& assignment : overrides) apply_override(*root, form.shape, assignment, diagnostics);
    index_document(*root, diagnostics);

    CaseEntry entry{.root = &*root};
    form.read(*root, entry, diagnostics);
    for (const auto resolve : {resolve_geometry, resolve_streams, resolve_heat, resolve_models})
      resolve(entry, diagnostics);
    if (!diagnostics.has_errors()) {
      result.problem = assemble(entry);
      result.resolved = write_document(form.write(entry));
    }
  }
  result.errors = diagnostics.errors();
  result.warnings = diagnostics.warnings();
  return result;
}

}  // namespace kilnflow::io
