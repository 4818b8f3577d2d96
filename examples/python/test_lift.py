"""Options, fields and events through the example's wrapper: `test_lift.py LIBRARY`."""

import sys
import unittest
from pathlib import Path

from lift import Fields, Library, SpectraCoresError

LIBRARY = Library(sys.argv.pop(1))
LIFT = (Path(__file__).parent.parent / "lift.json").read_bytes()


class AnalysesTest(unittest.TestCase):
    def test_claim(self) -> None:
        ids = [21, 24, 27, 36]
        report = LIBRARY.analyze(LIFT, "verify", ids=ids, engine="oxidd", verify=True)
        self.assertIs(report["is_core"], False)
        self.assertIs(report["verified"], True)
        self.assertEqual(report["unneeded"], 24)
        empty = LIBRARY.analyze(LIFT, "verify", ids=[])
        self.assertEqual(empty["why_not"], "realizable")

    def test_events_and_limits(self) -> None:
        events: list[Fields] = []
        LIBRARY.analyze(LIFT, "smallest", events.append, timeout_seconds=600.5)
        report = LIBRARY.analyze(LIFT, "repairs", events.append, max_cores=1)
        last = {event["event"]: event for event in events}
        self.assertEqual(last["bounds"]["lower"], 3)
        self.assertEqual(last["core"]["failure"], {"kind": "justice"})
        self.assertEqual(last["repair"]["ids"], [27])
        self.assertEqual(report["repairs"], [[27]])
        self.assertEqual(report["stopped_by"], "max-cores")

    def test_errors(self) -> None:
        with self.assertRaisesRegex(SpectraCoresError, "steam"):
            LIBRARY.analyze(LIFT, "core", engine="steam")
        with self.assertRaises(KeyError):
            LIBRARY.analyze(LIFT, "core", lambda event: event["colour"])


if __name__ == "__main__":
    unittest.main()
