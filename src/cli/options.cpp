#include "cli/options.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <cstdlib>
#include <iterator>
#include <sstream>

#include "version.hpp"

namespace esh {
namespace {

using Mode = Invocation::Command;

constexpr const char* mainFooter = R"(Commands:
  eshtrans [FILE] [-o OUT]       translate FILE, or standard input
  eshtrans run FILE [ARG...]     translate and run
  eshtrans check FILE...         report errors and warnings only
  eshtrans runtime [-o OUT]      write the whole runtime, for hand-written sh

Examples:
  eshtrans install.esh -o install.sh
  eshtrans --from bash deploy.sh -o deploy.posix.sh
  eshtrans run --shell 'busybox sh' report.esh access.log
  eshtrans check --format json src/*.esh
  eshtrans app.esh -I lib -o build/app.sh --depfile build/app.d

The exit status is 0, 1 for a fault in the input or in writing, or 2 for a wrong call.)";

struct Raw {
  std::string file = "-";
  std::vector<std::string> includePath;
  std::string runtime;
  std::string color = "auto";
  std::string format = "text";
  std::string shell = "sh";
  std::vector<std::string> warnings;
  std::string from = "esh";
  int level = 1;
  bool quiet = false;
};

bool wantsColor(const std::string& when) {
  if (when != "auto") return when == "always";
  // NOLINTBEGIN(concurrency-mt-unsafe): there is one thread
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  // NOLINTEND(concurrency-mt-unsafe)
  return (refusal == nullptr || *refusal == '\0') && (terminal == nullptr || std::string_view(terminal) != "dumb") &&
         ::isatty(STDERR_FILENO) != 0;
}

void addCompilerOptions(CLI::App& app, Raw& raw) {
  const auto last = CLI::MultiOptionPolicy::TakeLast;
  app.add_option("--from", raw.from, "The language of the source: esh, or bash for an unmodified bash script")
      ->option_text("LANGUAGE")
      ->check(CLI::IsMember({"esh", "bash"}))
      ->multi_option_policy(last);
  app.add_option("-I", raw.includePath, "Look in DIR for included files; may be repeated")
      ->option_text("DIR")
      ->allow_extra_args(false);
  app.add_option("-O", raw.level, "-O0 inlines no fast paths")
      ->option_text("LEVEL")
      ->check(CLI::Range(0, 3))
      ->multi_option_policy(last);
  app.add_option("-W", raw.warnings,
                 "-Wno-NAME turns a warning off; -Werror=NAME and -Werror=all make errors of warnings, and -Werror of "
                 "a fixed set")
      ->option_text("SETTING")
      ->allow_extra_args(false);
  app.add_flag("-w", raw.quiet, "Report no warnings");
  app.add_option("--color", raw.color, "auto (honours NO_COLOR), always or never")
      ->option_text("WHEN")
      ->check(CLI::IsMember({"auto", "always", "never"}))
      ->multi_option_policy(last);
}

void describe(CLI::App& app, Invocation& invocation, Raw& raw) {
  const CLI::Validator notEmpty([](const std::string& value) { return value.empty() ? "the value is empty" : ""; }, "");
  const auto addOutput = [&] {
    return app.add_option("-o,--output", invocation.output, "Write to OUT, replacing it only on success")
        ->option_text("OUT")
        ->check(notEmpty);
  };
  app.set_version_flag("--version", fmt::format("eshtrans {}", version));
  switch (invocation.command) {
    case Mode::Translate:
      app.description(
          "Translates esh, which is POSIX sh with arrays, hashes and real functions, or bash, to portable POSIX sh.");
      app.add_option("FILE", raw.file, "The source; - is standard input")->option_text(" ");
      app.add_option("--depfile", invocation.depfile, "Write a make rule that lists the included files")
          ->option_text("FILE")
          ->needs(addOutput());
      app.add_option("--runtime", raw.runtime,
                     "none: leave the runtime out; PATH: source it from there, relative to the folder of $0")
          ->option_text("none|PATH")
          ->check(notEmpty);
      app.add_flag("--library", invocation.options.isLibrary, "A script in plain sh will source the output");
      app.add_flag("-g", invocation.options.listsCalls, "Make a run-time error list the calls that led to it");
      app.footer(mainFooter);
      break;
    case Mode::Run:
      app.description("Translates FILE and runs it. Everything after FILE is the script's.");
      app.add_option("FILE", raw.file, "The script, followed by its arguments")->option_text(" ")->required();
      app.add_option("--shell", raw.shell, "Run it with CMD, not sh")->option_text("CMD");
      app.add_flag("--trace", invocation.options.traces, "Print each statement on standard error as it runs");
      app.add_flag("-g")->description("List the calls that led to a run-time error, as run always does");
      invocation.options.listsCalls = true;
      app.footer(
          "Examples:\n  eshtrans run --shell 'busybox sh' report.esh access.log\n  #!/usr/bin/env -S eshtrans run");
      break;
    case Mode::Check:
      app.description("Reports errors and warnings, and writes no script.");
      app.add_option("FILE", invocation.files, "The sources")->option_text(" ")->required();
      app.add_option("--format", raw.format, "text, or json on standard output")
          ->option_text("FORMAT")
          ->check(CLI::IsMember({"text", "json"}));
      app.footer("Examples:\n  eshtrans check -Werror src/*.esh\n  eshtrans check --format json main.esh");
      break;
    case Mode::Runtime:
      app.description("Writes the whole runtime as one file, for hand-written sh to source.");
      addOutput();
      app.footer("Example:\n  eshtrans runtime -o vendor/esh.sh");
      return;
  }
  addCompilerOptions(app, raw);
}

// What follows FILE is the script's, whatever it looks like, so it must not reach the parser at all.
std::vector<std::string> takeScriptArguments(const CLI::App& app, std::vector<std::string>& arguments) {
  std::size_t file = 0;
  while (file < arguments.size() && arguments[file].size() > 1 && arguments[file].starts_with('-')) {
    if (arguments[file++] == "--") break;
    const CLI::Option* option = app.get_option_no_throw(arguments[file - 1]);
    if (option != nullptr && option->get_expected_min() > 0) ++file;
  }
  const auto rest = arguments.begin() + static_cast<std::ptrdiff_t>(std::min(file + 1, arguments.size()));
  std::vector<std::string> taken(rest, arguments.end());
  arguments.erase(rest, arguments.end());
  return taken;
}

Warning warningNamed(std::string_view name) {
  const std::optional<Warning> found = findWarning(name);
  if (!found) throw CLI::ValidationError("-W", fmt::format("there is no warning '{}'", name));
  return *found;
}

void applyWarningSetting(Invocation& invocation, std::string_view setting) {
  if (setting == "error" || setting == "error=all") {
    for (const WarningKind& kind : warningKinds()) {
      if (kind.isInWerror || setting != "error") invocation.fatalWarnings.insert(kind.id);
    }
  } else if (setting.starts_with("error=")) {
    invocation.fatalWarnings.insert(warningNamed(setting.substr(setting.find('=') + 1)));
  } else if (setting.starts_with("no-")) {
    invocation.options.silenced.insert(warningNamed(setting.substr(setting.find('-') + 1)));
  } else {
    throw CLI::ValidationError("-W", fmt::format("'{}' is not error, error=all, error=NAME or no-NAME", setting));
  }
}

void finish(Invocation& invocation, const Raw& raw) {
  if (invocation.command != Mode::Check) invocation.files = {raw.file};
  if (invocation.output == "-") invocation.output.clear();
  invocation.options.includePath.assign(raw.includePath.begin(), raw.includePath.end());
  invocation.options.optimize = raw.level > 0;
  invocation.options.dialect = raw.from == "bash" ? Dialect::Bash : Dialect::Esh;
  invocation.options.warns = !raw.quiet;
  if (!raw.runtime.empty()) {
    invocation.options.runtime = {raw.runtime == "none" ? RuntimeChoice::Kind::None : RuntimeChoice::Kind::Sourced,
                                  raw.runtime};
  }
  for (const std::string& setting : raw.warnings) applyWarningSetting(invocation, setting);
  if (invocation.options.traces && raw.from == "bash")
    throw CLI::ValidationError("--trace", "it is for esh; trace a bash script with bash -x");
  invocation.color = wantsColor(raw.color);
  invocation.json = raw.format == "json";
  std::istringstream shell(raw.shell);
  invocation.shell.assign(std::istream_iterator<std::string>(shell), {});
  if (invocation.shell.empty()) throw CLI::ValidationError("--shell", "the value is empty");
}

}  // namespace

std::variant<Invocation, ExitStatus> parseCommandLine(std::vector<std::string> arguments) {
  Invocation invocation;
  std::string name = "eshtrans";
  for (const auto& [word, mode] :
       {std::pair("run", Mode::Run), std::pair("check", Mode::Check), std::pair("runtime", Mode::Runtime)}) {
    if (!arguments.empty() && arguments[0] == word) invocation.command = mode;
  }
  if (invocation.command != Mode::Translate) {
    name += ' ' + arguments[0];
    arguments.erase(arguments.begin());
  }

  CLI::App app("", name);
  Raw raw;
  describe(app, invocation, raw);
  if (invocation.command == Mode::Run) invocation.scriptArguments = takeScriptArguments(app, arguments);
  try {
    if (name == "eshtrans" && arguments.empty() && ::isatty(STDIN_FILENO) != 0) throw CLI::RequiredError("FILE");
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    finish(invocation, raw);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return static_cast<ExitStatus>(app.exit(error));
    const bool mayBeCommand = name == "eshtrans" && error.get_name() == "ExtrasError";
    fmt::print(stderr, "eshtrans: error: {}\n{}Try '{} --help'.\n", error.what(),
               mayBeCommand ? "It translates one file. A command (run, check or runtime) has to come first.\n" : "",
               name);
    return WrongCall;
  }
  return invocation;
}

}  // namespace esh
