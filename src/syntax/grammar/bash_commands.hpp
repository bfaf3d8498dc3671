#pragma once

// What bash adds to commands.

#include "syntax/grammar/bash_words.hpp"
#include "syntax/grammar/commands.hpp"

namespace esh::grammar {

// Simple commands

struct Descriptor : sor<Digits, seq<one<'{'>, Identifier, one<'}'>>> {};
struct AtRedirection : at<sor<string<'&', '>'>, seq<opt<Descriptor, Joins>, one<'<', '>'>, not_at<one<'('>>>>> {};
struct Target : seq<Blanks, Expect<"a word", Node<WordDraft, &RedirectionDraft::target, PlainWord>>> {};

template <auto member>
struct BashRedirection : seq<AtRedirection, Node<RedirectionDraft, member, opt<Descriptor, Joins>,
                                                 sor<seq<Token<"<<<">, Target>, DocumentOpener,
                                                     seq<sor<Token<"&>>">, Token<"&>">, Token<">>">, Token<">|">,
                                                             Token<">&">, Token<"<&">, Token<"<>">, one<'<', '>'>>,
                                                         Target>>>> {};

struct BashAssignment
    : seq<at<Identifier, opt<Skim<'[', ']'>>, Joins, BashSign>,
          Node<AssignmentDraft, &SimpleDraft::assignment, Node<PathDraft, &AssignmentDraft::target, BashPath>,
               Expect<"'='", AssignmentSign>, Joins, Node<WordDraft, &AssignmentDraft::value, BashValue>>> {};

// name=(...) after `declare` and its kin.
struct BashArgument
    : sor<seq<at<Identifier, BashSign, one<'('>>, Plain<Identifier, BashSign>, BashLiteral, star<WordPart<>>>,
          PlainWord> {};

// [[ ]]

template <Test::Kind kind, auto member, typename... Rules>
using TestNode = Node<TestDraft<kind>, member, Rules...>;
using PrimaryDraft = TestDraft<Test::Kind::Primary>;

struct TestWord : seq<not_at<Keyword<"]]">>, Node<WordDraft, &PrimaryDraft::word, PlainWord>> {};
struct UnaryOperator : seq<one<'-'>, pegtl::alpha, AtWordEnd> {};
struct BinaryOperator
    : sor<one<'<', '>'>,
          seq<sor<Token<"==">, Token<"!=">, one<'='>, seq<one<'-'>, pegtl::lower, pegtl::lower>>, AtWordEnd>> {};
struct Primary
    : sor<seq<at<UnaryOperator, Blanks, not_at<sor<Keyword<"]]">, one<'&', '|', ')'>>>>,
              On<&PrimaryDraft::op, UnaryOperator>, Blanks, Expect<"an operand", TestWord>>,
          seq<Expect<"a test", TestWord>, Blanks,
              opt<sor<seq<On<&PrimaryDraft::op, Keyword<"=~">>, Blanks,
                          Expect<"a regular expression", Node<WordDraft, &PrimaryDraft::word, RegularExpression>>>,
                      seq<On<&PrimaryDraft::op, BinaryOperator>, Blanks, Expect<"an operand", TestWord>>>>>> {};

template <auto member>
struct Disjunction;
template <auto member>
struct TestTerm : seq<Linebreak,
                      Nested<sor<TestNode<Test::Kind::Not, member, Keyword<"!">, not_at<Blanks, Keyword<"]]">>,
                                          TestTerm<&TestDraft<Test::Kind::Not>::operand>>,
                                 seq<one<'('>, Disjunction<member>, Expect<"')'", one<')'>>>,
                                 TestNode<Test::Kind::Primary, member, Primary>>>,
                      Linebreak> {};
struct Conjunction : TestNode<Test::Kind::And, &TestDraft<Test::Kind::Or>::operand,
                              pegtl::list<TestTerm<&TestDraft<Test::Kind::And>::operand>, Token<"&&">>> {};
template <auto member>
struct Disjunction : TestNode<Test::Kind::Or, member, pegtl::list<Conjunction, Token<"||">>> {};

struct TestCommand : Node<TestCommandDraft, &CommandDraft::core, Keyword<"[[">, Disjunction<&TestCommandDraft::operand>,
                          ClosingKeyword<"]]">> {};

// Arithmetic and loops

struct CalculationCommand
    : Node<CalculationDraft, &CommandDraft::core, OpensArithmetic,
           Node<WordDraft, &CalculationDraft::text, Formula<'(', ')'>>, Closer<"))", Token<"))">>> {};

template <typename LoopDraft>
struct LoopBody : sor<seq<On<&LoopDraft::doKeyword, Keyword<"{">>, Nested<Body<&LoopDraft::body>>, ClosingKeyword<"}">>,
                      seq<On<&LoopDraft::doKeyword, ClosingKeyword<"do">>, Nested<Body<&LoopDraft::body>>,
                          ClosingKeyword<"done">>> {};

struct Clause : Node<WordDraft, &CountedForDraft::clause, Formula<'(', ')', ';'>> {};
struct CountedForClause
    : seq<at<Keyword<"for">, Blanks, Token<"((">>,
          Node<CountedForDraft, &CommandDraft::core, Keyword<"for">, Blanks, Token<"((">, Clause,
               Expect<"';'", one<';'>>, Clause, Expect<"';'", one<';'>>, Clause, Closer<"))", Token<"))">>, Blanks,
               opt<one<';'>>, Linebreak, LoopBody<CountedForDraft>>> {};

struct BashForClause
    : Node<ForDraft, &CommandDraft::core, On<&ForDraft::keyword, sor<Keyword<"for">, Keyword<"select">>>, Blanks,
           Expect<"a variable's name", On<&ForDraft::variable, Identifier, AtWordEnd>>, Blanks,
           sor<one<';'>, seq<Linebreak, opt<ForWords>>>, Linebreak, LoopBody<ForDraft>> {};

struct BashCompound : seq<sor<TestCommand, CalculationCommand, CountedForClause, BashForClause, BraceGroup, Subshell,
                              IfClause, WhileClause, CaseClause>,
                          star<Blanks, Redirection<&CommandDraft::redirection>>> {};

// Functions

struct BashFunctionName
    : On<&FunctionDraft::functionName, plus<not_at<Delimiter>, not_one<'=', '$', '"', '\'', '`', '\\'>>> {};
struct EmptyParentheses : seq<Blanks, one<'('>, Blanks, one<')'>> {};
struct AtFunctionName : at<plus<not_at<Delimiter>, not_one<'=', '$', '"', '\'', '`', '\\'>>, EmptyParentheses> {};
struct BashFunction
    : seq<sor<at<Keyword<"function">>, AtFunctionName>,
          Node<FunctionDraft, &CommandDraft::core,
               On<&FunctionDraft::endHeader, opt<Keyword<"function">, Blanks>,
                  Expect<"a function's name", BashFunctionName>, opt<EmptyParentheses>>,
               Linebreak,
               Expect<"the function's body", Nested<Node<CommandDraft, &FunctionDraft::body, BashCompound>>>>> {};

// `coproc NAME { ...; }` is refused later, along with all else that is.
struct Coprocess : seq<at<Keyword<"coproc">, Blanks, opt<Identifier, Blanks>, one<'{', '('>>,
                       Node<SimpleDraft, &CommandDraft::core, Node<WordDraft, &SimpleDraft::word, PlainWord>, Blanks,
                            opt<Identifier, Blanks>, Nested<Node<CommandDraft, &SimpleDraft::skip, BashCompound>>>> {};

struct BashCommand : sor<BashCompound, Coprocess, BashFunction> {};

}  // namespace esh::grammar
