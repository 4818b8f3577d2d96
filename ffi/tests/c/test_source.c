/* From Spectra's text to a play and a cure. */
#include "check.h"

static spectra_cores_source *read_text(const char *text) {
    spectra_cores_source *source;
    OK(source_from_text("unsaved.spectra", text, strlen(text), &source));
    return source;
}

void test_source(void) {
    spectra_cores_module *module;
    spectra_cores_source *source = read_text("spec A\nsys boolean pump;\ngar G pomp;");
    const spectra_cores_value *errors = FIELD(spectra_cores_source_value(source), "errors");
    CHECK(strcmp(json_of(FIELD(FIELD(spectra_cores_value_item(errors, 0), "location"), "start")), "31") == 0);
    FAILS(source_module(source, &module), INVALID_MODULE, "unsaved.spectra:3: unknown name `pomp`");
    spectra_cores_source_free(source);
    OK(source_from_file("no such file.spectra", &source));
    FAILS(source_module(source, &module), INVALID_MODULE, "cannot read");
    spectra_cores_source_free(source);
    FAILS(source_from_text("a", "\xff", 1, &source), BAD_UTF8, "`text`");

    source = read_text("spec A env boolean alarm; sys boolean pump;\n"
                       "gar G alarm -> !next(pump);\ngar GF pump;");
    const spectra_cores_value *elements = FIELD(spectra_cores_source_value(source), "elements");
    CHECK(strcmp(json_of(FIELD(FIELD(elements, "2"), "line")), "3") == 0);
    OK(source_module(source, &module));
    spectra_cores_source_free(source);

    const char *moves = "[{}, {\"pump\": true}]";
    spectra_cores_request *request = request_for("explain");
    OK(request_set_json(request, "moves", moves, strlen(moves)));
    FAILS(request_set_json(request, "moves", "[1]", 3), INVALID_REQUEST, "moves");
    spectra_cores_report *report = answer(module, request, NULL, NULL);
    CHECK(strcmp(json_of(FIELD(spectra_cores_value_item(REPORTED("plays"), 0), "forbidden")), "[1]") == 0);
    spectra_cores_report_free(report);

    report = answer(module, request_for("suggest"), NULL, NULL);
    const spectra_cores_value *first = spectra_cores_value_item(REPORTED("suggestions"), 0);
    CHECK(strstr(json_of(FIELD(spectra_cores_value_item(first, 0), "text")), "asm GF !alarm"));
    spectra_cores_report_free(report);

    request = request_for("fix");
    OK(request_set_string(request, "since", "spec A env boolean alarm; sys boolean pump;\n"
                                            "gar G alarm -> !next(pump);\ngar GF pump <-> !alarm;"));
    report = answer(module, request, NULL, NULL);
    const spectra_cores_value *fix = spectra_cores_value_item(REPORTED("fixes"), 0);
    const spectra_cores_value *edit = spectra_cores_value_item(FIELD(fix, "edits"), 0);
    CHECK(says(FIELD(fix, "kind"), "revert"));
    CHECK(strcmp(json_of(FIELD(FIELD(edit, "start"), "line")), "3") == 0);
    CHECK(strstr(json_of(FIELD(edit, "text")), "<-> !alarm"));
    spectra_cores_report_free(report);
    spectra_cores_module_free(module);
}
