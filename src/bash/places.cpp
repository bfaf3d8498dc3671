#include "bash/places.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <set>
#include <utility>

#include "bash/invocation.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh::bash {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t maxValues = 8;
constexpr std::size_t maxFiles = 200;
constexpr int maxSteps = 2000;  // of working out one word, and of looking through folders for it

class AssignmentFinder : public Walker {
 public:
  AssignmentFinder(Arena& arena, const fs::path& file, Places::Variables& variables)
      : arena_(arena), file_(file), variables_(variables) {}

 private:
  void add(std::string_view name, const Word& value, bool isCertain) {
    variables_[std::string(name)].push_back({value, file_, isCertain});
  }

  void visitAssignment(const Assignment& assignment) override {
    add(assignment.target.name.text, assignment.value, !assignment.append && assignment.target.steps.empty());
    Walker::visitAssignment(assignment);
  }

  void visitSimple(Simple& simple) override {
    for (const Word& word : declares(simple.name) || simple.name == "read" ? simple.operands() : std::span<Word>()) {
      const Declared declared = declaredBy(arena_, word);
      if (declared.value || simple.name == "read")
        add(declared.name, declared.value.value_or(Word{}), declared.value && !declared.appends);
    }
    Walker::visitSimple(simple);
  }

  void visitFor(For& loop) override {
    for (const Word& word : loop.words) add(loop.name.text, word, false);
    Walker::visitFor(loop);
  }

  void visitParameter(Parameter& parameter) override {
    if (parameter.op == Parameter::Operator::Assign) add(parameter.path.name.text, parameter.operand, false);
    Walker::visitParameter(parameter);
  }

  Arena& arena_;
  const fs::path& file_;
  Places::Variables& variables_;
};

// What a word may be, as patterns with * for what is not known.
struct Values {
  std::set<std::string> patterns{"*"};
  bool isExact = false;
  bool isRooted = false;  // it begins with the script's own folder
};

class Evaluator {
 public:
  Evaluator(const Places::Variables& variables, const fs::path& script) : variables_(variables), script_(script) {}

  Values of(const Word& word, const fs::path& file) {
    Values values{{""}, true};
    bool isFirst = true;
    for (const Letter& letter : lettersOf(word)) {
      const Values next = letter.expansion != nullptr
                              ? of(*letter.expansion, file)
                              : Values{{std::string(1, letter.character)}, !letter.isBare("*?[~")};
      std::set<std::string> joined;
      for (const std::string& start : values.patterns) {
        for (const std::string& end : next.patterns) {
          if (joined.size() < maxValues) joined.insert(start + end);
        }
      }
      values = {std::move(joined), values.isExact && next.isExact,
                std::exchange(isFirst, false) ? next.isRooted : values.isRooted};
    }
    return values;
  }

 private:
  static Values ownPath(const fs::path& file) {
    std::error_code error;
    return {{fs::absolute(file, error).lexically_normal().string()}, true, true};
  }

  static Values foldersOf(const Values& values) {
    Values folders{{}, values.isExact, values.isRooted};
    for (const std::string& path : values.patterns) {
      const std::string tidy = fs::path(path).lexically_normal().string();
      folders.patterns.insert(tidy.find('/') == std::string::npos ? "*"
                                                                  : tidy.substr(0, tidy.rfind('/', tidy.size() - 2)));
    }
    return folders;
  }

  static void unite(Values& values, const Values& more) {
    values.patterns.insert(more.patterns.begin(), more.patterns.end());
    values.isExact = false;
    values.isRooted |= more.isRooted;
  }

  Values of(const Part& part, const fs::path& file) {
    if (++steps_ > maxSteps) return {};
    if (const auto* substitution = as<Substitution>(part)) return printedBy(substitution->body, file);
    const auto* parameter = as<Parameter>(part);
    if (parameter == nullptr || parameter->prefix != Parameter::Prefix::None) return {};
    const std::string_view name = parameter->path.name.text;
    const bool isFirst = parameter->path.steps.empty() || bareText(parameter->path.steps[0].key) == "0";
    Values values = name == "0"                        ? ownPath(script_)
                    : name == "BASH_SOURCE" && isFirst ? ownPath(file)
                                                       : ofVariable(name);
    if (parameter->op == Parameter::Operator::None) return values;
    if (parameter->op == Parameter::Operator::Trim)
      return parameter->spelling == "%" && constantOf(parameter->operand) == "/*" ? foldersOf(values) : Values{};
    if (parameter->op != Parameter::Operator::Default && parameter->op != Parameter::Operator::Assign) return {};
    if (!values.isExact) unite(values, of(parameter->operand, file));
    return values;
  }

  Values ofVariable(std::string_view name) {
    const auto found = variables_.find(name);
    if (found == variables_.end() || open_.size() > maxValues || !open_.insert(name).second) return {};
    const Places::Assigned& first = found->second[0];
    Values values = of(first.value, first.file);
    values.isExact &= first.isCertain;
    for (const Places::Assigned& other : std::span(found->second).subspan(1)) {
      const Values more = of(other.value, other.file);
      if (!more.isExact || !other.isCertain || more.patterns != values.patterns) unite(values, more);
    }
    open_.erase(name);
    return values;
  }

  // dirname X, realpath X, and cd X followed by pwd.
  Values printedBy(List body, const fs::path& file) {
    Values folder;
    for (const Statement& statement : body) {
      for (const Pipeline& pipeline : statement.pipelines) {
        const auto* simple = pipeline.commands.size() == 1 ? as<Simple>(pipeline.commands[0]) : nullptr;
        if (simple == nullptr) return {};
        const std::string_view name = simple->name;
        if (name == "pwd") return folder;
        if (isOneOf(name, {"exit", "return", "unset", "true", ":"})) continue;
        if (simple->operands().empty()) return {};
        Values last = of(simple->operands().back(), file);
        if (name == "dirname") return foldersOf(last);
        if (isOneOf(name, {"readlink", "greadlink", "realpath", "echo"})) return last;
        if (name != "cd" && name != "pushd") return {};
        if (last.isRooted || !folder.isRooted) {
          folder = std::move(last);
        } else {
          folder = {{*folder.patterns.begin() + '/' + *last.patterns.begin()}, folder.isExact && last.isExact, true};
        }
      }
    }
    return {};
  }

  const Places::Variables& variables_;
  const fs::path& script_;
  std::set<std::string_view> open_;
  int steps_ = 0;
};

class Finder {
 public:
  std::set<fs::path> files;

  // `pattern` has a * for what is not known, within one name.
  void match(const fs::path& folder, const fs::path& pattern) {
    std::error_code error;
    if (pattern.empty()) {
      if (files.size() < maxFiles && fs::is_regular_file(folder, error)) files.insert(folder.lexically_normal());
      return;
    }
    const std::string first = pattern.begin()->string();
    fs::path rest;
    for (auto part = std::next(pattern.begin()); part != pattern.end(); ++part) rest /= *part;
    if (first.find_first_of("*?[") == std::string::npos) return match(folder / first, rest);
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error);
         entry != fs::directory_iterator() && ++steps_ < maxSteps; entry.increment(error)) {
      const fs::path name = entry->path().filename();
      if (::fnmatch(first.c_str(), name.c_str(), FNM_PERIOD) == 0) match(folder / name, rest);
    }
  }

 private:
  int steps_ = 0;
};

}  // namespace

void Places::learn(Arena& arena, List code, const fs::path& file) {
  AssignmentFinder(arena, file, variables_).visitList(code);
}

Found Places::find(const Word& word, const fs::path& file, const fs::path& script) const {
  if (script == "<stdin>" && searchPath_.empty()) return {};
  const Values values = Evaluator(variables_, script).of(word, file);
  std::error_code error;
  const fs::path home = script.parent_path();
  const fs::path root = fs::absolute(script, error).lexically_normal().parent_path();
  Finder finder;
  for (const std::string& pattern : values.patterns) {
    const bool isOpen = pattern.starts_with("*/");
    fs::path relative = isOpen ? pattern.substr(2) : pattern;
    if (relative.is_absolute()) relative = values.isRooted ? relative.lexically_normal().lexically_relative(root) : "";
    if (relative.empty() || (relative.filename() == "*" && !relative.has_parent_path())) continue;
    if (script != "<stdin>") finder.match(home, relative);
    if (values.isExact && values.isRooted && !finder.files.empty()) return {{*finder.files.begin()}, true};
    for (const fs::path& folder : searchPath_) {
      Finder included;
      included.match(folder, relative);
      if (values.isExact && !included.files.empty()) return {{*included.files.begin()}, true};
      finder.files.merge(included.files);
    }
    if (!isOpen || relative.filename().string().starts_with('*') || script == "<stdin>") continue;
    for (const char* nearby : {"..", "*", "../lib", "../libexec", "../share/*", "../lib/*"})
      finder.match(home, nearby / relative);
  }
  return {{finder.files.begin(), finder.files.end()}, false};
}

}  // namespace esh::bash
