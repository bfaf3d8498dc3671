#pragma once

#include "lower/block.hpp"

namespace esh {

struct LoweredRedirection {
  const Redirection* redirection;
  Code text;
  Code body;  // of a here-document
};

std::vector<LoweredRedirection> lowerRedirections(Block& block, const Command& command);
// Gives the here-documents their bodies, once nothing more can be pinned. Returns the effects of those.
Effects finishDocuments(Block& block, std::span<const LoweredRedirection> redirections);

// The redirections of a command that becomes other commands. Their work comes before any of those.
class OuterRedirections {
 public:
  OuterRedirections(Context& context, const Command& command);

  [[nodiscard]] bool haveChanged() const { return block_.has_value(); }
  [[nodiscard]] const Code& words() const { return words_; }
  // `op` is the command, with words() in it.
  ir::Op before(ir::Op op);
  ir::Op around(ir::Op op);

 private:
  std::optional<Block> block_;
  Code words_;
  Effects effects_ = Pure;
};

}  // namespace esh
