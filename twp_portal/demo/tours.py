"""A short guided start for each role, on the demo's front page and above every other."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

SESSION_KEY = "demo_tour"


@dataclass(frozen=True)
class Step:
    title: StrOrPromise
    detail: StrOrPromise
    route: str
    account: str = ""  # If another person than the tour's takes this step.
    needs_bulletin: bool = False


@dataclass(frozen=True)
class Tour:
    slug: str
    title: StrOrPromise
    purpose: StrOrPromise
    account: str  # The public has none.
    steps: tuple[Step, ...]


_TOURS = (
    Tour(
        "operator",
        _("Watch operator"),
        _("Turns an earthquake into a bulletin, and sees that every country has it."),
        "operator",
        (
            Step(
                _("Issue a bulletin"),
                _("Choose Samos 2020, check the map, then Review and issue."),
                "bulletins:new-event",
            ),
            Step(_("See what arrived"), _("Mail, fax, SMS and more, as sent."), "demo:inbox"),
            Step(
                _("Follow the event"),
                _("Accept a gauge's reading, work the call list, end the alert."),
                "bulletins:events",
            ),
            Step(_("Take an alarm"), _("Press Play a simulated exercise feed."), "home"),
        ),
    ),
    Tour(
        "focal-point",
        _("Focal point"),
        _("Receives the alert for a country, here Greece, and answers for it."),
        "focal_point",
        (
            Step(
                _("Answer a bulletin"),
                _("An exercise is sent to you. Acknowledge it and report your status."),
                "home",
                needs_bulletin=True,
            ),
            Step(
                _("Change your details"),
                _("Open Your agency, then the form for your function."),
                "contacts:registry",
            ),
            Step(
                _("Prepare to forward"),
                _("Your civil protection lists, and your own wordings."),
                "bulletins:forwarding:overview",
            ),
            Step(_("Secure your account"), _("Add a second factor."), "accounts:account"),
        ),
    ),
    Tour(
        "secretariat",
        _("Secretariat"),
        _("Keeps the registry true, runs communication tests and publishes their reports."),
        "secretariat",
        (
            Step(
                _("Check readiness"),
                _("Which countries could an alert reach today?"),
                "dissemination:readiness",
            ),
            Step(
                _("Decide requests"),
                _("Changes that focal points ask for wait here."),
                "contacts:requests",
            ),
            Step(
                _("Plan a test"), _("Letters and deadlines follow from its date."), "exercises:list"
            ),
            Step(
                _("Read a year of tests"),
                _("Trends lead to each test's figures and report."),
                "evaluation:trends",
            ),
        ),
    ),
    Tour(
        "controller",
        _("Exercise controller"),
        _("Plays a tsunami scenario to the countries that applied, then evaluates it."),
        "operator",
        (
            Step(
                _("Start a scenario"),
                _("Open DemoWave, then Eastern Mediterranean, and run it at high speed."),
                "exercises:waves",
            ),
            Step(
                _("See a player's side"),
                _("Messages and injects reach Greece's focal point."),
                "home",
                account="focal_point",
            ),
            Step(
                _("Evaluate"),
                _("After the run: questionnaires, objectives and the report."),
                "exercises:waves",
                account="secretariat",
            ),
        ),
    ),
    Tour(
        "civil-protection",
        _("Civil protection"),
        _("Gets the alert from its focal point, in its own language, and acts on it."),
        "civil_protection",
        (
            Step(
                _("Have an alert passed on"),
                _("As the focal point, forward the exercise that is sent to you."),
                "home",
                account="focal_point",
                needs_bulletin=True,
            ),
            Step(_("Confirm that you have it"), _("It is on your home page."), "home"),
            Step(
                _("Ask for assistance"),
                _("Open DemoWave, then phase C of Eastern Mediterranean."),
                "exercises:waves",
            ),
        ),
    ),
    Tour(
        "indian-ocean",
        _("Indian Ocean operator"),
        _("Gives national centres the threat to each Coastal Forecast Zone."),
        "io_operator",
        (
            Step(
                _("Issue a series"),
                _("Choose Sumatra 2012, and play it to the final bulletin."),
                "bulletins:new-event",
            ),
            Step(
                _("Answer as Sri Lanka"),
                _("Read the bulletin and report a status."),
                "home",
                account="io_ntwc",
            ),
            Step(
                _("See the indicators"), _("Each provider against its targets."), "evaluation:kpis"
            ),
        ),
    ),
    Tour(
        "integrator",
        _("NTWC integrator"),
        _("Connects a National Tsunami Warning Centre's own systems, here Sri Lanka's."),
        "io_ntwc",
        (
            Step(_("Create a token"), _("Give it only the scopes it needs."), "accounts:tokens"),
            Step(
                _("Try the REST routes"),
                _("Press Authorize, list events, post a warning status."),
                "api-docs",
            ),
            Step(
                _("Subscribe to CAP"),
                _("Common Alerting Protocol, Atom and JSON need no token."),
                "bulletins:public:feeds",
            ),
        ),
    ),
    Tour(
        "public",
        _("The public"),
        _("Learns whether there is a threat, and what each country says. No account needed."),
        "",
        (
            Step(_("Is there a threat now?"), _("Exercises never show."), "bulletins:public:home"),
            Step(
                _("Read a past event"),
                _("Its bulletins, map and national statuses."),
                "bulletins:public:archive",
            ),
            Step(_("Follow by feed"), _("For readers and newsrooms."), "bulletins:public:feeds"),
        ),
    ),
)
TOURS = {tour.slug: tour for tour in _TOURS}


def followed(request: HttpRequest) -> Tour | None:
    """The tour that was chosen or, after an ordinary sign-in, the account's own."""
    username = request.user.get_username()
    own = (tour for tour in _TOURS if tour.account and tour.account == username)
    return TOURS.get(request.session.get(SESSION_KEY, "")) or next(own, None)
