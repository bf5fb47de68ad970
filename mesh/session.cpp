#include "mesh/session.hpp"

#include <petscsys.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "mesh/petsc_handle.hpp"

namespace kilnflow::mesh {
namespace {

/// A lone process needs no daemon, no network and no map of the machine's devices, and Open MPI would spend 0.4 s on
/// them. Under a launcher the site's settings rule, and a variable that the user has set is always kept.
void shorten_lone_start() {
  constexpr std::array<std::pair<const char*, const char*>, 5> settings{{
      {"OMPI_MCA_pml", "ob1"},
      {"OMPI_MCA_ess_singleton_isolated", "1"},
      // Isolated processes all pick the same folder, and one that ends would remove it under one that starts.
      {"OMPI_MCA_orte_create_session_dirs", "0"},
      {"HWLOC_COMPONENTS", "-gl,-opencl,-pci,-linuxio,-x86"},
      {"HWLOC_PLUGINS_PATH", ""},
  }};
  for (const auto& [name, value] : settings) setenv(name, value, /*replace=*/0);
}

/// PETSc would pass over such a word in silence.
void refuse_stray_words(std::span<const std::string> options) {
  bool value_allowed = false;
  for (const std::string& word : options) {
    const bool dashed = word.starts_with('-');
    if (!dashed && !value_allowed) {
      throw std::invalid_argument('"' + word + "\" is not a PETSc option; write each as -name or -name value");
    }
    value_allowed = dashed;
  }
}

bool read_when_petsc_ends(std::string_view option) {
  constexpr std::array<std::string_view, 7> late{"options_left", "options_view", "citations",  "objects_dump",
                                                 "log_view",     "memory_view",  "malloc_view"};
  return std::ranges::find(late, option) != late.end();
}

}  // namespace

std::optional<int> launched_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PMI_ID", "SLURM_PROCID"}) {
    if (const char* value = std::getenv(name)) return std::atoi(value);
  }
  return std::nullopt;
}

MpiSession::MpiSession() {
  int running = 0;
  MPI_Initialized(&running);
  if (running) return;
  if (!launched_rank()) shorten_lone_start();
  // Nothing here uses shared file pointers, but Open MPI sets them up for every file. One of its ways to do so crashes
  // on a path of about 250 characters, and another makes two files for each rank. It opens no file without a way, so it
  // is left the third, with a priority at which it does not use it.
  setenv("OMPI_MCA_sharedfp", "sm", /*replace=*/0);
  setenv("OMPI_MCA_sharedfp_sm_priority", "-1", /*replace=*/0);
  if (MPI_Init(nullptr, nullptr) != MPI_SUCCESS) throw std::runtime_error("MPI did not start");
  owner_ = true;
}

MpiSession::~MpiSession() {
  if (owner_) MPI_Finalize();
}

Session::Session(std::span<const std::string> petsc_options)
    : words_{"kilnflow", "-no_signal_handler", "-skip_petscrc"} {
  refuse_stray_words(petsc_options);
  words_.insert(words_.end(), petsc_options.begin(), petsc_options.end());
  for (std::string& word : words_) arguments_.push_back(word.data());
  arguments_.push_back(nullptr);

  // The exception carries the cause, so that every rank need not print a traceback.
  const auto print_error = std::exchange(PetscErrorPrintf, PetscErrorPrintfNone);
  const PetscErrorCode error =
      PetscInitializeNoPointers(static_cast<int>(words_.size()), arguments_.data(), nullptr, nullptr);
  if (PetscErrorPrintf == PetscErrorPrintfNone) PetscErrorPrintf = print_error;
  if (error != 0) {
    throw std::invalid_argument("PETSc cannot start with the options given: " + petsc_message(error));
  }
  // The same goes for later errors, unless the user has chosen a handler to debug with.
  const auto chooses_handler = [](const std::string& word) { return word.starts_with("-on_error_"); };
  if (std::none_of(words_.begin(), words_.end(), chooses_handler)) {
    PetscPushErrorHandler(PetscReturnErrorHandler, nullptr);
  }
}

Session::~Session() { PetscFinalize(); }

std::vector<std::string> Session::unused_options() const {
  PetscInt count = 0;
  char** names = nullptr;
  char** values = nullptr;
  if (PetscOptionsLeftGet(nullptr, &count, &names, &values) != 0) {
    throw std::runtime_error("PETSc did not list its unused options");
  }
  std::vector<std::string> unused;
  for (const char* name : std::span(names, count)) {
    if (!read_when_petsc_ends(name)) unused.push_back(std::string("-") + name);
  }
  PetscOptionsLeftRestore(nullptr, &count, &names, &values);
  return unused;
}

}  // namespace kilnflow::mesh
