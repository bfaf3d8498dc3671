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
// The same for runtime-sh/common/, which both runtimes have, and for runtime-sh/bash/.
std::span<const RuntimeFile> commonRuntimeFiles();
std::span<const RuntimeFile> bashRuntimeFiles();

using Names = std::set<std::string_view>;

// Every name in the text that begins with two underscores.
Names generatedNamesIn(std::string_view text);

class Runtime {
 public:
  static const Runtime& embedded();
  static const Runtime& forBash();

  struct Request {
    Names roots;
    bool indexesStrings = false;
    bool opensAnyKind = false;    // other scripts may hand it any value
    bool servesOwnKinds = false;  // other scripts may use the values that it makes
    bool servesAllKinds = false;  // and those that they make for each other
    Names features{};             // which definitions may name as their conditions
  };
  struct Selection {
    std::string code;  // with the first line of each function's comment
    Names names;       // all that the code mentions
    Names assigned;    // the variables among those that it sets outside `eval`, where a linter can see it
    Names leftOut;     // the functions among those that only other scripts' values could reach
  };
  // The definitions that the roots can reach.
  [[nodiscard]] Selection select(const Request& request) const;

  [[nodiscard]] bool definesFunction(std::string_view name) const;
  [[nodiscard]] const Names& variables() const { return variables_; }
  // The value of a constant that is written NAME='value'.
  [[nodiscard]] std::string_view constant(std::string_view name) const;

 private:
  // A function, a constant, or start-up code, which has no name.
  struct Definition {
    // After `# optional: CONDITION...` it serves some kind of value or subscript; with no condition, strings.
    // After `# only with: CONDITION...` nothing can reach it otherwise.
    // A condition is a definition that is linked, or a feature of the request.
    enum class Need { Always, Optional, OnlyWith };

    std::string_view name;
    bool isFunction = false;
    std::string code;
    Names uses;
    Names assigns;
    Need need = Need::Always;
    Names conditions;
  };

  explicit Runtime(std::span<const RuntimeFile> files);
  void read(std::string_view file);
  static void readComment(std::string_view line, Definition& next);

  std::vector<Definition> definitions_;
  std::map<std::string_view, std::size_t> indexOf_;
  Names variables_;
};

bool isReservedVariable(std::string_view name);
bool isReservedFunction(std::string_view name);

}  // namespace esh
