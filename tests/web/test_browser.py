"""The page in a real browser."""

import http.client
import io
import re
import shlex
import socket
import zipfile
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np
import pytest
import shapely
from PIL import Image
from playwright.sync_api import expect

import gearcad
from gearcad.web.chart import SIZE, pixel
from gearcad.web.guard import MOST_UPLOAD
from tests.support.browser import fetched, row, upload
from tests.support.kompas_files import CASES, archive, calculation, contents
from tests.support.readback import read_step

expect.set_options(timeout=60_000)
# One worker has them all, so that one server and one browser do.
pytestmark = pytest.mark.xdist_group("browser")


def test_a_value_is_changed_refused_mended_and_downloaded(visit, tmp_path):
    page = visit("kind=gear&module=2&teeth=20")
    expect(row(page, "Tip diameter")).to_contain_text("44.000")
    page.fill("#module", "2,5")
    expect(row(page, "Tip diameter")).to_contain_text("55.000")
    picture = page.inner_html("#turning")

    page.fill("#bore", "50")
    expect(page.locator("[data-key=bore] .refusal")).to_contain_text("root")
    expect(page.locator("#get-step")).to_be_disabled()
    assert page.inner_html("#turning") == picture

    page.fill("#bore", "12")
    expect(page.locator("[data-key=bore] .refusal")).to_be_empty()
    name, data = fetched(page, "step")
    (tmp_path / name).write_bytes(data)
    solid = read_step(tmp_path / "gear-m2.5-z20.step")
    radii = [np.hypot(vertex.X, vertex.Y) for vertex in solid.Vertices()]
    assert solid.isValid() and (min(radii), max(radii)) == pytest.approx((6, 27.5))


def test_the_downloads_are_what_the_command_shown_makes(visit, run):
    page = visit("kind=pair&module=2&teeth1=19&teeth2=33&shift1=0,2&name=вал a'b&lang=uk")
    assert run("", *shlex.split(page.inner_text("#command"))[1:], "--formats", "sheet").status == 0
    with zipfile.ZipFile(io.BytesIO(fetched(page, "sheet")[1])) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert files == {path.name: path.read_bytes() for path in Path("output").iterdir()}
    name, data = fetched(page, "design")
    Path(name).write_bytes(data)
    assert gearcad.load(name) == gearcad.load("output/вал a'b.json")
    for word, count in ("dxf", 2), ("drawing", 4):
        assert len(zipfile.ZipFile(io.BytesIO(fetched(page, word)[1])).namelist()) == count


def test_two_tabs_keep_apart_and_a_link_restores_one(visit):
    first, second = visit(), visit()
    first.fill("#teeth1", "31")
    expect(first).to_have_url(re.compile("teeth1=31"))
    second.fill("#module", "3")
    expect(second.locator("#command")).to_have_text("gearcad pair --module 3 --teeth 20 60")
    third = visit(urlsplit(first.url).query)
    expect(third.locator("#command")).to_have_text("gearcad pair --module 2 --teeth 31 60")
    third.get_by_role("button", name="uk", exact=True).click()
    expect(row(third, "Число зубів")).to_contain_text("31")


def test_dragging_the_shift_takes_the_undercut_away(visit):
    page = visit("kind=gear&module=2&teeth=12")
    page.get_by_role("tab", name="Cutting").click()
    expect(page.locator("#findings")).to_contain_text("undercut")
    expect(page.locator("#cutting use").last).to_be_visible()
    box = page.locator("#slider").bounding_box()
    page.mouse.move(box["x"] + 0.4 * box["width"], middle := box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + 0.56 * box["width"], middle, steps=5)
    expect(page.locator("#shift")).to_have_value(re.compile(r"0\.(39|4)"))
    expect(page.locator("#findings")).to_be_empty()


def test_a_click_on_the_chart_sets_the_shifts(visit):
    page = visit()
    page.get_by_role("tab", name="Shifts").click()
    expect(page.locator("#chart circle")).to_be_attached()
    box, (x, y) = page.locator("#chart").bounding_box(), pixel(0.5, -0.25)
    page.mouse.click(box["x"] + x / SIZE[0] * box["width"], box["y"] + y / SIZE[1] * box["height"])
    expect(page.locator("#command")).to_contain_text("--shift")
    shifts = [float(page.input_value(f"#shift{gear}")) for gear in (1, 2)]
    assert shifts == pytest.approx([0.5, -0.25], abs=0.011)


def test_the_solid_is_drawn(visit):
    page = visit("kind=gear")
    with page.expect_response(re.compile(r"\.stl"), timeout=90_000):
        page.get_by_role("tab", name="Solid").click()
    for _ in range(40):
        pixels = np.array(Image.open(io.BytesIO(page.locator("#solid").screenshot())), int)
        if (brass := (pixels[..., 0] - pixels[..., 2] > 50).mean()) > 0.1:
            break
        page.wait_for_timeout(500)
    assert 0.1 < brass < 0.8
    page.get_by_role("tab", name="Outline").click()
    expect(page.locator("#solid")).to_be_hidden()
    with page.expect_response(re.compile(r"\.stl")):
        page.get_by_role("tab", name="Solid").click()


PLACED = """([within, selector, time]) => {
    const svg = document.querySelector(within + ' svg');
    svg.pauseAnimations();
    svg.setCurrentTime(time);
    return new Promise(done => requestAnimationFrame(() => done(
        [...svg.querySelectorAll(selector)].map(shape => {
            const to = svg.getScreenCTM().inverse().multiply(shape.getScreenCTM());
            const source = shape.href ? document.querySelector(shape.href.baseVal + ' *') : shape;
            return [...source.points || [svg.createSVGPoint()]].map(p => p.matrixTransform(to))
                .map(p => [p.x, p.y]);
        }))));
}"""


def shapes(page, within, selector, time):
    return [shapely.Polygon(each) for each in page.evaluate(PLACED, [within, selector, time])]


@pytest.mark.parametrize(
    "query",
    [
        "kind=pair&module=2&teeth1=13&teeth2=30&shift1=0.4&helix=20&width1=30&width2=20",
        "kind=pair&module=2&teeth1=20&teeth2=50&internal=true",
        "kind=rack&module=2&teeth=15&pinion_teeth=19&helix=15&width1=10",
        "kind=planetary&module=1&sun=18&planet=24",
    ],
)
def test_the_gears_on_the_page_turn_in_mesh(visit, query):
    page, earlier = visit(query), None
    for time in 0.3, 1.1, 3.4:
        gears = shapes(page, "#turning", "g polyline", time)
        if "internal" in query or "planetary" in query:
            gears[0] = gears[0].envelope.buffer(1) - gears[0]
        # A planetary set is drawn ring, sun, planets.
        for one in gears[:2] if gears[2:] else gears[:1]:
            assert (one & gears[-1]).buffer(-0.005).is_empty
            assert one.distance(gears[-1]) < 0.01
        assert earlier is None or (gears[-1] ^ earlier).area > 1
        earlier = gears[-1]


@pytest.mark.parametrize("more", ["helix=20&tip_chamfer=0.3", "tool=shaper", "internal=true"])
def test_the_tool_on_the_page_touches_the_teeth_and_never_enters_them(visit, more):
    page = visit(f"kind=gear&module=2&teeth={50 if 'internal' in more else 11}&{more}")
    page.get_by_role("tab", name="Cutting").click()
    expect(page.locator("#cutting svg")).to_be_visible()
    for time in 2.9, 4.0, 5.3:
        gear = shapes(page, "#cutting", "svg > g > polyline", time)[-1]
        gear = gear.envelope.buffer(1) - gear if "internal" in more else gear
        tool = shapes(page, "#cutting", "use", time)[-1].buffer(0)
        assert (gear & tool).buffer(-0.005).is_empty and gear.distance(tool) < 0.01


def test_a_design_is_opened_and_a_drawing_compared(visit, tmp_path):
    page = visit()
    upload(page, "open", "вал.toml", b"module = 3\nteeth = 2")
    expect(page.locator("#verdict")).to_contain_text("вал.toml, line 2: teeth")
    page.get_by_role("button", name="Close").click()
    upload(page, "open", "вал.toml", "module = 3\nteeth = 25 # зубів".encode("cp1251"))
    expect(page.locator("#command")).to_have_text("gearcad gear --module 3 --teeth 25")
    for shift, verdict in (0, "matches"), (0.2, "differs"):
        (path,) = gearcad.export(
            gearcad.Gear(module=3, teeth=25, shift=shift), tmp_path, formats="dxf"
        )
        upload(page, "compare", "a.dxf", path.read_bytes())
        expect(page.locator("#verdict")).to_contain_text(verdict, ignore_case=True)
        expect(page.locator(".report svg:not(.fit)")).to_be_visible()
        page.get_by_role("button", name="Close").click()
    upload(page, "compare", "b.dxf", b"no drawing")
    expect(page.locator("#verdict")).to_contain_text("b.dxf")
    page.get_by_role("button", name="Close").click()
    model = archive(contents(calculation(CASES[3])))
    upload(page, "open", "вал.m3d", model)
    expect(page.locator("#command")).to_contain_text("gearcad pair --module 3 --teeth 36 34")
    upload(page, "compare", "вал.m3d", model)
    expect(page.locator("#verdict")).to_contain_text("matches")


@pytest.mark.parametrize(
    "design",
    [
        gearcad.Planetary(module=1, sun=18, planet=27, lang="ru"),
        gearcad.Bevel(module=3, teeth=(20, 40)),
    ],
    ids=["planetary", "bevel"],
)
def test_no_value_of_a_printed_sheet_runs_out_of_its_cell(browser, tmp_path, design):
    page = browser.new_page()
    page.set_content(gearcad.export(design, tmp_path, formats="sheet")[0].read_text("utf-8"))
    spare = page.eval_on_selector_all("td", "all => all.map(td => td.clientWidth - td.scrollWidth)")
    page.close()
    assert min(spare) >= 0


def test_a_users_text_stays_text(visit):
    page = visit("kind=gear&module=2&teeth=20&title=</script><b id=mine>{{1}}&<b id=mine>=1")
    expect(page.locator("#command")).to_contain_text("</script><b id=mine>{{1}}")
    expect(page.get_by_text("Left out of the link: <b id")).to_be_visible()
    page.fill("#module", "<b id=mine>")
    expect(page.locator("[data-key=module] .refusal")).to_contain_text("<b id=mine>")
    assert page.locator("#mine").count() == 0


SOCKET = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
SOCKET |= {"Sec-WebSocket-Key": "MDEyMzQ1Njc4OWFiY2RlZg=="}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Host": "localhost:{port}", "Origin": "http://localhost:{port}"}, 200),
        ({"Host": "example.test:{port}"}, 403),
        ({"Origin": "http://example.test"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Length": str(2 * MOST_UPLOAD)}, 413),
        ({"Transfer-Encoding": "chunked"}, 411),
        (SOCKET | {"Origin": "http://127.0.0.1:{port}"}, 101),
        (SOCKET | {"Origin": "http://example.test"}, 403),
    ],
)
def test_the_guard(address, headers, status):
    port = urlsplit(address).port
    path = "/_nicegui_ws/socket.io/?EIO=4&transport=websocket" if "Upgrade" in headers else "/"
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
    connection.request("GET", path, headers={k: v.format(port=port) for k, v in headers.items()})
    assert connection.getresponse().status == status
    connection.close()


def test_it_listens_on_loopback_and_says_when_it_cannot(run, monkeypatch):
    from gearcad.web import server

    with server._listen(0) as listener:
        host, port = listener.getsockname()
        assert (host, listener.family) == ("127.0.0.1", socket.AF_INET)
        assert run(f"serve --port {port}").err.startswith(f"Error: port: {port} cannot be used")
    monkeypatch.setattr(server, "find_spec", lambda name: None)
    status, _, err = run("serve")
    assert status == 2 and "gearcad[web]" in err
