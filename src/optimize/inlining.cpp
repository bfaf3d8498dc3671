#include "optimize/inlining.hpp"

#include "ir/traversal.hpp"
#include "ir/variables.hpp"
#include "names/variable_table.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

constexpr std::size_t maxInlineElements = 16;
// With these a word cannot be written twice, or be moved to a step of its own.
constexpr Effects binding = Forks | ReadsStatus | ReadsCells | Decides;

bool isMovable(const Code& word) { return !has(word.effects, binding) && !word.needsEval(); }

bool splitsByIfs(const ir::LibraryCall& call) {
  return call.function->name == "split" && call.arguments.size() == 2 &&
         isFieldSeparator(call.arguments[0].constantText().value_or(""));
}

std::optional<ir::Window> windowOf(const ir::Subscript& step) {
  const auto isLeftOut = [](const Code& bound) { return bound.constantText() == ""; };
  const bool slices = step.kind == Step::Kind::Slice;
  const std::optional<int> from = slices && isLeftOut(step.key) ? 0 : ir::nearBound(step.key);
  if (!from) return std::nullopt;
  if (!slices) return ir::Window{*from, *from + 1};
  const std::optional<int> to = ir::nearBound(step.end);
  return to || isLeftOut(step.end) ? ir::windowBetween(*from, to) : std::nullopt;
}

// Whether the next steps only put the value into a collection, and then let the runtime pack.
bool isGathered(Var value, std::span<const ir::Op> next) {
  const auto* push = next.size() > 1 ? std::get_if<ir::Push>(&next[0].node) : nullptr;
  const auto* set = next.size() > 1 ? std::get_if<ir::Set>(&next[0].node) : nullptr;
  const ir::Stored* stored = set != nullptr ? &set->value : push != nullptr ? push->items.data() : nullptr;
  return stored != nullptr && stored->code.soleVariable() == value && std::holds_alternative<ir::Pack>(next[1].node);
}

}  // namespace

Inliner::Inliner(const Facts& facts, Arena& arena, bool isOn)
    : facts_(facts),
      arena_(arena),
      isOn_(isOn && facts.allowsInlining()),
      mayAllocate_(!facts.sharing.isOpen && !facts.subshells.someAreHidden) {}

void Inliner::choose(ir::Steps& steps) {
  if (!isOn_) return;
  steps_ = &steps;
  if (steps.isHot) chooseAll(steps.steps);
  auto* loop = steps.steps.empty() ? nullptr : std::get_if<ir::For>(&steps.steps.back().node);
  if (loop != nullptr) loop->isInlined = loop->isHot && loop->over == ir::For::Over::Pairs;
}

void Inliner::chooseAll(ir::Ops& ops) {
  ir::Ops chosen;
  chosen.reserve(ops.size());
  for (auto op = ops.begin(); op != ops.end(); ++op) {
    // Only the runtime notes an element's type as it reads.
    const auto next = std::find_if(op + 1, ops.end(), [](const ir::Op& one) {
      return !std::holds_alternative<ir::Free>(one.node) && !std::holds_alternative<ir::Branch>(one.node) &&
             !std::holds_alternative<ir::Drop>(one.node) && !std::holds_alternative<ir::Keep>(one.node) &&
             !std::holds_alternative<ir::Request>(one.node) && !std::holds_alternative<ir::Slice>(one.node);
    });
    chooseOne(*op, facts_.wantsJsonTypes() && next != ops.end() && ir::readsType(*next), chosen);
    auto* literal = std::get_if<ir::New>(&op->node);
    if (literal != nullptr && literal->inlined && literal->isHash && !literal->isPinned && !literal->fixedId)
      literal->mayBeBornPacked = !literal->entries.empty() && isGathered(literal->target, {op + 1, ops.end()});
    chosen.push_back(std::move(*op));
  }
  ops = std::move(chosen);
}

void Inliner::chooseOne(ir::Op& op, bool typeIsRead, ir::Ops& before) {
  std::visit(Overloaded{
                 [&](ir::Get& get) {
                   if (isText(get.from) && get.step.kind == Step::Kind::Index && get.need != ir::Need::Collection) {
                     if (isMovable(get.step.key) && !has(op.effects, Writes)) get.inlined = ir::Inlined{.isText = true};
                     if (get.inlined && !typeIsRead && get.need != ir::Need::Integer)
                       get.inlined->window = windowOf(get.step);
                     return;
                   }
                   if (!typeIsRead) get.inlined = planAccess(get.from, get.step, nullptr, before);
                   if (get.inlined)
                     get.inlined->mindsMissing = get.lookup == ir::Lookup::Strict && facts_.options.mayRefuseUnset;
                 },
                 [&](ir::Set& set) {
                   if (set.value.typed.empty() || !facts_.wantsJsonTypes())
                     set.inlined = planAccess(set.into, set.step, &set.value.code, before);
                 },
                 [&](ir::Has& test) {
                   if (test.collection.hint != Array)
                     test.inlined = planAccess(test.collection, test.step, nullptr, before);
                 },
                 [&](ir::Remove& remove) {
                   if (remove.step.kind == Step::Kind::Key || remove.from.hint == Hash)
                     remove.inlined = planAccess(remove.from, remove.step, nullptr, before);
                 },
                 [&](ir::Iterate& loop) { loop.inlined = plan(loop.of, false); },
                 [&](ir::Push& push) {
                   std::vector<ir::Stored*> items;
                   for (ir::Stored& item : push.items) items.push_back(&item);
                   if (!push.atFront && prepareItems(items, before)) push.inlined = plan(push.array, false);
                 },
                 [&](ir::New& literal) {
                   std::vector<ir::Stored*> items;
                   for (ir::New::Entry& entry : literal.entries) items.push_back(&entry.value);
                   if (mayAllocate_ && ir::hasPlainKeys(literal) && prepareItems(items, before))
                     literal.inlined = ir::Inlined{literal.isHash};
                 },
                 [&](ir::Take& take) {
                   if (!typeIsRead) take.inlined = plan(take.array, false);
                 },
                 [&](ir::Length& length) {
                   const bool isOfText = isText(length.of) && !length.mustBeCollection;
                   length.inlined = isOfText ? ir::Inlined{.isText = true} : plan(length.of, length.of.hint == Hash);
                 },
                 [&](ir::Slice& slice) {
                   if (!mayAllocate_ || has(op.effects, binding | Writes)) return;
                   slice.inlined = ir::Inlined{.isText = isText(slice.from)};
                   if (slice.inlined->isText) slice.inlined->window = windowOf(slice.step);
                 },
                 [&](ir::Spread& spread) {
                   if (!spread.ofKeys && spread.isQuoted && !spread.part) spread.inlined = plan(spread.of, false);
                 },
                 [&](ir::LibraryCall& call) { call.isInlined = mayAllocate_ && splitsByIfs(call); },
                 [&](ir::Check& check) { check.isInlined = true; },
                 [&](ir::Branch& /*branch*/) { ir::forEachList(op, [&](ir::Ops& inner) { chooseAll(inner); }); },
                 [](auto& /*other*/) {},
             },
             op.node);
}

bool Inliner::isText(const ir::Operand& operand) const {
  // Text is read more than once, which would show with a variable such as RANDOM.
  if (operand.var.empty() || !ir::isPlain(valueOf(operand.var)) || facts_.sharing.isOpen) return false;
  const bool isTraced = facts_.flow && operand.node != flow::noNode;
  return isTraced ? (facts_.flow->graph.sorts(operand.node) & (flow::onHeap | flow::range)) == 0
                  : operand.hint == String;
}

// Nothing if the operand is unlikely to be of that kind.
std::optional<ir::Inlined> Inliner::plan(const ir::Operand& operand, bool isHash) {
  const Kinds kind = isHash ? Hash : Array;
  if (operand.var.empty() || (operand.hint != NoKind && !overlaps(operand.hint, kind))) return std::nullopt;
  const Shape& shape = operand.shape;
  if (shape.kind != kind) return ir::Inlined{isHash};
  const bool hasId =
      !operand.fixedId && !operand.owner.empty() && shape.isPresent && isReachedById(operand.use->variable);
  return ir::Inlined{isHash,
                     hasId ? operand.owner : Var(),
                     true,
                     shape.isPresent,
                     shape.staysLive,
                     shape.startsAtZero,
                     shape.isDense && !shape.isWalked,
                     shape.elements,
                     operand.fixedId};
}

std::optional<ir::Inlined> Inliner::planAccess(const ir::Operand& operand, ir::Subscript& step, Code* value,
                                               ir::Ops& before) {
  const bool isHash = step.kind == Step::Kind::Key || step.createsHash || operand.hint == Hash;
  const std::optional<std::string> constant = step.key.constantText();
  if (constant && !isHash && !isSmallInteger(*constant)) return std::nullopt;
  if (constant && !isHash && constant->starts_with('-') && (value != nullptr || !operand.shape.staysLive))
    return std::nullopt;
  if (!isMovable(step.key) || (value != nullptr && !isMovable(*value))) return std::nullopt;
  std::optional<ir::Inlined> inlined = plan(operand, isHash);
  if (!inlined) return inlined;
  const bool valueWrites = value != nullptr && has(value->effects, Writes);
  if (!constant && (valueWrites || !ir::isPlain(step.key) || (!isHash && !step.key.soleVariable())))
    hoist(step.key, before);
  if (value != nullptr && (!ir::isPlain(*value) || has(value->effects, MayFail))) hoist(*value, before);
  return inlined;
}

// The items go inside `eval` as assigned values, where a failure would not end the script on every shell.
bool Inliner::prepareItems(std::vector<ir::Stored*> items, ir::Ops& before) {
  const auto fits = [&](const ir::Stored* item) {
    return item->isAssignable && isMovable(item->code) && !has(item->code.effects, Writes) &&
           (item->typed.empty() || !facts_.wantsJsonTypes());
  };
  if (items.empty() || items.size() > maxInlineElements || !std::ranges::all_of(items, fits)) return false;
  for (ir::Stored* item : items) {
    if (!has(item->code.effects, MayFail)) continue;
    hoist(item->code, before);
    if (!item->isOneField) item->code = valueOf(*item->code.soleVariable());
  }
  return true;
}

void Inliner::hoist(Code& word, ir::Ops& before) {
  const Var held = ir::registerNumbered(steps_->registers++, arena_);
  const Effects effects = word.effects;
  before.push_back({ir::Assign{held, std::exchange(word, quotedValueOf(held))}, 0, effects});
}

bool Inliner::isReachedById(const Variable* variable) const {
  return isOn_ && variable != nullptr && facts_.shapes.hasId(*variable) && facts_.heat.isUsedHotly[*variable] &&
         !facts_.fixedIds.of(*variable);
}

void Inliner::settleOwner(ir::Op& op) const {
  const auto isUseless = [&](const ir::Op& step) {
    const auto* own = std::get_if<ir::Own>(&step.node);
    return own != nullptr && !isReachedById(own->variable) && !facts_.escapes.variables[*own->variable].freesPrevious;
  };
  if (auto* steps = std::get_if<ir::Steps>(&op.node)) std::erase_if(steps->steps, isUseless);
  if (auto* own = std::get_if<ir::Own>(&op.node)) own->byId = isReachedById(own->variable);
  if (auto* free = std::get_if<ir::Free>(&op.node)) free->byId = isReachedById(free->owned);
}

}  // namespace esh
