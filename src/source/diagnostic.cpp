#include "source/diagnostic.hpp"

namespace esh {

std::string orFromBash(std::string_view fix) { return std::string(fix) + "; or translate the script with --from bash"; }

void Diagnostics::error(Range range, std::string message, std::string fix) {
  add({Severity::Error, range, std::move(message), std::move(fix)});
}

void Diagnostics::warning(Warning kind, Range range, std::string message, std::string fix) {
  add({Severity::Warning, range, std::move(message), std::move(fix), kind});
}

}  // namespace esh
