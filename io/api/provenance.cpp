#include "io/api/provenance.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <nlohmann/json.hpp>

#include "io/api/moved_defaults.hpp"
#include "io/formats/checksum.hpp"
#include "io/formats/hdf5_file.hpp"
#include "io/formats/text_file.hpp"
#include "io/results/checkpoints.hpp"
#include "io/results/file_names.hpp"
#include "io/schema/document.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;
using input::Node;
using Json = nlohmann::json;

constexpr std::size_t largest_text = 64'000'000;  // bytes

/// Without the keys that make no other case of it.
Node essence_of(const std::string& resolved_case) {
  input::Diagnostics diagnostics;
  Node root = input::parse_document(diagnostics.add_source("", resolved_case), 0, diagnostics)
                  .value_or(input::scalar_node(resolved_case));
  // Probes only look on, unless a set-point steers by them.
  if (root.find("set-points") == nullptr)
    std::erase_if(root.children, [](const Node& section) { return section.key == "probes"; });
  for (Node& section : root.children) {
    std::erase_if(section.children, [&](const Node& node) {
      return (section.key == "solver" && (node.key == "max-iterations" || node.key == "tolerance")) ||
             (section.key == "mesh" && node.key == "ranks");
    });
  }
  return root;
}

/// FNV-1a, by Fowler, Noll and Vo.
void add_to_hash(const Node& node, std::uint64_t& hash) {
  for (const char byte : fmt::format("{}\n{}\n{}\n", node.key, node.text, node.children.size())) {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
  }
  for (const Node& child : node.children) add_to_hash(child, hash);
}

/// A derived number, such as the mass flow for a firing rate, is rounded otherwise by another processor or build.
bool are_alike(std::string_view one, std::string_view other) {
  const auto split = [](std::string_view text) {
    double number = std::numeric_limits<double>::quiet_NaN();
    const char* end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
    return std::pair(number, text.substr(static_cast<std::size_t>(end - text.data())));
  };
  const auto [first, first_unit] = split(one);
  const auto [second, second_unit] = split(other);
  return one == other || (first_unit == second_unit && std::abs(first - second) <= 1e-12 * std::abs(first));
}

std::string first_difference(const Node& there, const Node& here, const std::string& path) {
  const auto below = [&](const std::string& key) { return path.empty() ? key : fmt::format("{}.{}", path, key); };
  if (there.kind != here.kind) return fmt::format("{} differs", path.empty() ? "all" : path);
  if (!are_alike(there.text, here.text)) return fmt::format("{} is {} there and {} here", path, there.text, here.text);
  for (std::size_t index = 0; index < std::max(there.children.size(), here.children.size()); ++index) {
    const Node* theirs = index < there.children.size() ? &there.children[index] : nullptr;
    const Node* ours = index < here.children.size() ? &here.children[index] : nullptr;
    if (theirs != nullptr && ours != nullptr && theirs->key == ours->key) {
      std::string found =
          first_difference(*theirs, *ours, below(ours->key.empty() ? std::to_string(index) : ours->key));
      if (!found.empty()) return found;
    } else if (here.kind != Node::Kind::map) {
      return fmt::format("{} has another length", path);
    } else if (ours != nullptr && there.find(ours->key) == nullptr) {
      return fmt::format("it has no {}", below(ours->key));
    } else if (theirs != nullptr && here.find(theirs->key) == nullptr) {
      return fmt::format("it has {}", below(theirs->key));
    } else {
      return fmt::format("{} is in another order", path);
    }
  }
  return "";
}

/// Null if there is none, and discarded if it is no JSON.
Json summary_in(const std::string& folder) {
  const fs::path path = fs::path(folder) / "summary.json";
  return fs::is_regular_file(path) ? Json::parse(read_text(path, largest_text), nullptr, false) : Json();
}

/// Null if the summary lacks it.
Json entry_of(const Json& summary, const char* pointer) {
  const Json::json_pointer place(pointer);
  return summary.is_object() && summary.contains(place) ? summary[place] : Json();
}

std::string stored_case(const std::string& folder, const Json& summary) {
  const fs::path fields = fs::path(folder) / hdf5_file;
  if (entry_of(summary, "/cells") != 0 && fs::exists(fields)) {
    return hdf5::read_text_dataset(hdf5::open_to_read(fields), "case");
  }
  return read_text(fs::path(folder) / resolved_case_file, largest_text);
}

/// Empty if the results are of this case.
std::string difference_of_results(const std::string& folder, const Json& summary, const CaseFile& file,
                                  const std::string& digest) {
  if (entry_of(summary, "/provenance/case_digest") == digest) return "";
  try {
    const Json version = entry_of(summary, "/version");
    return case_difference(stored_case(folder, summary), version.is_string() ? version.get<std::string>() : "", file);
  } catch (const std::runtime_error&) {
    return "no case can be read from them";
  }
}

}  // namespace

std::string case_digest(const std::string& resolved_case) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  add_to_hash(essence_of(resolved_case), hash);
  return fmt::format("{:016x}", hash);
}

std::string case_difference(const std::string& stored_case, std::string_view version, const CaseFile& file) {
  const Node here = essence_of(file.resolved);
  const auto difference_from = [&](const std::string& resolved_case) {
    Node there = essence_of(resolved_case);
    follow_moved_defaults(there, version, here, file);
    return first_difference(there, here, "");
  };
  std::string found = difference_from(stored_case);
  if (found.empty()) return found;
  const CaseFile anew = read_case(stored_case, "");
  return anew.problem ? difference_from(anew.resolved) : found;
}

std::string foreign_contents(const std::string& folder, const CaseFile& file, const std::string& digest) {
  std::string difference;
  const FoundCheckpoint found = [&] {
    const std::optional<Checksum> checksum = read_checksum(fs::path(folder) / checkpoint_file);
    if (checksum && checksum->format <= checkpoint_format && checksum->case_digest == digest) {
      return FoundCheckpoint{};  // which spares reading all of it
    }
    return find_checkpoint(
        folder, [](const CheckpointLabel&) { return true; }, MPI_COMM_SELF);
  }();
  // A checkpoint knows the case as it was given, and the results of a search only that of its last trial.
  if (found.reader)
    difference = case_difference(found.reader->label().resolved_case, found.reader->label().version, file);
  const Json summary = summary_in(folder);
  const bool has_results = !summary.is_null() || fs::is_regular_file(fs::path(folder) / hdf5_file);
  const bool is_vouched_for =
      found.reader && entry_of(summary, "/provenance/case_digest") == found.reader->label().case_digest;
  if (has_results && difference.empty() && !is_vouched_for)
    difference = difference_of_results(folder, summary, file, digest);
  if (difference.empty()) return "";
  return fmt::format("{} of another case ({})", has_results ? "the results" : "a checkpoint", difference);
}

}  // namespace kilnflow::io
