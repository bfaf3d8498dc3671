#include <fmt/core.h>

#include "analysis/values.hpp"
#include "codegen/calls.hpp"
#include "codegen/commands.hpp"
#include "codegen/inspect.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// A word, an assignment or a redirection, and what takes its place.
struct Element {
  Range range;
  Code code;
};

// The elements in their written order, with the spacing that they had.
Code layOut(const SourceMap& sources, std::vector<Element> elements) {
  std::ranges::sort(elements, {}, [](const Element& element) { return element.range.begin; });
  Code code;
  for (std::size_t at = 0; at < elements.size(); ++at) {
    if (at > 0) code += sources.text({elements[at - 1].range.end, elements[at].range.begin});
    code += elements[at].code;
  }
  return code;
}

bool mayBeFunction(const Program& program, const Simple& simple) {
  const std::string name = commandName(simple.words);
  const bool actsInPlace = isOneOf(name, {".", "[[", "builtin", "declare", "eval", "source", "time", "typeset"});
  return program.findRoutine(name) != nullptr ||
         !(isPlainBuiltin(name) || actsInPlace || program.aliases.contains(name));
}

// The words that may give the name of a command whose name is computed, and may be a builtin's.
std::span<const Word> computedName(const Simple& simple) {
  std::span<const Word> words = effectiveWords(simple);
  if (!words.empty() && bareText(words[0]) == "time") return words.subspan(1, words.size() > 1 ? 1 : 0);
  if (words.empty() || (constantText(words[0]) && isOneField(words[0]))) return {};
  const std::string text = textAround(words[0].parts, "");
  if (text == "[" || text == "[[" ||
      (isOneField(words[0]) && text.find_first_not_of(".abcdefghijklmnopqrstuvwxyz") != text.npos))
    return {};
  const auto certain = std::ranges::find_if(
      words, [](const Word& word) { return isOneField(word) || !textAround(word.parts, "").empty(); });
  return {words.begin(), certain == words.end() ? certain : certain + 1};
}

bool readsArguments(const Simple& simple) {
  struct Finder : Walker {
    void visitPath(Path& path) override {
      found |= path.root == Path::Root::Positional || isOneOf(path.name.text, {"@", "*", "#"});
      Walker::visitPath(path);
    }
    void visitSubstitution(const Substitution& /*substitution*/) override { found = true; }
    bool found = false;
  } finder;
  for (const Word& word : simple.words) finder.visitWord(word);
  return finder.found;
}

class CommandLowerer {
 public:
  CommandLowerer(Context& context, const Command& command)
      : context_(context), command_(command), simple_(*as<Simple>(command)), block_(context, command) {}

  Shape lower(Range background) {
    lowerWords();
    if (!background.empty()) block_.pin(words_, Writes | Forks);
    redirections_ = lowerRedirections(block_, command_);
    for (const LoweredRedirection& lowered : redirections_)
      elements_.push_back({lowered.redirection->range, lowered.text});
    const std::vector<Code> prefixes = lowerPrefixAssignments(block_, simple_.assignments);
    for (std::size_t at = 0; at < prefixes.size(); ++at)
      elements_.push_back({simple_.assignments[at].range, prefixes[at]});

    if (words_.needsEval()) pinFailures();
    noticeName();
    std::string text;
    if (!words_.needsEval()) {
      writeHereDocuments(context_, redirections_);
      text = layOut(context_.program.sources, elements_).text();
    } else if (prefixes.empty() && background.empty() && mustAvoidEval()) {
      text = outsideEval();
    } else {
      text = insideEval(background);
    }
    const Shape shape = block_.empty() ? Shape::Single : Shape::Sequence;
    context_.splicer.replace(command_.range, block_.prelude(readsStatus()) + text);
    return shape;
  }

 private:
  void lowerWords() {
    const std::span<const Word> effective = effectiveWords(simple_);
    const bool declares = isDeclarationUtility(commandName(effective));
    for (const Word& word : simple_.words) {
      const bool assigns = declares && isDeclaredWithValue(word) && hasSpread(word.parts);
      // Not every shell keeps such a word from being split.
      elements_.push_back({word.range, assigns ? lowerArgument(block_, word) : lowerFields(block_, word)});
      words_ += (words_.empty() ? "" : " ") + elements_.back().code;
    }
  }

  [[nodiscard]] bool readsStatus() const {
    Effects effects = Pure;
    for (const Element& element : elements_) effects = effects | element.code.effects();
    for (const LoweredRedirection& lowered : redirections_) effects = effects | lowered.body.effects();
    return has(effects, ReadsStatus) || calleeObservesStatus(context_.program, simple_);
  }

  void pinFailures() {
    Code all = words_;
    for (const LoweredRedirection& lowered : redirections_) all += lowered.text;
    for (const Element& element : std::span(elements_).last(simple_.assignments.size())) all += element.code;
    block_.pin(all, MayFail);
  }

  void noticeName() {
    Code name;
    for (const Word& word : computedName(simple_))
      name += " " + elements_[static_cast<std::size_t>(&word - simple_.words.data())].code;
    if (name.empty() || (context_.program.isShared() && !words_.needsEval())) return;
    block_.settle(name);
    block_.run(Code(("__esh_notice" + name).command(false)) + " && :");
    isNoticed_ = true;
  }

  [[nodiscard]] bool mustAvoidEval() const {
    const bool hasDocument =
        std::ranges::any_of(command_.redirections, [](const Redirection& one) { return one.here != nullptr; });
    return mayBeFunction(context_.program, simple_) && !(hasDocument && isNoticed_);
  }

  std::string outsideEval() {
    if (redirections_.empty() && !readsArguments(simple_))
      return (isNoticed_ ? "\"$__t_runner\" " : "\"$__esh_eval\" ") + words_.asEvalWord();
    // The redirections now come before the expansion of the words, and could add to what a pattern finds.
    block_.pin(words_, Writes | Forks);
    for (const LoweredRedirection& lowered : redirections_) block_.pin(lowered.text + lowered.body, Writes);
    const auto mayGlob = [](const Word& word) { return !isOneField(word) && !isQuoted(word); };
    if (!redirections_.empty() && std::ranges::any_of(simple_.words, mayGlob)) {
      const std::string expanded = block_.newRegister();
      block_.hold("__esh_snapshot " + expanded + " " + words_);
      words_ = Code::wordsIn(expanded);
    }
    writeHereDocuments(context_, redirections_);
    Code redirections;
    for (const LoweredRedirection& lowered : redirections_) redirections += " " + lowered.text;
    std::string outside = (runOutsideEval(words_) + redirections).text();
    if (!isNoticed_) return outside;
    return fmt::format("case $__t_runner in (eval) {};; (*) {};; esac", (words_ + redirections).command(true), outside);
  }

  // Everything goes inside: on `eval` itself a prefix would persist, a failed redirection would end the script,
  // and $! would be the process of `eval`.
  std::string insideEval(Range background) {
    writeHereDocuments(context_, redirections_);
    Code code = layOut(context_.program.sources, elements_);
    if (!background.empty()) {
      code += " &";
      context_.splicer.replace(background, ";");
    }
    std::string documents;
    for (const Redirection& redirection : command_.redirections) {
      if (redirection.here == nullptr) continue;
      documents += context_.splicer.text(redirection.here->lines);
      if (!documents.ends_with('\n')) documents += '\n';
      context_.splicer.replace(redirection.here->lines, "");
    }
    return (documents.empty() ? code : code + "\n" + documents).command(readsStatus());
  }

  Context& context_;
  const Command& command_;
  const Simple& simple_;
  Block block_;
  Code words_;
  bool isNoticed_ = false;
  std::vector<Element> elements_;
  std::vector<LoweredRedirection> redirections_;
};

// A command that becomes calls and assignments.
Shape rewrite(Context& context, const Command& command) {
  const Simple& simple = *as<Simple>(command);
  const std::string ahead = lowerRedirectionsInPlace(context, command);
  Block block(context, command);
  if (simple.library != nullptr) {
    lowerLibraryCommand(block, simple);
  } else if (simple.words.empty()) {
    lowerAssignments(block, simple.assignments);
  } else {
    lowerBuiltin(block, simple);
  }
  std::string text = block.text();
  if (command.redirections.empty()) {
    context.splicer.replace(command.range, std::move(text));
    return block.shape();
  }
  std::string redirections;
  for (const Redirection& redirection : command.redirections)
    redirections += ' ' + context.splicer.text(redirection.range);
  // The redirections are not for what the command's words run, and it has no input or output of its own.
  const bool wordsRunCommands =
      !simple.words.empty() && (has(block.effects(), Forks) || callsFunctions(context.program, command));
  context.splicer.replace(command.range, wordsRunCommands
                                             ? fmt::format("{}{{ true{} && {{ {}; }}; }}", ahead, redirections, text)
                                             : fmt::format("{}{{ {}; }}{}", ahead, text, redirections));
  return ahead.empty() ? Shape::Single : Shape::Sequence;
}

}  // namespace

Shape lowerSimple(Context& context, const Command& command, Range background) {
  Simple& simple = *as<Simple>(command);
  const bool assignsExtension =
      std::ranges::any_of(simple.assignments, [](const Assignment& one) { return hasExtension(one); });
  if (simple.library != nullptr || (simple.words.empty() && assignsExtension) || isRewrittenBuiltin(context, simple)) {
    return rewrite(context, command);
  }
  if (context.program.shieldedTraps.contains(&simple) && commandName(simple.words) == "trap") {
    context.splicer.replace(simple.words[0].range,
                            context.program.handlersUseCollections ? "__esh_shielded hold" : "__esh_shielded trap");
  }
  const bool mayBeBuiltin = !context.program.isShared() && !computedName(simple).empty();
  if (assignsExtension || mayBeBuiltin || hasExtension(simple.words) || hasExtension(command.redirections)) {
    return CommandLowerer(context, command).lower(background);
  }
  context.statements.visitRedirections(command);
  context.statements.visitSimple(simple);
  return Shape::Single;
}

}  // namespace esh
