from tests.twp_portal.access import MANAGERS, MEMBERS, SECRETARIAT

ADMITTED = {
    "GET registry/countries/{country}/points/": MEMBERS,
    "POST registry/countries/{country}/points/": MANAGERS,
    "GET registry/countries/{country}/points/upload/": MANAGERS,
    "GET registry/countries/{country}/points.{point_format}": MEMBERS,
    "GET registry/countries/{country}/subscriptions/": MEMBERS,
    "POST registry/countries/{country}/subscriptions/": MANAGERS,
    "GET registry/coasts/": SECRETARIAT,
    "GET api/v1/countries/{country}/subscriptions/": MEMBERS,
    "POST api/v1/countries/{country}/subscriptions/": MANAGERS,
    "DELETE api/v1/countries/{country}/subscriptions/{subscription}/": MANAGERS,
    "GET api/v1/countries/{country}/forecast-points/": MEMBERS,
    "POST api/v1/countries/{country}/forecast-points/": MANAGERS,
    "PUT api/v1/countries/{country}/forecast-points/{point}/": MANAGERS,
    "DELETE api/v1/countries/{country}/forecast-points/{point}/": MANAGERS,
    "POST api/v1/countries/{country}/forecast-points/upload/": MANAGERS,
}


def objects(registry):
    return {
        "country": "GR",
        "subscription": registry.noa.subscriptions.get().pk,
        "point": registry.noa.country.forecast_points.first().pk,
        "point_format": "csv",
    }
