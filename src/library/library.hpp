#pragma once

// The library, as one table that every pass reads.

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
    Variable = 'n',  // the name of a variable to set
    Stored = '*',    // any number of words, which become elements
  };
  // What becomes of the elements of its operands.
  enum Elements : unsigned char {
    Ignored,  // nothing that it gives holds one
    Spelled,  // they go into text, or a variable
    Shared,   // they are the elements of the array that it returns
    Copied,
  };
  static constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

  std::string_view name;
  std::string_view usage;
  std::string_view roles;
  std::string_view runtime;
  Kinds returns = NoKind;  // NoKind for a command
  bool isNew = false;      // nothing else holds the collection that it returns
  bool mayBeMissing = false;
  std::size_t optional = 0;  // how many of the last arguments may be left out
  bool keepsHoles = false;   // the new array that it returns may have them
  bool isDeep = false;       // it looks into the collections that its operands hold
  Elements elements = Ignored;

  [[nodiscard]] constexpr LibraryFunction with(Elements fate) const {
    LibraryFunction changed = *this;
    changed.elements = fate;
    return changed;
  }
  [[nodiscard]] Role role(std::size_t index) const {
    if (index < roles.size()) return static_cast<Role>(roles[index]);
    return roles.ends_with('*') ? Stored : Value;
  }
  [[nodiscard]] bool isSubject(std::size_t index) const {
    return role(index) != Value && role(index) != Variable && role(index) != Stored;
  }
  // Whether it makes nested data of any size, and packs as it goes.
  [[nodiscard]] bool packs() const { return returns == (String | Array | Hash); }
  [[nodiscard]] bool changes() const { return role(0) == Shrunk || role(0) == Grown; }
  [[nodiscard]] std::size_t minArguments() const { return roles.size() - optional; }
  [[nodiscard]] std::size_t maxArguments() const { return roles.ends_with('*') ? unlimited : roles.size(); }
};

std::span<const LibraryFunction> libraryCalls();
const LibraryFunction* findLibraryCall(std::string_view name);
const LibraryFunction* findLibraryCommand(std::string_view name);

}  // namespace esh
