/* What a host says and learns as data: marks, names, reasons, unsaved text and the menu. */
#include "check.h"

static void test_marks_and_names(void) {
    spectra_cores_builder *builder;
    spectra_cores_module *module;
    OK(builder_new(&builder));
    OK(builder_add_boolean(builder, "coin", "env", 0));
    OK(builder_add_boolean(builder, "seen", "aux", 0));
    OK(builder_set_generated(builder, "coin", true, "a toss"));
    OK(builder_set_generated(builder, "seen", false, NULL));
    FAILS(builder_set_generated(builder, "none", true, NULL), BAD_ARGUMENT, "\"none\"");
    OK(builder_add_named_element(builder, 1, "guarantee", 0, NULL, "luck"));
    OK(builder_add_expr_constraint(builder, 1, "sys", "justice", "coin"));
    OK(builder_add_expr_constraint(builder, 1, "sys", "safety", "seen"));
    OK(builder_build(builder, &module));

    spectra_cores_report *report = answer(module, request_for("explain"), NULL, NULL);
    const spectra_cores_value *play = spectra_cores_value_item(REPORTED("plays"), 0);
    CHECK(strcmp(json_of(FIELD(play, "shown")), "[\"coin\",\"seen\"]") == 0);
    CHECK(says(FIELD(FIELD(play, "labels"), "coin"), "a toss"));
    CHECK(strstr(json_of(FIELD(play, "sentence")), "so luck never holds"));
    spectra_cores_report_free(report);
    spectra_cores_module_free(module);

    OK(builder_add_expr_constraint(builder, 1, "sys", "safety", "typo"));
    FAILS(builder_build(builder, &module), INVALID_MODULE, "constraints[2]");
    CHECK(strcmp(spectra_cores_last_error_reason(), "unknown name `typo`") == 0);
    spectra_cores_builder_free(builder);
}

static void test_unsaved_imports(void) {
    const char *unsaved = "{\"a.spectra\": \"import \\\"b.spectra\\\" spec A gar G never(true);\","
                          " \"b.spectra\": \"spec B predicate never(boolean x): x & !x;\"}";
    spectra_cores_source *source;
    spectra_cores_module *module;
    FAILS(source_from_unsaved("a.spectra", "[]", 2, &source), BAD_ARGUMENT, "`unsaved`");
    OK(source_from_unsaved("a.spectra", unsaved, strlen(unsaved), &source));
    OK(source_module(source, &module));
    spectra_cores_module_free(module);
    spectra_cores_source_free(source);
}

void test_meaning(void) {
    test_marks_and_names();
    test_unsaved_imports();
    const spectra_cores_value *offer = spectra_cores_capabilities();
    const spectra_cores_value *descriptions = FIELD(offer, "descriptions");
    CHECK(spectra_cores_value_count(descriptions) == spectra_cores_value_count(FIELD(offer, "analyses")));
    CHECK(says(FIELD(spectra_cores_value_item(descriptions, 0), "title"), "Check Realizability"));
}
