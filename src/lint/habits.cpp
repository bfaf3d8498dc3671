#include "lint/habits.hpp"

#include <fmt/core.h>

#include <utility>

#include "names/unseen_code.hpp"
#include "syntax/query.hpp"
#include "syntax/tested.hpp"

namespace esh {
namespace {

// The call of the library that is all of the path, even if a sourced script may replace it.
std::string_view libraryNameOf(const Path* path) {
  if (path == nullptr || !path->steps.empty()) return {};
  return path->library != nullptr || path->fallback != nullptr ? path->name.text : "";
}

// Where files are sourced, any other name may be a function's.
bool isWellKnownProgram(std::string_view name) {
  return name.find('/') != std::string_view::npos ||
         isOneOf(name, {"cat", "chmod", "chown", "cp", "curl", "docker", "find", "git", "grep", "ln", "ls", "mkdir",
                        "mv", "rm", "sed", "ssh", "tar", "touch"});
}

bool areOnlyCollections(flow::Sorts sorts) {
  return (sorts & (flow::array | flow::hash)) != 0 && (sorts & (flow::text | flow::integer | flow::wild)) == 0;
}

class HabitFinder : public TestWalker {
 public:
  HabitFinder(const Program& program, const Facts& facts, Diagnostics& diagnostics)
      : program_(program), facts_(facts), diagnostics_(diagnostics) {}

 private:
  [[nodiscard]] std::string_view source(Range range) const { return program_.sources.text(range); }

  // Calls it with the path of each ${path} that stands in the parts.
  static void forEachValue(std::span<const Part> parts, const auto& visit) {
    for (const Part& part : parts) {
      if (const auto* quoted = as<DoubleQuoted>(part)) {
        forEachValue(quoted->parts, visit);
      } else if (const Path* path = lonePath(part); path != nullptr && !isSpread(*path)) {
        visit(*path, part.range);
      }
    }
  }

  [[nodiscard]] bool isCollection(const Path& path) const {
    const Variable* variable = path.steps.empty() ? variableOf(path.name) : nullptr;
    if (variable != nullptr && isKnownCollection(facts_.kinds, *variable)) return true;
    if (path.library != nullptr && path.steps.empty()) return !overlaps(path.library->returns, String | Integer);
    const flow::Node node = facts_.flow ? facts_.flow->nodeOf(path) : flow::noNode;
    return node != flow::noNode && areOnlyCollections(facts_.flow->graph.sorts(node));
  }

  void checkCollections(const Word& word, std::string_view receiver) {
    forEachValue(word.parts, [&](const Path& path, Range range) {
      if (!isCollection(path)) return;
      // In "$h.key" the path ends before the dot.
      const std::string_view rest = source({range.end, word.range.end});
      const std::string_view key(
          rest.begin(), std::find_if_not(rest.begin() + (rest.starts_with('.') ? 1 : 0), rest.end(), isNameCharacter));
      diagnostics_.warning(
          Warning::CollectionAsWord, range,
          fmt::format("this gives {} a reference, not the values of the collection", receiver),
          fmt::format("write \"${{{}{}}}\"", source(path.range), key.size() > 1 && key[0] == '.' ? key : "[@]"));
    });
  }

  // A variable may be tested for being set, but a new collection always is.
  void checkTested(const Word& word) {
    const Path* call = lonePath(word);
    const LibraryFunction* function = libraryNameOf(call).empty() ? nullptr : findLibraryCall(call->name.text);
    if (function == nullptr || overlaps(function->returns, String | Integer)) return;
    diagnostics_.warning(Warning::CollectionAsWord, word.range, "this tests a reference, which is never empty",
                         function->name == "match" ? fmt::format("write if found=${{{}}}; then", source(call->range))
                                                   : fmt::format("test ${{#{}[@]}}", source(call->range)));
  }

  void checkCallAsCommand(const Simple& simple) {
    const LibraryFunction* function = findLibraryCall(bareText(simple.words[0]));
    const bool isProgram = isOneOf(simple.name, {"join", "merge", "replace", "sort", "split", "sum"});
    if (function == nullptr || isProgram || simple.library != nullptr || simple.routine != nullptr ||
        !simple.is(Builtin::None) || facts_.sharing.isOpen || facts_.aliases.defines(simple.name))
      return;
    diagnostics_.warning(Warning::CallAsCommand, simple.words[0].range,
                         fmt::format("this runs a program named {}, not the library's function", simple.name),
                         fmt::format("write ${{{}}}; for the program, write \\{}", function->usage, simple.name));
  }

  [[nodiscard]] bool takesOnlyText(const Simple& simple) const {
    if (simple.routine != nullptr || simple.library != nullptr || simple.name.empty()) return false;
    // A function may hand a reference to $( ) by printing it.
    if (simple.is(Builtin::Print))
      return !inFunction_ || lonePath(simple.words.back()) == nullptr || !isQuoted(simple.words.back());
    if (simple.is(Builtin::Exec)) return true;
    return simple.is(Builtin::None) && !isRuntimeApi(simple.name) && !facts_.aliases.defines(simple.name) &&
           (!facts_.sharing.isOpen || isWellKnownProgram(simple.name));
  }

  static std::string_view escapingCall(const Path& path) {
    const Variable* variable = path.steps.empty() ? variableOf(path.name) : nullptr;
    if (variable == nullptr) return isOneOf(libraryNameOf(&path), {"to_json", "quote"}) ? path.name.text : "";
    const auto last = std::ranges::find(variable->uses.rbegin(), variable->uses.rend(), Use::Role::Assign, &Use::role);
    const bool isKnown = last != variable->uses.rend() && (*last)->value != nullptr;
    return isKnown && libraryNameOf(lonePath(*(*last)->value)) == "to_json" ? "to_json" : "";
  }

  void checkEcho(const Word& word) {
    forEachValue(word.parts, [&](const Path& path, Range range) {
      const std::string_view call = escapingCall(path);
      if (call.empty()) return;
      diagnostics_.warning(Warning::EchoedCode, range,
                           fmt::format("on dash and others, echo changes the backslashes in what {} gives", call),
                           "write printf '%s\\n' in place of echo");
    });
  }

  void checkHyphen(const Word& name) {
    const std::string text = textAround(name.parts, "?");
    const std::string_view target = std::string_view(text).substr(0, text.find('='));
    const std::size_t dot = target.rfind('.', target.find('-'));
    if (target.size() == text.size() || dot == std::string_view::npos || target.find('-') == std::string_view::npos ||
        target.find_first_of("/?") != std::string_view::npos || !isName(target.substr(0, target.find_first_of(".[{"))))
      return;
    diagnostics_.warning(Warning::HyphenInKey, name.range,
                         "a key after a dot cannot have a hyphen, so this runs as a command",
                         fmt::format("write {}{{{}}}=...", target.substr(0, dot), target.substr(dot + 1)));
  }

  void checkTestedShift(const Assignment& assignment) {
    const Path* call = lonePath(assignment.value);
    if (!isOneOf(libraryNameOf(call), {"shift", "pop"}) || call->arguments.empty()) return;
    const std::string_view array = source(call->arguments[0].range);
    diagnostics_.warning(Warning::TestedShift, assignment.range,
                         fmt::format("this assignment succeeds even when '{}' is empty", array),
                         fmt::format("test [ \"${{#{}[@]}}\" -gt 0 ] first", array));
  }

  void checkAppend(const Assignment& assignment) {
    const Word& value = assignment.value;
    const bool addsNumber = !isQuoted(value) && (isSmallInteger(bareText(value)) || lone<Arithmetic>(value) != nullptr);
    const Variable* variable = variableOf(assignment.target.name);
    if (variable == nullptr || lone<Literal>(value) != nullptr) return;
    bool isCounter = addsNumber && (bareText(value) == "1" || lone<Arithmetic>(value) != nullptr);
    if (assignment.target.steps.empty()) {
      std::vector<const Use*> starts;
      std::ranges::copy_if(variable->uses, std::back_inserter(starts),
                           [](const Use* use) { return use->role == Use::Role::Assign && use->change != "+="; });
      const auto startsAsNumber = [&](const Use* use) {
        if (use->value == nullptr) return addsNumber && use->kinds == Integer;
        return addsNumber ? kindsOf(*use->value) == Integer
                          : bareText(*use->value) == "0" && lonePath(value) != nullptr;
      };
      isCounter = starts.empty() ? isCounter : std::ranges::all_of(starts, startsAsNumber);
    }
    if (!isCounter) return;
    diagnostics_.warning(Warning::NumberAppend, assignment.range, "+= adds text at the end, and does not add numbers",
                         fmt::format("write {0}=$(({0} + {1})); for the text, put it in quotes",
                                     source(assignment.target.range), source(value.range)));
  }

  void visitSimple(Simple& simple) override {
    if (!simple.words.empty()) {
      checkHyphen(simple.words[0]);
      checkCallAsCommand(simple);
    }
    for (const Word& word : simple.is(Builtin::Test) ? simple.operands() : std::span<Word>()) checkTested(word);
    for (const Word& word : takesOnlyText(simple) ? simple.operands() : std::span<Word>())
      checkCollections(word, simple.name);
    for (const Word& word : simple.name == "echo" && simple.routine == nullptr ? simple.operands() : std::span<Word>())
      checkEcho(word);
    if (simple.words.empty() && simple.assignments.size() == 1 && isTested() && !inBody_)
      checkTestedShift(simple.assignments[0]);
    TestWalker::visitSimple(simple);
  }

  void visitAssignment(const Assignment& assignment) override {
    if (assignment.append) checkAppend(assignment);
    TestWalker::visitAssignment(assignment);
  }

  // What ends a longer list is not tested for its own sake.
  void visitStatement(const Statement& statement) override {
    const bool isLoopsOwn = &statement == condition_;
    const bool outer = std::exchange(inBody_, isTested() && !isLoopsOwn);
    TestWalker::visitStatement(statement);
    inBody_ = outer;
  }

  void visitCommand(const Command& command) override {
    if (const auto* loop = as<While>(command)) condition_ = &loop->condition.back();
    if (const auto* branches = as<If>(command)) condition_ = &branches->lists[0].back();
    TestWalker::visitCommand(command);
  }

  void visitFor(For& loop) override {
    if (loop.words.size() == 1 && loop.valueName.text.empty()) checkCollections(loop.words[0], "the loop");
    TestWalker::visitFor(loop);
  }

  void visitFunction(const Function& function) override {
    const bool outer = std::exchange(inFunction_, true);
    TestWalker::visitFunction(function);
    inFunction_ = outer;
  }

  [[nodiscard]] bool holdsRecords(const Word& array, int depth = 0) const {
    const flow::Node node = facts_.flow ? facts_.flow->nodeOf(array) : flow::noNode;
    if (node != flow::noNode) return areOnlyCollections(facts_.flow->graph.elementSorts(node));
    const auto* literal = lone<Literal>(array);
    if (literal != nullptr) return !literal->entries.empty() && lone<Literal>(literal->entries[0].value) != nullptr;
    const Path* path = lonePath(array);
    const Variable* variable = path != nullptr && path->steps.empty() && depth == 0 ? variableOf(path->name) : nullptr;
    if (variable == nullptr) return isOneOf(libraryNameOf(path), {"from_csv", "sort_by"});
    return std::ranges::any_of(variable->uses,
                               [&](const Use* use) { return use->value != nullptr && holdsRecords(*use->value, 1); });
  }

  void visitPath(Path& path) override {
    const bool sorts = path.library != nullptr && isOneOf(path.library->name, {"sort", "sort_numeric", "sort_version"});
    if (sorts && holdsRecords(path.arguments[0])) {
      diagnostics_.warning(Warning::SortedRecords, path.name.range, "this sorts references, not what the records hold",
                           fmt::format("write sort_by({} FIELD)", source(path.arguments[0].range)));
    }
    TestWalker::visitPath(path);
  }

  const Program& program_;
  const Facts& facts_;
  Diagnostics& diagnostics_;
  const Statement* condition_ = nullptr;
  bool inBody_ = false;
  bool inFunction_ = false;
};

}  // namespace

void warnAboutHabits(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  HabitFinder(program, facts, diagnostics).visitList(program.script.body);
}

}  // namespace esh
