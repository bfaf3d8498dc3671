#include "link/pieces.hpp"

#include <fmt/format.h>

#include "emit/printer.hpp"
#include "emit/quote.hpp"
#include "link/linters.hpp"
#include "version.hpp"

namespace esh {

std::string spellBytes(const std::set<unsigned char>& bytes) {
  std::vector<std::string> assignments;
  assignments.reserve(bytes.size());
  for (const unsigned char byte : bytes)
    assignments.push_back(fmt::format("{}='\\\\{:03o}'", variableOfByte(byte), byte));
  return bytes.empty() ? "" : fmt::format("eval \"$(command printf \"{}\")\"\n", wrapped(assignments, "\n"));
}

std::string sourceRuntime(const std::string& path) {
  const std::string file =
      path.starts_with('/')
          ? fmt::format("__esh_file={}", quoteWord(path))
          : fmt::format("case $0 in */*) __esh_file=${{0%/*}}/{0} ;; *) __esh_file=./{0} ;; esac", quoteWord(path));
  return fmt::format(R"(if [ "${{__esh_whole-}}" != "$$" ]; then
	{0}
	[ -r "$__esh_file" ] || {{ printf '%s: cannot read the esh runtime %s\n' "$0" "$__esh_file" >&2; exit 1; }}
	__esh_version='' __esh_alone=$$
	# shellcheck source=/dev/null
	. "$__esh_file"
else
	__esh_alone=''
fi
case $__esh_version in {1}.*) ;; *)
	printf '%s: needs version {1} of the esh runtime, not %s; run `eshtrans runtime` again\n' "$0" "${{__esh_version:-an unknown one}}" >&2
	exit 1
	;;
esac
case $__esh_alone in '') __esh_share ;; esac
)",
                     file, series);
}

std::string listBashScratch(const Names& names) {
  std::vector<std::string> scratch;
  for (const std::string_view name : names) {
    if (name.starts_with("__t_") || name.starts_with("__r") || name.starts_with("__bash_hole"))
      scratch.emplace_back(name);
  }
  return fmt::format("__bash_scratch=\"${{__bash_scratch-}} {}\"\n", wrapped(scratch, " \\\n"));
}

}  // namespace esh
