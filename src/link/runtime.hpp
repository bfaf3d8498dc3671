#pragma once

// The shell runtime that is embedded in the program, as definitions that can be picked one by one.

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace esh {

struct RuntimeFile {
  std::string_view name;
  std::string_view text;
};
// The files of runtime-sh/, core.sh first. The build generates this function.
std::span<const RuntimeFile> runtimeFiles();

using Names = std::set<std::string_view>;

// Every name in the text that begins with two underscores.
Names generatedNamesIn(std::string_view text);

class Runtime {
 public:
  static const Runtime& embedded();

  struct Request {
    Names roots;
    bool indexesStrings = false;
    bool isShared = false;  // other scripts may hand it any value, or use the values that it makes
  };
  // The definitions that the roots can reach, without their comments.
  [[nodiscard]] std::string select(const Request& request) const;

  [[nodiscard]] bool definesFunction(std::string_view name) const;
  [[nodiscard]] bool usesVariable(std::string_view name) const;

 private:
  // A function, a constant, or the start-up code, which has no name.
  struct Definition {
    std::string_view name;
    bool isFunction = false;
    std::string code;
    Names uses;
    // After `# optional: NAME...` it is needed only along with one of these, the makers of some kind of value.
    // With no NAME, it is needed only for paths into strings.
    bool isOptional = false;
    Names conditions;
  };

  Runtime();
  void read(std::string_view file);

  std::vector<Definition> definitions_;
  std::map<std::string_view, std::size_t> indexOf_;
  Names mentioned_;
};

}  // namespace esh
