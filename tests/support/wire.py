"""A bare client for Content-Length framed JSON, for what a well-behaved client would never send."""

import json
import subprocess


class Wire:
    def __init__(self, *command, **options):
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, **options)
        self.unread = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.__exit__(*_)

    def write(self, message):
        body = message if isinstance(message, bytes) else json.dumps(message).encode()
        self.write_raw(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def write_raw(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def read(self):
        header = self.process.stdout.readline()
        assert header.startswith(b"Content-Length: "), header
        while self.process.stdout.readline().strip():
            pass
        return json.loads(self.process.stdout.read(int(header.split()[1])))

    def wait_for(self, wanted):
        """The first unread message that `wanted` accepts."""
        index = 0
        while True:
            if index == len(self.unread):
                self.unread.append(self.read())
            if wanted(self.unread[index]):
                return self.unread.pop(index)
            index += 1

    def hang_up(self):
        self.process.stdin.close()
        return self.process.wait()
