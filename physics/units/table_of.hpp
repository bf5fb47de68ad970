#pragma once

#include <functional>

#include "physics/units/unit.hpp"

namespace kilnflow::physics {

template <class Row>
struct ColumnOf {
  std::string name;
  std::string units;
  std::function<double(const Row&)> value;  // a pointer to a member will do
};

/// A unit's table from a list of rows.
template <class Row>
UnitTable table_of(std::string name, const std::vector<Row>& rows, const std::vector<ColumnOf<Row>>& columns,
                   bool in_summary = false) {
  UnitTable table{.name = std::move(name), .in_summary = in_summary};
  for (const ColumnOf<Row>& column : columns) {
    table.columns.push_back({column.name, column.units, {}});
    for (const Row& row : rows) table.columns.back().values.push_back(column.value(row));
  }
  return table;
}

}  // namespace kilnflow::physics
