#pragma once

// The newline that ends a command line. The bodies of its here-documents follow it.

#include "syntax/grammar/words.hpp"
#include "syntax/here_documents.hpp"

namespace esh::grammar {

inline void readHereDocuments(Input& input, ParseContext& context) {
  for (HereDocument* document : std::exchange(context.pending, {})) {
    findHereDocumentEnd(context, *document, {context.offsetOf(input.current()), context.offsetOf(input.end())});
    if (!document->quoted) {
      Input body(input.current(), document->body.range.size(), "");
      WordDraft draft(context, document->body.range.begin);
      pegtl::parse<HereDocumentBody>(body, draft);
      document->body.parts = draft.parts.finish();
    }
    input.bump(document->lines.size());
  }
}

struct DrainQueue {
  static bool around(Input& input, auto& draft, auto rules) {
    if (!rules(draft)) return false;
    if (!draft.context.pending.empty()) readHereDocuments(input, draft.context);
    return true;
  }
};

// This changes the queue, so no rule may match it and then give it back.
struct Newline : Around<DrainQueue, one<'\n'>> {};
struct Linebreak : star<sor<Blank, Comment, Newline>> {};

}  // namespace esh::grammar
