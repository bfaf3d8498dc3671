#pragma once

// The few rules that tie PEGTL to the drafts. The parse state is always the innermost draft, so a branch that
// fails takes its half-built node with it.

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <string>
#include <tao/pegtl.hpp>

#include "source/diagnostic.hpp"
#include "syntax/context.hpp"
#include "syntax/faults.hpp"

namespace esh::grammar {

namespace pegtl = tao::pegtl;
using pegtl::any, pegtl::at, pegtl::digit, pegtl::eof, pegtl::not_at, pegtl::not_one, pegtl::one, pegtl::opt,
    pegtl::plus, pegtl::seq, pegtl::sor, pegtl::star, pegtl::string, pegtl::success;

using Input = pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*>;

template <std::size_t size>
struct Phrase {
  // NOLINTNEXTLINE(*-avoid-c-arrays, *-explicit-*): a string literal as a template argument
  constexpr Phrase(const char (&literal)[size]) { std::copy_n(literal, size, letters.begin()); }
  [[nodiscard]] constexpr std::string_view view() const { return {letters.data(), size - 1}; }

  std::array<char, size> letters{};
};

// A rule that matches Rules as its class's `around` directs. Deriving from `seq` lets PEGTL analyse it.
template <typename Policy, typename... Rules>
struct Around : seq<Rules...> {
  template <pegtl::apply_mode apply, pegtl::rewind_mode, template <typename...> class Action,
            template <typename...> class Control, typename State>
  static bool match(Input& input, State& draft) {
    return Policy::around(input, draft, [&](auto& state) {
      return Control<seq<Rules...>>::template match<apply, pegtl::rewind_mode::required, Action, Control>(input, state);
    });
  }
};

inline Offset here(const Input& input, const Draft& draft) { return draft.context.offsetOf(input.current()); }

template <auto member>
struct Notify {
  static bool around(Input& input, auto& draft, auto rules) {
    const Offset begin = here(input, draft);
    if (!rules(draft)) return false;
    std::invoke(member, draft, Range{begin, here(input, draft)});
    return true;
  }
};
// Passes the range that Rules match to a member of the draft.
template <auto member, typename... Rules>
using On = Around<Notify<member>, Rules...>;

template <typename Child, auto member>
struct Build {
  static bool around(Input& input, auto& draft, auto rules) {
    std::optional<decltype(std::declval<Child>().finish(Range{}))> node;
    if (Child child(draft.context, here(input, draft)); rules(child)) {
      node = child.finish({child.begin, here(input, draft)});
    }
    if (node) std::invoke(member, draft, *node);
    return node.has_value();
  }
};
// Matches Rules with a new draft, and passes the finished node to a member of the current one.
template <typename Child, auto member, typename... Rules>
using Node = Around<Build<Child, member>, Rules...>;

struct CountDepth {
  static bool around(Input& input, auto& draft, auto rules) {
    if (++draft.context.depth > maxNesting) failTooDeep(here(input, draft));
    const bool matched = rules(draft);
    --draft.context.depth;
    return matched;
  }
};
// Every recursion of the grammar goes through this.
template <typename... Rules>
using Nested = Around<CountDepth, Rules...>;

template <auto test>
struct Ask {
  static bool around(Input& /*input*/, auto& draft, auto rules) { return std::invoke(test, draft) && rules(draft); }
};
// Rules, if a member of the draft says so.
template <auto test, typename... Rules>
using When = Around<Ask<test>, Rules...>;

// One rule for each dialect.
template <typename InEsh, typename InBash>
using ByDialect = sor<When<&Draft::isEsh, InEsh>, When<&Draft::isBash, InBash>>;

template <Phrase wanted>
struct Demand {
  static bool around(Input& input, auto& draft, auto rules) {
    if (!rules(draft)) failExpected(draft.context, here(input, draft), wanted.view());
    return true;
  }
};
template <Phrase wanted, typename... Rules>
using Expect = Around<Demand<wanted>, Rules...>;

template <Phrase closer>
struct DemandCloser {
  static bool around(Input& input, auto& draft, auto rules) {
    if (!rules(draft)) failUnclosed(draft.context, draft.begin, here(input, draft), closer.view());
    return true;
  }
};
// As Expect, but the error points at the start of the draft.
template <Phrase closer, typename... Rules>
using Closer = Around<DemandCloser<closer>, Rules...>;

template <Phrase message, Phrase fix, bool isOfBash>
struct Complain {
  static bool around(Input& input, auto& draft, auto rules) {
    const Offset begin = here(input, draft);
    if (!rules(draft)) return false;
    throw FatalError({begin, here(input, draft)}, std::string(message.view()),
                     isOfBash ? orFromBash(fix.view()) : std::string(fix.view()));
  }
};
// An error if Rules match.
template <Phrase message, Phrase fix, typename... Rules>
using Reject = Around<Complain<message, fix, false>, Rules...>;
// The same, for a form that bash has.
template <Phrase message, Phrase fix, typename... Rules>
using RejectBash = Around<Complain<message, fix, true>, Rules...>;

struct Surprise {
  static bool around(Input& input, auto& draft, auto /*rules*/) { failUnexpected(draft.context, here(input, draft)); }
};
struct Unexpected : Around<Surprise, any> {};

}  // namespace esh::grammar
