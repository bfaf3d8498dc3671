#pragma once

// Running scripts under real shells.

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace esh::test {

// What CTest takes for a skipped test.
inline constexpr int skipped = 77;

std::string readFile(const std::filesystem::path& path);
void writeFile(const std::filesystem::path& path, std::string_view text, bool executable = false);
std::vector<std::string> splitWords(const std::string& text);

// A folder that is removed with all that is in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

struct Result {
  int status = 0;  // 128 and more for a signal, which is also how a time-out ends
  std::string out;
  std::string err;
};

// Runs it in `folder`, with no input and a small environment. `folder/../bin` leads the PATH.
Result run(const std::vector<std::string>& command, const std::filesystem::path& folder,
           const std::string& locale = "C.UTF-8");

// Empty if there is no such program.
std::filesystem::path findProgram(const std::string& name);
// Says that a program is missing. That is a skip, but in CI a failure.
int reportMissing(const std::string& name);

}  // namespace esh::test
