#include "facts/options.hpp"

#include "names/code_strings.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// A word of `set -eu`, of `set -o nounset` or of a shebang.
void noteWord(ShellOptions& options, std::string_view word) {
  const bool letters = word.starts_with('-') && !word.starts_with("--");
  options.mayExportAll |= word == "allexport" || (letters && word.find('a') != std::string_view::npos);
  options.mayRefuseUnset |= word == "nounset" || (letters && word.find('u') != std::string_view::npos);
}

void noteSet(ShellOptions& options, std::span<const Word> words) {
  for (const Word& word : words) {
    const std::string text = textAround(word.parts, "au");
    if (text == "--") return;
    noteWord(options, text);
    // set "$options", set -o "$name"
    const bool mayBeOption = &word == words.data() || bareText(*(&word - 1)) == "-o";
    if (mayBeOption && !constantText(word) && textAround(word.parts, "").empty()) noteWord(options, "-au");
  }
}

void noteShebang(ShellOptions& options, std::string_view code) {
  std::string_view line = code.starts_with("#!") ? code.substr(0, code.find('\n')) : "";
  for (auto at = line.find(" -"); at != std::string_view::npos; at = line.find(" -")) {
    line.remove_prefix(at + 1);
    noteWord(options, line.substr(0, line.find(' ')));
  }
}

bool setsIfs(const Use& use) {
  return use.variable->name == "IFS" && (use.role == Use::Role::Assign || use.role == Use::Role::Expose);
}

bool maySplitNumbers(const Use& use) {
  if (!setsIfs(use)) return false;
  return use.value == nullptr ||
         constantText(*use.value).value_or("-").find_first_of("-0123456789") != std::string::npos;
}

// The variable that the use assigns as it is.
const Variable* copiedBy(const Use& use) {
  const Path* path = use.value != nullptr ? lonePath(*use.value) : nullptr;
  return path != nullptr && !isExtension(*path) ? variableOf(path->name) : nullptr;
}

// As in `saved=$IFS; ...; IFS=$saved`.
bool restoresIfs(const Use& use) {
  const Variable* saved = copiedBy(use);
  return saved != nullptr && saved->has(Use::Role::Assign) && !saved->has(Use::Role::Expose) &&
         std::ranges::all_of(saved->uses, [&](const Use* other) {
           return other->role != Use::Role::Assign || copiedBy(*other) == use.variable;
         });
}

bool setsOddIfs(const Use& use) {
  if (!setsIfs(use) || restoresIfs(use)) return false;
  const std::string text = use.value == nullptr ? "" : constantText(*use.value).value_or("");
  return text.empty() || text.find_first_of("*?[]!") != std::string::npos;
}

// Counts the odd values that last only for a `read`.
class ReadPrefixCounter : public Walker {
 public:
  std::ptrdiff_t count = 0;

 private:
  void visitSimple(Simple& simple) override {
    for (const Assignment& prefix : simple.is(Builtin::Read) ? simple.assignments : std::span<Assignment>()) {
      if (prefix.target.name.use != nullptr && setsOddIfs(*prefix.target.name.use)) ++count;
    }
    Walker::visitSimple(simple);
  }
};

bool mayHaveOddIfs(const Program& program) {
  const std::ptrdiff_t all = std::ranges::count_if(program.symbols.uses, setsOddIfs);
  ReadPrefixCounter harmless;
  if (all > 0) harmless.visitList(program.script.body);
  return all > harmless.count;
}

}  // namespace

ShellOptions findShellOptions(const Program& program, const Sharing& sharing) {
  ShellOptions options;
  noteShebang(options, program.sources.text(program.script.code));
  for (const Simple* simple : program.symbols.settings) {
    if (simple->is(Builtin::Set)) noteSet(options, simple->operands());
    options.listsVariables |= simple->is(Builtin::Set) && simple->operands().empty();
    for (const std::string& word : readCodeString(*simple).options) noteWord(options, word);
  }
  options.keepsNumbersWhole = !sharing.exposesGlobals && std::ranges::none_of(program.symbols.uses, maySplitNumbers);
  options.mayHaveOddIfs = mayHaveOddIfs(program);
  return options;
}

}  // namespace esh
