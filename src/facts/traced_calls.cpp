#include <utility>

#include "facts/tracer.hpp"
#include "names/code_strings.hpp"
#include "names/signature.hpp"
#include "syntax/query.hpp"

namespace esh::flow {

Node Tracer::callLibrary(const LibraryFunction& function, std::span<const Word> words) {
  Node subject = graph_.add();
  for (std::size_t at = 0; at < words.size(); ++at) {
    const LibraryFunction::Role role = function.role(at);
    const auto* named = lone<Subject>(words[at]);
    if (role == LibraryFunction::Stored) {
      graph_.store(subject, {}, fields(words[at]));
    } else if (role == LibraryFunction::Grown && named != nullptr) {
      subject = descend(named->path, named->path.steps.size());
    } else if (role == LibraryFunction::TextOf || !function.isSubject(at)) {
      visitWord(words[at]);
    } else {
      const Node operand = argument(words[at]);
      if (function.elements == LibraryFunction::Spelled) graph_.lose(elementsOf(operand));
      if (function.elements <= LibraryFunction::Spelled && !function.changes())
        flow_.passings.push_back({operand, here()});
      if (function.name == "merge") {
        graph_.copy(operand, subject);
      } else {
        subject = operand;
      }
    }
  }
  return resultOf(function, subject);
}

Node Tracer::holding(Sorts sorts, Node elements) {
  const Node collection = made(sorts);
  graph_.store(collection, {}, elements);
  return collection;
}

Node Tracer::resultOf(const LibraryFunction& function, Node subject) {
  const std::string_view name = function.name;
  if (isOneOf(name, {"shift", "unshift"})) graph_.note(subject, isShifted);
  if (name == "each") graph_.note(subject, isWalked);
  if (name == "delete") graph_.note(subject, isDeleted | isEmptied);
  if (isOneOf(name, {"pop", "shift"})) {
    graph_.note(subject, shrinks);
    return record(Source::Removed, graph_.load(subject, {}, missing), subject);
  }
  if (function.elements == LibraryFunction::Shared) return excerpt(subject, array);
  if (function.elements == LibraryFunction::Grouped) return holding(hash, excerpt(subject, array));
  if (function.elements == LibraryFunction::Copied) {
    const Node copy = graph_.excerpt(subject);
    if (function.returns == Hash) graph_.include(copy, hash);
    return record(Source::New, copy, subject);
  }
  const Sorts unlessFound = function.has(LibraryFunction::Missing) ? missing : 0;
  if (function.returns == Integer || isOneOf(name, {"index_of", "min", "max"}))
    return graph_.add(integer | unlessFound);
  if (function.returns == RangeKind) return graph_.add(range);
  if (function.returns == Bytes) return made(bytes);
  if (!function.has(LibraryFunction::New)) return graph_.add(wild | unlessFound);
  if (name == "keys") return holding(array, graph_.keys(subject));
  if (name == "from_csv") return holding(array, holding(hash, graph_.add(wild)));
  if (function.returns == Array || function.returns == Hash) {
    const Node whole = holding(function.returns == Array ? array : hash, graph_.add(wild));
    if (function.has(LibraryFunction::Nests)) graph_.store(whole, {}, holding(array, graph_.add(wild)));
    return whole;
  }
  // JSON, whose strings cannot begin as references do.
  const Sorts parsed = missing | text | array | hash;
  const Node part = made(parsed);
  const Node whole = made(parsed);
  graph_.store(part, {}, part);
  graph_.store(whole, {}, part);
  return whole;
}

Node Tracer::resultOf(const Scope& scope) {
  const auto [found, isNew] = flow_.results.try_emplace(&scope, noNode);
  if (isNew) found->second = graph_.add(scope.returnsUnseen ? wild | missing : 0);
  return found->second;
}

Node Tracer::givenFor(const FormalParameter& parameter) {
  const auto [found, isNew] = flow_.arguments.try_emplace(parameter.name.use, noNode);
  if (isNew) found->second = graph_.add();
  return found->second;
}

Node Tracer::call(const Routine* routine, std::span<const Word> words, bool isCommand) {
  if (scope_->function == nullptr) firstCall_ = std::min(firstCall_, statement_);
  for (const Node earlier : inFlight_) flow_.carried.emplace_back(scope_, earlier);
  const Function* function = routine != nullptr && routine->definitions.size() == 1 ? routine->definitions[0] : nullptr;
  if (routine != nullptr) flow_.isCalledInSubshell[*routine] |= !subshell().empty() || (isCommand && isInBackground_);
  const std::size_t count = function != nullptr ? function->parameters.size() : 0;
  // The callee carries its arguments itself.
  std::vector<Node> earlier = std::exchange(inFlight_, {});
  std::vector<Node> arguments;
  bool isInStep = true;
  for (std::size_t at = 0; at < std::max(count, words.size()); ++at) {
    const Word* word = at < words.size() ? &words[at] : nullptr;
    const bool staysWhole = word != nullptr && premises_.options.keepsNumbersWhole && kindsOf(*word) == Integer;
    isInStep &= word == nullptr || (isCommand ? isOneField(*word) || staysWhole : !spreadsInCall(*word));
    if (word != nullptr && (at >= count || !isInStep)) visitWord(*word);
    if (at >= count || (word == nullptr && isInStep)) continue;
    const Node value = arguments.emplace_back(isInStep ? argument(*word) : graph_.add(wild));
    flow_.bindings.push_back({value, givenFor(function->parameters[at]), ~Sorts{0}});
    if (!isCommand || !isInBackground_) flow_.passings.push_back({value, here()});
  }
  inFlight_ = std::move(earlier);
  if (function == nullptr) return graph_.add(wild | missing);
  const Node result = record(Source::Call, graph_.add(), resultOf(*function->scope));
  flow_.values.back().arguments = std::move(arguments);
  if (!isCommand) flow_.bindings.push_back({resultOf(*function->scope), result, ~Sorts{0}});
  return result;
}

void Tracer::bindParameters(const Function& function) {
  using Type = FormalParameter::Type;
  for (const FormalParameter& parameter : function.parameters) {
    const Use& use = *parameter.name.use;
    const Sorts accepted =
        parameter.type == Type::Any ? ~Sorts{0} : wild | (parameter.type == Type::Hash ? hash : array);
    understood_.insert(&use);
    flow_.bindings.push_back({givenFor(parameter), Flow::nodeOf(*use.variable), accepted});
    if (parameter.fallback != nullptr) assign(use, argument(*parameter.fallback));
  }
}

void Tracer::findUnseenCalls() {
  const Program& program = premises_.program;
  for (const Simple* simple : program.symbols.settings) {
    for (const Mention& mention : readCodeString(*simple).mentions) {
      if (const Routine* routine = findRoutine(program.routines, mention.name)) flow_.isCalledUnseen[*routine] = true;
    }
  }
  for (const auto& [name, routine] : program.routines) {
    bool& isUnseen = flow_.isCalledUnseen[routine];
    isUnseen |= flow_.computesCommands || premises_.calls[routine].isPassedAround || routine.definitions.size() > 1;
    flow_.isCalledInSubshell[routine] |= isUnseen;
    for (const Function* function : isUnseen ? routine.definitions : std::vector<const Function*>()) {
      for (const FormalParameter& parameter : function->parameters) graph_.include(givenFor(parameter), wild | missing);
      if (routine.definitions.size() > 1 || program.symbols.callsByName) graph_.lose(resultOf(*function->scope));
    }
  }
  flow_.isCalledInSubshell = withCallees(program, premises_.calls, std::move(flow_.isCalledInSubshell));
}

}  // namespace esh::flow
