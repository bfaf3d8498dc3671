#pragma once

// The syntax tree. Every node has the range of its source, since output is that source with edits.

#include <span>
#include <string_view>
#include <variant>

#include "library/builtins.hpp"
#include "source/range.hpp"

namespace esh {

inline constexpr int maxNesting = 200;

enum class Dialect : unsigned char { Esh, Bash };

struct Arithmetic;
struct Command;
struct DoubleQuoted;
struct Expression;
struct Literal;
struct Parameter;
struct Statement;
struct Subject;
struct Substitution;

// What names refer to. The passes of src/names fill these in.
struct LibraryFunction;
struct Routine;
struct Scope;
struct Use;

using List = std::span<Statement>;

struct Name {
  Range range;
  std::string_view text;             // without line continuations
  mutable const Use* use = nullptr;  // if it names a variable
};

// Words

struct Text {
  enum class Kind : unsigned char {
    Plain,         // abc
    Escaped,       // \a
    Continuation,  // \ and a newline
    SingleQuoted,  // 'abc'
    DollarQuoted,  // $'a\n'
    Bracketed,     // a[(i + 1) * 2]: no word in POSIX, so it must turn out to be a Subject
  };
  Kind kind = Kind::Plain;
  std::string_view source;
};

struct Part {
  Range range;
  std::variant<Text, DoubleQuoted*, Parameter*, Substitution*, Arithmetic*, Literal*, Subject*> node;
};

struct Word {
  Range range;
  std::span<Part> parts;
  mutable const Use* binds = nullptr;  // if it names a variable to a command, as in `read line` or `local n=1`
};

struct DoubleQuoted {
  std::span<Part> parts;
};

struct Substitution {  // $(body) or `body`; in bash also <(body) and >(body)
  enum class Kind : unsigned char { Text, FileToRead, FileToWrite };
  List body;
  bool backquoted = false;
  Range unescaped;  // of backquotes: the text that `body` was parsed from
  Kind kind = Kind::Text;
};

struct Entry {  // value, or key=value; in bash value, [key]=value or [key]+=value
  Word key;
  Word value;
  std::string_view sign{};  // in bash, after a key
};

struct Literal {  // @(entries) or %(entries); in bash (entries)
  Range range;
  bool isHash = false;
  std::span<Entry> entries;
};

// Arithmetic is a row of terms: an expansion may supply any token, so there is no more structure to trust.

struct Path;

struct Term {
  struct Number {};    // 12, 0x1f; also letters that are glued to an expansion
  struct Operator {};  // +, <<=, or any other character
  Range range;
  std::string_view source;
  std::variant<Number, Operator, Path*, Part, Expression*> node;  // an Expression is in parentheses
};

struct Expression {
  Range range;
  std::span<Term> terms;
};

struct Arithmetic {  // $((expression))
  Expression expression;
  Word text{};  // in its place in bash, which expands the text before it reads any of it
};

// Paths

struct Step {
  enum class Kind : unsigned char {
    Key,     // {key} or .key; in bash [key], whatever the array
    Index,   // [index]
    Slice,   // [index:end]
    Spread,  // [@] or {@}
    Join,    // [*] or {*}
  };
  Range range;
  Kind kind = Kind::Key;
  Word key;
  Expression index;
  Expression end;
};

struct Path {
  enum class Root : unsigned char {
    None,        // the start of a form that only other shells know
    Variable,    // name
    Positional,  // 1
    Special,     // @ * # ? - $ !
    Call,        // name(arguments)
    Innermost,   // self, in a hash literal
    Outermost,   // $, in a hash literal
  };
  Range range;
  Root root = Root::None;
  bool foreign = false;  // an array of bash's or zsh's own, which passes through
  Name name;
  std::span<Word> arguments;
  std::span<Step> steps;
  // What a call reaches. It has neither if another script defines the function.
  const LibraryFunction* library = nullptr;
  const Routine* routine = nullptr;
  Path* fallback = nullptr;  // the same call as the library's, for when no other script turns out to define it
  bool callsByName = false;  // it is call(), whose first argument names the function
  bool isTried = false;      // bad input fails its command, and does not end the script
};

struct Subject {  // a name or path without ${ }, where a function takes one
  Path path;
};

struct Parameter {                                                    // $name, or ${prefix path operator operand}
  enum class Prefix : unsigned char { None, Length, Keys, Address };  // # ! &
  enum class Operator : unsigned char {
    None,
    Default,    // -
    Assign,     // =
    Require,    // ?
    Alternate,  // +
    Trim,       // # ## % %%
    Foreign,    // what POSIX lacks; all of it is in `operand`
    // Only in bash:
    Replace,    // / // /# /%
    Substring,  // :
    Recase,     // ^ ^^ , ,, ~ ~~
    Transform,  // @Q and its kin
    Names,      // the * or @ of ${!prefix*}
  };
  Path path;
  Prefix prefix = Prefix::None;
  Operator op = Operator::None;
  bool colon = false;  // the operator takes empty as unset
  std::string_view spelling;
  Word operand;
  Word* second = nullptr;  // the replacement, or the length
};

// Commands

struct Assignment {  // target=value or target+=value
  Range range;
  Path target;
  bool append = false;
  Word value;
};

struct HereDocument {
  Range opener;
  std::string_view delimiter;
  bool stripsTabs = false;
  bool quoted = false;
  Word body;    // has no parts if `quoted`
  Range lines;  // the body and the delimiter's line
};

struct Redirection {  // 2>target
  Range range;
  Word target;
  HereDocument* here = nullptr;
};

struct Simple {
  std::span<Assignment> assignments;
  std::span<Word> words;
  std::size_t nameAt = 0;   // among the words, past `command` and `builtin`
  std::string_view name{};  // quoted or not; empty if there is none or it is computed
  const Builtin* builtin = &findBuiltin("");
  const LibraryFunction* library = nullptr;
  const Routine* routine = nullptr;
  bool mayStopShort = false;  // at a call that is tried

  [[nodiscard]] bool is(Builtin::Id id) const { return builtin->id == id; }
  [[nodiscard]] std::span<Word> fromName() const { return words.subspan(nameAt); }
  [[nodiscard]] std::span<Word> operands() const { return words.empty() ? words : words.subspan(nameAt + 1); }
};

struct Group {  // { body; } or ( body )
  List body;
  bool subshell = false;
};

struct If {  // condition, body, condition, body..., and perhaps a last body
  std::span<List> lists;
};

struct While {
  List condition;
  List body;
  bool isUntil = false;
};

struct For {  // for name [valueName] [in words]; do body; done
  Name name;
  Name valueName;
  bool hasWords = false;
  std::span<Word> words;
  Range keyword;  // for
  Offset wordsEnd = 0;
  Range doKeyword;
  List body;
  bool isSelect = false;  // bash's `select`
};

struct CaseArm {  // patterns) body ;;
  std::span<Word> patterns;
  List body;
  Range range;  // up to the `)`
  Range end;    // ;; or ;&, if there is one
  bool fallsThrough = false;
};

struct Case {
  Word subject;
  std::span<CaseArm> arms;
};

struct FormalParameter {  // name, @name, %name or name=fallback
  enum class Type : unsigned char { Any, Array, Hash };
  Name name;
  Type type = Type::Any;
  Word* fallback = nullptr;
};

struct Function {  // name(parameters ...) body
  Name name;
  Range header;
  std::span<FormalParameter> parameters;
  bool takesRest = false;
  Command* body = nullptr;
  mutable const Scope* scope = nullptr;

  // Only a function with a parameter list has lexical locals.
  [[nodiscard]] bool isLexical() const { return takesRest || !parameters.empty(); }
};

struct Script {
  List body;
  Range code;
  Range payload;      // what follows an unconditional exit or exec
  bool ends = false;  // by one of those
};

struct Include {  // . ./file.esh; `script` is null if it was included before
  Script* script = nullptr;
};

// bash's own commands

struct Test {  // [[ ]], or a part of one
  enum class Kind : unsigned char { Primary, Not, And, Or };
  Kind kind = Kind::Primary;
  std::string_view op{};  // of a primary; none for a lone word
  std::span<Word> words{};
  std::span<Test> operands{};
};

struct Calculation {  // (( text ))
  Word text;
};

struct CountedFor {  // for ((start; condition; step)); do body; done
  std::span<Word> clauses;
  Range doKeyword;
  List body;
};

struct Command {
  Range range;
  Range core;  // a compound command without its redirections
  std::variant<Simple*, Group*, If*, While*, For*, Case*, Function*, Include*, Test*, Calculation*, CountedFor*> node;
  std::span<Redirection> redirections;
};

struct Pipeline {
  Range range;
  enum class Link : unsigned char { None, And, Or } link = Link::None;  // to the pipeline before
  bool negated = false;
  std::span<Command> commands;
  enum class Timing : unsigned char { None, Usual, Portable } timing = Timing::None;  // bash's `time` and `time -p`
};

struct Statement {  // pipelines joined by && and ||
  std::span<Pipeline> pipelines;
  Range ampersand;

  [[nodiscard]] bool isBackground() const { return !ampersand.empty(); }
};

// The node of a Part, Term or Command if it is a T, else null.
template <typename T, typename Holder>
T* as(const Holder& holder) {
  T* const* node = std::get_if<T*>(&holder.node);
  return node != nullptr ? *node : nullptr;
}

template <typename... Handlers>
struct Overloaded : Handlers... {
  using Handlers::operator()...;
};
template <typename... Handlers>
Overloaded(Handlers...) -> Overloaded<Handlers...>;

}  // namespace esh
