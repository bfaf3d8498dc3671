#pragma once

#include <algorithm>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "source/range.hpp"
#include "source/warnings.hpp"

namespace esh {

enum class Severity { Error, Warning };

struct Diagnostic {
  Severity severity = Severity::Error;
  Range range;
  std::string message;
  std::string fix;  // may be empty
  std::optional<Warning> warning{};
};

// The fix for a form that only bash has, and then the other way out.
std::string orFromBash(std::string_view fix);

// An error after which the current pass cannot go on.
class FatalError : public std::exception {
 public:
  FatalError(Range range, std::string message, std::string fix = {})
      : diagnostic_{Severity::Error, range, std::move(message), std::move(fix)} {}

  [[nodiscard]] const char* what() const noexcept override { return diagnostic_.message.c_str(); }
  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

class Diagnostics {
 public:
  void add(Diagnostic diagnostic) { all_.push_back(std::move(diagnostic)); }
  void error(Range range, std::string message, std::string fix = {});
  void warning(Warning kind, Range range, std::string message, std::string fix);

  [[nodiscard]] bool hasErrors() const {
    return std::ranges::any_of(all_, [](const Diagnostic& one) { return one.severity == Severity::Error; });
  }
  std::vector<Diagnostic> take() { return std::move(all_); }

 private:
  std::vector<Diagnostic> all_;
};

}  // namespace esh
