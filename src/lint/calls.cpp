#include "lint/calls.hpp"

#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "names/signature.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

std::size_t editDistance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at <= to.size(); ++at) {
      diagonal =
          std::exchange(row[at], std::min({row[at] + 1, row[at - 1] + 1, diagonal + (letter == to[at - 1] ? 0 : 1)}));
    }
  }
  return row.back();
}

std::string nearestFunction(const Program& program, std::string_view name) {
  std::string_view nearest;
  std::size_t best = name.size() / 3 + 2;
  const auto consider = [&](std::string_view candidate) {
    if (std::max(name.size(), candidate.size()) > 64) return;
    const std::size_t distance = candidate.starts_with(name) && name.size() > 2 ? 1 : editDistance(name, candidate);
    if (distance >= best) return;
    best = distance;
    nearest = candidate;
  };
  for (const auto& [candidate, routine] : program.routines) consider(candidate);
  for (const LibraryFunction& function : libraryCalls()) consider(function.name);
  return std::string(nearest);
}

class CallChecker : public Walker {
 public:
  CallChecker(const Program& program, const Facts& facts, Diagnostics& diagnostics)
      : program_(program), facts_(facts), diagnostics_(diagnostics) {
    for (const Variable& variable : program.symbols.variables) {
      if (isUsedAsCollection(variable)) collectionNames_.insert(variable.name);
    }
  }

 private:
  [[nodiscard]] bool isUsedAsCollection(const Variable& variable) const {
    return facts_.kinds[variable].hint != NoKind || variable.has(Use::Role::Iterate) ||
           variable.has(Use::Role::Mutate) || std::ranges::any_of(variable.uses, &Use::hasSteps);
  }

  void error(Range range, std::string message, std::string fix = {}) {
    diagnostics_.error(range, std::move(message), std::move(fix));
  }

  void checkCount(const Name& name, Arity takes, Arity given, std::string_view usage, std::string_view more = {}) {
    if (given.least <= takes.most && given.most >= takes.least) return;
    error(name.range, fmt::format("{} takes {}, not {}", name.text, describe(takes), given.least),
          fmt::format("write {}{}", usage, more));
  }

  void checkRoutine(const Name& name, const Routine& routine, std::span<const Word> arguments, Arity given) {
    if (routine.definitions.size() != 1 || !routine.definitions[0]->isLexical()) return;
    const Function& function = *routine.definitions[0];
    checkCount(name, arityOf(function), given, program_.sources.text(function.header));
    for (std::size_t at = 0; at < std::min(arguments.size(), function.parameters.size()); ++at) {
      const FormalParameter& parameter = function.parameters[at];
      const bool wantsArray = parameter.type == FormalParameter::Type::Array;
      if (parameter.type != FormalParameter::Type::Any &&
          !overlaps(kindsOfArgument(arguments[at]), wantsArray ? Array : Hash)) {
        error(arguments[at].range,
              fmt::format("{} needs {} for '{}'", name.text, wantsArray ? "an array" : "a hash", parameter.name.text),
              wantsArray ? "pass an array's name, or @(words)" : "pass a hash's name, or %(key=value)");
      }
      if (parameter.type == FormalParameter::Type::Any) checkBareName(arguments[at], parameter.name);
      if (!isOneField(arguments[at])) return;
    }
  }

  // Only a typed parameter takes a variable by its name.
  void checkBareName(const Word& argument, const Name& parameter) {
    const std::string_view text = bareText(argument);
    if (!collectionNames_.contains(text.substr(0, text.find_first_of(".[{")))) return;
    const Variable* variable = variableOf(parameter);
    if (variable == nullptr || !isUsedAsCollection(*variable)) return;
    diagnostics_.warning(
        Warning::UntypedParameter, argument.range,
        fmt::format("this passes the text '{}', since '{}' has no type", text, parameter.text),
        fmt::format(R"(write "${{{0}}}", or declare the parameter as @{1} or %{1})", text, parameter.text));
  }

  [[nodiscard]] Kinds kindsOfArgument(const Word& word) const {
    const auto* subject = lone<Subject>(word);
    if (subject == nullptr) return kindsOf(word);
    const Use* use = subject->path.name.use;
    return use != nullptr && use->assigned ? kindsOf(facts_.kinds, subject->path, subject->path.steps.size()) : AnyKind;
  }

  void checkLibrary(const Name& name, const LibraryFunction& function, std::span<const Word> arguments,
                    bool isCommand) {
    const std::string other = isCommand ? fmt::format("; for another command of this name, write \\{}", name.text) : "";
    const Arity takes{function.minArguments(), function.maxArguments()};
    checkCount(name, takes, {arguments.size(), arguments.size()}, function.usage, other);
    for (std::size_t at = 0; at < std::min(arguments.size(), function.maxArguments()); ++at) {
      const Word& word = arguments[at];
      const auto* parameter = lone<Parameter>(word);
      const auto* subject = lone<Subject>(word);
      const LibraryFunction::Role role = function.role(at);
      const bool takesMany = role == LibraryFunction::Stored || role == LibraryFunction::Words;
      if (!takesMany && parameter != nullptr && givesFields(*parameter)) {
        error(word.range, fmt::format("{} cannot take a spread here", name.text),
              function.isSubject(at) ? "pass the collection by its name, or @(\"$@\") for the arguments"
                                     : "pass one word");
      } else if (role == LibraryFunction::Variable && !isName(bareText(word))) {
        error(word.range, fmt::format("{} needs a variable's name here", name.text),
              fmt::format("write {}", function.usage));
      } else if (role == LibraryFunction::Number && !decimalInteger(constantText(word).value_or("0"))) {
        error(word.range, fmt::format("{} needs an integer", name.text),
              isName(bareText(word)) ? fmt::format("write \"${}\"", bareText(word)) : "");
      } else if (name.text == "sort_by" && at == 2 &&
                 !isOneOf(constantText(word).value_or("text"), {"text", "numeric", "version"})) {
        error(word.range, "sort_by sorts as text, numeric or version", "for the other direction, use reverse()");
      } else if (name.text == "call" && at == 0 && constantText(word) &&
                 !program_.routines.contains(*constantText(word))) {
        error(word.range, fmt::format("the script has no function '{}'", *constantText(word)),
              isName(bareText(word))
                  ? fmt::format("for the function that a variable names, write \"${}\"", bareText(word))
                  : "");
      } else if (at == 0 && (function.changes() || name.text == "each") && subject != nullptr &&
                 isEnvironment(subject->path) && subject->path.steps.empty()) {
        error(word.range, fmt::format("{} cannot take ENV", name.text), "use ENV{NAME}, or for name value in ENV");
      } else if (at == 0 && name.text == "each" && (facts_.escapes.isNew(word) || kindsOf(word) == RangeKind)) {
        error(word.range, "each would start over on a new collection every time",
              "assign the collection to a variable first");
      }
    }
  }

  void visitPath(Path& path) override {
    Walker::visitPath(path);
    if (path.root != Path::Root::Call) return;
    const std::string_view name = path.name.text;
    if (const Routine* routine = findRoutine(program_.routines, name)) {
      checkRoutine(path.name, *routine, path.arguments, countCallArguments(path.arguments));
    } else if (const LibraryFunction* library = findLibraryCall(name)) {
      if (path.library != nullptr || path.callsByName) checkLibrary(path.name, *library, path.arguments, false);
    } else if (const LibraryFunction* command = findLibraryCommand(name)) {
      error(path.name.range, fmt::format("{} is a command, and has no value", name),
            fmt::format("write {}", command->usage));
    } else if (!facts_.sharing.sourcesFiles) {
      const std::string nearest = nearestFunction(program_, name);
      error(path.name.range, fmt::format("there is no function '{}'", name),
            nearest.empty() ? fmt::format("define it, or write $({} ...) for a command's output", name)
                            : fmt::format("did you mean '{}'?", nearest));
    }
  }

  void checkReturn(std::span<const Word> words) {
    const bool fails = words.size() > 1 && bareText(words[1]) == "--status";
    const bool givesValue = enclosingScope() != nullptr && enclosingScope()->returnsValue();
    if (!givesValue && (fails || (words.size() > 1 && lone<Literal>(words[1]) != nullptr))) {
      error(words[1].range, "only a function that returns values can do this",
            "give the function a parameter list, if only name(...)");
    } else if (givesValue && (words.size() > 2 || fails) && !(fails && words.size() == 3)) {
      error(words[0].range, "return takes one word, or --status and a number", "quote the words, or return @(words)");
    } else if (const auto* spread = givesValue && words.size() == 2 ? lone<Parameter>(words[1]) : nullptr;
               spread != nullptr && givesFields(*spread)) {
      error(words[1].range, "return takes one word, not a spread", "return the collection itself, or @(words)");
    }
  }

  void visitSimple(Simple& simple) override {
    Walker::visitSimple(simple);
    if (simple.words.empty()) return;
    const std::string_view text = simple.name;
    const Name name{simple.words[0].range, text};
    const std::span<const Word> arguments = simple.words.subspan(1);
    if (simple.library != nullptr) {
      checkLibrary(name, *simple.library, arguments, true);
      if (!simple.assignments.empty()) {
        error(simple.assignments[0].range, fmt::format("{} cannot have a prefix assignment", text),
              "put a ';' after it");
      }
    } else if (const Routine* routine = simple.routine) {
      checkRoutine(name, *routine, arguments, countCommandArguments(arguments));
    } else if (simple.is(Builtin::Return)) {
      checkReturn(simple.fromName());
    }
  }

  void visitFunction(const Function& function) override {
    std::unordered_set<std::string_view> names;
    bool defaults = false;
    for (const FormalParameter& parameter : function.parameters) {
      if (!names.insert(parameter.name.text).second) {
        error(parameter.name.range, fmt::format("the parameter '{}' is named twice", parameter.name.text));
      }
      if (defaults && parameter.fallback == nullptr) {
        error(parameter.name.range,
              fmt::format("'{}' has no default, but follows a parameter that has one", parameter.name.text),
              "put the parameters with defaults last");
      }
      defaults |= parameter.fallback != nullptr;
    }
    Walker::visitFunction(function);
  }

  const Program& program_;
  const Facts& facts_;
  Diagnostics& diagnostics_;
  std::unordered_set<std::string_view> collectionNames_;
};

}  // namespace

void checkCalls(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  CallChecker(program, facts, diagnostics).visitList(program.script.body);
}

}  // namespace esh
