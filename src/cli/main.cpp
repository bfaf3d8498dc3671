#include <cstdio>
#include <exception>
#include <new>

#include "cli/commands.hpp"
#include "cli/options.hpp"

int main(int argc, char** argv) try {
  const auto parsed = esh::parseCommandLine({argv + (argc > 0 ? 1 : 0), argv + argc});
  const auto* invocation = std::get_if<esh::Invocation>(&parsed);
  return invocation != nullptr ? esh::execute(*invocation) : std::get<esh::ExitStatus>(parsed);
} catch (const std::bad_alloc&) {
  std::fputs("eshtrans: error: out of memory\n", stderr);
  return esh::BadInput;
} catch (const std::exception& error) {
  std::fprintf(stderr, "eshtrans: error: %s\n", error.what());
  return esh::BadInput;
}
