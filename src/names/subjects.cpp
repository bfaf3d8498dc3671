#include "names/subjects.hpp"

#include "names/bindings.hpp"
#include "names/signature.hpp"
#include "names/tries.hpp"
#include "syntax/faults.hpp"
#include "syntax/parser.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

class SubjectFinder : public Walker {
 public:
  SubjectFinder(Sources& sources, const Survey& surveyed, Diagnostics& diagnostics)
      : sources_(sources),
        routines_(surveyed.routines),
        sourcesFiles_(surveyed.sourcesFiles),
        diagnostics_(diagnostics) {}

  bool anyRejects = false;

 private:
  void become(Word& word, const Path& path, Range range) {
    const Part part{range, sources_.arena.make(Subject{path})};
    word = {range, {sources_.arena.make(part), 1}};
  }

  std::optional<Path> parse(Range text) { return parsePath(sources_.map, sources_.arena, text, hashDepth_ > 0); }

  // A path may have been read as several words, as in `a[i + 1]`. They become one.
  void recognize(std::span<Word>& words, std::size_t index) {
    Word& word = words[index];
    if (const std::string_view name = bareText(word); isName(name)) {
      become(word, {word.range, Path::Root::Variable, false, {word.range, name}, {}, {}}, word.range);
      return;
    }
    if (!looksLikeElement(word) || !isNameCharacter(sources_.map.text(word.range)[0])) return;
    const std::optional<Path> path = parse({word.range.begin, words.back().range.end});
    if (!path || path->steps.empty()) return;
    const std::span<Word> rest = words.subspan(index);
    const auto last = std::ranges::find(rest, path->range.end, [](const Word& one) { return one.range.end; });
    if (last == rest.end()) return;
    become(word, *path, path->range);
    if (last == rest.begin()) return;
    std::move(last + 1, rest.end(), rest.begin() + 1);
    words = words.first(words.size() - static_cast<std::size_t>(last - rest.begin()));
  }

  // `unset 'a[1]'` and `unset "a[$i]"`, as they are written for bash.
  void recognizeQuoted(Word& word) {
    const std::string_view source = sources_.map.text(word.range);
    const bool mixed = source[0] == '"' &&
                       (source.find('\\') != source.npos || (source.find('\'') != source.npos && !constantText(word)));
    if (word.parts.size() != 1 || mixed || (source[0] != '"' && source[0] != '\'')) return;
    const std::optional<Path> path = parse({word.range.begin + 1, word.range.end - 1});
    if (path && path->range.end == word.range.end - 1) become(word, *path, word.range);
  }

  void recognizeUnset(Simple& simple) {
    for (std::size_t at = simple.nameAt + 1; at < simple.words.size(); ++at) {
      if (!looksLikeElement(simple.words[at])) continue;
      recognize(simple.words, at);
      Word& word = simple.words[at];
      if (lone<Subject>(word) == nullptr) recognizeQuoted(word);
      if (lone<Subject>(word) == nullptr) {
        diagnostics_.error(word.range, "this is neither a variable's name nor a path",
                           "write the path without outer quotes, as in: unset h{\"$key\"}");
      }
    }
  }

  void recognizeArguments(std::span<Word>& words, std::size_t first, const LibraryFunction& function) {
    for (std::size_t at = first; at < words.size(); ++at) {
      if (function.isSubject(at - first)) recognize(words, at);
    }
  }

  void recognizeArguments(std::span<Word>& words, std::size_t first, const Routine& routine) {
    for (std::size_t at = first; at < words.size(); ++at) {
      const auto isTyped = [index = at - first](const Function* function) {
        return index < function->parameters.size() && function->parameters[index].type != FormalParameter::Type::Any;
      };
      if (std::ranges::any_of(routine.definitions, isTyped)) recognize(words, at);
      // After a spread there is no telling which parameter a word meets.
      if (const auto* spread = lone<Parameter>(words[at]); spread != nullptr && givesFields(*spread)) return;
    }
  }

  void visitSimple(Simple& simple) override {
    const LibraryFunction* library = simple.words.empty() ? nullptr : findLibraryCommand(bareText(simple.words[0]));
    if (const Routine* routine = simple.nameAt == 0 ? findRoutine(routines_, simple.name) : nullptr) {
      recognizeArguments(simple.words, 1, *routine);
    } else if (simple.is(Builtin::Unset) && !hasOption(simple.fromName(), 'f')) {
      recognizeUnset(simple);
    } else if (library != nullptr) {
      recognizeArguments(simple.words, 1, *library);
      const bool shellsShift =
          simple.is(Builtin::Shift) && (simple.words.size() < 2 || lone<Subject>(simple.words[1]) == nullptr);
      if (!shellsShift) simple.library = library;
    }
    Walker::visitSimple(simple);
  }

  void visitFor(For& loop) override {
    if (!loop.valueName.text.empty() && !loop.words.empty()) recognize(loop.words, 0);
    Walker::visitFor(loop);
  }

  void visitLiteral(const Literal& literal) override {
    hashDepth_ += literal.isHash ? 1 : 0;
    Walker::visitLiteral(literal);
    hashDepth_ -= literal.isHash ? 1 : 0;
  }

  // A subject is parsed with a fresh depth count, so subjects within subjects need a limit of their own.
  void visitExpression(const Expression& expression) override {
    if (++depth_ > maxNesting + 1) failTooDeep(expression.range.begin);
    Walker::visitExpression(expression);
    --depth_;
  }

  void tie(Path& call, const LibraryFunction& function) {
    recognizeArguments(call.arguments, 0, function);
    call.callsByName = function.name == "call";
    call.library = call.callsByName ? nullptr : &function;
    anyRejects |= function.has(LibraryFunction::Rejects);
  }

  static bool fits(std::span<const Word> arguments, const LibraryFunction& function) {
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      if (spreadsInCall(arguments[at]) && function.role(at) != LibraryFunction::Words) return false;
    }
    return function.minArguments() <= arguments.size() && arguments.size() <= function.maxArguments();
  }

  // A sourced script may define the name. Only the run can tell, so the call is read in both ways.
  void offer(Path& call, const LibraryFunction& function) {
    Path other = call;
    other.arguments = sources_.arena.copy(std::span<const Word>(call.arguments));
    other.steps = {};
    try {
      tie(other, function);
    } catch (const FatalError&) {
      return;  // To a sourced function the word is only text.
    }
    if (fits(other.arguments, function)) call.fallback = sources_.arena.make(other);
  }

  // What is read twice doubles the work for all that is inside it.
  static std::size_t callsInSubjects(const Path& call, const SourceMap& sources) {
    const auto holdsCall = [&](const Word& word) {
      return !hasArgument(call, word) && sources.text(word.range).find('(') != std::string_view::npos;
    };
    return call.fallback != nullptr && std::ranges::any_of(call.fallback->arguments, holdsCall) ? 1 : 0;
  }

  void visitPath(Path& path) override {
    constexpr std::size_t maxDoublings = 4;
    if (path.root == Path::Root::Call) path.routine = findRoutine(routines_, path.name.text);
    const LibraryFunction* library =
        path.root == Path::Root::Call && path.routine == nullptr ? findLibraryCall(path.name.text) : nullptr;
    if (path.routine != nullptr) recognizeArguments(path.arguments, 0, *path.routine);
    if (library != nullptr)
      sourcesFiles_ && library->has(LibraryFunction::Yields) ? offer(path, *library) : tie(path, *library);
    const std::size_t doubles = callsInSubjects(path, sources_.map);
    if ((doublings_ += doubles) > maxDoublings)
      throw FatalError(path.range, "too many calls are nested in subscripts here",
                       "put one of them in a variable first");
    Walker::visitPath(path);
    doublings_ -= doubles;
  }

  Sources& sources_;
  const Routines& routines_;
  bool sourcesFiles_;
  Diagnostics& diagnostics_;
  std::size_t doublings_ = 0;
  int hashDepth_ = 0;
  int depth_ = 0;
};

}  // namespace

void recognizeSubjects(Sources& sources, const Survey& surveyed, Diagnostics& diagnostics) {
  SubjectFinder finder(sources, surveyed, diagnostics);
  finder.visitList(sources.script.body);
  if (finder.anyRejects) markTriedCalls(sources.script);
}

}  // namespace esh
