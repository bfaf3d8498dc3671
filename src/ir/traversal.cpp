#include "ir/traversal.hpp"

#include <set>

#include "ir/variables.hpp"
#include "names/variable_table.hpp"
#include "syntax/query.hpp"

namespace esh::ir {
namespace {

void visitDeeply(Ops& ops, const std::function<void(Op&)>& visit) {
  for (Op& op : ops) {
    visit(op);
    forEachList(op, [&](Ops& inner) { visitDeeply(inner, visit); });
  }
}

}  // namespace

void forEachWord(Op& op, const std::function<void(Code&)>& visit) {
  const auto all = [&](auto&... words) { (visit(words), ...); };
  std::visit(Overloaded{
                 [&](Assign& assign) { all(assign.value); },
                 [&](CheckText& check) { all(check.word); },
                 [&](New& literal) {
                   for (New::Entry& entry : literal.entries) all(entry.key, entry.value.code, entry.value.typed);
                 },
                 [&](Get& get) { all(get.from.computedName, get.step.key); },
                 [&](Slice& slice) { all(slice.step.key, slice.step.end); },
                 [&](Set& set) { all(set.into.computedName, set.step.key, set.value.code, set.value.typed); },
                 [&](Push& push) {
                   all(push.array.computedName);
                   for (Stored& item : push.items) all(item.code, item.typed);
                 },
                 [&](Spread& spread) {
                   if (spread.part) all(spread.part->key, spread.part->end);
                 },
                 [&](Has& test) { all(test.step.key); },
                 [&](Remove& remove) { all(remove.step.key); },
                 [&](Request& request) { all(request.arguments); },
                 [&](LibraryCall& call) {
                   for (Code& argument : call.arguments) all(argument);
                 },
                 [&](Call& call) { all(call.arguments); },
                 [&](Run& run) { all(run.command, run.redirections); },
                 [&](Compare& compare) { all(compare.left, compare.right, compare.original); },
                 [&](Notice& notice) { all(notice.words); },
                 [&](ReturnAsStatus& exit) { all(exit.word); },
                 [&](Branch& branch) { all(branch.subject, branch.pattern); },
                 [&](Redirected& redirected) { all(redirected.redirections); },
                 [&](For& loop) { all(loop.words, loop.value); },
                 [&](Case& choice) { all(choice.subject); },
                 [](auto& /*wordless*/) {},
             },
             op.node);
}

bool isPlain(const Code& word) {
  return std::ranges::all_of(word.pieces, [](const Piece& piece) {
    if (piece.kind == Piece::Value)
      return piece.varKind != Var::Special && (piece.varKind != Var::Script || !isRealLocalName(piece.text));
    return piece.kind == Piece::Text || piece.kind == Piece::OpenQuote || piece.kind == Piece::CloseQuote;
  });
}

const Operand* subjectOf(const Op& op) {
  return std::visit(
      [](const auto& node) -> const Operand* {
        if constexpr (requires { node.from.var; }) return &node.from;
        if constexpr (requires { node.into.var; }) return &node.into;
        if constexpr (requires { node.array.var; }) return &node.array;
        if constexpr (requires { node.collection.var; }) return &node.collection;
        if constexpr (requires { node.of.var; }) return &node.of;
        return nullptr;
      },
      op.node);
}

bool readsType(const Op& op) {
  const auto* copy = std::get_if<Assign>(&op.node);
  return copy != nullptr && copy->value.soleVariable() == typeJustRead;
}

void forEachList(Op& op, const std::function<void(Ops&)>& visit) {
  const auto all = [&](auto&... lists) { (visit(lists), ...); };
  std::visit(Overloaded{
                 [&](Branch& branch) { all(branch.taken, branch.otherwise); },
                 [&](Steps& steps) { all(steps.steps); },
                 [&](Chain& chain) { all(chain.commands); },
                 [&](If& branches) { std::ranges::for_each(branches.lists, visit); },
                 [&](While& loop) { all(loop.condition, loop.body); },
                 [&](Case& choice) { std::ranges::for_each(choice.arms, visit, &Case::Arm::body); },
                 [&](Define& define) { all(define.prologue, define.body, define.epilogue, define.cleanUp); },
                 [&](auto& other) {
                   if constexpr (requires { other.body; }) all(other.body);
                 },
             },
             op.node);
}

bool hasPlainKeys(const New& literal) {
  std::set<std::string> keys;
  return std::ranges::all_of(literal.entries, [&](const New::Entry& entry) {
    if (!literal.isHash) return entry.value.isOneField || entry.value.isAssignable;
    const std::string key = entry.key.constantText().value_or("");
    return !key.empty() && std::ranges::all_of(key, isNameCharacter) && keys.insert(key).second;
  });
}

bool marksAfterwards(const New& literal) {
  const auto isPlaced = [](const New::Entry& entry) {
    const std::optional<Var> typed = entry.value.typed.soleVariable();
    return entry.value.isOneField && !(typed && typed->isRegister());
  };
  return hasPlainKeys(literal) && std::ranges::all_of(literal.entries, isPlaced);
}

void forEachOp(Stretch& stretch, const std::function<void(Op&)>& visit) {
  visitDeeply(stretch.body, visit);
  for (auto& [begin, edit] : stretch.edits) {
    if (Ops* body = std::get_if<Ops>(&edit.replacement)) visitDeeply(*body, visit);
  }
}

}  // namespace esh::ir
