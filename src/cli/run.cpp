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

struct Launch {
  std::string command;  // for the shell's -c
  std::string prefix;   // for the script's first line, so that line numbers stay as they are
};

Launch launchFrom(int descriptor) {
  const std::string path = fmt::format("/dev/fd/{}", descriptor);
  const std::string close = fmt::format("exec {}<&-; ", descriptor);
  if (::access(path.c_str(), R_OK) != 0) return {fmt::format("eval \"$(cat <&{})\"", descriptor), close};
  if (::access(path.c_str(), X_OK) != 0) return {". " + path, close};
  // ksh93 parses a sourced file whole, before its aliases exist. A program without a shebang it runs itself, a
  // command at a time, but with its options reset: they travel in a first argument.
  const auto onKsh93 = [](const std::string& code) {
    return fmt::format("case ${{KSH_VERSION-}} in 'Version '*) {} ;; esac; ", code);
  };
  return {onKsh93(fmt::format(R"sh(exec -a "$0" {} "$(set +o)" "$@")sh", path)) + ". " + path,
          close + onKsh93(R"(eval "shift; $1")")};
}

}  // namespace

void runScript(const Invocation& invocation, std::string_view script) {
  const int file = namelessFile();
  const int passed = freeDescriptor();
  if (::dup2(file, passed) < 0) fail("pass the script to the shell");
  const Launch launch = launchFrom(passed);
  writeAll(passed, launch.prefix);
  writeAll(passed, script);
  if (::lseek(passed, 0, SEEK_SET) != 0) fail("pass the script to the shell");

  std::vector<std::string> words = invocation.shell;
  words.emplace_back("-c");
  words.push_back(launch.command);
  words.push_back(invocation.files[0]);
  words.insert(words.end(), invocation.scriptArguments.begin(), invocation.scriptArguments.end());

  std::vector<char*> pointers(words.size() + 1, nullptr);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  ::execvp(pointers[0], pointers.data());
  fail(fmt::format("run the shell '{}'", words[0]));
}

}  // namespace esh
