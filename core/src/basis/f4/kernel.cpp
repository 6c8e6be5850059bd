#include "core/src/basis/f4/kernel.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

// Each kernel moves an entry towards zero by the prime's square, and then adds products that total less than that.

namespace nullsat::f4 {
namespace {

template <std::size_t Count>
void add_portable(Lanes* block, std::span<const Column> columns, const Summand* summands, std::int64_t square) {
    std::array<Lanes, Count> factors{};
#pragma GCC unroll 4
    for (std::size_t k = 0; k < Count; ++k) {
        factors[k] = *summands[k].factors;
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        Lanes sum = block[columns[i]];
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            sum[lane] += (2 * square & (sum[lane] >> 63U)) - square;
#pragma GCC unroll 4
            for (std::size_t k = 0; k < Count; ++k) {
                sum[lane] += factors[k][lane] * summands[k].coefficients[i];
            }
        }
        block[columns[i]] = sum;
    }
}

#if defined(__x86_64__)

// std::array would drop the attributes of the vector types.

template <std::size_t Count>
__attribute__((target("avx2"))) void add_avx2(Lanes* block, std::span<const Column> columns, const Summand* summands,
                                              std::int64_t square) {
    const __m256d up = _mm256_castsi256_pd(_mm256_set1_epi64x(square));
    const __m256d down = _mm256_castsi256_pd(_mm256_set1_epi64x(-square));
    __m256i factors[Count][2];
    std::array<const Residue*, Count> rows{};
#pragma GCC unroll 4
    for (std::size_t k = 0; k < Count; ++k) {
        const auto* halves = reinterpret_cast<const __m256i*>(summands[k].factors);
        factors[k][0] = halves[0];
        factors[k][1] = halves[1];
        rows[k] = summands[k].coefficients;
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        auto* entry = reinterpret_cast<__m256i*>(block + columns[i]);
        __m256i low = entry[0];
        __m256i high = entry[1];
        low = _mm256_add_epi64(low, _mm256_castpd_si256(_mm256_blendv_pd(down, up, _mm256_castsi256_pd(low))));
        high = _mm256_add_epi64(high, _mm256_castpd_si256(_mm256_blendv_pd(down, up, _mm256_castsi256_pd(high))));
#pragma GCC unroll 4
        for (std::size_t k = 0; k < Count; ++k) {
            const __m256i coefficient = _mm256_set1_epi32(rows[k][i]);
            low = _mm256_add_epi64(low, _mm256_mul_epi32(coefficient, factors[k][0]));
            high = _mm256_add_epi64(high, _mm256_mul_epi32(coefficient, factors[k][1]));
        }
        entry[0] = low;
        entry[1] = high;
    }
}

template <std::size_t Count>
__attribute__((target("avx512f"))) void add_avx512(Lanes* block, std::span<const Column> columns,
                                                   const Summand* summands, std::int64_t square) {
    const __m512i up = _mm512_set1_epi64(square);
    const __m512i down = _mm512_set1_epi64(-square);
    __m512i factors[Count];
    std::array<const Residue*, Count> rows{};
#pragma GCC unroll 4
    for (std::size_t k = 0; k < Count; ++k) {
        factors[k] = _mm512_load_si512(summands[k].factors);
        rows[k] = summands[k].coefficients;
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        Lanes* entry = block + columns[i];
        __m512i sum = _mm512_load_si512(entry);
        const __mmask8 negative = _mm512_cmplt_epi64_mask(sum, _mm512_setzero_si512());
        sum = _mm512_add_epi64(sum, _mm512_mask_blend_epi64(negative, down, up));
#pragma GCC unroll 4
        for (std::size_t k = 0; k < Count; ++k) {
            sum = _mm512_add_epi64(sum, _mm512_mul_epi32(_mm512_set1_epi32(rows[k][i]), factors[k]));
        }
        _mm512_store_si512(entry, sum);
    }
}

#endif

} // namespace

std::vector<Kernels> available_kernels() {
    std::vector<Kernels> kernels;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512f")) {
        kernels.push_back({"avx512", {add_avx512<1>, add_avx512<2>, add_avx512<3>, add_avx512<4>}});
    }
    if (__builtin_cpu_supports("avx2")) {
        kernels.push_back({"avx2", {add_avx2<1>, add_avx2<2>, add_avx2<3>, add_avx2<4>}});
    }
#endif
    kernels.push_back({"portable", {add_portable<1>, add_portable<2>, add_portable<3>, add_portable<4>}});
    return kernels;
}

} // namespace nullsat::f4
