#include <dispersion.hpp>
#include <iostream>
#include <vector>

int main() {
    std::vector<double> km{9.0, 0.0, 4.0, 1.0, 7.5};
    auto [gap, indices] = dispersion::solve(km, 3);
    std::cout << "gap " << gap << ":";
    for (auto i : indices) std::cout << ' ' << km[i];  // gap 4: 0 4 9

    auto even = dispersion::options().keep(DISPERSION_KEEP_MOST_EVEN);
    std::cout << "\nmost even:";
    for (auto i : dispersion::solve(km, 4, even).indices) std::cout << ' ' << km[i];  // most even: 0 4 7.5 9

    std::vector<long long> degrees{0, 10, 100, 190, 350};
    auto circle = dispersion::options().period(360).required({1});
    std::cout << "\nkept:";
    for (auto i : dispersion::thin(degrees, 45, circle)) std::cout << ' ' << degrees[i];  // kept: 10 100 190

    try {
        std::cout << dispersion::solve(km, 6).gap;
    } catch (const dispersion::error& error) {
        std::cout << '\n' << error.what() << '\n';  // p is 6, but the number of points is 5
    }
}
