#include "lower/stores.hpp"

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

#include "ir/variables.hpp"
#include "lower/drops.hpp"
#include "lower/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using ir::Lookup;
using ir::Operand;
using ir::Service;

bool isJsonScalar(std::string_view text) {
  namespace pegtl = tao::pegtl;
  using Scalar = pegtl::sor<pegtl::json::number, pegtl::json::true_, pegtl::json::false_, pegtl::json::null>;
  pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*> input(text.data(), text.size(), "");
  return pegtl::parse<pegtl::seq<Scalar, pegtl::eof>>(input);
}

// Whether the word is a lone element, whose type the runtime notes as it reads.
bool readsJsonType(const Word& word) {
  const Path* path = lonePath(word);
  if (path == nullptr) return false;
  if (path->library != nullptr && path->steps.empty())
    return path->library->changes() || path->library->name == "from_json";
  return (endsIn(*path, Step::Kind::Key) || endsIn(*path, Step::Kind::Index)) &&
         !(isEnvironment(*path) && path->steps.size() == 1);
}

Operand openRoot(Block& block, const Place& place) {
  if (place.variable) {
    block.settle(*place.variable);
    block.request(place.at, Service::CheckVariableName, *place.variable);
    return {.computedName = *place.variable};
  }
  if (place.root.use == nullptr && !isWithin(place.root.kinds, Array | Hash))
    block.request(place.at, Service::CheckReference, place.root.var);
  return place.root;
}

// The collection that the first `count` steps reach, made if it is missing.
Operand descend(Block& block, const Place& place, std::size_t count) {
  Operand current = openRoot(block, place);
  for (std::size_t index = 0; index < count; ++index) {
    const ir::Subscript& step = place.steps[index];
    const bool makesHash = index + 1 < place.steps.size() && place.steps[index + 1].createsHash;
    block.evaluate(step.key, Mutates);
    const Var child = block.newRegister();
    block.add({ir::Get{child, current, step, Lookup::Lenient, ir::Need::Collection, makesHash,
                       block.facts().shapes.at(step.at), mayBeNull(block.facts(), step.at)},
               place.at, Mutates});
    current = traced(block, {child}, step.at);
  }
  return current;
}

// Reads the element that is about to be replaced or removed, if it is then dropped.
Operand readOutgoing(Block& block, Offset at, const Operand& container, const ir::Subscript& step) {
  const flow::Node node = block.facts().nodeAt(step.at);
  if (!isDropped(block.context(), node) || container.var.empty()) return {};
  block.pin(step.key);
  Operand old{.var = block.newRegister(), .node = node};
  block.add({ir::Get{old.var, container, step, Lookup::Lenient, ir::Need::Text}, at});
  return old;
}

// After a collection has gone into another, or a part has been written to and so unpacked.
void letPack(Block& block, bool gathers, Var grown) {
  if (gathers && block.facts().packs && block.context().here.repeats) block.add({ir::Pack{grown}, 0, Mutates});
}

bool mayBePart(const Block& block, const Operand& operand) {
  const flow::Flow* flow = block.facts().flow.get();
  if (flow == nullptr || operand.node == flow::noNode) return operand.use == nullptr;
  return (flow->graph.family(operand.node).traits & flow::isPart) != 0;
}

ir::Stored described(const Block& block, const Word& word, ir::Stored stored) {
  const Facts& facts = block.facts();
  stored.shape = facts.shapes.of(word);
  // Without its quotes, a number can go into $(( )).
  if (const std::string text = constantText(word).value_or(""); isSmallInteger(text))
    stored.code = block.context().keptText(text);
  stored.mayBeCollection = facts.packs && mayBeCollection(facts.kinds, facts.flow.get(), word);
  return stored;
}

}  // namespace

Code jsonType(Block& block, const Word& word) {
  if (isJsonScalar(bareText(word)) || lone<Arithmetic>(word) != nullptr) {
    // A mark that nothing reads is not cleared either, so code that repeats makes them only when they are wanted.
    return block.facts().wantsJsonTypes() || !block.context().here.repeats ? numberOf(1)
                                                                           : quotedValueOf(ir::typesAreWanted);
  }
  return readsJsonType(word) ? quotedValueOf(block.store(quotedValueOf(ir::typeJustRead))) : Code();
}

ir::Stored storedArgument(Block& block, const Word& word) {
  Code code = lowerArgument(block, word);
  return described(block, word, {std::move(code), jsonType(block, word)});
}

ir::Stored storedFields(Block& block, const Word& word) {
  Code code = lowerFields(block, word);
  const bool staysWhole = block.facts().options.keepsNumbersWhole &&
                          (isInteger(block.facts().kinds, word) || block.facts().shapes.of(word).isInteger());
  const bool hasTilde = textAround(word.parts, "").find('~') != std::string::npos;
  return described(
      block, word,
      {std::move(code), jsonType(block, word), isOneField(word), (isOneField(word) || staysWhole) && !hasTilde});
}

void prepareItems(Block& block, const Code& all, bool anyTyped) {
  block.pin(all, anyTyped ? Decides | Writes | Forks | ReadsCells : Decides);
}

void write(Block& block, const Place& place, const ir::Stored& value, Effects more) {
  if (place.steps.empty()) {
    block.request(place.at, Service::SetVariable, spaced({*place.variable, value.code}), Writes);
    return;
  }
  if (place.steps.size() > 1 || place.variable) block.settle(value.code);
  const Operand container = descend(block, place, place.steps.size() - 1);
  const ir::Subscript& last = place.steps.back();
  if (last.kind == Step::Kind::Slice) {
    const Var replacement = block.intoRegister(value.code);
    block.request(place.at, Service::Splice, spaced({container.name(), last.key, last.end, replacement}),
                  Mutates | more);
  } else {
    if (isDropped(block.context(), block.facts().nodeAt(last.at))) block.pin(value.code);
    const Operand old = readOutgoing(block, place.at, container, last);
    block.add({ir::Set{container, last, value}, place.at, Mutates | more});
    dropTemporary(block, old);
    letPack(block, value.mayBeCollection || mayBePart(block, container), {});
  }
}

void appendText(Block& block, const Place& place, const Code& text) {
  block.settle(text);
  place.pin(block);
  const Code old = inQuotes(valueOrNothing(read(block, place, {Lookup::Lenient, ir::Need::Text}).var));
  block.add({ir::CheckText{old}, place.at});
  write(block, place, {old + text});
}

void addElements(Block& block, const Place& place, std::vector<ir::Stored> items, bool atFront) {
  Code all;
  for (const ir::Stored& item : items) all += item.code;
  if (!place.steps.empty() || place.root.use == nullptr) block.settle(all);
  const Operand array = descend(block, place, place.steps.size());
  prepareItems(block, all, items.size() > 1 && std::ranges::any_of(items, [](const ir::Stored& item) {
                             return !item.typed.empty();
                           }));
  const bool gathers = std::ranges::any_of(items, &ir::Stored::mayBeCollection);
  block.add({ir::Push{array, std::move(items), atFront}, place.at, Mutates});
  letPack(block, gathers || mayBePart(block, array), gathers ? array.var : Var());
}

void remove(Block& block, const Place& place) {
  if (place.steps.empty()) {
    block.add({ir::Run{spaced({"unset -v", openRoot(block, place).name()})}, place.at, Writes});
    return;
  }
  Place parent = place;
  parent.steps.pop_back();
  const ir::Subscript& last = place.steps.back();
  const Operand container = read(block, parent, asCollection);
  const Operand old = readOutgoing(block, place.at, container, last);
  block.add({ir::Remove{container, last}, place.at, Mutates});
  dropTemporary(block, old);
}

}  // namespace esh
