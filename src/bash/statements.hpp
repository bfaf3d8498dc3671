#pragma once

// Lists and compound commands.

#include "bash/simple.hpp"
#include "syntax/layout.hpp"

namespace esh::bash {

using LoweredList = ChangedList<sh::Command>;

struct LayoutCommands {
  static sh::Command note(Range range) { return {sh::Note{range}}; }
  static sh::Command verbatim(Range range, bool endsInComment, const Statement& last) {
    return {sh::Verbatim{range, endsInComment, last.isBackground()}};
  }
  static Range extent(const sh::Command& /*command*/, const Statement& statement) { return rangeOf(statement); }
};

struct Layout : BasicLayout<sh::Command, LayoutCommands> {
  Layout(const Context& context, Range text) : BasicLayout(context.sources, context.documentLines, text) {}
};

LoweredList lowerList(Context& context, List list);
// Nothing if the text can stay. `ownsInput`: nothing else reads its standard input.
std::optional<sh::List> lowerCommand(Context& context, const Command& command, const Ending& ending, bool ownsInput);
sh::List orAsWritten(std::optional<sh::List> lowered, Range range);

// The commands of a function, without the braces around them if that is all that its body has.
std::optional<sh::List> lowerBody(Context& context, const Command& body);
sh::List bodyAsWritten(const Context& context, const Command& body);
bool mentionsLastWord(const Context& context, Range text);

}  // namespace esh::bash
