#include "names/survey.hpp"

#include "names/bindings.hpp"
#include "names/code_strings.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// Scripts that adapt to their shell read these behind a test such as [ -n "$BASH_VERSION" ].
bool isShellsOwnArray(std::string_view name) {
  const bool bash = name.starts_with("BASH_") || isOneOf(name, {"COMPREPLY", "COMP_WORDS", "COPROC", "DIRSTACK",
                                                                "FUNCNAME", "GROUPS", "MAPFILE", "PIPESTATUS"});
  return bash || isOneOf(name, {"aliases",   "argv",       "builtins",    "cdpath",          "commands",
                                "dirstack",  "fignore",    "fpath",       "funcfiletrace",   "funcsourcetrace",
                                "funcstack", "functions",  "functrace",   "galiases",        "history",
                                "jobstates", "jobtexts",   "mailpath",    "manpath",         "match",
                                "mbegin",    "mend",       "module_path", "modules",         "nameddirs",
                                "options",   "parameters", "path",        "pipestatus",      "psvar",
                                "reply",     "reswords",   "saliases",    "signals",         "termcap",
                                "terminfo",  "userdirs",   "widgets",     "zsh_eval_context"});
}

class Surveyor : public Walker {
 public:
  Survey finish() {
    for (Path* path : ownArrays_) {
      path->foreign = !assigned_.contains(path->name.text);
      found_.usesExtension |= !path->foreign;
    }
    const auto sources = [](const Simple* command) { return readCodeString(*command).sources; };
    found_.sourcesFiles |= found_.hasCalls && std::ranges::any_of(runningCode_, sources);
    return std::move(found_);
  }

 private:
  void noteAssigned(std::string_view name) {
    if (isShellsOwnArray(name)) assigned_.insert(name);
  }

  void noteCall(bool found) {
    found_.usesExtension |= found;
    found_.hasCalls |= found;
  }

  void visitCommand(const Command& command) override {
    found_.usesExtension |= as<Include>(command) != nullptr;
    Walker::visitCommand(command);
  }

  void visitSimple(Simple& simple) override {
    const std::span<const Word> words = simple.fromName();
    for (const Binding& binding : bindingsOf(simple)) {
      if (binding.action == Binding::Action::Unset) {
        noteCall(looksLikeElement(*binding.word));
      } else if (const std::optional<Name> name = declaredName(*binding.word)) {
        noteAssigned(name->text);
      }
    }
    if (!words.empty() && isOneOf(bareText(words[0]), {"push", "unshift", "each"})) {
      for (const Word& word : words.subspan(1))
        noteAssigned(bareText(word).substr(0, bareText(word).find_first_of(".[{")));
    }
    found_.sourcesFiles |= simple.is(Builtin::Dot);
    if (!codeWords(simple).empty()) runningCode_.push_back(&simple);
    if (!words.empty()) {
      const std::string_view name = bareText(words[0]);
      const bool shiftsArguments = simple.is(Builtin::Shift) &&
                                   (words.size() < 2 || !(isName(bareText(words[1])) || looksLikeElement(words[1])));
      const bool returnsMore = simple.is(Builtin::Return) && words.size() > 1 &&
                               (bareText(words[1]) == "--status" || lone<Literal>(words[1]) != nullptr);
      found_.hasCalls |= returnsMore || (findLibraryCommand(name) != nullptr && !shiftsArguments);
    }
    Walker::visitSimple(simple);
  }

  void visitAssignment(const Assignment& assignment) override {
    found_.usesExtension |= assignment.append || !assignment.target.steps.empty();
    noteAssigned(assignment.target.name.text);
    Walker::visitAssignment(assignment);
  }

  void visitFor(For& loop) override {
    noteCall(!loop.valueName.text.empty());
    noteAssigned(loop.name.text);
    noteAssigned(loop.valueName.text);
    Walker::visitFor(loop);
  }

  void visitFunction(const Function& function) override {
    noteCall(function.isLexical());
    found_.routines.try_emplace(function.name.text, Routine{found_.routines.size(), {}})
        .first->second.definitions.push_back(&function);
    for (const FormalParameter& parameter : function.parameters) noteAssigned(parameter.name.text);
    Walker::visitFunction(function);
  }

  void visitPart(const Part& part) override {
    if (const auto* text = std::get_if<Text>(&part.node)) {
      found_.usesExtension |= text->kind == Text::Kind::Bracketed;
      return;
    }
    found_.usesExtension |= as<Literal>(part) != nullptr;
    Walker::visitPart(part);
  }

  void visitParameter(Parameter& parameter) override {
    found_.usesExtension |= parameter.prefix == Parameter::Prefix::Address;
    if (parameter.op == Parameter::Operator::Assign) noteAssigned(parameter.path.name.text);
    Walker::visitParameter(parameter);
  }

  void visitPath(Path& path) override {
    if (!isExtension(path)) return;
    noteCall(path.root == Path::Root::Call);
    found_.hasSelfReferences |= path.root == Path::Root::Innermost || path.root == Path::Root::Outermost;
    if (path.root == Path::Root::Variable && path.steps[0].kind != Step::Kind::Key &&
        isShellsOwnArray(path.name.text)) {
      ownArrays_.push_back(&path);
    } else {
      found_.usesExtension = true;
    }
    Walker::visitPath(path);
  }

  Survey found_;
  std::vector<Path*> ownArrays_;
  std::vector<const Simple*> runningCode_;
  std::unordered_set<std::string_view> assigned_;
};

}  // namespace

Survey survey(const Script& script) {
  Surveyor surveyor;
  surveyor.visitList(script.body);
  return surveyor.finish();
}

}  // namespace esh
