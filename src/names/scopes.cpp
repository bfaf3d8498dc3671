#include "names/scopes.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "names/bindings.hpp"
#include "names/code_strings.hpp"
#include "names/unseen_code.hpp"
#include "names/variable_table.hpp"
#include "syntax/query.hpp"
#include "syntax/subshells.hpp"

namespace esh {
namespace {

using Role = Use::Role;

Role roleOfSubject(LibraryFunction::Role role) {
  return role == LibraryFunction::Grown || role == LibraryFunction::Shrunk ? Role::Mutate : Role::Inspect;
}

void noteChange(Use& use, const Path& path, std::string_view change) {
  // A deeper change is, to the variable's own collection, at most the writing of an element.
  const bool direct = path.steps.size() == (change == "unset" ? 1 : 0);
  use.change = direct ? change : "";
  if (isOneOf(change, {"unset", "pop", "shift", "delete"})) return;
  use.kinds = !path.steps.empty() && createsHash(path.steps[0]) ? Hash : Array;
}

// Ties every name to its variable, and records what is done with it.
class Resolver : public SubshellWalker {
 public:
  Resolver(Sources& sources, const Routines& routines, Diagnostics& diagnostics)
      : sources_(sources), routines_(routines), diagnostics_(diagnostics) {}

  Symbols finish() {
    table_.markDisturbedUses();
    for (Scope& scope : symbols_.scopes) {
      scope.returnsUnseen |= symbols_.unseen.returns;
      scope.isCalledForValue = calledForValue_.contains(scope.routine);
      for (const std::string& start : calledNames_) {
        if (scope.routine == nullptr || !scope.function->name.text.starts_with(start)) continue;
        scope.mayBeCalledByName = true;
        scope.isNamedByCall |= !start.empty();
      }
    }
    std::ranges::sort(symbols_.paths, {}, &Range::begin);
    for (const auto& [variable, range] : pathsInStrings_) {
      if (!variable->has(Role::Assign) && !variable->has(Role::Mutate)) continue;
      diagnostics_.warning(
          Warning::PathInString, range,
          fmt::format("this string is not translated, so its path into '{}' will not work", variable->name),
          "move the code into a function, and name that here");
    }
    return std::move(symbols_);
  }

  void visitList(List list) override {
    const std::size_t mark = table_.assignedMark();
    visitStatements(list, mark);
    table_.forgetAssigned(mark);
  }

 private:
  void visitStatements(List list, std::size_t mark) {
    for (const Statement& statement : list) {
      prefetchAfter(list, statement);
      const Command* sole = statement.isBackground() ? nullptr : soleCommand(statement);
      certain_ = sole != nullptr && sole->redirections.empty() ? as<Simple>(*sole) : nullptr;
      if (certain_ != nullptr && certain_->mayStopShort) certain_ = nullptr;
      listMark_ = mark;
      certainInBody_ = list.data() == functionBody_;
      visitStatement(statement);
    }
  }

  void subshellChanged(Range range) override { table_.subshell = range; }

  Use& assign(const Name& name, Kinds kinds) {
    Use& use = table_.record(Role::Assign, name);
    use.kinds = kinds;
    return use;
  }

  // Paths and expansions

  void usePath(const Path& path, Role role, std::string_view change = {}) {
    if (path.root == Path::Root::Positional || isOneOf(path.name.text, {"@", "*", "#"}))
      table_.scope().usesArguments = true;
    if (!path.steps.empty() || path.library != nullptr || path.fallback != nullptr)
      symbols_.paths.push_back(path.range);
    if (isEnvironment(path) && !path.steps.empty()) {
      useEnvironment(path, role);
      return;
    }
    if (path.root == Path::Root::Variable) {
      Use& use = table_.record(role, path.name);
      use.hasSteps = !path.steps.empty();
      if (role == Role::Mutate) noteChange(use, path, change);
      if (role == Role::Inspect) use.change = change;
    }
    const LibraryFunction* library = path.library;
    for (std::size_t at = 0; at < path.arguments.size(); ++at) useArgument(path.arguments[at], library, at);
    if (library != nullptr && &path != counted_) symbols_.libraryCalls.push_back(&path);
    visitFallback(path);
    const Path& call = path.fallback != nullptr ? *path.fallback : path;
    if (&call != &path && call.library != nullptr) symbols_.libraryCalls.push_back(&call);
    symbols_.callsByName |= call.callsByName;
    if (call.callsByName && !call.arguments.empty()) {
      const std::string name = textAround(call.arguments[0].parts, "$");
      calledNames_.insert(std::string(name.begin(), std::ranges::find_if_not(name, isNameCharacter)));
    }
    if (isUserCall(path)) {
      if (path.routine != nullptr) calledForValue_.insert(path.routine);
      table_.disturb(table_.here());
      ++calls_;
    }
    visitSteps(path);
  }

  void useEnvironment(const Path& path, Role role) {
    const std::optional<std::string> name = path.steps.empty() ? std::nullopt : environmentName(path.steps[0]);
    if (name) {
      table_.expose(*name, path.range);
      if (role == Role::Mutate) table_.scope().changesExport.insert(table_.global(*name).name);
    } else {
      symbols_.unseen.computesNames = true;
    }
    Path rest = path;
    rest.steps = path.steps.subspan(name ? 1 : 0);
    visitSteps(rest);
  }

  // Here alone the bare name ENV is the hash.
  void useSubject(Path& path, Role role, std::string_view change = {}) {
    if (!isExtension(path)) symbols_.paths.push_back(path.range);
    isEnvironment(path) ? useEnvironment(path, role) : usePath(path, role, change);
  }

  void useSubject(const Word& word, Role role, std::string_view change = {}) {
    auto* subject = lone<Subject>(word);
    if (subject == nullptr) {
      visitWord(word);
      return;
    }
    useSubject(subject->path, role, change);
  }

  void useArgument(const Word& word, const LibraryFunction* library, std::size_t index) {
    if (library != nullptr && library->role(index) == LibraryFunction::Variable) {
      useBinding(Role::Assign, word);
    } else if (library != nullptr && library->isSubject(index)) {
      useSubject(word, roleOfSubject(library->role(index)), library->name);
    } else {
      visitWord(word);
    }
  }

  // Reached for the subject of one of the program's own functions.
  void visitPath(Path& path) override { useSubject(path, path.steps.empty() ? Role::Read : Role::Inspect); }

  void visitParameter(Parameter& parameter) override {
    using Operator = Parameter::Operator;
    Path& path = parameter.path;
    const bool assigns = parameter.op == Operator::Assign;
    if (!path.steps.empty()) {
      usePath(path, assigns ? Role::Mutate : Role::Inspect);
    } else if (parameter.prefix == Parameter::Prefix::Address) {
      table_.record(Role::Expose, path.name);
    } else {
      if (assigns && path.root == Path::Root::Variable) assign(path.name, AnyKind);
      const bool copies = parameter.prefix != Parameter::Prefix::Length && parameter.op != Operator::Alternate;
      usePath(path, !copies ? Role::Inspect : &path == returned_ ? Role::Return : Role::Read);
      symbols_.unseen.computesNames |= parameter.prefix == Parameter::Prefix::Keys || path.root == Path::Root::None;
    }
    if (parameter.op == Operator::Foreign && sources_.map.text(parameter.operand.range).starts_with(':')) {
      rejectLocalsInForeignSlice(parameter);
    }
    visitWord(parameter.operand);
  }

  void rejectLocalsInForeignSlice(const Parameter& parameter) {
    for (const Mention& mention : readCodeString({&parameter.operand, 1}).mentions) {
      if (table_.findLocal(mention.name) == nullptr) continue;
      diagnostics_.error(parameter.operand.range, fmt::format("the shell cannot see the local '{}' here", mention.name),
                         fmt::format("write ${}, or use a slice: ${{s[from:to]}}", mention.name));
    }
  }

  void visitExpression(const Expression& expression) override {
    const std::span<const Term> terms = expression.terms;
    for (std::size_t at = 0; at < terms.size(); ++at) {
      if (const Expression* group = as<Expression>(terms[at])) visitExpression(*group);
      if (const Part* part = std::get_if<Part>(&terms[at].node)) visitPart(*part);
      Path* path = as<Path>(terms[at]);
      if (path == nullptr) continue;
      const bool assigned = (at + 1 < terms.size() && isAssigningOperator(terms[at + 1])) ||
                            (at > 0 && (isOperator(terms[at - 1], "++") || isOperator(terms[at - 1], "--")));
      if (assigned && !isExtension(*path)) assign(path->name, Integer);
      // A lone name may be a key, and yash gives its text back even from $(( )).
      usePath(*path, terms.size() == 1 && path->steps.empty() ? Role::Read : Role::Inspect);
    }
  }

  // Simple commands

  void visitSimple(Simple& simple) override {
    const bool certain = &simple == certain_;
    const bool first = certain && certainInBody_;
    const std::span<Word> words = simple.fromName();
    if (simple.nameAt == 0) simple.routine = findRoutine(routines_, simple.name);
    if (simple.library != nullptr) {
      symbols_.paths.push_back({words[0].range.begin, words.back().range.end});
      for (std::size_t at = 1; at < words.size(); ++at) useArgument(words[at], simple.library, at - 1);
      Use* last = symbols_.uses.empty() ? nullptr : &symbols_.uses.back();
      if (certain && last != nullptr && last->change == "delete" && last->range.begin == words.back().range.begin) {
        last->endsAssignment = table_.revokeAssigned(*last->variable, listMark_);
      }
    } else if (simple.is(Builtin::Local) && table_.scope().function != nullptr &&
               table_.scope().function->isLexical()) {
      for (const Word& word : words.subspan(1)) declareLocal(word, certain, first);
    } else if (!words.empty()) {
      useCommand(simple);
      if (!isPlainBuiltin(simple)) table_.disturb(table_.here());
    }
    for (const Assignment& assignment : simple.assignments) useAssignment(assignment, !simple.words.empty(), certain);
  }

  void useAssignment(const Assignment& assignment, bool isPrefix, bool certain) {
    visitWord(assignment.value);
    const Path& target = assignment.target;
    if (!target.steps.empty()) {
      usePath(target, Role::Mutate);
    } else if (isPrefix) {
      // It is for the command's environment, so it means the real name even where a local has it too.
      table_.record(Role::Expose, target.name, table_.global(target.name.text)).value = &assignment.value;
    } else if (assignment.append && lone<Literal>(assignment.value) != nullptr) {
      usePath(target, Role::Mutate, "+=");
    } else {
      Use& use = assign(target.name, assignment.append ? String : NoKind);
      if (!assignment.append) use.value = &assignment.value;
      if (assignment.append) use.change = "+=";
      if (certain) table_.noteAssigned(*use.variable);
    }
  }

  void declareLocal(const Word& word, bool certain, bool beforeAnyUse) {
    const std::optional<Name> name = declaredName(word);
    if (!name) {
      diagnostics_.error(word.range, "'local' takes NAME or NAME=value, with the name unquoted",
                         bareText(word).starts_with('-')
                             ? "drop the option; a collection is local name=@() or local name=%()"
                             : "write local name=\"$value\"");
      return;
    }
    visitWord(word);
    Variable& variable = table_.declare(name->text);
    if (isRealLocalName(name->text)) {
      table_.expose(name->text, name->range);
      if (!isDeclaredWithValue(word)) table_.scope().changesExport.insert(name->text);
    }
    if (!isDeclaredWithValue(word)) {
      word.binds = &table_.record(Role::Declare, *name);
      return;
    }
    variable.isInitialized |= beforeAnyUse && variable.uses.empty();
    const Word* value = sources_.arena.make(declaredValue(word, sources_.arena));
    assign(*name, NoKind).value = value;
    word.binds = name->use;
    if (certain) table_.noteAssigned(variable);
  }

  void useCommand(const Simple& simple) {
    Scope& scope = table_.scope();
    const std::span<Word> words = simple.fromName();
    scope.usesArguments |= isComputed(simple) || simple.builtin->has(Builtin::UsesArguments);
    scope.returnsUnseen |= simple.is(Builtin::Eval) || (scope.function == nullptr && isComputed(simple));
    noteCommand(symbols_.unseen, simple);
    if (simple.is(Builtin::Set) || !codeWords(simple).empty()) symbols_.settings.push_back(&simple);
    useCode(simple);
    if (simple.is(Builtin::Return) && words.size() == 2 && bareText(words[1]) != "--status" &&
        table_.subshell.empty()) {
      scope.returned.push_back(&words[1]);
      returned_ = lonePath(words[1]);
    }

    const std::vector<Binding> bindings = simple.routine == nullptr ? bindingsOf(simple) : std::vector<Binding>();
    auto next = bindings.begin();
    for (const Word& word : simple.words) {
      if (next == bindings.end() || next->word != &word) {
        visitWord(word);
      } else if (const Binding::Action action = (next++)->action; action == Binding::Action::Declare) {
        useDeclaration(word, *simple.builtin);
      } else {
        useBinding(action == Binding::Action::Set ? Role::Assign : Role::Unset, word);
      }
    }
  }

  void useBinding(Role role, const Word& word) {
    const std::optional<std::string> text = constantText(word);
    if (auto* subject = lone<Subject>(word)) {
      usePath(subject->path, Role::Mutate, "unset");
    } else if (!text) {
      symbols_.unseen.computesNames = true;
      visitWord(word);
    } else if (isName(*text)) {
      Use& use = table_.record(role, {word.range, *text});
      word.binds = &use;
      use.kinds = role == Role::Assign ? AnyKind : NoKind;
      if (role == Role::Unset) table_.scope().changesExport.insert(use.variable->name);
    }
  }

  // export, readonly, and the shell's own local.
  void useDeclaration(const Word& word, const Builtin& utility) {
    visitWord(word);
    const std::string text = textAround(word.parts, "?");
    const std::string name = text.substr(0, text.find('='));
    if (!isName(name)) {
      symbols_.unseen.computesNames = true;
    } else if (table_.findLocal(name) != nullptr) {
      const std::string fix =
          utility.id == Builtin::Export
              ? fmt::format("pass it to the command, as in {0}=${0} command; or name it in upper case", name)
              : "declare it with `local` alone";
      diagnostics_.error(word.range, fmt::format("'{}' cannot take the local '{}'", utility.name, name), fix);
    } else {
      if (utility.id == Builtin::Readonly && (name == "IFS" || (name == "LC_ALL" && text != "LC_ALL=C"))) {
        diagnostics_.warning(
            Warning::ReadonlySetting, word.range,
            fmt::format("loops, keys and text functions have to set {} for a moment, and will fail", name),
            "assign it without `readonly`");
      }
      table_.expose(name, word.range);
      table_.scope().changesExport.insert(table_.global(name).name);
      if (isDeclaredWithValue(word)) {
        assign(*declaredName(word), NoKind).value = sources_.arena.make(declaredValue(word, sources_.arena));
      }
    }
  }

  void useCode(const Simple& simple) {
    const std::span<const Word> words = codeWords(simple);
    if (words.empty()) return;
    const CodeString code = readCodeString(simple);
    const Range range{words.front().range.begin, words.back().range.end};
    noteString(symbols_.unseen, simple, code);
    for (const Mention& mention : code.mentions) {
      if (table_.findLocal(mention.name) != nullptr) reportLocalInCode(mention, *simple.builtin, range);
      // The script would end without saying that others may now call its functions.
      symbols_.unseen.runsOpaqueCode |=
          table_.scope().function == nullptr && findBuiltin(mention.name).id == Builtin::Return;
      if (isName(mention.name)) table_.expose(mention.name, range);
      if (mention.hasStep) pathsInStrings_.emplace_back(&table_.global(mention.name), range);
    }
  }

  void reportLocalInCode(const Mention& mention, const Builtin& command, Range range) {
    const std::string& name = mention.name;
    if (mention.how == Mention::How::Expanded) {
      const std::string fix =
          command.id == Builtin::Eval
              ? fmt::format(R"(give it the real name, in double quotes: eval "... \"\$${{&{}}}\"")", name)
              : "copy it to a global, and use that in the string";
      diagnostics_.error(range, fmt::format("the string given to '{}' cannot see the local '{}'", command.name, name),
                         fix);
    } else if (mention.how == Mention::How::Assigned) {
      diagnostics_.warning(Warning::LocalInString, range,
                           fmt::format("this string sets the global '{}', not the local", name),
                           fmt::format("write \"${{&{}}}=...\" to set the local", name));
    }
  }

  // Compound commands

  // What disturbs one pass of a loop comes before all of the next.
  template <typename Visit>
  void repeat(Visit visit) {
    const std::size_t start = table_.here();
    const std::size_t before = table_.disturbances();
    ++table_.loops;
    visit();
    --table_.loops;
    if (table_.disturbances() > before) table_.disturb(start);
  }

  void visitWhile(const While& loop) override {
    // The body runs only once the whole condition has.
    const std::size_t mark = table_.assignedMark();
    repeat([&] {
      visitStatements(loop.condition, mark);
      visitList(loop.body);
    });
    table_.forgetAssigned(mark);
  }

  void visitCommand(const Command& command) override {
    const std::size_t start = table_.here();
    const std::size_t calls = calls_;
    if (For* loop = as<For>(command)) {
      visitRedirections(command);
      useFor(*loop, command.range);
    } else {
      SubshellWalker::visitCommand(command);
    }
    // The redirections are visited first, but evaluated after the calls in the words.
    if (calls_ > calls && !command.redirections.empty()) table_.disturb(start);
  }

  void useFor(const For& loop, Range range) {
    const bool pairs = !loop.valueName.text.empty();
    table_.scope().usesArguments |= !loop.hasWords;
    counted_ = countedRange(loop);
    for (const Word& word : loop.words) {
      const std::size_t first = symbols_.uses.size();
      pairs ? useSubject(word, Role::Iterate) : visitWord(word);
      for (std::size_t at = first; at < symbols_.uses.size(); ++at) symbols_.uses[at].loop = range;
    }
    const std::size_t mark = table_.assignedMark();
    repeat([&] {
      table_.noteAssigned(*assign(loop.name, countedRange(loop) != nullptr ? Integer : AnyKind).variable);
      if (pairs) table_.noteAssigned(*assign(loop.valueName, AnyKind).variable);
      visitList(loop.body);
    });
    table_.forgetAssigned(mark);
  }

  void visitFunction(const Function& function) override {
    table_.enterFunction(function, routines_.at(function.name.text));
    const std::size_t mark = table_.assignedMark();
    for (const FormalParameter& parameter : function.parameters) declareParameter(parameter);
    const auto* group = as<Group>(*function.body);
    const Statement* outer =
        std::exchange(functionBody_, group != nullptr && !group->subshell ? group->body.data() : nullptr);
    SubshellWalker::visitFunctionBody(function);
    functionBody_ = outer;
    table_.forgetAssigned(mark);
    table_.leaveFunction();
  }

  void declareParameter(const FormalParameter& parameter) {
    using Type = FormalParameter::Type;
    if (parameter.fallback != nullptr) visitWord(*parameter.fallback);
    Variable& variable = table_.declare(parameter.name.text);
    if (variable.scope == nullptr) table_.expose(variable.name, parameter.name.range);
    variable.isParameter = variable.isInitialized = variable.scope != nullptr;
    assign(parameter.name, parameter.type == Type::Array ? Array : parameter.type == Type::Hash ? Hash : AnyKind);
    table_.noteAssigned(variable);
  }

  Sources& sources_;
  const Routines& routines_;
  Diagnostics& diagnostics_;
  Symbols symbols_{sources_.arena.memory()};
  VariableTable table_{symbols_, sources_, diagnostics_};
  std::unordered_set<const Routine*> calledForValue_;
  std::set<std::string> calledNames_;  // how the names begin that call() is given
  std::vector<std::pair<const Variable*, Range>> pathsInStrings_;
  const Simple* certain_ = nullptr;  // the command that runs whenever its list gets to it
  bool certainInBody_ = false;       // and that list is a function's own
  std::size_t listMark_ = 0;
  std::size_t calls_ = 0;
  const Statement* functionBody_ = nullptr;
  const Path* returned_ = nullptr;
  const Path* counted_ = nullptr;
};

}  // namespace

Symbols resolveScopes(Sources& sources, const Routines& routines, Diagnostics& diagnostics) {
  Resolver resolver(sources, routines, diagnostics);
  resolver.visitList(sources.script.body);
  return resolver.finish();
}

}  // namespace esh
