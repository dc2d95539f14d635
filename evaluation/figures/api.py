from typing import Any

import msgspec
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from common.api.paging import Pagination
from contacts import access
from contacts.api.route import Route
from evaluation.figures.results import concerning, evaluated_by, results_for
from evaluation.figures.selection import TESTS_ON_A_PAGE, newest_first, series_for, tests_of_country
from evaluation.figures.trends import country_record


class FewTests(Pagination):
    page_size = TESTS_ON_A_PAGE
    max_page_size = 5 * TESTS_ON_A_PAGE


class IndicatorsSerializer(serializers.Serializer[Any]):
    test = serializers.DictField()
    indicators = serializers.ListField(child=serializers.DictField())


class RecordSerializer(serializers.Serializer[Any]):
    test = serializers.DictField()
    country = serializers.DictField()
    rows = serializers.ListField(child=serializers.DictField())


class Figures(Route):
    read_rule = access.signed_in

    @extend_schema(operation_id="tests_figures", responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """A held test's rows and figures. A participant gets those of its own agency."""
        results, is_whole = results_for(self.find(concerning(self.user)), self.user)
        return Response({"is_whole": is_whole, **msgspec.to_builtins(results)})


class Indicators(Route):
    read_rule = access.signed_in
    pagination_class = FewTests

    @extend_schema(operation_id="indicators_list", responses=IndicatorsSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The performance indicators of each test that the caller evaluates, the newest first."""
        tests = self.paginate_queryset(newest_first(evaluated_by(self.user))) or []
        found = [
            {"test": results.test, "indicators": results.indicators}
            for results in series_for(self.user, list(tests))
        ]
        return self.get_paginated_response(msgspec.to_builtins(found[::-1]))


class CountryRecord(Route):
    read_rule = access.signed_in
    pagination_class = FewTests

    @extend_schema(operation_id="countries_tests_list", responses=RecordSerializer(many=True))
    def get(self, request: Request, code: str) -> Response:
        """A country's rows and first message in each test, the newest first."""
        tests = self.paginate_queryset(tests_of_country(self.user, code.upper())) or []
        record = country_record(series_for(self.user, list(tests)), code.upper())
        return self.get_paginated_response(msgspec.to_builtins(record[::-1]))
