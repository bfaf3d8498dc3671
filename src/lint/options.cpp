#include "lint/options.hpp"

#include <fmt/format.h>

#include <map>

#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

using FlagsByKey = std::map<std::string, bool>;

// The first long one of the names between bars.
std::string_view keyOfOption(std::string_view names) {
  for (std::string_view rest = names; !rest.empty();) {
    const std::string_view name = rest.substr(0, rest.find('|'));
    if (name.size() > 1) return name;
    rest.remove_prefix(std::min(name.size() + 1, rest.size()));
  }
  return names.substr(0, names.find('|'));
}

// The defaults, if the word is a call of parse_options that writes them out.
const Literal* defaultsIn(const Word* word) {
  const Path* call = word != nullptr ? lonePath(*word) : nullptr;
  const bool parses = call != nullptr && call->routine == nullptr && call->steps.empty() &&
                      call->name.text == "parse_options" && !call->arguments.empty();
  return parses ? lone<Literal>(call->arguments[0]) : nullptr;
}

// Nothing, unless the variable holds only such results, unchanged.
std::optional<FlagsByKey> optionsIn(const Variable& variable) {
  if (variable.has(Use::Role::Mutate) || !variable.has(Use::Role::Assign)) return std::nullopt;
  FlagsByKey options{{"arguments", false}};
  for (const Use* use : variable.uses) {
    if (use->role != Use::Role::Assign) continue;
    const Literal* defaults = defaultsIn(use->value);
    if (defaults == nullptr) return std::nullopt;
    for (const Entry& entry : defaults->entries) {
      const std::optional<std::string> names = constantText(entry.key);
      if (!names) return std::nullopt;
      options.emplace(keyOfOption(*names), isOneOf(constantText(entry.value).value_or(""), {"true", "false"}));
    }
  }
  return options;
}

class OptionReader : public Walker {
 public:
  OptionReader(const Program& program, Diagnostics& diagnostics)
      : sources_(program.sources), diagnostics_(diagnostics) {
    for (const Variable& variable : program.symbols.variables) {
      if (std::optional<FlagsByKey> options = optionsIn(variable)) options_.emplace(&variable, std::move(*options));
    }
    if (!options_.empty()) Walker::visitList(program.script.body);
  }

 private:
  [[nodiscard]] const FlagsByKey* optionsOf(const Path* path) const {
    const auto found = path != nullptr && !path->steps.empty() ? options_.find(variableOf(path->name)) : options_.end();
    return found != options_.end() ? &found->second : nullptr;
  }

  void visitPath(Path& path) override {
    Walker::visitPath(path);
    const FlagsByKey* options = optionsOf(&path);
    const std::optional<std::string> key = options != nullptr ? constantKey(path.steps[0]) : std::nullopt;
    if (!key || options->contains(*key)) return;
    std::vector<std::string_view> keys;
    for (const auto& option : *options) keys.emplace_back(option.first);
    diagnostics_.warning(Warning::MisreadOption, path.range, fmt::format("parse_options gives no key '{}'", *key),
                         fmt::format("its keys are: {}", fmt::join(keys, ", ")));
  }

  void visitSimple(Simple& simple) override {
    Walker::visitSimple(simple);
    std::span<const Word> words = simple.is(Builtin::Test) ? simple.operands() : std::span<Word>();
    if (!words.empty() && bareText(words.back()) == "]") words = words.first(words.size() - 1);
    while (!words.empty() && isOneOf(bareText(words[0]), {"!", "-n", "-z"})) words = words.subspan(1);
    const Path* path = words.size() == 1 ? lonePath(words[0]) : nullptr;
    const FlagsByKey* options = optionsOf(path);
    if (options == nullptr) return;
    const auto option = options->find(constantKey(path->steps[0]).value_or(""));
    if (option == options->end() || !option->second) return;
    diagnostics_.warning(Warning::MisreadOption, words[0].range, "a flag is the text true or false, and never empty",
                         fmt::format("write [ \"${{{}}}\" = true ]", sources_.text(path->range)));
  }

  const SourceMap& sources_;
  Diagnostics& diagnostics_;
  std::map<const Variable*, FlagsByKey> options_;
};

}  // namespace

void warnAboutOptions(const Program& program, const Facts& /*facts*/, Diagnostics& diagnostics) {
  const OptionReader reader(program, diagnostics);
}

}  // namespace esh
