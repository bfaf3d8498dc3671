#include "cli/commands.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "cli/run.hpp"
#include "source/decode.hpp"
#include "source/files.hpp"
#include "source/render.hpp"

namespace esh {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t maxDiagnostics = 500;  // for one file

// In a make rule.
std::string escapeForMake(std::string_view path) {
  std::string escaped;
  for (const char character : path) {
    if (character == '\n') throw FileError("a make rule cannot hold a file name with a newline");
    if (character == ' ' || character == '\t' || character == '#' || character == ':') escaped += '\\';
    if (character == '$') escaped += '$';
    escaped += character;
  }
  return escaped;
}

// An included file also gets a rule of its own, so that deleting it does not stop make.
std::string dependencyRules(const std::string& output, const std::vector<std::string>& files, bool fromStandardInput) {
  std::string rules = escapeForMake(output) + ':';
  std::string emptyRules;
  for (const std::string& file : std::span(files).subspan(fromStandardInput ? 1 : 0)) {
    // Whoever names the output by its full path may read the rule from any folder.
    const std::string name = escapeForMake(fs::path(output).is_absolute() ? fs::absolute(file).string() : file);
    rules += ' ' + name;
    if (&file != files.data()) emptyRules += name + ":\n";
  }
  return rules + '\n' + emptyRules;
}

bool isSameFile(const fs::path& one, const fs::path& other) {
  std::error_code error;
  return fs::is_regular_file(one, error) && fs::equivalent(one, other, error);
}

// A pipe behind /dev/stdout has no path to resolve to.
fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : real;
}

class Driver {
 public:
  explicit Driver(const Invocation& invocation) : invocation_(invocation) {}

  ExitStatus translateToOutput() {
    const std::optional<Translation> translation = load(invocation_.files[0]);
    if (!translation) return BadInput;
    if (overwritesInput(translation->sources->files)) return WrongCall;
    const auto rules = [&] {
      return dependencyRules(invocation_.output, translation->sources->files, invocation_.files[0] == "-");
    };
    const auto writeRules = [&] { replaceFile(invocation_.depfile, rules(), false); };
    if (!invocation_.depfile.empty() && !attempt(invocation_.depfile, "cannot write: ", writeRules)) return BadInput;
    return write(*translation->script);
  }

  ExitStatus run() {
    const std::optional<Translation> translation = load(invocation_.files[0]);
    if (!translation) return BadInput;
    // Some shells parse a sourced file to its end before they run any of it.
    const std::string_view script(translation->script->data(), translation->script->size() - translation->payloadSize);
    attempt("eshtrans", "", [&] { runScript(invocation_, script); });
    return WrongCall;
  }

  ExitStatus check() {
    bool passed = true;
    for (const std::string& file : invocation_.files) passed &= load(file).has_value();
    const std::string list = json_.empty() ? "[]\n" : fmt::format("[\n{}\n]\n", fmt::join(json_, ",\n"));
    return (!invocation_.json || write(list) == Success) && passed ? Success : BadInput;
  }

  ExitStatus write(std::string_view text) {
    const std::string& output = invocation_.output;
    const bool written = attempt(output.empty() ? "<stdout>" : output, "cannot write: ", [&] {
      output.empty() ? writeAll(STDOUT_FILENO, text) : replaceFile(output, text, text.starts_with("#!"));
    });
    return written ? Success : BadInput;
  }

 private:
  void report(std::string_view file, const std::string& message, bool asJson) {
    if (asJson) {
      json_.push_back(renderFileErrorJson(file, message));
    } else {
      fmt::print(stderr, "{}", renderFileErrorText(file, message, invocation_.color));
    }
  }

  template <typename Action>
  bool attempt(std::string_view file, const std::string& what, Action action, bool asJson = false) {
    try {
      action();
      return true;
    } catch (const FileError& error) {
      report(file, what + error.what(), asJson);
      return false;
    }
  }

  // Reports what there is to report, and gives the translation if it may be used.
  std::optional<Translation> load(const std::string& file) {
    const std::string name = file == "-" ? "<stdin>" : file;
    std::string text;
    if (!attempt(
            name, "cannot read: ", [&] { text = readSource(file); }, invocation_.json))
      return std::nullopt;

    Translation translation = translate(name, std::move(text), invocation_.options);
    std::vector<Diagnostic>& diagnostics = translation.diagnostics;
    for (Diagnostic& one : diagnostics) {
      if (one.warning && invocation_.fatalWarnings.contains(*one.warning)) one.severity = Severity::Error;
    }
    const bool failed = !translation.script ||
                        std::ranges::find(diagnostics, Severity::Error, &Diagnostic::severity) != diagnostics.end();
    const std::size_t shown = std::min(diagnostics.size(), maxDiagnostics);
    // An error must not be among those that are left out.
    if (shown < diagnostics.size()) std::ranges::stable_sort(diagnostics, {}, &Diagnostic::severity);
    for (const Diagnostic& diagnostic : std::span(diagnostics).first(shown)) {
      if (invocation_.json) {
        json_.push_back(renderJson(diagnostic, translation.sources->map));
      } else {
        fmt::print(stderr, "{}", renderText(diagnostic, translation.sources->map, invocation_.color));
      }
    }
    if (shown < diagnostics.size()) fmt::print(stderr, "eshtrans: {} more are not shown\n", diagnostics.size() - shown);
    return failed ? std::nullopt : std::optional(std::move(translation));
  }

  bool overwritesInput(std::vector<std::string> inputs) {
    if (invocation_.files[0] == "-") inputs[0] = "/dev/stdin";
    for (const std::string& output : {invocation_.output, invocation_.depfile}) {
      if (std::ranges::none_of(inputs, [&](const std::string& input) { return isSameFile(output, input); })) continue;
      report(output, "this is one of the inputs, and is not overwritten", false);
      return true;
    }
    const bool clash = !invocation_.depfile.empty() && resolved(invocation_.depfile) == resolved(invocation_.output);
    if (clash) report(invocation_.depfile, "the output and the depfile cannot be one file", false);
    return clash;
  }

  const Invocation& invocation_;
  std::vector<std::string> json_;
};

}  // namespace

ExitStatus execute(const Invocation& invocation) {
  Driver driver(invocation);
  switch (invocation.command) {
    case Invocation::Command::Run: return driver.run();
    case Invocation::Command::Check: return driver.check();
    case Invocation::Command::Runtime: return driver.write(vendoredRuntime());
    case Invocation::Command::Translate: break;
  }
  return driver.translateToOutput();
}

}  // namespace esh
