#include "emit/functions.hpp"

#include "emit/guards.hpp"
#include "emit/steps.hpp"
#include "emit/structure.hpp"
#include "ir/variables.hpp"

namespace esh {
namespace {

class FunctionEmitter {
 public:
  FunctionEmitter(Emitter& emitter, const ir::Op& op, const ir::Define& define)
      : emitter_(emitter),
        at_(op.at),
        define_(define),
        function_(*define.scope->function),
        returnsValue_(define.scope->returnsValue()),
        name_(syntaxOf(function_.name.text)),
        entry_(returnsValue_ ? entryOf(emitter, function_.name.text) : name_) {}

  void emit(Writer& out) {
    const bool isFramed =
        define_.alwaysSaves || !define_.cleanUp.empty() || (returnsValue_ && define_.scope->returnsUnseen);
    const Code body = entryOf(emitter_, function_.name.text) + "body";
    if (returnsValue_)
      out.add({sh::Function{name_, asCommand(isFramed && define_.alwaysSaves ? &body : nullptr)},
               {},
               {},
               !define_.alwaysSaves});
    if (isFramed) out.add({sh::Function{entry_, keepingStatus([&](Writer& inner) { frame(inner, body); })}});
    out.add({sh::Function{isFramed ? body : entry_, this->body(isFramed)}});
    if (returnsValue_ || isFramed) emitter_.needs.wrappers.push_back(function_.name.text);
    if (isHot())
      std::ranges::transform(define_.activation.entries, std::back_inserter(emitter_.early),
                             &ir::Activation::Entry::var);
  }

 private:
  [[nodiscard]] bool isHot() const {
    const Heat& heat = emitter_.facts.heat;
    return std::ranges::any_of(define_.scope->locals, [&](const Variable* local) { return heat.isUsedHotly[*local]; });
  }

  // Commands that may ask for the $? that the function was entered with.
  sh::List keepingStatus(const Fill& fill, Var saved = {}) {
    Writer::Status status{.saved = saved.empty() ? ir::registerNumbered(0, emitter_.arena) : saved,
                          .isHot = emitter_.facts.heat.isHot[*define_.scope->routine]};
    Writer out(emitter_, status);
    fill(out);
    return out.finish();
  }

  void callOn(Writer& out, const Code& function) const {
    if (define_.readsStatus) out.restoreStatus();
    passingArguments(out, [&](Writer& inner, const Code& arguments) { inner.run(spaced({function, arguments})); });
  }

  // A recursive function has its frame here too, so that each level takes only two of the shell's calls.
  sh::List asCommand(const Code* body) {
    return keepingStatus([&](Writer& out) {
      const bool mayRefuse = function_.isLexical() && !function_.parameters.empty();
      if (body != nullptr) pushActivation(out);
      if (mayRefuse) out.recordLine(at_);
      body != nullptr ? runAndRestore(out, *body) : callOn(out, entry_);
      const auto conclude = [](Writer& inner) { inner.run(rt::exitStatus); };
      // With no value and a status of 0, the `case` itself succeeds.
      emitter_.facts.heat.isHot[*define_.scope->routine]
          ? branch(out, valueOf(ir::resultStatus) + valueOf(ir::result), "[!0] | ??*", conclude)
          : conclude(out);
    });
  }

  // Once the shell is shared, or in a trap, a function may be running already, whatever the call graph says.
  void guardReentry(Writer& out) const {
    if (define_.alwaysSaves || define_.activation.entries.empty()) return;
    branch(out, valueOf(rt::saving), "?*", [&](Writer& inner) {
      Writer again = inner.arm();
      callOn(again, entry_);
      again.call(0, rt::unsave, syntaxOf(define_.activation.prefix));
      again.run("return");
      std::vector<sh::List> lists;
      lists.push_back(sh::listOf(sh::simple(spaced({rt::reenter, namesOf(define_.activation)}))));
      lists.push_back(again.take());
      inner.add({sh::If{std::move(lists)}, {}, {}, true});
    });
  }

  void pushActivation(Writer& out) const {
    Code words = "set --";
    for (const auto& [var, mayBeUnset] : define_.activation.entries)
      words.addWord(inQuotes(mayBeUnset ? savedValueOf(var) : valueOrNothing(var)));
    passingArguments(out, [&](Writer& inner, const Code& arguments) { inner.run(spaced({words, arguments})); });
  }

  void restore(Writer& out, const ir::Activation::Entry& entry, std::size_t position) const {
    const Var argument{emitter_.arena.keep(std::to_string(position)), Var::Special};
    if (!entry.mayBeUnset) return out.assign(entry.var, quotedValueOf(argument));
    if (emitter_.facts.options.mayExportAll)
      return out.call(0, rt::restore, spaced({entry.var, quotedValueOf(argument)}));
    branch(
        out, valueOf(argument), "''",
        [&](Writer& inner) {
          inner.run(spaced({"unset -v", entry.var}));
        },
        [&](Writer& inner) { inner.assign(entry.var, inBraces(argument + "#=")); });
  }

  void runAndRestore(Writer& out, const Code& body) {
    callOn(out, body);
    if (returnsValue_ && define_.scope->returnsUnseen) out.run(rt::noteReturn);
    if (!returnsValue_)
      out.run(spaced({"set --", quotedValueOf(lastStatus),
                      define_.alwaysSaves && !define_.activation.entries.empty() ? allArguments() : Code()}));
    emitAll(out, define_.cleanUp);
    std::size_t position = returnsValue_ ? 0 : 1;
    for (const ir::Activation::Entry& entry :
         define_.alwaysSaves ? define_.activation.entries : std::vector<ir::Activation::Entry>())
      restore(out, entry, ++position);
    if (!returnsValue_) out.run("return \"$1\"");
  }

  void frame(Writer& out, const Code& body) {
    define_.alwaysSaves ? pushActivation(out) : guardReentry(out);
    runAndRestore(out, body);
  }

  sh::List body(bool isFramed) {
    const auto* prologue = define_.prologue.empty() ? nullptr : &std::get<ir::Steps>(define_.prologue[0].node);
    const auto begin = [&](Writer& out) {
      if (!isFramed) guardReentry(out);
      if (define_.alwaysSaves) out.run(spaced({"shift", numberOf(define_.activation.entries.size())}));
      if (prologue != nullptr) emitAll(out, prologue->steps);
      if (define_.readsStatus) out.restoreStatus();
    };
    sh::List commands = keepingStatus(begin, prologue != nullptr ? prologue->savedStatus : Var());
    std::ranges::move(emitList(emitter_, define_.body), std::back_inserter(commands));
    std::ranges::move(emitList(emitter_, define_.epilogue), std::back_inserter(commands));
    return commands;
  }

  Emitter& emitter_;
  Offset at_;
  const ir::Define& define_;
  const Function& function_;
  bool returnsValue_;
  Code name_;
  Code entry_;
};

}  // namespace

void emitStep(Writer& out, const ir::Op& op, const ir::Define& define) {
  FunctionEmitter(out.emitter(), op, define).emit(out);
}

Code namesOf(const ir::Activation& activation) {
  Code names = syntaxOf(activation.prefix);
  for (const ir::Activation::Entry& entry : activation.entries)
    names.addWord(syntaxOf(entry.var.name.substr(activation.prefix.size())));
  return names;
}

}  // namespace esh
