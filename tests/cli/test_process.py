"""The command as a process of its own: pipes, terminals and signals."""

import gzip
import json
import os
import signal
import subprocess
import sys

import pytest

import tourmatch as tm

PROGRAM = [sys.executable, "-m", "tourmatch"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals and signals")


def test_standard_input_and_no_bar_in_a_pipe():
    packed = gzip.compress("x;y\r\n0;0\r\n1,5;2\r\n".encode("utf-16"))
    done = subprocess.run([*PROGRAM, "tour", "-", "--json"], input=packed, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert json.loads(done.stdout)["length"] == 5


@posix_only
def test_a_closed_pipe_is_no_error_message():
    command = [*PROGRAM, "generate", "uniform", "100000"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        assert child.stdout.readline() == b"x,y\n"
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)


@posix_only
def test_a_terminal_shows_the_length_and_ctrl_c_writes_the_best_so_far(tmp_path):
    import fcntl
    import pty
    import struct
    import termios

    points = tm.instances.uniform(3000)
    tm.io.write_points(tmp_path / "p.npy", points)
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 100, 0, 0))
    with subprocess.Popen(
        [*PROGRAM, "tour", "p.npy", "--time-limit", "600", "-o", "best.tour", "--json"],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        os.close(terminal)
        try:
            read_until(screen, b"length ")
            child.send_signal(signal.SIGINT)
            read_until(screen, b"interrupted; wrote the best so far to best.tour")
            record = json.loads(child.communicate(timeout=60)[0])
        finally:
            child.kill()
            os.close(screen)
    assert (child.returncode, record["interrupted"]) == (130, True)
    assert tm.io.read_order(tmp_path / "best.tour", points).tolist() == record["order"]
    assert record["length"] < tm.tour(points, "strip").length


def read_until(screen, text):
    seen = b""
    while text not in seen:
        chunk = os.read(screen, 4096)
        assert chunk, seen
        seen += chunk
