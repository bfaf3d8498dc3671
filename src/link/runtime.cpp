#include "link/runtime.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "syntax/query.hpp"

namespace esh {
namespace {

std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

// A line as it is bundled: without indentation, and without comments but for ShellCheck's directives.
std::string compact(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of('\t'), line.size()));
  if (line.starts_with("# shellcheck disable")) return std::string(line.substr(0, line.find(" #"))) + '\n';
  if (line.starts_with('#')) return {};
  std::string code(line);
  for (auto at = code.find(" ;;"); at != std::string::npos; at = code.find(" ;;", at)) code.erase(at, 1);
  for (auto at = code.find(" | "); at != std::string::npos; at = code.find(" | ", at)) {
    code.erase(at + 2, 1).erase(at, 1);
  }
  return code + '\n';
}

}  // namespace

Names generatedNamesIn(std::string_view text) {
  std::unordered_set<std::string_view> names;
  for (auto at = text.find("__"); at != std::string_view::npos;) {
    const std::string_view rest = text.substr(at);
    const auto length = static_cast<std::size_t>(std::ranges::find_if_not(rest, isNameCharacter) - rest.begin());
    if (at == 0 || !isNameCharacter(text[at - 1])) names.insert(rest.substr(0, length));
    at = text.find("__", at + length);
  }
  return {names.begin(), names.end()};
}

const Runtime& Runtime::embedded() {
  static const Runtime runtime;
  return runtime;
}

Runtime::Runtime() {
  for (const RuntimeFile& file : runtimeFiles()) read(file.text);
}

// A definition starts in the first column. A function ends at `}` there, start-up code at `esac`, and a
// constant where its quotes close.
void Runtime::read(std::string_view file) {
  Definition next;
  while (!file.empty()) {
    std::string_view line = takeLine(file);
    if (line.starts_with("# optional:") || line.starts_with("# only with:")) {
      next.need = line.starts_with("# optional:") ? Definition::Need::ForKind : Definition::Need::OnlyWith;
      next.conditions = generatedNamesIn(line);
    }
    if (line.starts_with('#')) next.code += compact(line);
    if (line.empty()) next = {};
    if (line.empty() || line.starts_with('#')) continue;

    next.isFunction = line.ends_with("() {");
    if (line.starts_with("__")) next.name = line.substr(0, line.find_first_of("(="));
    for (std::ptrdiff_t quotes = 0;; line = takeLine(file)) {
      const std::string code = compact(line);
      next.code += code;
      if (!code.empty()) next.uses.merge(generatedNamesIn(line));
      quotes += std::ranges::count(line, '\'');
      if (file.empty() || (next.isFunction ? line == "}" : next.name.empty() ? line == "esac" : quotes % 2 == 0)) break;
    }
    mentioned_.insert(next.uses.begin(), next.uses.end());
    indexOf_[next.name] = definitions_.size();
    definitions_.push_back(std::exchange(next, {}));
  }
}

Runtime::Selection Runtime::select(const Request& request) const {
  Names wanted = request.roots;
  Names linked;
  const auto isNeeded = [&](const Definition& definition) {
    const bool made =
        std::ranges::any_of(definition.conditions, [&](std::string_view maker) { return linked.contains(maker); });
    const bool isWanted = definition.name.empty() || wanted.contains(definition.name);
    if (request.roots.contains(definition.name)) return true;
    if (definition.need == Definition::Need::Always) return isWanted;
    if (definition.need == Definition::Need::OnlyWith) return isWanted && made;
    if (request.servesAllKinds || (request.servesOwnKinds && made)) return true;
    const bool isForStrings = definition.conditions.empty();
    return isWanted && (made || (isForStrings ? request.indexesStrings : request.opensAnyKind));
  };
  std::vector<bool> chosen(definitions_.size());
  for (bool grew = true; std::exchange(grew, false);) {
    for (std::size_t at = 0; at < definitions_.size(); ++at) {
      if (chosen[at] || !isNeeded(definitions_[at])) continue;
      chosen[at] = grew = true;
      linked.insert(definitions_[at].name);
      wanted.insert(definitions_[at].uses.begin(), definitions_[at].uses.end());
    }
  }
  Selection selection;
  for (std::size_t at = 0; at < definitions_.size(); ++at) {
    const Definition& definition = definitions_[at];
    if (chosen[at]) selection.code += definition.code;
    if (!chosen[at] && definition.need == Definition::Need::ForKind && wanted.contains(definition.name))
      selection.leftOut.insert(definition.name);
  }
  return selection;
}

bool Runtime::definesFunction(std::string_view name) const {
  const auto found = indexOf_.find(name);
  return found != indexOf_.end() && definitions_[found->second].isFunction;
}

bool Runtime::usesVariable(std::string_view name) const { return mentioned_.contains(name) && !definesFunction(name); }

}  // namespace esh
