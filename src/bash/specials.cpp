#include "bash/specials.hpp"

#include <algorithm>
#include <array>

#include "syntax/query.hpp"

namespace esh::bash {

const Special* findSpecial(std::string_view name) {
  using enum Special::Kind;
  static constexpr auto all = std::to_array<Special>({
      {"_", Renamed, "__bash_last"},
      {"BASH", Initial},
      {"BASHOPTS", Computed, {}, "__bash_list_shopts"},
      {"BASHPID", Computed, {}, "__bash_process"},
      {"BASH_ALIASES", Refused},
      {"BASH_ARGC", Renamed, "__bash_BASH_ARGC"},
      {"BASH_ARGV", Renamed, "__bash_BASH_ARGV"},
      {"BASH_CMDS", Refused},
      {"BASH_COMMAND", Renamed, "__bash_BASH_COMMAND"},
      {"BASH_LINENO", Renamed, "__bash_BASH_LINENO", "__bash_load_calls"},
      {"BASH_REMATCH", Renamed, "__bash_BASH_REMATCH"},
      {"BASH_SOURCE", Renamed, "__bash_BASH_SOURCE", "__bash_load_calls"},
      {"BASH_SUBSHELL", Renamed, "__bash_BASH_SUBSHELL"},
      {"BASH_VERSINFO", Renamed, "__bash_BASH_VERSINFO"},
      {"BASH_VERSION", Renamed, "__bash_BASH_VERSION"},
      {"DIRSTACK", Renamed, "__bash_DIRSTACK", "__bash_load_stack"},
      {"EPOCHREALTIME", Computed, {}, "__bash_real_time"},
      {"EPOCHSECONDS", Computed, {}, "__bash_epoch"},
      {"EUID", Initial},
      {"FUNCNAME", Renamed, "__bash_FUNCNAME", "__bash_load_calls"},
      {"GROUPS", Renamed, "__bash_GROUPS"},
      {"HOSTNAME", Initial},
      {"HOSTTYPE", Initial},
      {"LINENO", Line},
      {"MACHTYPE", Initial},
      {"OSTYPE", Initial},
      {"PIPESTATUS", Renamed, "__bash_PIPESTATUS", "__bash_load_statuses"},
      {"RANDOM", Computed, {}, "__bash_random", "__bash_seed_random"},
      {"SECONDS", Computed, {}, "__bash_seconds", "__bash_set_seconds"},
      {"SHELL", Initial},
      {"SHELLOPTS", Computed, {}, "__bash_list_options"},
      {"SHLVL", Initial},
      {"SRANDOM", Computed, {}, "__bash_secure_random"},
      {"UID", Initial},
  });
  const auto* const found = std::ranges::find(all, name, &Special::name);
  return found == all.end() ? nullptr : &*found;
}

bool readsArguments(std::string_view name) { return !isName(name) && name.find_first_of("0?$!-") != 0; }

}  // namespace esh::bash
