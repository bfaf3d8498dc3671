#include "support/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>

namespace esh::test {
namespace {

namespace fs = std::filesystem;

constexpr unsigned timeLimitSeconds = 120;

std::string environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is one thread
  return value != nullptr ? value : "";
}

std::vector<char*> pointersTo(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1, nullptr);
  for (std::size_t at = 0; at < words.size(); ++at) pointers[at] = words[at].data();
  return pointers;
}

void redirect(int descriptor, const fs::path& path, int flags) {
  const int file = ::open(path.c_str(), flags | O_CLOEXEC, 0600);
  if (file < 0 || ::dup2(file, descriptor) < 0) ::_exit(126);
}

}  // namespace

std::string readFile(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  return {std::istreambuf_iterator<char>(file), {}};
}

void writeFile(const fs::path& path, std::string_view text, bool executable) {
  fs::create_directories(path.parent_path());
  if (!(std::ofstream(path, std::ios::binary) << text).flush())
    throw std::runtime_error("cannot write " + path.string());
  if (executable) fs::permissions(path, fs::perms::owner_exec, fs::perm_options::add);
}

std::vector<std::string> splitWords(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

Scratch::Scratch() {
  std::string name = (fs::temp_directory_path() / "eshtest-XXXXXX").string();
  if (::mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

Result run(const std::vector<std::string>& command, const fs::path& folder, const std::string& locale) {
  fs::create_directories(folder);
  const fs::path out = folder.parent_path() / "stdout";
  const fs::path err = folder.parent_path() / "stderr";
  std::vector<std::string> words = command;
  std::vector<std::string> variables{
      fmt::format("PATH={}:{}", (folder.parent_path() / "bin").string(), environment("PATH")), "HOME=/home/esh",
      "LC_ALL=" + locale};
  const fs::path program = findProgram(command[0]);

  const pid_t child = ::fork();
  if (child < 0) throw std::runtime_error("cannot fork");
  if (child == 0) {
    redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
    redirect(STDOUT_FILENO, out, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND);
    redirect(STDERR_FILENO, err, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND);
    ::alarm(timeLimitSeconds);
    if (::chdir(folder.c_str()) == 0) ::execve(program.c_str(), pointersTo(words).data(), pointersTo(variables).data());
    ::_exit(127);
  }
  int status = 0;
  if (::waitpid(child, &status, 0) != child) throw std::runtime_error("cannot wait for " + command[0]);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), readFile(out), readFile(err)};
}

fs::path findProgram(const std::string& name) {
  std::istringstream path(environment("PATH"));
  for (std::string folder; std::getline(path, folder, ':');) {
    if (fs::path candidate = fs::path(folder) / name; ::access(candidate.c_str(), X_OK) == 0) return candidate;
  }
  return {};
}

int reportMissing(const std::string& name) {
  fmt::print("{} is not installed\n", name);
  return environment("CI").empty() ? skipped : EXIT_FAILURE;
}

}  // namespace esh::test
