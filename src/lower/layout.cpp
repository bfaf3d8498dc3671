#include "lower/layout.hpp"

#include "lower/effects.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

bool succeeds(const Statement& statement) {
  const Command* command = soleCommand(statement);
  if (command == nullptr || !command->redirections.empty()) return false;
  const auto* simple = as<Simple>(*command);
  return as<Function>(*command) != nullptr ||
         (simple != nullptr && simple->words.empty() && statusSources(simple->assignments).empty());
}

}  // namespace

ir::Op LayoutOps::verbatim(Range range, bool endsInComment, const Statement& last) {
  return {ir::Verbatim{range, endsInComment, last.isBackground(), succeeds(last)}};
}

}  // namespace esh
