"""Whole jobs on the page, as its users do them. SCREENSHOTS names a folder for pictures of them."""

import io
import os
import re
import zipfile
from pathlib import Path

import ezdxf
import numpy as np
import pypdf
import pytest
from PIL import Image
from playwright.sync_api import expect

import gearcad
from tests.support.browser import fetched, row, upload

expect.set_options(timeout=60_000)
pytestmark = pytest.mark.xdist_group("browser")


def picture(page, name, **options):
    if folder := os.environ.get("SCREENSHOTS"):
        page.wait_for_timeout(700)
        page.screenshot(path=Path(folder, f"{name}.png"), **options)


def fill(page, **texts):
    """Each in turn, once the page has taken the one before."""
    for box, text in texts.items():
        page.fill(f"#{box}", text)
        expect(page).to_have_url(re.compile(f"[&.]{box.replace('load-', '')}="))


def choose(page, key, word):
    page.locator(f"[data-key={key}] .q-field").click()
    page.get_by_role("option", name=word).click()


def unzipped(page, word):
    with zipfile.ZipFile(io.BytesIO(fetched(page, word)[1])) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def text_of(pdf):
    return pypdf.PdfReader(io.BytesIO(pdf)).pages[0].extract_text()


def switch(page, kind):
    page.get_by_role("button", name=kind, exact=True).click()
    expect(page.locator("#command")).to_contain_text(f"gearcad {kind.lower()} ")


def test_a_course_task_in_ukrainian(visit):
    page = visit(accepted="uk-UA,uk;q=0.9,en;q=0.8")
    expect(page.locator(".heads").first).to_have_text("ШестірняКолесо")
    page.click("#propose")
    choose(page, "ask-fit", "нахил")
    page.fill("#ask-ratio", "4")
    page.fill("#ask-center_distance", "125")
    expect(page.locator("button.proposal").first).to_be_visible()
    picture(page, "proposals")
    page.locator("button.proposal").first.click()
    expect(row(page, "Міжосьова відстань")).to_contain_text("125,000")
    teeth = [int(page.input_value(f"#teeth{n}")) for n in (1, 2)]
    helix = float(page.get_attribute("#helix", "placeholder").replace(",", "."))
    module = float(page.input_value("#module"))
    assert teeth[1] / teeth[0] == pytest.approx(4, rel=0.03) and 8 < helix < 20
    assert module * sum(teeth) / 2 / np.cos(np.radians(helix)) == pytest.approx(125, abs=1e-3)

    fill(page, width1="50", bore2="45", grade1="8-B", grade2="8-B")
    expect(page.locator("#width2")).to_have_attribute("placeholder", "50")
    page.locator(".pane .fold", has=page.locator("#sketch")).locator(".q-item").click()
    fill(page, shaft_left1="35x15 30x30 25x50", shaft_right1="35x15 30x20", web_thickness2="15")
    for gear in 1, 2:
        page.locator("[data-key=keyway] .q-checkbox").nth(gear - 1).click()
    expect(page.locator("#keyway_width1")).to_have_attribute("placeholder", "8")
    expect(page.locator("#keyway_width2")).to_have_attribute("placeholder", "14")
    page.locator("#sketch").evaluate("sketch => sketch.scrollIntoView()")
    page.get_by_role("tab", name="Міцність").click()
    fill(page, **{"load-torque": "90", "load-speed": "960", "load-hardness1": "280HB"})
    expect(page.locator("#rating table").first).to_be_visible()
    picture(page, "strength")
    name, report = fetched(page, "rating")
    assert name.endswith("-rating.html") and page.inner_text("#rated") in report.decode()

    for tab, word, count in ("Кресленик", "drawing", 2), ("Схема зачеплення", "mesh", 1):
        page.get_by_role("tab", name=tab).click()
        expect(page.locator(f"#pages-{word} img")).to_have_count(count)
        address = page.locator(f"#pages-{word} img").first.evaluate("img => img.src")
        ink = np.array(Image.open(io.BytesIO(page.request.get(address).body())).convert("L")) < 128
        assert 0.005 < ink.mean() < 0.2
        assert page.request.get(address, headers={"Origin": "http://example.test"}).status == 403
        picture(page, word)
        pdfs = [data for name, data in unzipped(page, word).items() if name.endswith(".pdf")]
        assert len(pdfs) == count
        assert word == "mesh" or all("8-B" in text_of(each).replace("В", "B") for each in pdfs)


def test_a_worn_inch_gear_goes_from_calipers_to_its_drawing(visit):
    page = visit()
    page.click("#worn")
    choose(page, "worn-units", "inch")
    page.click("#identify")
    expect(page.locator(".report .refusal:not(:empty)")).to_be_visible()
    # 10 DP, 14.5°, 32 teeth: spans from the base pitch and thickness, less 0.002 in of wear.
    for box, text in dict(teeth="32", tip_diameter="3.398", span="3=0.7755 4=1.0797").items():
        page.fill(f"#worn-{box}", text)
    page.fill("#worn-width", "3/4")
    page.wait_for_timeout(300)
    page.click("#identify")
    expect(page.locator("#verdict")).to_contain_text("DP 10, z 32, α 14.5°")
    picture(page, "worn")
    page.fill("#worn-width", "0.75")
    expect(page.locator("#open-1")).to_have_count(0)
    page.click("#identify")
    page.click("#open-1")
    expect(row(page, "Tip diameter")).to_contain_text("3.4000")
    expect(row(page, "Face width")).to_contain_text("0.75")
    page.get_by_role("tab", name="Drawing").click()
    expect(page.locator("#pages-drawing img")).to_be_visible()
    picture(page, "worn-drawing")
    (pdf,) = (data for name, data in unzipped(page, "drawing").items() if name.endswith(".pdf"))
    assert "3.4" in text_of(pdf)


def test_a_plywood_train_is_laid_on_one_sheet_with_kerf(visit):
    page = visit()
    switch(page, "Train")
    fill(page, module="3", teeth="18 36+18 42", width="6", bore="8")
    page.locator(".fold", has=page.locator("#kerf")).locator(".q-item").click()
    fill(page, kerf="0,2", stock="300x250")
    page.get_by_role("tab", name="Layout").click()
    expect(page.locator("#pages-layout")).to_contain_text("300")
    expect(page.locator("#pages-layout svg")).to_have_count(1)
    picture(page, "layout")
    (dxf,) = (data for name, data in unzipped(page, "layout").items() if name.endswith(".dxf"))
    space = ezdxf.read(io.StringIO(dxf.decode())).modelspace()
    assert [each.dxf.radius for each in space.query("CIRCLE")] == pytest.approx([3.9] * 4)
    assert len(space.query("LWPOLYLINE")) == 4


def test_someones_file_is_compared_and_opened(visit, tmp_path):
    theirs = gearcad.Gear(module=2.5, teeth=19, shift=0.2, bore=12)
    (path,) = gearcad.export(theirs, tmp_path, formats="dxf")
    page = visit("kind=gear&module=2.5&teeth=19")
    upload(page, "open", "<b id=mine>.dxf", path.read_bytes())
    expect(page.locator("#verdict")).to_contain_text("m 2.5, z 19, α 20°, x 0.2")
    page.click("#compare-it")
    expect(page.locator("#verdict")).to_contain_text("differs", ignore_case=True)
    picture(page, "compared")
    page.get_by_text("Options").click()
    page.fill("#compare-tolerance", "0.8")
    page.wait_for_timeout(300)
    page.click("#compare-again")
    expect(page.locator("#verdict")).to_contain_text("matches", ignore_case=True)
    page.get_by_role("button", name="Close").click()
    upload(page, "open", "a.dxf", path.read_bytes())
    page.click("#open-1")
    expect(page.locator("#command")).to_contain_text("--shift 0.2")
    expect(page.locator("#bore")).to_have_value("12")
    assert page.locator("#mine").count() == 0


def test_a_pair_is_sized_and_all_its_files_are_one_zip(visit):
    page = visit("kind=gear&module=2&teeth=20&drawn_by=Ada&load.ratio=2&load.hardness1=280HB")
    page.get_by_role("tab", name="Strength").click()
    fill(page, **{"load-speed": "960", "load-torque": "20"})
    expect(page.locator(".strength .refusal").first).to_contain_text("pair")
    page.click("#size")
    expect(page.locator("#command")).to_contain_text("gearcad pair")
    expect(page.locator("#command")).to_contain_text("--drawn-by Ada")
    expect(page.locator("#rating table").first).to_be_visible()
    picture(page, "sized")
    suffixes = {Path(name).suffix for name in unzipped(page, "all")}
    assert suffixes == {".step", ".dxf", ".html", ".json", ".stl", ".3mf", ".svg", ".pdf", ".toml"}
    assert any(name.endswith("-cutter.dxf") for name in unzipped(page, "cutter"))


def test_kinds_and_units_change_without_loss(visit):
    page = visit("kind=pair&module=3&teeth1=21&teeth2=70&internal=true&width1=25.4&holes2=4")
    first = page.inner_text("#command")
    switch(page, "Gear")
    expect(page.locator("#command")).to_have_text("gearcad gear --module 3 --teeth 21 --width 25.4")
    switch(page, "Pair")
    expect(page.locator("#command")).to_have_text(first)
    expect(page.locator("#rim_diameter")).to_be_visible()
    expect(page.locator("#hub_diameter2")).to_be_hidden()
    page.locator("#units").get_by_text("inch").click()
    expect(row(page, "Face width")).to_contain_text(re.compile(r"b\s*1\s*1\s*in"))


def test_a_refused_link_says_why_on_a_narrow_screen(visit):
    page = visit("kind=worm&module=2&starts=1&teeth=30&bore2=90", accepted="ru")
    page.set_viewport_size({"width": 390, "height": 800})
    expect(page.locator("#refused")).to_contain_text("впадин")
    page.fill("#bore2", "20")
    expect(page.locator("#turning svg")).to_be_visible()
    picture(page, "narrow", full_page=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    for box in "#module", "#turning", "#get-all", "#worn":
        edges = page.locator(box).bounding_box()
        assert edges["width"] > 60 and 0 <= edges["x"] <= 390 - edges["width"]


def test_a_rating_says_whose_steel_it_takes_and_goes_with_a_refused_form(visit):
    load = "load.torque=60&load.speed=960&load.hardness1=50HRC&load.treatment1=induction-hardened"
    page = visit(f"kind=pair&module=2&teeth1=20&teeth2=60&width1=30&{load}")
    page.get_by_role("tab", name="Strength").click()
    expect(page.locator("#rating")).to_contain_text("Wheel is rated with what you gave for another")
    expect(page.locator("#load-hardness2")).to_have_attribute("placeholder", "50HRC")
    picture(page, "shared-steel")
    fill(page, **{"load-hardness2": "280HB"})
    own = dict(hardness=("50HRC", "280HB"), treatment=("induction-hardened", "improved"))
    pair = gearcad.Pair(module=2, teeth=(20, 60), width=30)
    rating = gearcad.rate(pair, torque=60, speed=960, **own)
    expect(page.locator("#rated")).to_contain_text(f"{rating.power_max:.4g} kW")
    expect(page.locator("[data-key=load-treatment]")).to_contain_text("(quenched and tempered)")
    picture(page, "own-steel")
    page.fill("#bore1", "90")
    expect(page.locator("#rated")).to_contain_text("nothing to rate")
    expect(page.locator("#get-rating")).to_be_hidden()
    expect(page.locator("#rating")).to_be_empty()
    picture(page, "refused")


def test_a_page_in_inches_keeps_a_trains_widths_and_measures_in_inches(visit):
    page = visit("kind=train&module=2&teeth=18 36%2B18 42&width=8 6 12 10")
    page.locator("#units button").last.click()
    expect(row(page, "Face width")).to_contain_text("0.31496")
    expect(page.locator("#width")).to_have_value("8mm 6mm 12mm 10mm")
    picture(page, "inch-train")
    page.click("#worn")
    page.fill("#worn-teeth", "30")
    page.fill("#worn-tip_diameter", "3.2")
    page.wait_for_timeout(300)
    page.click("#identify")
    expect(page.locator("#verdict")).to_contain_text("DP 10, z 30")
    picture(page, "inch-worn")
