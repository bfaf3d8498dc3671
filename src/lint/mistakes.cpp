#include "lint/mistakes.hpp"

#include <fmt/core.h>

#include <utility>

#include "names/variable_table.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

class MistakeFinder : public Walker {
 public:
  MistakeFinder(const Program& program, const Facts& facts, Diagnostics& diagnostics)
      : program_(program), facts_(facts), diagnostics_(diagnostics) {}

  void run() { visitList(program_.script.body); }

 private:
  // A loop whose variable takes the indexes of a collection.
  struct IndexLoop {
    std::string_view index;
    std::string_view collection;
  };

  void warn(Warning kind, Range range, std::string message, std::string fix) {
    diagnostics_.warning(kind, range, std::move(message), std::move(fix));
  }
  [[nodiscard]] std::string_view source(Range range) const { return program_.sources.text(range); }
  [[nodiscard]] std::string_view withoutLastStep(const Path& path) const {
    return source({path.range.begin, path.steps.back().range.begin});
  }

  // A comma that is a word of its own is a separator for split or join.
  void checkComma(const Word& word) {
    const auto* text = word.parts.empty() ? nullptr : std::get_if<Text>(&word.parts.back().node);
    if (text == nullptr || text->kind != Text::Kind::Plain || !text->source.ends_with(',') || word.range.size() == 1)
      return;
    warn(Warning::Comma, {word.range.end - 1, word.range.end}, "this comma is part of the word",
         "separate words with spaces alone; quote the comma to keep it");
  }

  void visitLiteral(const Literal& literal) override {
    std::unordered_set<std::string> keys;
    for (const Entry& entry : literal.entries) {
      checkComma(entry.value);
      const std::optional<std::string> key = literal.isHash ? constantText(entry.key) : std::nullopt;
      if (key && !keys.insert(*key).second) {
        warn(Warning::RepeatedKey, entry.key.range,
             fmt::format("the key '{}' is repeated, and its last value wins", *key), "remove one of the entries");
      }
    }
    Walker::visitLiteral(literal);
  }

  void visitPath(Path& path) override {
    for (const Word& argument : path.arguments) checkComma(argument);
    const LibraryFunction* library = path.library;
    for (std::size_t at = 0; library != nullptr && at < path.arguments.size(); ++at) {
      if (library->role(at) == LibraryFunction::TextOf) checkNeverSet(path.arguments[at], *library);
    }
    Walker::visitPath(path);
  }

  // In ${upper(hello)} the word is a variable.
  void checkNeverSet(const Word& argument, const LibraryFunction& function) {
    const Path* path = lone<Subject>(argument) != nullptr ? lonePath(argument) : nullptr;
    const Variable* variable = path != nullptr && !isExtension(*path) ? variableOf(path->name) : nullptr;
    if (variable == nullptr || isRealLocalName(variable->name) || facts_.sharing.exposesGlobals) return;
    if (variable->has(Use::Role::Assign) || variable->has(Use::Role::Expose) || variable->has(Use::Role::Read)) return;
    warn(Warning::NeverSet, argument.range,
         fmt::format("{} takes this for a variable, which the script never sets", function.name),
         fmt::format(R"(write "{0}" for the text, or "${0}" for a variable from the environment)", variable->name));
  }

  void checkArguments(const Path& path, Range range) {
    const bool isArgument =
        (path.root == Path::Root::Positional && path.name.text != "0") || isOneOf(path.name.text, {"@", "*", "#"});
    if (!isArgument || function_ == nullptr || function_->takesRest || !function_->isLexical() || setsArguments_)
      return;
    warn(Warning::NoArguments, range, "the parameters have taken all the arguments, so this is always empty",
         "use the parameter's name, or end the list with ...");
  }

  void visitPart(const Part& part) override {
    Walker::visitPart(part);
    const auto* parameter = as<Parameter>(part);
    if (parameter == nullptr) return;
    const Path& path = parameter->path;
    checkArguments(path, part.range);
    if (parameter->prefix == Parameter::Prefix::Length && path.steps.empty()) {
      const Variable* variable = variableOf(path.name);
      if (variable != nullptr && isKnownCollection(facts_.kinds, *variable)) {
        warn(Warning::ReferenceLength, part.range, "this is the length of a reference, not of the collection",
             fmt::format("write ${{#{}[@]}}", path.name.text));
      }
    }
    const std::string_view fallback = bareText(parameter->operand);
    if (parameter->spelling == "-" && !path.steps.empty() && source(path.steps.back().range).starts_with('.') &&
        !fallback.empty() && isName(fallback.substr(0, 1))) {
      const std::string_view key = source(path.steps.back().key.range);
      warn(Warning::KeyDefault, part.range,
           fmt::format("this reads the key '{}', with the default '{}'", key, fallback),
           fmt::format("for the key, write ${{{0}{{{1}-{2}}}}}; for the default, ${{{0}{{{1}}}-{2}}}",
                       withoutLastStep(path), key, fallback));
    }
  }

  void visitFunction(const Function& function) override {
    const Function* outerFunction = std::exchange(function_, &function);
    setsArguments_ = false;
    Walker::visitFunction(function);
    function_ = outerFunction;
  }

  void visitFor(For& loop) override {
    loops_.push_back({loop.name.text, loop.words.size() == 1 ? indexedArray(loop) : ""});
    Walker::visitFor(loop);
    loops_.pop_back();
  }

  // The array whose indexes the loop walks, as it is written.
  [[nodiscard]] std::string_view indexedArray(const For& loop) const {
    const auto ifArray = [&](const Path* path) {
      const Variable* variable = path != nullptr && !isExtension(*path) ? variableOf(path->name) : nullptr;
      return variable != nullptr && facts_.kinds[*variable].hint == Array ? source(path->range) : "";
    };
    if (!loop.valueName.text.empty()) return ifArray(lonePath(loop.words[0]));
    const auto* spread = lone<Parameter>(loop.words[0]);
    if (spread == nullptr || !isSpread(spread->path)) return {};
    const Path& path = spread->path;
    if (spread->prefix == Parameter::Prefix::Keys) {
      const Variable* root = path.steps.size() == 1 ? variableOf(path.name) : nullptr;
      const bool isHash =
          source(path.steps.back().range).starts_with('{') || (root != nullptr && facts_.kinds[*root].hint == Hash);
      return isHash ? "" : withoutLastStep(path);
    }
    if (path.arguments.size() != 1) return {};
    if (path.name.text == "keys") return ifArray(lonePath(path.arguments[0]));
    const auto* length = path.name.text == "range" ? lone<Parameter>(path.arguments[0]) : nullptr;
    if (length != nullptr && length->prefix == Parameter::Prefix::Length && isSpread(length->path))
      return withoutLastStep(length->path);
    return length != nullptr && length->path.name.text == "length" && length->path.arguments.size() == 1
               ? ifArray(lonePath(length->path.arguments[0]))
               : "";
  }

  // Leaving the loop straight away makes the renumbering harmless.
  void visitList(List list) override {
    const Command* last = list.empty() ? nullptr : soleCommand(list.back());
    const Simple* simple = last != nullptr ? as<Simple>(*last) : nullptr;
    const bool leaves =
        simple != nullptr && (simple->is(Builtin::Break) || simple->is(Builtin::Return) || simple->is(Builtin::Exit));
    const bool outer = std::exchange(leavesLoop_, leaves);
    Walker::visitList(list);
    leavesLoop_ = outer;
  }

  void checkUnset(const Path& path) {
    if (leavesLoop_ || !endsIn(path, Step::Kind::Index) || path.steps.back().index.terms.size() != 1) return;
    const Term& term = path.steps.back().index.terms[0];
    const auto* part = std::get_if<Part>(&term.node);
    const Path* index = part != nullptr ? lonePath(*part) : as<Path>(term);
    for (const IndexLoop& loop : loops_) {
      if (index == nullptr || index->name.text != loop.index || loop.collection != withoutLastStep(path)) continue;
      warn(Warning::UnsetInLoop, path.range, "unsetting element 0 renumbers the rest, under the loop that walks them",
           "push the values to keep onto a new array");
    }
  }

  void visitSimple(Simple& simple) override {
    if (simple.library != nullptr && facts_.sharing.sourcesFiles &&
        isOneOf(simple.library->name, {"has", "contains", "delete"})) {
      warn(Warning::ShadowedCommand, simple.words[0].range,
           fmt::format("this is the library's '{}', even if a file sourced at run time defines one",
                       simple.library->name),
           fmt::format("write \\{} for the file's function; a file named .esh is included at compile time instead",
                       simple.library->name));
    }
    setsArguments_ |= simple.is(Builtin::Set) || simple.is(Builtin::Eval);
    if (simple.is(Builtin::Unset)) {
      for (const Word& word : simple.words) {
        if (const auto* subject = lone<Subject>(word)) checkUnset(subject->path);
      }
    }
    Walker::visitSimple(simple);
  }

  const Program& program_;
  const Facts& facts_;
  Diagnostics& diagnostics_;
  const Function* function_ = nullptr;
  bool setsArguments_ = false;
  std::vector<IndexLoop> loops_;
  bool leavesLoop_ = false;
};

// A name that `read` or `for` fills only to skip a field is no mistake, so only assignments count.
void warnAboutUnreadLocals(const Program& program, Diagnostics& diagnostics) {
  for (const Variable& variable : program.symbols.variables) {
    if (variable.scope == nullptr || variable.isParameter || variable.name.starts_with('_')) continue;
    const auto isSet = [](const Use* use) { return use->role == Use::Role::Assign && use->value != nullptr; };
    const auto set = std::ranges::find_if(variable.uses, isSet);
    if (set == variable.uses.end()) continue;
    if (!std::ranges::all_of(variable.uses,
                             [&](const Use* use) { return isSet(use) || use->role == Use::Role::Declare; }))
      continue;
    diagnostics.warning(
        Warning::UnreadLocal, (*set)->range,
        fmt::format("the local '{}' is set but never read; commands and other functions cannot see it", variable.name),
        fmt::format("pass it on, as in {0}=${0} command, or remove it", variable.name));
  }
}

}  // namespace

void warnAboutMistakes(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  MistakeFinder(program, facts, diagnostics).run();
  warnAboutUnreadLocals(program, diagnostics);
}

}  // namespace esh
