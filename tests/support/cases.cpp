#include "support/cases.hpp"

#include <sstream>
#include <stdexcept>

#include "support/process.hpp"
#include "syntax/query.hpp"

namespace esh::test {
namespace {

void trimBlankLines(std::string& text) {
  text.erase(text.find_last_not_of('\n') + 1);
  if (!text.empty()) text += '\n';
}

std::vector<Case> readCaseFile(std::istream& lines, const std::string& name) {
  std::vector<Case> cases;
  std::string ignored;
  std::string* open = &ignored;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("#### ")) {
      cases.emplace_back().title = name + ": " + line.substr(5);
      open = &cases.back().source;
    } else if (line.starts_with("## ") && !cases.empty()) {
      const std::size_t space = std::min(line.find(' ', 3), line.size());
      const std::string mark = line.substr(3, space - 3);
      const std::string value = line.substr(std::min(space + 1, line.size()));
      open = &ignored;
      if (mark == "file") {
        open = &cases.back().files[value];
      } else if (isOneOf(mark, {"stdout", "diagnostics"})) {
        open = &cases.back().blocks[mark];
      } else if (isOneOf(mark, {"status", "stderr", "stops", "error", "warning", "quiet", "emits", "lacks", "unchanged",
                                "skip", "translate", "library"})) {
        if (value.empty() && !isOneOf(mark, {"quiet", "unchanged"}))
          throw std::runtime_error(cases.back().title + " has a mark without its text: " + line);
        cases.back().marks[mark].push_back(value);
      } else {
        throw std::runtime_error(cases.back().title + " has an unknown mark: " + line);
      }
    } else if (open == &ignored && !cases.empty() && !line.empty() && !line.starts_with('#')) {
      throw std::runtime_error(cases.back().title + " has a line that belongs to no mark: " + line);
    } else {
      *open += line + '\n';
    }
  }
  return cases;
}

std::vector<Case> readMarkdown(std::istream& lines, const std::string& name) {
  std::vector<Case> cases;
  std::string source;
  std::string* open = nullptr;
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (line == "```sh") {
      source.clear();
      open = &source;
    } else if (line == "```output") {
      cases.push_back({name + ':' + std::to_string(number), source, {}, {}, {{"quiet", {""}}}});
      open = &cases.back().blocks["stdout"];
    } else if (line == "```") {
      open = nullptr;
    } else if (open != nullptr) {
      *open += line + '\n';
    }
  }
  return cases;
}

}  // namespace

std::vector<Case> readCases(const std::filesystem::path& path) {
  std::istringstream lines(readFile(path));
  std::vector<Case> cases =
      path.extension() == ".md" ? readMarkdown(lines, path.filename()) : readCaseFile(lines, path.stem());
  for (Case& one : cases) {
    trimBlankLines(one.source);
    for (auto& [name, text] : one.files) trimBlankLines(text);
    for (auto& [name, text] : one.blocks) trimBlankLines(text);
  }
  return cases;
}

std::string packingAtOnce(std::string script) {
  const std::string_view setting = "\n__esh_crowd=";
  const std::size_t at = script.find(setting);
  if (at == std::string::npos) return script;
  const std::size_t number = at + setting.size();
  return script.replace(number, script.find('\n', number) - number, "0");
}

}  // namespace esh::test
