import errno
import os

import pytest

from tourmatch.io import write_points

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links and modes")


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space"), KeyboardInterrupt()])
def test_a_failure_leaves_the_older_file_whole(tmp_path, monkeypatch, failure):
    def fail(_):
        raise failure

    (out := tmp_path / "out.csv").write_text("older")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(type(failure)):
        write_points(out, [(1, 2)])
    assert out.read_text() == "older"
    assert list(tmp_path.iterdir()) == [out]


@posix_only
def test_links_and_modes_are_kept(tmp_path):
    (target := tmp_path / "target.csv").write_text("older")
    target.chmod(0o600)
    (link := tmp_path / "link.csv").symlink_to(target)
    write_points(link, [(1, 2)])
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("x,y\n1.0,2.0\n", 0o600)


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.csv")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write_points(pipe, [(1, 2)])
        assert reader.read() == "x,y\n1.0,2.0\n"
