#include "lint/directives.hpp"

#include <fmt/core.h>

#include <map>

#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

constexpr std::string_view tool = "eshtrans";
constexpr std::string_view directive = "eshtrans disable=";
constexpr std::string_view spaces = " \t";

// For each line on which statements begin, where the last of them ends.
class StatementEnds : public Walker {
 public:
  explicit StatementEnds(const SourceMap& sources) : sources_(sources) {}

  std::map<Offset, Offset> byLine;

 private:
  void visitStatement(const Statement& statement) override {
    Offset& end = byLine[sources_.lineAt(statement.pipelines.front().range.begin).begin];
    end = std::max(end, sources_.inFile(statement.pipelines.back().range.end));
    Walker::visitStatement(statement);
  }

  const SourceMap& sources_;
};

class DirectiveReader {
 public:
  explicit DirectiveReader(const Sources& sources) : sources_(sources.map), ends_(sources.map) {
    ends_.visitList(sources.script.body);
  }

  std::vector<std::pair<Warning, Range>> covered;
  std::vector<Diagnostic> complaints;

  void read(Range file) {
    std::vector<Warning> waiting;
    bool isAtTop = true;
    for (Offset begin = file.begin; begin < file.end;) {
      const std::string_view rest = sources_.text({begin, file.end});
      const std::string_view text = rest.substr(0, rest.find('\n'));
      const Range line{begin, begin + static_cast<Offset>(text.size())};
      const std::size_t first = text.find_first_not_of(spaces);
      readNames(line, waiting);
      begin = line.end + 1;
      if (first == std::string_view::npos || text[first] == '#') {
        if (isAtTop) cover(waiting, file);
        continue;
      }
      isAtTop = false;
      cover(waiting, {line.begin, std::max(line.end, ends_.byLine[line.begin])});
    }
  }

 private:
  void cover(std::vector<Warning>& warnings, Range range) {
    for (const Warning one : warnings) covered.emplace_back(one, range);
    warnings.clear();
  }

  void readNames(Range line, std::vector<Warning>& into) {
    const std::string_view text = sources_.text(line);
    const std::size_t found = text.find(tool);
    const std::size_t mark =
        found != std::string_view::npos && found > 0 ? text.find_last_not_of(spaces, found - 1) : text.npos;
    if (mark == std::string_view::npos || text[mark] != '#') return;
    if (!text.substr(found).starts_with(directive)) {
      const std::size_t verb = std::min(text.find_first_not_of(" \t:-", found + tool.size()), text.size());
      if (!text.substr(verb).starts_with("disable")) return;
      complaints.push_back({Severity::Warning,
                            {line.begin + static_cast<Offset>(mark), line.end},
                            "this comment turns off no warning",
                            "write # eshtrans disable=NAME",
                            Warning::UnknownWarning});
      return;
    }
    std::size_t end = found + directive.size() - 1;
    do {
      const std::size_t begin = std::min(text.find_first_not_of(spaces, end + 1), text.size());
      end = std::min(text.find_first_of(", \t", begin), text.size());
      const std::string_view name = text.substr(begin, end - begin);
      if (const std::optional<Warning> warning = findWarning(name)) {
        into.push_back(*warning);
        continue;
      }
      complaints.push_back({Severity::Warning,
                            {line.begin + static_cast<Offset>(begin), line.begin + static_cast<Offset>(end)},
                            fmt::format("there is no warning '{}'", name),
                            "use the name that the warning has in brackets",
                            Warning::UnknownWarning});
    } while (end < text.size() && text[end] == ',');
  }

  const SourceMap& sources_;
  StatementEnds ends_;
};

}  // namespace

void applyDirectives(const Sources& sources, std::vector<Diagnostic>& diagnostics) {
  std::vector<Range> files = sources.map.files();
  std::erase_if(files, [&](Range file) { return sources.map.text(file).find(tool) == std::string_view::npos; });
  if (files.empty()) return;
  DirectiveReader reader(sources);
  for (const Range file : files) reader.read(file);
  std::ranges::move(reader.complaints, std::back_inserter(diagnostics));
  std::erase_if(diagnostics, [&](const Diagnostic& one) {
    const Offset at = sources.map.inFile(one.range.begin);
    return std::ranges::any_of(reader.covered, [&](const std::pair<Warning, Range>& off) {
      return one.warning == off.first && off.second.contains({at, at});
    });
  });
}

}  // namespace esh
