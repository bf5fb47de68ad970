#include "io/case/case_file.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "io/case/resolve.hpp"
#include "io/case/transient.hpp"
#include "io/schema/document.hpp"
#include "io/schema/overrides.hpp"
#include "io/text/text.hpp"
#include "solver/run/solve.hpp"

namespace kilnflow::io {
namespace {

using namespace input;

solver::Boundary with_condition(const BoundaryEntry& entry, solver::Boundary boundary) {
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

/// The faults that show only once the case is laid on its mesh.
void report_mesh_faults(const CaseEntry& entry, const solver::Case& problem, double memory, Diagnostics& diagnostics) {
  const bool fits = solver::preview(problem).bytes <= memory;
  for (const solver::MeshFault& fault : fits ? solver::check_mesh(problem) : std::vector<solver::MeshFault>()) {
    const Node* boundary = fault.boundary < 0 ? nullptr : entry.boundaries.value.at(fault.boundary).node;
    const Node* solid = fault.solid < 0 ? nullptr : entry.solids.value.at(fault.solid).node;
    if (boundary != nullptr && solid != nullptr) {
      diagnostics.conflict(*boundary, *solid, fault.text);
    } else {
      const Node* place = boundary != nullptr ? boundary : solid;
      diagnostics.error(place != nullptr ? *place : *entry.root, fault.text);
    }
  }
  if (diagnostics.has_errors()) return;
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    if (named.value.area == 0.0) diagnostics.error(*named.node, "solids or nozzles cover all of this inlet; move it");
  }
}

std::optional<solver::Case> resolve_with_domain(CaseEntry& entry, double memory, Diagnostics& diagnostics) {
  if (entry.units.given() && !entry.boundaries.given()) {
    diagnostics.error(*entry.root,
                      R"(the key "boundaries" is missing; add it, or remove "domain" to run the units alone)");
  }
  resolve_geometry(entry, diagnostics);
  check_symmetry(entry, diagnostics);
  resolve_profiles(entry, diagnostics);
  for (const auto resolve : {resolve_streams, resolve_heat, resolve_models}) resolve(entry, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  solver::Case problem = assemble(entry);
  report_mesh_faults(entry, problem, memory, diagnostics);
  problem.probes = resolve_probes(entry, problem, diagnostics);
  return diagnostics.has_errors() ? std::nullopt : std::optional(std::move(problem));
}

bool needs_domain(const Node& section) {
  constexpr std::array without{"format", "site", "gases", "fuels", "fluid", "units", "flue", "set-points", "solver"};
  return find_key(case_form().shape.keys, section.key) != nullptr && std::ranges::count(without, section.key) == 0;
}

std::optional<solver::Case> resolve_units_alone(CaseEntry& entry, Diagnostics& diagnostics) {
  if (const auto stray = std::ranges::find_if(entry.root->children, needs_domain);
      stray != entry.root->children.end()) {
    diagnostics.key_error(*stray, R"(this needs a "domain"; add one, or remove this to run the units alone)");
    return std::nullopt;
  }
  if (entry.units.valid && entry.units.value.empty()) {
    diagnostics.error(*entry.units.node, R"(there is nothing to run; add a unit, or a "domain")");
  }
  resolve_streams(entry, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  solver::Case problem;
  problem.controls = entry.controls;
  problem.flue = entry.flue;
  problem.network = entry.network;
  problem.fuels = fuels_of(entry);
  return problem;
}

using LoadedFiles = std::map<std::string, std::string>;

/// Remembers what it has loaded, since a later reading may not be collective.
FileLoader remembering(const FileLoader& load, const std::shared_ptr<LoadedFiles>& files) {
  if (!load) return load;
  return [load, files](const std::string& path) {
    if (!files->contains(path)) files->emplace(path, load(path));
    return files->at(path);
  };
}

/// A number keeps the unit of its set-point, if it has one, so that messages quote it as the user would write it.
std::string override_of(const solver::Input& input, const CaseFile& file) {
  const double* si = std::get_if<double>(&input.value);
  if (si == nullptr) return input.path + '=' + std::get<std::string>(input.value);
  const auto point = std::ranges::find(file.set_points, input.path, &SetPoint::input);
  if (point != file.set_points.end()) return point->setting(*si);
  const KeyValue found = find_value(file.document->root.value(), case_form().shape, input.path);
  return input.path + '=' + write_quantity(*si, found.dimension.value_or(Dimension::number));
}

/// Refuses an input that takes no value near its start, such as a count.
void try_inputs(const CaseEntry& entry, const CaseFile& file, Diagnostics& diagnostics) {
  std::vector<solver::Input> inputs;
  inputs.reserve(file.set_points.size());
  for (const SetPoint& point : file.set_points) inputs.push_back({point.input, point.start});
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    const SetPoint& point = file.set_points[index];
    const double nudge = 1e-5 * std::numbers::phi * (point.high - point.low);
    CaseFile trial;
    for (const double value : {point.start + nudge, point.start - nudge}) {
      inputs[index].value = value;
      if (!trial.problem) trial = steady_case(file, inputs);
    }
    inputs[index].value = point.start;
    if (trial.problem) continue;
    return diagnostics.error(
        *entry.set_points.value[index].value.vary.node,
        fmt::format("this cannot be varied around {} ({})", point.of_input.text(point.start), trial.first_fault()));
  }
}

}  // namespace

solver::Case input::assemble(const CaseEntry& entry) {
  solver::Case problem{geometry_of(entry)};
  problem.turbulence = part<solver::Turbulence>(entry.turbulence.value);
  problem.combustion = part<solver::Combustion>(entry.combustion.value);
  problem.radiation = part<solver::Radiation>(entry.radiation.value);
  problem.further_models = entry.further_models;
  problem.analytical = entry.analytical;
  problem.flue = entry.flue;
  problem.controls = entry.controls;
  problem.network = entry.network;
  problem.bed = entry.bed;
  problem.fuels = fuels_of(entry);
  if (entry.fluid.valid) problem.fluid = entry.fluid.value;
  const InteriorEntry& interior = entry.interior.value;
  problem.interior.composition = interior.composition;
  problem.interior.frozen = interior.frozen.value;
  if (interior.temperature.valid) problem.interior.temperature = interior.temperature.value;
  for (std::size_t index = 0; index < problem.boundaries.size(); ++index) {
    problem.boundaries[index] = with_condition(entry.boundaries.value[index].value, problem.boundaries[index]);
  }
  return problem;
}

std::string CaseFile::first_fault() const { return errors.front().substr(0, errors.front().find('\n')); }

CaseFile resolve_case(CaseDocument document, const solver::Network* nearby) {
  if (!document.root) return {.errors = document.diagnostics.errors(), .warnings = document.diagnostics.warnings()};
  const auto loaded = std::make_shared<LoadedFiles>();
  document.load = remembering(document.load, loaded);
  CaseFile result{.document = std::make_shared<const CaseDocument>(document)};
  Node& root = *document.root;
  Diagnostics& diagnostics = document.diagnostics;
  index_document(root, diagnostics);
  warn_of_stale_aliases(root, diagnostics);

  const Form<CaseEntry>& form = case_form();
  CaseEntry entry{.root = &root, .files = {std::filesystem::path(document.file_name).parent_path(), document.load}};
  entry.nearby = nearby;
  diagnostics.set_atmosphere(atmosphere_of(root));
  entry.domain.pressure = entry.gas_pressure = diagnostics.atmosphere();
  form.read(root, entry, diagnostics);
  resolve_fuels(entry, diagnostics);
  result.problem = entry.has_units_alone() ? resolve_units_alone(entry, diagnostics)
                                           : resolve_with_domain(entry, document.memory, diagnostics);
  if (result.problem) {
    result.problem->transient = resolve_transient(entry, result, diagnostics);
    Node resolved = form.write(entry);
    if (entry.has_units_alone()) std::erase_if(resolved.children, needs_domain);
    result.resolved = write_document(resolved);
    result.models = entry.models;
    result.files = {document.file_name};
    for (const auto& [path, contents] : *loaded) result.files.push_back(path);
    result.set_points = resolve_set_points(entry, resolved, diagnostics);
  }
  if (!diagnostics.has_errors()) try_inputs(entry, result, diagnostics);
  if (diagnostics.has_errors()) result = {};
  result.errors = diagnostics.errors();
  result.warnings = diagnostics.warnings();
  result.notes = diagnostics.notes();
  return result;
}

CaseFile read_case(const std::string& bytes, const std::string& file_name, std::span<const std::string> overrides,
                   const FileLoader& loader, double memory) {
  return resolve_case(overridden(parse_case(bytes, file_name, loader, memory), overrides));
}

CaseFile steady_case(const CaseFile& file, std::span<const solver::Input> inputs) {
  std::vector<std::string> overrides;
  for (const std::string section : {"set-points", "transient"}) {
    if (file.document->root.value().find(section) != nullptr) overrides.push_back(section + "=null");
  }
  for (const solver::Input& input : inputs) overrides.push_back(override_of(input, file));
  return resolve_case(overridden(*file.document, overrides));
}

}  // namespace kilnflow::io
