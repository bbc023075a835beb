// dispersion for C++17: exact max-min dispersion on a line. MIT licence.
//
//     std::vector<double> km{9.0, 0.0, 4.0, 1.0, 7.5};
//     auto [gap, indices] = dispersion::solve(km, 3);  // 4, and {1, 2, 0}
//
// dispersion.h says what each question means and costs; this header only converts.
//
// A range is whatever std::data and std::size accept; it may be strided, like a row of an Eigen matrix.
// Floating-point points have double gaps, and integer points have std::uint64_t gaps. Contiguous doubles
// and signed 64-bit integers are read in place; other points are copied. No number is ever rounded or
// wrapped: a type that is no plain number (bool, char, long double) does not compile, and a value that
// would change throws.

#ifndef DISPERSION_HPP
#define DISPERSION_HPP

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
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

// ---- Exact conversion of numbers ----
//
// This header is compiled with the caller's flags. Under -ffast-math the compiler assumes that there is no
// NaN, and the CPU reads subnormals as zero, so every check here is made on the bits, with integers.

template <class Float>
auto bits_of(Float value) {
  std::conditional_t<std::is_same_v<Float, float>, std::uint32_t, std::uint64_t> bits;
  static_assert(sizeof bits == sizeof value);
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

struct whole_number {
  bool is_negative;
  std::uint64_t magnitude;
};

// Nothing for a fraction, NaN, infinity, or a magnitude of 2^64 or more.
template <class Number>
std::optional<whole_number> as_whole_number(Number value) {
  if constexpr (is_integer<Number>) {
    const auto wrapped = static_cast<std::uint64_t>(value);
    if constexpr (std::is_signed_v<Number>) {
      if (value < 0) return whole_number{true, 0 - wrapped};
    }
    return whole_number{false, wrapped};
  } else {
    using limits = std::numeric_limits<Number>;
    constexpr int fraction_width = limits::digits - 1;
    constexpr std::uint64_t leading_one = std::uint64_t{1} << fraction_width;
    constexpr std::uint64_t sign_bit = std::uint64_t{1} << (8 * sizeof(Number) - 1);
    const bool is_negative = (bits_of(value) & sign_bit) != 0;
    const std::uint64_t unsigned_bits = bits_of(value) & ~sign_bit;
    if (unsigned_bits == 0) return whole_number{false, 0};

    // The magnitude is significand * 2^(exponent - fraction_width).
    const int exponent = static_cast<int>(unsigned_bits >> fraction_width) - (limits::max_exponent - 1);
    const std::uint64_t significand = leading_one | (unsigned_bits & (leading_one - 1));
    if (exponent < 0 || exponent >= 64) return std::nullopt;
    if (exponent >= fraction_width) return whole_number{is_negative, significand << (exponent - fraction_width)};
    const int dropped = fraction_width - exponent;
    if ((significand >> dropped) << dropped != significand) return std::nullopt;
    return whole_number{is_negative, significand >> dropped};
  }
}

inline bool is_exact_as_double(std::uint64_t magnitude) {
  while (magnitude >> std::numeric_limits<double>::digits != 0) {
    if (magnitude % 2 != 0) return false;
    magnitude /= 2;
  }
  return true;
}

// Whether converting value to To, an integer type or double, keeps it.
template <class To, class From>
bool fits([[maybe_unused]] From value) {
  static_assert(is_integer<From> || is_one_of<From, float, double>,
                "dispersion: a number must be an integer, a float or a double");
  if constexpr (is_integer<To>) {
    const auto whole = as_whole_number(value);
    if (!whole) return false;
    constexpr auto highest = static_cast<std::uint64_t>((std::numeric_limits<To>::max)());
    if (whole->is_negative) return std::is_signed_v<To> && whole->magnitude - 1 <= highest;
    return whole->magnitude <= highest;
  } else if constexpr (is_integer<From>) {
    return is_exact_as_double(as_whole_number(value)->magnitude);
  } else {
    return true;
  }
}

// static_cast, but a subnormal float survives where the CPU would flush it to zero.
template <class To, class From>
To convert(From value) {
  if constexpr (std::is_same_v<From, float> && std::is_same_v<To, double>) {
    constexpr std::uint32_t sign_bit = 0x80000000;
    constexpr std::uint32_t smallest_normal = 0x00800000;
    constexpr double smallest_subnormal = 0x1p-149;
    const std::uint32_t unsigned_bits = bits_of(value) & ~sign_bit;
    if (unsigned_bits < smallest_normal) {
      const double magnitude = unsigned_bits * smallest_subnormal;
      return bits_of(value) & sign_bit ? -magnitude : magnitude;
    }
  }
  return static_cast<To>(value);
}

// With enough digits to tell the number from every other of its type.
template <class Number>
std::string to_text(Number value) {
  if constexpr (is_integer<Number>) {
    return std::to_string(value);
  } else {
    using limits = std::numeric_limits<Number>;
    char text[40];
    for (int digits = limits::digits10; digits <= limits::max_digits10; ++digits) {
      std::snprintf(text, sizeof text, "%.*g", digits, convert<double>(value));
      if (bits_of(static_cast<Number>(std::strtod(text, nullptr))) == bits_of(value)) break;
    }
    return text;
  }
}

template <class To, class From>
[[noreturn]] void refuse(const std::string& name, From value) {
  using limits = std::numeric_limits<To>;
  std::string rule = "exact as a double";
  if constexpr (is_integer<To>) {
    rule = "a whole number from " + to_text((limits::min)()) + " to " + to_text((limits::max)());
  }
  throw error(DISPERSION_ERROR_INVALID_ARGUMENT, name + " is " + to_text(value) + "; it must be " + rule);
}

template <class To, class From>
To exactly(const char* name, From value) {
  if (!fits<To>(value)) refuse<To>(name, value);
  return convert<To>(value);
}

// ---- Reading ranges ----
//
// data() and size() do not prove that the elements are adjacent: a row of a column-major matrix has both.
// So a range is read by the first of these that it has: Eigen's strides, iterators, operator[], data().

template <class Range>
using element = std::remove_const_t<std::remove_pointer_t<decltype(std::data(std::declval<const Range&>()))>>;

template <class Range>
using gap_of = std::conditional_t<is_integer<element<Range>>, std::uint64_t, double>;

// has<Expression, Range>: whether Expression<Range> is well-formed.
template <template <class> class Expression, class Range, class = void>
inline constexpr bool has = false;
template <template <class> class Expression, class Range>
inline constexpr bool has<Expression, Range, std::void_t<Expression<Range>>> = true;

// For unevaluated expressions only.
template <class Range>
std::add_lvalue_reference_t<const Range> instance();

template <class Result>
using if_integer = std::enable_if_t<std::is_integral_v<std::decay_t<Result>>>;
template <class Range, class Result>
using if_element = std::enable_if_t<std::is_same_v<std::decay_t<Result>, std::remove_cv_t<element<Range>>>>;

template <class Range>
using eigen_strides = decltype(instance<Range>().outerSize() * instance<Range>().outerStride() +
                               instance<Range>().innerSize() * instance<Range>().innerStride());
template <class Range>
using iterator = decltype(std::begin(instance<Range>()));
template <class Range>
using element_iterator = if_element<Range, decltype(*std::declval<iterator<Range>&>())>;
template <class Range>
using element_subscript = if_element<Range, decltype(instance<Range>()[std::size(instance<Range>())])>;
// An Eigen tensor is contiguous, and its operator[] is a compile error above one dimension.
template <class Range>
using eigen_tensor_rank = decltype(Range::NumIndices);

// The usual names for the step between elements. That of strides(0) is in bytes, as in NumPy.
template <class Range>
using inner_stride = if_integer<decltype(instance<Range>().innerStride())>;
template <class Range>
using only_stride = if_integer<decltype(instance<Range>().stride())>;
template <class Range>
using first_stride = if_integer<decltype(instance<Range>().stride(0))>;
template <class Range>
using first_byte_stride = if_integer<decltype(instance<Range>().strides(0))>;

template <class Range>
bool declares_a_stride([[maybe_unused]] const Range& range) {
  if constexpr (has<inner_stride, Range>) {
    return range.innerStride() != 1;
  } else if constexpr (has<only_stride, Range>) {
    return range.stride() != 1;
  } else if constexpr (has<first_stride, Range>) {
    return range.stride(0) != 1;
  } else if constexpr (has<first_byte_stride, Range>) {
    return static_cast<std::size_t>(range.strides(0)) != sizeof(element<Range>);
  } else {
    return false;
  }
}

// Whether range[0] exists. Arrays in the manner of Fortran count from 1, so their range[1] is at data().
template <class Range>
bool subscripts_from_zero(const Range& range) {
  if (std::size(range) <= 1) return false;  // It cannot be told, and data() serves as well.
  const auto& at_one = range[std::decay_t<decltype(std::size(range))>{1}];
  return &at_one != std::data(range);
}

// Calls visit with each element, in order, and by reference where the range gives one.
template <class Range, class Visit>
void for_each_element([[maybe_unused]] const char* name, const Range& range, Visit visit) {
  using index = std::decay_t<decltype(std::size(range))>;
  if constexpr (has<eigen_strides, Range>) {
    for (index outer = 0; outer < range.outerSize(); ++outer) {
      for (index inner = 0; inner < range.innerSize(); ++inner) {
        visit(std::data(range)[outer * range.outerStride() + inner * range.innerStride()]);
      }
    }
  } else if constexpr (has<element_iterator, Range>) {
    auto next = std::begin(range);
    for (index i = 0; i < std::size(range); ++i, ++next) visit(*next);
  } else {
    if constexpr (has<element_subscript, Range> && !has<eigen_tensor_rank, Range>) {
      if (subscripts_from_zero(range)) {
        for (index i = 0; i < std::size(range); ++i) visit(range[i]);
        return;
      }
    }
    if (std::size(range) > 1 && declares_a_stride(range)) {
      throw error(DISPERSION_ERROR_INVALID_ARGUMENT,
                  name + std::string(" is strided, and has no iterators; copy it to a vector"));
    }
    for (index i = 0; i < std::size(range); ++i) visit(std::data(range)[i]);
  }
}

// Whether the type alone proves that the elements are adjacent. A query on a huge sorted array then need not
// look at every address.
template <class Range>
constexpr bool is_always_contiguous() {
  if constexpr (has<eigen_strides, Range>) {
    return false;
  } else if constexpr (has<element_iterator, Range>) {
#ifdef __cpp_lib_ranges
    if (std::contiguous_iterator<iterator<Range>>) return true;
#endif
    using vector_iterator = typename std::vector<std::remove_cv_t<element<Range>>>::const_iterator;
    return std::is_pointer_v<iterator<Range>> || std::is_same_v<iterator<Range>, vector_iterator>;
  } else {
    return std::is_same_v<Range, view<element<Range>>>;
  }
}

// Whether element i is data()[i], for every i.
template <class Range>
bool is_contiguous([[maybe_unused]] const char* name, [[maybe_unused]] const Range& range) {
  if constexpr (is_always_contiguous<Range>()) {
    return true;
  } else if constexpr (has<eigen_strides, Range>) {
    return range.innerStride() == 1 && (range.outerSize() <= 1 || range.outerStride() == range.innerSize());
  } else {
    const auto* expected = std::data(range);
    bool all_match = true;
    for_each_element(name, range, [&](const auto& value) { all_match = all_match && &value == expected++; });
    return all_match;
  }
}

template <class To, class Range>
std::vector<To> exact_copy(const char* name, const Range& range) {
  std::vector<To> copy(static_cast<std::size_t>(std::size(range)));
  std::size_t i = 0;
  for_each_element(name, range, [&](auto value) {
    if (!fits<To>(value)) refuse<To>(name + ('[' + std::to_string(i) + ']'), value);
    copy[i++] = convert<To>(value);
  });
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
  // A weight for each point. solve, decide and thin then make the heaviest choice; see also keep.
  template <class Range = std::initializer_list<double>>
  options& weights(const Range& values) {
    weights_ = detail::exact_copy<double>("weights", values);
    return *this;
  }
  // A DISPERSION_KEEP_ value: the rule by which thin uses the weights.
  options& keep(std::uint32_t rule) {
    raw_.keep = rule;
    return *this;
  }
  // How far a distance may fall short of the gap. For integer points it is a whole number.
  template <class Number>
  options& tolerance(Number length) {
    raw_.tolerance = detail::exactly<double>("tolerance", length);
    return *this;
  }
  // At most this many threads, to sort unsorted points.
  template <class Number>
  options& threads(Number at_most) {
    raw_.threads = detail::exactly<std::uint32_t>("threads", at_most);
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

// The answer of solve. Where no pair counts (p <= 1, for one), gap is infinity or UINT64_MAX.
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
    constexpr bool has_c_layout = sizeof(given) == sizeof(point) && is_one_of<given, double, long, long long>;
    if (has_c_layout && is_contiguous("points", points)) {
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
    // An empty vector may have no address, and a null pointer would mean that the option was not given.
    static constexpr T placeholder{};
    if (values->size() == n) return n == 0 ? &placeholder : values->data();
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

// The indices of as many points as possible, every two at least gap apart; with weights, see keep.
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
