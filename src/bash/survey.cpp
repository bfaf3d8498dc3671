#include "bash/survey.hpp"

#include <algorithm>
#include <utility>

#include "bash/braces.hpp"
#include "bash/expression.hpp"
#include "bash/integer_arrays.hpp"
#include "bash/invocation.hpp"
#include "bash/specials.hpp"
#include "bash/status.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh::bash {
namespace {

constexpr std::size_t maxDescriptorDigits = 4;

const Parameter* plainVariable(const Part& part) {
  const auto* parameter = as<Parameter>(part);
  const bool isPlain = parameter != nullptr && parameter->prefix == Parameter::Prefix::None &&
                       parameter->op == Parameter::Operator::None && parameter->path.steps.empty();
  return isPlain ? parameter : nullptr;
}

class Surveyor : public Walker {
 public:
  explicit Surveyor(const Program& program) : program_(program), arena_(program.sources.arena) {}

  Facts finish() {
    const std::string_view code = program_.sources.map.text(program_.files[0].script.code);
    const std::string_view shebang = code.starts_with("#!") ? code.substr(0, code.find('\n')) : "";
    if (shebang.find(" -") != std::string_view::npos) facts_.options.insert({"errexit", "nounset"});
    for (const File& file : program_.files) {
      visitList(file.script.body);
      for (const Statement& statement : file.script.body) {
        const Command* command = soleCommand(statement);
        const auto* function = command != nullptr ? as<Function>(*command) : nullptr;
        if (function != nullptr && file.isCertain) facts_.functions[std::string(function->name.text)].isCertain = true;
      }
    }
    facts_.assigned.hasAll |= facts_.runsUnseenCode || !facts_.references.empty() || mayComputeWriter();
    facts_.emptied.hasAll |= facts_.runsUnseenCode || !facts_.references.empty();
    // Through a reference, any variable may become an array.
    for (NameClass* kind : {&facts_.arrays, &facts_.hashes, &facts_.unsetFromAfar})
      kind->hasAll |= std::ranges::any_of(facts_.references.names,
                                          [&](const std::string& name) { return kind->names.contains(name); });
    facts_.changesIfs |= facts_.runsUnseenCode;
    facts_.trapsErrors |= facts_.words.contains("ERR") && facts_.commands.contains("trap") && trapsComputedSignal_;
    // The EXIT trap may ask which command has failed.
    facts_.trapsErrors |= facts_.specials.contains("BASH_COMMAND");
    findIntegers();
    facts_.integerArrays = cells_.finish(facts_);
    findStatuses();
    for (const std::string& name : facts_.readOnly) {
      if ((facts_.locals.has(name) && reassigned_.contains(name)) || facts_.showsVariables) facts_.traited.add(name);
    }
    // The shell's own `readonly` would guard only element 0.
    for (const std::string& name : frozen_) {
      if (facts_.arrays.names.contains(name)) facts_.traited.add(name);
    }
    for (const std::string& name : numeric_) {
      if (!facts_.integers.contains(name) || facts_.showsVariables) facts_.traited.add(name);
    }
    findStatusReaders(facts_);
    return std::move(facts_);
  }

 private:
  // As in `run() { "$@"; }; run read n`.
  [[nodiscard]] bool mayComputeWriter() const {
    return computesCommands_ && std::ranges::any_of(facts_.words, [](const std::string& word) {
             return declares(word) ||
                    isOneOf(word, {".", "eval", "getopts", "mapfile", "printf", "read", "readarray", "set", "source"});
           });
  }

  void findIntegers() {
    if (facts_.assigned.hasAll) return;
    for (const std::string& name : facts_.assigned.names) {
      if (!textual_.contains(name) && findSpecial(name) == nullptr) facts_.integers.insert(name);
    }
    for (bool shrank = true; std::exchange(shrank, false);) {
      for (const auto& [name, value] : values_) {
        if (!facts_.integers.contains(name) || facts_.isAlwaysInteger(value)) continue;
        facts_.integers.erase(name);
        shrank = true;
      }
    }
  }

  void findStatuses() {
    constexpr int maxStatus = 255;
    facts_.statuses = facts_.integers;
    for (const std::string& name : calculated_) facts_.statuses.erase(name);
    for (const auto& [name, value] : values_) {
      const std::string text = constantOf(value).value_or("");
      const bool isStatus = isSmallInteger(text) ? text[0] != '-' && std::stoi(text) <= maxStatus
                                                 : lonePath(value) != nullptr && lonePath(value)->name.text == "?";
      if (!isStatus) facts_.statuses.erase(name);
    }
  }

  void noteWrite(std::string_view name, const Word* value) {
    cells_.noteUnknown(name);
    noteValue(name, value);
  }

  void noteLiteral(std::string_view name, const Literal& literal, bool appends) {
    cells_.noteLiteral(name, literal, appends);
    noteValue(name, nullptr);
  }

  // Of the variable itself.
  void noteValue(std::string_view name, const Word* value) {
    facts_.assigned.add(name);
    facts_.changesIfs |= name == "IFS" && !inReadPrefix_;
    if (value != nullptr) values_.emplace_back(name, *value);
    if (value == nullptr) textual_.emplace(name);
    noteSpecial(name);
  }

  void noteSpecial(std::string_view name) {
    if (findSpecial(name) != nullptr) facts_.specials.emplace(name);
  }

  void noteTarget(const Word& word, bool isArray) {
    const Declared declared = declaredBy(arena_, word);
    noteWrite(declared.name, nullptr);
    reassigned_.insert(declared.name);
    if (isArray) facts_.indexed.insert(declared.name);
    if (isArray || declared.isElement || textAround(word.parts, "").find('[') != std::string::npos)
      facts_.arrays.add(declared.name);
  }

  void visitAssignment(const Assignment& assignment) override {
    const std::string_view name = assignment.target.name.text;
    const Literal* literal = Declared::arrayLiteral(assignment.value);
    const bool isArray = !assignment.target.steps.empty() || literal != nullptr;
    if (literal != nullptr) {
      noteLiteral(name, *literal, assignment.append);
    } else if (isArray && !assignment.append) {
      cells_.noteElement(name, assignment.value);
      noteValue(name, nullptr);
    } else {
      noteWrite(name, assignment.append ? nullptr : &assignment.value);
    }
    reassigned_.emplace(name);
    if (isArray) facts_.arrays.add(name);
    if (literal != nullptr && !literal->entries.empty() && literal->entries[0].sign.empty())
      facts_.indexed.emplace(name);
    for (const Step& step : assignment.target.steps) visitFormula(step.key);
    noteWords(assignment.value);
    visitWord(assignment.value);
  }

  void visitParameter(Parameter& parameter) override {
    const std::string_view name = parameter.path.name.text;
    noteSpecial(name);
    const bool isFirst = parameter.path.steps.empty() || bareText(parameter.path.steps[0].key) == "0";
    facts_.tracesCalls |=
        name == "BASH_LINENO" || (isOneOf(name, {"FUNCNAME", "BASH_SOURCE"}) && (!isFirst || inTrap_));
    facts_.trapsMayReadArguments |= inTrap_ && readsArguments(name);
    facts_.showsVariables |= isOneOf(parameter.spelling, {"@a", "@A"});
    if (!parameter.path.steps.empty() && !hasHole(name)) facts_.arrays.add(name);
    if (parameter.op == Parameter::Operator::Assign)
      noteWrite(parameter.prefix == Parameter::Prefix::None ? name : "", nullptr);
    for (const Step& step : parameter.path.steps) visitFormula(step.key);
    if (parameter.op != Parameter::Operator::Substring)
      return Walker::visitWord(parameter.operand), visitSecond(parameter);
    visitFormula(parameter.operand);
    if (parameter.second != nullptr) visitFormula(*parameter.second);
  }

  void visitSecond(const Parameter& parameter) {
    if (parameter.second != nullptr) visitWord(*parameter.second);
  }

  // Arithmetic assigns only integers, so all that matters is which names it has.
  void visitFormula(const Word& word) override {
    const std::string text = textOf(lettersOf(word), expansionMark);
    for (std::size_t at = 0; at < text.size(); ++at) {
      const std::size_t begin = at;
      while (at < text.size() && isNameCharacter(text[at])) ++at;
      const std::string_view name = std::string_view(text).substr(begin, at - begin);
      if (!isName(name)) continue;
      noteSpecial(name);
      calculated_.emplace(name);
      facts_.tracesCalls |= isOneOf(name, {"BASH_LINENO", "FUNCNAME"});
      if (at < text.size() && text[at] == '[') facts_.arrays.add(name);
      const std::size_t next = std::min(text.find_first_not_of(" \t", at), text.size());
      if (text.substr(next, 1) == "=" && text.substr(next, 2) != "==") facts_.assigned.add(name);
    }
    visitWord(word);
  }

  void visitTest(const Test& test) override {
    if (!isOneOf(test.op, {"-eq", "-ne", "-lt", "-le", "-gt", "-ge"})) return Walker::visitTest(test);
    for (const Word& word : test.words) visitFormula(word);
  }

  void visitFor(For& loop) override {
    const bool counts =
        loop.hasWords && !loop.isSelect && std::ranges::all_of(loop.words, [&](const Word& word) {
          const std::optional<NumberedWords> numbered = numberedWords(word);
          return isSmallInteger(bareText(word)) ||
                 (numbered && numbered->prefix.empty() && numbered->suffix.empty() && numbered->numbers.width == 0);
        });
    counts ? facts_.assigned.add(loop.name.text) : noteWrite(loop.name.text, nullptr);
    reassigned_.emplace(loop.name.text);
    calculated_.emplace(loop.name.text);
    if (loop.isSelect) noteWrite("REPLY", nullptr);
    for (const Word& word : loop.words) noteWords(word);
    Walker::visitFor(loop);
  }

  void visitLiteral(const Literal& literal) override {
    for (const Entry& entry : literal.entries) noteWords(entry.value);
    Walker::visitLiteral(literal);
  }

  void visitFunction(const Function& function) override {
    facts_.functions[std::string(function.name.text)].definitions.push_back(&function);
    NameSet outer = std::exchange(ownLocals_, {});
    ++functionDepth_;
    Walker::visitFunction(function);
    --functionDepth_;
    ownLocals_ = std::move(outer);
  }

  void visitSubstitution(const Substitution& substitution) override {
    ++subshellDepth_;
    Walker::visitSubstitution(substitution);
    --subshellDepth_;
  }

  void visitCommand(const Command& command) override {
    for (const Redirection& redirection : command.redirections) {
      const Redirecting how =
          redirectingOf(program_.sources.map.text({redirection.range.begin, redirection.target.range.begin}));
      if (how.descriptor.starts_with('{')) noteWrite(how.descriptor.substr(1, how.descriptor.size() - 2), nullptr);
      noteDescriptor(how.descriptor);
      if (how.op.ends_with('&'))
        noteDescriptor(bareText(redirection.target).substr(0, bareText(redirection.target).find('-')));
    }
    Walker::visitCommand(command);
  }

  void noteDescriptor(std::string_view text) {
    if (text.size() <= maxDescriptorDigits && isSmallInteger(text))
      facts_.descriptors.insert(std::stoi(std::string(text)));
  }

  // Any of them may become the name of a command.
  void noteWords(const Word& word) {
    const std::string text = textAround(word.parts, " ");
    const std::string first = text.substr(0, text.find(' '));
    if (isBuiltinName(first) || first == "ERR") facts_.words.insert(first);
    if (first.starts_with("BASH_REMATCH")) noteSpecial("BASH_REMATCH");
  }

  void visitSimple(Simple& simple) override {
    const std::string_view name = simple.name;
    facts_.commands.emplace(name);
    computesCommands_ |= isComputed(simple);
    inReadPrefix_ = name == "read";
    for (const Assignment& assignment : simple.assignments) visitAssignment(assignment);
    inReadPrefix_ = false;
    for (const Word& word : simple.words) name == "let" ? visitFormula(word) : visitWord(word);
    for (const Word& word : simple.operands()) noteWords(word);
    if (declares(name)) visitDeclaration(simple);
    if (name == "unset") visitUnset(simple);
    if (name == "set" || name == "shopt") visitOptions(simple);
    visitWriter(simple);
    visitCode(simple);
    facts_.tracesCalls |= name == "caller";
    facts_.tracksJobs |= name == "jobs" || (name == "wait" && flagsOf(arena_, simple.operands()).has("fnp"));
    facts_.waitsForOne |= name == "wait" && !simple.operands().empty();
    facts_.setsErrexitInside |=
        name == "set" && functionDepth_ + subshellDepth_ > 0 && flagsOf(arena_, simple.operands()).has("eo");
    facts_.waitsForAll |= name == "wait" && simple.operands().empty();
    facts_.showsFunctions |= name == "type" && flagsOf(arena_, simple.operands()).hasOnly("a");
  }

  void visitWriter(const Simple& simple) {
    const std::span<Word> operands = simple.operands();
    if (simple.name == "read") {
      const Flags flags = flagsOf(arena_, operands, "adinNptu");
      for (const Word& word : flags.operands) noteTarget(word, false);
      if (const Word* array = flags.valueOf('a')) noteTarget(*array, true);
      noteWrite("REPLY", nullptr);
    } else if (simple.name == "mapfile" || simple.name == "readarray") {
      const Flags flags = flagsOf(arena_, operands, "CcdnOsu");
      if (!flags.operands.empty()) noteTarget(flags.operands.back(), true);
      noteWrite("MAPFILE", nullptr);
    } else if (simple.name == "printf" || simple.name == "wait") {
      const Flags flags = flagsOf(arena_, operands, "pv");
      if (const Word* target = flags.valueOf(simple.name == "wait" ? 'p' : 'v')) noteTarget(*target, false);
      // A list may bring its own -v.
      if (simple.name == "printf" && !operands.empty() && givesList(operands[0].parts)) noteWrite("", nullptr);
    } else if (simple.name == "getopts" && operands.size() > 1) {
      noteTarget(operands[1], false);
      noteWrite("OPTARG", nullptr);
      facts_.assigned.add("OPTIND");
    }
  }

  void visitCode(const Simple& simple) {
    const auto string = program_.strings.find(&simple);
    const auto sourcing = program_.sourcings.find(&simple);
    const bool outer = std::exchange(inTrap_, inTrap_ || simple.name == "trap");
    if (string != program_.strings.end()) visitList(string->second.script.body);
    inTrap_ = outer;
    const bool isKnown = string != program_.strings.end() && string->second.holes.empty();
    facts_.sourcesUnseenFiles |= sourcing != program_.sourcings.end() && !sourcing->second.isProved;
    facts_.runsUnseenCode |= facts_.sourcesUnseenFiles || (!codeWords(simple).empty() && !isKnown);
    if (simple.name != "trap") return;
    facts_.trapsMayReadArguments |= !codeWords(simple).empty() && !isKnown;
    trapsComputedSignal_ |= simple.operands().size() > 1 && !constantOf(simple.operands().back());
    for (const Word& word : simple.operands())
      facts_.trapsErrors |= isOneOf(constantOf(word).value_or(""), {"ERR", "err", "SIGERR"});
  }

  void visitDeclaration(const Simple& simple) {
    Flags flags = flagsOf(arena_, simple.operands());
    if (flags.has("fF")) {
      facts_.exportsFunctions |= simple.name == "export" || flags.has("x");
      facts_.showsFunctions |= flags.has("f");
      return;
    }
    const bool isLocal = functionDepth_ > 0 && !isOneOf(simple.name, {"export", "readonly"});
    // With nothing but a computed word, it may be asked to print.
    facts_.showsVariables |= flags.has("p") || std::ranges::none_of(flags.operands, givesSomeField);
    if (simple.name == "readonly") flags.on += 'r';
    if (simple.name == "export") std::erase(flags.on, 'n');
    const bool mayHaveMore = !flags.areKnown && flags.operands.size() > 1 &&
                             !isOneOf(simple.name, {"export", "readonly"}) && !isSingle(flags.operands[0]);
    if (mayHaveMore) flags.on += "aAir";
    for (const Word& word : flags.operands) {
      if (bareText(word) == "-") continue;
      if (flags.has("p") && declaredBy(arena_, word).literal() == nullptr) continue;
      for (const Word& each : declaredBy(arena_, word).isPlain ? std::vector{word} : expandBraces(arena_, word))
        noteDeclared(declaredBy(arena_, each), flags, isLocal);
    }
  }

  void noteDeclared(const Declared& declared, const Flags& flags, bool isLocal) {
    const std::string& name = declared.name;
    const bool isArray = flags.has("aA") || declared.literal() != nullptr || declared.isElement;
    if (declared.literal() != nullptr) {
      noteLiteral(name, *declared.literal(), declared.appends);
    } else if (declared.mayAssign) {
      noteWrite(name, declared.value && !isArray && !declared.appends ? &*declared.value : nullptr);
    }
    if (isArray) facts_.arrays.add(name);
    if (isArray) facts_.indexed.insert(name);
    if (flags.has("A")) facts_.hashes.add(name);
    if (flags.has("n")) facts_.references.add(name);
    if (flags.has("lu") || (flags.has("r") && isArray && reassigned_.contains(name))) facts_.traited.add(name);
    if (flags.has("i") && (isArray || name.empty())) facts_.traited.add(name);
    if (flags.has("i") && !isArray && !name.empty()) numeric_.insert(name);
    if (flags.has("r") && !name.empty()) facts_.readOnly.insert(name);
    if (flags.has("r") && !name.empty() && !isArray && !isLocal) frozen_.insert(name);
    if (!isLocal) return;
    // What the runtime declares, or has to find past a local, must be in its frames.
    if (!declared.isPlain || !flags.hasOnly("aAir")) facts_.unsetFromAfar.add(name);
    if (flags.has("g")) return;
    facts_.locals.add(name);
    ownLocals_.insert(name);
    if (!declared.value) facts_.emptied.add(name);
  }

  void visitUnset(const Simple& simple) {
    const Flags flags = flagsOf(arena_, simple.operands());
    for (const Word& word : flags.has("f") ? std::span<Word>() : flags.operands) {
      const Declared declared = declaredBy(arena_, word);
      facts_.emptied.add(declared.name);
      facts_.changesIfs |= declared.name == "IFS";
      if (functionDepth_ > 0 && !declared.isElement && !ownLocals_.contains(declared.name))
        facts_.unsetFromAfar.add(declared.name);
    }
  }

  void visitOptions(const Simple& simple) {
    constexpr auto letters =
        std::to_array<std::pair<char, const char*>>({{'e', "errexit"}, {'u', "nounset"}, {'E', "errtrace"}});
    bool isName = simple.name == "shopt";
    for (const Word& word : simple.operands()) {
      const std::optional<std::string> text = constantOf(word);
      if (text == "--" || (!isName && !knownStart(word).starts_with('-') && !knownStart(word).starts_with('+') && text))
        return;
      if (!text && (isName || knownStart(word).starts_with('-'))) facts_.options.insert("*");
      if (!text) return facts_.options.insert({"errexit", "nounset"});
      for (const auto& [letter, option] : letters) {
        if (simple.name == "set" && text->starts_with('-') && text->find(letter) != std::string::npos)
          facts_.options.insert(option);
      }
      facts_.options.insert(*text);
      isName = simple.name == "shopt" || text->find_first_of("-+") == 0;
      isName &= simple.name == "shopt" || text->find('o') != std::string::npos;
    }
  }

  const Program& program_;
  Arena& arena_;
  Facts facts_;
  std::vector<std::pair<std::string, Word>> values_;
  IntegerArrayFinder cells_;
  NameSet textual_;     // it gets some value that is not known
  NameSet reassigned_;  // other than by its declaration
  NameSet calculated_;  // it stands in arithmetic
  NameSet numeric_;
  NameSet frozen_;  // made read-only by a command that does not show it to be an array
  NameSet ownLocals_;
  int functionDepth_ = 0;
  int subshellDepth_ = 0;
  bool computesCommands_ = false;
  bool inTrap_ = false;
  bool trapsComputedSignal_ = false;
  bool inReadPrefix_ = false;
};

}  // namespace

bool Facts::globsOddly() const {
  return std::ranges::any_of(std::array{"nullglob", "dotglob", "failglob", "globstar", "nocaseglob", "extglob"},
                             [&](const char* option) { return mayTurnOn(option); });
}

bool Facts::needsFrame(std::string_view name) const {
  // The shell acts on these, and its own `local` brings that back too.
  if (isOneOf(name, {"IFS", "OPTIND", "PATH", "LANG"}) || name.starts_with("LC_")) return false;
  return hasHole(name) || locals.hasAll || showsVariables || arrays.has(name) || isGuarded(name) ||
         unsetFromAfar.has(name);
}

bool Facts::isSurelyIndexed(std::string_view name) const {
  return !hashes.has(name) && !references.has(name) && !hasHole(name) &&
         (findSpecial(name) != nullptr || (!runsUnseenCode && (indexed.contains(name) || locals.names.contains(name))));
}

bool Facts::isInteger(const Part& part) const {
  if (as<Arithmetic>(part) != nullptr) return true;
  if (as<Parameter>(part) != nullptr && as<Parameter>(part)->prefix == Parameter::Prefix::Length) return true;
  const Parameter* parameter = plainVariable(part);
  if (parameter == nullptr) return false;
  const std::string_view name = parameter->path.name.text;
  return isOneOf(name, {"?", "#", "$", "RANDOM", "SRANDOM", "SECONDS", "EPOCHSECONDS", "LINENO", "BASHPID"}) ||
         integers.contains(name);
}

bool Facts::isInteger(const Word& word) const {
  const Part* part = loneExpansion(word);
  return part != nullptr ? isInteger(*part) : isSmallInteger(constantOf(word).value_or(""));
}

bool Facts::isAlwaysInteger(const Word& word) const {
  const Part* part = loneExpansion(word);
  const Parameter* copied = part != nullptr ? plainVariable(*part) : nullptr;
  return isInteger(word) && (copied == nullptr || !isName(copied->path.name.text));
}

Facts survey(const Program& program) { return Surveyor(program).finish(); }

}  // namespace esh::bash
