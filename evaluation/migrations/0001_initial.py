import uuid

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("bulletins", "0001_initial"),
        ("common", "0002_initial"),
        ("contacts", "0001_initial"),
        ("contenttypes", "0002_remove_content_type_name"),
        ("dissemination", "0001_initial"),
        ("exercises", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Observation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("origin_time", models.DateTimeField(db_index=True)),
                ("source_latitude", models.FloatField()),
                ("source_longitude", models.FloatField()),
                ("gauge", models.CharField(max_length=60)),
                ("latitude", models.FloatField()),
                ("longitude", models.FloatField()),
                ("height_m", models.FloatField(help_text="The greatest amplitude.", null=True)),
                ("first_minutes", models.FloatField(help_text="The first wave (O1).", null=True)),
                (
                    "significant_minutes",
                    models.FloatField(help_text="The first of 0.1 m.", null=True),
                ),
                (
                    "threshold_minutes",
                    models.FloatField(help_text="The first at the threshold (O2).", null=True),
                ),
                ("imported_at", models.DateTimeField()),
            ],
            options={
                "ordering": ["origin_time", "gauge"],
            },
        ),
        migrations.CreateModel(
            name="Outage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("silent", "The portal's periodic jobs did not run"),
                            ("channels", "No channel could send"),
                        ],
                        max_length=10,
                    ),
                ),
                ("began_at", models.DateTimeField()),
                ("ended_at", models.DateTimeField(null=True)),
            ],
            options={
                "ordering": ["-began_at"],
            },
        ),
        migrations.CreateModel(
            name="ReferenceQuake",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        blank=True, help_text="The catalogue's id, if any.", max_length=60
                    ),
                ),
                ("time", models.DateTimeField(db_index=True)),
                ("latitude", models.FloatField()),
                ("longitude", models.FloatField()),
                ("depth_km", models.FloatField()),
                ("magnitude", models.FloatField()),
                ("region", models.CharField(blank=True, max_length=200)),
                ("imported_at", models.DateTimeField(help_text="The last time.")),
            ],
            options={
                "ordering": ["time"],
            },
        ),
        migrations.CreateModel(
            name="ServiceWatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_at", models.DateTimeField()),
                ("last_at", models.DateTimeField()),
                ("has_been_up", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="ImportedAgency",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("country_code", models.CharField(blank=True, max_length=2)),
                ("country", models.CharField(blank=True, max_length=100)),
                ("is_twfp", models.BooleanField(null=True)),
                ("is_tnc", models.BooleanField(null=True)),
                ("answered", models.BooleanField()),
                ("answered_at", models.DateTimeField(null=True)),
                ("computers_synchronised", models.CharField(blank=True, max_length=7)),
                ("fax_synchronised", models.CharField(blank=True, max_length=7)),
                (
                    "registered",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "test",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="imported_agencies",
                        to="exercises.communicationtest",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "imported agencies",
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ImportedReceipt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("email", "E-mail"),
                            ("fax", "Fax"),
                            ("gts", "GTS"),
                            ("sms", "SMS"),
                            ("voice", "Voice"),
                            ("aftn", "AFTN"),
                            ("webhook", "Webhook"),
                            ("mqtt", "WIS2"),
                        ],
                        max_length=10,
                    ),
                ),
                ("address", models.CharField(blank=True, max_length=254)),
                ("delivered", models.BooleanField()),
                ("attempts", models.PositiveSmallIntegerField(null=True)),
                ("handed_over_at", models.DateTimeField(null=True)),
                ("sent_at", models.DateTimeField(null=True)),
                ("finished_at", models.DateTimeField(null=True)),
                ("received", models.BooleanField(null=True)),
                ("received_at", models.DateTimeField(null=True)),
                ("read_at", models.DateTimeField(null=True)),
                ("doubt", models.TextField(blank=True)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="receipts",
                        to="evaluation.importedagency",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Improvement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("area", models.CharField(max_length=200, verbose_name="what needs improving")),
                ("action", models.TextField(max_length=1000, verbose_name="what is to be done")),
                ("due_on", models.DateField(verbose_name="due by")),
                (
                    "stage",
                    models.CharField(
                        choices=[("open", "Open"), ("done", "Done"), ("dropped", "Dropped")],
                        default="open",
                        max_length=10,
                    ),
                ),
                (
                    "published_at",
                    models.DateTimeField(help_text="From then on, its words are fixed.", null=True),
                ),
                ("closed_at", models.DateTimeField(null=True)),
                (
                    "reminded_of",
                    models.DateField(help_text="The date in its owner's last reminder.", null=True),
                ),
                (
                    "exercise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="improvements",
                        to="exercises.waveexercise",
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
            ],
            options={
                "ordering": ["due_on", "pk"],
            },
        ),
        migrations.CreateModel(
            name="ProgressNote",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        choices=[("open", "Open"), ("done", "Done"), ("dropped", "Dropped")],
                        help_text="Afterwards.",
                        max_length=10,
                    ),
                ),
                ("text", models.TextField(max_length=2000)),
                ("created_at", models.DateTimeField()),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "improvement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="notes",
                        to="evaluation.improvement",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="RecordStart",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("since", models.DateTimeField()),
                (
                    "provider",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="contacts.provider",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        blank=True, help_text="Of a subject that is no test.", max_length=180
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(
                        default=0, help_text="Counts the edits of its texts."
                    ),
                ),
                (
                    "test",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="report",
                        to="exercises.communicationtest",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ReportVersion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveSmallIntegerField()),
                ("title", models.CharField(max_length=200)),
                ("content", models.JSONField(help_text="A reports.document.Document.")),
                ("figures", models.JSONField(help_text="What REST gives.")),
                (
                    "texts",
                    models.JSONField(help_text="The reports.document.Text list that went into it."),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(help_text="The report's, when this was made."),
                ),
                (
                    "correction",
                    models.TextField(
                        blank=True, help_text="How it differs from the last published."
                    ),
                ),
                ("created_at", models.DateTimeField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("with_co_chairs", "With the co-chairs"),
                            ("with_secretariat", "With the secretariat"),
                            ("returned", "Returned"),
                            ("approved", "Approved"),
                            ("published", "Published"),
                            ("replaced", "Replaced"),
                        ],
                        default="draft",
                        max_length=20,
                    ),
                ),
                ("state_since", models.DateTimeField()),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "report",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="versions",
                        to="evaluation.report",
                    ),
                ),
                (
                    "workbook",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
            ],
            options={
                "ordering": ["report_id", "number"],
            },
        ),
        migrations.CreateModel(
            name="Rendering",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                (
                    "holder",
                    models.UUIDField(
                        help_text="Tells a worker whether it is still its own.", null=True
                    ),
                ),
                ("held_until", models.DateTimeField(null=True)),
                ("is_final", models.BooleanField()),
                ("requested_at", models.DateTimeField()),
                (
                    "step",
                    models.PositiveSmallIntegerField(
                        default=0, help_text="Of reports.press.STEPS."
                    ),
                ),
                (
                    "note",
                    models.TextField(blank=True, help_text="What it is doing, or why it failed."),
                ),
                (
                    "pdf",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="renderings",
                        to="evaluation.reportversion",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ReviewComment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "section",
                    models.CharField(
                        help_text="A section's key, alike in every version.", max_length=40
                    ),
                ),
                ("text", models.TextField()),
                ("created_at", models.DateTimeField()),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="comments",
                        to="evaluation.reportversion",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ReviewStep",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("with_co_chairs", "With the co-chairs"),
                            ("with_secretariat", "With the secretariat"),
                            ("returned", "Returned"),
                            ("approved", "Approved"),
                            ("published", "Published"),
                            ("replaced", "Replaced"),
                        ],
                        help_text="Afterwards.",
                        max_length=20,
                    ),
                ),
                ("deed", models.CharField(max_length=60)),
                ("reason", models.TextField(blank=True)),
                ("created_at", models.DateTimeField()),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="steps",
                        to="evaluation.reportversion",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Round",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject_id", models.PositiveBigIntegerField()),
                ("form", models.CharField(max_length=60)),
                (
                    "form_data",
                    models.JSONField(
                        help_text="The version that was newest when the round opened."
                    ),
                ),
                ("title", models.CharField(max_length=250)),
                (
                    "readership",
                    models.CharField(
                        choices=[
                            ("official", "For Official Use Only"),
                            ("organiser", "For the organiser"),
                            ("respondents", "For all who are asked"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "reference_time",
                    models.DateTimeField(help_text="Gives a date to a time typed without one."),
                ),
                ("opened_at", models.DateTimeField()),
                ("due_at", models.DateTimeField()),
                (
                    "closes_at",
                    models.DateTimeField(
                        help_text="Until then, late answers and changes are taken."
                    ),
                ),
                (
                    "organiser",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "readers",
                    models.ManyToManyField(
                        blank=True, related_name="readable_rounds", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "subject_type",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contenttypes.contenttype",
                    ),
                ),
            ],
            options={
                "ordering": ["-opened_at", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Answer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "reference",
                    models.UUIDField(
                        default=uuid.uuid4, help_text="Named in its link.", unique=True
                    ),
                ),
                (
                    "last_letter",
                    models.PositiveSmallIntegerField(default=0, help_text="A letters.Letter."),
                ),
                (
                    "is_draft",
                    models.BooleanField(default=True, help_text="True again once it is reopened."),
                ),
                (
                    "entered",
                    models.JSONField(
                        default=dict, help_text="What people put in place of the known."
                    ),
                ),
                (
                    "writers",
                    models.JSONField(
                        default=dict, help_text="For each name, the last page and turn."
                    ),
                ),
                (
                    "confirmed",
                    models.JSONField(
                        default=dict, help_text="Queried values that were said to stand."
                    ),
                ),
                ("saved_at", models.DateTimeField(null=True)),
                (
                    "given",
                    models.JSONField(default=dict, help_text="Every value, as last submitted."),
                ),
                (
                    "known",
                    models.JSONField(
                        default=dict, help_text="The portal's values and sources then."
                    ),
                ),
                (
                    "doubts",
                    models.JSONField(
                        default=dict, help_text="Why some values count in no summary."
                    ),
                ),
                ("outcome", models.JSONField(default=dict, help_text="From the form's hooks.")),
                ("submitted_at", models.DateTimeField(help_text="The first time.", null=True)),
                ("revised_at", models.DateTimeField(null=True)),
                (
                    "is_shared",
                    models.BooleanField(default=False, help_text="With every agency, by its own."),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="answers",
                        to="contacts.agency",
                    ),
                ),
                ("files", models.ManyToManyField(related_name="+", to="common.attachment")),
                (
                    "submitted_by",
                    models.ForeignKey(
                        help_text="Empty through the link.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "round",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="answers",
                        to="evaluation.round",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ServiceNotice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("major_change", "Major service change"),
                            ("minor_change", "Minor service change"),
                            ("major_interruption", "Planned major interruption"),
                            ("minor_interruption", "Planned minor interruption"),
                            ("unplanned_interruption", "Unplanned interruption"),
                        ],
                        max_length=24,
                    ),
                ),
                ("title", models.CharField(max_length=120)),
                ("description", models.TextField(max_length=4000)),
                ("starts_at", models.DateTimeField(help_text="As announced.")),
                ("expected_end", models.DateTimeField(null=True)),
                ("announced_at", models.DateTimeField()),
                (
                    "shortfall",
                    models.CharField(
                        blank=True, help_text="If the notice was short.", max_length=300
                    ),
                ),
                (
                    "began_at",
                    models.DateTimeField(help_text="When the service really stopped.", null=True),
                ),
                ("ended_at", models.DateTimeField(help_text="When it came back.", null=True)),
                ("withdrawn_at", models.DateTimeField(null=True)),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="service_notices",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "ordering": ["-starts_at", "-pk"],
            },
        ),
        migrations.CreateModel(
            name="ServiceLetter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "step",
                    models.CharField(
                        choices=[
                            ("announced", "Announcement"),
                            ("began", "Start of the interruption"),
                            ("ended", "Return to service"),
                            ("withdrawn", "Withdrawal"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "message",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="service_letter",
                        to="dissemination.message",
                    ),
                ),
                (
                    "notice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="letters",
                        to="evaluation.servicenotice",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="OutageExplanation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "reason",
                    models.CharField(
                        blank=True, help_text="Why it does not count.", max_length=300
                    ),
                ),
                ("created_at", models.DateTimeField()),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "outage",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="explanations",
                        to="evaluation.outage",
                    ),
                ),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.provider",
                    ),
                ),
                (
                    "notice",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="evaluation.servicenotice",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Verdict",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("is_met", models.BooleanField()),
                ("reason", models.TextField(blank=True, max_length=1000)),
                (
                    "objective",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="verdict",
                        to="exercises.objective",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="WaveEvaluation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "exercise",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="evaluation",
                        to="exercises.waveexercise",
                    ),
                ),
                (
                    "report",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="wave",
                        to="evaluation.report",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Debrief",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("hot", "Hot debrief"), ("cold", "Cold debrief")], max_length=4
                    ),
                ),
                ("held_on", models.DateField()),
                (
                    "notes",
                    models.JSONField(default=dict, help_text="By the keys of debriefing.AGENDAS."),
                ),
                ("is_shared", models.BooleanField(default=False)),
                (
                    "version",
                    models.PositiveIntegerField(default=0, help_text="Rises with each saving."),
                ),
                ("edited_at", models.DateTimeField()),
                (
                    "country",
                    models.ForeignKey(
                        help_text="Empty for the team's own.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.country",
                    ),
                ),
                (
                    "edited_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "exercise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="debriefs",
                        to="exercises.waveexercise",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("exercise", "country", "kind"), name="one_national_debrief"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("country", None)),
                        fields=("exercise", "kind"),
                        name="one_debrief_of_the_team",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="PostEventAssessment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=140)),
                ("origin_time", models.DateTimeField()),
                ("latitude", models.FloatField()),
                ("longitude", models.FloatField()),
                ("trigger", models.TextField(help_text="Why it was proposed.")),
                ("proposed_at", models.DateTimeField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("proposed", "Proposed"),
                            ("open", "Questionnaire sent"),
                            ("declined", "Declined"),
                        ],
                        default="proposed",
                        max_length=10,
                    ),
                ),
                (
                    "reason",
                    models.CharField(blank=True, help_text="Why it was declined.", max_length=300),
                ),
                ("decided_at", models.DateTimeField(null=True)),
                (
                    "decided_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "events",
                    models.ManyToManyField(
                        related_name="post_event_assessments", to="bulletins.event"
                    ),
                ),
                (
                    "report",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="assessment",
                        to="evaluation.report",
                    ),
                ),
            ],
            options={
                "ordering": ["-origin_time"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("origin_time", "latitude", "longitude"), name="assessed_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ReportEdit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=40)),
                ("title", models.CharField(max_length=120)),
                ("text", models.TextField(blank=True)),
                ("is_left_out", models.BooleanField(default=False)),
                (
                    "proposed",
                    models.TextField(
                        blank=True, help_text="What the portal proposed at that time."
                    ),
                ),
                (
                    "report",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="edits",
                        to="evaluation.report",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(fields=("report", "key"), name="edited_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="ReportedYear",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("provider_name", models.CharField(max_length=60, verbose_name="provider")),
                ("year", models.PositiveSmallIntegerField()),
                (
                    "source",
                    models.CharField(
                        help_text="The report that the figures come from.", max_length=200
                    ),
                ),
                (
                    "figures",
                    models.JSONField(help_text="By KPI: the value, and the per cent met or null."),
                ),
                ("entered_at", models.DateTimeField()),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["provider_name"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("provider_name", "year"), name="year_reported_once"
                    )
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="reportversion",
            constraint=models.UniqueConstraint(
                fields=("report", "number"), name="one_version_per_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="rendering",
            constraint=models.UniqueConstraint(
                fields=("version", "is_final"), name="rendered_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="rendering",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "running")),
                fields=("state",),
                name="one_rendering_runs",
            ),
        ),
        migrations.AddConstraint(
            model_name="round",
            constraint=models.UniqueConstraint(
                fields=("subject_type", "subject_id", "form"), name="one_round_per_form"
            ),
        ),
        migrations.AddConstraint(
            model_name="answer",
            constraint=models.UniqueConstraint(
                fields=("round", "agency"), name="one_answer_per_agency"
            ),
        ),
        migrations.AddConstraint(
            model_name="servicenotice",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("ended_at", None),
                    models.Q(("began_at__isnull", False), ("ended_at__gte", models.F("began_at"))),
                    _connector="OR",
                ),
                name="interruption_ends_after_it_began",
            ),
        ),
        migrations.AddConstraint(
            model_name="outageexplanation",
            constraint=models.UniqueConstraint(
                fields=("outage", "provider"), name="outage_explained_once"
            ),
        ),
    ]
