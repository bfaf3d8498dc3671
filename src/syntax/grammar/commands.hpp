#pragma once

// Commands, from a redirection up to a script. Each choice is made by cheap lookahead and then committed to.

#include "syntax/grammar/here_documents.hpp"
#include "syntax/grammar/paths.hpp"

namespace esh::grammar {

// What bash has in the place of these rules is in bash_commands.hpp.
template <auto member>
struct BashRedirection;
struct BashArgument;
struct BashAssignment;
struct BashCommand;

// Redirections

struct ForeignRedirection
    : sor<RejectBash<"'<<<' is not POSIX sh", "use a here-document, or pipe from printf '%s\\n' \"$text\"",
                     Token<"<<<">>,
          RejectBash<"process substitution is not POSIX sh",
                     "use a pipe, a temporary file, or a loop over \"${lines(\"$(command)\")[@]}\"", one<'<', '>'>,
                     one<'('>>> {};

struct DocumentOpener : seq<Token<"<<">, opt<Joins, On<&RedirectionDraft::stripTabs, one<'-'>>>, Blanks,
                            Expect<"a delimiter", Node<WordDraft, &RedirectionDraft::delimiter, PlainWord>>> {};
struct Redirect
    : sor<ForeignRedirection, DocumentOpener,
          seq<sor<Token<">>">, Token<">|">, Token<">&">, Token<"<&">, Token<"<>">, one<'<', '>'>>, Blanks,
              Expect<"a file name", sor<ForeignRedirection, Node<WordDraft, &RedirectionDraft::target, PlainWord>>>>> {
};

template <auto member>
struct Redirection
    : ByDialect<
          seq<at<opt<Digits, Joins>, one<'<', '>'>>, Node<RedirectionDraft, member, opt<Digits, Joins>, Redirect>>,
          BashRedirection<member>> {};

// Simple commands

struct AssignmentSign : seq<Joins, opt<On<&AssignmentDraft::append, one<'+'>>, Joins>, one<'='>> {};
struct AtAssignment
    : at<sor<seq<Identifier, star<SkimStep>>, seq<Digits, plus<SkimStep>>>, Joins, opt<one<'+'>, Joins>, one<'='>> {};
struct AssignmentWord
    : seq<AtAssignment,
          Node<AssignmentDraft, &SimpleDraft::assignment, Node<PathDraft, &AssignmentDraft::target, BarePath>,
               Expect<"'='", AssignmentSign>, Joins, Node<WordDraft, &AssignmentDraft::value, AssignedValue>>> {};

// name=@(...) after `local`, `export` or `readonly`.
struct DeclaredLiteral : seq<at<Identifier, opt<one<'+'>>, one<'='>, opt<one<'@', '%'>>, one<'('>>,
                             TextPart<Text::Kind::Plain, Identifier, opt<one<'+'>>, one<'='>>, AssignedValue> {};

struct CommandName
    : sor<When<&Draft::isEsh,
               Reject<"a literal cannot be a command", "assign it, or pass it as an argument", AtLiteral, any>>,
          Node<WordDraft, &SimpleDraft::word, PlainWord>> {};
struct Argument
    : Node<WordDraft, &SimpleDraft::word, ByDialect<sor<DeclaredLiteral, BracketedWord, ArgumentWord>, BashArgument>> {
};
struct Prefix : sor<Redirection<&SimpleDraft::redirection>, ByDialect<AssignmentWord, BashAssignment>> {};
struct Suffix : star<Blanks, sor<Redirection<&SimpleDraft::redirection>, Argument>> {};

struct SimpleCommand
    : Node<SimpleDraft, &CommandDraft::core,
           sor<seq<Prefix, star<Blanks, Prefix>, opt<Blanks, CommandName, Suffix>>, seq<CommandName, Suffix>>> {};

// Compound commands

struct AnyCommand;
struct AtListEnd : at<sor<eof, one<')'>, Token<";;">, Token<";&">, Keyword<"}">, Keyword<"then">, Keyword<"fi">,
                          Keyword<"do">, Keyword<"done">, Keyword<"else">, Keyword<"elif">, Keyword<"esac">>> {};

// At the end of the text, the missing closer makes the better message.
template <auto member>
struct Body
    : seq<Linebreak, sor<at<eof>, Expect<"a command", not_at<AtListEnd>>>, Node<ListDraft, member, CommandList>> {};

template <Phrase keyword>
using ClosingKeyword = Closer<keyword, Keyword<keyword>>;

struct BraceGroup
    : Node<GroupDraft, &CommandDraft::core, Keyword<"{">, Nested<Body<&GroupDraft::body>>, ClosingKeyword<"}">> {};
struct Subshell : Node<GroupDraft, &CommandDraft::core, On<&GroupDraft::subshell, one<'('>>,
                       Nested<Body<&GroupDraft::body>>, Closer<")", one<')'>>> {};

struct Branch : seq<Body<&IfDraft::list>, ClosingKeyword<"then">, Body<&IfDraft::list>> {};
struct IfClause : Node<IfDraft, &CommandDraft::core, Keyword<"if">,
                       Nested<Branch, star<Keyword<"elif">, Branch>, opt<Keyword<"else">, Body<&IfDraft::list>>>,
                       ClosingKeyword<"fi">> {};

struct WhileClause
    : Node<WhileDraft, &CommandDraft::core, sor<Keyword<"while">, On<&WhileDraft::until, Keyword<"until">>>,
           Nested<Body<&WhileDraft::condition>, ClosingKeyword<"do">, Body<&WhileDraft::body>>,
           ClosingKeyword<"done">> {};

struct ForNames : seq<Blanks,
                      opt<RejectBash<"'for ((' is not POSIX sh",
                                     "write for i in \"${range(start stop)[@]}\", or a while loop", Token<"((">>>,
                      Expect<"a variable's name", On<&ForDraft::variable, Identifier, AtWordEnd>>, Blanks,
                      opt<not_at<Keyword<"in">>, not_at<Keyword<"do">>,
                          On<&ForDraft::valueVariable, Identifier, AtWordEnd>, Blanks>> {};
struct ForWords
    : seq<On<&ForDraft::in, Keyword<"in">>,
          star<Blanks, Node<WordDraft, &ForDraft::word, ByDialect<OperandWord, PlainWord>>>, Blanks, opt<one<';'>>> {};
struct ForClause
    : Node<ForDraft, &CommandDraft::core, On<&ForDraft::keyword, Keyword<"for">>, ForNames,
           sor<one<';'>, seq<Linebreak, opt<ForWords>>>, Linebreak, On<&ForDraft::doKeyword, ClosingKeyword<"do">>,
           Nested<Body<&ForDraft::body>>, ClosingKeyword<"done">> {};

struct Pattern : seq<Blanks, Expect<"a pattern", Node<WordDraft, &CaseArmDraft::pattern, PlainWord>>, Blanks> {};
struct Arm : seq<not_at<eof>, not_at<Keyword<"esac">>,
                 Node<CaseArmDraft, &CaseDraft::arm, opt<one<'('>>, pegtl::list<Pattern, one<'|'>>,
                      Expect<"')' after the pattern", On<&CaseArmDraft::endHead, one<')'>>>,
                      Node<ListDraft, &CaseArmDraft::body, CommandList>>> {};
struct ArmEnd : sor<When<&Draft::isEsh, RejectBash<"';;&' is not POSIX sh", "use a second `case`", Token<";;&">>>,
                    On<&CaseDraft::endArm, sor<Token<";;&">, Token<";;">, Token<";&">>>> {};
struct CaseClause
    : Node<CaseDraft, &CommandDraft::core, Keyword<"case">, Blanks,
           Expect<"a word", Node<WordDraft, &CaseDraft::subject, PlainWord>>, Linebreak, ClosingKeyword<"in">,
           Linebreak, Nested<star<Arm, sor<seq<ArmEnd, Linebreak>, at<ClosingKeyword<"esac">>>>>,
           ClosingKeyword<"esac">> {};

struct CompoundCommand : seq<at<one<'{', '(', 'i', 'w', 'u', 'f', 'c'>>,
                             sor<BraceGroup, Subshell, IfClause, WhileClause, ForClause, CaseClause>,
                             star<Blanks, Redirection<&CommandDraft::redirection>>> {};

// Functions. Most shells take a few more characters in their names than POSIX does.

struct FunctionName : seq<pegtl::identifier_other, star<Joins, sor<pegtl::identifier_other, one<'-', '.', ':', '/'>>>> {
};
struct FormalParameter : seq<On<&FunctionDraft::parameter, opt<one<'@', '%'>>, Identifier>,
                             opt<one<'='>, Node<WordDraft, &FunctionDraft::fallback, AssignedValue>>,
                             opt<Reject<"parameters are separated by spaces", "remove the comma", one<','>>>> {};
struct FunctionDefinition
    : seq<at<FunctionName, Blanks, one<'('>>,
          Node<FunctionDraft, &CommandDraft::core, On<&FunctionDraft::functionName, FunctionName>, Blanks, one<'('>,
               Spacing, star<FormalParameter, Spacing>, opt<On<&FunctionDraft::rest, Token<"...">>, Spacing>,
               Expect<"a parameter or ')' (a function is called as `f a b` or ${f(a b)})",
                      On<&FunctionDraft::endHeader, one<')'>>>,
               Linebreak,
               Expect<"the function's body (a function is called as `f a b` or ${f(a b)})",
                      sor<When<&FunctionDraft::isPlain, success>,
                          at<sor<one<'('>, Keyword<"{">, Keyword<"if">, Keyword<"while">, Keyword<"until">,
                                 Keyword<"for">, Keyword<"case">>>>,
                      Nested<Node<CommandDraft, &FunctionDraft::body, AnyCommand>>>>> {};
struct ForeignFunction : RejectBash<"the 'function' keyword is not POSIX sh",
                                    "write name() { ...; }, or name(a b) { ...; } for named parameters",
                                    Keyword<"function">, at<Blanks, FunctionName, Spacing, one<'{', '('>>> {};

struct ForeignSelect
    : RejectBash<"'select' is not POSIX sh", "print the choices with for number choice in ARRAY, then `read`",
                 Keyword<"select">,
                 at<Blanks, Identifier, Blanks, Keyword<"in">, star<not_one<'\n', ';'>>, any, Spacing, Keyword<"do">>> {
};

struct EshCommand : sor<CompoundCommand, ForeignFunction, ForeignSelect, FunctionDefinition> {};
struct AnyCommand : seq<not_at<AtListEnd>, sor<ByDialect<EshCommand, BashCommand>, SimpleCommand>> {};

// Lists

struct Stage : Node<CommandDraft, &PipelineDraft::command, AnyCommand> {};
struct Pipe
    : seq<Blanks, not_at<Token<"||">>,
          sor<ByDialect<RejectBash<"'|&' is not POSIX sh", "write 2>&1 |", Token<"|&">>, Token<"|&">>, one<'|'>>> {};
struct Time : When<&Draft::isBash, On<&PipelineDraft::time, Keyword<"time">, opt<Blanks, Keyword<"-p">>>> {};
struct PipelineRule
    : Node<PipelineDraft, &StatementDraft::pipeline, star<sor<On<&PipelineDraft::negate, Keyword<"!">>, Time>, Blanks>,
           Expect<"a command", Stage>, star<Pipe, Linebreak, Expect<"a command after '|'", Stage>>> {};

struct Link : sor<On<&StatementDraft::linkIs<Pipeline::Link::And>, Token<"&&">>,
                  On<&StatementDraft::linkIs<Pipeline::Link::Or>, Token<"||">>> {};
struct Terminator
    : sor<at<one<'\n', '#'>>, AtListEnd, one<';'>, On<&StatementDraft::background, one<'&'>>, Unexpected> {};
struct StatementRule : seq<PipelineRule, star<Blanks, Link, Linebreak, PipelineRule>, Blanks, Terminator> {};

struct CommandList
    : seq<Linebreak, star<not_at<AtListEnd>, Node<StatementDraft, &ListDraft::statement, StatementRule>, Linebreak>> {};

struct WholeList : seq<CommandList, sor<eof, Unexpected>> {};

struct Payload : When<&ScriptDraft::hasEnded, On<&ScriptDraft::payload, star<any>>> {};
struct WholeScript
    : seq<star<sor<Blank, Comment, seq<Newline, opt<Payload>>,
                   seq<not_at<AtListEnd>, Node<StatementDraft, &ScriptDraft::topStatement, StatementRule>>>>,
          sor<eof, Unexpected>> {};

}  // namespace esh::grammar
