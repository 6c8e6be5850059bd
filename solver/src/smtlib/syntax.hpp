#pragma once

#include "solver/src/lexer/reader.hpp"

namespace nullsat::smtlib {

using lexer::cite;
using lexer::CommandError;
using lexer::Expression;
using lexer::is_simple_symbol;
using lexer::Place;
using lexer::Reader;
using lexer::spell_symbol;
using lexer::Token;

} // namespace nullsat::smtlib
