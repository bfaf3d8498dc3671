#include "codegen/stores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

#include "analysis/values.hpp"
#include "codegen/fast_paths.hpp"
#include "codegen/guards.hpp"
#include "codegen/quote.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

bool isJsonScalar(std::string_view text) {
  namespace pegtl = tao::pegtl;
  using Scalar = pegtl::sor<pegtl::json::number, pegtl::json::true_, pegtl::json::false_, pegtl::json::null>;
  pegtl::memory_input<> input(text.data(), text.size(), "");
  return pegtl::parse<pegtl::seq<Scalar, pegtl::eof>>(input);
}

// Whether the word is a lone element, whose type the runtime leaves in __t_typed as it reads.
bool readsJsonType(const Program& program, const Word& word) {
  const Path* path = lonePath(word);
  if (path == nullptr) return false;
  if (const LibraryFunction* library = program.libraryCall(*path); library != nullptr && path->steps.empty())
    return library->changes() || library->name == "from_json";
  return (endsIn(*path, Step::Kind::Key) || endsIn(*path, Step::Kind::Index)) &&
         !(isEnvironment(*path) && path->steps.size() == 1);
}

std::string_view setterFor(const Subscript& step) {
  return step.kind == Step::Kind::Key ? "__h_set" : step.createsHash ? "__esh_set_quoted" : "__a_set";
}

// The collection that the first `count` steps reach, made if it is missing. The runtime takes it as `word`.
struct Container {
  Operand operand;
  Code word;
};

Container openRoot(Block& block, const Place& place) {
  if (place.variable) {
    block.settle(*place.variable);
    block.call(place.at, "__esh_want_env_name " + *place.variable);
    return {{}, *place.variable};
  }
  if (!place.root.isVariable && !isWithin(place.root.kinds, Array | Hash)) {
    block.call(place.at, "__esh_want_reference " + place.root.name);
  }
  return {place.root, place.root.name};
}

Container descend(Block& block, const Place& place, std::size_t count) {
  Container current = openRoot(block, place);
  for (std::size_t index = 0; index < count; ++index) {
    const Subscript& step = place.steps[index];
    const bool needsHash = index + 1 < place.steps.size() && place.steps[index + 1].createsHash;
    block.evaluate(step.key, Mutates);
    const std::string child = block.newRegister();
    const std::string functions = fmt::format(" {} {} {}", step.kind == Step::Kind::Key ? "__h_find" : "__a_find",
                                              setterFor(step), needsHash ? "__h_new" : "__a_new");
    const auto slowly = [&](const Code& key) {
      return "__esh_descend " + child + " " + current.word + " " + key + functions;
    };
    if (!readInline(block, place.at, child, current.operand, step, {Lookup::Lenient, Need::Collection}, slowly)) {
      block.call(place.at, slowly(step.key), Mutates);
    }
    current = {{child}, child};
  }
  noteOpened(block, current.operand);
  return current;
}

}  // namespace

void expectJsonType(Block& block, const Word& word) {
  Context& context = block.context();
  if (context.tracksTypes() && readsJsonType(context.program, word))
    context.typedReads.insert(lonePath(word)->range.begin);
}

std::string jsonType(Block& block, const Word& word) {
  const bool always = block.context().tracksTypes();
  if (isJsonScalar(bareText(word)) || lone<Arithmetic>(word) != nullptr)
    return always || !block.context().isHot() ? "1" : "\"$__esh_shared\"";
  if (!readsJsonType(block.program(), word)) return {};
  return quotedValueOf(block.store(always ? "\"${__t_typed}\"" : "\"${__esh_shared:+$__t_typed}\""));
}

Stored storedArgument(Block& block, const Word& word) {
  expectJsonType(block, word);
  Code code = lowerArgument(block, word);
  return {std::move(code), jsonType(block, word)};
}

Stored storedFields(Block& block, const Word& word) {
  expectJsonType(block, word);
  Code code = lowerFields(block, word);
  const bool integer = isInteger(block.program(), word);
  return {std::move(code), jsonType(block, word), isOneField(word) || (integer && block.program().keepsNumbersWhole),
          integer};
}

void markType(Block& block, const Stored& stored) {
  if (!stored.typed.empty()) block.hold("__esh_mark " + stored.typed);
}

void storeAll(Block& block, std::optional<Offset> at, const Code& first, const Code& next,
              std::span<const Stored> items) {
  if (std::ranges::any_of(items, [](const Stored& item) { return !item.typed.empty(); })) {
    Code all;
    for (const Stored& item : items) all += item.code;
    block.pin(all, Writes | Forks | ReadsCells);
  }
  Code command = first;
  const auto emit = [&] { at ? block.call(*at, command, Mutates) : block.hold(command); };
  bool waiting = true;
  for (const Stored& item : items) {
    command += " " + item.code;
    waiting = item.typed.empty();
    if (waiting) continue;
    emit();
    markType(block, item);
    command = next;
  }
  if (waiting) emit();
}

void write(Block& block, const Place& place, const Stored& value, Effects more) {
  if (place.steps.empty()) {
    block.call(place.at, "__esh_env_set " + *place.variable + " " + value.code, Writes);
    return;
  }
  if (place.steps.size() > 1 || place.variable) block.settle(value.code);
  const Container container = descend(block, place, place.steps.size() - 1);
  const Subscript& last = place.steps.back();
  if (last.kind == Step::Kind::Slice) {
    const std::string replacement = block.store(value.code);
    block.call(place.at, "__a_splice " + container.word + " " + last.key + " " + last.end + " " + replacement,
               Mutates | more);
    return;
  }
  const auto slowly = [&](const Code& key, const Code& word) {
    return Code(setterFor(last)) + " " + container.word + " " + key + " " + word;
  };
  const bool typed = !value.typed.empty() && block.context().tracksTypes();
  if (!typed && more == Pure && writeInline(block, place.at, container.operand, last, value, slowly)) return;
  block.call(place.at, slowly(last.key, value.code), Mutates | more);
  markType(block, value);
}

void appendText(Block& block, const Place& place, const Code& text) {
  block.settle(text);
  place.pin(block);
  const std::string old = fmt::format("\"${{{}-}}\"", read(block, place, {Lookup::Lenient, Need::Text}).name);
  wantText(block, place.at, old);
  write(block, place, {old + text, {}});
}

void addElements(Block& block, const Place& place, std::string_view function, std::vector<Stored> items) {
  Code all;
  for (const Stored& item : items) all += item.code;
  if (!place.steps.empty() || !place.root.isVariable) block.settle(all);
  const Container array = descend(block, place, place.steps.size());
  const Code command = Code(function) + " " + array.word;
  const bool typed = std::ranges::any_of(items, [](const Stored& item) { return !item.typed.empty(); });
  if (function == "__a_push" && pushInline(block, place.at, array.operand, items)) return;
  if (function == "__a_push" || !typed) {
    storeAll(block, place.at, command, command, items);
    return;
  }
  block.pin(all, Writes | Forks | ReadsCells);
  std::ranges::reverse(items);
  for (const Stored& item : items) storeAll(block, place.at, command, command, {&item, 1});
}

void remove(Block& block, const Place& place) {
  if (place.steps.empty()) {
    block.run("unset -v " + openRoot(block, place).word, Writes);
    return;
  }
  Place parent = place;
  parent.steps.pop_back();
  const Subscript& last = place.steps.back();
  const Operand operand = read(block, parent, Lookup::Lenient);
  noteOpened(block, operand);
  const std::string& container = operand.name;
  block.call(place.at, (last.kind == Step::Kind::Key ? "__h_unset " : "__a_unset ") + container + " " + last.key,
             Mutates);
}

}  // namespace esh
