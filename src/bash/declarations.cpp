#include "bash/declarations.hpp"

#include <algorithm>

#include "bash/assignments.hpp"
#include "bash/braces.hpp"
#include "bash/invocation.hpp"
#include "bash/specials.hpp"
#include "bash/variables.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

class Declarer {
 public:
  Declarer(Block& block, const Simple& simple)
      : block_(block),
        context_(block.context),
        facts_(context_.facts),
        simple_(simple),
        flags_(flagsOf(context_.arena, simple.operands())) {
    options_ = simple.operands().first(simple.operands().size() - flags_.operands.size());
    std::vector<Word> names;
    for (const Word& word : flags_.operands) {
      const bool expands = !declaredBy(context_.arena, word).isPlain && hasBraces(word);
      std::ranges::copy(expands ? expandBraces(context_.arena, word) : std::vector{word}, std::back_inserter(names));
    }
    keepsOptions_ = std::erase_if(names, [](const Word& word) { return bareText(word) == "-"; }) > 0;
    flags_.operands = context_.arena.copy(std::span<const Word>(names));
    for (const Word& word : flags_.operands) operands_.push_back(declaredBy(context_.arena, word));
    isDeclare_ = !isOneOf(simple.name, {"export", "readonly"});
    isLocal_ = isDeclare_ && context_.where.function != nullptr && !flags_.has("g");
  }

  void lower() {
    if (simple_.name == "local" && context_.where.function == nullptr && !context_.where.inIncluded &&
        !context_.where.inTrap) {
      block_.hasChanged = true;
      return block_.run(spaced({runtime("__bash_complain"), "'local: can only be used in a function'"}));
    }
    if (keepsOptions_) keepOptions();
    if (keepsOptions_ && operands_.empty()) return;
    if (flags_.has("fF")) return lowerFunctions();
    if (flags_.has("p") && std::ranges::any_of(operands_, &Declared::literal)) return declareAndPrint();
    if (!flags_.has("p") && !operands_.empty() && !lowerNatively()) lowerByRuntime();
    if (operands_.empty() && simple_.name == "local") {
      if (isLocal_) context_.where.function->needsFrame = true;
      block_.hasChanged = true;
      return block_.run(runtime("__bash_show_locals"));
    }
    if (flags_.has("p") || operands_.empty()) callRuntime(lowerFields(block_, simple_.operands()));
    for (const Declared& one : operands_) {
      if (isLocal_) context_.where.function->locals.insert(one.name);
      if (isLocal_ && !one.value) context_.noteEmptied(one.name);
      if (one.value && one.literal() == nullptr) context_.noteAssigned(one.name);
    }
  }

 private:
  void callRuntime(const Code& words) {
    block_.hasChanged = true;
    const Code function = simple_.name == "export" ? Code(runtime("__bash_export"))
                                                   : spaced({runtime("__bash_declare"), isLocal_ ? "local" : "global",
                                                             simple_.name == "readonly" ? "-r" : Code()});
    block_.run(spaced({function, words}), Reads | Writes);
  }

  // `local -`
  void keepOptions() {
    block_.hasChanged = true;
    block_.add(sh::both(sh::simple("local - 2>/dev/null"), "||",
                        sh::simple(spaced({"eval", quotedValueOf(runtime("__bash_keep_options"))}))),
               Pure);
    Code words;
    for (const char* option : {"pipefail", "errtrace"}) {
      const Var flag = context_.generated(std::string("__bash_on_") + option);
      if (facts_.mayTurnOn(option)) words.addWord(flag + "=" + inQuotes(valueOrNothing(flag)));
    }
    if (!words.empty()) block_.run(spaced({"local", words}), Pure);
  }

  void declareAndPrint() {
    std::erase(flags_.on, 'p');
    Code names = "-p";
    for (const Declared& one : operands_) {
      declareSimply(one, {});
      names.addWord(context_.text(one.name));
    }
    if (isLocal_) context_.where.function->needsFrame = true;
    callRuntime(names);
  }

  void lowerFunctions() {
    const bool guards = simple_.name == "readonly" || flags_.has("r");
    if (simple_.name == "export" && flags_.has("n"))
      context_.refuse(simple_.words[0].range, "a function that has been exported stays so", "use `unset -f`");
    if (guards && std::ranges::any_of(operands_, [&](const Declared& one) {
          const auto found = facts_.functions.find(one.name);
          return found != facts_.functions.end() && found->second.definitions.size() > 1;
        }))
      context_.refuse(simple_.words[0].range, "only bash can keep a function from being defined again",
                      "leave out the other definition");
    context_.features.insert("shows_functions");
    callRuntime(lowerFields(block_, simple_.operands()));
  }

  [[nodiscard]] bool isOrdinary(const Declared& one) const {
    const bool isFramed = facts_.locals.has(one.name) && facts_.needsFrame(one.name);
    return one.isPlain && one.literal() == nullptr && !one.appends && isPlainTarget(context_, one.name) && !isFramed &&
           (findSpecial(one.name) == nullptr || findSpecial(one.name)->kind == Special::Kind::Initial);
  }

  // Not every shell keeps an unquoted value from being split.
  Code nativeWord(const Declared& one, const Word& word) {
    if (!one.isPlain) return lowerFields(block_, word);
    if (!one.value) return isLocal_ && one.name == "OPTIND" ? Code("OPTIND=1") : context_.syntax(one.name);
    const Letters letters = lettersOf(*one.value);
    const bool maySplit =
        hasWildcard(letters) || givesList(one.value->parts) || std::ranges::any_of(letters, [](const Letter& letter) {
          return letter.isBare("~{") || (letter.expansion != nullptr && !letter.isQuoted);
        });
    block_.hasChanged |= maySplit;
    return context_.syntax(one.name + "=") +
           (maySplit ? lowerAssignedArgument(block_, *one.value) : lowerValue(block_, *one.value));
  }

  // The shell's own command for it, if there is one.
  [[nodiscard]] std::optional<std::string_view> nativeName() const {
    const bool areOrdinary = std::ranges::all_of(operands_, [&](const Declared& one) { return isOrdinary(one); });
    const bool hasLocal =
        std::ranges::any_of(operands_, [&](const Declared& one) { return facts_.locals.has(one.name); });
    if (simple_.name == "export" && flags_.on.empty()) {
      const bool areComputed =
          std::ranges::all_of(operands_, [&](const Declared& one) { return isOrdinary(one) || !one.isPlain; });
      const bool hasFrames =
          std::ranges::any_of(facts_.locals.names, [&](const std::string& name) { return facts_.needsFrame(name); });
      if (hasFrames || !areComputed) return std::nullopt;
      return areOrdinary ? "export" : "command export";
    }
    if (!areOrdinary || !flags_.hasOnly("gir")) return std::nullopt;
    if (isLocal_) return "local";
    if (flags_.has("g") && hasLocal) return std::nullopt;
    // A second `readonly` of a name would end dash.
    const bool mayRepeat =
        context_.where.function != nullptr || context_.where.inIncluded || context_.where.inLoop ||
        facts_.runsUnseenCode ||
        std::ranges::any_of(operands_, [&](const Declared& one) { return facts_.readOnly.count(one.name) > 1; });
    // A local that is never assigned again need not be read-only, and dash would not let another hide it.
    if (simple_.name == "readonly" || flags_.has("r"))
      return hasLocal && context_.where.function != nullptr ? "" : mayRepeat ? "command readonly" : "readonly";
    return "";
  }

  bool lowerNatively() {
    const std::optional<std::string_view> name = nativeName();
    if (!name || facts_.showsVariables) return false;
    block_.hasChanged |= *name != simple_.name || simple_.operands().size() != operands_.size();
    Code words = syntaxOf(*name);
    Code cleared;
    for (std::size_t at = 0; at < operands_.size(); ++at) {
      const Declared& one = operands_[at];
      if (!name->empty() || one.value) words.addWord(nativeWord(one, flags_.operands[at]));
      if (isLocal_ && one.name == "OPTIND") {
        words.addWord(runtime("__bash_option_place") + "=''");
        block_.hasChanged = true;
      }
      if (isLocal_ && !one.value && one.name != "OPTIND") cleared.addWord(context_.syntax(one.name));
    }
    if (name->empty()) words = block_.settle(words, Forks | (operands_.size() > 1 ? Reads : Pure));
    block_.runOwn(name->empty() && words.pieces.size() == 1 ? ":" : words, Reads | Writes);
    if (isLocal_) clear(cleared);
    return true;
  }

  void clear(const Code& names) {
    FunctionState& function = *context_.where.function;
    const bool repeats = context_.where.inLoop || std::ranges::any_of(operands_, [&](const Declared& one) {
                           return !one.value && function.locals.contains(one.name);
                         });
    if (names.empty()) return;
    block_.hasChanged = true;
    function.redeclares |= repeats;
    const bool isPassedOver = std::ranges::any_of(operands_, [&](const Declared& one) {
      return !one.value && function.locals.contains(one.name) && !context_.where.inLoop;
    });
    Code fresh;
    for (const Declared& one : operands_) {
      if (!one.value && one.name != "OPTIND" &&
          !(isPassedOver && context_.isSet(one.name) && function.locals.contains(one.name)))
        fresh.addWord(context_.syntax(one.name));
    }
    if (!fresh.empty())
      block_.run(spaced({repeats ? Code(runtime("__bash_clear_once")) : quotedValueOf(runtime("__bash_clear")), fresh}),
                 Writes);
  }

  // Whether expanding the array's words after the declaration could give something else.
  [[nodiscard]] bool mayMindDeclaration(const Literal& literal) const {
    const std::string_view text = context_.sources.text(literal.range);
    return text.find("$(") != std::string_view::npos || text.find("${!") != std::string_view::npos ||
           text.find('`') != std::string_view::npos ||
           (text.find('$') != std::string_view::npos && !facts_.references.empty()) ||
           std::ranges::any_of(operands_,
                               [&](const Declared& one) { return text.find(one.name) != std::string_view::npos; });
  }

  Code lowerOperand(const Declared& one, const Word& word) {
    if (!one.isPlain)
      return one.name.empty() && textAround(word.parts, "").find('=') == std::string::npos
                 ? lowerFields(block_, word)
                 : lowerArgument(block_, word);
    if (const Literal* literal = one.literal()) {
      if (!isLocal_ || !mayMindDeclaration(*literal)) return {};
      return wordsOf(block_.compute("__bash_hold", lowerElements(block_, one.name, *literal)));
    }
    return one.value ? lowerAssignedArgument(block_, *one.value) : Code();
  }

  // All values are expanded before any variable is declared.
  void lowerByRuntime() {
    block_.hasChanged = true;
    if (isLocal_) context_.where.function->needsFrame = true;

    const Code options = block_.settle(lowerFields(block_, options_));
    std::vector<Code> values;
    for (std::size_t at = 0; at < operands_.size(); ++at)
      values.push_back(lowerOperand(operands_[at], flags_.operands[at]));
    if (std::ranges::all_of(operands_, &Declared::isPlain) &&
        (isLocal_ || !flags_.has("g") ||
         std::ranges::none_of(operands_, [&](const Declared& one) { return facts_.locals.has(one.name); })) &&
        isDeclare_ && flags_.hasOnly(facts_.showsVariables ? "g" : "aAg") &&
        (flags_.has("aA") || isLocal_ || operands_[0].literal() != nullptr)) {
      for (std::size_t at = 0; at < operands_.size(); ++at) declareSimply(operands_[at], values[at]);
      return;
    }
    const bool hasArrays = std::ranges::any_of(operands_, &Declared::literal);
    Code words = options;
    if (hasArrays && (flags_.has("r") || simple_.name == "readonly")) return declareReadOnlyArrays(values);
    for (std::size_t at = 0; at < operands_.size(); ++at) words.addWord(wordFor(operands_[at], values[at]));
    callRuntime(words);
    for (std::size_t at = 0; at < operands_.size(); ++at) fill(operands_[at], values[at]);
  }

  [[nodiscard]] Code wordFor(const Declared& one, const Code& value) const {
    if (!one.isPlain) return value;
    return one.value && one.literal() == nullptr ? context_.syntax(one.name + (one.appends ? "+=" : "=")) + value
                                                 : context_.syntax(one.name);
  }

  void declareReadOnlyArrays(const std::vector<Code>& values) {
    std::string letters = flags_.on;
    std::erase(letters, 'r');
    for (std::size_t at = 0; at < operands_.size(); ++at) {
      const Code scope = spaced({runtime("__bash_declare"), isLocal_ ? "local" : "global"});
      block_.run(
          spaced({scope, context_.text(letters.empty() ? "--" : "-" + letters), wordFor(operands_[at], values[at])}),
          Reads | Writes);
      fill(operands_[at], values[at]);
      block_.run(spaced({runtime("__bash_declare"), "global -r", context_.text(operands_[at].name)}), Writes);
    }
  }

  void fill(const Declared& one, const Code& held) {
    const std::string_view name = context_.arena.keep(one.name);
    if (const Literal* literal = one.literal())
      fillArray(block_, name, *literal, held.empty() ? lowerElements(block_, name, *literal) : held, one.appends);
  }

  void declareSimply(const Declared& one, const Code& value) {
    const Code name = context_.syntax(one.name);
    const bool isScalar = one.value && one.literal() == nullptr;
    const bool assignsAtOnce = isLocal_ && isScalar && !one.appends && !flags_.has("aA");
    if (isLocal_ && !facts_.needsFrame(one.name) && isOneOf(one.name, {"IFS", "OPTIND"}))
      return block_.run(spaced({"local",
                                name + (one.value           ? "=" + value
                                        : one.name == "IFS" ? Code()
                                                            : "=1"),
                                one.name == "IFS" ? Code() : runtime("__bash_option_place") + "=''"}),
                        Writes);
    if (isLocal_)
      block_.run(
          assignsAtOnce ? spaced({runtime("__bash_local_is"), name, value}) : spaced({runtime("__bash_local"), name}),
          Writes);
    if (flags_.has("A") || (flags_.has("a") && one.literal() == nullptr))
      block_.run(spaced({runtime("__bash_want_array"), name, flags_.has("A") ? "h" : "a"}), Writes);
    if (isScalar && flags_.has("aA")) {
      block_.run(spaced({runtime("__bash_declare"), "global", wordFor(one, value)}), Writes);
    } else if (isScalar && !assignsAtOnce) {
      store(block_, context_.arena.keep(one.name), value, one.appends);
    }
    fill(one, value);
  }

  Block& block_;
  Context& context_;
  const Facts& facts_;
  const Simple& simple_;
  Flags flags_;
  std::span<Word> options_;
  std::vector<Declared> operands_;
  bool isDeclare_ = false;
  bool isLocal_ = false;
  bool keepsOptions_ = false;
};

}  // namespace

void lowerDeclaration(Block& block, const Simple& simple) { Declarer(block, simple).lower(); }

Code lowerUnset(Block& block, const Simple& simple) {
  Context& context = block.context;
  const Facts& facts = context.facts;
  const Flags flags = flagsOf(context.arena, simple.operands());
  const bool isNative = flags.hasOnly("fv") && std::ranges::all_of(flags.operands, [&](const Word& word) {
                          const std::string name = fixedText(word).value_or("");
                          if (flags.has("f")) return isName(name) && context.functionName(name) == name;
                          return isName(name) && name != "OPTIND" && !facts.arrays.has(name) &&
                                 !facts.readOnly.contains(name) && !facts.isGuarded(name) &&
                                 !facts.functions.contains(name) &&
                                 !(facts.locals.has(name) && facts.needsFrame(name)) && !facts.runsUnseenCode;
                        });
  if (isNative) return spaced({"unset", lowerFields(block, simple.operands())});
  block.hasChanged = true;
  Code words = runtime("__bash_unset");
  // Each then has a call of its own. That is only for words that cannot tell, as bash expands all of them first.
  const bool areElements = std::ranges::all_of(simple.operands(), [&](const Word& word) {
    const Declared declared = declaredBy(context.arena, word);
    const std::string text = constantOf(word).value_or("$");
    return declared.isElement &&
           (simple.operands().size() == 1 || (text.find('$') == std::string::npos && text.ends_with(']') &&
                                              declared.name == declaredBy(context.arena, simple.operands()[0]).name));
  });
  for (const Word& word : simple.operands()) {
    const Declared declared = declaredBy(context.arena, word);
    // Whether a local is the function's own or a caller's shows only if it has a frame.
    if (context.where.function != nullptr && !declared.isElement) context.where.function->needsFrame = true;
    if (const Word* subscript = quotedSubscript(context, word)) {
      const std::string_view name = context.arena.keep(declared.name);
      block.run(spaced({runtime("__bash_unset_at"), Var{name}, lowerSubscript(block, name, *subscript).word}),
                Reads | Writes);
    } else if (const auto element = lowerNamedElement(block, word, false)) {
      if (!areElements || !element->isInlined) {
        words.addWord(element->text());
        continue;
      }
      Code call = removalOf(block, *element);
      if (&word == &simple.words.back()) return call;
      block.run(call, Reads | Writes);
    } else {
      words.addWord(declared.isElement ? lowerArgument(block, word) : lowerFields(block, word));
    }
  }
  return words;
}

}  // namespace esh::bash
