"""Serve the built playground to this machine alone, and open it in a browser."""

import sys
import webbrowser
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread


def serve(port: int) -> None:
    handler = partial(SimpleHTTPRequestHandler, directory=Path(__file__).parent.parent / "dist")
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), handler)
    except OSError as error:
        sys.exit(f"Cannot serve on port {port}: {error.strerror}. Name another with PORT=N.")
    address = f"http://127.0.0.1:{server.server_port}/"
    print(f"The playground is at {address}. Ctrl-C stops it.", flush=True)
    # A browser in the terminal would not return until it is closed.
    Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()


if __name__ == "__main__":
    serve(int(sys.argv[1]))
