import uuid

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("common", "0002_initial"),
        ("contacts", "0001_initial"),
        ("contenttypes", "0002_remove_content_type_name"),
        ("exercises", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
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
                            ("official", "For official use only"),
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
    ]
