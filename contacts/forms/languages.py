from django import forms

from contacts.models import Agency


class LanguageForm(forms.ModelForm[Agency]):
    class Meta:
        model = Agency
        fields = ["language"]
