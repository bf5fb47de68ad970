#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "io/report/numbers.hpp"
#include "io/report/stored_fields.hpp"

namespace kilnflow::io::report {

/// The cells shown of a plane of the mesh, along its two directions.
struct Selection {
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
};

/// At most about `most` cells. The columns are the shorter side, and give way last.
[[nodiscard]] Selection select_cells(std::size_t rows, std::size_t columns, std::size_t most);

/// {"centres", "faces", "cells": their number in the mesh}. A cell shown stands in for its neighbours that are not.
[[nodiscard]] Json axis_content(std::span<const double> faces, std::span<const std::size_t> shown, Numbers& numbers);

/// Planes along the axis and, in three dimensions, across it, with about `most` values in all.
[[nodiscard]] Json sections_content(const StoredFields& stored, std::size_t most, Numbers& numbers);

}  // namespace kilnflow::io::report
