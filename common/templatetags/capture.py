from django import template
from django.template.base import NodeList, Parser, Token

register = template.Library()


@register.tag
def capture(parser: Parser, token: Token) -> template.Node:
    """``{% capture names %}…{% endcapture %}`` keeps what it encloses in a variable.

    A translated sentence may hold no tags, so this is how it takes in a loop or an include.
    """
    _, *names = token.split_contents()
    if len(names) != 1:
        raise template.TemplateSyntaxError("capture takes the name of one variable.")
    enclosed = parser.parse(("endcapture",))
    parser.delete_first_token()
    return CaptureNode(names[0], enclosed)


class CaptureNode(template.Node):
    def __init__(self, name: str, nodelist: NodeList) -> None:
        self.name = name
        self.nodelist = nodelist

    def render(self, context: template.Context) -> str:
        context[self.name] = self.nodelist.render(context)
        return ""
