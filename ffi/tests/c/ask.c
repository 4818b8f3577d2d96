/* Prints a report as JSON, to be compared with the command's: `ask ANALYSIS MODULE_JSON`. */
#include "check.h"

int main(int argc, char **argv) {
    CHECK(argc == 3);
    spectra_cores_module *module = read_module(argv[2]);
    spectra_cores_report *report = answer(module, request_for(argv[1]), NULL, NULL);
    puts(json_of(spectra_cores_report_value(report)));
    spectra_cores_report_free(report);
    spectra_cores_module_free(module);
    return 0;
}
