#include "core/src/basis/f4/elimination.hpp"

#include <cmath>
#include <deque>
#include <mutex>

namespace nullsat::f4 {
namespace {

constexpr std::uint64_t entries_worth_a_thread = 40'000;
constexpr double confidence_bits = 60;

std::size_t blocks_for(std::size_t rows) {
    return (rows + lane_count - 1) / lane_count;
}

} // namespace

/// The elimination of one matrix.
class Eliminator::Run {
public:
    Run(Eliminator& eliminator, const Matrix& matrix, const Tails<Residue>& coefficients, Budget& budget)
        : eliminator_{&eliminator}, budget_{&budget}, columns_{matrix.columns}, pivots_{plan_steps(matrix.pivots,
                                                                                                   matrix,
                                                                                                   coefficients)},
          rows_{plan_steps(matrix.rows, matrix, coefficients)}, entries_{entries_in(matrix.rows) +
                                                                         entries_in(matrix.pivots)},
          free_columns_{free_columns(matrix)}, dense_{is_dense(matrix.rows)} {}

    Echelon<Residue> echelon_form(bool exact, const TakeLeads& take_leads) {
        const auto prime = static_cast<std::uint64_t>(eliminator_->field_.prime());
        const auto witnesses = static_cast<std::size_t>(std::ceil(confidence_bits / std::log2(prime)));
        const bool combine = !exact && rows_.size() > 2 * (lane_count + witnesses) && dense_;
        zeros_wanted_ = combine ? witnesses : std::numeric_limits<std::size_t>::max();
        for_each_block(combine ? std::numeric_limits<std::size_t>::max() : blocks_for(rows_.size()), entries_,
                       [&](std::size_t index, Block& block, Budget& budget) {
                           if (combine) {
                               block.load_combinations(rows_, prime << 32U ^ entries_ << 16U ^ index, budget);
                           } else {
                               load_rows(index, block, true);
                           }
                           block.reduce(pivots_, finished_, budget);
                           extend_echelon_form(index, block, budget);
                       });
        std::sort(sources_.begin(), sources_.end());
        const auto meanwhile = [&] {
            if (take_leads) {
                take_leads(leads());
            }
        };
        return {back_substitute(meanwhile), std::move(sources_)};
    }

    std::vector<SparseRow<Residue>> reduce_tails() {
        std::vector<SparseRow<Residue>> tails(rows_.size());
        for_each_block(blocks_for(rows_.size()), entries_, [&](std::size_t index, Block& block, Budget& budget) {
            const std::size_t count = load_rows(index, block, false);
            block.reduce(pivots_, finished_, budget);
            std::vector<SparseRow<Residue>> taken = block.take_rows(count, free_columns_);
            std::move(taken.begin(), taken.end(), &tails[index * lane_count]);
        });
        return tails;
    }

private:
    // The caller's thread does `first` before it joins in.
    template <class Work>
    void for_each_block(std::size_t count, std::uint64_t entries_each, Work work,
                        const std::function<void()>& first = {}) {
        std::atomic<std::size_t> next = 0;
        finished_ = false;
        const auto take_blocks = [&](unsigned worker, Budget& budget) {
            if (worker == 0 && first) {
                first();
            }
            Block& block = eliminator_->blocks_[worker];
            for (std::size_t index = next++; index < count && !finished_; index = next++) {
                budget.charge(1 + free_columns_.size() / 32);
                block.widen(columns_);
                work(index, block, budget);
            }
        };
        if (count > 1 && entries_each * std::min<std::size_t>(count, 4) >= entries_worth_a_thread) {
            eliminator_->team_->run(*budget_, take_blocks);
        } else {
            take_blocks(0, *budget_);
        }
    }

    std::size_t load_rows(std::size_t index, Block& block, bool with_leads) const {
        const std::size_t count = std::min(lane_count, rows_.size() - index * lane_count);
        for (std::size_t lane = 0; lane < count; ++lane) {
            block.load(lane, rows_[index * lane_count + lane], with_leads);
        }
        return count;
    }

    // Panels never change once they are listed, so only the last step holds the lock.
    void extend_echelon_form(std::size_t index, Block& block, Budget& budget) {
        std::unique_lock lock{mutex_};
        for (std::size_t applied = 0; applied < panels_.size(); ++applied) {
            const Panel& panel = panels_[applied];
            lock.unlock();
            block.reduce(panel, budget);
            lock.lock();
        }
        Panel panel = block.take_echelon_form(free_columns_);
        if (finished_) {
            return; // the block may have been abandoned half way
        }
        zeros_ += lane_count - panel.members.size();
        for (const Panel::Member& member : panel.members) {
            sources_.push_back(static_cast<std::uint32_t>(index * lane_count + member.lane));
        }
        if (!panel.members.empty()) {
            panels_.push_back(std::move(panel));
        }
        finished_ = zeros_ >= zeros_wanted_ || sources_.size() == std::min(rows_.size(), free_columns_.size());
    }

    [[nodiscard]] std::vector<Column> leads() const {
        std::vector<Column> found;
        for (const Panel& panel : panels_) {
            for (const Panel::Member& member : panel.members) {
                found.push_back(member.lead);
            }
        }
        std::sort(found.begin(), found.end(), std::greater{});
        return found;
    }

    // Each panel is already reduced by the earlier ones.
    std::vector<SparseRow<Residue>> back_substitute(const std::function<void()>& meanwhile) {
        std::vector<std::vector<SparseRow<Residue>>> reduced(panels_.size());
        const std::uint64_t entries = sources_.size() * free_columns_.size() / 2;
        const auto reduce_panel = [&](std::size_t index, Block& block, Budget& budget) {
            block.load(panels_[index]);
            for (std::size_t later = index + 1; later < panels_.size(); ++later) {
                block.reduce(panels_[later], budget);
            }
            reduced[index] = block.take_rows(panels_[index].members.size(), free_columns_);
        };
        for_each_block(panels_.size(), entries, reduce_panel, meanwhile);
        std::vector<SparseRow<Residue>> rows;
        for (std::vector<SparseRow<Residue>>& part : reduced) {
            for (SparseRow<Residue>& row : part) {
                row.lead = row.columns.back();
                row.columns.pop_back();
                row.coefficients.pop_back();
                rows.push_back(std::move(row));
            }
        }
        std::sort(rows.begin(), rows.end(),
                  [](const SparseRow<Residue>& a, const SparseRow<Residue>& b) { return a.lead > b.lead; });
        return rows;
    }

    Eliminator* eliminator_;
    Budget* budget_;
    Column columns_;
    std::vector<Step> pivots_;
    std::vector<Step> rows_;
    std::uint64_t entries_;
    std::vector<Column> free_columns_;
    bool dense_;
    std::size_t zeros_wanted_ = 0;
    std::atomic<bool> finished_ = false;

    schema::SpinMutex mutex_; // guards what follows
    std::deque<Panel> panels_;
    std::vector<std::uint32_t> sources_;
    std::size_t zeros_ = 0;
};

Eliminator::Eliminator(const Field& field, schema::Team& team)
    : field_{field}, blocks_(team.size(), Block{field}), team_{&team} {}

Echelon<Residue> Eliminator::echelon_form(const Matrix& matrix, const Tails<Residue>& coefficients, bool exact,
                                          Budget& budget, const TakeLeads& take_leads) {
    return Run{*this, matrix, coefficients, budget}.echelon_form(exact, take_leads);
}

std::vector<SparseRow<Residue>> Eliminator::reduce_tails(const Matrix& matrix, const Tails<Residue>& coefficients,
                                                         Budget& budget) {
    return Run{*this, matrix, coefficients, budget}.reduce_tails();
}

} // namespace nullsat::f4
