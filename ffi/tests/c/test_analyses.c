/* The options, fields and events of each analysis, with no JSON read or written. */
#include "check.h"

#define ITEM spectra_cores_value_item

static int64_t integer(const spectra_cores_value *value) {
    int64_t number;
    OK(value_as_int(value, &number));
    return number;
}

static bool truth(const spectra_cores_value *value) {
    bool holds;
    OK(value_as_bool(value, &holds));
    return holds;
}

typedef struct {
    size_t repairs, starved;
    int64_t lower, upper;
} heard;

static bool on_event(void *userdata, const spectra_cores_value *event) {
    heard *seen = userdata;
    const spectra_cores_value *name = FIELD(event, "event");
    if (says(name, "repair")) seen->repairs += spectra_cores_value_count(FIELD(event, "ids")) > 0;
    if (says(name, "core")) seen->starved += says(FIELD(FIELD(event, "failure"), "kind"), "justice");
    if (says(name, "bounds")) {
        seen->lower = integer(FIELD(event, "lower"));
        seen->upper = integer(FIELD(event, "upper"));
    }
    return true;
}

static spectra_cores_report *claim(const spectra_cores_module *lift, const int64_t *ids, size_t count) {
    spectra_cores_request *request = request_for("verify");
    OK(request_set_ids(request, "ids", ids, count));
    return answer(lift, request, NULL, NULL);
}

static void test_claims(const spectra_cores_module *lift) {
    const int64_t ids[] = {21, 27, 36, 24};
    spectra_cores_report *report = claim(lift, ids, 3);
    CHECK(truth(REPORTED("is_core")) && !REPORTED("why_not"));
    spectra_cores_report_free(report);
    report = claim(lift, ids, 4);
    CHECK(says(REPORTED("why_not"), "not-minimal") && integer(REPORTED("unneeded")) == 24);
    spectra_cores_report_free(report);
    report = claim(lift, NULL, 0);
    CHECK(!truth(REPORTED("is_core")) && says(REPORTED("why_not"), "realizable"));
    spectra_cores_report_free(report);
}

void test_analyses(const spectra_cores_module *lift) {
    heard seen = {0};
    spectra_cores_observer *observer;
    OK(observer_new(&observer));
    OK(observer_on_event(observer, NULL, on_event, &seen));

    spectra_cores_request *request = request_for("smallest");
    FAILS(request_set_string(request, "engine", "steam"), INVALID_REQUEST, "steam");
    OK(request_set_string(request, "engine", "compact"));
    OK(request_set_bool(request, "verify", true));
    spectra_cores_report *report = answer(lift, request, observer, NULL);
    CHECK(truth(REPORTED("verified")) && integer(REPORTED("lower_bound")) == 3);
    CHECK(says(FIELD(ITEM(REPORTED("failures"), 0), "kind"), "justice"));
    CHECK(seen.lower == 3 && seen.upper == 3 && seen.starved == 1);
    spectra_cores_report_free(report);

    report = answer(lift, request_for("repairs"), observer, NULL);
    CHECK(integer(ITEM(ITEM(REPORTED("repairs"), 0), 0)) == 27);
    CHECK(seen.repairs == spectra_cores_value_count(REPORTED("repairs")));
    spectra_cores_report_free(report);
    spectra_cores_observer_free(observer);

    spectra_cores_ids kept;
    report = answer(lift, request_for("max-realizable"), NULL, NULL);
    OK(value_as_ids(REPORTED("realizable"), &kept));
    CHECK(kept.count >= 5 && kept.count < 9);
    spectra_cores_report_free(report);

    report = answer(lift, request_for("variables"), NULL, NULL);
    CHECK(says(ITEM(REPORTED("variables"), 0), "floor"));
    spectra_cores_report_free(report);
    test_claims(lift);
}
