from django import forms

from common.templatetags.choices import choices


def test_every_part_of_a_choice_stays_text():
    class Form(forms.Form):
        who = forms.ChoiceField(choices=[('a"b', "<i>A & B</i>")], widget=forms.RadioSelect)

    field = Form(initial={"who": 'a"b'})["who"]
    assert choices([each.data for each in field.subwidgets], field) == (
        '<div class="form-check"><input type="radio" class="form-check-input" name="who" '
        'value="a&quot;b" id="id_who_0" checked required>'
        '<label for="id_who_0" class="form-check-label">&lt;i&gt;A &amp; B&lt;/i&gt;</label></div>'
    )
