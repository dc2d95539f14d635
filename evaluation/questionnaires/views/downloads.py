from django.http import Http404, HttpResponse
from django.utils.text import slugify

from common.attachments import download
from common.tables.writing import Format
from evaluation.questionnaires import exports

WRITERS = {
    "pdf": (exports.pdf, "application/pdf"),
    "xlsx": (exports.workbook, Format.XLSX.media_type),
}


def export_response(collection: exports.Collection, name: str, ending: str) -> HttpResponse:
    if ending not in WRITERS:
        raise Http404
    write, media_type = WRITERS[ending]
    return download(f"{slugify(name)}.{ending}", write(collection), media_type)
