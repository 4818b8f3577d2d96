/* Prints every core of a module, each as soon as it is found:
 *
 *   cc lift.c $(pkg-config --cflags --libs spectra-cores) -o lift && ./lift lift.json
 */
#include <inttypes.h>
#include <spectra_cores.h>
#include <stdio.h>

static bool print(const char *label, const spectra_cores_value *set) {
    spectra_cores_ids ids;
    if (spectra_cores_value_as_ids(set, &ids)) return false;
    printf("%s:", label);
    for (size_t i = 0; i < ids.count; i++) printf(" %" PRId64, ids.data[i]);
    return puts("") >= 0;
}

static bool on_core(void *userdata, const spectra_cores_value *event) {
    (void)userdata;
    return print("core", spectra_cores_value_field(event, "ids"));
}

int main(int argc, char **argv) {
    static char json[1 << 24];
    if (spectra_cores_abi_version() != SPECTRA_CORES_ABI_VERSION) {
        fputs("error: the library does not match the header\n", stderr);
        return 1;
    }
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) {
        fputs("usage: lift MODULE_JSON, a file that can be read\n", stderr);
        return 1;
    }
    size_t length = fread(json, 1, sizeof json, file);
    fclose(file);

    spectra_cores_module *module = NULL;
    spectra_cores_request *request = NULL;
    spectra_cores_observer *observer = NULL;
    spectra_cores_report *report = NULL;
    bool failed = spectra_cores_module_from_json(json, length, &module) ||
                  spectra_cores_request_new("all", &request) ||
                  spectra_cores_request_set_double(request, "timeout_seconds", 60) ||
                  spectra_cores_observer_new(&observer) ||
                  spectra_cores_observer_on_event(observer, "core", on_core, NULL) ||
                  spectra_cores_analyze(module, request, observer, NULL, &report);
    if (failed) {
        fprintf(stderr, "error: %s\n", spectra_cores_last_error());
    } else if (spectra_cores_report_field(report, "stopped_by")) {
        fputs("cut short by a limit\n", stderr);
        failed = true;
    } else {
        print("intersection", spectra_cores_report_field(report, "intersection"));
    }

    spectra_cores_report_free(report);
    spectra_cores_observer_free(observer);
    spectra_cores_request_free(request);
    spectra_cores_module_free(module);
    return failed;
}
