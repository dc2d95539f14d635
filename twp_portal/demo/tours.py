"""A short guided start for each role, on the demo's front page and above every other."""

from dataclasses import dataclass

from django.http import HttpRequest

from common.phrases import Words, phrase

SESSION_KEY = "demo_tour"


@dataclass(frozen=True)
class Step:
    title: Words
    detail: Words
    route: str
    account: str = ""  # If another person than the tour's takes this step.
    needs_bulletin: bool = False


@dataclass(frozen=True)
class Tour:
    slug: str
    title: Words
    purpose: Words
    account: str  # The public has none.
    steps: tuple[Step, ...]


_TOURS = (
    Tour(
        "operator",
        phrase("Watch operator"),
        phrase("Turns an earthquake into a bulletin, and sees that every country has it."),
        "operator",
        (
            Step(
                phrase("Issue a bulletin"),
                phrase("Choose Samos 2020, check the map, then Review and issue."),
                "bulletins:new-event",
            ),
            Step(
                phrase("See what arrived"),
                phrase("Mail, fax, SMS and more, as sent."),
                "demo:inbox",
            ),
            Step(
                phrase("Follow the event"),
                phrase("Accept a gauge's reading, work the call list, end the alert."),
                "bulletins:events",
            ),
            Step(phrase("Take an alarm"), phrase("Press Play a simulated exercise feed."), "home"),
        ),
    ),
    Tour(
        "focal-point",
        phrase("Focal point"),
        phrase("Receives the alert for a country, here Greece, and answers for it."),
        "focal_point",
        (
            Step(
                phrase("Answer a bulletin"),
                phrase("An exercise is sent to you. Acknowledge it and report your status."),
                "home",
                needs_bulletin=True,
            ),
            Step(
                phrase("Change your details"),
                phrase("Open Your agency, then the form for your function."),
                "contacts:registry",
            ),
            Step(
                phrase("Prepare to forward"),
                phrase("Your civil protection lists, and your own wordings."),
                "bulletins:forwarding:overview",
            ),
            Step(phrase("Secure your account"), phrase("Add a second factor."), "accounts:account"),
        ),
    ),
    Tour(
        "secretariat",
        phrase("Secretariat"),
        phrase("Keeps the registry true, runs communication tests and publishes their reports."),
        "secretariat",
        (
            Step(
                phrase("Check readiness"),
                phrase("Which countries could an alert reach today?"),
                "dissemination:readiness",
            ),
            Step(
                phrase("Decide requests"),
                phrase("One waits. To approve it, any PDF will do as the signed form."),
                "contacts:requests",
            ),
            Step(
                phrase("Plan a test"),
                phrase("Letters and deadlines follow from its date."),
                "exercises:list",
            ),
            Step(
                phrase("Read a year of tests"),
                phrase("Trends lead to each test's figures and report."),
                "evaluation:trends",
            ),
        ),
    ),
    Tour(
        "controller",
        phrase("Exercise controller"),
        phrase("Plays a tsunami scenario to the countries that applied, then evaluates it."),
        "operator",
        (
            Step(
                phrase("Start a scenario"),
                phrase("Choose Play Eastern Mediterranean, at 60 times real speed."),
                "home",
            ),
            Step(
                phrase("See a player's side"),
                phrase("As the focal point, acknowledge a bulletin and forward it."),
                "home",
                account="focal_point",
            ),
            Step(phrase("Evaluate"), phrase("The home page leads from debrief to report."), "home"),
            Step(
                phrase("Publish the report"),
                phrase("The secretariat approves it."),
                "home",
                account="secretariat",
            ),
        ),
    ),
    Tour(
        "civil-protection",
        phrase("Civil protection"),
        phrase("Gets the alert from its focal point, in its own language, and acts on it."),
        "civil_protection",
        (
            Step(
                phrase("Have an alert passed on"),
                phrase("As the focal point, forward the exercise that is sent to you."),
                "home",
                account="focal_point",
                needs_bulletin=True,
            ),
            Step(phrase("Confirm that you have it"), phrase("It is on your home page."), "home"),
            Step(
                phrase("Ask for assistance"),
                phrase("Open DemoWave, then phase C of Eastern Mediterranean."),
                "exercises:waves",
            ),
        ),
    ),
    Tour(
        "indian-ocean",
        phrase("Indian Ocean operator"),
        phrase("Gives national centres the threat to each Coastal Forecast Zone."),
        "io_operator",
        (
            Step(
                phrase("Issue a series"),
                phrase("Choose Sumatra 2012, and play it to the final bulletin."),
                "bulletins:new-event",
            ),
            Step(
                phrase("Answer as Sri Lanka"),
                phrase("Read the bulletin and report a status."),
                "home",
                account="io_ntwc",
            ),
            Step(
                phrase("See the indicators"),
                phrase("Each provider against its targets."),
                "evaluation:kpis",
            ),
        ),
    ),
    Tour(
        "integrator",
        phrase("NTWC integrator"),
        phrase("Connects a National Tsunami Warning Centre's own systems, here Sri Lanka's."),
        "io_ntwc",
        (
            Step(
                phrase("Create a token"),
                phrase("Give it only the scopes it needs."),
                "accounts:tokens",
            ),
            Step(
                phrase("Try the REST routes"),
                phrase("Press Authorize, list events, post a warning status."),
                "api-docs",
            ),
            Step(
                phrase("Subscribe to CAP"),
                phrase("Common Alerting Protocol, Atom and JSON need no token."),
                "bulletins:public:feeds",
            ),
        ),
    ),
    Tour(
        "public",
        phrase("The public"),
        phrase("Learns whether there is a threat, and what each country says. No account needed."),
        "",
        (
            Step(
                phrase("Is there a threat now?"),
                phrase("Exercises never show."),
                "bulletins:public:home",
            ),
            Step(
                phrase("Read a past event"),
                phrase("Its bulletins and national statuses."),
                "bulletins:public:archive",
            ),
            Step(
                phrase("Follow by feed"),
                phrase("For readers and newsrooms."),
                "bulletins:public:feeds",
            ),
        ),
    ),
)
TOURS = {tour.slug: tour for tour in _TOURS}


def followed(request: HttpRequest) -> Tour | None:
    """The tour that was chosen or, after an ordinary sign-in, the account's own."""
    username = request.user.get_username()
    own = (tour for tour in _TOURS if tour.account and tour.account == username)
    return TOURS.get(request.session.get(SESSION_KEY, "")) or next(own, None)
