from django import forms

from common.fields import UtcField
from common.phrases import phrase
from evaluation.models.service_notices import ServiceNotice
from evaluation.service_notices import periods
from evaluation.service_notices.announcing import Particulars

Kind = ServiceNotice.Kind

_MEANINGS = {
    Kind.MAJOR_CHANGE: "it affects how national centres work",
    Kind.MINOR_CHANGE: "it does not",
    Kind.MAJOR_INTERRUPTION: "no bulletins for a time",
    Kind.MINOR_INTERRUPTION: "a short stop for maintenance",
    Kind.UNPLANNED: "happening now, or already over",
}


def _choice(kind: Kind) -> tuple[str, str]:
    notice = f" (notice: {periods.period_of(kind)})" if kind in periods.MONTHS else ""
    return kind.value, f"{kind.label}: {_MEANINGS[kind]}{notice}"


class NoticeForm(forms.Form):
    kind = forms.ChoiceField(
        label=phrase("Kind"), choices=[_choice(kind) for kind in Kind], widget=forms.RadioSelect
    )
    title = forms.CharField(label=phrase("Title"), max_length=120)
    description = forms.CharField(
        label=phrase("What happens, and what recipients should do"),
        max_length=4000,
        widget=forms.Textarea(attrs={"rows": 5}),
    )
    starts_at = UtcField(
        label=phrase("Start (UTC)"),
        required=False,
        help_text=phrase(
            "As in 2030-04-17 11:00. Leave it empty if an unplanned interruption starts now."
        ),
    )
    ends_at = UtcField(
        label=phrase("End of an interruption (UTC)"),
        required=False,
        help_text=phrase("When the service is expected back or, if it is over, when it came back."),
    )

    @property
    def particulars(self) -> Particulars:
        return Particulars(**self.cleaned_data)


class MomentForm(forms.Form):
    at = UtcField(
        label=phrase("Time (UTC)"), required=False, help_text=phrase("Empty means this moment.")
    )


class DismissalForm(forms.Form):
    reason = forms.CharField(
        label=phrase("Reason"),
        max_length=300,
        error_messages={"required": phrase("Give the reason.")},
    )
