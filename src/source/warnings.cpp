#include "source/warnings.hpp"

#include <algorithm>
#include <array>

namespace esh {
namespace {

using enum Warning;

constexpr auto kinds = std::to_array<WarningKind>({
    {BareName, "bare-name", false},
    {CallAsCommand, "call-as-command", false},
    {CapturedValue, "captured-value", true},
    {CertainError, "certain-error", false},
    {CollectionAsWord, "collection-as-word", false},
    {Comma, "comma", true},
    {ComputedName, "computed-name", true},
    {EchoedCode, "echoed-code", false},
    {ForeignForm, "foreign-form", true},
    {HyphenInKey, "hyphen-in-key", false},
    {KeyDefault, "key-default", true},
    {LocalInString, "local-in-string", true},
    {LostChange, "lost-change", true},
    {MisreadOption, "misread-option", false},
    {NeverSet, "never-set", true},
    {NoArguments, "no-arguments", true},
    {NumberAppend, "number-append", false},
    {OrReturn, "or-return", true},
    {OuterLocal, "outer-local", true},
    {PathInString, "path-in-string", true},
    {ReadPoll, "read-poll", true},
    {ReadonlySetting, "readonly-setting", true},
    {ReferenceLength, "reference-length", true},
    {RepeatedKey, "repeated-key", true},
    {ReturnedStatus, "returned-status", false},
    {ShadowedCommand, "shadowed-command", true},
    {SortedRecords, "sorted-records", false},
    {SourcedEsh, "sourced-esh", true},
    {TestedShift, "tested-shift", false},
    {UnknownWarning, "unknown-warning", false},
    {UnreadLocal, "unread-local", true},
    {UnseenCode, "unseen-code", true},
    {UnsetInLoop, "unset-in-loop", true},
    {UnsetPrefix, "unset-prefix", true},
    {UnsetStored, "unset-stored", false},
    {UntypedParameter, "untyped-parameter", true},
});

}  // namespace

std::span<const WarningKind> warningKinds() { return kinds; }

std::string_view nameOf(Warning warning) { return std::ranges::find(kinds, warning, &WarningKind::id)->name; }

std::optional<Warning> findWarning(std::string_view name) {
  const auto* found = std::ranges::find(kinds, name, &WarningKind::name);
  return found != kinds.end() ? std::optional(found->id) : std::nullopt;
}

}  // namespace esh
