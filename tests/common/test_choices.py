from crispy_forms.templatetags.crispy_forms_filters import as_crispy_field
from django import forms
from django.forms.renderers import DjangoTemplates
from pytest_django.asserts import assertHTMLEqual

CHOICES = [("", "None"), ("<b>Group</b>", [('a"b', "<i>A & B</i>"), (1000, 1000)])]


def test_every_part_of_a_choice_stays_text():
    class Form(forms.Form):
        who = forms.ChoiceField(choices=CHOICES, widget=forms.RadioSelect)

    assert (
        "<strong>&lt;b&gt;Group&lt;/b&gt;</strong>"
        '<div class="form-check"><input type="radio" class="form-check-input" name="who" '
        'value="a&quot;b" id="id_who_1_0" checked required>'
        '<label for="id_who_1_0" class="form-check-label">&lt;i&gt;A &amp; B&lt;/i&gt;</label>'
        "</div>"
    ) in as_crispy_field(Form(initial={"who": 'a"b'})["who"])


def test_a_select_is_as_django_would_render_it():
    select = forms.Select(choices=CHOICES, attrs={"required": True})
    ours, djangos = (
        select.render("who", 'a"b'),
        select.render("who", 'a"b', None, DjangoTemplates()),
    )

    assert ours != djangos  # In its white space.
    assertHTMLEqual(ours, djangos)
