// Runs a program of loops on a model. A pair loop or `each` gives each element that was there at its start and has
// not been removed since: once, with its present index and value. So here every element has an identity.

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "random/loop_program.hpp"

namespace esh::test::loops {
namespace {

using Kind = Statement::Kind;

struct Element {
  int identity = 0;  // 0 for a hole
  std::string value{};
};

using Elements = std::vector<Element>;

struct Array {
  Elements elements{};
  std::optional<Elements> leftForEach{};

  [[nodiscard]] long length() const { return static_cast<long>(elements.size()); }
  [[nodiscard]] Elements::iterator at(long index) { return elements.begin() + std::min(index, length()); }
  void splice(long from, long to, const Elements& added) {
    elements.insert(elements.erase(at(from), at(to)), added.begin(), added.end());
    trim();
  }
  void unset(long index) {
    if (index <= 0) return splice(0, 1, {});
    if (index < length()) *at(index) = {};
    trim();
  }
  void trim() {
    while (!elements.empty() && elements.back().identity == 0) elements.pop_back();
  }
  // The present index of the first of `left` that is still here.
  std::optional<long> advance(Elements& left) const {
    while (!left.empty()) {
      const int identity = left.front().identity;
      left.erase(left.begin());
      const auto found = std::ranges::find(elements, identity, &Element::identity);
      if (identity != 0 && found != elements.end()) return found - elements.begin();
    }
    return std::nullopt;
  }
};

// A `break`, `continue` or `return` on its way.
struct Jump {
  Kind kind;
  int loops;
};

class Model {
 public:
  explicit Model(const Program& program) : program_(program), ifs_(program.ifs) {}

  std::string output() {
    run(program_.body, 0);
    return output_;
  }

 private:
  void show(const std::vector<std::string>& words) {
    for (const std::string& word : words) output_ += '[' + word + ']';
    output_ += '\n';
  }

  std::optional<Jump> run(const Body& body, int depth) {
    for (const Statement& one : body) {
      if (const std::optional<Jump> jump = step(one, depth)) return jump;
    }
    return std::nullopt;
  }

  std::optional<Jump> step(const Statement& one, int depth) {
    switch (one.kind) {
      case Kind::Pairs:
      case Kind::Each:
      case Kind::Values: return loop(one, depth + 1);
      case Kind::Sometimes: return ++ticks_ % one.number == 0 ? run(one.body, depth) : std::nullopt;
      case Kind::Break:
      case Kind::Continue:
      case Kind::Return: return Jump{one.kind, one.number};
      case Kind::Call: call(program_.functions.at(one.number), one.name); break;
      default: change(one, one.number + (one.isRelative ? indexes_->at(depth) : 0));
    }
    return std::nullopt;
  }

  void call(const Function& function, Name argument) {
    const std::shared_ptr<Array> parameter = names_[Parameter];
    const std::optional<std::string> ifs = ifs_;
    Indexes locals{};
    Indexes* const outer = std::exchange(indexes_, function.isLexical ? &locals : &globalIndexes_);
    names_[Parameter] = names_.at(argument);
    if (function.localIfs) ifs_ = function.localIfs;
    if (--fuel_ > 0) run(function.body, 0);
    indexes_ = outer;
    names_[Parameter] = parameter;
    ifs_ = ifs;
  }

  // Shows the next item, or fails. `each` looks at its variable anew, and keeps its place in the array.
  bool nextItem(const Statement& one, int depth, const Array& walked, Elements& left) {
    if (one.kind == Kind::Values) {
      std::erase_if(left, [](const Element& element) { return element.identity == 0; });
      if (left.empty()) return false;
      show({left.front().value});
      left.erase(left.begin());
      return true;
    }
    if (one.kind == Kind::Pairs) return nextPair(depth, walked, left);
    Array& array = *names_.at(one.name);
    Elements rest = std::exchange(array.leftForEach, std::nullopt).value_or(array.elements);
    if (!nextPair(depth, array, rest)) return false;
    array.leftForEach = std::move(rest);
    return true;
  }

  bool nextPair(int depth, const Array& array, Elements& left) {
    const std::optional<long> index = array.advance(left);
    if (!index) return false;
    indexes_->at(depth) = *index;
    show({std::to_string(*index), array.elements.at(*index).value});
    return true;
  }

  std::optional<Jump> loop(const Statement& one, int depth) {
    const std::shared_ptr<Array> walked = names_.at(one.name);
    Elements left = walked->elements;
    while (nextItem(one, depth, *walked, left) && --fuel_ > 0) {
      const std::optional<Jump> jump = run(one.body, depth);
      if (!jump) continue;
      if (jump->kind == Kind::Return || jump->loops > 1) return Jump{jump->kind, jump->loops - 1};
      if (jump->kind == Kind::Break) break;
    }
    dump(*names_.at(one.name));
    return std::nullopt;
  }

  void dump(const Array& array) {
    std::vector<std::string> words{ifs_.value_or("unset")};
    for (std::size_t at = 0; at < array.elements.size(); ++at) {
      if (array.elements[at].identity != 0) words.push_back(std::to_string(at));
    }
    for (const Element& element : array.elements) {
      if (element.identity != 0) words.push_back(element.value);
    }
    show(words);
  }

  void change(const Statement& one, long index) {
    Elements added;
    for (const std::string& value : one.values) added.push_back({++identities_, value});
    std::shared_ptr<Array>& array = names_.at(one.name);
    switch (one.kind) {
      case Kind::Push: return array->splice(array->length(), array->length(), added);
      case Kind::Unshift: return array->splice(0, 0, added);
      case Kind::Pop: return array->unset(array->length() - 1);
      case Kind::Shift: return array->unset(0);
      case Kind::Unset: return array->unset(index);
      case Kind::Splice: return array->splice(index, index + one.count, added);
      case Kind::Store: return store(*array, index, added.at(0));
      case Kind::Slice: array = std::make_shared<Array>(Array{{array->at(index), array->elements.end()}}); return;
      case Kind::Alias: array = names_.at(one.other); return;
      default: array = std::make_shared<Array>(Array{added});
    }
  }

  // An element that is overwritten stays the same element; one that fills a hole is new.
  static void store(Array& array, long index, const Element& added) {
    array.elements.resize(std::max(array.length(), index + 1));
    Element& element = *array.at(index);
    element = {element.identity != 0 ? element.identity : added.identity, added.value};
  }

  using Indexes = std::array<long, 4>;  // the variables i1 to i3

  const Program& program_;
  std::array<std::shared_ptr<Array>, spellings.size()> names_;
  std::optional<std::string> ifs_;
  Indexes globalIndexes_{};
  Indexes* indexes_ = &globalIndexes_;
  int fuel_ = fuel;
  int ticks_ = 0;
  int identities_ = 0;
  std::string output_;
};

}  // namespace

std::string outputOf(const Program& program) { return Model(program).output(); }

}  // namespace esh::test::loops
