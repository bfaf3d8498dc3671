#include "syntax/arena.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace esh {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20U;

}  // namespace

// Every pass walks the whole tree, and with small pages a large script spends a third of that on page tables.
void* Arena::Pages::do_allocate(std::size_t bytes, std::size_t alignment) {
  alignment = bytes >= hugePage / 4 ? hugePage : std::max(alignment, alignof(std::max_align_t));
  bytes = (bytes + alignment - 1) / alignment * alignment;
  void* memory = std::aligned_alloc(alignment, bytes);
  if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (alignment == hugePage) ::madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void Arena::Pages::do_deallocate(void* memory, std::size_t /*bytes*/, std::size_t /*alignment*/) { std::free(memory); }

}  // namespace esh
