#include "source/diagnostic.hpp"

namespace esh {

void Diagnostics::error(Range range, std::string message, std::string fix) {
  add({Severity::Error, range, std::move(message), std::move(fix)});
}

void Diagnostics::warning(Range range, std::string message, std::string fix) {
  add({Severity::Warning, range, std::move(message), std::move(fix)});
}

}  // namespace esh
