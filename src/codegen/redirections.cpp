#include "analysis/values.hpp"
#include "codegen/commands.hpp"
#include "codegen/inspect.hpp"
#include "codegen/words.hpp"

namespace esh {

std::vector<LoweredRedirection> lowerRedirections(Block& block, const Command& command) {
  const SourceMap& sources = block.program().sources;
  std::vector<LoweredRedirection> lowered;
  for (const Redirection& redirection : command.redirections) {
    if (redirection.here != nullptr) {
      lowered.push_back({&redirection, sources.text(redirection.range),
                         lowerParts(block, redirection.here->body.parts, {true, false, true})});
    } else {
      const Code sign = sources.text({redirection.range.begin, redirection.target.range.begin});
      lowered.push_back({&redirection, sign + lowerValue(block, redirection.target), {}});
    }
  }
  return lowered;
}

void writeHereDocuments(Context& context, std::span<const LoweredRedirection> redirections) {
  for (const LoweredRedirection& lowered : redirections) {
    if (!lowered.body.empty()) context.splicer.replace(lowered.redirection->here->body.range, lowered.body.text());
  }
}

std::string lowerRedirectionsInPlace(Context& context, const Command& command) {
  if (!hasExtension(command.redirections)) {
    context.statements.visitRedirections(command);
    return {};
  }
  Block block(context, command);
  const std::vector<LoweredRedirection> redirections = lowerRedirections(block, command);
  for (const LoweredRedirection& lowered : redirections)
    context.splicer.replace(lowered.redirection->range, lowered.text.text());
  writeHereDocuments(context, redirections);
  return block.prelude(observesStatus(context.program, command));
}

}  // namespace esh
