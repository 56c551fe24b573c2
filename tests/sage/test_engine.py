"""What the package says when the capvol program is missing or is the wrong one."""

import os
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from capvol import EngineError, Measure
from capvol.engine import engine


class WrongEngine(unittest.TestCase):
    def assert_refused(self, cause, script=None, **environment):
        engine.stop()
        with tempfile.TemporaryDirectory() as folder:
            program = Path(folder, "capvol")
            if script is not None:
                program.write_text(script)
                program.chmod(0o755)
            with mock.patch.dict(os.environ, environment or {"CAPVOL": str(program)}):
                with self.assertRaisesRegex(EngineError, cause + ".*bootstrap build.*variable CAPVOL"):
                    Measure([[0], [1]])
        self.assertIsNone(engine.pid())
        self.assertEqual(Measure([[0], [2]]).mass(), 2)

    def test_missing(self):
        self.assert_refused("not found at CAPVOL=")
        self.assert_refused("not found on PATH", CAPVOL="", PATH=os.devnull)

    def test_another_version(self):
        reply = '{"format": 1, "status": "ok", "version": "99.0"}'
        self.assert_refused("has version 99.0", f"#!/bin/sh\nread request\necho '{reply}'\n")

    def test_another_program(self):
        for body in ("exit 1", "echo hello", "echo 3", """echo '{"status": "bad-input"}'"""):
            self.assert_refused("did not tell its version", f"#!/bin/sh\n{body}\n")

    def test_a_silent_program(self):
        with mock.patch("capvol.engine._SECONDS_TO_TELL_THE_VERSION", 1.0):
            self.assert_refused("did not tell its version", "#!/bin/sh\nread first\nread second\n")

    def test_a_file_that_cannot_run(self):
        self.assert_refused("could not be started", "no program")


if __name__ == "__main__":
    unittest.main()
