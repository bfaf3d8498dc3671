#pragma once

#include <memory>
#include <memory_resource>
#include <span>
#include <string_view>
#include <type_traits>

namespace esh {

// Holds the tree. Nodes are never destroyed one by one, so freeing takes no recursion.
class Arena {
 public:
  template <typename T>
  std::span<T> copy(std::span<const T> items) {
    static_assert(std::is_trivially_destructible_v<T>);
    if (items.empty()) return {};
    T* first = static_cast<T*>(memory_.allocate(items.size_bytes(), alignof(T)));
    std::uninitialized_copy(items.begin(), items.end(), first);
    return {first, items.size()};
  }

  template <typename T>
  T* make(const T& node) {
    return copy(std::span<const T>(&node, 1)).data();
  }

  std::string_view keep(std::string_view text) { return {copy(std::span<const char>(text)).data(), text.size()}; }
  // For tables that live as long as the tree.
  std::pmr::memory_resource* memory() { return &memory_; }

 private:
  class Pages : public std::pmr::memory_resource {
    void* do_allocate(std::size_t bytes, std::size_t alignment) override;
    void do_deallocate(void* memory, std::size_t bytes, std::size_t alignment) override;
    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
  };

  Pages pages_;
  std::pmr::monotonic_buffer_resource memory_{&pages_};
};

}  // namespace esh
