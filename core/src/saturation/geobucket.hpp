#pragma once

#include <nullsat/core/polynomial.hpp>

#include <iterator>
#include <optional>
#include <vector>

namespace nullsat::groebner {

/// A sum of terms, kept in sorted buckets of geometrically growing sizes (Yan), so that adding a short polynomial to a
/// long one costs little more than the short one. Every list of terms here ascends.
template <class C> class Geobucket {
public:
    using Term = BasicTerm<C>;

    explicit Geobucket(Order order) : order_{order} {}

    void clear() {
        for (std::vector<Term>& bucket : buckets_) {
            bucket.clear();
        }
    }

    /// Adds `terms`, and leaves them empty.
    void add(std::vector<Term>& terms) {
        for (std::size_t level = 0, capacity = 8; !terms.empty(); ++level, capacity *= 4) {
            if (level == buckets_.size()) {
                buckets_.emplace_back();
            }
            if (terms.size() <= capacity) {
                merge(buckets_[level], terms);
                if (buckets_[level].size() > capacity) {
                    terms.swap(buckets_[level]);
                }
            }
        }
    }

    /// Takes out the largest non-zero term.
    std::optional<Term> pop() {
        while (std::vector<Term>* bucket = gather_largest()) {
            Term term = std::move(bucket->back());
            bucket->pop_back();
            if (!term.coefficient.is_zero()) {
                return term;
            }
        }
        return std::nullopt;
    }

private:
    // The bucket that ends in the largest monomial, after summing that monomial's coefficients there.
    std::vector<Term>* gather_largest() {
        std::vector<Term>* largest = nullptr;
        for (std::vector<Term>& bucket : buckets_) {
            if (bucket.empty()) {
                continue;
            }
            const auto ordering = largest == nullptr
                                      ? std::strong_ordering::greater
                                      : compare(bucket.back().monomial, largest->back().monomial, order_);
            if (ordering == 0) {
                largest->back().coefficient += bucket.back().coefficient;
                bucket.pop_back();
            } else if (ordering > 0) {
                largest = &bucket;
            }
        }
        return largest;
    }

    void merge(std::vector<Term>& bucket, std::vector<Term>& terms) {
        if (bucket.empty()) {
            bucket.swap(terms);
            return;
        }
        merged_.clear();
        auto left = bucket.begin();
        auto right = terms.begin();
        while (left != bucket.end() && right != terms.end()) {
            const auto ordering = compare(left->monomial, right->monomial, order_);
            if (ordering != 0) {
                merged_.push_back(std::move(ordering < 0 ? *left++ : *right++));
                continue;
            }
            left->coefficient += right++->coefficient;
            if (!left->coefficient.is_zero()) {
                merged_.push_back(std::move(*left));
            }
            ++left;
        }
        std::move(left, bucket.end(), std::back_inserter(merged_));
        std::move(right, terms.end(), std::back_inserter(merged_));
        bucket.swap(merged_);
        terms.clear();
    }

    Order order_;
    std::vector<std::vector<Term>> buckets_;
    std::vector<Term> merged_;
};

} // namespace nullsat::groebner
