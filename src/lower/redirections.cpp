#include "lower/redirections.hpp"

#include "facts/status.hpp"
#include "lower/edits.hpp"
#include "lower/words.hpp"
#include "syntax/extensions.hpp"

namespace esh {

std::vector<LoweredRedirection> lowerRedirections(Block& block, const Command& command) {
  std::vector<LoweredRedirection> lowered;
  for (const Redirection& redirection : command.redirections) {
    if (redirection.here != nullptr) {
      noteDocument(block.context(), redirection);
      lowered.push_back({&redirection, sourceOf(redirection.range),
                         lowerParts(block, redirection.here->body.parts, {true, false, true})});
    } else {
      const Code sign = sourceOf({redirection.range.begin, redirection.target.range.begin});
      lowered.push_back({&redirection, sign + lowerValue(block, redirection.target), {}});
    }
  }
  return lowered;
}

Effects finishDocuments(Block& block, std::span<const LoweredRedirection> redirections) {
  Effects effects = Pure;
  for (const LoweredRedirection& lowered : redirections) {
    if (lowered.body.empty()) continue;
    Code body = block.resolve(lowered.body);
    effects = effects | body.effects;
    block.context().output.documents.at(lowered.redirection->here->opener.begin).body = std::move(body);
  }
  return effects;
}

OuterRedirections::OuterRedirections(Context& context, const Command& command) {
  if (!hasExtension(command.redirections)) {
    editRedirections(context, command);
    for (const Redirection& redirection : command.redirections) words_.addWord(sourceOf(redirection.range));
    return;
  }
  Block& block = block_.emplace(context, command);
  const std::vector<LoweredRedirection> redirections = lowerRedirections(block, command);
  for (const LoweredRedirection& lowered : redirections) words_.addWord(block.resolve(lowered.text));
  effects_ = finishDocuments(block, redirections) | (observesStatus(command) ? ReadsStatus : Pure);
}

ir::Op OuterRedirections::before(ir::Op op) {
  if (!block_) return op;
  op.effects = op.effects | effects_;
  block_->addLast(std::move(op));
  return block_->finish();
}

ir::Op OuterRedirections::around(ir::Op op) {
  return words_.empty() ? op : before({ir::Redirected{ir::listOf(std::move(op)), words_}});
}

}  // namespace esh
