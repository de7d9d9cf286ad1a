"""Mistaken and misbehaving stations, against a class on 127.0.0.1."""

import contextlib
import gzip
import json
import socket
import threading
from dataclasses import replace

import aiohttp
import pytest

from tests.classroom.support import HOST, papers, sheet, until
from tests.support import scenario_from
from tests.worksheets import ANSWERS, LAYS
from trainer.classroom import messages
from trainer.classroom.instructor import server
from trainer.classroom.instructor.coursework import Coursework
from trainer.classroom.messages import Activity, Handout
from trainer.classroom.station.link import Status
from trainer.errors import InputError
from trainer.records import drills
from trainer.training.drills import recording_file
from trainer.training.drills.examination import Examination, ResultOverride
from trainer.training.drills.session import Session


def refusal(school, **hello):
    bare = school.socket()
    bare.hello(**hello)
    return bare.next("refused")["reason"]


def answers(id_, serial=1, **more):
    return {"type": "answers", "assignment": id_, "serial": serial, "answers": {"Q1": "7"}} | more


def connected(school):
    return {tile.seat.name for tile in school.room.wall() if tile.connected}


def test_wrong_codes_are_limited_and_do_not_keep_a_seated_station_out(school):
    token = school.phone("Ann").welcome["token"]
    reasons = [refusal(school, code=f"00000{n}", name="Sam") for n in range(6)]
    assert reasons == ["code"] * 5 + ["guesses"]
    assert refusal(school, code=school.room.code, name="Sam") == "guesses"
    assert school.phone("", code="", token=token).welcome["name"] == "Ann"
    school.ahead = 61
    assert school.phone("Sam").welcome


@pytest.mark.parametrize(
    ("hello", "reason"),
    [
        ({"code": ""}, "code"),
        ({"token": "made-up"}, "unknown"),
        ({"version": 2, "hologram": True}, "version"),
        ({"name": " \u200b "}, "name"),
        ({"name": "x" * 61}, "name"),
        ({"device": "instructor"}, "malformed"),
        ({"type": "beat"}, "malformed"),
    ],
)
def test_a_bad_hello_gets_no_seat(school, hello, reason):
    assert refusal(school, **{"code": school.room.code, "name": "Sam"} | hello) == reason
    assert not school.room.seats()


def test_each_station_has_a_token_of_its_own_which_is_not_on_the_instructors_disk(school):
    tokens = {school.phone(name).welcome["token"] for name in "AB"}
    on_disk = "".join(path.read_text(encoding="utf-8") for path in school.home.rglob("*.json"))
    assert len(tokens) == 2
    assert all(len(token) >= 32 and token not in on_disk for token in tokens)


@pytest.mark.parametrize("device", ["trainer", "phone"])
def test_a_station_is_sent_no_key_and_nothing_of_anothers(school, device):
    ann = school.phone("Annabel")
    sam = school.phone("Sam", device=device)
    ids = [school.work.hand_out(sheet(), kind) for kind in (Activity.WORKSHEET, Activity.POLL)]
    for id_ in ids:
        ann.next("standing", assignment=id_)
    for id_ in ids:
        ann.send(**answers(id_, answers={"Q1": "31415"}))
        ann.next("standing", assignment=id_, serial=1)
        sam.send(**answers(id_, finished=True))
        sam.next("standing", assignment=id_, serial=1)
        school.work.collect(id_)
        sam.next("standing", assignment=id_, closed=True)
    heard = json.dumps(sam.heard)
    keys = [str(value)[:5] for value in ANSWERS] + [i.answer(sheet().units) for i in sheet().items]
    secrets = [*keys, '"expected"', "lesson's", "Annabel", "31415", ann.welcome["seat"]]
    assert [secret for secret in secrets if secret in heard] == []
    assert not any(message.get("marks") or message.get("result") for message in sam.heard)
    for path in (f"/runs/{ids[0]}", "/classroom", "/records.sqlite", f"/{ids[0]}/material.json"):
        assert sam.request("GET", path, token=sam.welcome["token"]) in (404, 405)


def test_the_connection_says_whose_work_it_is(school):
    ann, sam = school.phone("Ann"), school.phone("Sam")
    id_ = school.work.hand_out(sheet())
    sam.next("standing")
    sam.send(**answers(id_, finished=True))
    sam.send(**answers(id_, 2, seat=ann.welcome["seat"], name="Ann"))
    assert sam.next("refused")["reason"] == "malformed"
    assert until(lambda: papers(school.records, sheet())) == [("Sam", {"Q1": "7"})]


def test_a_station_cannot_answer_what_was_handed_to_another(school):
    ann, sam = school.phone("Ann"), school.phone("Sam")
    id_ = school.work.hand_out(sheet(), seats=[ann.welcome["seat"]])
    ann.next("standing")
    sam.send(**answers(id_))
    assert sam.next("refused")["reason"] == "malformed"
    assert [(p.name, p.answered) for p in school.work.progress(id_)] == [("Ann", 0)]


def test_a_run_is_filed_under_its_seat_without_an_examiners_marks(school):
    scenario = scenario_from(LAYS[0])
    sam = school.phone("Sam", device="trainer")
    id_ = school.work.hand_out_drill(scenario)
    sam.next("standing")
    passed = Examination(override=ResultOverride(True, "Because", "The chief"))
    run = Session(scenario, trainee="Ann").recording().examined(passed).noted("Superb", 0)
    other = replace(run, scenario=scenario_from(LAYS[2]))

    def post(data, token=sam.welcome["token"]):
        return sam.request("POST", f"/runs/{id_}", data, token)

    assert post(recording_file.to_bytes(run), token="") == 403
    assert post(recording_file.to_bytes(other)) == 422
    assert post(b"not a run") == 422
    assert post(gzip.compress(b" " * 20_000_000, 1)) == 422
    assert post(recording_file.to_bytes(run)) == 200
    assert 429 in [post(b"") for _ in range(20)]
    (saved,) = drills.attempts(school.records)
    assert (saved.trainee, saved.result, saved.overridden) == ("Sam", "Incomplete", False)
    assert not drills.load(school.records, saved).ledger.notes


def test_a_malformed_message_or_an_instructors_drops_only_its_sender(school):
    ann = school.phone("Ann")
    id_ = school.work.hand_out(sheet())
    bad = [
        "",
        "{",
        "[" * 50_000,
        "null",
        b"\x80\x04binary",
        '{"type": "beat", "also": NaN}',
        {"type": "review", "assignment": id_},
        {"type": "standing", "assignment": id_, "drill": "frozen", "left": 9999},
        {"type": "watch", "on": True},
        {"type": "hello", "version": 1, "code": school.room.code, "name": "Again"},
        {"type": "view", "assignment": id_, "frame": "{}"},
        answers("../../roll"),
        answers(id_, answers={"Q1": "9" * 201}),
        answers(id_, answers={"Q1": "\ud800"}),
        answers(id_, -1),
        answers(id_, padding="x" * messages.LARGEST_MESSAGE),
    ]
    token = school.phone("Sam").welcome["token"]
    for message in bad:
        sam = school.phone("", token=token)
        sam.next("standing")
        sam.send_raw(json.dumps(message) if isinstance(message, dict) else message)
        assert sam.next("standing") is None, message
    ann.send(**answers(id_))
    assert ann.next("standing", serial=1)["marks"] == []
    until(lambda: connected(school) == {"Ann"})
    assert [(p.name, p.answered) for p in school.work.progress(id_)] == [("Ann", 1), ("Sam", 0)]
    assert not school.room.trouble


def test_a_flood_drops_only_its_sender(school):
    school.phone("Ann")
    sam = school.phone("Sam")
    for _ in range(600):
        sam.send(type="beat")
    assert sam.next("standing") is None
    until(lambda: connected(school) == {"Ann"})


def test_a_station_that_does_not_read_holds_up_no_one(school):
    ann = school.phone("Ann")
    with socket.socket() as slow:
        slow.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
        slow.connect((HOST, school.address.port))
        slow.sendall(
            b"GET /link HTTP/1.1\r\nHost: x\r\nUpgrade: websocket\r\nConnection: upgrade\r\n"
            b"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n"
        )
        assert b"101" in slow.recv(1024)
        hello = {"type": "hello", "version": 1, "code": school.room.code, "name": "Slow"}
        text = json.dumps(hello).encode()
        slow.sendall(bytes([0x81, 0x80 + len(text), 0, 0, 0, 0]) + text)
        until(
            lambda: any(e.seat not in ("", ann.welcome["seat"]) for e in school.room.events.take())
        )
        for number in range(12):  # more than any socket holds
            large = Handout(
                assignment=f"{number:012}", activity="drill", title="x" * 10**6, content={}
            )
            school.room.send(school.room.seats()[1].id, large)
        id_ = school.work.hand_out(sheet())
        ann.next("standing")
        ann.send(**answers(id_, finished=True))
        assert until(lambda: papers(school.records, sheet())) == [("Ann", {"Q1": "7"})]
        school.room.close()


def test_heartbeats_keep_a_quiet_station_and_show_a_dead_one(school, monkeypatch):
    monkeypatch.setattr(messages, "BEAT", 0.05)
    monkeypatch.setattr(messages, "SILENCE", 0.4)
    school.reopen()
    quiet = school.join("Quiet")
    school.phone("Dead")
    idle = socket.create_connection((HOST, school.address.port), 20)
    with idle, contextlib.suppress(ConnectionResetError):
        assert idle.recv(1) == b""
    until(lambda: connected(school) == {"Quiet"})
    until(lambda: quiet.status is Status.JOINED)
    assert [tile.concern for tile in school.room.wall()] == ["", "Not connected"]


def test_too_many_connections_that_have_not_joined_are_turned_away(school, monkeypatch):
    monkeypatch.setattr(server, "MOST_STRANGERS", 2)
    first, _ = school.socket(), school.socket()
    with pytest.raises(aiohttp.WSServerHandshakeError, match="429"):
        school.socket()
    first.hello(code=school.room.code, name="Sam")
    assert first.next("welcome")
    assert school.phone("Ann").welcome


def test_another_sites_page_cannot_use_the_link(school):
    with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
        school.socket(origin=f"http://{HOST}:1")
    assert school.socket(origin=f"http://{school.address}")


def test_a_wrong_code_is_explained_and_not_tried_again(school):
    with pytest.raises(InputError, match="not this class's code"):
        school.join("Sam", code="000 000")
    assert [refusal(school, code="1", name="Sam") for _ in range(4)] == ["code"] * 4


def test_a_slow_disk_holds_up_no_order_and_makes_no_answer_late(school, monkeypatch):
    sam = school.phone("Sam", device="trainer")
    drill = school.work.hand_out_drill(scenario_from(LAYS[0]))
    id_ = school.work.hand_out(sheet())
    sam.next("standing", assignment=id_)
    reached, free = threading.Event(), threading.Event()
    take = Coursework.take_answers

    def slowly(*arguments):
        reached.set()
        assert free.wait(20)
        take(*arguments)

    monkeypatch.setattr(Coursework, "take_answers", slowly)
    sam.send(**answers(id_))
    assert reached.wait(20)
    school.work.freeze(drill)
    assert sam.next("standing")["drill"] == "frozen"
    school.work.collect(id_)
    free.set()
    assert until(lambda: papers(school.records, sheet())) == [("Sam", {"Q1": "7"})]
