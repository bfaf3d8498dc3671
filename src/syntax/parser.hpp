#pragma once

#include <optional>

#include "source/source_map.hpp"
#include "syntax/arena.hpp"
#include "syntax/tree.hpp"

namespace esh {

struct ParseContext;

// All of these throw FatalError at the first syntax error.

Script parseScript(SourceMap& sources, Arena& arena, Range file, Dialect dialect = Dialect::Esh);

// The longest path at the start of `text`. Which words are paths is known only after the whole program is read.
std::optional<Path> parsePath(SourceMap& sources, Arena& arena, Range text, bool inHashLiteral);

List parseBackquoted(const ParseContext& outer, Range unescaped);

}  // namespace esh
