import pytest

from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.lab import load_lab
from ctcs_harness.paths import LAB_CONFIG_DIR
from ctcs_protocol.errors import UserError

TOP = 'format = 1\nname = "北京 试验台"\nextends = "reference"\n'
EMU_8 = (LAB_CONFIG_DIR / "trains" / "emu-8.toml").read_text(encoding="utf-8")


def write(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def onboard_of(tmp_path, text):
    return load_lab(write(tmp_path / "lab.toml", TOP + text)).devices["onboard"]


@pytest.mark.parametrize("path", sorted(LAB_CONFIG_DIR.glob("*.toml")), ids=lambda path: path.stem)
def test_every_shipped_lab_loads_by_its_name(path):
    assert load_lab(path.stem).name == path.stem


def test_reference_tcp_is_the_reference_with_every_device_behind_a_link():
    local, linked = load_lab("reference"), load_lab("reference-tcp")
    assert list(linked.devices) == list(local.devices)
    for subject, device in linked.devices.items():
        assert device.setup == local.devices[subject].setup
        entries = [one.entry() for one in (local.devices[subject], device)]
        assert [(entry.is_reference, entry.adapter, entry.clock) for entry in entries] == [
            (True, "in-process", "virtual"),
            (True, "tcp", "stepped"),
        ]


def test_an_inherited_simulator_does_not_make_a_running_device_the_reference(tmp_path):
    device = onboard_of(tmp_path, "[onboard.link]\nport = 7000")
    assert device.simulator is None
    assert not device.entry().is_reference


def test_tables_merge_and_lists_replace(tmp_path):
    declared = onboard_of(tmp_path, "[onboard.declared]\noptions = []\ntrain.length_m = 222").declared
    inherited = onboard_of(tmp_path, "").declared
    assert "radar" in inherited.options - declared.options
    assert (declared.train.length_m, declared.train.cars) == (222, inherited.train.cars)


def test_paths_are_relative_to_their_own_file_and_a_named_train_replaces_the_inherited_one(tmp_path):
    write(tmp_path / "common" / "base.toml", TOP + '[onboard.declared]\ntrain = "mine.toml"')
    write(tmp_path / "common" / "mine.toml", "rotating_mass_percent = 11\n" + EMU_8)
    top = "format = 1\nname = 'x'\nextends = 'common\\base.toml'\n"
    inherited = load_lab(write(tmp_path / "a.toml", top))
    replaced = load_lab(write(tmp_path / "b.toml", top + "onboard.declared.train = 'emu-8'"))
    assert inherited.devices["onboard"].declared.train.rotating_mass_percent == 11
    assert replaced.devices["onboard"].declared.train.rotating_mass_percent == 5


def test_an_inherited_device_can_be_left_out(tmp_path):
    assert "onboard" not in load_lab(write(tmp_path / "lab.toml", TOP + "onboard.enabled = false")).devices


def test_the_catalogues_options_can_be_declared(tmp_path):
    option = load_catalogue().options[0]
    assert option in onboard_of(tmp_path, f'onboard.declared.options = ["{option}"]').declared.options


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16"])
def test_a_file_as_windows_saves_it_loads(tmp_path, encoding):
    path = tmp_path / "lab.toml"
    path.write_bytes(TOP.replace("\n", "\r\n").encode(encoding))
    assert load_lab(path).name == "北京 试验台"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[onbord]", ':4: onbord: is not a known key; did you mean "onboard"?'),
        ("[rbc_a]", 'did you mean "rbc-a"?'),
        ("[onboard]\nTick_MS = 100", ':5: onboard.Tick_MS: is not a known key; did you mean "tick_ms"?'),
        ("[onboard]\nport = 7000", "it belongs in [onboard.link]"),
        ("[onboard]\ntick_ms = 501", ":5: onboard.tick_ms: must be less than or equal to 500, not 501"),
        ("[onboard]\nversion = 1.2", 'onboard.version: must be text in "quotes"'),
        ("[onboard]\nclock = 'stepped'", ":5: onboard.clock: the stepped clock needs a link"),
        ("[onboard]\nclock = 'virtual'\nlink.start = true", "cannot cross a link"),
        ("[onboard]\nsimulator = 'referance-onboard'", 'did you mean "reference-onboard"?'),
        ("[onboard]\nsimulator = 'reference-rbc'", "another kind of device"),
        ("[onboard.link]", ":4: onboard.link: needs the port"),
        ("[onboard.link]\nstart = true\nport = 1", "picks its own address"),
        ("[onboard.link]\nport = 1\nhost = 'rack:7000'", ":6: onboard.link.host: must be a host name"),
        ("[onboard.link]\nport = 1\nhost = '127。0。0。1'", "full-width"),
        ("[onboard.declared]\nresponse_s = true", ":5: onboard.declared.response_s: must be a number"),
        ("[onboard.declared]\nresponse_s = nan", "finite number"),
        ("[onboard.declared]\noptions = ['rader']", '"rader" is not a known option; did you mean "radar"?'),
        ("[onboard.declared]\noptions = 'radar'", "must be a list"),
        ("[onboard.declared]\ntrain = 'emu－8'", 'full-width characters; did you mean "emu-8"?'),
        ("[onboard.declared]\ntrain = 'absent.toml'", ":5: onboard.declared.train: the train file"),
        ('[onboard.declared]\ntrain = "trains\\new.toml"', "write a Windows path with /"),
        ('[onboard.declared]\ntrain = "C:\\labs"', "write a Windows path with /"),
        ("[onboard]\ntick_ms ＝ 100", ":5: has the full-width or typographic character ＝ (U+FF1D); type ="),
        ("[onboard]\nname = “甲”", '“ (U+201C); type "'),
        ('[onboard]\nname = "甲”', '” (U+201D); type "'),
        ("【onboard】", "type ["),
        ("[onboard]\n\u3000tick_ms = 100", "type a plain space"),
        ("a = " + "[" * 5000, "nested more deeply"),
        ("a = " + "[" * 17 + "]" * 17, "nested more deeply"),
        ("a" + ".a" * 50_000 + " = 1", "nested more deeply"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_a_mistake_is_named(tmp_path, text, message):
    with pytest.raises(UserError, match=r"lab\.toml") as refusal:
        onboard_of(tmp_path, text)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 2\nnovelty = 1", ":1: format: this version of ctcs reads only format = 1"),
        ('format = 1\nextends = "reference"', "name: is missing"),
        ('format = 1\nname = "x"\nextends = "lab.toml"', ":3: extends: goes round in a circle: lab.toml -> lab.toml"),
        ('format = 1\nname = "x"\n[onboard.declared]\ntrain = "emu-8"', ":3: onboard: needs a simulator, or a link"),
    ],
)
def test_a_mistake_at_the_top_is_named(tmp_path, text, message):
    with pytest.raises(UserError, match=r"lab\.toml") as refusal:
        load_lab(write(tmp_path / "lab.toml", text))
    assert message in str(refusal.value)


def test_a_mistake_in_a_train_file_is_placed_in_that_file(tmp_path):
    text = EMU_8.replace("traction_mps2 = 0.70", "traction_mps2 = 70")
    write(tmp_path / "mine.toml", text)
    line = text[: text.index("= 70")].count("\n") + 1
    with pytest.raises(UserError, match=rf"mine\.toml:{line}: bands\[2\]\.traction_mps2: must be less"):
        onboard_of(tmp_path, 'onboard.declared.train = "mine.toml"')


def test_a_misspelt_lab_gets_a_suggestion():
    with pytest.raises(UserError, match='no shipped lab "referense"; did you mean "reference"'):
        load_lab("referense")
