#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <vector>

namespace esh::test {

// The standard's distributions vary between libraries; a seed has to give the same program everywhere.
class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}

  int below(std::size_t limit) { return static_cast<int>(engine_() % limit); }
  int between(int low, int high) { return low + below(static_cast<std::size_t>(high - low) + 1); }
  bool oneIn(std::size_t odds) { return below(odds) == 0; }
  std::string pick(std::initializer_list<const char*> choices) { return choices.begin()[below(choices.size())]; }

 private:
  std::mt19937 engine_;
};

// A program, and how to know what it must print. With neither a twin nor an output, its reference is its own
// translation at -O0 with all freeing off.
struct Trial {
  std::string esh;
  std::string twin;                    // the same in plain sh; or else
  std::string expected;                // its output
  std::vector<std::string> sourced{};  // translated separately, to ./s0.sh, ./s1.sh and so on
  bool hostIsPlain = false;            // `esh` has no extension, so the others are libraries
  bool checksReference = false;        // that translation has to print `expected` too
  bool isBash = false;                 // `esh` is bash, and bash itself is the reference
};

Trial bashTrial(std::uint32_t seed);
Trial differentialTrial(std::uint32_t seed);
Trial loopsTrial(std::uint32_t seed);
Trial modelTrial(std::uint32_t seed);
Trial nestingTrial(std::uint32_t seed);
Trial numbersTrial(std::uint32_t seed);
Trial sharingTrial(std::uint32_t seed);

}  // namespace esh::test
