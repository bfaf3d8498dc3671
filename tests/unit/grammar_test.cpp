#include <doctest/doctest.h>

#include <tao/pegtl/contrib/analyze.hpp>

#include "syntax/grammar/bash_commands.hpp"

TEST_CASE("no rule of the grammar can loop without consuming input") {
  CHECK(tao::pegtl::analyze<esh::grammar::WholeScript>() == 0);
  CHECK(tao::pegtl::analyze<esh::grammar::HereDocumentBody>() == 0);
}
