#include "library/library.hpp"

#include <algorithm>
#include <array>

namespace esh {
namespace {

using Row = LibraryFunction;

constexpr bool fresh = true;
constexpr bool shared = false;
constexpr bool deep = true;

// clang-format off
constexpr auto commands = std::to_array<LibraryFunction>({
    Row{"push",     "push ARRAY VALUE...",         "g*",  "__a_push", NoKind, shared, false, 1},
    Row{"unshift",  "unshift ARRAY VALUE...",      "g*",  "__a_unshift", NoKind, shared, false, 1},
    Row{"pop",      "pop ARRAY",                   "r",   "__a_pop"},
    Row{"shift",    "shift ARRAY",                 "r",   "__a_shift"},
    Row{"each",     "each COLLECTION KEY VALUE",   "tnn", "__c_each"}.with(Row::Spelled),
    Row{"has",      "has COLLECTION KEY",          "tv",  "__c_has"},
    Row{"contains", "contains COLLECTION VALUE",   "tv",  "__c_contains"},
    Row{"equal",    "equal ONE OTHER",             "cc",  "__c_equal", NoKind, shared, false, 0, false, deep},
    Row{"delete",   "delete COLLECTION",           "r",   "__c_delete", NoKind, shared, false, 0, false, deep},
});

constexpr auto calls = std::to_array<LibraryFunction>({
    Row{"length",       "length(VALUE)",           "c",   "__c_length",       Integer},
    Row{"type",         "type(VALUE)",             "c",   "__c_type",         String},
    Row{"pop",          "pop(ARRAY)",              "r",   "__a_pop",          AnyKind, shared, true},
    Row{"shift",        "shift(ARRAY)",            "r",   "__a_shift",        AnyKind, shared, true},
    Row{"keys",         "keys(COLLECTION)",        "c",   "__h_keys",         Array, fresh},
    Row{"values",       "values(COLLECTION)",      "c",   "__h_values",       Array, fresh}.with(Row::Shared),
    Row{"split",        "split(SEPARATOR STRING)", "vs",  "__s_split",        Array, fresh},
    Row{"lines",        "lines(STRING)",           "s",   "__s_lines",        Array, fresh},
    Row{"chars",        "chars(STRING)",           "s",   "__s_chars",        Array, fresh},
    Row{"join",         "join(SEPARATOR ARRAY)",   "vc",  "__a_join",         String}.with(Row::Spelled),
    Row{"sort",         "sort(ARRAY)",             "c",   "__a_sort",         Array, fresh}.with(Row::Shared),
    Row{"sort_numeric", "sort_numeric(ARRAY)",     "c",   "__a_sort_numeric", Array, fresh}.with(Row::Shared),
    Row{"reverse",      "reverse(ARRAY)",          "c",   "__a_reverse",      Array, fresh, false, 0, true}.with(Row::Shared),
    Row{"unique",       "unique(ARRAY)",           "c",   "__a_unique",       Array, fresh}.with(Row::Shared),
    Row{"index_of",     "index_of(ARRAY VALUE)",   "cv",  "__a_index_of",     String, shared, true},
    Row{"copy",         "copy(COLLECTION)",        "c",   "__c_copy",         AnyKind, fresh, false, 0, true, deep}.with(Row::Copied),
    Row{"replace",      "replace(STRING OLD NEW)", "svv", "__s_replace",      String},
    Row{"trim",         "trim(STRING)",            "s",   "__s_trim",         String},
    Row{"upper",        "upper(STRING)",           "s",   "__s_upper",        String},
    Row{"lower",        "lower(STRING)",           "s",   "__s_lower",        String},
    Row{"range",        "range(STOP) or range(START STOP [STEP])", "vvv", "__c_range", RangeKind, shared, false, 2},
    Row{"bytes",        "bytes(STRING)",           "s",   "__s_bytes",        Bytes, fresh},
    Row{"from_hex",     "from_hex(STRING)",        "s",   "__b_from_hex",     Bytes, fresh},
    Row{"read_bytes",   "read_bytes(FILE)",        "v",   "__b_read",         Bytes, fresh},
    Row{"text",         "text(BYTES)",             "c",   "__b_text",         String},
    Row{"to_json",      "to_json(VALUE)",          "c",   "__c_to_json",      String, shared, false, 0, false, deep},
    Row{"from_json",    "from_json(STRING)",       "s",   "__s_from_json",    String | Array | Hash, fresh},
});
// clang-format on

const LibraryFunction* find(std::span<const LibraryFunction> table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &LibraryFunction::name);
  return found != table.end() ? &*found : nullptr;
}

}  // namespace

std::span<const LibraryFunction> libraryCalls() { return calls; }
const LibraryFunction* findLibraryCall(std::string_view name) { return find(calls, name); }
const LibraryFunction* findLibraryCommand(std::string_view name) { return find(commands, name); }

}  // namespace esh
