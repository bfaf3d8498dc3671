// Spells a program of loops in esh. The loop at depth N has the variables iN and vN.

#include <fmt/format.h>

#include "emit/quote.hpp"
#include "random/loop_program.hpp"

namespace esh::test::loops {
namespace {

using Kind = Statement::Kind;

constexpr const char* spend = R"sh([ "$((fuel -= 1))" -gt 0 ])sh";

class Writer {
 public:
  explicit Writer(const Program& program) : program_(program) {}

  [[nodiscard]] std::string source() const {
    std::string code = fmt::format("show() {{ printf '[%s]' \"$@\"; echo; }}\nfuel={} ticks=0\n", fuel);
    if (program_.isStrict) code += "set -eu\n";
    if (program_.keepsRange) code += "a=${range(1)} b=${range(2)}\n";
    code += program_.ifs ? "IFS=" + quoteWord(*program_.ifs) + '\n' : "unset IFS\n";
    for (std::size_t number = 0; number < program_.functions.size(); ++number) {
      const Function& function = program_.functions[number];
      code += fmt::format("f{}({}) {{\n", number, function.isLexical ? "c" : "");
      if (function.isLexical) code += "local i1 v1 i2 v2 i3 v3\n";
      if (function.localIfs) code += "local IFS=" + quoteWord(*function.localIfs) + '\n';
      code += fmt::format("{} || return 0\n{}}}\n", spend, body(function.body, 0));
    }
    return code + body(program_.body, 0);
  }

 private:
  [[nodiscard]] std::string body(const Body& statements, int depth) const {
    std::string code;
    for (const Statement& one : statements) code += statement(one, depth) + '\n';
    return code;
  }

  [[nodiscard]] std::string statement(const Statement& one, int depth) const {
    const char* name = spellings.at(one.name);
    switch (one.kind) {
      case Kind::Alias: return fmt::format("{}=${{{}}}", name, spellings.at(one.other));
      case Kind::Pairs:
      case Kind::Each:
      case Kind::Values: return loop(one, depth + 1);
      case Kind::Sometimes:
        return fmt::format("if [ \"$(((ticks += 1) % {}))\" = 0 ]; then\n{}fi", one.number, body(one.body, depth));
      case Kind::Call:
        if (!program_.functions.at(one.number).isLexical) return fmt::format("f{}", one.number);
        return fmt::format("f{} \"${{{}}}\"", one.number, name);
      case Kind::Break: return fmt::format("break {}", one.number);
      case Kind::Continue: return fmt::format("continue {}", one.number);
      case Kind::Return: return "return 0";
      default: return program_.usesHashes ? changeHash(one, depth) : changeArray(one, depth);
    }
  }

  [[nodiscard]] std::string loop(const Statement& one, int depth) const {
    const char* head = one.kind == Kind::Pairs  ? R"(for i{1} v{1} in {0}; do show "$i{1}" "$v{1}")"
                       : one.kind == Kind::Each ? R"(while each {0} i{1} v{1}; do show "$i{1}" "$v{1}")"
                                                : R"(for v{1} in "${{{0}[@]}}"; do show "$v{1}")";
    const char* name = spellings.at(one.name);
    return fmt::format(fmt::runtime(head), name, depth) +
           fmt::format("\n{0} || break\n{1}done\nshow \"${{IFS-unset}}\" \"${{!{2}[@]}}\" \"${{{2}[@]}}\"", spend,
                       body(one.body, depth), name);
  }

  [[nodiscard]] static std::string changeArray(const Statement& one, int depth) {
    const char* name = spellings.at(one.name);
    std::string index = std::to_string(one.number);
    if (one.isRelative) index = fmt::format("i{}{}", depth, one.number == 0 ? "" : " + " + index);
    std::string words;
    for (const std::string& value : one.values) words += ' ' + quoteWord(value);
    switch (one.kind) {
      case Kind::Push: return fmt::format(fmt::runtime(one.isVariant ? "{}+=@({})" : "push {}{}"), name, words);
      case Kind::Unshift: return fmt::format("unshift {}{}", name, words);
      case Kind::Pop:
      case Kind::Shift:
        return fmt::format(fmt::runtime(one.isVariant ? ": \"${{{}({})-}}\"" : "{} {} || :"),
                           one.kind == Kind::Pop ? "pop" : "shift", name);
      case Kind::Unset: return fmt::format("unset {}[{}]", name, index);
      case Kind::Store: return fmt::format("{}[{}]={}", name, index, quoteWord(one.values.at(0)));
      case Kind::Splice: return fmt::format("{0}[{1}:{1} + {2}]=@({3})", name, index, one.count, words);
      case Kind::Slice: return fmt::format("{0}=${{{0}[{1}:]}}", name, index);
      default: return fmt::format("{}=@({})", name, words);
    }
  }

  [[nodiscard]] static std::string changeHash(const Statement& one, int depth) {
    const char* name = spellings.at(one.name);
    const std::string key = one.isRelative ? fmt::format("$i{}", depth) : fmt::format("k{}", one.number);
    std::string entries;
    for (std::size_t at = 0; at < one.values.size(); ++at)
      entries += fmt::format(" k{}={}", at, quoteWord(one.values[at]));
    switch (one.kind) {
      case Kind::Push:
      case Kind::Unshift:
      case Kind::Store: return fmt::format("{}{{{}}}={}", name, key, quoteWord(one.values.at(0)));
      case Kind::Slice: return fmt::format("{0}=${{copy({0})}}", name);
      case Kind::Replace: return fmt::format("{}=%({})", name, entries);
      default: return fmt::format("unset {}{{{}}}", name, key);
    }
  }

  const Program& program_;
};

}  // namespace

std::string sourceOf(const Program& program) { return Writer(program).source(); }

}  // namespace esh::test::loops
