#pragma once

// Text that is copied as it is may still need edits: for the commands in its substitutions, and for $'...'.

#include "lower/context.hpp"

namespace esh {

void editWithin(Context& context, const Part& part);
void editWithin(Context& context, const Word& word);
void editWithin(Context& context, Path& path);
void editWithin(Context& context, Simple& simple);
void editRedirections(Context& context, const Command& command);

// Makes $( ) of backquotes, which mean something else once they are put in double quotes.
void modernize(Context& context, const Part& backquotes);
// What $'...' stands for, which not every shell knows yet.
Code decoded(const Context& context, const Text& dollarQuotes);

void noteDocument(Context& context, const Redirection& redirection);

}  // namespace esh
