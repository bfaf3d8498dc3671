#pragma once

// The names in runtime-sh that generated code uses. Those of the library's functions are in its own table.

#include "ir/values.hpp"
#include "ir/variables.hpp"

namespace esh::rt {

constexpr Var named(std::string_view name) { return {name, Var::Runtime}; }

// Collections
inline constexpr Var newArray = named("__a_new"), newHash = named("__h_new");
inline constexpr Var getIndex = named("__a_get"), findIndex = named("__a_find"), termAt = named("__esh_term");
inline constexpr Var getKey = named("__h_get"), findKey = named("__h_find"), descend = named("__esh_descend");
inline constexpr Var through = named("__esh_through"), slice = named("__a_slice"),
                     sliceLeniently = named("__esh_slice");
inline constexpr Var setIndex = named("__a_set"), setKey = named("__h_set"), setQuoted = named("__esh_set_quoted");
inline constexpr Var push = named("__a_push"), unshift = named("__a_unshift");
inline constexpr Var pop = named("__a_pop"), shift = named("__a_shift"), has = named("__c_has");
inline constexpr Var count = named("__a_length"), length = named("__c_length");
inline constexpr Var values = named("__esh_values"), keys = named("__esh_keys");
inline constexpr Var valuesBetween = named("__esh_values_between");
inline constexpr Var mark = named("__esh_mark"), markKeys = named("__esh_mark_keys");
inline constexpr Var free = named("__esh_free"), freeKeepingStatus = named("__esh_free_quietly"),
                     close = named("__esh_close");
inline constexpr Var unsetIndex = named("__a_unset"), unsetKey = named("__h_unset"),
                     loopOver = named("__esh_loop_over");
inline constexpr Var drop = named("__esh_drop_value"), adopt = named("__esh_adopt"), keep = named("__esh_keep");
inline constexpr Var pack = named("__esh_pack"), pinned = named("__esh_pinned"), newRecord = named("__esh_new_record");

// The ends of inlined code
inline constexpr Var readField = named("__esh_read_field"), fewItems = named("__esh_few_items");
inline constexpr Var emptyArray = named("__esh_new_array"), emptyHash = named("__esh_new_hash");
inline constexpr Var fixed = named("__esh_fixed"), clear = named("__esh_clear");
inline constexpr Var reserve = named("__esh_reserve"), unreserve = named("__esh_unreserve");
inline constexpr Var allowUnset = named("__esh_allow_unset");
inline constexpr Var freeById = named("__esh_free_id"), fewValues = named("__esh_few_values");
inline constexpr Var cutKey = named("__esh_cut_key"), writeKey = named("__esh_write_key");
inline constexpr Var logCell = named("__esh_log_cell"), countKeys = named("__esh_count_keys");
inline constexpr Var splitFields = named("__esh_split_fields"), sliceValue = named("__esh_slice_value");
inline constexpr Var characterOf = named("__esh_character_of"), plain = named("__esh_plain");

// Variables, checks and statuses
inline constexpr Var set = named("__esh_set"), unset = named("__esh_unset"), hide = named("__esh_hide");
inline constexpr Var checkInteger = named("__esh_int"), checkExpression = named("__esh_arithmetic");
inline constexpr Var checkText = named("__esh_want_text"), restore = named("__esh_restore");
inline constexpr Var checkIfs = named("__esh_check_ifs"), fragile = named("__esh_fragile");
inline constexpr Var setStatus = named("__esh_return"), wordStatus = named("__esh_word_status");

// Loops, functions and commands
inline constexpr Var item = named("__esh_item"), pair = named("__esh_pair");
inline constexpr Var countOn = named("__esh_count_on"), first = named("__t_first");
inline constexpr Var advance = named("__esh_advance"), valueOfKey = named("__esh_value_of");
inline constexpr Var callElsewhere = named("__esh_call"), exitStatus = named("__esh_exit_status");
inline constexpr Var callNamed = named("__esh_call_named"), attempt = named("__esh_try");
inline constexpr Var calling = named("__esh_calling"), called = named("__esh_called"), trace = named("__esh_trace");
inline constexpr Var noteReturn = named("__esh_note_return"), run = named("__esh_run");
inline constexpr Var notice = named("__esh_notice"), shielded = named("__esh_shielded");

// Sharing the shell
inline constexpr Var share = named("__esh_share"), leave = named("__esh_leave"), fork = named("__esh_fork");
inline constexpr Var save = named("__esh_save"), unsave = named("__esh_unsave"), reenter = named("__esh_reenter");
inline constexpr Var wantTypes = named("__esh_want_types"), watchSubshells = named("__esh_watch_subshells");

// State
inline constexpr Var place = named("__esh_at"), slow = ir::isSlow, strict = named("__esh_strict");
inline constexpr Var gate = named("__esh_gate"), saving = named("__esh_saving"), typed = named("__esh_typed");
inline constexpr Var evaluator = named("__esh_eval"), escape = named("__esh_esc"), packed = named("__esh_packed"),
                     cursors = named("__esh_cursors");

// Scratch
inline constexpr Var id = named("__t_id"), cell = named("__t_cell"), head = named("__t_head"), tail = named("__t_tail");
inline constexpr Var at = named("__t_at"), state = named("__t_state"), list = named("__t_list"),
                     size = named("__t_length");
inline constexpr Var key = named("__t_key"), value = named("__t_value"), text = named("__t_text"),
                     operand = named("__t_operand");
inline constexpr Var items = named("__t_items"), reference = named("__t_ref"), lastBound = named("__t_kept_bound");
inline constexpr Var before = named("__t_before"), old = named("__t_old"), runner = named("__t_runner");

constexpr Var functionFor(ir::Service service) {
  using enum ir::Service;
  switch (service) {
    case CheckDigits: return named("__esh_digits");
    case CheckKind: return named("__esh_want_kind");
    case CheckPresent: return named("__esh_present");
    case CheckReference: return named("__esh_want_reference");
    case CheckSelfReference: return named("__esh_want_filled");
    case CheckStatus: return named("__esh_want_status");
    case CheckVariableName: return named("__esh_want_env_name");
    case Copy: return named("__esh_copy");
    case CountRange: return named("__esh_count_range");
    case Fail: return named("__esh_fail");
    case FailUnsetIndex: return named("__esh_unset_index");
    case Fill: return named("__esh_fill");
    case FillKey: return named("__esh_fill_key");
    case GetVariable: return named("__esh_env_get");
    case Hide: return hide;
    case IsDefined: return named("__esh_is_defined");
    case Join: return named("__esh_join");
    case JoinByIfs: return named("__esh_join_by_ifs");
    case KeepElements: return named("__esh_keep_elements");
    case ListVariables: return named("__esh_env");
    case Localize: return named("__esh_localize");
    case Mark: return mark;
    case MovePositions: return named("__esh_move_positions");
    case Release: return named("__esh_release");
    case Restore: return restore;
    case SetStatus: return setStatus;
    case SetVariable: return named("__esh_env_set");
    case Snapshot: return named("__esh_snapshot");
    case Splice: return named("__a_splice");
    case StartCursor: return named("__esh_cursor");
    case StartLoop: return named("__esh_loop");
    case StartLoopAndFree: return named("__esh_loop_over_new");
    case StartPairs: return named("__esh_pairs");
    case Unlocalize: return named("__esh_unlocalize");
    case UnsetArray: return named("__a_delete");
    case UnsetHash: return named("__h_delete");
  }
  return {};
}

}  // namespace esh::rt
