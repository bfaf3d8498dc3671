#include "link/runtime.hpp"

#include <algorithm>
#include <utility>

#include "syntax/query.hpp"

namespace esh {
namespace {

std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

bool isComment(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of('\t'), line.size()));
  return line.starts_with('#') && !line.starts_with("# shellcheck disable");
}

}  // namespace

Names generatedNamesIn(std::string_view text) {
  Names names;
  for (auto at = text.find("__"); at != std::string_view::npos;) {
    const std::string_view rest = text.substr(at);
    const auto length = static_cast<std::size_t>(std::ranges::find_if_not(rest, isNameCharacter) - rest.begin());
    if (at == 0 || !isNameCharacter(text[at - 1])) names.insert(rest.substr(0, length));
    at = text.find("__", at + length);
  }
  return names;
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
    if (line.starts_with("# optional:")) {
      next.isOptional = true;
      next.conditions = generatedNamesIn(line);
    }
    if (line.starts_with("# shellcheck disable")) next.code += std::string(line) + '\n';
    if (line.empty() || line.starts_with('#')) continue;

    next.isFunction = line.ends_with("() {");
    if (line.starts_with("__")) next.name = line.substr(0, line.find_first_of("(="));
    for (std::ptrdiff_t quotes = 0;; line = takeLine(file)) {
      if (!isComment(line)) {
        next.code += std::string(line) + '\n';
        next.uses.merge(generatedNamesIn(line));
      }
      quotes += std::ranges::count(line, '\'');
      if (file.empty() || (next.isFunction ? line == "}" : next.name.empty() ? line == "esac" : quotes % 2 == 0)) break;
    }
    mentioned_.insert(next.uses.begin(), next.uses.end());
    indexOf_[next.name] = definitions_.size();
    definitions_.push_back(std::exchange(next, {}));
  }
}

std::string Runtime::select(const Request& request) const {
  Names wanted = request.roots;
  wanted.insert("");
  Names linked;
  const auto isNeeded = [&](const Definition& definition) {
    const bool made =
        std::ranges::any_of(definition.conditions, [&](std::string_view maker) { return linked.contains(maker); });
    if (!wanted.contains(definition.name)) return request.isShared && made;
    return !definition.isOptional || made || request.isShared || request.roots.contains(definition.name) ||
           (definition.conditions.empty() && request.indexesStrings);
  };
  for (std::size_t before = 1; before != linked.size();) {
    before = linked.size();
    for (const Definition& definition : definitions_) {
      if (linked.contains(definition.name) || !isNeeded(definition)) continue;
      linked.insert(definition.name);
      wanted.insert(definition.uses.begin(), definition.uses.end());
    }
  }
  std::string text;
  for (const Definition& definition : definitions_) {
    if (linked.contains(definition.name)) text += definition.code;
  }
  return text;
}

bool Runtime::definesFunction(std::string_view name) const {
  const auto found = indexOf_.find(name);
  return found != indexOf_.end() && definitions_[found->second].isFunction;
}

bool Runtime::usesVariable(std::string_view name) const { return mentioned_.contains(name) && !definesFunction(name); }

}  // namespace esh
