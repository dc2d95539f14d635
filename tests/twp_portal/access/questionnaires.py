from evaluation.questionnaires.links import link_path
from tests.evaluation.questionnaires.scenes import ask, attach, fill, submit
from tests.twp_portal.access import ANYONE, GREEK_STAFF, ORGANISERS

ADMITTED = {
    "GET questionnaires/{round}/": ORGANISERS,
    "GET questionnaires/{round}/answers.{ending}": ORGANISERS,
    "POST questionnaires/{round}/close/": ORGANISERS,
    "POST questionnaires/{round}/open/": ORGANISERS,
    "GET answers/{answer}/": ORGANISERS | GREEK_STAFF,
    "POST answers/{answer}/": {"greek"},
    "POST answers/{answer}/share/": {"greek"},
    "GET answers/{answer}/answer.{ending}": ORGANISERS | GREEK_STAFF,
    "GET answers/{answer}/files/{file}/": ORGANISERS | GREEK_STAFF,
    "GET answer/{token}/": ANYONE,
    "POST answer/{token}/": ANYONE,
    "GET answer/{token}/answer.{ending}": ANYONE,
    "GET answer/{token}/files/{file}/": ANYONE,
}


def objects(registry):
    answer = ask(registry).answers.get(agency=registry.noa)
    fill(answer, warned="no")
    file = attach(answer)
    submit(answer)
    return {
        "round": answer.round_id,
        "answer": answer.pk,
        "ending": "xlsx",
        "file": file.pk,
        "token": link_path(answer).split("/")[-2],
    }
