#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace esh {

// All of these throw FileError.

// Reads and decodes a source file; `-` is standard input.
std::string readSource(const std::filesystem::path& path);

// Replaces the file in one step, so that a failure leaves it as it was. Devices, pipes and descriptors are written to.
void replaceFile(const std::filesystem::path& path, std::string_view content, bool executable);

void writeAll(int descriptor, std::string_view content);

}  // namespace esh
