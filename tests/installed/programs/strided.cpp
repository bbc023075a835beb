// Checks that dispersion.hpp reads ranges whose elements are not adjacent, and copies only those.
#include <Eigen/Core>
#include <unsupported/Eigen/CXX11/Tensor>

#include "check.hpp"

using dispersion::detail::is_contiguous;

// Each range that comes here holds 9, 0, 4, 1, 7.
template <class Range>
static bool is_read_as_points(const Range& points) {
    const auto best = solve(points, 3);
    return best.gap == 4 && best.indices == indices{1, 2, 0};
}

static void eigen_points() {
    Eigen::MatrixXd table(2, 5);
    table << 9, 0, 4, 1, 7, 100, 200, 300, 400, 500;
    const Eigen::VectorXd column = table.row(0);
    const Eigen::MatrixXd square = column.asDiagonal();
    const Eigen::MatrixXf floats = table.cast<float>();
    const Eigen::Matrix<long long, -1, -1, Eigen::RowMajor> by_rows = table.transpose().cast<long long>();
    using StridedMap = Eigen::Map<const Eigen::VectorXd, 0, Eigen::InnerStride<>>;
    const double backwards[] = {7, 1, 4, 0, 9};

    CHECK(is_read_as_points(table.row(0)));
    CHECK(is_read_as_points(table.row(0).transpose()));
    CHECK(is_read_as_points(table.row(0).array()));
    CHECK(is_read_as_points(table.topRows(1)));
    CHECK(is_read_as_points(square.diagonal()));
    CHECK(is_read_as_points(floats.row(0)));
    CHECK(is_read_as_points(by_rows.col(0)));
    CHECK(is_read_as_points(StridedMap(backwards + 4, 5, Eigen::InnerStride<>(-1))));
    CHECK(thin(table.row(0).head(0), 1).empty());

    const Eigen::MatrixXd one_row = table.row(0);
    Eigen::Tensor<double, 2> tensor(1, 5);
    tensor.setValues({{9, 0, 4, 1, 7}});
    CHECK(is_read_as_points(column) && is_contiguous("", column));
    CHECK(is_read_as_points(one_row) && is_contiguous("", one_row));
    CHECK(is_read_as_points(tensor) && is_contiguous("", tensor));
    CHECK(is_contiguous("", table.col(1)));
}

static void eigen_options() {
    const std::vector<double> x{9, 0, 4, 1, 7};
    Eigen::MatrixXi table(4, 5);
    table << 1, 0, 1, 0, 1,  // groups
        5, 1, 1, 5, 1,       // weights
        3, 4, 9, 9, 9,       // required
        3, 2, 9, 9, 9;       // ps
    CHECK(solve(x, 3, options().groups(table.row(0))).gap == 5);
    CHECK(thin(x, 3, options().weights(table.row(1))) == indices{3, 2, 0});
    CHECK(solve(x, 2, options().required(table.row(2).head(2))).indices == indices{3, 4});
    CHECK(curve(x, table.row(3).head(2)) == std::vector<double>{4, 9});
}

// Every other element of an array. The types below each reveal that in one way.
struct every_other {
    const double* first;
    const double* data() const { return first; }
    std::size_t size() const { return 5; }
};
struct with_iterators : every_other {
    struct iterator {
        const double* at;
        const double& operator*() const { return *at; }
        void operator++() { at += 2; }
    };
    iterator begin() const { return {first}; }
};
struct with_subscript : every_other {
    const double& operator[](std::size_t i) const { return first[2 * i]; }
};
struct with_subscript_by_value : every_other {
    double operator[](std::size_t i) const { return first[2 * i]; }
};
struct with_inner_stride : every_other {
    int innerStride() const { return 2; }
};
struct with_stride : every_other {
    int stride() const { return 2; }
};
struct with_stride_by_axis : every_other {
    int stride(int) const { return 2; }
};
struct with_byte_strides : every_other {
    long bytes;
    long strides(int) const { return bytes; }
};

// Contiguous, with subscripts from 1 to 5.
struct counted_from_one {
    std::vector<double> values;
    const double* data() const { return values.data(); }
    int size() const { return 5; }
    const double& operator[](int i) const { return values.at(static_cast<std::size_t>(i - 1)); }
};

static void other_libraries() {
    const double spaced[] = {9, 100, 0, 200, 4, 300, 1, 400, 7, 500};
    CHECK(is_read_as_points(with_iterators{{spaced}}));
    CHECK(is_read_as_points(with_subscript{{spaced}}));
    CHECK(is_read_as_points(with_subscript_by_value{{spaced}}));
    REFUSES(INVALID_ARGUMENT, "points is strided", solve(with_inner_stride{{spaced}}, 3));
    REFUSES(INVALID_ARGUMENT, "points is strided", solve(with_stride{{spaced}}, 3));
    REFUSES(INVALID_ARGUMENT, "points is strided", solve(with_stride_by_axis{{spaced}}, 3));
    REFUSES(INVALID_ARGUMENT, "weights is strided", options().weights(with_byte_strides{{spaced}, 16}));

    const std::vector<double> adjacent{9, 0, 4, 1, 7};
    const with_byte_strides dense{{adjacent.data()}, 8};
    CHECK(is_read_as_points(counted_from_one{adjacent}));
    CHECK(is_read_as_points(dense) && is_contiguous("", dense));
    CHECK(is_contiguous("", adjacent) && is_contiguous("", dispersion::view(spaced, 10)));
}

int main() {
    eigen_points();
    eigen_options();
    other_libraries();
    if (failures == 0) std::puts("ok");
}
