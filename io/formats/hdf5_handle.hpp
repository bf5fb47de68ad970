#pragma once

#include <hdf5.h>

#include <span>
#include <string>

namespace kilnflow::io::hdf5 {

/// Throws std::runtime_error with the innermost cause that HDF5 gives, if a call returned a negative value.
void check(hid_t result);

/// Owns an identifier of any kind.
class Handle {
 public:
  Handle() = default;
  /// Takes the result of a call that opens or creates, and throws if that failed.
  explicit Handle(hid_t identifier);
  Handle(Handle&& other) noexcept;
  Handle& operator=(Handle&& other) noexcept;
  ~Handle();

  /// Unlike the destructor this reports a failure, which for a file means that it is not whole.
  void close();
  operator hid_t() const { return identifier_; }

 private:
  hid_t identifier_ = H5I_INVALID_HID;
};

void write_attribute(hid_t object, const char* name, int value);
void write_attribute(hid_t object, const char* name, const std::string& text);
/// A scalar dataset, since an attribute's size is limited.
void write_text_dataset(hid_t group, const char* name, const std::string& text);

[[nodiscard]] int read_integer_attribute(hid_t object, const char* name);
[[nodiscard]] std::string read_text_attribute(hid_t object, const char* name);
[[nodiscard]] std::string read_text_dataset(hid_t group, const char* name);

/// A space of the shape `whole`, with a block of it selected.
[[nodiscard]] Handle part_of(std::span<const hsize_t> whole, std::span<const hsize_t> start,
                             std::span<const hsize_t> count);

}  // namespace kilnflow::io::hdf5
