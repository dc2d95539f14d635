from common import attachments
from tests.exercises import wave_scenes
from tests.twp_portal.access import (
    ACTING,
    GREEK_STAFF,
    MANAGERS,
    MEMBERS,
    ORGANISERS,
    OVERSEERS,
    SECRETARIAT,
)

ADMITTED = {
    "GET exercises/": MEMBERS,
    "GET exercises/new/": OVERSEERS,
    "GET exercises/{wave}/": MEMBERS,
    "GET exercises/{draft}/": ORGANISERS,
    "GET exercises/{wave}/files/{manual}/": MEMBERS,
    "GET exercises/{wave}/edit/": SECRETARIAT,
    "GET exercises/{wave}/announce/": SECRETARIAT,
    "GET exercises/{wave}/cancel/": SECRETARIAT,
    "GET exercises/{wave}/scenarios/new/": SECRETARIAT,
    "GET exercises/{wave}/apply/{greece}/": MANAGERS,
    "GET exercises/{wave}/press-release/{greece}/": MANAGERS,
    "GET exercises/{wave}/participation/": MEMBERS,
    "GET exercises/{wave}/participation.xlsx": SECRETARIAT,
    "GET scenarios/{planned}/": MEMBERS,
    "GET scenarios/{planned}/edit/": ORGANISERS,
    "GET scenarios/{planned}/copy/": ORGANISERS,
    "GET scenarios/{planned}/remove/": SECRETARIAT,
    "GET scenarios/{drafted}/package/": ORGANISERS,
    "POST scenarios/{planned}/package/build/": ACTING | OVERSEERS | {"outsider"},
    "GET scenarios/{drafted}/package.pdf": ORGANISERS,
    "GET scenarios/{drafted}/package/{chart}.svg": ORGANISERS,
    "GET applications/{application}/": ORGANISERS | GREEK_STAFF,
    "GET applications/{no_application}/form.pdf": set(),  # Slow, so test_applying checks it.
    "POST applications/{application}/review/": SECRETARIAT,
    "GET applications/{application}/withdraw/": MANAGERS,
    "GET api/v1/exercises/": MEMBERS,
    "GET api/v1/exercises/{draft}/": ORGANISERS,
    "GET api/v1/exercises/{draft}/applications/": ORGANISERS,
    "GET api/v1/scenarios/{drafted}/": ORGANISERS,
    "GET api/v1/scenarios/{drafted}/package.pdf": ORGANISERS,
}


def objects(registry):
    planned = wave_scenes.scenario(registry)
    manual = attachments.store("manual.pdf", b"%PDF-")
    planned.exercise.documents.add(manual)
    draft = wave_scenes.exercise(registry, state="draft", announced_at=None)
    drafted = wave_scenes.scenario(registry, draft)
    drafted.packages.create(state="done", pdf=b"%PDF-", charts={"levels": "<svg/>"})
    return {
        "wave": planned.exercise_id,
        "planned": planned.pk,
        "draft": draft.pk,
        "drafted": drafted.pk,
        "manual": manual.pk,
        "chart": "levels",
        "greece": "GR",
        "application": wave_scenes.application(planned, registry.greek).pk,
        "no_application": 0,
    }
