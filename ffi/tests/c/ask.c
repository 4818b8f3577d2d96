/* Prints a report as JSON, to be compared with the command's: `ask REQUEST_JSON MODULE_JSON`. */
#include "check.h"

int main(int argc, char **argv) {
    CHECK(argc == 3);
    spectra_cores_module *module = read_module(argv[2]);
    spectra_cores_request *request;
    OK(request_from_json(argv[1], strlen(argv[1]), &request));
    spectra_cores_report *report = answer(module, request, NULL, NULL);
    puts(json_of(spectra_cores_report_value(report)));
    spectra_cores_report_free(report);
    spectra_cores_module_free(module);
    return 0;
}
