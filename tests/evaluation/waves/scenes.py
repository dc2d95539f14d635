"""Short ways to what is written after a wave exercise."""

from datetime import timedelta

from django.utils import timezone

from evaluation.questionnaires import answering
from evaluation.questionnaires.merging import Edit
from evaluation.wave_evaluation import asking, debriefing, judging


def answer_of(exercise, agency, form):
    return asking.answers_in(exercise).get(agency=agency, round__form=f"wave_{form}")


def submit(answer, user, **typed):
    answering.save(answer, Edit(typed=typed), timezone.now())
    answering.submit(answer, user, timezone.now())
    return answer


def debrief(exercise, user, country=None, players="It went well.", **options):
    now = timezone.now()
    notes = {"players": players}
    return debriefing.write(
        exercise, country, "hot", user, now, held_on=now.date(), notes=notes, **options
    )


def improvement(exercise, owner, **changes):
    due_on = timezone.now().date() + timedelta(days=60)
    values = {"area": "Night cover", "action": "Staff the desk.", "due_on": due_on}
    return exercise.improvements.create(owner=owner, **values | changes)


def mark_all(exercise, user):
    first, second = exercise.objectives.all()
    judging.judge(exercise, user, {first.pk: (True, "All arrived."), second.pk: (False, "")})
