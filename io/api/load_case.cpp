#include "io/api/load_case.hpp"

#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "io/api/failure.hpp"
#include "io/api/machine.hpp"
#include "io/formats/collective.hpp"
#include "io/formats/text_file.hpp"
#include "io/schema/document.hpp"
#include "io/schema/spelling.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

constexpr std::size_t largest_case_file = 16'000'000;  // bytes; stops a result file given by mistake

std::optional<FileKind> plain_kind(const std::string& bytes) {
  input::Diagnostics unheard;
  const std::optional<input::Node> root = input::load_document(bytes, "", unheard);
  const auto has = [&](const char* key) { return root && input::has_key(*root, key); };
  if (has("domain") || has("units")) return FileKind::case_file;
  if (!has("case")) return std::nullopt;
  if (has("parameters") || has("points")) return FileKind::fit;
  return has("minimise") || has("maximise") || has("limits") ? FileKind::optimisation : FileKind::study;
}

CaseFile without_errors(CaseFile file) {
  if (file.problem) return file;
  std::string message;
  for (const std::string& error : file.errors) message += error.ends_with('\n') ? error : error + '\n';
  throw CaseErrors(fmt::format("{}kilnflow: {} in the case", message, counted(std::ssize(file.errors), "error")));
}

CaseFile valid_case(const CaseSource& source, double memory, const FileLoader& load) {
  const std::string bytes = read_input(source.path, load);
  CaseFile file = read_case(bytes, source.path, source.overrides, load, memory);
  if (!file.problem) require_kind(bytes, source.path, FileKind::case_file);
  return without_errors(std::move(file));
}

}  // namespace

FileKind kind_of_file(const std::string& bytes) { return plain_kind(bytes).value_or(FileKind::case_file); }

FileKind kind_at(const std::string& path) {
  try {
    return std::filesystem::is_regular_file(path) ? kind_of_file(file_loader()(path)) : FileKind::case_file;
  } catch (const std::runtime_error&) {
    return FileKind::case_file;
  }
}

const char* name_of(FileKind kind) {
  return std::array{"a case", "a study", "a fit", "an optimisation"}.at(static_cast<std::size_t>(kind));
}

void require_kind(const std::string& bytes, const std::string& path, FileKind wanted) {
  const FileKind kind = plain_kind(bytes).value_or(wanted);
  // A fit or an optimisation that lacks its own keys looks like a study, and its reader names them.
  if (kind == wanted || (kind == FileKind::study && wanted != FileKind::case_file)) return;
  throw std::invalid_argument(
      fmt::format("{} is {}, not {}; run it with kilnflow {}", path, name_of(kind), name_of(wanted),
                  std::array{"run", "study", "fit", "optimise"}.at(static_cast<std::size_t>(kind))));
}

std::string read_input(const std::string& path, const FileLoader& load) {
  try {
    return load(path);
  } catch (const std::runtime_error& error) {
    throw std::invalid_argument(error.what());
  }
}

FileLoader file_loader() {
  return [](const std::string& path) { return read_text(path, largest_case_file); };
}

FileLoader file_loader(MPI_Comm communicator) {
  return [communicator](const std::string& path) {
    std::string bytes;
    on_first_rank(communicator, [&] { bytes = read_text(path, largest_case_file); });
    broadcast(bytes, 0, communicator);
    return bytes;
  };
}

CaseFile load_case(const CaseSource& source) { return valid_case(source, memory_of_process(), file_loader()); }

CaseFile changed_case(const CaseFile& file, std::span<const std::string> overrides) {
  return overrides.empty() ? file : without_errors(resolve_case(overridden(*file.document, overrides)));
}

CaseFile load_case(const CaseSource& source, MPI_Comm communicator) {
  // Every rank reads the same case, so all ask for the same files in the same order.
  return valid_case(source, memory_of(communicator), file_loader(communicator));
}

}  // namespace kilnflow::io
