"""What a power cut or a bad disk leaves of the embedded store's files."""

import pytest

from farkas_worker.embedded import reach_store
from farkas_worker.store.connection import connect
from farkas_worker.store.errors import StoreError

VALUE = b"ends in zeros\0\0"


@pytest.fixture
def written(tmp_path):
    with reach_store(tmp_path) as url, connect(url) as client:
        client.set("kept", VALUE)
    [file] = tmp_path.glob("store/appendonlydir/*.incr.aof")
    return file


@pytest.mark.parametrize("unfinished", [b"", b"*3\r\n$3\r\nSET\r\n$4\r\nlo"])
def test_a_zero_filled_tail_is_dropped(tmp_path, written, unfinished, capsys):
    written.write_bytes(written.read_bytes() + unfinished + bytes(100_000))
    with reach_store(tmp_path) as url, connect(url) as client:
        assert (client.keys(), client.get("kept")) == ([b"kept"], VALUE)
    printed = capsys.readouterr()
    assert (printed.out, "zeros removed" in printed.err) == ("", True)


def test_damage_in_the_middle_is_named_and_left_alone(tmp_path, written):
    written.write_bytes(damaged := written.read_bytes() + b"?" * 10 + written.read_bytes())
    with pytest.raises(StoreError, match="damaged; restore a backup"), reach_store(tmp_path):
        pass
    assert written.read_bytes() == damaged
