from rest_framework.pagination import PageNumberPagination


class Pagination(PageNumberPagination):
    page_size = 500  # All of a usual bulletin's deliveries.
    page_size_query_param = "page_size"
    max_page_size = 2000
