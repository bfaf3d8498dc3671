#include "lint/bare_names.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "names/variable_table.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

using Role = LibraryFunction::Role;

// The words that the script uses as text elsewhere, and so may well mean as text.
class Vocabulary : public Walker {
 public:
  std::set<std::string, std::less<>> keys;
  std::set<std::pair<const Variable*, std::string>> ownKeys;
  std::set<std::string, std::less<>> patterns;
  std::set<std::string, std::less<>> writtenKeys;

 private:
  void noteKeys(const Path& path) {
    for (const Step& step : path.steps) {
      const std::string key = constantKey(step).value_or("");
      keys.insert(key);
      if (&step == path.steps.data()) ownKeys.emplace(variableOf(path.name), key);
    }
  }

  void visitPath(Path& path) override {
    noteKeys(path);
    Walker::visitPath(path);
  }

  void visitAssignment(const Assignment& assignment) override {
    noteKeys(assignment.target);
    for (const Step& step : assignment.target.steps) writtenKeys.insert(constantKey(step).value_or(""));
    Walker::visitAssignment(assignment);
  }

  void visitLiteral(const Literal& literal) override {
    for (const Entry& entry : literal.entries) {
      keys.emplace(bareText(entry.key));
      writtenKeys.insert(constantText(entry.key).value_or(""));
    }
    Walker::visitLiteral(literal);
  }

  void visitCommand(const Command& command) override {
    for (const CaseArm& arm : as<Case>(command) != nullptr ? as<Case>(command)->arms : std::span<CaseArm>()) {
      for (const Word& pattern : arm.patterns) patterns.emplace(bareText(pattern));
    }
    Walker::visitCommand(command);
  }

  void visitSimple(Simple& simple) override {
    for (const Word& word : simple.is(Builtin::Test) ? simple.operands() : std::span<Word>())
      patterns.insert(constantText(word).value_or(""));
    Walker::visitSimple(simple);
  }
};

// As in `[ "$verbose" = true ] && push options verbose`.
bool isFlag(const Variable& variable) {
  return std::ranges::all_of(variable.uses, [](const Use* use) {
    return use->role != Use::Role::Assign ||
           (use->value != nullptr &&
            isOneOf(constantText(*use->value).value_or("?"), {"", "0", "1", "true", "false", "yes", "no"}));
  });
}

bool looksLikeFile(std::string_view text) {
  return isOneOf(text.substr(text.rfind('.') + 1),
                 {"bak",  "bin", "cfg",  "com",  "conf", "csv", "d",   "dat", "db",   "env", "gz",
                  "html", "ini", "json", "list", "lock", "log", "md",  "org", "out",  "pem", "pid",
                  "sh",   "sql", "tar",  "tmp",  "toml", "tsv", "txt", "xml", "yaml", "yml", "zip"});
}

class BareNameFinder : public Walker {
 public:
  BareNameFinder(const Program& program, const Facts& facts, Diagnostics& diagnostics)
      : program_(program), facts_(facts), diagnostics_(diagnostics) {
    vocabulary_.visitList(program.script.body);
    for (const Variable& variable : program.symbols.variables) variables_[{variable.scope, variable.name}] = &variable;
  }

 private:
  // The variable of that name, if it can have a value by the time of the word.
  [[nodiscard]] const Variable* find(std::string_view name, const Word& word) const {
    auto found = variables_.find({enclosingScope(), name});
    if (found == variables_.end()) found = variables_.find({nullptr, name});
    if (found == variables_.end() || found->second == assigned_ || isRealLocalName(name)) return nullptr;
    const bool isSet = std::ranges::any_of(found->second->uses, [&](const Use* use) {
      const bool isEarlier = program_.sources.inFile(use->range.begin) < program_.sources.inFile(word.range.begin);
      return (use->role == Use::Role::Assign || use->role == Use::Role::Mutate) &&
             (isEarlier || (enclosingScope() != nullptr && use->scope != enclosingScope()));
    });
    return isSet ? found->second : nullptr;
  }

  // Where all its keys are in sight, those of other hashes say nothing.
  [[nodiscard]] bool mayBeKeyOf(const Word& subject, std::string_view key) const {
    const Path* path = lonePath(subject);
    const Variable* hash = path != nullptr && path->steps.empty() ? variableOf(path->name) : nullptr;
    const auto isEmptyLiteral = [](const Use* use) {
      const Literal* literal = use->value != nullptr ? lone<Literal>(*use->value) : nullptr;
      return use->role != Use::Role::Assign || (literal != nullptr && literal->isHash && literal->entries.empty());
    };
    const bool isInSight =
        hash != nullptr && facts_.kinds[*hash].hint == Hash && std::ranges::all_of(hash->uses, isEmptyLiteral);
    return isInSight ? vocabulary_.ownKeys.contains({hash, std::string(key)}) : vocabulary_.keys.contains(key);
  }

  void checkPath(const Word& word) {
    const std::string_view text = bareText(word);
    const std::size_t step = text.find_first_of(".[{");
    const bool endsInKey =
        step != std::string_view::npos && vocabulary_.keys.contains(text.substr(text.rfind('.') + 1));
    if (step == std::string_view::npos || text.find_first_of("/*?-=") != std::string_view::npos ||
        (looksLikeFile(text) && !endsInKey))
      return;
    const Variable* root = find(text.substr(0, step), word);
    if (root != nullptr && (overlaps(facts_.kinds[*root].hint, Array | Hash) || endsInKey ||
                            std::ranges::any_of(root->uses, &Use::hasSteps)))
      warn(word, fmt::format("\"${{{}}}\"", text));
  }

  void check(const Word& word, bool mayBeKey) {
    const std::string_view name = bareText(word);
    if (!isName(name)) return checkPath(word);
    const Variable* variable = find(name, word);
    if (variable == nullptr || mayBeKey || vocabulary_.patterns.contains(name)) return;
    if (isKnownCollection(facts_.kinds, *variable) || !isFlag(*variable)) warn(word, fmt::format("\"${}\"", name));
  }

  void warn(const Word& word, const std::string& value) {
    diagnostics_.warning(Warning::BareName, word.range,
                         fmt::format("this passes the text '{}', not its value", bareText(word)),
                         fmt::format("write {}; for the text, put it in quotes", value));
  }

  void checkLibrary(const LibraryFunction& function, std::span<const Word> arguments) {
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      const Role role = function.role(at);
      const bool isSetting = function.name == "sort_by" && at == 2;
      if (function.isSubject(at) || role == Role::Variable || isSetting) continue;
      check(arguments[at], role == Role::Key && mayBeKeyOf(arguments[0], bareText(arguments[at])));
    }
  }

  // As in ${h{k}}, where the script's own literals and assignments never give a hash the key `k`.
  void checkKey(const Path& path) {
    const Variable* hash = path.steps.empty() ? nullptr : variableOf(path.name);
    if (hash == nullptr || !program_.sources.text(path.steps[0].range).starts_with('{')) return;
    const Word& key = path.steps[0].key;
    const auto isLiteral = [](const Use* use) {
      return use->role != Use::Role::Assign || (use->value != nullptr && lone<Literal>(*use->value) != nullptr);
    };
    if (isName(bareText(key)) && std::ranges::all_of(hash->uses, isLiteral) && isKnownCollection(facts_.kinds, *hash))
      check(key, vocabulary_.writtenKeys.contains(bareText(key)));
  }

  void visitFor(For& loop) override {
    const bool takesOneWord = loop.valueName.text.empty() && loop.words.size() == 1;
    const Variable* variable = takesOneWord ? find(bareText(loop.words[0]), loop.words[0]) : nullptr;
    if (variable != nullptr && isKnownCollection(facts_.kinds, *variable))
      warn(loop.words[0], fmt::format("\"${{{}[@]}}\"", variable->name));
    Walker::visitFor(loop);
  }

  void visitPath(Path& path) override {
    checkKey(path);
    const Path& call = path.fallback != nullptr ? *path.fallback : path;
    if (call.library != nullptr) checkLibrary(*call.library, call.arguments);
    for (const Word& word :
         call.library == nullptr ? call.arguments.subspan(call.callsByName ? 1 : 0) : std::span<Word>())
      check(word, vocabulary_.keys.contains(bareText(word)));
    Walker::visitPath(path);
  }

  // To pass a name to a command is an old way of sh, so there only a path counts.
  void visitSimple(Simple& simple) override {
    if (simple.library != nullptr) checkLibrary(*simple.library, simple.operands());
    for (const Word& word : simple.routine != nullptr ? simple.operands() : std::span<Word>()) checkPath(word);
    for (const Assignment& assignment : simple.assignments) {
      assigned_ = assignment.target.steps.empty() ? variableOf(assignment.target.name) : nullptr;
      visitAssignment(assignment);
    }
    for (const Word& word : simple.words) {
      assigned_ = word.binds != nullptr ? word.binds->variable : nullptr;
      visitWord(word);
    }
    assigned_ = nullptr;
  }

  const Program& program_;
  const Facts& facts_;
  Diagnostics& diagnostics_;
  Vocabulary vocabulary_;
  std::map<std::pair<const Scope*, std::string_view>, const Variable*> variables_;
  const Variable* assigned_ = nullptr;  // as in port=${setting(port)}
};

}  // namespace

void warnAboutBareNames(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  BareNameFinder(program, facts, diagnostics).visitList(program.script.body);
}

}  // namespace esh
