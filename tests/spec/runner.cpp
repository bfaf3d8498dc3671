// Translates each case and runs it under one shell.

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "source/render.hpp"
#include "support/cases.hpp"
#include "support/process.hpp"
#include "translate.hpp"

namespace esh::test {
namespace {

namespace fs = std::filesystem;

struct Settings {
  std::string shell = "dash";
  std::string locale = "C.UTF-8";
  std::string utilities;
  std::string only;
  bool unoptimized = false;
  bool packs = false;
  bool debugs = false;
  bool inlinesEverywhere = false;
  bool isBash = false;
  bool untranslated = false;
  std::vector<fs::path> files;
};

std::string lowered(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return text;
}

std::string withoutQuotes(std::string text) {
  std::erase(text, '"');
  return text;
}

// The cases expect no more on standard error than they print themselves.
std::string tracingSilently(std::string script) {
  constexpr std::string_view printing = R"(printf '+ %s\n' "$2" >&2)";
  const std::size_t at = script.find(printing);
  return at != std::string::npos ? script.replace(at, printing.size(), "true") : script;
}

// Without the lines of source that they show, which would hold a mark's text whatever the message.
std::string messagesOf(const Translation& translation, Severity severity) {
  std::string messages;
  for (const Diagnostic& one : translation.diagnostics) {
    if (one.severity != severity) continue;
    const std::string text = renderText(one, translation.sources->map, false);
    messages += text.substr(0, text.find('\n') + 1);
    if (!one.fix.empty()) messages += "  fix: " + one.fix + '\n';
  }
  return messages;
}

class Check {
 public:
  Check(const Case& one, const Settings& settings) : case_(one), settings_(settings) {
    options_.optimize = !settings.unoptimized;
    options_.listsCalls = options_.traces = settings.debugs;
    options_.inlinesEverywhere = settings.inlinesEverywhere;
    options_.dialect = settings.isBash ? Dialect::Bash : Dialect::Esh;
  }

  std::vector<std::string> faults() {
    prepare();
    if (settings_.untranslated) {
      if (!case_.marks.contains("error") && !case_.marks.contains("stops")) execute(case_.source);
      return faults_;
    }
    const Translation translation = translate(settings_.isBash ? "case.sh" : "case.esh", case_.source, options_);
    std::string said;
    for (const Diagnostic& one : translation.diagnostics) said += renderText(one, translation.sources->map, false);
    expectToHold(messagesOf(translation, Severity::Warning), "warning");
    if (case_.marks.contains("error")) {
      expect(!translation.script, "translation succeeded");
      for (const std::string mark : {"stdout", "status", "stderr", "emits", "lacks", "unchanged", "quiet"}) {
        expect(!case_.marks.contains(mark) && !case_.blocks.contains(mark), "an error leaves no " + mark + " to check");
      }
      expectToHold(messagesOf(translation, Severity::Error), "error");
    } else if (translation.script) {
      expect(!case_.marks.contains("quiet") || said.empty(), "warned: " + said);
      if (!settings_.debugs) inspect(*translation.script);
      if (!isSkipped()) execute(settings_.debugs ? tracingSilently(*translation.script) : *translation.script);
    } else {
      expect(false, "translation failed: " + said);
    }
    return faults_;
  }

 private:
  void expect(bool holds, std::string fault) {
    if (!holds) faults_.push_back(std::move(fault));
  }

  void expectToHold(const std::string& text, const std::string& mark) {
    for (const std::string& part : case_.mark(mark)) {
      expect(lowered(text).find(lowered(part)) != std::string::npos, fmt::format("'{}' is not in: {}", part, text));
    }
  }

  void placeUtilities() {
    const std::string& utilities = settings_.utilities;
    if (utilities == "hexdump") {
      writeFile(scratch_ / "bin/od", "#!/bin/sh\nexit 127\n", true);
      return;
    }
    for (const std::string name : {"awk", "sort", "od", "hexdump"}) {
      if (utilities == "busybox" || (name == "awk" && !utilities.empty())) {
        fs::create_symlink(findProgram(utilities), scratch_ / "bin" / name);
      }
    }
  }

  void prepare() {
    writeFile(scratch_ / "bin/args", "#!/bin/sh\nfor a do printf '[%s]' \"$a\"; done; echo\n", true);
    placeUtilities();
    writeFile(scratch_ / "work" / (settings_.isBash ? "case.sh" : "case.esh"), case_.source);
    fs::current_path(scratch_ / "work");
    for (const auto& [name, text] : case_.files) writeFile(scratch_ / "work" / name, text);
    if (case_.source.find("./esh.sh") != std::string::npos)
      writeFile(scratch_ / "work/esh.sh", tracingSilently(vendoredRuntime()));
    for (const std::string& name : case_.mark("translate")) translateFile(name, false);
    for (const std::string& name : case_.mark("library")) translateFile(name, true);
  }

  void translateFile(const std::string& name, bool isLibrary) {
    Options options = options_;
    options.isLibrary = isLibrary;
    const std::string& source = case_.files.at(name);
    if (settings_.untranslated) return writeFile((scratch_ / "work" / name).replace_extension(".sh"), source);
    const Translation other = translate(name, source, options);
    expect(other.script.has_value(), name + " does not translate");
    writeFile((scratch_ / "work" / name).replace_extension(".sh"), tracingSilently(other.script.value_or("")));
  }

  void inspect(const std::string& script) {
    const std::string bare = withoutQuotes(script);
    // The marks are about the usual output.
    for (const std::string& part : settings_.unoptimized ? std::vector<std::string>() : case_.mark("emits"))
      expect(bare.find(withoutQuotes(part)) != std::string::npos, "does not emit " + part);
    for (const std::string& part : case_.mark("lacks"))
      expect(bare.find(withoutQuotes(part)) == std::string::npos, "emits " + part);
    expect(!case_.marks.contains("unchanged") || script == case_.source, "the output differs from the source");
  }

  // A bash script may look for files beside itself.
  [[nodiscard]] std::string scriptName() const { return settings_.isBash ? "./case.sh" : "../case.sh"; }

  [[nodiscard]] bool isSkipped() const {
    return std::ranges::any_of(case_.mark("skip"), [&](const std::string& mark) {
      const std::vector<std::string> names = splitWords(mark.substr(0, mark.find(':')));
      return std::ranges::find(names, splitWords(settings_.shell)[0]) != names.end();
    });
  }

  void execute(const std::string& script) {
    writeFile(scratch_ / "work" / scriptName(), settings_.packs ? packingAtOnce(script) : script, true);
    std::vector<std::string> command = splitWords(settings_.shell);
    command.push_back(scriptName());
    const Result result = run(command, scratch_ / "work", settings_.locale);
    expect(result.out == case_.block("stdout"),
           fmt::format("printed:\n{}instead of:\n{}", result.out, case_.block("stdout")));
    const int status = case_.marks.contains("status") ? std::stoi(case_.mark("status")[0]) : 0;
    expect(result.status == status, fmt::format("status {}, not {}", result.status, status));
    expectToHold(result.err, "stops");
    expect(result.err.empty() || case_.marks.contains("stderr") || case_.marks.contains("stops"),
           "said: " + result.err);
    if (!settings_.untranslated) expectToHold(result.err, "stderr");
  }

  const Case& case_;
  const Settings& settings_;
  Options options_;
  Scratch scratch_;
  std::vector<std::string> faults_;
};

int runAll(const Settings& settings) {
  for (const std::string& program : {splitWords(settings.shell).at(0), settings.utilities}) {
    if (!program.empty() && findProgram(program).empty()) return reportMissing(program);
  }
  std::vector<Case> cases;
  for (const fs::path& file : settings.files) std::ranges::move(readCases(file), std::back_inserter(cases));
  std::erase_if(cases, [&](const Case& one) { return one.title.find(settings.only) == std::string::npos; });

  std::size_t failed = 0;
  for (const Case& one : cases) {
    const std::vector<std::string> faults = Check(one, settings).faults();
    if (!faults.empty()) fmt::print("FAIL {}\n", one.title);
    for (const std::string& fault : faults) fmt::print("    {}\n", fault);
    failed += faults.empty() ? 0 : 1;
  }
  fmt::print("{} passed, {} failed\n", cases.size() - failed, failed);
  return failed == 0 && !cases.empty() ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace
}  // namespace esh::test

int main(int argc, char** argv) try {
  esh::test::Settings settings;
  CLI::App app("Runs *.cases files, and the examples in Markdown files.");
  app.add_option("files", settings.files)->required();
  app.add_option("--shell", settings.shell);
  app.add_option("--locale", settings.locale);
  app.add_option("--utilities", settings.utilities, "An awk; busybox for all of them; or hexdump in place of od");
  app.add_option("--only", settings.only, "Only the titles that hold this text");
  app.add_flag("--O0", settings.unoptimized);
  app.add_flag("--inlined", settings.inlinesEverywhere, "Translate all of a bash script as hot code");
  app.add_flag("--packed", settings.packs, "Pack collections at once, and not only when there are many");
  app.add_flag("--debug", settings.debugs, "Translate as `run --trace` does");
  app.add_flag("--bash", settings.isBash, "The cases are bash");
  app.add_flag("--untranslated", settings.untranslated, "Run their source, to check them against bash itself");
  CLI11_PARSE(app, argc, argv);
  return esh::test::runAll(settings);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}
