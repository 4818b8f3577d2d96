/* The C ABI under test: `tests LIFT_JSON`. It prints nothing unless a test fails. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <time.h>

#include "check.h"

int main(int argc, char **argv) {
    CHECK(argc == 2);
    CHECK(spectra_cores_abi_version() == SPECTRA_CORES_ABI_VERSION);
    spectra_cores_module *lift = read_module(argv[1]);
    test_misuse(lift);
    test_building();
    test_source();
    test_meaning();
    test_reports(lift);
    test_analyses(lift);
    test_callbacks(lift);
    test_survival(lift);
    spectra_cores_module_free(lift);
    /* An engine's threads end just after their analysis; let them, before leaks are counted. */
    nanosleep(&(struct timespec){.tv_nsec = 300 * 1000 * 1000}, NULL);
    return 0;
}
