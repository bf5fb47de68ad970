#include "io/api/load_case.hpp"

#include <fmt/format.h>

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

/// The user named the file, so failing to read it is bad input.
void as_input(const std::function<void()>& reading) {
  try {
    reading();
  } catch (const std::runtime_error& error) {
    throw std::invalid_argument(error.what());
  }
}

CaseFile without_errors(CaseFile file) {
  if (file.problem) return file;
  std::string message;
  for (const std::string& error : file.errors) message += error.ends_with('\n') ? error : error + '\n';
  throw CaseErrors(fmt::format("{}kilnflow: {} in the case", message, counted(std::ssize(file.errors), "error")));
}

CaseFile valid_case(const CaseSource& source, double memory, const FileLoader& load) {
  std::string bytes;
  as_input([&] { bytes = load(source.path); });
  CaseFile file = read_case(bytes, source.path, source.overrides, load, memory);
  if (!file.problem && is_study(bytes)) {
    throw std::invalid_argument(fmt::format("{} is a study, not a case; run it with kilnflow study", source.path));
  }
  return without_errors(std::move(file));
}

}  // namespace

bool is_study(const std::string& bytes) {
  input::Diagnostics unheard;
  const std::optional<input::Node> root = input::load_document(bytes, "", unheard);
  return root && input::has_key(*root, "case") && !input::has_key(*root, "domain") && !input::has_key(*root, "units");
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
