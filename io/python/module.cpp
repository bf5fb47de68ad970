// The compiled part of the Python package. It only converts; kilnflow/__init__.py is what users see.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <exception>
#include <mutex>
#include <nlohmann/json.hpp>
#include <system_error>

#include "io/api/loaded_case.hpp"
#include "io/python/embedded_session.hpp"
#include "io/results/named_result.hpp"

namespace kilnflow::io {
namespace {

namespace py = pybind11;

/// Neither PETSc nor HDF5 may be used by two threads at once. Take it only without the GIL.
std::mutex library_mutex;

/// A file's name need not be UTF-8, and messages quote it.
py::str as_text(std::string_view bytes) {
  return py::bytes(bytes.data(), bytes.size()).attr("decode")("utf-8", "replace");
}

py::list as_texts(const std::vector<std::string>& all) {
  py::list texts;
  for (const std::string& text : all) texts.append(as_text(text));
  return texts;
}

/// What an array views. pybind11's own arrays, before 2.12, get wrong strides under NumPy 2; a buffer suits any NumPy.
struct Buffer {
  std::vector<double> values;
};

py::object as_array(std::vector<double> values) {
  return py::module_::import("numpy").attr("asarray")(Buffer{std::move(values)});
}

py::dict as_dict(RunContents contents) {
  py::dict tables, faces, fields;
  for (ResultTable& table : contents.tables) {
    py::dict columns;
    for (solver::Quantity& column : table.columns) columns[as_text(column.name)] = as_array(std::move(column.values));
    tables[as_text(table.file)] = columns;
  }
  for (solver::Quantity& field : contents.fields.quantities) {
    const py::object cells = as_array(std::move(field.values)).attr("reshape")(contents.fields.count);
    fields[as_text(field.name)] = py::make_tuple(field.units, cells);
  }
  faces["z"] = as_array(contents.fields.z);
  faces["theta"] = as_array(contents.fields.theta);
  faces["r"] = as_array(contents.fields.r);
  return py::dict(py::arg("summary") = as_text(contents.summary), py::arg("case") = as_text(contents.resolved_case),
                  py::arg("tables") = tables, py::arg("faces") = faces, py::arg("fields") = fields);
}

/// Calls into Python from a solve that runs without the GIL. What Python raises cancels the solve, and is kept.
class Interpreter {
 public:
  template <class Call>
  void call(const Call& work) {
    const py::gil_scoped_acquire gil;
    try {
      if (!raised_) work();
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
    }
  }

  /// Runs the handlers of signals, such as that of Ctrl-C; but seldom, since another thread may hold the GIL.
  bool has_raised() {
    const auto now = std::chrono::steady_clock::now();
    if (now >= next_look_) {
      next_look_ = now + std::chrono::milliseconds(50);
      call([] {
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      });
    }
    return static_cast<bool>(raised_);
  }

  void rethrow() const {
    if (raised_) std::rethrow_exception(raised_);
  }

 private:
  std::exception_ptr raised_;
  std::chrono::steady_clock::time_point next_look_;
};

template <class Work>
RunContents without_gil(const Work& work) {
  const py::gil_scoped_release released;
  const std::scoped_lock lock(library_mutex);
  return work();
}

py::dict run_loaded(LoadedCase& loaded, std::vector<std::string> overrides, std::string folder, bool overwrite,
                    bool resume, bool warm, const py::object& write) {
  Interpreter interpreter;
  const bool speaks = !write.is_none();
  const auto output = [&](std::string_view text) {
    if (speaks) interpreter.call([&] { write(as_text(text)); });
  };
  const LoadedCase::Options options{std::move(overrides),
                                    std::move(folder),
                                    overwrite,
                                    resume,
                                    warm,
                                    output,
                                    [&] { return interpreter.has_raised(); }};
  start_embedded_session();
  RunContents contents = without_gil([&] { return loaded.run(options); });
  interpreter.rethrow();
  return as_dict(std::move(contents));
}

std::pair<double, std::string> named_result(const std::string& summary, const py::dict& tables,
                                            const std::string& name) {
  const auto profiles = [&](const std::string& file) {
    std::vector<solver::Quantity> columns;
    for (const auto& [column, values] : tables.attr("get")(file, py::dict()).cast<py::dict>())
      columns.push_back({.name = column.cast<std::string>(), .values = values.cast<std::vector<double>>()});
    return columns;
  };
  const solver::NamedResult found = find_result(nlohmann::ordered_json::parse(summary), profiles, name);
  return {found.value, found.fault};
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
void translate_error(std::exception_ptr error) {
  try {
    if (error) std::rethrow_exception(error);
  } catch (const std::invalid_argument& fault) {
    PyErr_SetObject(py::module_::import("kilnflow.errors").attr("InputError").ptr(), as_text(fault.what()).ptr());
  } catch (const std::system_error& fault) {
    PyErr_SetObject(PyExc_OSError, py::make_tuple(fault.code().value(), as_text(fault.what())).ptr());
  }
}

}  // namespace
}  // namespace kilnflow::io

PYBIND11_MODULE(_core, module) {
  using namespace kilnflow::io;
  py::register_local_exception_translator(translate_error);
  module.attr("version") = std::string(program_version());
  py::class_<Buffer>(module, "Buffer", py::buffer_protocol()).def_buffer([](Buffer& buffer) {
    return py::buffer_info(buffer.values.data(), static_cast<py::ssize_t>(buffer.values.size()));
  });
  py::class_<LoadedCase>(module, "LoadedCase")
      .def(py::init([](std::string path, std::vector<std::string> overrides) {
        return std::make_unique<LoadedCase>(CaseSource{std::move(path), std::move(overrides)});
      }))
      .def_property_readonly("resolved", [](const LoadedCase& loaded) { return as_text(loaded.file().resolved); })
      .def_property_readonly("warnings", [](const LoadedCase& loaded) { return as_texts(loaded.file().warnings); })
      .def("run", run_loaded);
  module.def("read_contents",
             [](const std::string& folder) { return as_dict(without_gil([&] { return read_contents(folder); })); });
  module.def("find_result", named_result);
  // A thread that Python abandons may still be solving, and the libraries must then stay.
  py::module_::import("atexit").attr("register")(py::cpp_function([] {
    if (const std::unique_lock lock(library_mutex, std::try_to_lock); lock) end_embedded_session();
  }));
}
