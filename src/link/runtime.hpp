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
    bool opensAnyKind = false;    // other scripts may hand it any value
    bool servesOwnKinds = false;  // other scripts may use the values that it makes
    bool servesAllKinds = false;  // and those that they make for each other
  };
  struct Selection {
    std::string code;  // without comments
    Names leftOut;     // what that code calls only for other kinds of value
  };
  // The definitions that the roots can reach.
  [[nodiscard]] Selection select(const Request& request) const;

  [[nodiscard]] bool definesFunction(std::string_view name) const;
  [[nodiscard]] bool usesVariable(std::string_view name) const;

 private:
  // A function, a constant, or the start-up code, which has no name.
  struct Definition {
    std::string_view name;
    bool isFunction = false;
    std::string code;
    Names uses;
    // After `# optional: NAME...` it handles the kind of value that one of these makes; with no NAME, strings.
    // After `# only with: NAME...` nothing can reach it unless one of these is linked.
    enum class Need { Always, ForKind, OnlyWith } need = Need::Always;
    Names conditions;
  };

  Runtime();
  void read(std::string_view file);

  std::vector<Definition> definitions_;
  std::map<std::string_view, std::size_t> indexOf_;
  Names mentioned_;
};

}  // namespace esh
