#include "library/runtime.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace esh {
namespace {

constexpr std::string_view nameCharacters = "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

std::string_view takeUntil(std::string_view& text, char end) {
  const std::string_view taken = text.substr(0, text.find(end));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

// A line as it is bundled: of the comments inside a definition, only ShellCheck's directives stay.
std::string bundled(std::string_view line) {
  const std::string_view text = line.substr(std::min(line.find_first_not_of('\t'), line.size()));
  if (text.starts_with("# shellcheck disable")) return std::string(line.substr(0, line.find(" #"))) + '\n';
  return text.starts_with('#') ? "" : std::string(line) + '\n';
}

Names assignedIn(std::string_view line) {
  line = line.substr(0, line.find("eval "));
  Names names = generatedNamesIn(line);
  std::erase_if(names,
                [&](std::string_view name) { return line.find(std::string(name) + '=') == std::string_view::npos; });
  return names;
}

bool isNumbered(std::string_view name, std::string_view letters) {
  return name.size() > 3 && name.starts_with("__") && letters.find(name[2]) != std::string_view::npos &&
         name[3] >= '0' && name[3] <= '9';
}

}  // namespace

Names generatedNamesIn(std::string_view text) {
  std::unordered_set<std::string_view> names;
  for (auto at = text.find("__"); at != std::string_view::npos;) {
    const std::string_view name = text.substr(at, text.find_first_not_of(nameCharacters, at) - at);
    if (at == 0 || nameCharacters.find(text[at - 1]) == std::string_view::npos) names.insert(name);
    at = text.find("__", at + name.size());
  }
  return {names.begin(), names.end()};
}

const Runtime& Runtime::embedded() {
  static const Runtime runtime(runtimeFiles());
  return runtime;
}

const Runtime& Runtime::forBash() {
  static const Runtime runtime(bashRuntimeFiles());
  return runtime;
}

Runtime::Runtime(std::span<const RuntimeFile> files) {
  for (const RuntimeFile& file : files) read(file.text);
  for (const RuntimeFile& file : commonRuntimeFiles()) read(file.text);
  // Only inlined code uses these.
  variables_.insert({"__t_state", "__t_item", "__t_before", "__t_kept_bound"});
  std::erase_if(variables_, [&](std::string_view name) { return definesFunction(name); });
}

void Runtime::readComment(std::string_view line, Definition& next) {
  if (line.starts_with("# optional:") || line.starts_with("# only with:")) {
    next.need = line.starts_with("# optional:") ? Definition::Need::Optional : Definition::Need::OnlyWith;
    takeUntil(line, ':');
    for (takeUntil(line, ' '); !line.empty();) next.conditions.insert(takeUntil(line, ' '));
  } else if (line.starts_with("# shellcheck disable")) {
    next.code += bundled(line);
  } else if (next.code.empty()) {
    next.code = std::string(line) + '\n';
  }
}

// A definition starts in the first column. A function ends at `}` there, start-up code at `esac`, and a
// constant where its quotes close.
void Runtime::read(std::string_view file) {
  Definition next;
  while (!file.empty()) {
    std::string_view line = takeUntil(file, '\n');
    if (line.starts_with('#')) readComment(line, next);
    if (line.empty()) next = {};
    if (line.empty() || line.starts_with('#')) continue;

    next.isFunction = line.ends_with("() {");
    if (line.starts_with("__")) next.name = line.substr(0, line.find_first_of("(="));
    for (std::ptrdiff_t quotes = 0;; line = takeUntil(file, '\n')) {
      const std::string code = bundled(line);
      next.code += code;
      if (!code.empty()) next.uses.merge(generatedNamesIn(line));
      if (!code.empty()) next.assigns.merge(assignedIn(line));
      quotes += std::ranges::count(line, '\'') + (line.find(R"('\'')") != std::string_view::npos ? 1 : 0);
      if (file.empty() || (next.isFunction ? line == "}" : next.name.empty() ? line == "esac" : quotes % 2 == 0)) break;
    }
    variables_.insert(next.uses.begin(), next.uses.end());
    indexOf_[next.name] = definitions_.size();
    definitions_.push_back(std::exchange(next, {}));
  }
}

Runtime::Selection Runtime::select(const Request& request) const {
  using Need = Definition::Need;
  Selection selection{{}, request.roots, {}, {}};
  Names present = request.features;
  const auto isNeeded = [&](const Definition& definition) {
    const bool isMet =
        std::ranges::any_of(definition.conditions, [&](std::string_view one) { return present.contains(one); });
    const bool isWanted = definition.name.empty() || selection.names.contains(definition.name);
    if (request.roots.contains(definition.name)) return true;
    if (definition.need != Need::Optional) return isWanted && (isMet || definition.need == Need::Always);
    if (request.servesAllKinds || (request.servesOwnKinds && isMet)) return true;
    return isWanted && (isMet || (definition.conditions.empty() ? request.indexesStrings : request.opensAnyKind));
  };
  std::vector<bool> chosen(definitions_.size());
  for (bool grew = true; std::exchange(grew, false);) {
    for (std::size_t at = 0; at < definitions_.size(); ++at) {
      if (chosen[at] || !isNeeded(definitions_[at])) continue;
      chosen[at] = grew = true;
      selection.assigned.insert(definitions_[at].assigns.begin(), definitions_[at].assigns.end());
      present.insert(definitions_[at].name);
      selection.names.insert(definitions_[at].uses.begin(), definitions_[at].uses.end());
    }
  }
  for (std::size_t at = 0; at < definitions_.size(); ++at) {
    const Definition& definition = definitions_[at];
    if (chosen[at]) selection.code += definition.code;
    if (!chosen[at] && definition.need == Need::Optional && selection.names.contains(definition.name))
      selection.leftOut.insert(definition.name);
  }
  return selection;
}

bool Runtime::definesFunction(std::string_view name) const {
  const auto found = indexOf_.find(name);
  return found != indexOf_.end() && definitions_[found->second].isFunction;
}

std::string_view Runtime::constant(std::string_view name) const {
  std::string_view code = definitions_[indexOf_.at(name)].code;
  code.remove_prefix(code.rfind("='") + 2);
  return takeUntil(code, '\'');
}

bool isReservedVariable(std::string_view name) {
  if (!name.starts_with("__") || Runtime::embedded().definesFunction(name)) return false;
  const bool inHeap =
      isNumbered(name, "abehlr") || name.starts_with("__k__") || name.starts_with("__j__") || name.starts_with("__d__");
  return inHeap || name.starts_with("__esh_") ||
         (name.starts_with("__t_") && Runtime::embedded().variables().contains(name));
}

bool isReservedFunction(std::string_view name) {
  return name.starts_with("__") &&
         (name.starts_with("__esh_") || isNumbered(name, "f") || Runtime::embedded().definesFunction(name));
}

}  // namespace esh
