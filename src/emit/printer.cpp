#include "emit/printer.hpp"

#include <fmt/core.h>

#include <utility>

#include "emit/quote.hpp"
#include "emit/word_printer.hpp"

namespace esh {
namespace {

std::string_view indentAt(const SourceMap& sources, Offset at) {
  return sources.text({sources.lineAt(at).begin, sources.inFile(at)});
}

// A tab, or as many spaces as the first indented line has.
std::string indentUnit(std::string_view code) {
  const std::size_t spaces = code.find("\n ");
  if (spaces == std::string_view::npos || code.find("\n\t") < spaces) return "\t";
  const std::size_t count = code.find_first_not_of(' ', spaces + 1) - spaces - 1;
  return std::string(count == 2 || count == 3 ? count : 4, ' ');
}

// The commands of a list, without the Lines around them.
const sh::Command* onlyCommand(const sh::List& list) {
  if (list.size() != 1) return nullptr;
  const auto* lines = std::get_if<sh::Lines>(&list[0].node);
  return lines != nullptr ? onlyCommand(lines->commands) : list.data();
}

// A simple command, with at most one of the script's statements after it.
bool isBrief(const sh::List& body) {
  const auto isOne = [](const sh::Command& one) { return std::holds_alternative<sh::Simple>(one.node); };
  const auto* lines = body.empty() ? nullptr : std::get_if<sh::Lines>(&body.back().node);
  const bool isLastOne =
      lines != nullptr ? lines->commands.size() == 1 && isOne(lines->commands[0]) : !body.empty() && isOne(body.back());
  return (body.size() == 1 && isLastOne) ||
         (body.size() == 2 && isOne(body[0]) && (isLastOne || std::holds_alternative<sh::Verbatim>(body[1].node)));
}

class Printer : public ScriptPrinter, WordPrinter {
 public:
  Printer(const sh::Changes& changes, const SourceMap& sources, Range code)
      : WordPrinter(changes, sources), unit_(indentUnit(sources.text(code))) {
    page_.reserve(std::size_t{code.size()} * 4);
  }

  void add(const sh::List& commands) override { list(commands); }

  [[nodiscard]] std::set<std::string_view> namesSoFar() const override { return {names_.begin(), names_.end()}; }

  Printed finish(const sh::List& start) override {
    printed_.body = takePage();
    list(start);
    printed_.start = takePage();
    printed_.generatedNames.insert(names_.begin(), names_.end());
    return std::move(printed_);
  }

 private:
  // What was printed last, which decides what has to come before the next command.
  enum class After { Opening, Keyword, Command, Ampersand, Comment };

  std::string takePage() {
    after_ = After::Opening;
    if (!page_.atLineStart()) newline();
    return page_.take();
  }

  // Separates what comes next, on the same line if it may be and can.
  void separate(bool onSameLine) {
    if (after_ == After::Opening || page_.atLineStart()) {
      if (page_.atLineStart()) page_.put(indent_);
    } else if (!onSameLine || after_ == After::Comment) {
      newline();
      page_.put(indent_);
    } else {
      page_.put(after_ == After::Command ? "; " : " ");
    }
    after_ = After::Opening;
  }
  void nextLine() { separate(isFlat_ && !hasOwnDocuments()); }

  void keyword(std::string_view word) {
    page_.put(word);
    after_ = After::Keyword;
  }

  void list(const sh::List& commands) {
    for (const sh::Command& one : commands) {
      std::visit(Overloaded{
                     [&](const sh::Lines& lines) { asIndentedAt(lines.origin, [&] { list(lines.commands); }); },
                     [&](const sh::Verbatim& text) { asIndentedAt(text.range.begin, [&] { line(one); }); },
                     [&](const sh::Note& note) { comment(note); },
                     [&](const sh::Label& label) { comment(label); },
                     [&](const auto& /*other*/) { line(one); },
                 },
                 one.node);
    }
  }

  void line(const sh::Command& one) {
    nextLine();
    command(one);
  }

  void indented(const sh::List& commands) {
    const std::string outer = std::exchange(indent_, indent_ + unit_);
    const std::size_t outerLeast = std::exchange(leastIndent_, outer.size() + 1);
    list(commands);
    indent_ = outer;
    leastIndent_ = outerLeast;
  }

  // With the script's own indentation there, if that is deep enough.
  template <typename Print>
  void asIndentedAt(Offset origin, Print print) {
    const std::string_view own = origin != 0 ? indentAt(sources_, origin) : "?";
    if (own.size() < leastIndent_ || own.find_first_not_of(" \t") != std::string_view::npos) return print();
    const std::string outer = std::exchange(indent_, own);
    print();
    indent_ = outer;
  }

  // Older shells misread quotes and parentheses in a comment inside $( ), so none is added or moved there.
  void comment(const sh::Note& note) {
    if (inSubstitution_) return;
    if (note.range.empty()) {
      if (!page_.atLineStart()) newline();
      newline();
      return;
    }
    asIndentedAt(note.range.begin, [&] { separate(false); });
    copy(note.range);
    after_ = After::Comment;
  }

  void comment(const sh::Label& label) {
    if (inSubstitution_) return;
    separate(false);
    if (label.avoidsMargin && indent_.empty()) page_.put(" ");
    const SourceMap::Line line = sources_.lineAt(label.range.begin);
    page_.put(fmt::format("# {}:{}: {}{}", harmless(line.file), line.number, harmless(sources_.text(label.range)),
                          label.goesOn ? " ..." : ""));
    after_ = After::Comment;
  }

  // Fails, having printed nothing, if it does not fit on the current line.
  template <typename Print>
  bool tryFlat(Print print) {
    const Page::Mark mark = page_.mark();
    const After before = after_;
    const std::vector<const sh::Document*> documents = splicer_.pending;
    const bool outer = std::exchange(isFlat_, true);
    print();
    isFlat_ = outer;
    if (outer || page_.fitsSince(mark)) return true;
    page_.backTo(mark);
    after_ = before;
    splicer_.pending = documents;
    return false;
  }

  void command(const sh::Command& one) {
    const auto print = [&] { std::visit([&](const auto& node) { this->node(node); }, one.node); };
    if (!one.isCompact || !tryFlat(print)) print();
    for (const Code* ending : {&one.redirections, &one.ampersand}) {
      if (ending->empty()) continue;
      page_.put(" ");
      words(*ending);
    }
    page_.endWords(indent_);
    const auto* text = std::get_if<sh::Verbatim>(&one.node);
    const bool inBackground = (text != nullptr && text->endsInAmpersand) ||
                              (one.ampersand.pieces.size() == 1 && one.ampersand.pieces[0].range.size() <= 1);
    after_ = text != nullptr && text->endsInComment ? After::Comment : inBackground ? After::Ampersand : After::Command;
  }

  void node(const sh::Simple& simple) { words(simple.words); }
  void node(const sh::Verbatim& text) { copy(text.endsInComment ? text.range : withoutLastJoins(text.range)); }
  void node(const sh::Note& /*note*/) {}
  void node(const sh::Label& /*label*/) {}
  void node(const sh::Lines& lines) { command(*onlyCommand(lines.commands)); }

  void node(const sh::Eval& eval) {
    words(eval.runner);
    page_.put(" \"");
    page_.enclosing += '"';
    if (eval.hasHoles) page_.holeDepth = page_.enclosing.size();
    const std::size_t outer = std::exchange(outerDocuments_, splicer_.pending.size());
    after_ = After::Opening;
    for (const sh::Command& one : eval.code) {
      separate(true);
      command(one);
    }
    if (hasOwnDocuments()) newline();
    outerDocuments_ = outer;
    if (eval.hasHoles) page_.holeDepth = 0;
    page_.enclosing.pop_back();
    page_.put("\"");
    if (eval.after.empty()) return;
    page_.put(" ");
    words(eval.after);
  }

  void node(const sh::Chain& chain) {
    for (std::size_t at = 0; at < chain.commands.size(); ++at) {
      const std::string_view before = chain.operators[at];
      if (at > 0) page_.put(" ");
      if (!before.empty()) keyword(before);
      if (!before.empty()) separate(!hasOwnDocuments() && (isFlat_ || at == 0 || page_.hasRoom()));
      command(chain.commands[at]);
    }
  }

  void node(const sh::Group& group) {
    keyword(group.isSubshell ? "(" : "{");
    indented(group.body);
    nextLine();
    page_.put(group.isSubshell ? ")" : "}");
  }

  // if CONDITION; then
  void condition(const sh::List& commands, std::string_view closer) {
    const sh::Command* only = onlyCommand(commands);
    const bool isShort = only != nullptr && !std::holds_alternative<sh::Chain>(only->node) &&
                         !std::holds_alternative<sh::Case>(only->node);
    const bool fits = only != nullptr && only->isCompact && tryFlat([&] { list(commands); });
    if (isShort && !fits) {
      separate(true);
      command(*only);
    } else if (!fits) {
      indented(commands);
    }
    commands.empty() || isShort || fits ? separate(true) : nextLine();
    keyword(closer);
  }

  void node(const sh::If& branches) {
    for (std::size_t at = 0; at < branches.lists.size(); at += 2) {
      if (at > 0) nextLine();
      keyword(at == 0 ? "if" : at + 1 < branches.lists.size() ? "elif" : "else");
      if (at + 1 < branches.lists.size()) condition(branches.lists[at], "then");
      indented(branches.lists[std::min(at + 1, branches.lists.size() - 1)]);
    }
    nextLine();
    page_.put("fi");
  }

  void node(const sh::Loop& loop) {
    words(loop.head);
    page_.endWords(indent_);
    after_ = loop.condition.empty() ? After::Command : After::Keyword;
    condition(loop.condition, "do");
    indented(loop.body);
    nextLine();
    page_.put("done");
  }

  void arm(const sh::Case::Arm& one) {
    nextLine();
    // Without the first parenthesis, older shells would take the second for the end of $( ).
    if (inSubstitution_) page_.put("(");
    words(one.patterns);
    keyword(")");
    const auto rest = [&] {
      indented(one.body);
      const std::string outer = std::exchange(indent_, indent_ + unit_);
      if (after_ == After::Command) after_ = After::Keyword;
      nextLine();
      indent_ = outer;
      keyword(";;");
    };
    const sh::Command* only = onlyCommand(one.body);
    const auto* text = only != nullptr ? std::get_if<sh::Verbatim>(&only->node) : nullptr;
    const bool isShort =
        one.origin == 0 || one.body.empty() || (text != nullptr && !splicer_.opensDocument(text->range));
    if (!isShort || one.body.size() > 3 || !tryFlat(rest)) rest();
  }

  void node(const sh::Case& choice) {
    page_.put("case ");
    words(choice.subject);
    keyword(" in");
    for (const sh::Case::Arm& one : choice.arms) {
      list(one.notes);
      const std::size_t outerLeast = std::exchange(leastIndent_, indent_.size());
      asIndentedAt(one.origin, [&] { arm(one); });
      leastIndent_ = outerLeast;
    }
    nextLine();
    page_.put("esac");
  }

  void node(const sh::Function& function) {
    words(function.name);
    keyword("() {");
    indented(function.body);
    nextLine();
    page_.put("}");
  }

  void substitution(const sh::List& body, bool inBackquotes) override {
    const bool wasInside = std::exchange(inSubstitution_, true);
    // A newline here would be taken by some shells for the start of a here-document from outside.
    const bool wasFlat = std::exchange(isFlat_, isFlat_ || !splicer_.pending.empty() || !page_.enclosing.empty());
    const std::size_t outer = std::exchange(outerDocuments_, splicer_.pending.size());
    page_.endWords(indent_);
    const auto print = [&](bool isTight) {
      keyword(inBackquotes ? "`" : "$(");
      if (isTight) after_ = After::Opening;
      if (inBackquotes) page_.enclosing += '`';
      indented(body);
      if (after_ == After::Command) after_ = isTight && !hasOwnDocuments() ? After::Opening : After::Keyword;
      nextLine();
      if (inBackquotes) page_.enclosing.pop_back();
      page_.put(inBackquotes ? "`" : ")");
    };
    if (!isBrief(body) || isFlat_ || !tryFlat([&] { print(true); })) print(false);
    outerDocuments_ = outer;
    isFlat_ = wasFlat;
    inSubstitution_ = wasInside;
  }

  std::string unit_;
  std::size_t leastIndent_ = 0;
  After after_ = After::Opening;
  bool inSubstitution_ = false;
};

}  // namespace

std::unique_ptr<ScriptPrinter> newPrinter(const sh::Changes& changes, const SourceMap& sources, Range code) {
  return std::make_unique<Printer>(changes, sources, code);
}

}  // namespace esh
