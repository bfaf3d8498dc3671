#include "bash/warnings.hpp"

#include <fmt/format.h>

#include "bash/invocation.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh::bash {
namespace {

class Watcher : public Walker {
 public:
  Watcher(const Facts& facts, Arena& arena) : facts_(facts), arena_(arena) {}

  std::vector<Diagnostic> ifNamesAreComputed;
  std::vector<Diagnostic> always;
  bool readsByName = false;

 private:
  void note(const Word& word) {
    const std::string text = constantOf(word).value_or("");
    const std::size_t bracket = text.find("[$(");
    if (isOneOf(text, {"LINENO", "RANDOM", "SECONDS", "FUNCNAME", "PIPESTATUS", "BASH_SOURCE", "BASH_LINENO"}))
      ifNamesAreComputed.push_back({Severity::Warning, word.range,
                                    fmt::format("if ${{!name}} reads {} by this name, the script stops there", text),
                                    fmt::format("write ${} itself", text), Warning::ComputedName});
    if (bracket != std::string::npos && isName(text.substr(0, bracket)))
      ifNamesAreComputed.push_back({Severity::Warning, word.range,
                                    "if this text names an element, the script stops rather than run the command in it",
                                    "work the subscript out first", Warning::ComputedName});
  }

  void visitParameter(Parameter& parameter) override {
    readsByName |= parameter.prefix == Parameter::Prefix::Keys && !isSpread(parameter.path);
    Walker::visitParameter(parameter);
  }

  void visitAssignment(const Assignment& assignment) override {
    note(assignment.value);
    Walker::visitAssignment(assignment);
  }

  void visitSimple(Simple& simple) override {
    const bool isFunction = facts_.functions.contains(simple.name);
    for (const Word& word : isFunction ? simple.operands() : std::span<Word>()) note(word);
    for (const Word& word : declares(simple.name) ? simple.operands() : std::span<Word>())
      note(declaredBy(arena_, word).value.value_or(Word{}));
    for (const Assignment& prefix : isFunction ? simple.assignments : std::span<Assignment>()) {
      const std::string_view name = prefix.target.name.text;
      if (facts_.unsetFromAfar.names.contains(name))
        always.push_back(
            {Severity::Warning, prefix.range,
             fmt::format("if the function unsets {}, bash brings back its outer value, and other shells do not", name),
             "make it a local of the caller", Warning::UnsetPrefix});
    }
    Walker::visitSimple(simple);
  }

  const Facts& facts_;
  Arena& arena_;
};

}  // namespace

void warnAboutComputedNames(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  Watcher watcher(facts, program.sources.arena);
  for (const File& file : program.files) {
    if (file.isCertain) watcher.visitList(file.script.body);
  }
  for (Diagnostic& one : watcher.always) diagnostics.add(std::move(one));
  if (!watcher.readsByName && facts.references.empty()) return;
  for (Diagnostic& one : watcher.ifNamesAreComputed) diagnostics.add(std::move(one));
}

}  // namespace esh::bash
