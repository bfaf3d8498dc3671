#pragma once

// The arrays whose cells hold nothing but plain decimal integers, so that $(( )) may read them unchecked.
// Element 0 is no cell: it is the variable itself, and may come from the environment.

#include "bash/survey.hpp"

namespace esh::bash {

class IntegerArrayFinder {
 public:
  // Each write to a variable has to be noted in one of these ways, apart from those of arithmetic.
  void noteElement(std::string_view name, const Word& value);
  void noteLiteral(std::string_view name, const Literal& literal, bool appends);
  void noteUnknown(std::string_view name) { spoilt_.emplace(name); }

  [[nodiscard]] NameSet finish(const Facts& facts) const;

 private:
  struct Store {
    std::string name;
    Word value;
    bool maySplit = false;
  };

  NameSet spoilt_;
  std::vector<Store> stores_;
  std::vector<std::pair<std::string, std::string>> copies_;  // to, from
};

}  // namespace esh::bash
