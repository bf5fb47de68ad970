#include "io/results/folder_lock.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <array>
#include <chrono>
#include <thread>
#include <tuple>

namespace kilnflow::io {

namespace fs = std::filesystem;

FolderLock::FolderLock(const std::string& folder, double patience) : path_(fs::path(folder) / ".kilnflow-lock") {
  const auto start = std::chrono::steady_clock::now();
  try {
    while (!try_lock()) {
      if (std::chrono::steady_clock::now() - start < std::chrono::duration<double>(patience)) {
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        continue;
      }
      std::array<char, 128> holder{};
      const bool is_known = file_ && pread(*file_, holder.data(), holder.size() - 1, 0) > 0;
      throw FolderInUse(fmt::format("{} is in use by another run{}; wait for it to end, or give another --out", folder,
                                    is_known ? fmt::format(" ({})", holder.data()) : ""));
    }
  } catch (const std::system_error& error) {
    remove_made_folders();
    throw std::system_error(error.code(), "cannot write results to " + folder);
  }
}

FolderLock::~FolderLock() {
  unlink(path_.c_str());  // while it is still held
  file_.reset();
  remove_made_folders();
}

void FolderLock::remove_made_folders() const {
  for (const fs::path& folder : made_) rmdir(folder.c_str());
}

void FolderLock::open_file() {
  for (int attempt = 1;; ++attempt) {
    try {
      std::error_code error;
      for (fs::path folder = path_.parent_path();
           !folder.empty() && fs::symlink_status(folder, error).type() == fs::file_type::not_found;
           folder = folder.parent_path()) {
        made_.push_back(folder);
      }
      fs::create_directories(path_.parent_path());
      file_.emplace(path_, O_RDWR | O_CREAT | O_NOFOLLOW);
      return;
    } catch (const std::system_error& error) {
      // Another run may just have removed a folder that it had made and not used.
      if (error.code() != std::errc::no_such_file_or_directory || attempt == 5) throw;
    }
  }
}

bool FolderLock::try_lock() {
  while (true) {
    open_file();
    const int file = file_.value();
    // Unlike flock, this spans the nodes of GPFS too; unlike F_SETLK, it outlasts another close of the file.
    struct flock whole {};
    whole.l_type = F_WRLCK;
    if (fcntl(file, F_OFD_SETLK, &whole) != 0) {
      if (errno == EAGAIN || errno == EACCES) return false;
      is_effective_ = false;
      return true;
    }
    // The last holder may have removed the file between our opening and our locking it.
    struct stat held {};
    struct stat named {};
    if (fstat(file, &held) == 0 && stat(path_.c_str(), &named) == 0 && held.st_ino == named.st_ino) {
      std::array<char, 65> host{};
      gethostname(host.data(), host.size() - 1);
      const std::string holder = fmt::format("process {} on {}", getpid(), host.data());
      std::ignore =
          pwrite(file, holder.c_str(), holder.size() + 1, 0);  // only for a message, so a full disk may lose it
      return true;
    }
  }
}

}  // namespace kilnflow::io
