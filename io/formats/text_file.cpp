#include "io/formats/text_file.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <random>
#include <system_error>

namespace kilnflow::io {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

[[noreturn]] void fail(int reason, const char* action, const std::string& path) {
  throw std::system_error(reason, std::generic_category(), action + path);
}

}  // namespace

std::string read_text(const std::string& path, std::size_t most_bytes) {
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) fail(errno, "cannot read ", path);
  std::string text;
  std::array<char, 8192> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    text.append(block.data(), count);
    if (text.size() > most_bytes) fail(EFBIG, "cannot read ", path);
  }
  if (std::ferror(file.get())) fail(errno, "cannot read ", path);
  return text;
}

void write_text(const std::string& path, std::string_view text) {
  File file(std::fopen(path.c_str(), "wb"));
  // A full disk may show only when the file is closed.
  if (!file || std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
      std::fclose(file.release()) != 0) {
    fail(errno, "cannot write ", path);
  }
}

void replace_text(const std::string& path, std::string_view text) {
  std::filesystem::path aside = path;  // process numbers would repeat among the hosts that share a folder
  aside.replace_filename(fmt::format(".{}-{:08x}", aside.filename().string(), std::random_device()()));
  try {
    write_text(aside, text);
    std::filesystem::rename(aside, path);
  } catch (const std::system_error& error) {
    std::remove(aside.c_str());
    fail(error.code().value(), "cannot write ", path);
  }
}

}  // namespace kilnflow::io
