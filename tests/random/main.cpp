// Runs seeded random programs, optimised and at -O0.

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "random/random.hpp"
#include "source/render.hpp"
#include "support/process.hpp"
#include "translate.hpp"

namespace esh::test {
namespace {

Result runScript(const std::string& shell, const std::string& script) {
  const Scratch scratch;
  writeFile(scratch / "script.sh", script);
  std::vector<std::string> command = splitWords(shell);
  command.emplace_back("../script.sh");
  return run(command, scratch / "work");
}

// Empty if there is none.
std::string fault(const Trial& trial, const std::string& shell) {
  const Result expected = trial.twin.empty() ? Result{0, trial.expected, ""} : runScript(shell, trial.twin);
  if (expected.out.empty()) return "the program checks nothing: " + expected.err;
  for (const bool optimize : {true, false}) {
    const Translation translation = translate("trial.esh", trial.esh, {{}, {}, optimize, false});
    if (!translation.script) return renderText(translation.diagnostics.at(0), translation.sources->map, false);
    const Result actual = runScript(shell, *translation.script);
    if (actual.out == expected.out && actual.status == expected.status && actual.err.empty() == expected.err.empty())
      continue;
    const auto same =
        static_cast<std::size_t>(std::ranges::mismatch(actual.out, expected.out).in1 - actual.out.begin());
    const std::size_t from = same == 0 ? 0 : actual.out.rfind('\n', same - 1) + 1;
    return fmt::format("{}: status {}, not {}; from the first difference it printed:\n{}\ninstead of:\n{}\n{}",
                       optimize ? "-O1" : "-O0", actual.status, expected.status, actual.out.substr(from, 200),
                       expected.out.substr(from, 200), actual.err);
  }
  return {};
}

}  // namespace
}  // namespace esh::test

int main(int argc, char** argv) try {
  using namespace esh::test;
  std::string kind;
  std::string shell = "dash";
  std::uint32_t first = 1;
  std::uint32_t count = 100;
  bool prints = false;
  CLI::App app("Checks random programs against their twins in plain sh, or against a model.");
  app.add_option("kind", kind)->required()->check(CLI::IsMember({"differential", "model"}));
  app.add_option("--shell", shell);
  app.add_option("--seed", first, "The first seed");
  app.add_option("--count", count)->check(CLI::PositiveNumber);
  app.add_flag("--print", prints, "Print the program of the seed, and its twin or its output");
  CLI11_PARSE(app, argc, argv);

  const auto trialOf = kind == "model" ? modelTrial : differentialTrial;
  if (prints) {
    const Trial trial = trialOf(first);
    fmt::print("{}\n# ----\n{}{}", trial.esh, trial.twin, trial.expected);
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
