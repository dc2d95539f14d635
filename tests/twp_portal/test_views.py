from tests.fixtures.registry import api_client


def test_an_unknown_path_answers_json_under_the_api_and_a_page_elsewhere(registry, client):
    for answer in (client.get("/api/v2/"), api_client(registry.operator).post("/api/v1/quakes/")):
        assert answer.status_code == 404
        assert "no such route" in answer.json()["detail"]
    page = client.get("/nowhere/")
    assert (page.status_code, page["Content-Type"]) == (404, "text/html; charset=utf-8")


def test_a_post_without_the_last_slash_is_refused_and_not_redirected(client):
    answer = client.post("/api/v1/events/1/warning-status")

    assert answer.status_code == 400
    assert "must end with a slash" in answer.json()["detail"]
