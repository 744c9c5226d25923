"""terminal.py KEYS COMMAND...: runs the command on a pseudo-terminal, types KEYS at its question, and prints the screen."""

import os
import pty
import sys

keys, *command = sys.argv[1:]
pid, terminal = pty.fork()
if pid == 0:
    os.execvp(command[0], command)

screen = b""
while True:
    try:
        chunk = os.read(terminal, 65536)
    except OSError:  # How Linux says that the other end is closed.
        break
    if not chunk:
        break
    screen += chunk
    sys.stdout.buffer.write(chunk)
    sys.stdout.buffer.flush()
    if keys and b"[y/N]" in screen:
        os.write(terminal, keys.encode())
        keys = ""

sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
