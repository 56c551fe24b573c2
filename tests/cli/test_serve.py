import json
import subprocess
import unittest

from support import PLANAR, ProgramTest, simplices


class Serve(ProgramTest):
    def replies(self, *requests):
        lines = "".join((r if isinstance(r, str) else json.dumps(r)) + "\n" for r in requests)
        result = subprocess.run(["capvol", "serve"], input=lines, capture_output=True, text=True, timeout=600)
        self.assertEqual(result.returncode, 0)
        return [json.loads(line) for line in result.stdout.splitlines()]

    def test_the_reply_is_that_of_the_command_line(self):
        direct = self.answer("cuts", self.write("p.json", PLANAR))
        self.assertEqual(self.replies({"command": "cuts", **PLANAR}), [direct])

    def test_bad_requests_do_not_end_it(self):
        replies = self.replies("{", "[]", {"command": "fly"}, {"command": "cuts", "id": 7}, {"command": "version"})
        self.assertEqual([reply["status"] for reply in replies], ["bad-input"] * 4 + ["ok"])
        self.assertEqual(replies[3]["id"], 7)

    def test_it_keeps_and_forgets(self):
        found, refined, forgotten, volume = self.replies(
            {"command": "cuts", "keep": "c", "alpha": PLANAR["alpha"],
             "measures": [{**PLANAR["measures"][0], "keep": "m"}, PLANAR["measures"][1]]},
            {"command": "cut", "use": "c", "index": 1, "digits": 80},
            {"command": "cut", "use": "c", "forget": ["c"]},
            {"command": "volume", "measures": [{"use": "m"}]})
        self.assertEqual((len(refined["offset"]), refined["offset"][:30]), (82, found["cuts"][1]["offset"][:30]))
        self.assertEqual(forgotten["status"], "bad-input")
        self.assertEqual(volume["measures"][0]["mass"], "9/2")

    def test_it_ends_when_its_client_is_gone(self):
        with subprocess.Popen(["capvol", "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
            print(json.dumps({"command": "cuts", "timeout": 3600, **simplices(9)}), file=server.stdin, flush=True)
            server.stdout.close()
            self.assertEqual(server.wait(timeout=120), 0)


if __name__ == "__main__":
    unittest.main()
