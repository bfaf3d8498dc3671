// Who calls whom, and what follows: recursion, what traps can run, and the options that may be on.

#include <utility>

#include "analysis/allocation.hpp"
#include "analysis/code_strings.hpp"
#include "analysis/passes.hpp"
#include "analysis/values.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

struct Traits {
  bool usesCollections = false;
  bool splits = false;
  bool allocates = false;
  std::vector<const Routine*> awaited{};  // what it calls other than in `return "${f()}"`
};

struct Trap {
  const Simple* command;
  CodeString code;
  bool onlyOnExit;
};

class CallFinder : public Walker {
 public:
  explicit CallFinder(Program& program) : program_(program) {}

  std::unordered_map<const Routine*, Traits> traits;
  std::vector<Trap> traps;

  // For `set -eu`, `set -o errexit` and the options of a shebang.
  void noteOptions(std::string_view word) {
    const bool letters = word.starts_with('-') && !word.starts_with("--");
    program_.mayExportAll |= word == "allexport" || (letters && word.find('a') != std::string_view::npos);
    program_.mayRefuseUnset |= word == "nounset" || (letters && word.find('u') != std::string_view::npos);
    program_.mayExitOnError |= word == "errexit" || (letters && word.find('e') != std::string_view::npos);
  }

 private:
  Routine* mention(std::string_view name) {
    const auto found = program_.routines.find(name);
    if (found == program_.routines.end()) return nullptr;
    found->second.isMentioned |= &found->second != current_;
    return &found->second;
  }

  void call(std::string_view name, bool isLast = false) {
    Routine* callee = mention(name);
    if (callee != nullptr && loops_ > 0) callee->isHot = true;
    if (current_ == nullptr) return;
    if (callee != nullptr) current_->callees.push_back(callee);
    if (callee != nullptr && !isLast) here_->awaited.push_back(callee);
    current_->callsUnknown |= isOneOf(name, {"", "eval", ".", "source", "time"});
    current_->isLeaf &= callee == nullptr && isPlainBuiltin(name);
  }

  void noteSet(std::span<const Word> words) {
    for (const Word& word : words.subspan(1)) {
      const std::string text = textAround(word.parts, "aeu");
      if (text == "--") return;
      noteOptions(text);
      // set "$options", set -o "$name"
      if (!constantText(word) && (&word == &words[1] || bareText(*(&word - 1)) == "-o") &&
          textAround(word.parts, "").empty()) {
        noteOptions("-aeu");
      }
    }
  }

  void noteCode(const CodeString& code) {
    for (const Mention& mentioned : code.mentions) mention(mentioned.name);
    for (const std::string& options : code.options) noteOptions(options);
  }

  void visitSimple(Simple& simple) override {
    const std::span<const Word> words = effectiveWords(simple);
    const std::string name = commandName(words);
    if (!words.empty() && simple.library == nullptr) call(name);
    here_->usesCollections |= simple.library != nullptr;
    here_->allocates |= allocates(simple);
    here_->splits |= name == "read" || !std::ranges::all_of(words.subspan(name == "[" ? 1 : 0), isOneField);
    if (name == "return" && words.size() == 2) returned_ = lonePath(words[1]);
    if (name == "set") noteSet(words);
    if (name == "eval" || name == "alias") noteCode(readCodeString(words.subspan(1), name == "alias"));
    if (const Word* action = trapAction(words)) {
      traps.push_back({&simple, readCodeString({action, 1}), trapsNoSignal(words)});
      noteCode(traps.back().code);
    }
    for (const Assignment& assignment : simple.assignments) visitAssignment(assignment);
    commandName_ = words.empty() ? nullptr : words[0].parts.data();
    for (const Word& word : simple.words) visitWord(word);
  }

  void visitWhile(const While& loop) override {
    ++loops_;
    Walker::visitWhile(loop);
    --loops_;
  }

  void visitAssignment(const Assignment& assignment) override {
    here_->usesCollections |= assignment.append || !assignment.target.steps.empty();
    Walker::visitAssignment(assignment);
  }

  void visitPart(const Part& part) override {
    if (const auto* text = std::get_if<Text>(&part.node); text != nullptr && &part != commandName_) {
      // Named anywhere else, a function is a callback.
      if (Routine* routine = mention(text->source)) routine->isHot = true;
    }
    if (const auto* parameter = as<Parameter>(part)) here_->splits |= parameter->path.name.text == "*";
    here_->allocates |= allocates(part);
    here_->usesCollections |= as<Literal>(part) != nullptr || as<Subject>(part) != nullptr;
    Walker::visitPart(part);
  }

  void visitFor(For& loop) override {
    counted_ = countedRange(program_, loop);
    here_->splits |= !std::ranges::all_of(loop.words, isOneField);
    ++loops_;
    Walker::visitFor(loop);
    --loops_;
  }

  void visitPath(Path& path) override {
    here_->usesCollections |= isExtension(path);
    here_->allocates |= allocates(program_, path);
    if (program_.isUserCall(path)) call(path.name.text, &path == returned_ && path.steps.empty());
    if (const LibraryFunction* library = program_.libraryCall(path)) {
      program_.usesJson |= library->name.ends_with("_json");
      program_.keepsRanges |= library->returns == RangeKind && &path != counted_;
    }
    Walker::visitPath(path);
  }

  void visitFunction(const Function& function) override {
    Routine* outer = std::exchange(current_, &program_.routines[function.name.text]);
    here_ = &traits[current_];
    Walker::visitFunction(function);
    current_ = outer;
    here_ = &traits[current_];
  }

  Program& program_;
  Routine* current_ = nullptr;
  Traits* here_ = &traits[nullptr];
  const Path* counted_ = nullptr;
  const Path* returned_ = nullptr;
  const Part* commandName_ = nullptr;
  int loops_ = 0;
};

// Peels off the functions that call nothing left, and those that nothing left calls. What remains is on a
// cycle or between two, which is close enough and takes linear time.
void findRecursion(Program& program) {
  Routine anything;
  std::unordered_map<Routine*, std::vector<Routine*>> callers;
  for (auto& [name, routine] : program.routines) {
    anything.callees.push_back(&routine);
    if (routine.callsUnknown) routine.callees.push_back(&anything);
  }
  std::vector<Routine*> all = anything.callees;
  all.push_back(&anything);
  for (Routine* routine : all) {
    routine->isReentrant = true;
    for (Routine* callee : routine->callees) callers[callee].push_back(routine);
  }

  const auto peel = [&](const auto& before, const auto& after) {
    std::unordered_map<Routine*, std::size_t> waiting;
    std::vector<Routine*> ready;
    for (Routine* routine : all) {
      if ((waiting[routine] = before(routine).size()) == 0) ready.push_back(routine);
    }
    while (!ready.empty()) {
      Routine* routine = ready.back();
      ready.pop_back();
      routine->isReentrant = false;
      for (Routine* next : after(routine)) {
        if (--waiting[next] == 0) ready.push_back(next);
      }
    }
  };
  const auto calleesOf = [](Routine* routine) -> const std::vector<Routine*>& { return routine->callees; };
  const auto callersOf = [&](Routine* routine) -> const std::vector<Routine*>& { return callers[routine]; };
  peel(calleesOf, callersOf);
  peel(callersOf, calleesOf);
  for (Routine* routine : all) std::erase(routine->callees, &anything);
}

void findHotFunctions(Program& program) {
  std::vector<Routine*> ready;
  for (auto& [name, routine] : program.routines) {
    routine.isHot |= routine.isReentrant || !routine.isMentioned;
    if (routine.isHot) ready.push_back(&routine);
  }
  while (!ready.empty()) {
    const Routine* caller = ready.back();
    ready.pop_back();
    for (Routine* callee : caller->callees) {
      if (!std::exchange(callee->isHot, true)) ready.push_back(callee);
    }
  }
}

// Adds to each function the traits of all that it may call.
void propagate(const Program& program, std::unordered_map<const Routine*, Traits>& traits, bool Traits::*trait) {
  std::unordered_map<const Routine*, std::vector<const Routine*>> callers;
  std::vector<const Routine*> ready;
  for (const auto& [name, routine] : program.routines) {
    for (const Routine* callee : routine.callees) callers[callee].push_back(&routine);
    traits[&routine].*trait |= routine.callsUnknown;
    if (traits[&routine].*trait) ready.push_back(&routine);
  }
  while (!ready.empty()) {
    const Routine* callee = ready.back();
    ready.pop_back();
    for (const Routine* caller : callers[callee]) {
      if (!std::exchange(traits[caller].*trait, true)) ready.push_back(caller);
    }
  }
}

void shieldTraps(Program& program, CallFinder& finder) {
  propagate(program, finder.traits, &Traits::usesCollections);
  propagate(program, finder.traits, &Traits::splits);
  for (const Trap& trap : finder.traps) {
    Traits reached{trap.code.commandIsComputed || trap.code.isComputed, trap.code.splits};
    // Any command but a plain builtin may be a function, if only of another script.
    bool runsFunction = !std::ranges::all_of(trap.code.commands, isPlainBuiltin);
    reached.usesCollections |= runsFunction && program.isShared();
    for (const Mention& mention : trap.code.mentions) {
      reached.usesCollections |= isRuntimeApi(mention.name);
      const Routine* routine = program.findRoutine(mention.name);
      if (routine == nullptr) continue;
      runsFunction = true;
      reached.usesCollections |= finder.traits[routine].usesCollections;
      reached.splits |= finder.traits[routine].splits;
    }
    // Nothing runs after an EXIT trap, so all that it needs is the script's own IFS.
    const bool interrupts = !trap.onlyOnExit && (runsFunction || reached.usesCollections);
    if (interrupts || reached.splits) program.shieldedTraps.insert(trap.command);
    program.handlersUseCollections |= !trap.onlyOnExit && reached.usesCollections;
  }
}

}  // namespace

void buildCallGraph(Program& program) {
  CallFinder finder(program);
  finder.visitList(program.script.body);

  const std::string_view code = program.sources.text(program.script.code);
  std::string_view shebang = code.starts_with("#!") ? code.substr(0, code.find('\n')) : "";
  for (auto at = shebang.find(" -"); at != std::string_view::npos; at = shebang.find(" -")) {
    shebang.remove_prefix(at + 1);
    finder.noteOptions(shebang.substr(0, shebang.find(' ')));
  }

  // Where the shell is shared, any command may lead back to any function. Elsewhere the runtime sees to that.
  if (program.isShared() || program.hasAliases) {
    for (auto& [name, routine] : program.routines) routine.callsUnknown |= !routine.isLeaf;
  }
  findRecursion(program);
  for (auto& [name, routine] : program.routines) {
    routine.resumes =
        routine.isReentrant &&
        (routine.callsUnknown || std::ranges::any_of(finder.traits[&routine].awaited, &Routine::isReentrant));
  }
  findHotFunctions(program);
  shieldTraps(program, finder);
  propagate(program, finder.traits, &Traits::allocates);
  for (auto& [name, routine] : program.routines) routine.allocates = finder.traits[&routine].allocates;
}

}  // namespace esh
