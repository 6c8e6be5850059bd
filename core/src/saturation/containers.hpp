#pragma once

#include "core/src/saturation/trail.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <type_traits>
#include <utility>

// Containers that go back to their earlier contents when their trail is popped.
namespace nullsat::groebner {

/// One number. It is logged once per level, however often it changes.
class Cell : Trailed {
public:
    explicit Cell(Trail& trail, Index value = 0) : Trailed{trail}, value_{value} {}

    [[nodiscard]] Index get() const { return value_; }
    void set(Index value) {
        if (depth_ != trail().depth()) {
            trail().record<&Cell::restore>(*this, value_, depth_);
            depth_ = trail().depth();
        }
        value_ = value;
    }
    void advance() { set(value_ + 1); }

private:
    void restore(Index value, Index depth) {
        value_ = value;
        depth_ = depth;
    }

    Index value_;
    Index depth_ = 0;
};

/// A number for every key, `initial` until it is set.
class Table : Trailed {
public:
    explicit Table(Trail& trail, Index initial = none) : Trailed{trail}, initial_{initial} {}

    [[nodiscard]] Index operator[](Index key) const { return key < values_.size() ? values_[key] : initial_; }
    void set(Index key, Index value) {
        if (key >= values_.size()) {
            values_.resize(std::max<std::size_t>(key + std::size_t{1}, values_.size() * 3 / 2), initial_);
        }
        trail().record<&Table::restore>(*this, key, values_[key]);
        values_[key] = value;
    }

private:
    void restore(Index key, Index value) { values_[key] = value; }

    std::vector<Index> values_;
    Index initial_;
};

/// A sequence that only grows. References to items that own memory stay valid as it does.
template <class Item> class Stack : Trailed {
public:
    using Trailed::Trailed;

    [[nodiscard]] Index size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] const Item& operator[](Index position) const { return items_[position]; }
    [[nodiscard]] auto begin() const { return items_.begin(); }
    [[nodiscard]] auto end() const { return items_.end(); }

    Index push(Item item) {
        if (depth_ != trail().depth()) {
            trail().template record<&Stack::truncate>(*this, floor_, depth_);
            depth_ = trail().depth();
            floor_ = size_;
        }
        items_.push_back(std::move(item));
        return size_++;
    }
    /// Frees an item that is no longer needed, unless a pop could bring it back into use.
    void release(Index position) {
        if (depth_ == trail().depth() && position >= floor_) {
            items_[position] = {};
        }
    }

private:
    void truncate(Index floor, Index depth) {
        for (; size_ > floor_; --size_) {
            items_.pop_back();
        }
        floor_ = floor;
        depth_ = depth;
    }

    std::conditional_t<std::is_trivially_copyable_v<Item>, std::vector<Item>, std::deque<Item>> items_;
    Index size_ = 0;
    Index floor_ = 0; // The size when level `depth_` first pushed.
    Index depth_ = 0;
};

/// First in, first out.
template <class Item> class Queue {
public:
    explicit Queue(Trail& trail) : items_{trail}, front_{trail} {}

    [[nodiscard]] bool empty() const { return front_.get() == items_.size(); }
    [[nodiscard]] const Item& front() const { return items_[front_.get()]; }
    [[nodiscard]] auto begin() const { return items_.begin() + front_.get(); }
    [[nodiscard]] auto end() const { return items_.end(); }
    void push(Item item) { items_.push(std::move(item)); }
    void pop() { front_.advance(); }
    /// Pops the front, which stays in place until its level is popped.
    const Item& take() {
        pop();
        return items_[front_.get() - 1];
    }

private:
    Stack<Item> items_;
    Cell front_;
};

/// A priority queue: the lowest rank first, and within a rank the oldest. It suits few distinct ranks.
template <class Item> class Agenda : Trailed {
public:
    explicit Agenda(Trail& trail) : Trailed{trail}, lowest_{trail, none} {}

    [[nodiscard]] bool empty() const { return lowest_.get() == none; }
    [[nodiscard]] Index top_rank() const { return lowest_.get(); }
    [[nodiscard]] const Item& top() const { return lanes_.find(top_rank())->second.front(); }
    void push(Index rank, Item item) {
        lanes_.try_emplace(rank, trail()).first->second.push(std::move(item));
        lowest_.set(std::min(rank, top_rank()));
    }
    void pop() {
        auto lane = lanes_.find(top_rank());
        lane->second.pop();
        lane = std::find_if(lane, lanes_.end(), [](const auto& entry) { return !entry.second.empty(); });
        lowest_.set(lane == lanes_.end() ? none : lane->first);
    }
    template <class Visit> void for_each(Visit visit) const {
        for (const auto& lane : lanes_) {
            std::for_each(lane.second.begin(), lane.second.end(), visit);
        }
    }

private:
    std::map<Index, Queue<Item>> lanes_;
    Cell lowest_;
};

/// A list of numbers for every key, newest first, at four bytes per unused key.
class Lists : Trailed {
public:
    using Trailed::Trailed;

    /// The newest item under `key`, or `none`.
    [[nodiscard]] Index front(Index key) const {
        return key < heads_.size() && heads_[key] != none ? nodes_[heads_[key]].item : none;
    }
    /// An upper bound on the length of a list.
    [[nodiscard]] Index length(Index key) const {
        return key < heads_.size() && heads_[key] != none ? nodes_[heads_[key]].length : 0;
    }
    void insert(Index key, Index item) {
        if (key >= heads_.size()) {
            heads_.resize(std::max<std::size_t>(key + std::size_t{1}, heads_.size() * 3 / 2), none);
        }
        nodes_.push_back({item, heads_[key], length(key) + 1});
        trail().record<&Lists::retract>(*this, key, heads_[key]);
        heads_[key] = static_cast<Index>(nodes_.size() - 1);
    }
    /// Calls `keep` on each item under `key`, and drops those for which it says false; the newest always stays.
    /// Returns the number of calls. `keep` must not insert.
    template <class Keep> Index sweep(Index key, Keep keep) {
        Index visits = 0;
        Index previous = none;
        for (Index node = key < heads_.size() ? heads_[key] : none; node != none; node = nodes_[node].next, ++visits) {
            if (keep(nodes_[node].item) || previous == none) {
                previous = node;
            } else {
                trail().template record<&Lists::relink>(*this, previous, node);
                relink(previous, nodes_[node].next);
            }
        }
        return visits;
    }

private:
    struct Node {
        Index item;
        Index next;
        Index length;
    };

    void retract(Index key, Index head) {
        heads_[key] = head;
        nodes_.pop_back();
    }
    void relink(Index node, Index next) { nodes_[node].next = next; }

    std::vector<Index> heads_;
    std::vector<Node> nodes_;
};

} // namespace nullsat::groebner
