# shellcheck shell=bash disable=SC2034
# What the tests need besides the build's packages.
readonly test_packages=(
  python3-h5py python3-vtk9 python3-selenium chromium chromium-driver
  locales python3-jsonschema python3-yaml python3-ipykernel
)
