#pragma once

// The analyses, in the order that they run. Each fills its part of Program and reports what it finds.

#include <filesystem>
#include <functional>
#include <span>

#include "analysis/program.hpp"

namespace esh {

// Parses the files that `. ./name.esh` includes, and puts them into the tree.
void resolveIncludes(Program& program, std::span<const std::filesystem::path> searchPath);
// Finds the functions, and whether anything is esh's at all.
void survey(Program& program);
void warnAboutForeignForms(Program& program);

// Finds library commands, and the words that are paths without ${ }.
void recognizeSubjects(Program& program);
void resolveScopes(Program& program);
void checkAliases(Program& program);
void buildCallGraph(Program& program);
void inferKinds(Program& program);
void inferOwnership(Program& program);
void proveShapes(Program& program);
void orderSelfReferences(Program& program);

void checkPaths(Program& program);
void checkCalls(Program& program);
using IsReserved = std::function<bool(std::string_view)>;
void checkNames(Program& program, const IsReserved& isReservedVariable, const IsReserved& isReservedFunction);
void warnAboutMistakes(Program& program);
void warnAboutSubshells(Program& program);

}  // namespace esh
