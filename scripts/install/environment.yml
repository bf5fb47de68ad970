# The compiler and the libraries from conda-forge, for a machine without root. scripts/install-with-conda uses it.
name: kilnflow
channels: [conda-forge, nodefaults]
dependencies:
  - c-compiler
  - cxx-compiler
  - cmake
  - ninja
  - pkg-config
  - mpich
  - petsc=*=real*
  - hdf5=*=mpi_mpich*
  - vtk
  - cli11
  - eigen
  - fmt
  - icu
  - libboost-devel
  - nlohmann_json
  - yaml-cpp
  - zlib
  - nodejs  # for npm, which fetches D3
  - python
  - pybind11
  - numpy
  - pandas
  - xarray
  - matplotlib-base
  - scipy
