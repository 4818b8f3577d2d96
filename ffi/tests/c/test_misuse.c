/* Every mistake that the library can see gives its code and a message, and harms nothing. */
#include <math.h>

#include "check.h"

static void null_handles(void) {
    const uint32_t triple[3] = {0, 0, 0};
    spectra_cores_module *module;
    spectra_cores_str text;
    FAILS(builder_new(NULL), NULL_POINTER, "`out`");
    FAILS(observer_new(NULL), NULL_POINTER, "`out`");
    FAILS(cancellation_new(NULL), NULL_POINTER, "`out`");
    FAILS(request_new("all", NULL), NULL_POINTER, "`out`");
    FAILS(builder_set_name(NULL, "a"), NULL_POINTER, "`builder`");
    FAILS(builder_add_boolean(NULL, "a", "env", 0), NULL_POINTER, "`builder`");
    FAILS(builder_add_element(NULL, 1, "guarantee", 0, NULL), NULL_POINTER, "`builder`");
    FAILS(builder_add_node_constraint(NULL, 1, "sys", "safety", 0), NULL_POINTER, "`builder`");
    FAILS(builder_add_bits(NULL, triple, 1), NULL_POINTER, "`builder`");
    FAILS(builder_add_nodes(NULL, triple, 1), NULL_POINTER, "`builder`");
    FAILS(builder_build(NULL, &module), NULL_POINTER, "`builder`");
    FAILS(module_to_json(NULL, &text), NULL_POINTER, "`module`");
    FAILS(request_set_bool(NULL, "no_shortcuts", true), NULL_POINTER, "`request`");
    FAILS(observer_on_log(NULL, 1, NULL, NULL), NULL_POINTER, "`observer`");
    FAILS(observer_on_event(NULL, NULL, NULL, NULL), NULL_POINTER, "`observer`");
    FAILS(cancellation_cancel(NULL), NULL_POINTER, "`cancellation`");
    FAILS(value_to_json(NULL, &text), ABSENT, "`value`");
    CHECK(!spectra_cores_report_value(NULL) && !spectra_cores_report_field(NULL, "cores"));
    CHECK(!spectra_cores_value_field(NULL, "a") && !spectra_cores_value_item(NULL, 0));
    CHECK(!spectra_cores_value_key(NULL, 0) && spectra_cores_value_count(NULL) == 0);
    spectra_cores_builder_free(NULL);
    spectra_cores_module_free(NULL);
    spectra_cores_request_free(NULL);
    spectra_cores_observer_free(NULL);
    spectra_cores_cancellation_free(NULL);
    spectra_cores_report_free(NULL);
}

static void bad_modules(void) {
    spectra_cores_module *module = (spectra_cores_module *)&module;
    FAILS(module_from_json(NULL, 1, &module), NULL_POINTER, "`json`");
    CHECK(module == NULL);
    FAILS(module_from_json("{}", (size_t)-1, &module), BAD_LENGTH, "`json`");
    FAILS(module_from_json(NULL, 0, &module), INVALID_MODULE, "");
    FAILS(module_from_json("{\"a\xff\"", 5, &module), INVALID_MODULE, "UTF-8");
    FAILS(module_from_json("{\n\n?", 4, &module), INVALID_MODULE, "line 3");
    CHECK(!spectra_cores_last_error_element(NULL));

    spectra_cores_builder *builder;
    const char *values[] = {"A", "\xc3", NULL};
    const uint32_t triple[3] = {0, 0, 2};
    OK(builder_new(&builder));
    FAILS(builder_add_boolean(builder, NULL, "env", 0), NULL_POINTER, "`name`");
    FAILS(builder_add_boolean(builder, "\xed\xa0\x80", "env", 0), BAD_UTF8, "`name`");
    FAILS(builder_add_boolean(builder, "a", "\x1b[2J", 0), BAD_ARGUMENT, "\\u{1b}[2J");
    FAILS(builder_add_enum(builder, "a", "env", 0, values, 2), BAD_UTF8, "`values[1]`");
    FAILS(builder_add_enum(builder, "a", "env", 0, values + 2, 1), NULL_POINTER, "`values[0]`");
    FAILS(builder_add_element(builder, 1, "guarantee", 0, "\x80"), BAD_UTF8, "`text`");
    FAILS(builder_add_bits(builder, triple, 1), BAD_ARGUMENT, "`bits[0]`");
    FAILS(builder_add_nodes(builder, NULL, 1), NULL_POINTER, "`nodes`");
    FAILS(builder_add_nodes(builder, triple, SIZE_MAX / 12 + 2), BAD_LENGTH, "`nodes`");
    FAILS(builder_add_expr_constraint(builder, 4, "sys", "safety", "a"), INVALID_MODULE, "4");
    OK(builder_add_nodes(builder, NULL, 0));

    int64_t culprit = 0;
    OK(builder_add_element(builder, -4, "guarantee", 0, NULL));
    OK(builder_add_expr_constraint(builder, -4, "sys", "safety", "a"));
    FAILS(builder_build(builder, &module), INVALID_MODULE, "`a`");
    CHECK(spectra_cores_last_error_element(&culprit) && culprit == -4);
    /* None of the failed calls left anything behind. */
    OK(builder_add_boolean(builder, "a", "sys", 0));
    OK(builder_build(builder, &module));
    spectra_cores_module_free(module);
    spectra_cores_builder_free(builder);
}

static void bad_requests(const spectra_cores_module *lift) {
    spectra_cores_request *request;
    spectra_cores_report *report;
    const int64_t ids[] = {21};
    FAILS(request_new("divine", &request), INVALID_REQUEST, "divine");
    FAILS(request_from_json("{}", 2, &request), INVALID_REQUEST, "analysis");
    request = request_for("core");
    FAILS(request_set_int(request, "colour", 1), INVALID_REQUEST, "colour");
    FAILS(request_set_int(request, "threads", -1), INVALID_REQUEST, "`threads`");
    FAILS(request_set_ids(request, "threads", ids, 1), INVALID_REQUEST, "sequence");
    FAILS(request_set_ids(request, "ids", ids, (size_t)-1), BAD_LENGTH, "`ids`");
    FAILS(request_set_double(request, "timeout_seconds", NAN), INVALID_REQUEST, "finite");
    FAILS(request_set_string(request, "algorithm", NULL), NULL_POINTER, "`value`");
    FAILS(analyze(NULL, request, NULL, NULL, &report), NULL_POINTER, "`module`");
    FAILS(analyze(lift, NULL, NULL, NULL, &report), NULL_POINTER, "`request`");
    FAILS(analyze(lift, request, NULL, NULL, NULL), NULL_POINTER, "`out`");
    OK(request_set_string(request, "algorithm", "punch"));
    FAILS(analyze(lift, request, NULL, NULL, &report), INVALID_REQUEST, "punch");
    OK(request_set_string(request, "algorithm", "ddmin"));
    OK(request_set_bool(request, "no_shortcuts", true));
    report = answer(lift, request, NULL, NULL);
    CHECK(spectra_cores_value_count(spectra_cores_report_field(report, "cores")) == 1);
    spectra_cores_report_free(report);
}

void test_misuse(const spectra_cores_module *lift) {
    null_handles();
    bad_modules();
    bad_requests(lift);
}
