#include "names/includes.hpp"

#include <fmt/format.h>

#include <set>

#include "source/decode.hpp"
#include "source/diagnostic.hpp"
#include "source/files.hpp"
#include "syntax/parser.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> includedPath(const Command& command) {
  const auto* simple = as<Simple>(command);
  if (simple == nullptr || simple->words.size() != 2 || bareText(simple->words[0]) != ".") return std::nullopt;
  std::optional<std::string> path = constantText(simple->words[1]);
  return path && path->ends_with(".esh") && simple->assignments.empty() ? path : std::nullopt;
}

// `return` would end a sourced file, but included text has no file to return from.
class ReturnFinder : public Walker {
  void visitFunction(const Function& /*function*/) override {}
  void visitSubstitution(const Substitution& /*substitution*/) override {}
  void visitCommand(const Command& command) override {
    const auto* group = as<Group>(command);
    if (as<Include>(command) == nullptr && (group == nullptr || !group->subshell)) Walker::visitCommand(command);
  }
  void visitSimple(Simple& simple) override {
    if (!simple.is(Builtin::Return)) return;
    throw FatalError(simple.words[0].range, "an included file cannot return from its top level",
                     "use `if`; no guard is needed, since a file is included only once");
  }
};

class Includer {
 public:
  Includer(Sources& sources, std::span<const fs::path> searchPath) : sources_(sources), searchPath_(searchPath) {}

  void expand(const Script& script, const fs::path& file) {
    chain_.push_back(file);
    seen_.insert(identity(file));
    for (const Statement& statement : script.body) {
      const Pipeline& first = statement.pipelines[0];
      if (statement.isBackground() || first.commands.size() != 1) continue;
      Command& command = first.commands[0];
      if (const std::optional<std::string> path = includedPath(command)) {
        const Range where = as<Simple>(command)->words[1].range;
        command.node = sources_.arena.make(Include{load(find(*path, file, where), where)});
      }
    }
    chain_.pop_back();
  }

 private:
  static fs::path identity(const fs::path& file) {
    std::error_code error;
    return fs::weakly_canonical(file, error);
  }

  [[nodiscard]] fs::path find(const std::string& path, const fs::path& from, Range where) const {
    std::vector<fs::path> folders{from.parent_path()};
    folders.insert(folders.end(), searchPath_.begin(), searchPath_.end());
    for (const fs::path& folder : folders) {
      const fs::path candidate = folder / path;
      const fs::path tidy = candidate.lexically_normal();
      std::error_code error;
      // Through a symbolic link, `a/../b` need not be `b`.
      if (fs::exists(candidate, error)) return fs::equivalent(candidate, tidy, error) ? tidy : candidate;
    }
    throw FatalError(where, fmt::format("cannot find '{}' to include", path),
                     "put it beside this file, or name its folder with -I");
  }

  void requireNoCycle(const fs::path& file, Range where) const {
    const auto start = std::ranges::find(chain_, identity(file), identity);
    if (start != chain_.end()) {
      std::string cycle;
      for (auto link = start; link != chain_.end(); ++link) cycle += link->string() + " -> ";
      throw FatalError(where, "the includes form a cycle: " + cycle + file.string(),
                       "move what they share into a file of its own");
    }
    if (chain_.size() > maxNesting)
      throw FatalError(where, fmt::format("includes nest deeper than {} levels", maxNesting));
  }

  Script* load(const fs::path& file, Range where) {
    requireNoCycle(file, where);
    if (seen_.contains(identity(file))) return nullptr;
    std::string text;
    try {
      text = readSource(file);
    } catch (const FileError& error) {
      throw FatalError(where, fmt::format("cannot include '{}': {}", file.string(), error.what()));
    }
    sources_.files.push_back(file.string());
    const Range range = sources_.map.addFile(file.string(), std::move(text));
    Script* script = sources_.arena.make(parseScript(sources_.map, sources_.arena, range));
    ReturnFinder().visitList(script->body);
    expand(*script, file);
    return script;
  }

  Sources& sources_;
  std::span<const fs::path> searchPath_;
  std::vector<fs::path> chain_;
  std::set<fs::path> seen_;
};

}  // namespace

void resolveIncludes(Sources& sources, std::span<const fs::path> searchPath) {
  const fs::path main = sources.files.front();
  Includer(sources, searchPath).expand(sources.script, main);
}

}  // namespace esh
