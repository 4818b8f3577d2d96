/* Assertions and small conveniences for the C tests. A failed one ends the program. */
#ifndef CHECK_H
#define CHECK_H

#include <spectra_cores.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void check_at(bool holds, const char *what, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: %s\nlast error: %s\n", file, line, what, spectra_cores_last_error());
    exit(1);
}

#define CHECK(condition) check_at(condition, #condition, __FILE__, __LINE__)
#define FIELD spectra_cores_value_field
#define REPORTED(name) spectra_cores_report_field(report, name)
#define OK(call) CHECK(spectra_cores_##call == SPECTRA_CORES_RESULT_OK)
/* The call gives this code, and a message that holds this text. */
#define FAILS(call, code, text)                                  \
    CHECK(spectra_cores_##call == SPECTRA_CORES_RESULT_##code && \
          strstr(spectra_cores_last_error(), text))

static inline spectra_cores_module *read_module(const char *path) {
    FILE *file = fopen(path, "rb");
    CHECK(file && fseek(file, 0, SEEK_END) == 0);
    size_t length = (size_t)ftell(file);
    rewind(file);
    char *json = malloc(length);
    CHECK(json && fread(json, 1, length, file) == length);
    fclose(file);
    spectra_cores_module *module;
    OK(module_from_json(json, length, &module));
    free(json);
    return module;
}

static inline spectra_cores_request *request_for(const char *analysis) {
    spectra_cores_request *request;
    OK(request_new(analysis, &request));
    return request;
}

/* Analyses with a request that it then frees. */
static inline spectra_cores_report *answer(const spectra_cores_module *module,
                                           spectra_cores_request *request,
                                           const spectra_cores_observer *observer,
                                           const spectra_cores_cancellation *cancellation) {
    spectra_cores_report *report;
    OK(analyze(module, request, observer, cancellation, &report));
    spectra_cores_request_free(request);
    return report;
}

static inline bool says(const spectra_cores_value *value, const char *expected) {
    spectra_cores_str text;
    OK(value_as_string(value, &text));
    return text.length == strlen(expected) && strcmp(text.data, expected) == 0;
}

static inline const char *json_of(const spectra_cores_value *value) {
    spectra_cores_str json;
    OK(value_to_json(value, &json));
    return json.data;
}

void test_misuse(const spectra_cores_module *lift);
void test_building(void);
void test_source(void);
void test_meaning(void);
void test_reports(const spectra_cores_module *lift);
void test_analyses(const spectra_cores_module *lift);
void test_callbacks(const spectra_cores_module *lift);
void test_survival(const spectra_cores_module *lift);

/* Checks that `all` finds the six cores of the lift. */
void check_lift(const spectra_cores_module *lift);

#endif
