#pragma once

// What a word or a path is known to give.

#include <optional>
#include <string>

#include "analysis/program.hpp"

namespace esh {

Kinds kindsOf(const Program& program, const Word& word);
// Of the path's root and its first `steps` steps.
Kinds kindsOf(const Program& program, const Path& path, std::size_t steps);

bool isCertainlySet(const Program& program, const Name& name);
bool isCertainlyInteger(const Program& program, const Name& name);
// Whether the word certainly gives an integer, as $(( )) prints it.
bool isInteger(const Program& program, const Word& word);

// Whether nothing else holds the collection, if it is one.
bool isNew(const Program& program, const Word& word);
bool isNew(const Program& program, const Path& path, std::size_t steps);

// Whether it is what one of the program's functions returns, which another script may have replaced.
bool isResultOfCall(const Program& program, const Word& word);

// The call in `for i in "${range(...)[@]}"`.
const Path* countedRange(const Program& program, const For& loop);

// The variable that a step of ENV names, if it is written out. A bare name in brackets is the name itself.
std::optional<std::string> environmentName(const Step& step);

// The value of a word NAME=value.
Word declaredValue(const Word& word, Arena& arena);

// Whether the name is in one of the families of the runtime's public functions.
bool isRuntimeApi(std::string_view name);

// Whether running it may read the $? that was left before it.
bool observesStatus(const Program& program, const Command& command);
bool observesStatus(const Program& program, List list);
bool observesStatus(const Program& program, const Part& part);
bool observesStatus(const Program& program, const Function& function);
// The same for what a command runs, apart from its words.
bool calleeObservesStatus(const Program& program, const Simple& simple);

}  // namespace esh
