"""The site by keyboard, on paper and on a phone, and its search and index."""

import re

from playwright.sync_api import expect

from tests.browser import access
from tests.browser.test_site import live, says

RING = "plot => getComputedStyle(plot, '::after').content"
EYE = "plot => plot._fullLayout.scene._scene.getCamera().eye"


def drawn(lab):
    lab.scroll_into_view_if_needed()
    expect(lab.locator(".sk-figure svg").first).to_be_visible()
    return lab.locator(".sk-figure")


def test_the_keyboard_drags_a_point(page, site):
    page.goto(f"{site}/book/02-two-variables.html")
    lab = live(page, "half_plane")
    figure = drawn(lab)
    assert figure.evaluate(RING) == "none"
    lab.get_by_role("slider").last.press("Tab")
    expect(figure).to_be_focused()
    assert figure.evaluate(RING) != "none"
    says(lab, "the point (−2, −1)")
    for key in ["Shift+ArrowRight"] * 3 + ["ArrowUp"] * 4:
        page.keyboard.press(key)
    says(lab, "the point (1, 0)")
    expect(page.locator("span.math mjx-container").first).to_be_visible()
    expect(page.locator("span.math mjx-container[tabindex='0']")).to_have_count(0)


def test_the_keyboard_presses_targets_and_turns_solids(page, site):
    page.goto(f"{site}/book/04-simplex.html")
    bases = live(page, "bases")
    drawn(bases).focus()
    for _ in range(10):
        page.keyboard.press("ArrowRight")
        if "(0, -3)" in bases.get_by_role("status").text_content():
            break
    page.keyboard.press("Enter")
    says(bases, "x2 = −3")

    space = live(page, "simplex-2")
    solid = drawn(space)
    before = solid.evaluate(EYE)
    solid.press("ArrowDown")
    higher = f"([plot, z]) => ({EYE})(plot).z > z + 0.1"
    page.wait_for_function(higher, arg=[solid.element_handle(), before["z"]])
    space.get_by_role("button", name="Next").click()
    expect(solid).to_have_attribute("aria-label", re.compile("a path of 1 move to"))
    assert solid.evaluate(EYE)["z"] > before["z"] + 0.1


def test_two_figures_stand_side_by_side_where_there_is_room(page, context, site):
    context.route("**/worker.js", lambda _: None)
    page.goto(f"{site}/book/29-integer-programs.html")
    places = page.locator("#lab-branching .sk-figures > div")
    tops = "places => new Set(places.map(place => place.offsetTop)).size"
    assert (places.count(), places.evaluate_all(tops)) == (2, 1)
    page.set_viewport_size(access.PHONE)
    assert places.evaluate_all(tops) == 2


def test_a_dark_page_prints_light_unfolded_and_whole(page, context, site):
    context.route("**/worker.js", lambda _: None)
    page.emulate_media(color_scheme="dark")
    page.goto(f"{site}/book/04-simplex.html")
    lab, proof = page.locator("#lab-simplex"), page.locator(".sk-proof.toggle > p").last
    tick = drawn(lab).locator(".xtick text").first
    on_screen = tick.evaluate("text => getComputedStyle(text).fill")
    expect(proof).to_be_hidden()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 1000})
    expect(proof).to_be_visible()
    expect(lab.locator(".sk-sentence")).to_be_visible()
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(tick).not_to_have_css("fill", on_screen)
    assert access.cut_off(page) == []
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    page.emulate_media(media="screen")
    expect(tick).to_have_css("fill", on_screen)
    expect(proof).to_be_hidden()


def test_the_search_finds_farkas_in_chapter_15(page, site):
    page.goto(f"{site}/search.html?q=Farkas")
    expect(page.locator("ul.search a[href*='book/15-alternatives']").first).to_be_visible()


def test_a_hit_is_shown_by_prose_with_its_formulas_set(page, site):
    page.goto(f"{site}/search.html?q=recession")
    excerpt = page.locator("ul.search li:has(a[href$='26-representation.html']) p.context").first
    expect(excerpt).to_contain_text("recession cone")
    expect(excerpt.locator("mjx-container").first).to_be_visible()
    assert "\\" not in page.locator("ul.search").inner_text()


def test_every_entry_of_the_index_leads_to_its_term(page, site, site_folder):
    page.set_viewport_size(access.PHONE)
    page.goto(f"{site}/genindex.html")
    links = page.locator(".indextable a").evaluate_all(
        "all => all.map(a => a.getAttribute('href'))"
    )
    assert any(link.startswith("book/15-alternatives.html#term-farkas") for link in links)
    for name, target in (link.split("#") for link in links):
        assert f'id="{target}"' in (site_folder / name).read_text(encoding="utf-8")
    assert access.cut_off(page) == []
    assert access.faults(page) == []
