#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

#include "runtime/context.hpp"

namespace tourmatch {

/// Asks the system to back a large, untouched block with huge pages, where it has them. Otherwise
/// page faults and address translation cost more than a pass over millions of points does.
void advise_huge_pages(void* data, std::size_t bytes);

/// Has the context's threads share the page faults of a large, untouched block, where the system
/// allows it.
void fault_in(void* data, std::size_t bytes, Context& context);

/// A fixed-size array on huge pages. Its items start uninitialised, so the threads that fill it
/// share the page faults.
template <class Item>
class Buffer {
    static_assert(std::is_trivial_v<Item>);

public:
    Buffer() = default;
    explicit Buffer(std::size_t size) : items_(new Item[size]), size_(size) {
        advise_huge_pages(items_.get(), size * sizeof(Item));
    }

    /// Makes room for at least `size` items. The contents are lost if it has to grow.
    void make_room(std::size_t size) {
        if (size > size_) *this = Buffer(size);
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Item* begin() { return items_.get(); }
    [[nodiscard]] Item* end() { return items_.get() + size_; }
    [[nodiscard]] const Item* begin() const { return items_.get(); }
    [[nodiscard]] const Item* end() const { return items_.get() + size_; }
    Item& operator[](std::size_t i) { return items_[i]; }
    const Item& operator[](std::size_t i) const { return items_[i]; }

private:
    std::unique_ptr<Item[]> items_;  // NOLINT(modernize-avoid-c-arrays): a vector would zero them.
    std::size_t size_ = 0;
};

/// A vector of `size` copies of `value`, on huge pages.
template <class Item>
std::vector<Item> huge_vector(std::size_t size, const Item& value = Item{}) {
    std::vector<Item> items;
    items.reserve(size);
    advise_huge_pages(items.data(), size * sizeof(Item));
    items.resize(size, value);
    return items;
}

/// A vector of `size` zeroed items, on huge pages that all threads have helped to map.
template <class Item>
std::vector<Item> result_vector(std::size_t size, Context& context) {
    std::vector<Item> items;
    items.reserve(size);
    advise_huge_pages(items.data(), size * sizeof(Item));
    fault_in(items.data(), size * sizeof(Item), context);
    items.resize(size);
    return items;
}

}  // namespace tourmatch
