from contacts.models import Address


def change_page(client, agency):
    return client.get(f"/admin/contacts/agency/{agency.pk}/change/")


def test_an_administrator_cannot_go_round_a_change_request(registry, admin_client):
    noa = registry.noa
    before = set(noa.addresses.values_list("value", flat=True))
    fields = change_page(admin_client, noa).context["adminform"].form.initial
    posted = {name: value for name, value in fields.items() if value} | {
        "addresses-TOTAL_FORMS": 1,
        "addresses-INITIAL_FORMS": 0,
        "addresses-0-channel": "email",
        "addresses-0-value": "other@noa.example",
        "addresses-0-rank": 3,
    }

    answer = admin_client.post(f"/admin/contacts/agency/{noa.pk}/change/", posted)

    assert answer.status_code == 302
    assert set(Address.objects.filter(agency=noa).values_list("value", flat=True)) == before


def test_only_what_no_page_of_the_registry_checks_is_edited_there(registry, admin_client):
    def editable(page):
        inlines = page.context["inline_admin_formsets"]
        return [each.opts.model.__name__ for each in inlines if each.has_change_permission]

    assert editable(change_page(admin_client, registry.noa)) == []
    assert editable(admin_client.get("/admin/contacts/country/GR/change/")) == []
    international = change_page(admin_client, registry.secretariat.agency)
    assert editable(international) == ["Address", "Subscription"]
