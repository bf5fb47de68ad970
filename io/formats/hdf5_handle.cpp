#include "io/formats/hdf5_handle.hpp"

#include <stdexcept>
#include <utility>

namespace kilnflow::io::hdf5 {
namespace {

herr_t keep_innermost(unsigned depth, const H5E_error2_t* error, void* cause) {
  if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(cause) = error->desc;
  return 0;
}

/// Of variable length, which h5py reads as a str.
Handle text_type() {
  Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, H5T_VARIABLE));
  check(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

void write_scalar_attribute(hid_t object, const char* name, hid_t type, const void* value) {
  const Handle scalar(H5Screate(H5S_SCALAR));
  const Handle attribute(H5Acreate2(object, name, type, scalar, H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(attribute, type, value));
}

/// `read` fills in a pointer to text that HDF5 allocates.
template <class Read>
std::string read_scalar_text(const Handle& space, Read read) {
  if (H5Sget_simple_extent_npoints(space) != 1) throw std::runtime_error("HDF5: a text is not a scalar");
  char* characters = nullptr;
  check(read(text_type(), &characters));
  std::string text = characters != nullptr ? characters : "";
  H5free_memory(characters);
  return text;
}

}  // namespace

void check(hid_t result) {
  if (result >= 0) return;
  std::string cause = "no cause given";
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_innermost, &cause);
  throw std::runtime_error("HDF5: " + cause);
}

Handle::Handle(hid_t identifier) : identifier_(identifier) { check(identifier); }

Handle::Handle(Handle&& other) noexcept : identifier_(std::exchange(other.identifier_, H5I_INVALID_HID)) {}

Handle& Handle::operator=(Handle&& other) noexcept {
  std::swap(identifier_, other.identifier_);
  return *this;
}

Handle::~Handle() {
  if (identifier_ >= 0) H5Idec_ref(identifier_);
}

void Handle::close() { check(H5Idec_ref(std::exchange(identifier_, H5I_INVALID_HID))); }

void write_attribute(hid_t object, const char* name, int value) {
  write_scalar_attribute(object, name, H5T_NATIVE_INT, &value);
}

void write_attribute(hid_t object, const char* name, const std::string& text) {
  const char* characters = text.c_str();
  write_scalar_attribute(object, name, text_type(), &characters);
}

void write_text_dataset(hid_t group, const char* name, const std::string& text) {
  const Handle type = text_type();
  const Handle scalar(H5Screate(H5S_SCALAR));
  const Handle dataset(H5Dcreate2(group, name, type, scalar, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  const char* characters = text.c_str();
  check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, &characters));
}

int read_integer_attribute(hid_t object, const char* name) {
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) != 1) {
    throw std::runtime_error("HDF5: a number is not a scalar");
  }
  int value = 0;
  check(H5Aread(attribute, H5T_NATIVE_INT, &value));
  return value;
}

std::string read_text_attribute(hid_t object, const char* name) {
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  return read_scalar_text(Handle(H5Aget_space(attribute)),
                          [&](hid_t type, char** text) { return H5Aread(attribute, type, text); });
}

std::string read_text_dataset(hid_t group, const char* name) {
  const Handle dataset(H5Dopen2(group, name, H5P_DEFAULT));
  return read_scalar_text(Handle(H5Dget_space(dataset)), [&](hid_t type, char** text) {
    return H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, text);
  });
}

Handle part_of(std::span<const hsize_t> whole, std::span<const hsize_t> start, std::span<const hsize_t> count) {
  Handle space(H5Screate_simple(static_cast<int>(whole.size()), whole.data(), nullptr));
  check(H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr));
  return space;
}

}  // namespace kilnflow::io::hdf5
