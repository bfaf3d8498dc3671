#pragma once

// The format of *.cases files is described in docs/architecture.md.

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace esh::test {

struct Case {
  std::string title;
  std::string source;
  std::map<std::string, std::string> files;
  std::map<std::string, std::string> blocks;              // stdout, diagnostics
  std::map<std::string, std::vector<std::string>> marks;  // status, stderr, error and the rest

  [[nodiscard]] std::vector<std::string> mark(const std::string& name) const {
    return marks.contains(name) ? marks.at(name) : std::vector<std::string>();
  }
  [[nodiscard]] std::string block(const std::string& name) const {
    return blocks.contains(name) ? blocks.at(name) : "";
  }
};

// The translation, with a runtime that packs every collection that it can, on any shell.
std::string packingAtOnce(std::string script);

// In a Markdown file, a case is an `sh` block that an `output` block follows.
std::vector<Case> readCases(const std::filesystem::path& path);

}  // namespace esh::test
