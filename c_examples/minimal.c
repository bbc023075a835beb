#include <dispersion.h>
#include <stdio.h>

int main(void) {
    double km[] = {9.0, 0.0, 4.0, 1.0, 7.5}, gap;
    size_t picks[3];
    dispersion_status status = dispersion_solve(km, 5, 3, &gap, picks, NULL);
    if (status != DISPERSION_OK) {
        fprintf(stderr, "%s\n", dispersion_status_message(status));
        return 1;
    }
    printf("gap %g: %g, %g, %g\n", gap, km[picks[0]], km[picks[1]], km[picks[2]]);
    return 0;
}
