#pragma once

// The printer's lower half: words, with the source's text and the here-documents among them.

#include <unordered_set>

#include "emit/page.hpp"
#include "emit/printer.hpp"
#include "emit/splicer.hpp"

namespace esh {

class WordPrinter {
 public:
  WordPrinter(const sh::Changes& changes, const SourceMap& sources) : sources_(sources), splicer_(changes) {}
  WordPrinter(const WordPrinter&) = delete;
  WordPrinter& operator=(const WordPrinter&) = delete;
  virtual ~WordPrinter() = default;

 protected:
  void words(const Code& code);
  void copy(Range range);
  // A word may end in a backslash and a newline, or at the end of a file in a backslash. It would take in what follows.
  [[nodiscard]] Range withoutLastJoins(Range range) const;
  // Ends the line, and adds the here-documents that were waiting for that.
  void newline();
  [[nodiscard]] bool hasOwnDocuments() const { return splicer_.pending.size() > outerDocuments_; }
  virtual void substitution(const sh::List& body, bool inBackquotes) = 0;

  const SourceMap& sources_;
  Splicer splicer_;
  Page page_;
  Printed printed_;
  std::unordered_set<std::string_view> names_;
  std::string indent_;
  bool isFlat_ = false;             // lines end only where they must
  std::size_t outerDocuments_ = 0;  // of the pending ones, those from outside the current $( ) or `eval`

 private:
  void replace(const sh::List& body, Offset end);
  void text(const Piece& piece, bool inQuotes);
  void value(std::span<const Piece> rest);
  void replace(const Code& code, Range rest);
  void note(const Piece& piece);
  [[nodiscard]] bool couldExtendName(std::span<const Piece> next) const;

  bool inDocument_ = false;
};

}  // namespace esh
