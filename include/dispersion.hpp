// dispersion for C++17: exact max-min dispersion on a line. MIT licence.
//
//     std::vector<double> km{9.0, 0.0, 4.0, 1.0, 7.5};
//     auto [gap, indices] = dispersion::solve(km, 3);  // 4, and {1, 2, 0}
//
// dispersion.h says what each question means and costs; this header only converts.
//
// Points are any contiguous range: whatever std::data and std::size accept. Floating-point points have
// double gaps, and integer points have std::uint64_t gaps. double and signed 64-bit integers are read in
// place; float and the other integers are copied. No number is ever rounded or wrapped: a type that is no
// plain number (bool, char, long double) does not compile, and a value that would change throws.

#ifndef DISPERSION_HPP
#define DISPERSION_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "dispersion.h"

namespace dispersion {

// A refused call. what() names the cause, such as "points[17] is NaN".
class error : public std::runtime_error {
 public:
  error(dispersion_status code, const std::string& message) : std::runtime_error(message), status_(code) {}
  // A DISPERSION_ERROR_ value.
  dispersion_status status() const noexcept { return status_; }

 private:
  dispersion_status status_;
};

// A pointer and a length as a range, for C++17, which has no std::span.
template <class T>
class view {
 public:
  view(const T* first, std::size_t length) noexcept : data_(first), size_(length) {}
  const T* data() const noexcept { return data_; }
  std::size_t size() const noexcept { return size_; }

 private:
  const T* data_;
  std::size_t size_;
};

// Not part of the interface.
namespace detail {

template <class T, class... Others>
inline constexpr bool is_one_of = (std::is_same_v<T, Others> || ...);

template <class T>
inline constexpr bool is_integer = is_one_of<T, signed char, short, int, long, long long, unsigned char,
                                             unsigned short, unsigned, unsigned long, unsigned long long>;

template <class Range>
using element = std::remove_const_t<std::remove_pointer_t<decltype(std::data(std::declval<const Range&>()))>>;

template <class Range>
using gap_of = std::conditional_t<is_integer<element<Range>>, std::uint64_t, double>;

// Whether converting value to To keeps it.
template <class To, class From>
bool fits([[maybe_unused]] From value) {
  static_assert(is_integer<From> || is_one_of<From, float, double>,
                "dispersion: a number must be an integer, a float or a double");
  using limits = std::numeric_limits<To>;
  if constexpr (is_integer<From> && is_integer<To>) {
    if constexpr (std::is_signed_v<From>) {
      if (value < 0) return static_cast<long long>(value) >= static_cast<long long>((limits::min)());
    }
    return static_cast<unsigned long long>(value) <= static_cast<unsigned long long>((limits::max)());
  } else if constexpr (is_integer<From>) {
    const auto rounded = static_cast<double>(value);
    return fits<From>(rounded) && static_cast<From>(rounded) == value;
  } else if constexpr (is_integer<To>) {
    // Casting a value outside the range is undefined. Both ends are exact as doubles.
    const double wide = static_cast<double>(value), end = 2 * static_cast<double>((limits::max)() / 2 + 1);
    if (!(wide >= static_cast<double>((limits::min)()) && wide < end)) return false;
    const auto whole = static_cast<double>(static_cast<To>(wide));
    return whole <= wide && whole >= wide;
  } else {
    return true;
  }
}

template <class To, class From>
[[noreturn]] void refuse(const std::string& name, From value) {
  using limits = std::numeric_limits<To>;
  std::string rule = "exact as a double";
  if constexpr (is_integer<To>) {
    rule = "a whole number from " + std::to_string((limits::min)()) + " to " + std::to_string((limits::max)());
  }
  throw error(DISPERSION_ERROR_INVALID_ARGUMENT, name + " is " + std::to_string(value) + "; it must be " + rule);
}

template <class To, class From>
To exactly(const char* name, From value) {
  if (!fits<To>(value)) refuse<To>(name, value);
  return static_cast<To>(value);
}

template <class To, class Range>
std::vector<To> exact_copy(const char* name, const Range& range) {
  const auto* values = std::data(range);
  std::vector<To> copy(static_cast<std::size_t>(std::size(range)));
  for (std::size_t i = 0; i < copy.size(); ++i) {
    if (!fits<To>(values[i])) refuse<To>(name + ('[' + std::to_string(i) + ']'), values[i]);
    copy[i] = static_cast<To>(values[i]);
  }
  return copy;
}

template <class Range>
class call;

}  // namespace detail

// Constraints and settings, as in dispersion_options: options().period(360).required({0, 7}).
// It copies the ranges that it is given, so it can outlive them and serve many calls.
class options {
 public:
  // The points lie on a circle of this length.
  template <class Number>
  options& period(Number length) {
    raw_.period = detail::exactly<double>("period", length);
    return *this;
  }
  // Indices that must be chosen.
  template <class Range = std::initializer_list<std::size_t>>
  options& required(const Range& indices) {
    required_ = detail::exact_copy<std::size_t>("required", indices);
    return *this;
  }
  // A label for each point. Points of different groups never conflict.
  template <class Range = std::initializer_list<std::int32_t>>
  options& groups(const Range& labels) {
    groups_ = detail::exact_copy<std::int32_t>("groups", labels);
    return *this;
  }
  // A weight for each point, for thin alone.
  template <class Range = std::initializer_list<double>>
  options& weights(const Range& values) {
    weights_ = detail::exact_copy<double>("weights", values);
    return *this;
  }
  // At most this many threads.
  template <class Number>
  options& threads(Number most) {
    raw_.threads = detail::exactly<std::uint32_t>("threads", most);
    return *this;
  }
  // A DISPERSION_ALGORITHM_ value.
  options& algorithm(std::uint32_t which) {
    raw_.algorithm = which;
    return *this;
  }
  // The promise of DISPERSION_ASSUME_SORTED.
  options& assume_sorted(bool promised = true) {
    raw_.flags = promised ? DISPERSION_ASSUME_SORTED : 0u;
    return *this;
  }

 private:
  template <class Range>
  friend class detail::call;

  dispersion_options raw_ = DISPERSION_OPTIONS_INIT;
  std::vector<std::size_t> required_;
  std::optional<std::vector<std::int32_t>> groups_;
  std::optional<std::vector<double>> weights_;
};

// The answer of solve. Where no pair counts, gap is infinity or UINT64_MAX.
template <class Gap>
struct solution {
  Gap gap{};
  std::vector<std::size_t> indices;
};

// The answer of decide. indices is empty where it is no.
struct decision {
  bool feasible = false;
  std::vector<std::size_t> indices;
  explicit operator bool() const noexcept { return feasible; }
};

namespace detail {

// The arguments that all the C functions share.
template <class Range>
class call {
  using given = element<Range>;
  using point = std::conditional_t<is_integer<given>, std::int64_t, double>;

 public:
  call(const Range& points, const options& settings)
      : n(static_cast<std::size_t>(std::size(points))), raw_(settings.raw_) {
    // long and long long are distinct types with one layout. Only the library reads through the cast.
    if constexpr (sizeof(given) == sizeof(point) && is_one_of<given, double, long, long long>) {
      points_ = static_cast<const point*>(static_cast<const void*>(std::data(points)));
    } else {
      copy_ = exact_copy<point>("points", points);
      points_ = copy_.data();
    }
    raw_.required = settings.required_.data();
    raw_.required_count = settings.required_.size();
    raw_.groups = one_per_point("groups", settings.groups_);
    raw_.weights = one_per_point("weights", settings.weights_);
  }
  call(const call&) = delete;
  call& operator=(const call&) = delete;

  // Calls whichever of the two C functions suits the points, and throws what it refuses.
  template <class ForReals, class ForIntegers, class... Arguments>
  void run([[maybe_unused]] ForReals for_reals, [[maybe_unused]] ForIntegers for_integers, Arguments... arguments) {
    char message[256] = "";
    dispersion_options raw = raw_;
    raw.message = message;
    raw.message_capacity = sizeof message;
    dispersion_status status;
    if constexpr (is_integer<given>) {
      status = for_integers(points_, n, arguments..., &raw);
    } else {
      status = for_reals(points_, n, arguments..., &raw);
    }
    if (status != DISPERSION_OK) throw error(status, message[0] ? message : dispersion_status_message(status));
  }

  // No indices are written where p > n, so an absurd p allocates nothing.
  std::vector<std::size_t> room_for(std::size_t p) const { return std::vector<std::size_t>(p <= n ? p : 0); }

  const std::size_t n;

 private:
  template <class T>
  const T* one_per_point(const char* name, const std::optional<std::vector<T>>& values) const {
    if (!values) return nullptr;
    if (values->size() == n) return values->data();
    throw error(DISPERSION_ERROR_INVALID_ARGUMENT, name + (" has length " + std::to_string(values->size())) +
                                                       ", but the number of points is " + std::to_string(n));
  }

  dispersion_options raw_;
  std::vector<point> copy_;
  const point* points_ = nullptr;
};

}  // namespace detail

// Chooses p points so that the smallest gap is as large as possible.
template <class Range, class Count>
[[nodiscard]] solution<detail::gap_of<Range>> solve(const Range& points, Count p, const options& settings = {}) {
  detail::call<Range> call(points, settings);
  const auto count = detail::exactly<std::size_t>("p", p);
  solution<detail::gap_of<Range>> result{{}, call.room_for(count)};
  call.run(dispersion_solve, dispersion_solve_i64, count, &result.gap, result.indices.data());
  return result;
}

// Can p points be chosen, every two at least gap apart?
template <class Range, class Count, class Gap, class Exact = detail::gap_of<Range>>
[[nodiscard]] decision decide(const Range& points, Count p, Gap gap, const options& settings = {}) {
  detail::call<Range> call(points, settings);
  const auto count = detail::exactly<std::size_t>("p", p);
  auto indices = call.room_for(count);
  int feasible = 0;
  call.run(dispersion_decide, dispersion_decide_i64, count, detail::exactly<Exact>("gap", gap), &feasible,
           indices.data());
  return feasible ? decision{true, std::move(indices)} : decision{};
}

// The indices of as many points as possible (or the greatest weight), every two at least gap apart.
template <class Range, class Gap, class Exact = detail::gap_of<Range>>
[[nodiscard]] std::vector<std::size_t> thin(const Range& points, Gap gap, const options& settings = {}) {
  detail::call<Range> call(points, settings);
  // Uninitialised, so that only the pages which receive indices are ever touched.
  const std::unique_ptr<std::size_t[]> kept(new std::size_t[call.n]);
  std::size_t count = 0;
  call.run(dispersion_thin, dispersion_thin_i64, detail::exactly<Exact>("gap", gap), &count, kept.get(), call.n);
  return std::vector<std::size_t>(kept.get(), kept.get() + count);
}

// The best gap for each p of ps, for the price of one sort. It spends nothing on indices.
template <class Range, class Counts = std::initializer_list<std::size_t>>
[[nodiscard]] std::vector<detail::gap_of<Range>> curve(const Range& points, const Counts& ps,
                                                       const options& settings = {}) {
  detail::call<Range> call(points, settings);
  const auto counts = detail::exact_copy<std::size_t>("ps", ps);
  std::vector<detail::gap_of<Range>> gaps(counts.size());
  call.run(dispersion_curve, dispersion_curve_i64, counts.data(), counts.size(), gaps.data());
  return gaps;
}

}  // namespace dispersion

#endif  // DISPERSION_HPP
