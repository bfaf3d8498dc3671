#pragma once

// The library, as one table that every pass reads.

#include <algorithm>
#include <limits>
#include <span>
#include <string_view>

namespace esh {

// The kinds of value, as a set.
enum Kinds : unsigned char {
  NoKind = 0,
  Integer = 1U << 0U,  // as $(( )) prints it
  String = 1U << 1U,
  Array = 1U << 2U,
  Hash = 1U << 3U,
  RangeKind = 1U << 4U,
  Bytes = 1U << 5U,
  AnyKind = (1U << 6U) - 1,
};

constexpr Kinds operator|(Kinds left, Kinds right) { return static_cast<Kinds>(unsigned{left} | unsigned{right}); }
constexpr bool isWithin(Kinds kinds, Kinds allowed) { return (kinds | allowed) == allowed; }
constexpr bool overlaps(Kinds left, Kinds right) { return (unsigned{left} & unsigned{right}) != 0; }

struct LibraryFunction {
  // What each argument is, as a letter. The first five are subjects, where a bare name or path means a variable.
  enum Role : char {
    Inspected = 'c',  // passed by name
    Tested = 't',     // the same, and may be missing under `set -u`
    Shrunk = 'r',     // the same, and is changed
    Grown = 'g',      // is changed, and made if it is missing
    TextOf = 's',     // passed by value
    Value = 'v',
    Key = 'k',       // a value that names an element
    Number = 'i',    // a value that has to be an integer
    Variable = 'n',  // the name of a variable to set
    Stored = '*',    // any fields, which become elements
    Words = 'w',     // a word or a spread
  };
  // What becomes of the elements of its operands.
  enum Elements : unsigned char {
    Ignored,  // nothing that it gives holds one
    Spelled,  // they go into text, or a variable
    Shared,   // they are the elements of the array that it returns
    Grouped,  // they are the elements of the arrays in the hash that it returns
    Copied,
  };
  enum Trait : unsigned char {
    New = 1U << 0U,      // nothing else holds the collection that it returns
    Nests = 1U << 1U,    // that may hold other new ones
    Packs = 1U << 2U,    // any number of them, which it packs as it goes
    Missing = 1U << 3U,  // it may find nothing to return
    Deep = 1U << 4U,     // it looks into the collections that its operands hold
    Rejects = 1U << 5U,  // bad input, which a script can test for
    Typed = 1U << 6U,    // it is also told whether its subject is a JSON number or literal
    Yields = 1U << 7U,   // to a sourced script's function, as programs may be older than its name
  };
  static constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

  std::string_view name;
  std::string_view usage;
  std::string_view roles;  // those after a ? may be left out, and a last + repeats the one before
  std::string_view runtime;
  Kinds takes = AnyKind;   // as a subject that is passed by name
  Kinds returns = NoKind;  // NoKind for a command
  unsigned traits = 0;
  Elements elements = Ignored;

  [[nodiscard]] bool has(unsigned any) const { return (traits & any) != 0; }
  [[nodiscard]] Role role(std::size_t index) const;
  [[nodiscard]] bool isSubject(std::size_t index) const {
    return std::string_view("ctrgs").find(role(index)) != std::string_view::npos;
  }
  [[nodiscard]] bool changes() const { return role(0) == Shrunk || role(0) == Grown; }
  [[nodiscard]] std::size_t minArguments() const { return std::min(roles.find_first_of("?+"), roles.size()); }
  [[nodiscard]] std::size_t maxArguments() const {
    return roles.ends_with('+') ? unlimited : roles.size() - (minArguments() < roles.size() ? 1 : 0);
  }
};

std::span<const LibraryFunction> libraryCalls();
// Whether the shell can cut text at this separator of split(), as IFS.
constexpr bool isFieldSeparator(std::string_view text) {
  return text.size() == 1 && text.find_first_of(",:;/=|.@+_- ") == 0;
}

const LibraryFunction* findLibraryCall(std::string_view name);
const LibraryFunction* findLibraryCommand(std::string_view name);

}  // namespace esh
