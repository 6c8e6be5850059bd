#include "module/src/methods/cad/mcsat/agenda.hpp"

namespace nullsat::mcsat {

void Agenda::enrol(std::uint32_t item, std::int64_t tier, double activity) {
    entries_[item] = {tier, activity * increment_, entries_[item].position, true};
    restore(item);
}

void Agenda::sort() {
    for (std::size_t position = 0; position < heap_.size(); ++position) {
        rise(heap_[position], position);
    }
}

bool Agenda::precedes(std::uint32_t a, std::uint32_t b) const {
    const Entry& first = entries_[a];
    const Entry& second = entries_[b];
    return first.tier != second.tier ? first.tier > second.tier : first.activity > second.activity;
}

void Agenda::place(std::uint32_t item, std::size_t position) {
    heap_[position] = item;
    entries_[item].position = static_cast<std::uint32_t>(position);
}

void Agenda::rise(std::uint32_t item, std::size_t position) {
    for (; position > 0 && precedes(item, heap_[(position - 1) / 2]); position = (position - 1) / 2) {
        place(heap_[(position - 1) / 2], position);
    }
    place(item, position);
}

void Agenda::pop() {
    entries_[heap_.front()].position = absent;
    const std::uint32_t last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) {
        return;
    }
    std::size_t hole = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * hole + 1) {
        child += child + 1 < heap_.size() && precedes(heap_[child + 1], heap_[child]) ? 1 : 0;
        place(heap_[child], hole);
        hole = child;
    }
    rise(last, hole);
}

void Agenda::restore(std::uint32_t item) {
    if (item < entries_.size() && entries_[item].enrolled && entries_[item].position == absent) {
        heap_.push_back(item);
        rise(item, heap_.size() - 1);
    }
}

void Agenda::bump(std::uint32_t item) {
    if (item >= entries_.size()) {
        return;
    }
    entries_[item].activity += increment_;
    if (entries_[item].position != absent) {
        rise(item, entries_[item].position);
    }
}

void Agenda::decay() {
    constexpr double largest = 1e100;
    increment_ /= 0.95;
    if (increment_ > largest) {
        increment_ /= largest;
        for (Entry& entry : entries_) {
            entry.activity /= largest;
        }
    }
}

} // namespace nullsat::mcsat
