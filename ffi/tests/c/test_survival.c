/* Limits, cancellation, many threads and small stacks: the host lives, and the next answer is right. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>

#include "check.h"

enum { THREADS = 8, DEPTH = 4000, SMALL_STACK = 128 << 10 };

static spectra_cores_module *finish(spectra_cores_builder *builder) {
    spectra_cores_module *module;
    OK(builder_build(builder, &module));
    spectra_cores_builder_free(builder);
    return module;
}

/* No variable order makes the diagram of a product small. */
static spectra_cores_module *product(void) {
    spectra_cores_builder *builder;
    OK(builder_new(&builder));
    OK(builder_add_range(builder, "x", "sys", 0, 0, INT32_MAX));
    OK(builder_add_range(builder, "y", "sys", 0, 0, INT32_MAX));
    OK(builder_add_range(builder, "z", "sys", 0, 0, INT64_MAX / 2));
    OK(builder_add_element(builder, 1, "guarantee", 0, NULL));
    OK(builder_add_expr_constraint(builder, 1, "sys", "safety", "x * y = z"));
    return finish(builder);
}

static void check_stopped(spectra_cores_report *report, const char *reason) {
    CHECK(says(spectra_cores_report_field(report, "stopped_by"), reason));
    CHECK(says(spectra_cores_report_field(report, "verdict"), "unknown"));
    spectra_cores_report_free(report);
}

static void limits(const spectra_cores_module *hard) {
    spectra_cores_request *request = request_for("check");
    OK(request_set_int(request, "memory_mib", 1));
    check_stopped(answer(hard, request, NULL, NULL), "memory");
    request = request_for("check");
    OK(request_set_double(request, "timeout_seconds", 0.05));
    check_stopped(answer(hard, request, NULL, NULL), "timeout");
}

static void *cancel(void *token) {
    OK(cancellation_cancel(token));
    return NULL;
}

/* Progress shows that the analysis is under way. */
static bool cancel_from_another_thread(void *token, const spectra_cores_value *progress) {
    pthread_t thread;
    CHECK(spectra_cores_value_field(progress, "checks_run") != NULL);
    return !pthread_create(&thread, NULL, cancel, token) && !pthread_join(thread, NULL);
}

static void cancellation(const spectra_cores_module *hard) {
    spectra_cores_cancellation *token;
    spectra_cores_observer *observer;
    OK(cancellation_new(&token));
    OK(observer_new(&observer));
    OK(observer_on_event(observer, "progress", cancel_from_another_thread, token));
    check_stopped(answer(hard, request_for("check"), observer, token), "cancelled");
    check_stopped(answer(hard, request_for("check"), NULL, token), "cancelled");
    spectra_cores_observer_free(observer);
    spectra_cores_cancellation_free(token);
}

static void *analyse_lift(void *lift) {
    /* Each thread has a last error of its own. */
    CHECK(*spectra_cores_last_error() == '\0');
    FAILS(builder_new(NULL), NULL_POINTER, "`out`");
    check_lift(lift);
    return NULL;
}

static void many_threads(const spectra_cores_module *lift) {
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        CHECK(!pthread_create(&threads[i], NULL, analyse_lift, (void *)lift));
    for (int i = 0; i < THREADS; i++) CHECK(!pthread_join(threads[i], NULL));
}

/* One path through DEPTH variables says that all hold; DEPTH parentheses say that the last does not. */
static void *analyse_deep(void *unused) {
    static char expr[2 * DEPTH + 16];
    spectra_cores_builder *builder;
    char name[16];
    OK(builder_new(&builder));
    for (uint32_t i = 0; i < DEPTH; i++) {
        const uint32_t bit[] = {i, 0, 0}, node[] = {DEPTH - 1 - i, 0, i + 1};
        snprintf(name, sizeof name, "v%u", (unsigned)i);
        OK(builder_add_boolean(builder, name, "sys", 0));
        OK(builder_add_bits(builder, bit, 1));
        OK(builder_add_nodes(builder, node, 1));
    }
    memset(expr, '(', DEPTH);
    int length = sprintf(expr + DEPTH, "!%s", name);
    memset(expr + DEPTH + length, ')', DEPTH);
    OK(builder_add_element(builder, 1, "guarantee", 0, NULL));
    OK(builder_add_node_constraint(builder, 1, "sys", "safety", DEPTH + 1));
    OK(builder_add_element(builder, 2, "guarantee", 0, NULL));
    OK(builder_add_expr_constraint(builder, 2, "sys", "justice", expr));
    spectra_cores_module *module = finish(builder);
    spectra_cores_report *report = answer(module, request_for("core"), NULL, NULL);
    CHECK(strcmp(json_of(spectra_cores_report_field(report, "cores")), "[[1,2]]") == 0);
    spectra_cores_report_free(report);
    spectra_cores_module_free(module);
    return unused;
}

static void small_stack(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, SMALL_STACK));
    CHECK(!pthread_create(&thread, &attributes, analyse_deep, NULL) && !pthread_join(thread, NULL));
    pthread_attr_destroy(&attributes);
}

void test_survival(const spectra_cores_module *lift) {
    spectra_cores_module *hard = product();
    limits(hard);
    check_lift(lift);
    cancellation(hard);
    spectra_cores_module_free(hard);
    many_threads(lift);
    small_stack();
}
