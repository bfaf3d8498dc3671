#include "source/source_map.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "source/decode.hpp"

namespace esh {

Range SourceMap::addFile(std::string name, std::string text) {
  return add({0, std::move(name), std::move(text), {}, {}});
}

Range SourceMap::addDerived(std::string text, std::vector<Offset> origins) {
  return add({0, {}, std::move(text), std::move(origins), {}});
}

Range SourceMap::add(Buffer buffer) {
  // One spare offset after each text, so that its end is not the start of the next.
  const std::size_t begin = buffers_.empty() ? 1 : buffers_.back().begin + buffers_.back().text.size() + 1;
  const std::size_t end = begin + buffer.text.size();
  if (end >= std::numeric_limits<Offset>::max()) throw std::length_error("the program is too large");
  buffer.begin = static_cast<Offset>(begin);
  buffers_.push_back(std::move(buffer));
  return {static_cast<Offset>(begin), static_cast<Offset>(end)};
}

const SourceMap::Buffer& SourceMap::bufferAt(Offset offset) const {
  if (offset <= buffers_.front().text.size() + 1) return buffers_.front();
  return *std::prev(std::ranges::upper_bound(buffers_, offset, {}, &Buffer::begin));
}

std::vector<Range> SourceMap::files() const {
  std::vector<Range> ranges;
  for (const Buffer& buffer : buffers_) {
    if (buffer.origins.empty())
      ranges.push_back({buffer.begin, buffer.begin + static_cast<Offset>(buffer.text.size())});
  }
  return ranges;
}

std::string_view SourceMap::text(Range range) const {
  if (range.empty() && range.begin == 0) return {};
  const Buffer& buffer = bufferAt(range.begin);
  return std::string_view(buffer.text).substr(range.begin - buffer.begin, range.size());
}

Offset SourceMap::inFile(Offset offset) const {
  for (const Buffer* buffer = &bufferAt(offset); !buffer->origins.empty(); buffer = &bufferAt(offset)) {
    offset = buffer->origins[offset - buffer->begin];
  }
  return offset;
}

std::size_t SourceMap::lineIndex(const Buffer& file, Offset offset) {
  if (file.lineStarts.empty()) {
    file.lineStarts.push_back(0);
    for (auto at = file.text.find('\n'); at != std::string::npos; at = file.text.find('\n', at + 1)) {
      file.lineStarts.push_back(static_cast<Offset>(at + 1));
    }
  }
  const auto next = std::ranges::upper_bound(file.lineStarts, offset - file.begin);
  return static_cast<std::size_t>(next - file.lineStarts.begin()) - 1;
}

Position SourceMap::position(Offset offset) const {
  offset = inFile(offset);
  const Buffer& file = bufferAt(offset);
  const std::size_t index = lineIndex(file, offset);
  const std::size_t start = file.lineStarts[index];
  const std::size_t end = index + 1 < file.lineStarts.size() ? file.lineStarts[index + 1] - 1 : file.text.size();
  const std::string_view line = std::string_view(file.text).substr(start, end - start);
  const std::size_t byte = offset - file.begin - start;
  return {file.name, index + 1, countCodePoints(line.substr(0, byte)) + 1, line, byte};
}

std::string SourceMap::cite(Range range, std::size_t room) const {
  const Line line = lineAt(range.begin);
  const std::string_view whole = text(range);
  std::size_t length = std::min({whole.size(), room, whole.substr(0, room).find('\n')});
  while (length < whole.size() && length > 0 && (whole[length] & 0xC0) == 0x80) --length;
  std::string cited(line.file);
  cited.append(":").append(std::to_string(line.number)).append(whole.empty() ? "" : ": ");
  return cited.append(whole.substr(0, length)).append(length < whole.size() ? " ..." : "");
}

SourceMap::Line SourceMap::lineAt(Offset offset) const {
  offset = inFile(offset);
  const Buffer& file = bufferAt(offset);
  const std::size_t index = lineIndex(file, offset);
  return {file.name, index + 1, file.begin + file.lineStarts[index]};
}

}  // namespace esh
