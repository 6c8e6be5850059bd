#include "solver/src/smtlib/foreign.hpp"

#include "solver/src/smtlib/word_list.hpp"

#include <algorithm>
#include <array>

namespace nullsat::smtlib {
namespace {

constexpr WordList foreign_functions{
    // Binders, maps and datatypes
    "lambda match @ is update-field "
    // Integers
    "** div0 mod0 rem0 iand "
    // Arrays
    "select store const as-array eqrange "
    // Bit vectors
    "concat extract repeat zero_extend sign_extend rotate_left rotate_right bvnot bvneg bvand bvor bvxor bvnand bvnor "
    "bvxnor bvcomp bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr bvult bvule bvugt bvuge "
    "bvslt bvsle bvsgt bvsge bvnego bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo ubv_to_int sbv_to_int "
    "int_to_bv bv2nat nat2bv bv2int ubv2int sbv2int int2bv bvredand bvredor bvite bvultbv bvsltbv bvudiv_i bvurem_i "
    "bvsdiv_i bvsrem_i bvsmod_i bvumul_noovfl bvsmul_noovfl bvsmul_noudfl ext_rotate_left ext_rotate_right bit0 bit1 "
    "bit2bool mkbv "
    // Floating point
    "fp to_fp to_fp_unsigned to_ieee_bv +oo -oo +zero -zero NaN RNE RNA RTP RTN RTZ roundNearestTiesToEven "
    "roundNearestTiesToAway roundTowardPositive roundTowardNegative roundTowardZero "
    // Strings and tuples
    "char tuple "
    // Extensions of the reals
    "sqrt exp log sin cos tan csc sec cot asin acos atan arcsin arccos arctan arccsc arcsec arccot sinh cosh tanh "
    "asinh acosh atanh pi euler min max /0 ^0 root-of-with-ordering"};

/// Each of these theories has all its functions under one prefix.
constexpr auto foreign_prefixes = std::to_array<std::string_view>(
    {"#b", "#x", "fp.", "str.", "re.", "char.", "seq.", "set.", "bag.", "rel.", "tuple.", "int.", "real.", "ff."});

constexpr WordList foreign_sorts{
    "-> Array BitVec FloatingPoint Float16 Float32 Float64 Float128 RoundingMode String RegLan RegEx Unicode Seq "
    "Set FiniteSet List Bag Tuple UnitTuple Relation Table"};

} // namespace

bool is_foreign(std::string_view name) {
    const bool is_bit_vector =
        name.size() > 2 && name.starts_with("bv") && name.find_first_not_of("0123456789", 2) == name.npos;
    return is_bit_vector || foreign_functions.contains(name) ||
           std::ranges::any_of(foreign_prefixes, [&](std::string_view prefix) { return name.starts_with(prefix); });
}

bool is_foreign_sort(std::string_view name) {
    return foreign_sorts.contains(name);
}

} // namespace nullsat::smtlib
