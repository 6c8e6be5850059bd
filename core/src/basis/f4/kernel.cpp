#include "core/src/basis/f4/kernel.hpp"

#include <algorithm>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

// Each kernel moves an entry towards zero by the prime's square, and then adds products that total less than that.

namespace nullsat::f4 {
namespace {

std::int64_t towards_zero(std::int64_t entry, std::int64_t square) {
    return entry + (2 * square & (entry >> 63U)) - square;
}

void add_multiple_portable(std::int64_t* sums, Residue factor, std::span<const Residue> row, std::int64_t square) {
    for (std::size_t i = 0; i < row.size(); ++i) {
        sums[i] = towards_zero(sums[i], square) + std::int64_t{factor} * row[i];
    }
}

Lanes dot_portable(std::span<const Residue> a, const Residue* b, std::int64_t square) {
    Lanes sums{};
    for (std::size_t i = 0; i < a.size(); ++i) {
        sums[i % lane_count] = towards_zero(sums[i % lane_count], square) + std::int64_t{a[i]} * b[i];
    }
    return sums;
}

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
            sum[lane] = towards_zero(sum[lane], square);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < Count; ++k) {
                sum[lane] += factors[k][lane] * summands[k].coefficients[i];
            }
        }
        block[columns[i]] = sum;
    }
}

template <std::size_t Count>
void collect_portable(const Lanes* block, std::span<const Column> columns, const Collector* collectors,
                      std::int64_t square) {
    for (const Collector& collector : std::span{collectors, Count}) {
        Lanes sum = *collector.sums;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            for (std::size_t lane = 0; lane < lane_count; ++lane) {
                sum[lane] = towards_zero(sum[lane], square) + block[columns[i]][lane] * collector.coefficients[i];
            }
        }
        *collector.sums = sum;
    }
}

#if defined(__x86_64__)

[[gnu::target("avx2")]] __m256i towards_zero(__m256i entry, std::int64_t square) {
    const __m256d up = _mm256_castsi256_pd(_mm256_set1_epi64x(square));
    const __m256d down = _mm256_castsi256_pd(_mm256_set1_epi64x(-square));
    return _mm256_add_epi64(entry, _mm256_castpd_si256(_mm256_blendv_pd(down, up, _mm256_castsi256_pd(entry))));
}

// std::array would drop the attributes of the vector types.
template <std::size_t Count>
[[gnu::target("avx2")]] void add_avx2(Lanes* block, std::span<const Column> columns, const Summand* summands,
                                      std::int64_t square) {
    __m256i factors[Count][2];
    std::array<const Residue*, Count> rows{};
    for (std::size_t k = 0; k < Count; ++k) {
        const auto* halves = reinterpret_cast<const __m256i*>(summands[k].factors);
        factors[k][0] = halves[0];
        factors[k][1] = halves[1];
        rows[k] = summands[k].coefficients;
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        auto* entry = reinterpret_cast<__m256i*>(block + columns[i]);
        __m256i low = towards_zero(entry[0], square);
        __m256i high = towards_zero(entry[1], square);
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
[[gnu::target("avx2")]] void collect_avx2(const Lanes* block, std::span<const Column> columns,
                                          const Collector* collectors, std::int64_t square) {
    for (std::size_t half = 0; half < 2; ++half) {
        __m256i sums[Count];
        for (std::size_t k = 0; k < Count; ++k) {
            sums[k] = reinterpret_cast<const __m256i*>(collectors[k].sums)[half];
        }
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const __m256i entry = reinterpret_cast<const __m256i*>(block + columns[i])[half];
#pragma GCC unroll 4
            for (std::size_t k = 0; k < Count; ++k) {
                sums[k] = _mm256_add_epi64(i % 4 == 0 ? towards_zero(sums[k], square) : sums[k],
                                           _mm256_mul_epi32(_mm256_set1_epi32(collectors[k].coefficients[i]), entry));
            }
        }
        for (std::size_t k = 0; k < Count; ++k) {
            reinterpret_cast<__m256i*>(collectors[k].sums)[half] = sums[k];
        }
    }
}

[[gnu::target("avx2")]] void add_multiple_avx2(std::int64_t* sums, Residue factor, std::span<const Residue> row,
                                               std::int64_t square) {
    std::size_t i = 0;
    for (; i + 4 <= row.size(); i += 4) {
        auto* sum = reinterpret_cast<__m256i*>(sums + i);
        const __m256i entries = _mm256_cvtepi32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(&row[i])));
        _mm256_storeu_si256(sum, _mm256_add_epi64(towards_zero(_mm256_loadu_si256(sum), square),
                                                  _mm256_mul_epi32(entries, _mm256_set1_epi32(factor))));
    }
    add_multiple_portable(sums + i, factor, row.subspan(i), square);
}

// Eight products, summed in pairs.
[[gnu::target("avx2")]] __m256i eight_products(const Residue* a, const Residue* b) {
    const __m256i left = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(a));
    const __m256i right = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(b));
    return _mm256_add_epi64(_mm256_mul_epi32(left, right),
                            _mm256_mul_epi32(_mm256_srli_epi64(left, 32), _mm256_srli_epi64(right, 32)));
}

[[gnu::target("avx2")]] Lanes dot_avx2(std::span<const Residue> a, const Residue* b, std::int64_t square) {
    const std::size_t whole = a.size() - a.size() % 16;
    Lanes sums = dot_portable(a.subspan(whole), b + whole, square);
    __m256i sum = *reinterpret_cast<__m256i*>(&sums);
    for (std::size_t i = 0; i < whole; i += 16) {
        sum = _mm256_add_epi64(towards_zero(sum, square),
                               _mm256_add_epi64(eight_products(&a[i], b + i), eight_products(&a[i + 8], b + i + 8)));
    }
    *reinterpret_cast<__m256i*>(&sums) = sum;
    return sums;
}

[[gnu::target("avx512f")]] __m512i towards_zero(__m512i entry, std::int64_t square) {
    const __mmask8 negative = _mm512_cmplt_epi64_mask(entry, _mm512_setzero_si512());
    return _mm512_add_epi64(entry,
                            _mm512_mask_blend_epi64(negative, _mm512_set1_epi64(-square), _mm512_set1_epi64(square)));
}

template <std::size_t Count>
[[gnu::target("avx512f")]] void add_avx512(Lanes* block, std::span<const Column> columns, const Summand* summands,
                                           std::int64_t square) {
    __m512i factors[Count];
    std::array<const Residue*, Count> rows{};
    for (std::size_t k = 0; k < Count; ++k) {
        factors[k] = _mm512_load_si512(summands[k].factors);
        rows[k] = summands[k].coefficients;
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        Lanes* entry = block + columns[i];
        __m512i sum = towards_zero(_mm512_load_si512(entry), square);
#pragma GCC unroll 4
        for (std::size_t k = 0; k < Count; ++k) {
            sum = _mm512_add_epi64(sum, _mm512_mul_epi32(_mm512_set1_epi32(rows[k][i]), factors[k]));
        }
        _mm512_store_si512(entry, sum);
    }
}

template <std::size_t Count>
[[gnu::target("avx512f")]] void collect_avx512(const Lanes* block, std::span<const Column> columns,
                                               const Collector* collectors, std::int64_t square) {
    __m512i sums[Count];
#pragma GCC unroll 4
    for (std::size_t k = 0; k < Count; ++k) {
        sums[k] = _mm512_load_si512(collectors[k].sums);
    }
    for (std::size_t start = 0; start < columns.size(); start += 4) {
#pragma GCC unroll 4
        for (std::size_t k = 0; k < Count; ++k) {
            sums[k] = towards_zero(sums[k], square);
        }
#pragma GCC unroll 4
        for (std::size_t i = start; i < start + 4; ++i) {
            if (i == columns.size()) {
                break;
            }
            const __m512i entry = _mm512_load_si512(block + columns[i]);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < Count; ++k) {
                sums[k] = _mm512_add_epi64(sums[k],
                                           _mm512_mul_epi32(_mm512_set1_epi32(collectors[k].coefficients[i]), entry));
            }
        }
    }
#pragma GCC unroll 4
    for (std::size_t k = 0; k < Count; ++k) {
        _mm512_store_si512(collectors[k].sums, sums[k]);
    }
}

// Up to sixteen products, summed in pairs.
[[gnu::target("avx512f")]] __m512i sixteen_products(const Residue* a, const Residue* b, __mmask16 present = 0xffff) {
    const __m512i left = _mm512_maskz_loadu_epi32(present, a);
    const __m512i right = _mm512_maskz_loadu_epi32(present, b);
    return _mm512_add_epi64(
        _mm512_mul_epi32(left, right),
        _mm512_mul_epi32(_mm512_shuffle_epi32(left, _MM_PERM_DDBB), _mm512_shuffle_epi32(right, _MM_PERM_DDBB)));
}

[[gnu::target("avx512f")]] Lanes dot_avx512(std::span<const Residue> a, const Residue* b, std::int64_t square) {
    __m512i sum = _mm512_setzero_si512();
    std::size_t i = 0;
    for (; i + 32 <= a.size(); i += 32) {
        sum = _mm512_add_epi64(towards_zero(sum, square), _mm512_add_epi64(sixteen_products(&a[i], b + i),
                                                                           sixteen_products(&a[i + 16], b + i + 16)));
    }
    for (; i < a.size(); i += 16) {
        const auto present = static_cast<__mmask16>((1U << std::min<std::size_t>(16, a.size() - i)) - 1);
        sum = _mm512_add_epi64(towards_zero(sum, square), sixteen_products(&a[i], b + i, present));
    }
    Lanes sums{};
    _mm512_store_si512(&sums, sum);
    return sums;
}

// The quotient is off by 1 at most.
[[gnu::target("avx512f,avx512dq")]] bool reduce_avx512(Lanes& entry, std::int64_t sign, std::int64_t prime,
                                                       double reciprocal) {
    const __m512i modulus = _mm512_set1_epi64(prime);
    __m512i value = _mm512_load_si512(&entry);
    value = sign < 0 ? _mm512_sub_epi64(_mm512_setzero_si512(), value) : value;
    const __m512i quotient = _mm512_cvtpd_epi64(_mm512_mul_pd(_mm512_cvtepi64_pd(value), _mm512_set1_pd(reciprocal)));
    value = _mm512_sub_epi64(value, _mm512_mullo_epi64(quotient, modulus));
    value = _mm512_mask_sub_epi64(value, _mm512_cmpgt_epi64_mask(value, _mm512_set1_epi64(prime / 2)), value, modulus);
    value = _mm512_mask_add_epi64(value, _mm512_cmplt_epi64_mask(value, _mm512_set1_epi64(-((prime - 1) / 2))), value,
                                  modulus);
    _mm512_store_si512(&entry, value);
    return _mm512_test_epi64_mask(value, value) != 0;
}

constexpr Kernels avx512_kernels{"avx512",
                                 {add_avx512<1>, add_avx512<2>, add_avx512<3>, add_avx512<4>},
                                 {collect_avx512<1>, collect_avx512<2>, collect_avx512<3>, collect_avx512<4>},
                                 add_multiple_avx2,
                                 dot_avx512,
                                 reduce_avx512};
constexpr Kernels avx2_kernels{"avx2",
                               {add_avx2<1>, add_avx2<2>, add_avx2<3>, add_avx2<4>},
                               {collect_avx2<1>, collect_avx2<2>, collect_avx2<3>, collect_avx2<4>},
                               add_multiple_avx2,
                               dot_avx2,
                               nullptr};

#endif

constexpr Kernels portable_kernels{"portable",
                                   {add_portable<1>, add_portable<2>, add_portable<3>, add_portable<4>},
                                   {collect_portable<1>, collect_portable<2>, collect_portable<3>, collect_portable<4>},
                                   add_multiple_portable,
                                   dot_portable,
                                   nullptr};

} // namespace

std::vector<const Kernels*> available_kernels() {
    std::vector<const Kernels*> kernels;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512dq")) {
        kernels.push_back(&avx512_kernels);
    }
    if (__builtin_cpu_supports("avx2")) {
        kernels.push_back(&avx2_kernels);
    }
#endif
    kernels.push_back(&portable_kernels);
    return kernels;
}

} // namespace nullsat::f4
