# shellcheck shell=bash
# The set-up that the scripts share. Sourcing it moves to the top of the checkout.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 1

# Debian's modules (vtk, h5py, mypy) belong to this interpreter, whichever python3 comes first on PATH.
readonly python=/usr/bin/python3

readonly build_packages=(
  g++ cmake ninja-build pkg-config libopenmpi-dev openmpi-bin libpetsc-real-dev libhdf5-openmpi-dev libvtk9-dev
  libyaml-cpp-dev libcli11-dev libfmt-dev nlohmann-json3-dev libboost-dev libeigen3-dev libgtest-dev libgmock-dev
  node-d3 zlib1g-dev libicu-dev
  python3-dev pybind11-dev python3-numpy python3-pandas python3-xarray python3-matplotlib python3-scipy
)

# install_packages NAME... installs those that are missing, or lists them and fails.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system; going on as if it had the equivalents of: $*" >&2
    return
  fi
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "Installing ${missing[*]}" >&2
  if ((EUID != 0)); then
    [[ -t 0 ]] || apt=(--non-interactive "${apt[@]}") # a batch job has nobody to give a password
    apt=(sudo "${apt[@]}")
  fi
  # One unreachable source fails the update, yet the others may hold all that is needed.
  if command -v "${apt[0]}" >/dev/null; then
    "${apt[@]}" update >&2 || echo "Could not update the package lists; trying those at hand." >&2
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2 && return
  fi
  echo "Could not install the missing packages. Ask an administrator to run:" >&2
  echo "  apt-get install --no-install-recommends ${missing[*]}" >&2
  return 1
}

# list_missing names every tool and library that the build needs and cannot find.
list_missing() {
  local probe lacking=
  command -v cmake >/dev/null || lacking+=$'  CMake 3.22 or later (Debian: cmake; Spack: cmake)\n'
  command -v "${CXX:-c++}" >/dev/null || lacking+=$'  a compiler for C++20 (Debian: g++; Spack: gcc@12)\n'
  command -v ninja make >/dev/null || lacking+=$'  Ninja or Make (Debian: ninja-build; Spack: ninja)\n'
  if [[ -n $lacking ]]; then
    lacking+="The libraries can be looked for once these are there."
  else
    probe=$(mktemp --directory)
    cmake -S scripts/install/requirements -B "$probe" "$@" >/dev/null 2>&1 && lacking=$(<"$probe/missing.txt")
    rm -rf "$probe"
  fi
  [[ -z $lacking ]] ||
    printf 'kilnflow cannot be built without:\n%s\n%s\n' "$lacking" \
      'scripts/install-with-conda gets them without root; doc/reference/installation.md has other ways.' >&2
}

# configure [PACKAGE...] prepares build/, after installing what the build needs and the packages named.
configure() {
  install_packages "${build_packages[@]}" "$@" ||
    echo "Going on without them, in case modules or Spack provide the same." >&2
  local options=(-DKILNFLOW_WERROR="${KILNFLOW_WERROR:-OFF}" -DKILNFLOW_PYTHON="$python") generator=()
  (($# == 0)) || options+=(-DKILNFLOW_TESTS=ON) # else they are built where GoogleTest is found
  ! command -v ninja >/dev/null || generator=(-G Ninja)
  [[ -f build/CMakeCache.txt ]] || options+=("${generator[@]}") # a folder that exists keeps its generator
  cmake -S . -B build --log-level=WARNING --no-warn-unused-cli "${options[@]}" >&2 && return
  list_missing "${generator[@]}"
  return 1
}

# build [TARGET] builds it, or everything.
build() {
  cmake --build build --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "${1:-all}" >&2
}
