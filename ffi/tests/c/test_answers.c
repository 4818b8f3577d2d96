/* Modules built call by call, reports read by name, and callbacks. */
#include <pthread.h>

#include "check.h"

void check_lift(const spectra_cores_module *lift) {
    static const int64_t expected[6][4] = {{21, 27, 36}, {21, 27, 37}, {24, 27, 30, 37},
                                           {27, 35, 36}, {27, 35, 37}, {27, 36, 37}};
    spectra_cores_report *report = answer(lift, request_for("all"), NULL, NULL);
    unsigned found = 0;
    CHECK(spectra_cores_value_count(REPORTED("cores")) == 6);
    for (size_t i = 0; i < 6; i++) {
        spectra_cores_ids ids;
        OK(value_as_ids(spectra_cores_value_item(REPORTED("cores"), i), &ids));
        for (int k = 0; k < 6; k++)
            if (ids.count == (expected[k][3] ? 4u : 3u) &&
                memcmp(ids.data, expected[k], ids.count * sizeof(int64_t)) == 0)
                found |= 1u << k;
    }
    CHECK(found == 63);
    spectra_cores_report_free(report);
}

void test_building(void) {
    /* Node 3 says that both bits of `gap` are 0, which a knock forbids. */
    const uint32_t bits[] = {1, 0, 0, 1, 1, 0}, nodes[] = {1, 1, 0, 0, 2, 0};
    const char *colours[] = {"RED", "GREEN"};
    spectra_cores_builder *builder;
    spectra_cores_module *built, *copy;
    OK(builder_new(&builder));
    OK(builder_set_name(builder, "T\xc3\xbcr"));
    OK(builder_add_boolean(builder, "knock", "env", 2));
    OK(builder_add_range(builder, "gap", "sys", 0, 0, 2));
    OK(builder_add_enum(builder, "lamp", "sys", 0, colours, 2));
    OK(builder_add_bits(builder, bits, 2));
    OK(builder_add_nodes(builder, nodes, 2));
    OK(builder_add_element(builder, INT64_MAX, "guarantee", 9, "open \"wide\""));
    OK(builder_set_element_file(builder, INT64_MAX, "door.spectra"));
    OK(builder_add_expr_constraint(builder, INT64_MAX, "sys", "safety", "knock -> next(gap) = 2"));
    OK(builder_add_element(builder, 1, "guarantee", 0, NULL));
    OK(builder_add_expr_constraint(builder, 1, "sys", "initial", "lamp = GREEN"));
    OK(builder_add_element(builder, -3, "guarantee", 0, NULL));
    OK(builder_add_node_constraint(builder, -3, "sys", "justice", 3));
    OK(builder_build(builder, &built));
    spectra_cores_builder_free(builder);

    spectra_cores_str json;
    OK(module_to_json(built, &json));
    CHECK(strstr(json.data, "T\xc3\xbcr") != NULL);
    OK(module_from_json(json.data, json.length, &copy));
    spectra_cores_module_free(built);
    spectra_cores_report *report = answer(copy, request_for("all"), NULL, NULL);
    spectra_cores_module_free(copy);
    CHECK(strcmp(json_of(REPORTED("cores")), "[[-3,9223372036854775807]]") == 0);
    const spectra_cores_value *elements = REPORTED("elements");
    CHECK(says(FIELD(FIELD(elements, "9223372036854775807"), "text"), "open \"wide\""));
    CHECK(says(FIELD(FIELD(elements, "9223372036854775807"), "file"), "door.spectra"));
    CHECK(FIELD(elements, "-3") && !FIELD(FIELD(elements, "-3"), "line"));
    spectra_cores_report_free(report);
}

void test_reports(const spectra_cores_module *lift) {
    const char *json = "{\"analysis\": \"all\", \"max_cores\": 2}";
    spectra_cores_request *request;
    bool complete = true;
    int64_t number = 0;
    double seconds = -1;
    OK(request_from_json(json, strlen(json), &request));
    spectra_cores_report *report = answer(lift, request, NULL, NULL);
    CHECK(says(REPORTED("verdict"), "unrealizable") && says(REPORTED("stopped_by"), "max-cores"));
    CHECK(spectra_cores_value_count(REPORTED("cores")) == 2);
    OK(value_as_bool(REPORTED("complete"), &complete));
    OK(value_as_double(FIELD(REPORTED("statistics"), "seconds"), &seconds));
    CHECK(!complete && seconds > 0);
    FAILS(value_as_int(REPORTED("verdict"), &number), WRONG_KIND, "not an integer");
    FAILS(value_as_int(REPORTED("colour"), &number), ABSENT, "absent");
    FAILS(value_as_bool(REPORTED("complete"), NULL), NULL_POINTER, "`out`");
    spectra_cores_report_free(report);

    report = answer(lift, request_for("intersection"), NULL, NULL);
    const spectra_cores_value *set = REPORTED("intersection");
    CHECK(spectra_cores_value_kind(set) == SPECTRA_CORES_KIND_LIST);
    OK(value_as_int(spectra_cores_value_item(set, 0), &number));
    CHECK(number == 27 && !spectra_cores_value_item(set, 1));
    CHECK(strcmp(spectra_cores_value_key(REPORTED("elements"), 0), "27") == 0);
    spectra_cores_report_free(report);

    CHECK(says(FIELD(spectra_cores_capabilities(), "name"), "spectra-cores"));
}

typedef struct {
    pthread_t thread;
    int cores, events, worded_cores, lines;
    bool refuse_core, refuse_line;
} tally;

static bool on_core(void *userdata, const spectra_cores_value *event) {
    tally *seen = userdata;
    CHECK(pthread_equal(seen->thread, pthread_self()));
    CHECK(strstr(json_of(FIELD(event, "ids")), "27") != NULL);
    seen->cores++;
    return !seen->refuse_core;
}

static bool on_any(void *userdata, const spectra_cores_value *event) {
    tally *seen = userdata;
    if (says(FIELD(event, "event"), "finding"))
        seen->worded_cores += says(FIELD(FIELD(event, "finding"), "kind"), "core");
    else
        seen->events += !says(FIELD(event, "event"), "progress");
    return true;
}

static bool on_line(void *userdata, uint32_t level, spectra_cores_str message) {
    tally *seen = userdata;
    CHECK(pthread_equal(seen->thread, pthread_self()));
    CHECK(level <= SPECTRA_CORES_LOG_INFO && strlen(message.data) == message.length);
    seen->lines += strstr(message.data, "9 guarantees") != NULL;
    return !seen->refuse_line;
}

void test_callbacks(const spectra_cores_module *lift) {
    tally seen = {.thread = pthread_self()};
    spectra_cores_observer *observer;
    spectra_cores_cancellation *token;
    OK(cancellation_new(&token));
    OK(observer_new(&observer));
    FAILS(observer_on_event(observer, "core", NULL, NULL), NULL_POINTER, "`callback`");
    FAILS(observer_on_log(observer, 6, on_line, &seen), BAD_ARGUMENT, "`level`");
    OK(observer_on_event(observer, "core", on_core, &seen));
    OK(observer_on_event(observer, NULL, on_any, &seen));
    OK(observer_on_log(observer, SPECTRA_CORES_LOG_INFO, on_line, &seen));
    spectra_cores_report_free(answer(lift, request_for("all"), observer, token));
    CHECK(seen.cores == 6 && seen.events == 8 && seen.worded_cores == 6 && seen.lines == 1);

    spectra_cores_request *request = request_for("all");
    spectra_cores_report *report;
    seen.refuse_core = true;
    FAILS(analyze(lift, request, observer, token, &report), CALLBACK_FAILED, "event");
    CHECK(seen.cores == 7 && !report);
    seen.refuse_line = true;
    FAILS(analyze(lift, request, observer, token, &report), CALLBACK_FAILED, "log");
    /* A failed callback does not cancel the token. */
    report = answer(lift, request, NULL, token);
    CHECK(!REPORTED("stopped_by"));
    spectra_cores_report_free(report);
    spectra_cores_observer_free(observer);
    spectra_cores_cancellation_free(token);
}
