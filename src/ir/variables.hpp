#pragma once

// The variables that lowering and the runtime agree on, and the names of those that the compiler makes.

#include <string>

#include "ir/code.hpp"
#include "syntax/arena.hpp"

namespace esh::ir {

// What a function that returns values leaves for its caller.
inline constexpr Var result{"__t_result", Var::Runtime};
inline constexpr Var resultStatus{"__t_status", Var::Runtime};
inline constexpr Var hasReturned{"__t_returned", Var::Runtime};  // by a `return` that was translated

// Not empty if the element just read is a JSON number or literal.
inline constexpr Var typeJustRead{"__t_typed", Var::Runtime};
inline constexpr Var currentItem{"__t_item", Var::Runtime};
// Not empty once some script in this shell wants those types recorded.
inline constexpr Var typesAreWanted{"__esh_typing", Var::Runtime};
// Not empty once the shell has turned out to be shared. In front of a reference, it keeps that from being freed.
inline constexpr Var isShared{"__esh_shared", Var::Runtime};
// Not empty while inlined code, and all that the compiler has proved for it, is turned off.
inline constexpr Var isSlow{"__esh_slow", Var::Runtime};
// Text that is no value, for placeholders.
inline constexpr Var nothing{"__esh_none", Var::Runtime};
// How many numbers a range has, after Service::CountRange.
inline constexpr Var rangeCount{"__t_count", Var::Runtime};

// What the runtime gives a result to in hot code, where it may find none.
inline constexpr Var spare{"__rx", Var::Register};

// A trap handler saves this many registers without being told.
inline constexpr std::size_t usualRegisters = 16;

// One that any statement may overwrite.
inline Var registerNumbered(std::size_t number, Arena& arena) {
  constexpr std::string_view first = "__r0__r1__r2__r3__r4__r5__r6__r7__r8__r9";
  return {number < 10 ? first.substr(number * 4, 4) : arena.keep("__r" + std::to_string(number)), Var::Register};
}

}  // namespace esh::ir
