#include "lint/foreign_forms.hpp"

#include <fmt/core.h>

#include <utility>

#include "names/bindings.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

std::string ownArraySpelling(std::string_view name) {
  if (isOneOf(name, {"BASH_SOURCE", "funcfiletrace", "funcsourcetrace"})) return "use \"$0\" for the script's path";
  if (isOneOf(name, {"PIPESTATUS", "pipestatus"})) return "have the stage write its $? to a file, or use no pipe";
  if (isOneOf(name, {"BASH_REMATCH", "match"})) return "use `case` with ${s#pattern} and ${s%pattern}, or sed";
  return fmt::format("if it is meant to be the script's own collection, assign it first: {}=@()", name);
}

class ForeignForms : public Walker {
 public:
  ForeignForms(const SourceMap& sources, const Routines& routines, Diagnostics& diagnostics)
      : sources_(sources), routines_(routines), diagnostics_(diagnostics) {}

 private:
  void warn(Range range, std::string_view what, std::string_view fix) {
    diagnostics_.warning(Warning::ForeignForm, range,
                         fmt::format("{} is not POSIX sh, and passes through as it is", what), orFromBash(fix));
  }

  void visitCommand(const Command& command) override {
    const auto* group = as<Group>(command);
    const std::string_view text = group != nullptr ? sources_.text(command.core) : "";
    if (text.starts_with("((") && text.ends_with("))")) {
      warn({command.core.begin, command.core.begin + 2}, "'(( ))'",
           "write : $((i += 1)) or [ $((a < b)) = 1 ]; for two subshells, write '( ('");
    }
    Walker::visitCommand(command);
  }

  void visitStatement(const Statement& statement) override {
    const Range sign{statement.ampersand.begin, statement.ampersand.end + 1};
    if (statement.isBackground() && sources_.text(sign) == "&>") {
      warn(sign, "'&>'", "write >file 2>&1; in sh this runs the command in the background");
    }
    Walker::visitStatement(statement);
  }

  void visitFunction(const Function& function) override {
    const bool outer = std::exchange(inLexicalFunction_, function.isLexical());
    Walker::visitFunction(function);
    inLexicalFunction_ = outer;
  }

  void visitFor(For& loop) override {
    for (const Word& word : loop.words) {
      const std::string_view text = sources_.text(word.range);
      if (text.starts_with('{') && text.ends_with('}') && text.find("..") != std::string_view::npos) {
        warn(word.range, "a sequence in braces", "write \"${range(first after_last)[@]}\"");
      }
    }
    Walker::visitFor(loop);
  }

  void visitSimple(Simple& simple) override {
    if (!simple.words.empty()) visitName(simple.words);
    Walker::visitSimple(simple);
  }

  void visitName(std::span<const Word> words) {
    const std::string_view name = bareText(words[0]);
    if (name.empty() || routines_.contains(name)) return;
    const Range range = words[0].range;
    if (name == "[[") {
      warn(range, "'[['", "write [ ] with its operands quoted, or `case` for a pattern");
    } else if (isOneOf(name, {"declare", "typeset", "local"}) && !(name == "local" && inLexicalFunction_) &&
               (hasOption(words, 'a') || hasOption(words, 'A'))) {
      warn(range, fmt::format("'{}' with -a or -A", name), "write name=@() for an array, or name=%() for a hash");
    } else if (name == "mapfile" || name == "readarray") {
      warn(range, fmt::format("'{}'", name), "write name=${lines(\"$(command)\")}");
    } else if (name == "read" && hasOption(words, 'a')) {
      warn(range, "'read -a'", "write read -r line; name=${split(, line)}");
    } else if (name == "let") {
      warn(range, "'let'", "write name=$((expression))");
    } else if (name == "shopt") {
      warn(range, "'shopt'", "remove it, and what relies on it");
    } else if ((name == "[" || name == "test") && words.size() > 3 && bareText(words[2]) == "==") {
      warn(words[2].range, "'=='", "write =");
    } else if (name == "source") {
      warn(range, "'source'", "write . FILE");
    } else if (name == "." && words.size() > 1 && textAround(words[1].parts, "?").ends_with(".esh")) {
      diagnostics_.warning(Warning::SourcedEsh, words[1].range, "this file is read at run time, untranslated",
                           "an include stands at the top level with a literal path; or source the translated .sh");
    }
  }

  void visitPart(const Part& part) override {
    const auto* parameter = as<Parameter>(part);
    if (parameter != nullptr && !isExtension(*parameter) && !parameter->path.foreign &&
        (parameter->op == Parameter::Operator::Foreign || parameter->prefix == Parameter::Prefix::Keys)) {
      warn(part.range, "this expansion", portableSpelling(*parameter, sources_));
    }
    Walker::visitPart(part);
  }

  void visitPath(Path& path) override {
    if (path.foreign)
      warn(path.range, fmt::format("the shell's own array {}", path.name.text), ownArraySpelling(path.name.text));
    Walker::visitPath(path);
  }

  const SourceMap& sources_;
  const Routines& routines_;
  Diagnostics& diagnostics_;
  bool inLexicalFunction_ = false;
};

}  // namespace

std::string portableSpelling(const Parameter& parameter, const SourceMap& sources) {
  const Path& path = parameter.path;
  const std::string_view rest =
      parameter.op == Parameter::Operator::Foreign ? sources.text(parameter.operand.range) : "";
  if (path.root == Path::Root::None) return "use it only behind a test for its shell, inside `eval '...'`";

  const Range whole = isSpread(path) ? Range{path.range.begin, path.steps.back().range.begin} : path.range;
  const std::string_view name = sources.text(whole);
  const std::string subject = path.root == Path::Root::Variable ? std::string(name) : fmt::format("\"${{{}}}\"", name);
  if (parameter.prefix == Parameter::Prefix::Keys)
    return fmt::format("write ${{ENV{{${}}}}}, or keep the values in a hash", name);
  if (rest.starts_with(".$")) return fmt::format("write ${{{}{{{}}}}}", name, rest.substr(1));
  if (rest.starts_with(':') && name == "@") return "write words=@(\"$@\"), then \"${words[from:to][@]}\"";
  if (rest.starts_with(':')) {
    return fmt::format("write ${{{}[from:to]{}}}; the second number is an end, not a length", name,
                       isSpread(path) ? "[@]" : "");
  }
  if (isSpread(path)) return "loop over the values, and change each";
  if (rest.starts_with('/')) return fmt::format("write ${{replace({} old new)}}", subject);
  if (rest == "^" || rest == ",")
    return fmt::format("write ${{{0}({1}[:1])}}${{{1}[1:]}}", rest == "^" ? "upper" : "lower", name);
  if (rest.starts_with('^')) return fmt::format("write ${{upper({})}}", subject);
  if (rest.starts_with(',')) return fmt::format("write ${{lower({})}}", subject);
  return "POSIX has the operators - = ? + # ## % and %%, the first four also after a colon";
}

void warnAboutForeignForms(const Sources& sources, const Routines& routines, Diagnostics& diagnostics) {
  ForeignForms(sources.map, routines, diagnostics).visitList(sources.script.body);
}

}  // namespace esh
