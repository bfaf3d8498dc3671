// Random loops whose bodies change what they walk: directly, through another name, and through functions.

#include "random/loop_program.hpp"
#include "random/random.hpp"

namespace esh::test {
namespace {

using namespace loops;
using Kind = Statement::Kind;

class LoopGenerator {
 public:
  explicit LoopGenerator(std::uint32_t seed) : random_(seed) {}

  Program program() {
    Program made;
    made.usesHashes = random_.oneIn(5);
    made.isStrict = random_.oneIn(3);
    made.keepsRange = random_.oneIn(4);
    if (!random_.oneIn(6)) made.ifs = random_.oneIn(2) ? " \t\n" : someIfs();
    // The fewer names, functions and kinds of change, the more the compiler can prove.
    globals_ = random_.between(1, 3);
    allowedChanges_ = random_.oneIn(3) ? 1023 : random_.between(1, 1023);
    numbersOnly_ = random_.oneIn(3);
    functions_ = random_.below(4);
    for (int count = 0; count < functions_; ++count) made.functions.push_back(function());
    for (const Name name : {A, B, Nested})
      made.body.push_back({.kind = Kind::Replace, .name = name, .values = values(3, 12)});
    for (int count = 0; count < 4; ++count) {
      made.body.push_back(change({}));
      made.body.push_back(loop({}));
      if (random_.oneIn(2)) made.body.push_back({.kind = Kind::Push, .values = values(2, 5)});
    }
    return made;
  }

 private:
  // Where a statement stands.
  struct Place {
    int loops = 0;
    bool inFunction = false;
    bool hasParameter = false;
    bool hasIndex = false;
    Name walked = A;
  };

  std::string someIfs() { return random_.pick({"", " ", ":", "\n", "_ae", "0123456789", "v1 ", "\x1e"}); }

  std::vector<std::string> values(int least, int most) {
    std::vector<std::string> all(random_.between(least, most));
    for (std::string& value : all) {
      value = numbersOnly_ ? "" : random_.pick({"v", "v", "v", "a b", "*", ":", "\x1d", "\x1e", "'", "\n"});
      value += std::to_string(++serial_);
      if (!numbersOnly_ && random_.oneIn(12)) value.clear();
    }
    return all;
  }

  Name name(const Place& place) {
    if (place.loops > 0 && !random_.oneIn(3)) return place.walked;
    return place.hasParameter && !random_.oneIn(3) ? Parameter : static_cast<Name>(random_.below(globals_));
  }

  Function function() {
    Function made{.isLexical = !random_.oneIn(3)};
    if (made.isLexical && random_.oneIn(3)) made.localIfs = someIfs();
    made.body = body({.inFunction = true, .hasParameter = made.isLexical});
    return made;
  }

  Statement change(const Place& place) {
    int kind = random_.below(10);
    while ((allowedChanges_ >> kind) % 2 == 0) kind = random_.below(10);
    Statement made{.kind = static_cast<Kind>(kind), .name = name(place)};
    made.other = static_cast<Name>(random_.below(globals_));
    made.number = random_.below(random_.oneIn(2) ? 2 : 7);
    made.count = random_.below(3);
    made.isRelative = place.hasIndex && random_.oneIn(2);
    made.isVariant = random_.oneIn(2);
    made.values = values(made.kind == Kind::Splice ? 0 : 1, 3);
    return made;
  }

  Statement loop(Place place) {
    Statement made{.kind = random_.oneIn(2) ? Kind::Pairs : random_.oneIn(2) ? Kind::Each : Kind::Values};
    made.name = place.walked = name(place);
    ++place.loops;
    place.hasIndex = made.kind != Kind::Values;
    made.body = body(place);
    return made;
  }

  Statement leave(const Place& place) {
    if (place.inFunction && (place.loops == 0 || random_.oneIn(2))) return {.kind = Kind::Return};
    return {.kind = random_.oneIn(2) ? Kind::Break : Kind::Continue, .number = random_.between(1, place.loops)};
  }

  Statement statement(const Place& place) {
    const int choice = random_.below(10);
    if (choice < (place.loops == 0 ? 4 : 1) && place.loops < 3) return loop(place);
    if (choice == 4 && functions_ > 0)
      return {.kind = Kind::Call, .name = name(place), .number = random_.below(functions_)};
    if (choice < 6) return change(place);
    Statement made{.kind = Kind::Sometimes, .number = random_.between(2, 4), .body = {change(place)}};
    if (random_.oneIn(3)) made.body.push_back(leave(place));
    return made;
  }

  Body body(const Place& place) {
    Body made(random_.between(1, 3));
    for (Statement& one : made) one = statement(place);
    return made;
  }

  Random random_;
  int globals_ = 1;
  int functions_ = 0;
  int allowedChanges_ = 0;
  int serial_ = 0;
  bool numbersOnly_ = false;
};

}  // namespace

Trial loopsTrial(std::uint32_t seed) {
  const Program program = LoopGenerator(seed).program();
  return {.esh = sourceOf(program),
          .twin = {},
          .expected = program.usesHashes ? "" : outputOf(program),
          .checksReference = true};
}

}  // namespace esh::test
