#include "library/library.hpp"

#include <algorithm>
#include <array>

namespace esh {
namespace {

using enum LibraryFunction::Trait;
using enum LibraryFunction::Elements;

constexpr Kinds sequence = Array | RangeKind | Bytes;
constexpr Kinds collection = sequence | Hash;

// clang-format off
constexpr auto commands = std::to_array<LibraryFunction>({
    {"push",     "push ARRAY VALUE...",       "g?*+", "__a_push",     Array},
    {"unshift",  "unshift ARRAY VALUE...",    "g?*+", "__a_unshift",  Array},
    {"pop",      "pop ARRAY",                 "r",    "__a_pop",      Array},
    {"shift",    "shift ARRAY",               "r",    "__a_shift",    Array},
    {"each",     "each COLLECTION KEY VALUE", "tnn",  "__c_each",     collection, NoKind, 0, Spelled},
    {"has",      "has COLLECTION KEY",        "tk",   "__c_has",      collection},
    {"contains", "contains COLLECTION VALUE", "tv",   "__c_contains", collection},
    {"equal",    "equal ONE OTHER",           "cc",   "__c_equal",    AnyKind,    NoKind, Deep},
    {"delete",   "delete COLLECTION",         "r",    "__c_delete",   collection, NoKind, Deep},
});

constexpr auto calls = std::to_array<LibraryFunction>({
    {"length",       "length(VALUE)",         "c",  "__c_length",       AnyKind,    Integer},
    {"type",         "type(VALUE)",           "c",  "__c_type",         AnyKind,    String},
    {"pop",          "pop(ARRAY)",            "r",  "__a_pop",          Array,      AnyKind, Missing},
    {"shift",        "shift(ARRAY)",          "r",  "__a_shift",        Array,      AnyKind, Missing},
    {"keys",         "keys(COLLECTION)",      "c",  "__h_keys",         collection, Array,   New},
    {"values",       "values(COLLECTION)",    "c",  "__h_values",       collection, Array,   New, Shared},
    {"sort",         "sort(ARRAY)",           "c",  "__a_sort",         sequence,   Array,   New, Shared},
    {"sort_numeric", "sort_numeric(ARRAY)",   "c",  "__a_sort_numeric", sequence,   Array,   New, Shared},
    {"sort_version", "sort_version(ARRAY)",   "c",  "__a_sort_version", sequence,   Array,   New | Yields, Shared},
    {"reverse",      "reverse(ARRAY)",        "c",  "__a_reverse",      sequence,   Array,   New, Shared},
    {"unique",       "unique(ARRAY)",         "c",  "__a_unique",       sequence,   Array,   New, Shared},
    {"index_of",     "index_of(ARRAY VALUE)", "cv", "__a_index_of",     sequence,   String,  Missing},
    {"sum",          "sum(COLLECTION)",       "c",  "__c_sum",          collection, Integer, Yields},
    {"min",          "min(COLLECTION)",       "c",  "__c_min",          collection, String,  Missing | Yields},
    {"max",          "max(COLLECTION)",       "c",  "__c_max",          collection, String,  Missing | Yields},
    {"copy",         "copy(COLLECTION)",      "c",  "__c_copy",         collection, AnyKind, New | Nests | Deep, Copied},
    {"merge",        "merge(HASH...)",        "c+", "__h_merge",        Hash,       Hash,    New | Nests | Deep | Yields, Copied},
    {"group_by",     "group_by(ARRAY FIELD)", "ck", "__a_group_by",     Array,      Hash,    New | Nests | Deep | Yields, Grouped},
    {"sort_by", "sort_by(ARRAY FIELD [text|numeric|version])", "ck?v", "__a_sort_by", Array, Array, New | Deep | Yields, Shared},
    {"range", "range(STOP) or range(START STOP [STEP])", "i?ii", "__c_range", AnyKind, RangeKind},

    {"split",   "split(SEPARATOR STRING [LIMIT])", "vs?i", "__s_split",   AnyKind,  Array, New},
    {"lines",   "lines(STRING)",                   "s",    "__s_lines",   AnyKind,  Array, New},
    {"chars",   "chars(STRING)",                   "s",    "__s_chars",   AnyKind,  Array, New},
    {"match",   "match(STRING REGEX)",             "sv",   "__s_match",   AnyKind,  Array, New | Rejects | Yields},
    {"join",    "join(SEPARATOR ARRAY)",           "vc",   "__a_join",    sequence, String, 0, Spelled},
    {"replace", "replace(STRING OLD NEW)",         "svv",  "__s_replace", AnyKind,  String},
    {"trim",    "trim(STRING)",                    "s",    "__s_trim",    AnyKind,  String},
    {"upper",   "upper(STRING)",                   "s",    "__s_upper",   AnyKind,  String},
    {"lower",   "lower(STRING)",                   "s",    "__s_lower",   AnyKind,  String},
    {"pad",     "pad(STRING WIDTH)",               "si",   "__s_pad",     AnyKind,  String, Yields},
    {"quote",   "quote(VALUE)",                    "t",    "__c_quote",   AnyKind,  String, Yields, Spelled},
    {"compare_versions", "compare_versions(ONE OTHER)", "ss", "__s_compare_versions", AnyKind, Integer, Rejects | Yields},

    {"bytes",      "bytes(STRING)",    "s", "__s_bytes",    AnyKind, Bytes, New},
    {"from_hex",   "from_hex(STRING)", "s", "__b_from_hex", AnyKind, Bytes, New | Rejects},
    {"read_bytes", "read_bytes(FILE)", "v", "__b_read",     AnyKind, Bytes, New | Rejects},
    {"text",       "text(BYTES)",      "c", "__b_text",     Bytes,   String},

    {"to_json",   "to_json(VALUE)",               "c",   "__c_to_json",   AnyKind, String, Deep | Typed},
    {"json_type", "json_type(VALUE)",             "t",   "__c_json_type", AnyKind, String, Missing | Typed | Yields},
    {"from_json", "from_json(STRING [NULL])",     "s?v", "__s_from_json", AnyKind, String | Array | Hash, New | Nests | Packs | Rejects},
    {"from_csv",  "from_csv(STRING [SEPARATOR])", "s?v", "__s_from_csv",  AnyKind, Array, New | Nests | Packs | Rejects | Yields},
    {"from_env",  "from_env(STRING)",             "s",   "__s_from_env",  AnyKind, Hash,  New | Rejects | Yields},
    {"parse_options", "parse_options(DEFAULTS WORD...)", "cw+", "__h_parse_options", Hash, Hash, New | Nests | Deep | Rejects | Yields, Spelled},
    {"call", "call(NAME WORD...)", "v?w+", "__c_call", AnyKind, AnyKind, Yields},
});
// clang-format on

const LibraryFunction* find(std::span<const LibraryFunction> table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &LibraryFunction::name);
  return found != table.end() ? &*found : nullptr;
}

}  // namespace

LibraryFunction::Role LibraryFunction::role(std::size_t index) const {
  if (index >= maxArguments()) return Value;
  const bool isOptional = index >= roles.find('?');
  return static_cast<Role>(roles[std::min(index + (isOptional ? 1 : 0), roles.find_last_not_of('+'))]);
}

std::span<const LibraryFunction> libraryCalls() { return calls; }
const LibraryFunction* findLibraryCall(std::string_view name) { return find(calls, name); }
const LibraryFunction* findLibraryCommand(std::string_view name) { return find(commands, name); }

}  // namespace esh
