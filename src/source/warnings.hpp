#pragma once

// The kinds of warning. Their names are for good: builds and scripts refer to them.

#include <optional>
#include <span>
#include <string_view>

namespace esh {

enum class Warning : unsigned char {
  BareName,
  CallAsCommand,
  CapturedValue,
  CertainError,
  CollectionAsWord,
  Comma,
  ComputedName,
  EchoedCode,
  ForeignForm,
  HyphenInKey,
  KeyDefault,
  LocalInString,
  LostChange,
  MisreadOption,
  NeverSet,
  NoArguments,
  NumberAppend,
  OrReturn,
  OuterLocal,
  PathInString,
  ReadPoll,
  ReadonlySetting,
  ReferenceLength,
  RepeatedKey,
  ReturnedStatus,
  ShadowedCommand,
  SortedRecords,
  SourcedEsh,
  TestedShift,
  UnknownWarning,
  UnreadLocal,
  UnseenCode,
  UnsetInLoop,
  UnsetPrefix,
  UnsetStored,
  UntypedParameter,
};

struct WarningKind {
  Warning id;
  std::string_view name;
  bool isInWerror;  // a new one never is, so that builds with -Werror keep working
};

std::span<const WarningKind> warningKinds();
std::string_view nameOf(Warning warning);
std::optional<Warning> findWarning(std::string_view name);

}  // namespace esh
