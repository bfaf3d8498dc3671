// The script travels in a file without a name: an argument is limited in size, standard input is the script's,
// and a named file would be left behind.

#include "cli/run.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "source/decode.hpp"
#include "source/files.hpp"

namespace esh {
namespace {

[[noreturn]] void fail(std::string_view action) {
  throw FileError(fmt::format("cannot {}: {}", action, std::generic_category().message(errno)));
}

int namelessFile() {
#ifdef MFD_CLOEXEC
  if (const int inMemory = ::memfd_create("eshtrans", MFD_CLOEXEC); inMemory >= 0) return inMemory;
#endif
  std::FILE* file = std::tmpfile();
  if (file == nullptr || ::fcntl(::fileno(file), F_SETFD, FD_CLOEXEC) != 0) fail("make a temporary file");
  return ::fileno(file);
}

// A shell can name only descriptors 0 to 9.
int freeDescriptor() {
  for (int number = 9; number > STDERR_FILENO; --number) {
    if (::fcntl(number, F_GETFD) < 0) return number;
  }
  errno = EMFILE;
  fail("pass the script to the shell");
}

}  // namespace

void runScript(const Invocation& invocation, std::string_view script) {
  const int file = namelessFile();
  const int passed = freeDescriptor();
  // On the script's first line, so that line numbers stay as they are.
  writeAll(file, fmt::format("exec {}<&-; ", passed));
  writeAll(file, script);
  if (::dup2(file, passed) < 0 || ::lseek(passed, 0, SEEK_SET) != 0) fail("pass the script to the shell");

  const std::string path = fmt::format("/dev/fd/{}", passed);
  std::vector<std::string> words = invocation.shell;
  words.emplace_back("-c");
  words.push_back(::access(path.c_str(), R_OK) == 0 ? ". " + path : fmt::format("eval \"$(cat <&{})\"", passed));
  words.push_back(invocation.files[0]);
  words.insert(words.end(), invocation.scriptArguments.begin(), invocation.scriptArguments.end());

  std::vector<char*> pointers(words.size() + 1, nullptr);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  ::execvp(pointers[0], pointers.data());
  fail(fmt::format("run the shell '{}'", words[0]));
}

}  // namespace esh
