from simplexkit.hosts.site.terms import tidy_index


def tidied(terms):
    entries = [
        (term, ([], [(chapter, [("", f"#{term}")]) for chapter in chapters], None))
        for term, chapters in terms.items()
    ]
    context = {"genindexentries": [("any", entries)]}
    tidy_index(None, "genindex", "", context, None)
    return {
        letter: {term: [chapter for chapter, _ in entry[1]] for term, entry in entries}
        for letter, entries in context["genindexentries"]
    }


def test_chapters_are_in_the_order_of_the_book():
    found = tidied({"active": ["Algebra", "2. Plane", "24. Convex", "3. Main"]})
    assert found == {"A": {"active": ["2. Plane", "3. Main", "24. Convex", "Algebra"]}}


def test_capitals_and_plurals_share_an_entry():
    found = tidied({"Potentials": ["21. T"], "potential": ["22. F"], "prices": ["10. R"]})
    assert found == {"P": {"potential": ["21. T", "22. F"], "prices": ["10. R"]}}


def test_greek_letters_are_symbols():
    assert list(tidied({"edge": ["20. I"], "ε-rule": ["21. T"]})) == ["Symbols", "E"]
