#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <sys/stat.h>

#include "known.h"

static int write_member(const char *path, double factor) {
    enum { KNOTS = 301 };
    FILE *data = fopen(path, "w");
    if (!data) return 1;
    fprintf(data, "Format: lhagrid1\n---\n");
    double x[KNOTS];
    for (int i = 0; i < KNOTS; i++) {
        x[i] = pow(10, (i - 300) / 100.0);
        fprintf(data, "%.17g ", x[i]);
    }
    fprintf(data, "\n%.17g 10 100 1000\n-3 -2 -1 21 1 2 3\n", ROOT_2);
    for (int row = 0; row < 4 * KNOTS; row++)
        for (int pid = -3; pid <= 3; pid++)
            fprintf(data, "%.12e%c", factor * les_houches(pid, x[row / 4]), pid < 3 ? ' ' : '\n');
    fprintf(data, "---\n");
    return fclose(data);
}

int write_toy_set(void) {
    mkdir("toy-set", 0777);
    FILE *info = fopen("toy-set/toy-set.info", "w");
    if (!info) return 1;
    fprintf(info,
            "SetDesc: frozen input\nFormat: lhagrid1\nNumMembers: 3\nErrorType: hessian\n"
            "OrderQCD: 2\n"
            "Flavors: [-3, -2, -1, 21, 1, 2, 3]\nFlavorScheme: fixed\nNumFlavors: 4\n"
            "MCharm: 1.4\nMBottom: 4.5\nMTop: 175\nMZ: 100\nAlphaS_MZ: %.10f\nAlphaS_OrderQCD: 2\n",
            ALPHAS_100_FOUR_FLAVORS);
    return fclose(info) | write_member("toy-set/toy-set_0000.dat", 1) |
           write_member("toy-set/toy-set_0001.dat", 1.02) |
           write_member("toy-set/toy-set_0002.dat", 0.99);
}
