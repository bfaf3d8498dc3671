#include "bash/redirections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/invocation.hpp"
#include "bash/substitutions.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

Redirecting howOf(const Context& context, const Redirection& redirection) {
  return redirectingOf(context.sources.text({redirection.range.begin, redirection.target.range.begin}));
}

Code descriptorNumbered(Block& block, std::string_view digits, Range range) {
  const std::optional<int> number =
      isSmallInteger(digits) ? block.context.descriptorFor(std::stoi(std::string(digits))) : std::nullopt;
  if (!number)
    block.context.refuse(range,
                         fmt::format("descriptor {} is above 9, and no lower one is free to stand for it", digits),
                         "use fewer descriptors");
  block.hasChanged |= digits.size() > 1;
  return numberOf(static_cast<std::size_t>(number.value_or(0)));
}

class Redirector {
 public:
  explicit Redirector(Block& block) : block_(block), context_(block.context) {}

  Redirections all;

  // A descriptor that {name} has opened stays open after its command.
  void addLasting(const Redirection& redirection) {
    const Code earlier = std::exchange(all.words, {});
    add(redirection);
    block_.run(spaced({redirectingExec(), std::exchange(all.words, earlier)}), Reads | Writes);
  }

  void add(const Redirection& redirection) {
    const Redirecting how = howOf(context_, redirection);
    const std::string target = constantOf(redirection.target).value_or("");
    const Code before = lowerLeft(how, redirection.range, how.op.ends_with('&') && target == "-");
    if (redirection.here != nullptr) return addDocument(*redirection.here, how, before);
    if (how.op == "<<<") return addString(redirection, before);
    const std::string start = knownStart(redirection.target);
    if (start.starts_with("/dev/tcp/") || start.starts_with("/dev/udp/"))
      context_.refuse(redirection.range,
                      "only bash opens a connection through " + start.substr(0, start.find('/', 1 + 4)),
                      "use nc, curl or wget");
    const bool namesFile =
        !how.op.ends_with('&') || (how.op == ">&" && how.descriptor.empty() && isFileName(redirection.target));
    if (!namesFile) return addCopy(redirection, before, how);
    const bool takesBoth = how.op.find('&') != std::string::npos;
    addFile(redirection.target, before, takesBoth ? (how.op == "&>>" ? ">>" : ">") : how.op);
    if (takesBoth) all.words.addWord("2>&1");
    block_.hasChanged |= takesBoth;
  }

 private:
  static bool isFileName(const Word& word) {
    return textAround(word.parts, "").find_first_not_of("0123456789-") != std::string::npos;
  }

  // {name} chooses a descriptor, or closes the one that it has chosen.
  Code lowerLeft(const Redirecting& how, Range range, bool closes) {
    if (!how.descriptor.starts_with('{'))
      return how.descriptor.empty() ? Code() : descriptorNumbered(block_, *decimalInteger(how.descriptor), range);
    const Var name{context_.arena.keep(how.descriptor.substr(1, how.descriptor.size() - 2))};
    block_.hasChanged = true;
    if (!closes) block_.run(spaced({runtime("__bash_allot_descriptor"), name}), Writes);
    const Var number = block_.compute("__bash_dereference", name);
    block_.run(spaced({runtime("__bash_want_descriptor"), inQuotes(valueOrNothing(number))}), MayFail);
    return early(valueOf(number));
  }

  // The operator and its target.
  Code lowerFile(const Word& target, const std::string& op) {
    const auto* process = target.parts.size() == 1 ? as<Substitution>(target.parts[0]) : nullptr;
    if (process != nullptr && process->kind != Substitution::Kind::Text) {
      ++all.pipes;
      return Code(op[0] == '<' ? "<&" : ">&") + quotedValueOf(startProcess(block_, target.parts[0]));
    }
    const std::string text = constantOf(target).value_or("");
    if (text.starts_with("/dev/fd/") && text.size() > std::string_view("/dev/fd/9").size() &&
        isSmallInteger(text.substr(8)))
      return context_.syntax(op + "/dev/fd/") + descriptorNumbered(block_, text.substr(8), target.range);
    // dash neither splits this word nor takes it as a pattern.
    const Letters letters = lettersOf(target);
    const bool maySplit = std::ranges::any_of(letters, [&](const Letter& one) {
      return one.expansion != nullptr && !one.isQuoted && !context_.facts.isInteger(*one.expansion);
    });
    if (maySplit || hasWildcard(letters) || textAround(target.parts, "").find('{') != std::string::npos)
      return context_.syntax(op) +
             quotedValueOf(block_.compute("__bash_only_word", lowerFields(block_, target), MayFail));
    return context_.syntax(op) + lowerValue(block_, target);
  }

  void addFile(const Word& target, const Code& before, const std::string& op) {
    all.words.addWord(before + lowerFile(target, op));
  }

  void addCopy(const Redirection& redirection, const Code& before, const Redirecting& how) {
    const std::string target = constantOf(redirection.target).value_or("");
    const bool moves = target.size() > 1 && target.ends_with('-');
    const std::optional<std::string> digits =
        target.starts_with('-') ? std::nullopt : decimalInteger(moves ? target.substr(0, target.size() - 1) : target);
    const Code number =
        digits ? descriptorNumbered(block_, *digits, redirection.range) : lowerDescriptor(block_, redirection.target);
    all.words.addWord(before + context_.syntax(how.op) + number);
    if (moves) all.words.addWord(number + ">&-");
    block_.hasChanged |= moves;
  }

  // The printer knows a here-document by the place of its opener, which therefore has to be printed from there.
  Code openerOf(const HereDocument& document, const Redirecting& how, const Code& before) {
    if (how.descriptor.size() <= 1) return sourceOf(document.opener);
    const auto length = static_cast<Offset>(how.descriptor.size());
    openerAt_ = document.opener.begin + length;
    return before + sourceOf({openerAt_, document.opener.end});
  }

  void addDocument(const HereDocument& document, const Redirecting& how, const Code& before) {
    openerAt_ = document.opener.begin;
    all.words.addWord(openerOf(document, how, before));
    const Offset key = openerAt_;
    const bool hadWritten = block_.hasWritten;
    const bool outer = std::exchange(block_.hasChanged, false);
    Code body = document.quoted ? Code() : lowerParts(block_, document.body.parts, {true, false});
    // What moves is pinned now, since a later step could not reach into the body.
    if (block_.hasChanged || block_.hasSteps()) body = block_.resolve(body);
    body = block_.absorb(body);
    all.words.effects = all.words.effects | body.effects;
    all.assigns |= has(body.effects, Writes) || (block_.hasWritten && !hadWritten);
    const bool isRewritten = !document.quoted && (block_.hasChanged || block_.hasSteps());
    context_.changes.documents[key] = {&document, isRewritten ? std::optional(body) : std::nullopt};
    context_.documentLines[document.lines.begin] = document.lines.end;
    block_.hasChanged |= outer;
  }

  // A here-document with one variable in it.
  void addString(const Redirection& redirection, const Code& before) {
    block_.hasChanged = true;
    const Code value = block_.settle(lowerArgument(block_, redirection.target), Forks | Writes | ReadsStatus);
    Var held = value.soleVariable().value_or(Var());
    if (held.empty()) block_.assign(held = block_.newRegister(), value);
    const std::string opener = "<<END";
    const std::string text = opener + "END\n";
    const Range range =
        context_.sources.addDerived(text, std::vector<Offset>(text.size() + 1, redirection.range.begin));
    const Offset middle = range.begin + static_cast<Offset>(opener.size());
    const HereDocument* document = context_.arena.make(
        HereDocument{{range.begin, middle}, "END", false, false, {{middle, middle}, {}}, {middle, range.end}});
    context_.changes.documents[range.begin] = {document, valueOf(held) + "\n"};
    all.words.addWord(before + sourceOf(document->opener));
  }

  Block& block_;
  Context& context_;
  Offset openerAt_ = 0;
};

}  // namespace

Redirections lowerRedirections(Block& block, const Command& command, bool joinsErrors) {
  Redirector redirector(block);
  const bool isExec = as<Simple>(command) != nullptr && as<Simple>(command)->name == "exec";
  for (const Redirection& redirection : command.redirections) {
    const bool lasts = !isExec && block.context.sources.text(redirection.range).starts_with('{');
    lasts ? redirector.addLasting(redirection) : redirector.add(redirection);
  }
  if (joinsErrors) redirector.all.words.addWord("2>&1");
  block.hasChanged |= joinsErrors;
  return std::move(redirector.all);
}

Code redirectingExec() { return spaced({inBraces(runtime("__bash_softly") + ":+" + inQuotes("command")), "exec"}); }

sh::Command disconnecting(std::size_t pipes) {
  return sh::tolerated(sh::simple(spaced({runtime("__bash_disconnect"), numberOf(pipes)})));
}

sh::Command redirected(sh::List commands, const Code& words, std::size_t pipes) {
  if (pipes > 0) commands.insert(commands.begin(), disconnecting(pipes));
  const bool takesThem = commands.size() == 1 && commands[0].redirections.empty();
  sh::Command whole = takesThem ? asOne(std::move(commands)) : sh::Command{sh::Group{std::move(commands)}};
  whole.redirections = words;
  return words.needsEval() ? sh::Command{sh::Eval{"eval", sh::listOf(std::move(whole))}} : whole;
}

sh::Command keepingInput(Context& context, sh::Command command) {
  const Code spare = context.syntax((context.spareDescriptors() + "9").substr(0, 1));
  context.features.insert("keeps_input");
  command.redirections = spaced({"<&" + spare, spare + "<&-", command.redirections});
  command.ampersand = "&";
  return {sh::Group{sh::listOf(std::move(command))}, spare + "<&0", {}, true};
}

Input inputOf(const Context& context, const Command& command) {
  Input input = Input::Inherited;
  for (const Redirection& redirection : command.redirections) {
    const Redirecting how = howOf(context, redirection);
    if (!how.op.starts_with('<') || !(how.descriptor.empty() || how.descriptor == "0")) continue;
    const bool mayBeShared = how.op == "<&" || knownStart(redirection.target).starts_with("/dev/");
    input = how.op.starts_with("<<") ? Input::Text : mayBeShared ? Input::Inherited : Input::Own;
  }
  return input;
}

Code lowerDescriptor(Block& block, const Word& word) {
  const std::string text = constantOf(word).value_or("");
  const bool isNamed = isSmallInteger(text) && text[0] != '-' &&
                       (text.size() == 1 || block.context.facts.descriptors.contains(std::stoi(text)));
  if (isNamed) return descriptorNumbered(block, text, word.range);
  if (!block.context.facts.runsUnseenCode || text == "-") return lowerValue(block, word);
  return quotedValueOf(block.compute("__bash_descriptor", lowerArgument(block, word)));
}

}  // namespace esh::bash
