#include "library/builtins.hpp"

#include <algorithm>
#include <array>

namespace esh {
namespace {

using enum Builtin::Id;
using enum Builtin::Trait;

// In the order of their names. Some belong to only a few shells.
// clang-format off
constexpr auto builtins = std::to_array<Builtin>({
    {".",        Dot,      RunsCode | UsesArguments | InPlace},
    {":",        Other,    Plain},
    {"[",        Test,     Plain},
    {"[[",       Other,    InPlace},
    {"alias",    Alias},
    {"break",    Break,    Plain},
    {"builtin",  Bypass,   InPlace},
    {"cd",       Other},
    {"command",  Bypass,   Plain},
    {"continue", Continue, Plain},
    {"declare",  Other,    Declares | InPlace},
    {"echo",     Print,    Plain},
    {"eval",     Eval,     RunsCode | UsesArguments | InPlace},
    {"exec",     Exec,     Plain},
    {"exit",     Exit,     Plain},
    {"export",   Export,   Plain | Declares | TakesNames},
    {"false",    Other,    Plain},
    {"getopts",  Getopts,  Plain | TakesNames | UsesArguments},
    {"hash",     Other},
    {"kill",     Other},
    {"local",    Local,    Plain | Declares},
    {"printf",   Print,    Plain},
    {"pwd",      Other},
    {"read",     Read,     Plain | TakesNames},
    {"readonly", Readonly, Plain | Declares},
    {"return",   Return,   Plain},
    {"set",      Set,      Plain | UsesArguments},
    {"shift",    Shift,    Plain | UsesArguments},
    {"source",   Dot,      RunsCode | UsesArguments | InPlace},
    {"test",     Test,     Plain},
    {"time",     Time,     RunsCode | InPlace},
    {"times",    Other},
    {"trap",     Trap,     Plain | UsesArguments},
    {"true",     Other,    Plain},
    {"type",     Other},
    {"typeset",  Other,    Declares | InPlace},
    {"ulimit",   Other},
    {"umask",    Other},
    {"unalias",  Other},
    {"unset",    Unset,    Plain | TakesNames},
    {"wait",     Other,    Plain},
});
// clang-format on

constexpr Builtin none;

}  // namespace

const Builtin& findBuiltin(std::string_view name) {
  const auto* found = std::ranges::lower_bound(builtins, name, {}, &Builtin::name);
  return found != builtins.end() && found->name == name ? *found : none;
}

}  // namespace esh
