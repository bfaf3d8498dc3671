#include "lint/certain_errors.hpp"

#include <fmt/core.h>

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

constexpr Kinds anyText = String | Integer;

std::string_view nounFor(Kinds kinds) {
  if (isWithin(kinds, anyText)) return "a string";
  return kinds == Array       ? "an array"
         : kinds == Hash      ? "a hash"
         : kinds == Bytes     ? "bytes"
         : kinds == RangeKind ? "a range"
                              : "a collection";
}

// Text that nests deeply is left to the runtime, which needs no stack for it.
bool isBadJson(const std::string& text) {
  namespace pegtl = tao::pegtl;
  if (std::ranges::count_if(text, [](char one) { return one == '[' || one == '{'; }) > maxNesting ||
      text.starts_with("\xEF\xBB\xBF"))
    return false;
  pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*> input(text.data(), text.size(), "");
  return !pegtl::parse<pegtl::seq<pegtl::json::text, pegtl::eof>>(input);
}

// An empty string counts as an empty collection, and so may a null.
bool isSolidText(const Word& word) {
  return kindsOf(word) == Integer ||
         (kindsOf(word) == String && !isOneOf(constantText(word).value_or(""), {"", "null"}));
}

class ErrorForeseer : public Walker {
 public:
  ErrorForeseer(const Program& program, const Facts& facts, Diagnostics& diagnostics)
      : program_(program), facts_(facts), diagnostics_(diagnostics) {}

 private:
  void warn(Range range, const std::string& cause, std::string fix) {
    diagnostics_.warning(Warning::CertainError, range, "this ends the script whenever it runs: " + cause,
                         std::move(fix));
  }

  // AnyKind unless it is certain, and no text that passes for a collection.
  Kinds certainKinds(const Path& path) {
    if (path.library != nullptr) return overlaps(path.library->returns, String) ? AnyKind : path.library->returns;
    if (path.root != Path::Root::Variable || path.foreign || isEnvironment(path) ||
        !isCertainlySet(facts_.kinds, path.name))
      return AnyKind;
    const Variable& variable = *variableOf(path.name);
    const auto [known, isNew] = kinds_.try_emplace(&variable, facts_.kinds[variable].holds);
    const auto isSolid = [](const Use* use) {
      return use->role != Use::Role::Assign || (use->value != nullptr && isSolidText(*use->value));
    };
    if (isNew && overlaps(known->second, String))
      known->second = std::ranges::all_of(variable.uses, isSolid) ? String : AnyKind;
    return known->second;
  }

  Kinds certainKinds(const Word& word) {
    const Path* path = lonePath(word);
    if (path != nullptr) return path->steps.empty() ? certainKinds(*path) : AnyKind;
    return lone<Literal>(word) != nullptr || isSolidText(word) ? kindsOf(word) : AnyKind;
  }

  void checkFirstStep(const Path& path, bool isWritten) {
    if (path.steps.empty()) return;
    const Step& step = path.steps[0];
    const Kinds kinds = certainKinds(path);
    const std::string is =
        fmt::format("'{}' is {}", program_.sources.text({path.range.begin, step.range.begin}), nounFor(kinds));
    const bool isNamed = step.kind == Step::Kind::Index && !decimalInteger(constantKey(step).value_or("0"));
    if ((step.kind == Step::Kind::Key || isNamed) && !overlaps(kinds, Hash)) {
      warn(step.range, "a key needs a hash, but " + is, "make a hash with %( ), or write an index in [ ]");
    } else if (step.kind == Step::Kind::Slice && kinds == Hash) {
      warn(step.range, "a hash has no slices", "take one of keys() or values()");
    } else if ((step.kind == Step::Kind::Spread || step.kind == Step::Kind::Join) && isWithin(kinds, anyText)) {
      warn(step.range, "only a collection can be spread, but " + is, "make an array with @( ) or split()");
    } else if (isWritten && !overlaps(kinds, Array | Hash)) {
      warn(step.range, "only arrays and hashes can be changed, but " + is, "make an array with @( )");
    }
  }

  void checkConstant(const LibraryFunction& function, std::size_t at, const Word& word, bool isTried) {
    const std::optional<std::string> text = constantText(word);
    if (!text) return;
    const std::string_view name = function.name;
    if (text->empty() && ((name == "split" && at == 0) || (name == "replace" && at == 1))) {
      warn(word.range, fmt::format("{} needs some text to look for", name), "chars() gives the characters of a string");
    } else if (at == 2 && ((name == "range" && decimalInteger(*text) == "0") ||
                           (name == "split" && text->find_first_of("-0") == 0 && text->size() < 3))) {
      warn(word.range, fmt::format("{} cannot work with {}", name, *text), fmt::format("write {}", function.usage));
    } else if (name == "from_json" && at == 0 && !isTried && isBadJson(*text)) {
      warn(word.range, "the text is not JSON", "keys and strings need double quotes, and no comma comes last");
    }
  }

  void checkCall(const LibraryFunction& function, std::span<const Word> arguments, bool isTried) {
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      const bool wantsText = function.role(at) == LibraryFunction::TextOf;
      const Kinds wanted = wantsText ? anyText : function.isSubject(at) ? function.takes : AnyKind;
      const Kinds given = certainKinds(arguments[at]);
      const Kinds named = overlaps(wanted, Array) && !overlaps(wanted, Hash) ? Array : wanted;
      if (!overlaps(given, wanted)) {
        warn(arguments[at].range,
             fmt::format("{} needs {}, but this is {}", function.name, nounFor(named), nounFor(given)),
             fmt::format("write {}", function.usage));
      }
      checkConstant(function, at, arguments[at], isTried);
    }
  }

  void visitPath(Path& path) override {
    if (path.library != nullptr) checkCall(*path.library, path.arguments, path.isTried);
    checkFirstStep(path, false);
    Walker::visitPath(path);
  }

  void visitAssignment(const Assignment& assignment) override {
    checkFirstStep(assignment.target, true);
    Walker::visitAssignment(assignment);
  }

  void visitSimple(Simple& simple) override {
    if (simple.library != nullptr) checkCall(*simple.library, simple.operands(), false);
    Walker::visitSimple(simple);
  }

  const Program& program_;
  const Facts& facts_;
  Diagnostics& diagnostics_;
  std::unordered_map<const Variable*, Kinds> kinds_;
};

}  // namespace

void warnAboutCertainErrors(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  ErrorForeseer(program, facts, diagnostics).visitList(program.script.body);
}

}  // namespace esh
