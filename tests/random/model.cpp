// Random operations on an array and a hash, each mirrored on a model in C++.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "emit/quote.hpp"
#include "random/random.hpp"

namespace esh::test {
namespace {

using Values = std::vector<std::string>;

struct Array {
  std::map<long, std::string> elements;

  [[nodiscard]] long length() const { return elements.empty() ? 0 : elements.rbegin()->first + 1; }
  [[nodiscard]] long clamp(long bound) const { return std::clamp(bound < 0 ? bound + length() : bound, 0L, length()); }
  [[nodiscard]] Values values() const {
    Values all;
    for (const auto& [index, value] : elements) all.push_back(value);
    return all;
  }
  // Those in [from, to), moved by `distance`.
  [[nodiscard]] Array part(long from, long to, long distance) const {
    Array moved;
    for (auto at = elements.lower_bound(from); at != elements.end() && at->first < to; ++at)
      moved.elements[at->first + distance] = at->second;
    return moved;
  }
  void splice(long from, long to, const Values& values) {
    Array result = part(to, length(), from + static_cast<long>(values.size()) - to);
    result.elements.merge(part(0, from, 0).elements);
    for (const std::string& value : values) result.elements[from++] = value;
    *this = result;
  }
  void unset(long index) {
    if (index == 0 && length() > 0) {
      *this = part(1, length(), -1);
    } else {
      elements.erase(index);
    }
  }
};

std::string shown(const Values& values) {
  std::string text;
  for (const std::string& value : values) text += '[' + value + ']';
  return text + '\n';
}

class ModelGenerator {
 public:
  explicit ModelGenerator(std::uint32_t seed) : random_(seed) {}

  Trial trial() {
    // At the top, in a loop and in a function the same operations compile differently; so do nested ones.
    const int setting = random_.below(3);
    const bool nested = random_.oneIn(3);
    a_ = nested ? "t.list" : "a";
    h_ = nested ? "t.map" : "h";
    numbersOnly_ = random_.oneIn(3);
    // The fewer kinds of change, the more the compiler can prove.
    allowedChanges_ = random_.oneIn(3) ? 511 : random_.below(512);
    onlyPops_ = random_.oneIn(2);
    code_ = "show() { for shown do printf '[%s]' \"$shown\"; done; echo; }\n" +
            random_.pick({"", "set -eu\n", "IFS=_a1\n"});
    code_ += setting == 1 ? "for once in 1; do\n" : setting == 2 ? "body(...) {\nlocal a h t i k v\n" : "";
    code_ += nested ? "t=%(list=@() map=%())\n" : "a=@() h=%()\n";
    for (int count = 0; count < 60; ++count) {
      random_.oneIn(3) ? changeHash() : changeArray();
      if (random_.oneIn(3)) random_.oneIn(3) ? askHash() : askArray();
      // These share the runtime's scratch variables with everything else.
      if (random_.oneIn(8))
        emit(R"(: "${{trim({0})}}${{lines({0})[0]-}}${{upper({0})}}${{replace({0} a b)[1:]}}")",
             random_.pick({"' a '", "'é b'"}));
      if (count % 10 == 9) dump();
    }
    code_ += setting == 1 ? "done\n" : setting == 2 ? "}\nfor once in 1; do body; done\n" : "";
    return {code_, {}, expected_};
  }

 private:
  template <typename... Arguments>
  void emit(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    code_ += fmt::format(format, std::forward<Arguments>(arguments)...) + '\n';
  }
  void expect(const Values& values) { expected_ += shown(values); }

  std::string text() {
    return random_.pick({"",  " ",    "a",  "b", "a b", "a  b", "a_b",    "a-b",  "a/b.c",       "x/y.z", "/",  "a ",
                         "0", "08",   "-1", "*", "[a]", "'",    "\"",     "\\",   "$(echo ran)", "a\nb",  "\n", "\t",
                         "é", "世界", "}",  "@", "=",   "\x1e", "a\0350", "\x01", "-n",          "x_3x"});
  }
  std::string value() { return numbersOnly_ ? std::to_string(random_.between(-3, 9)) : text(); }

  // Written out, or through a variable.
  std::string spelled(const std::string& key) {
    if (random_.oneIn(2)) return key == "@" ? "'@'" : quoteWord(key);
    const std::size_t written = random_.oneIn(2) ? key.find_first_of("-/ _") + 1 : 0;
    emit("k={}", quoteWord(key.substr(written)));
    return fmt::format("\"{}$k\"", escapeInDoubleQuotes(key.substr(0, written)));
  }
  std::string subscript(long index) {
    if (random_.oneIn(2)) return std::to_string(index);
    emit("i={}", index);
    return random_.pick({"i", "$i", "i + 0"});
  }
  long someIndex() {
    const long length = array_.length();
    if (!array_.elements.empty() && random_.oneIn(3))
      return std::next(array_.elements.begin(), random_.below(array_.elements.size()))->first;
    if (length > 0 && random_.oneIn(4)) return -random_.between(1, static_cast<int>(std::min(length, 4L)));
    return random_.oneIn(12) ? random_.between(0, 70000) : std::max(length + random_.between(-3, 2), 0L);
  }
  [[nodiscard]] long resolved(long index) const { return index < 0 ? index + array_.length() : index; }

  std::string someValues(Values& values) {
    std::string words;
    for (int count = random_.below(4); count > 0; --count) words += ' ' + quoteWord(values.emplace_back(value()));
    return words;
  }

  void changeArray() {
    const long index = someIndex();
    const long length = array_.length();
    const std::string one = value();
    Values values;
    const int change = random_.below(9);
    if ((allowedChanges_ >> change) % 2 == 0) return;
    switch (change) {
      case 0:
      case 1:
        emit("{}[{}]={}", a_, subscript(index), quoteWord(one));
        array_.elements[resolved(index)] = one;
        return;
      case 2:
        emit("unset {}[{}]", a_, subscript(index));
        array_.unset(resolved(index));
        return;
      case 3:
        random_.oneIn(2) ? emit("push {}{}", a_, someValues(values)) : emit("{}+=@({})", a_, someValues(values));
        array_.splice(length, length, values);
        return;
      case 4:
        emit("unshift {}{}", a_, someValues(values));
        array_.splice(0, 0, values);
        return;
      case 5: return takeFromEnd();
      case 6: {
        const long to = someIndex();
        emit("{}[{}:{}]=@({})", a_, subscript(index), to, someValues(values));
        array_.splice(array_.clamp(index), std::max(array_.clamp(index), array_.clamp(to)), values);
        return;
      }
      case 7:
        if (numbersOnly_) return;
        emit("{}[{}]+={}", a_, subscript(index), quoteWord(one));
        array_.elements[resolved(index)] += one;
        return;
      default:
        if (!random_.oneIn(3)) return;
        emit("{0}=${{{0}[{1}:]}}", a_, subscript(index));
        array_ = array_.part(array_.clamp(index), length, -array_.clamp(index));
    }
  }

  void takeFromEnd() {
    const bool front = !onlyPops_ && random_.oneIn(2);
    const long index = front ? 0 : array_.length() - 1;
    emit("show \"${{{}({})-none}}\"", front ? "shift" : "pop", a_);
    expect({array_.elements.contains(index) ? array_.elements[index] : "none"});
    array_.unset(index);
  }

  void askArray() {
    const long index = someIndex();
    const bool present = array_.elements.contains(resolved(index));
    const std::string one = value();
    Values values = array_.values();
    const auto found = std::ranges::find(array_.elements, one, &std::pair<const long, std::string>::second);
    switch (random_.below(7)) {
      case 0:
        emit("show \"${{{}[{}]-none}}\"", a_, subscript(index));
        return expect({present ? array_.elements[resolved(index)] : "none"});
      case 1:
        if (!numbersOnly_ || !present) return;
        emit("show \"$(({}[{}] + 1))\"", a_, subscript(index));
        return expect({std::to_string(std::stoi(array_.elements[resolved(index)]) + 1)});
      case 2:
        emit("show \"${{sort({})[@]}}\"", a_);
        std::ranges::sort(values);
        return expect(values);
      case 3: emit("show \"${{reverse({})[@]}}\"", a_); return expect({values.rbegin(), values.rend()});
      case 4:
        emit("show \"${{unique({})[@]}}\"", a_);
        std::erase_if(values, [seen = std::set<std::string>()](const std::string& value) mutable {
          return !seen.insert(value).second;
        });
        return expect(values);
      case 5:
        emit("show \"${{index_of({0} {1})-none}}\"; contains {0} {1} || show no", a_, quoteWord(one));
        expect({found != array_.elements.end() ? std::to_string(found->first) : "none"});
        return found != array_.elements.end() ? void() : expect({"no"});
      default:
        emit("show \"${{join('; ' ${{values({0})}})}}\"; equal {0} \"${{copy({0})}}\" && show same", a_);
        expect({fmt::format("{}", fmt::join(values, "; "))});
        return expect({"same"});
    }
  }

  auto findKey(const std::string& key) {
    return std::ranges::find(hash_, key, &std::pair<std::string, std::string>::first);
  }

  void changeHash() {
    const std::string key = text();
    const std::string one = value();
    const auto found = findKey(key);
    if (random_.oneIn(3)) {
      emit("unset {}{{{}}}", h_, spelled(key));
      if (found != hash_.end()) hash_.erase(found);
      return;
    }
    emit("{}{{{}}}={}", h_, spelled(key), quoteWord(one));
    (found != hash_.end() ? *found : hash_.emplace_back(key, "")).second = one;
  }

  void askHash() {
    const std::string key = text();
    const auto found = findKey(key);
    emit("show \"${{{0}{{{1}}}-none}}\"; has {0} {1} || show no", h_, spelled(key));
    expect({found != hash_.end() ? found->second : "none"});
    if (found == hash_.end()) expect({"no"});
  }

  void dump() {
    emit(R"(show "${{#{0}[@]}}" "${{{0}[@]}}"; for k v in {0}; do show "$k" "$v"; done)", a_);
    Values values = array_.values();
    values.insert(values.begin(), std::to_string(array_.length()));
    expect(values);
    for (const auto& [index, value] : array_.elements) expect({std::to_string(index), value});

    emit(
        R"(show "${{#{0}{{@}}}}" "${{keys({0})[@]}}"; for v in "${{{0}{{@}}}}"; do show "$v"; done; for k v in {0}; do show "$k" "$v"; done)",
        h_);
    Values keys{std::to_string(hash_.size())};
    for (const auto& [key, value] : hash_) keys.push_back(key);
    expect(keys);
    for (const auto& [key, value] : hash_) expect({value});
    for (const auto& [key, value] : hash_) expect({key, value});
  }

  Random random_;
  std::string a_;
  std::string h_;
  bool numbersOnly_ = false;
  bool onlyPops_ = false;
  int allowedChanges_ = 0;
  Array array_;
  std::vector<std::pair<std::string, std::string>> hash_;
  std::string code_;
  std::string expected_;
};

}  // namespace

Trial modelTrial(std::uint32_t seed) { return ModelGenerator(seed).trial(); }

}  // namespace esh::test
