#pragma once

// The generated script as a tree. It says what the commands are; the printer decides how they look.

#include <map>
#include <variant>

#include "ir/code.hpp"
#include "syntax/tree.hpp"

namespace esh::sh {

struct Command;
using List = std::vector<Command>;

// Words, assignments and redirections.
struct Simple {
  Code words;
};

// With a digit and an underscore, the name of a hole.
inline constexpr std::string_view holePrefix = "__bash_hole";

// RUNNER "CODE" AFTER. The printer escapes the code, but for the parts of it that are early.
struct Eval {
  Code runner;
  List code;
  Code after{};
  bool hasHoles = false;  // names in it that begin with `holePrefix` stand for the values of those variables
};

// The script's own text.
struct Verbatim {
  Range range;
  bool endsInComment = false;
  bool endsInAmpersand = false;
};

// One of the script's comments, or with an empty range a blank line.
struct Note {
  Range range;
};

// A comment with the file, the line and the text of the source that the next commands come from.
struct Label {
  Range range;
  bool goesOn = false;
  bool avoidsMargin = false;  // for a script that may print the comments in its first column
};

// Commands in the place of a statement, whose indentation they take.
struct Lines {
  Offset origin;
  List commands;
};

struct Chain {
  std::vector<std::string_view> operators;  // before each command: nothing, !, |, && or ||
  List commands;
};

struct Group {
  List body;
  bool isSubshell = false;
};

struct If {
  std::vector<List> lists;  // condition, body, condition, body..., and perhaps a last body
};

// HEAD CONDITION; do BODY; done. A `for` has its words in the head, and no condition.
struct Loop {
  Code head;
  List condition;
  List body;
};

struct Case {
  struct Arm {
    Code patterns;
    List body;
    List notes;
    Offset origin = 0;
  };
  Code subject;
  std::vector<Arm> arms;
};

struct Function {
  Code name;
  List body;
};

struct Command {
  std::variant<Simple, Eval, Verbatim, Note, Label, Lines, Chain, Group, If, Loop, Case, Function> node;
  Code redirections{};
  Code ampersand{};
  bool isCompact = false;  // it holds none of the script's statements, and goes on one line if it fits
};

struct Edit {
  Offset end;
  std::variant<Code, List> replacement;  // a list is a substitution's
};

struct Document {
  const HereDocument* written;
  std::optional<Code> body;
};

// What is printed in place of parts of the script's own text.
struct Changes {
  std::map<Offset, Edit> edits;
  std::map<Offset, Document> documents;  // by their <<
};

template <typename... Commands>
List listOf(Commands&&... commands) {
  List list;
  list.reserve(sizeof...(commands));
  (list.push_back(std::forward<Commands>(commands)), ...);
  return list;
}

inline Command simple(Code words) { return {Simple{std::move(words)}}; }
inline Command eval(Code code) { return {Eval{"eval", listOf(simple(std::move(code)))}}; }
inline Command both(Command first, std::string_view link, Command second) {
  return {Chain{{"", link}, listOf(std::move(first), std::move(second))}};
}
// `&& :` keeps a status that is not 0 from ending the script under `set -e`.
inline Command tolerated(Command command) { return both(std::move(command), "&&", simple(":")); }

}  // namespace esh::sh
