#include "core/src/basis/f4/field.hpp"

#include <doctest/doctest.h>

#include <random>

using namespace nullsat;
using namespace nullsat::f4;

namespace {

constexpr std::array<std::int64_t, 5> kernel_primes{2, 3, 65521, 1073741827, 2147483647};

} // namespace

TEST_CASE("reduction gives the least residue of any word") {
    std::mt19937_64 random{1};
    for (const std::int64_t prime : kernel_primes) {
        const Field field{static_cast<std::uint64_t>(prime)};
        for (int round = 0; round < 2000; ++round) {
            const std::int64_t edge = (round % 2 == 0 ? 2 : -2) * prime * prime;
            const std::int64_t value = round < 10 ? edge + round : static_cast<std::int64_t>(random()) >> round % 64;
            const Residue residue = field.reduce(value);
            CHECK((value % prime - residue) % prime == 0);
            CHECK(std::abs(residue) <= prime / 2);
            for (const Kernels* kernels : available_kernels()) {
                const std::int64_t bounded = value % (2 * prime * prime);
                const std::int64_t halfway = bounded / prime * prime + prime / 2;
                const Lanes before{{bounded, halfway, halfway + 1, -halfway, 0, prime, edge, 1}};
                Lanes after = before;
                CHECK(Field{static_cast<std::uint64_t>(prime), *kernels}.reduce(after, round % 3 == 0 ? -1 : 1));
                CHECK(std::equal(before.begin(), before.end(), after.begin(), [&](std::int64_t from, std::int64_t to) {
                    return field.reduce(round % 3 == 0 ? -from : from) == to;
                }));
            }
        }
    }
}

TEST_CASE("every kernel of this processor adds correctly, even the largest residues for ever") {
    std::mt19937_64 random{2};
    const std::vector<Column> columns{3, 0, 2};
    for (const Kernels* kernels : available_kernels()) {
        CAPTURE(kernels->name);
        for (const std::int64_t prime : kernel_primes) {
            const Field field{static_cast<std::uint64_t>(prime)};
            std::vector<Lanes> block(4);
            std::vector<Lanes> expected(4);
            for (std::size_t round = 0; round < 120; ++round) {
                const auto largest = static_cast<Residue>(prime / 2);
                const auto draw = [&] {
                    return round < 60 ? largest : field.reduce(static_cast<std::int64_t>(random()));
                };
                const std::size_t count = round < 40 ? bundle_size : round % bundle_size + 1;
                std::vector<Lanes> factors(count);
                std::vector<std::vector<Residue>> rows(count);
                std::vector<Summand> summands;
                for (std::size_t k = 0; k < count; ++k) {
                    rows[k] = {draw(), -draw(), draw()};
                    summands.push_back({rows[k].data(), &factors[k]});
                    for (std::size_t lane = 0; lane < lane_count; ++lane) {
                        factors[k][lane] = draw();
                        for (std::size_t i = 0; i < columns.size(); ++i) {
                            std::int64_t& sum = expected[columns[i]][lane];
                            sum = (sum + factors[k][lane] * rows[k][i]) % prime;
                        }
                    }
                }
                kernels->for_summands[count - 1](block.data(), columns, summands.data(), prime * prime);
            }
            for (std::size_t entry = 0; entry < 4 * lane_count; ++entry) {
                CHECK((block[entry % 4][entry / 4] % prime - expected[entry % 4][entry / 4]) % prime == 0);
            }
        }
    }
}

TEST_CASE("every kernel of this processor collects correctly, even the largest residues for ever") {
    std::mt19937_64 random{4};
    for (const Kernels* kernels : available_kernels()) {
        CAPTURE(kernels->name);
        for (const std::int64_t prime : kernel_primes) {
            const Field field{static_cast<std::uint64_t>(prime)};
            for (std::size_t round = 0; round < 24; ++round) {
                const auto draw = [&] {
                    return round < 8 ? static_cast<Residue>(prime / 2)
                                     : field.reduce(static_cast<std::int64_t>(random()));
                };
                std::vector<Lanes> block(3);
                for (Lanes& entry : block) {
                    std::generate(entry.begin(), entry.end(), draw);
                }
                std::vector<Column> columns(50 + round / 2);
                std::generate(columns.begin(), columns.end(), [&] { return static_cast<Column>(random() % 3); });
                std::vector<std::vector<Residue>> rows(round % bundle_size + 1, std::vector<Residue>(columns.size()));
                std::vector<Lanes> sums(rows.size());
                std::vector<Collector> collectors;
                for (std::vector<Residue>& row : rows) {
                    std::generate(row.begin(), row.end(), draw);
                    collectors.push_back({row.data(), &sums[collectors.size()]});
                }
                kernels->for_collectors[rows.size() - 1](block.data(), columns, collectors.data(), prime * prime);
                for (std::size_t entry = 0; entry < rows.size() * lane_count; ++entry) {
                    std::int64_t rest = sums[entry / lane_count][entry % lane_count] % prime;
                    for (std::size_t i = 0; i < columns.size(); ++i) {
                        rest = (rest - rows[entry / lane_count][i] * block[columns[i]][entry % lane_count]) % prime;
                    }
                    CHECK(rest == 0);
                }
            }
        }
    }
}

TEST_CASE("every kernel of this processor takes dot products and adds dense rows of any length") {
    std::mt19937_64 random{3};
    for (const Kernels* kernels : available_kernels()) {
        CAPTURE(kernels->name);
        for (const std::int64_t prime : kernel_primes) {
            const Field field{static_cast<std::uint64_t>(prime), *kernels};
            for (const std::size_t length : {0U, 1U, 15U, 16U, 33U, 63U, 1000U, 1001U}) {
                std::vector<Residue> a(length, static_cast<Residue>(prime / 2));
                std::vector<Residue> b = a;
                if (length % 2 == 1) {
                    std::generate(b.begin(), b.end(),
                                  [&] { return field.reduce(static_cast<std::int64_t>(random())); });
                }
                Field::Sums sums{field, length};
                std::int64_t expected = 0;
                for (std::size_t i = 0; i < length; ++i) {
                    expected = (expected + std::int64_t{a[i]} * b[i]) % prime;
                    sums.add_multiple(a[i], b);
                }
                CHECK(field.dot(a, b) == field.reduce(expected));
                for (std::size_t i = 0; i < length; ++i) {
                    CHECK(sums.take(i) == field.multiply(field.multiply(a[i], b[i]), static_cast<Residue>(length)));
                }
            }
        }
    }
}
