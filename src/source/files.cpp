#include "source/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <optional>
#include <system_error>
#include <utility>

#include "source/decode.hpp"

namespace esh {
namespace {

[[noreturn]] void failWithErrno() { throw FileError(std::generic_category().message(errno)); }

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {
    if (number < 0) failWithErrno();
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }

  [[nodiscard]] int number() const { return number_; }
  // Some file systems report a full disk only here.
  void close() {
    if (::close(std::exchange(number_, -1)) != 0) failWithErrno();
  }

 private:
  int number_;
};

std::string readAll(int descriptor) {
  std::string bytes;
  struct stat status {};
  if (::fstat(descriptor, &status) == 0)
    bytes.reserve(std::min(static_cast<std::size_t>(status.st_size), maxSourceBytes));
  std::array<char, std::size_t{1} << 16U> block{};
  while (true) {
    const ssize_t count = ::read(descriptor, block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) failWithErrno();
    if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
    if (bytes.size() > maxSourceBytes) throw FileError("the file is larger than 64 MiB");
  }
}

mode_t currentUmask() {
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return mask;
}

// The open descriptor that a path such as /dev/fd/1 stands for.
std::optional<int> descriptorNamedBy(const std::filesystem::path& path) {
  const std::string name = path.filename();
  const char* const end = name.data() + name.size();
  int number = 0;
  if (const auto [stop, fault] = std::from_chars(name.data(), end, number); fault != std::errc() || stop != end)
    return std::nullopt;
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::canonical(path.parent_path() / ".", error);
  if (error) return std::nullopt;
  for (const char* own : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
    if (folder == std::filesystem::canonical(own, error)) return number;
  }
  return std::nullopt;
}

// The descriptor or the file that a chain of symbolic links ends at, which need not exist.
std::filesystem::path linkTarget(std::filesystem::path path) {
  constexpr int maxLinks = 40;
  std::error_code error;
  for (int links = 0; !descriptorNamedBy(path) && std::filesystem::is_symlink(path, error); ++links) {
    if (links == maxLinks) throw FileError(std::generic_category().message(ELOOP));
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path;
}

}  // namespace

std::string readSource(const std::filesystem::path& path) {
  if (path == "-") return decode(readAll(STDIN_FILENO));
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return decode(readAll(file.number()));
}

void writeAll(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = ::write(descriptor, content.data(), content.size());
    if (count < 0 && errno != EINTR) failWithErrno();
    if (count > 0) content.remove_prefix(static_cast<std::size_t>(count));
  }
}

void replaceFile(const std::filesystem::path& path, std::string_view content, bool executable) {
  const std::filesystem::path target = linkTarget(path);
  // Opening it again would lose its position, and whether it appends.
  if (const std::optional<int> descriptor = descriptorNamedBy(target)) {
    writeAll(*descriptor, content);
    return;
  }

  struct stat existing {};
  const bool exists = ::stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    writeAll(device.number(), content);
    device.close();
    return;
  }

  mode_t mode = exists ? existing.st_mode & 0777U : 0666U & ~currentUmask();
  if (executable) mode |= (mode & 0444U) >> 2U;  // whoever may read it may run it

  std::string temporary = (target.parent_path() / ".eshtrans-XXXXXX").string();
  Descriptor file(::mkstemp(temporary.data()));
  try {
    writeAll(file.number(), content);
    if (::fchmod(file.number(), mode) != 0) failWithErrno();
    file.close();
    if (::rename(temporary.c_str(), target.c_str()) != 0) failWithErrno();
  } catch (const FileError&) {
    ::unlink(temporary.c_str());
    throw;
  }
}

}  // namespace esh
