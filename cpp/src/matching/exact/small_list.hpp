#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>

namespace tourmatch {

/// An unordered list that allocates nothing for its first two items.
template <class Item>
class SmallList {
public:
    SmallList() = default;
    SmallList(const SmallList& other) {
        for (const Item& item : other) push(item);
    }
    SmallList& operator=(const SmallList&) = delete;
    ~SmallList() { release(); }

    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] Item* begin() { return spilled() ? spill_ : local_.data(); }
    [[nodiscard]] Item* end() { return begin() + size_; }
    [[nodiscard]] const Item* begin() const { return spilled() ? spill_ : local_.data(); }
    [[nodiscard]] const Item* end() const { return begin() + size_; }

    void clear() { size_ = 0; }
    void erase(Item* item) { *item = begin()[--size_]; }
    void push(const Item& item) {
        if (size_ == capacity_) grow();
        begin()[size_++] = item;
    }

private:
    static constexpr std::uint32_t local_capacity = 2;

    [[nodiscard]] bool spilled() const { return capacity_ > local_capacity; }

    void grow() {
        Item* larger = std::allocator<Item>().allocate(2 * std::size_t{capacity_});
        std::uninitialized_copy(begin(), end(), larger);
        release();
        spill_ = larger;
        capacity_ *= 2;
    }

    void release() {
        if (spilled()) std::allocator<Item>().deallocate(spill_, capacity_);
    }

    std::uint32_t size_ = 0;
    std::uint32_t capacity_ = local_capacity;
    union {
        std::array<Item, local_capacity> local_{};
        Item* spill_;
    };
};

}  // namespace tourmatch
