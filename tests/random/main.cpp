// Runs seeded random programs, optimised and at -O0.

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <map>
#include <stdexcept>

#include "random/random.hpp"
#include "source/render.hpp"
#include "support/cases.hpp"
#include "support/process.hpp"
#include "translate.hpp"

namespace esh::test {
namespace {

struct Mode {
  const char* name;
  bool optimize;
  bool frees;
  bool packs = false;  // at once, where the runtime would wait for a crowd
};

constexpr Mode reference{"-O0 without freeing", false, false};

struct Untranslatable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

Result runScript(const std::string& shell, const std::string& script, const std::vector<std::string>& sourced = {}) {
  const Scratch scratch;
  writeFile(scratch / "script.sh", script);
  for (std::size_t at = 0; at < sourced.size(); ++at) writeFile(scratch / fmt::format("work/s{}.sh", at), sourced[at]);
  std::vector<std::string> command = splitWords(shell);
  command.emplace_back("../script.sh");
  return run(command, scratch / "work");
}

std::string translated(const std::string& name, const std::string& source, const Options& options) {
  const Translation translation = translate(name, source, options);
  if (translation.script) return *translation.script;
  throw Untranslatable(renderText(translation.diagnostics.at(0), translation.sources->map, false));
}

Result runTrial(const Trial& trial, const std::string& shell, const Mode& mode) {
  Options options;
  options.optimize = mode.optimize;
  options.frees = mode.frees;
  options.warns = false;
  const std::string host = translated("trial.esh", trial.esh, options);
  options.isLibrary = trial.hostIsPlain;
  std::vector<std::string> sourced(trial.sourced.size());
  for (std::size_t at = 0; at < sourced.size(); ++at)
    sourced[at] = translated(fmt::format("s{}.esh", at), trial.sourced[at], options);
  return runScript(shell, mode.packs ? packingAtOnce(host) : host, sourced);
}

// Empty if there is none.
std::string difference(const Mode& mode, const Result& actual, const Result& expected) {
  if (actual.out == expected.out && actual.status == expected.status && actual.err.empty() == expected.err.empty())
    return {};
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(actual.out, expected.out).in1 - actual.out.begin());
  const std::size_t from = same == 0 ? 0 : actual.out.rfind('\n', same - 1) + 1;
  return fmt::format("{}: status {}, not {}; from the first difference it printed:\n{}\ninstead of:\n{}\n{}", mode.name,
                     actual.status, expected.status, actual.out.substr(from, 200), expected.out.substr(from, 200),
                     actual.err);
}

std::string bashFault(const Trial& trial, const std::string& shell) {
  const Result expected = runScript("bash", trial.esh);
  if (expected.out.empty()) return "the program checks nothing: " + expected.err;
  Options options;
  options.dialect = Dialect::Bash;
  options.warns = false;
  for (const Mode& mode : {Mode{"--from bash -O0", false, true}, Mode{"--from bash, all inlined", true, true}}) {
    options.optimize = options.inlinesEverywhere = mode.optimize;
    std::string found = difference(mode, runScript(shell, translated("trial.sh", trial.esh, options)), expected);
    if (!found.empty()) return found;
  }
  return {};
}

// Empty if there is none.
std::string fault(const Trial& trial, const std::string& shell) try {
  if (trial.isBash) return bashFault(trial, shell);
  Result expected{0, trial.expected, ""};
  std::vector<Mode> modes{{"-O1", true, true}, {"-O0", false, true}};
  if (trial.twin.empty()) modes.push_back({"-O1, packing at once", true, true, true});
  if (!trial.twin.empty()) {
    expected = runScript(shell, trial.twin);
  } else if (trial.expected.empty()) {
    expected = runTrial(trial, shell, reference);
    if (expected.status != 0 || !expected.err.empty())
      return fmt::format("{}: status {}\n{}", reference.name, expected.status, expected.err);
  } else if (trial.checksReference) {
    modes.push_back(reference);
  }
  if (expected.out.empty()) return "the program checks nothing: " + expected.err;
  for (const Mode& mode : modes) {
    if (std::string found = difference(mode, runTrial(trial, shell, mode), expected); !found.empty()) return found;
  }
  return {};
} catch (const Untranslatable& error) {
  return error.what();
}

void print(const Trial& trial) {
  fmt::print("{}\n", trial.esh);
  for (std::size_t at = 0; at < trial.sourced.size(); ++at)
    fmt::print("# ---- s{}.esh{}\n{}\n", at, trial.hostIsPlain ? ", with --library" : "", trial.sourced[at]);
  fmt::print("# ----\n{}{}", trial.twin, trial.expected);
}

}  // namespace
}  // namespace esh::test

int main(int argc, char** argv) try {
  using namespace esh::test;
  const std::map<std::string, Trial (*)(std::uint32_t)> kinds{
      {"bash", bashTrial},       {"differential", differentialTrial}, {"loops", loopsTrial},    {"model", modelTrial},
      {"nesting", nestingTrial}, {"numbers", numbersTrial},           {"sharing", sharingTrial}};
  std::string kind;
  std::string shell = "dash";
  std::uint32_t first = 1;
  std::uint32_t count = 100;
  bool prints = false;
  CLI::App app("Checks random programs against their twins in plain sh, a model, or their plainest translation.");
  app.add_option("kind", kind)->required()->check(CLI::IsMember(kinds));
  app.add_option("--shell", shell);
  app.add_option("--seed", first, "The first seed");
  app.add_option("--count", count)->check(CLI::PositiveNumber);
  app.add_flag("--print", prints, "Print the program of the seed, and its twin or its output");
  CLI11_PARSE(app, argc, argv);

  const auto trialOf = kinds.at(kind);
  if (prints) {
    print(trialOf(first));
    return EXIT_SUCCESS;
  }
  if (findProgram(splitWords(shell).at(0)).empty()) return reportMissing(shell);
  std::uint32_t failed = 0;
  for (std::uint32_t seed = first; seed < first + count; ++seed) {
    const std::string found = fault(trialOf(seed), shell);
    if (!found.empty()) fmt::print("FAIL seed {}: {}\n", seed, found);
    failed += found.empty() ? 0 : 1;
  }
  fmt::print("{} passed, {} failed\n", count - failed, failed);
  return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}
