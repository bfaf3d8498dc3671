#include "emit/structure.hpp"

#include "emit/collections.hpp"
#include "emit/functions.hpp"
#include "emit/fused.hpp"
#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "emit/inlined_collections.hpp"
#include "emit/inlined_elements.hpp"
#include "emit/inlined_text.hpp"
#include "emit/loops.hpp"
#include "emit/steps.hpp"
#include "source/decode.hpp"

namespace esh {
namespace {

void emitOp(Writer& out, const ir::Op& op);

bool isOneCommand(const sh::List& list) {
  if (list.size() != 1) return false;
  const auto* lines = std::get_if<sh::Lines>(&list[0].node);
  return lines != nullptr ? isOneCommand(lines->commands) : list[0].ampersand.empty();
}

// For a place that takes one command. `takesChain`: or a pipeline, as an and-or list does.
sh::Command emitAsOne(Emitter& emitter, const ir::Op& op, bool takesChain) {
  Writer::Status status;
  Writer out(emitter, status);
  emitOp(out, op);
  sh::List list = out.take();
  const bool isChain = list.size() == 1 && (std::holds_alternative<sh::Chain>(list[0].node) ||
                                            std::holds_alternative<sh::Lines>(list[0].node));
  if (isOneCommand(list) && (!isChain || (takesChain && std::holds_alternative<ir::Chain>(op.node))))
    return std::move(list[0]);
  return {sh::Group{std::move(list)}};
}

// As much of the statement's first line as a label has room for.
Range shownOf(const Emitter& emitter, Range statement) {
  constexpr std::size_t room = 140;
  constexpr std::size_t least = 40;
  const std::size_t name = emitter.program.sources.lineAt(statement.begin).file.size();
  std::string_view text = emitter.program.sources.text(statement);
  text = text.substr(0, text.substr(0, room).find('\n'));
  std::size_t length = std::min(text.size(), std::max(least, room - least - std::min(name, room - least)));
  while (length < text.size() && length > 0 && (text[length] & 0xC0) == 0x80) --length;
  return {statement.begin, statement.begin + static_cast<Offset>(length)};
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Statement& statement) {
  Emitter& emitter = out.emitter();
  Writer::Status status;
  Writer lines(emitter, status);
  const Range shown = shownOf(emitter, statement.range);
  if (shown.contains({statement.firstChange, statement.firstChange + 1}) &&
      !emitter.labelled.contains({shown.begin, shown.begin + 1})) {
    emitter.labelled = shown;
    lines.add({sh::Label{shown, shown.end < statement.range.end}});
  }
  emitAll(lines, statement.body);
  out.add({sh::Lines{statement.range.begin, lines.take()}});
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Steps& steps) {
  Writer::Status status{.saved = steps.savedStatus, .isZero = steps.startsWithSuccess, .isHot = steps.isHot};
  Writer inner(out.emitter(), status);
  // A loop sets IFS for itself.
  const bool isLoop = !steps.steps.empty() && std::holds_alternative<ir::For>(steps.steps.back().node);
  if (out.emitter().facts.options.mayHaveOddIfs && !isLoop)
    branch(inner, valueOf(rt::fragile), "1", [](Writer& check) { check.run(rt::checkIfs); });
  emitAll(inner, steps.steps);
  sh::List commands = inner.finish();
  if (commands.empty()) out.run(":");
  for (sh::Command& command : commands) out.add(std::move(command));
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Branch& choice) {
  const auto fill = [](const ir::Ops& ops) { return [&ops](Writer& inner) { emitAll(inner, ops); }; };
  branch(out, choice.subject, choice.pattern, fill(choice.taken),
         choice.otherwise.empty() ? Fill() : fill(choice.otherwise));
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Verbatim& text) {
  out.add({sh::Verbatim{text.range, text.endsInComment, text.endsInAmpersand}});
}
void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Note& note) { out.addTransparent({sh::Note{note.range}}); }
void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Sequence& sequence) { emitAll(out, sequence.body); }

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Chain& chain) {
  const bool isAndOr = chain.operators.back() != "|" && chain.operators.back() != "!";
  sh::List commands;
  commands.reserve(chain.commands.size());
  for (const ir::Op& command : chain.commands) commands.push_back(emitAsOne(out.emitter(), command, isAndOr));
  out.add({sh::Chain{chain.operators, std::move(commands)}, {}, chain.ampersand});
}

void emitStep(Writer& out, const ir::Op& op, const ir::Redirected& redirected) {
  if (has(op.effects, ReadsStatus)) out.restoreStatus();
  sh::List body = emitList(out.emitter(), redirected.body);
  // On a simple command they would come after its words.
  const bool isCompound =
      body.size() == 1 && std::visit(
                              []<typename Node>(const Node&) {
                                return std::is_same_v<Node, sh::Verbatim> || std::is_same_v<Node, sh::Group> ||
                                       std::is_same_v<Node, sh::Loop> || std::is_same_v<Node, sh::If> ||
                                       std::is_same_v<Node, sh::Case>;
                              },
                              body[0].node);
  sh::Command command = isCompound ? std::move(body[0]) : sh::Command{sh::Group{std::move(body)}};
  command.redirections = redirected.redirections;
  out.add(std::move(command));
}

void emitStep(Writer& out, const ir::Op& op, const ir::Group& group) {
  if (has(op.effects, ReadsStatus)) out.restoreStatus();
  out.add({sh::Group{emitList(out.emitter(), group.body), group.isSubshell}});
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::If& branches) {
  std::vector<sh::List> lists;
  lists.reserve(branches.lists.size());
  for (const ir::Ops& list : branches.lists) lists.push_back(emitList(out.emitter(), list));
  out.add({sh::If{std::move(lists)}});
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::While& loop) {
  out.add({sh::Loop{loop.isUntil ? "until" : "while", emitList(out.emitter(), loop.condition),
                    emitList(out.emitter(), loop.body)}});
}

void emitStep(Writer& out, const ir::Op& op, const ir::Case& choice) {
  if (has(op.effects, ReadsStatus)) out.restoreStatus();
  std::vector<sh::Case::Arm> arms;
  for (const ir::Case::Arm& arm : choice.arms)
    arms.push_back({arm.patterns, emitList(out.emitter(), arm.body), emitList(out.emitter(), arm.notes), arm.at});
  if (choice.keepsStatus)
    arms.push_back(
        {"*", sh::listOf(sh::tolerated(sh::simple(spaced({rt::setStatus, quotedValueOf(lastStatus)})))), {}});
  out.add({sh::Case{choice.subject, std::move(arms)}});
}

template <typename Operation>
requires requires(Operation operation) { operation.inlined; }
void emitStep(Writer& out, const ir::Op& op, const Operation& operation) {
  operation.inlined ? emitInlined(out, op.at, operation) : emitCall(out, op.at, operation);
}

void emitStep(Writer& out, const ir::Op& op, const ir::Get& get) {
  if (!get.inlined) return emitCall(out, op.at, get);
  emitInlined(out, op.at, get);
  if (!get.passesNull || get.inlined->isText) return;
  // Only the runtime can tell a null from other text.
  branch(
      out, valueOrNothing(get.target), "'' | " + heap::anyReference(), [](Writer& /*nothing*/) {},
      [&](Writer& inner) { emitCall(inner, op.at, get); });
}

void emitOp(Writer& out, const ir::Op& op) {
  std::visit([&](const auto& node) { emitStep(out, op, node); }, op.node);
}

}  // namespace

void emitAll(Writer& out, const ir::Ops& ops) {
  for (const ir::Op& op : ops) emitOp(out, op);
}

sh::List emitList(Emitter& emitter, const ir::Ops& ops) {
  Writer::Status status;
  Writer out(emitter, status);
  emitAll(out, ops);
  return out.take();
}

}  // namespace esh
