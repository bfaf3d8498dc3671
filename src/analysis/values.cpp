#include "analysis/values.hpp"

#include "analysis/passes.hpp"
#include "syntax/query.hpp"

namespace esh {

Kinds kindsOf(const Program& program, const Word& word) {
  if (const auto* literal = lone<Literal>(word)) return literal->isHash ? Hash : Array;
  if (lone<Arithmetic>(word) != nullptr) return Integer;
  if (const auto* parameter = lone<Parameter>(word);
      parameter != nullptr && parameter->prefix == Parameter::Prefix::Length) {
    return Integer;
  }
  if (const Path* path = lonePath(word); path != nullptr && path->root == Path::Root::Call) {
    return kindsOf(program, *path, path->steps.size());
  }
  if (const std::optional<std::string> text = constantText(word)) return isSmallInteger(*text) ? Integer : String;
  return textAround(word.parts, "").empty() ? AnyKind : String;
}

Kinds kindsOf(const Program& program, const Path& path, std::size_t steps) {
  for (; steps > 0; --steps) {
    if (path.steps[steps - 1].kind != Step::Kind::Slice) return AnyKind;
  }
  Kinds kinds = AnyKind;
  if (const LibraryFunction* library = program.libraryCall(path)) kinds = library->returns;
  if (const Variable* variable = path.root == Path::Root::Variable ? program.findVariable(path.name) : nullptr) {
    kinds = variable->holds;
  }
  // A slice of 105 is 05.
  return overlaps(kinds, Integer) && !path.steps.empty() ? kinds | String : kinds;
}

bool isCertainlySet(const Program& program, const Name& name) {
  const Use* use = program.findUse(name);
  return use != nullptr && use->assigned && !use->disturbed && use->variable->staysSet;
}

bool isCertainlyInteger(const Program& program, const Name& name) {
  return isCertainlySet(program, name) && program.findVariable(name)->holds == Integer;
}

bool isInteger(const Program& program, const Word& word) {
  const Path* path = lonePath(word);
  return path != nullptr && !isExtension(*path) ? isCertainlyInteger(program, path->name)
                                                : kindsOf(program, word) == Integer;
}

bool isNew(const Program& program, const Word& word) {
  const Path* path = lonePath(word);
  return path != nullptr ? isNew(program, *path, path->steps.size()) : lone<Literal>(word) != nullptr;
}

bool isNew(const Program& program, const Path& path, std::size_t steps) {
  if (steps > 0) return path.steps[steps - 1].kind == Step::Kind::Slice;
  if (const LibraryFunction* library = program.libraryCall(path)) return library->isNew;
  const Routine* routine = path.root == Path::Root::Call ? program.findRoutine(path.name.text) : nullptr;
  return routine != nullptr && routine->returnsNew;
}

bool isResultOfCall(const Program& program, const Word& word) {
  const Path* path = lonePath(word);
  return path != nullptr && path->steps.empty() && program.isUserCall(*path);
}

const Path* countedRange(const Program& program, const For& loop) {
  const Path* path = loop.words.size() == 1 && loop.valueName.text.empty() ? lonePath(loop.words[0]) : nullptr;
  if (path == nullptr || path->steps.size() != 1 || !endsIn(*path, Step::Kind::Spread)) return nullptr;
  const LibraryFunction* library = program.libraryCall(*path);
  const bool countIsKnown = std::ranges::none_of(path->arguments, [](const Word& word) {
    const auto* parameter = lone<Parameter>(word);
    return parameter != nullptr && givesFields(*parameter);
  });
  return library != nullptr && library->returns == RangeKind && countIsKnown ? path : nullptr;
}

std::optional<std::string> environmentName(const Step& step) {
  const Path* name = step.kind == Step::Kind::Index ? bareName(step.index) : nullptr;
  return name != nullptr ? std::string(name->name.text) : constantKey(step);
}

Word declaredValue(const Word& word, Arena& arena) {
  std::span<Part> parts = arena.copy(std::span<const Part>(word.parts));
  auto& text = std::get<Text>(parts[0].node);
  const auto skipped = static_cast<Offset>(text.source.find('=') + 1);
  text.source.remove_prefix(skipped);
  parts[0].range.begin += skipped;
  return {{word.range.begin + skipped, word.range.end}, parts.subspan(text.source.empty() ? 1 : 0)};
}

bool isRuntimeApi(std::string_view name) {
  return isOneOf(name.substr(0, 4), {"__a_", "__b_", "__c_", "__h_", "__s_"});
}

void inferKinds(Program& program) {
  program.keepsNumbersWhole =
      !program.isShared() && !program.namesAreComputed && std::ranges::all_of(program.uses, [](const Use& use) {
        if (use.variable->name != "IFS" || (use.role != Use::Role::Assign && use.role != Use::Role::Expose))
          return true;
        return use.value != nullptr &&
               constantText(*use.value).value_or("-").find_first_of("-0123456789") == std::string::npos;
      });
  for (Variable& variable : program.variables) {
    const bool global = variable.scope == nullptr;
    // The shell itself sets variables such as OPTARG and REPLY.
    const bool exposed =
        variable.has(Use::Role::Expose) ||
        (global && (program.namesAreComputed || program.isShared() || variable.name.starts_with("OPT") ||
                    variable.name == "REPLY" || variable.name == "_"));
    Kinds holds = NoKind;
    for (const Use* use : variable.uses) {
      const Kinds kinds = use->value != nullptr ? kindsOf(program, *use->value) : use->kinds;
      if (use->role != Use::Role::Assign) continue;
      holds = holds | kinds;
      if (kinds != AnyKind) variable.hint = variable.hint | kinds;
    }
    // A write makes a collection only in a variable that has none.
    for (const Use* use : variable.uses) {
      if (use->role != Use::Role::Mutate) continue;
      if (!use->assigned || overlaps(holds, String) || variable.has(Use::Role::Unset)) holds = holds | use->kinds;
      if (variable.hint == NoKind) variable.hint = use->kinds;
    }
    variable.holds = exposed || holds == NoKind ? AnyKind : holds;
    variable.staysSet = !exposed && !variable.has(Use::Role::Unset);
  }
}

}  // namespace esh
