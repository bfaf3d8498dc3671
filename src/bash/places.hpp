#pragma once

// Which files the word of a `source` may name.

#include <filesystem>
#include <map>
#include <vector>

#include "syntax/arena.hpp"
#include "syntax/tree.hpp"

namespace esh::bash {

struct Found {
  std::vector<std::filesystem::path> paths;
  bool isProved = false;  // the word leads from the script's own folder to this one file
};

class Places {
 public:
  explicit Places(std::span<const std::filesystem::path> searchPath) : searchPath_(searchPath) {}

  // Notes what the code assigns to its variables.
  void learn(Arena& arena, List code, const std::filesystem::path& file);
  [[nodiscard]] Found find(const Word& word, const std::filesystem::path& file,
                           const std::filesystem::path& script) const;

  struct Assigned {
    Word value;
    std::filesystem::path file;
    bool isCertain;  // the variable gets just this value, and not some file that it matches or a default
  };
  using Variables = std::map<std::string, std::vector<Assigned>, std::less<>>;

 private:
  std::span<const std::filesystem::path> searchPath_;
  Variables variables_;
};

}  // namespace esh::bash
